package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"owltax/internal/scan"
	"owltax/internal/xml"
)

const (
	rdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	owlNamespace = "http://www.w3.org/2002/07/owl#"

	readable = "Turtle, N-Triples, RDF/XML, JSON-LD, OWL/XML, functional syntax, Manchester syntax or OBO"
)

// detect returns the syntax of text, and a reader that starts where text did.
func detect(text io.Reader) (Syntax, io.Reader, error) {
	const enough, farthest = 512, 16 << 20
	for size := int64(4 << 10); ; size *= 16 {
		head, all, err := peek(text, size)
		if err != nil {
			return Detect, nil, err
		}
		text = all
		start := skipComments(string(head))
		partial := int64(len(head)) == size && size < farthest
		if partial && len(start) < enough {
			continue
		}
		if !isXML(start) {
			syntax, err := textSyntax(start)
			return syntax, text, err
		}
		root := xml.NewTokenizer(context.Background(), bytes.NewReader(head))
		if _, err := root.Next(); err == nil {
			syntax, err := xmlSyntax(root)
			return syntax, text, err
		}
		if isHTML(start) {
			return Detect, nil, errHTML
		}
		if !partial {
			return RDFXML, text, nil // whose reader will say what is wrong, and where
		}
	}
}

// skipComments skips white space, and the comments of Turtle, functional syntax and OBO.
func skipComments(text string) string {
	for {
		if text = strings.TrimLeft(text, " \t\r\n"); !hasAnyPrefix(text, "#", "!") {
			return text
		}
		end := strings.IndexAny(text, "\r\n")
		if end < 0 {
			return ""
		}
		text = text[end:]
	}
}

// isXML tells a tag from the IRI that Turtle may start with. The root of any XML that can be read declares
// a namespace, so its name is followed by white space, and an IRI holds none.
func isXML(text string) bool {
	if strings.HasPrefix(text, "<?xml") || strings.HasPrefix(text, "<!") || isHTML(text) {
		return true
	}
	end := strings.IndexAny(text, "> \t\r\n")
	if !strings.HasPrefix(text, "<") || end < 0 {
		return false
	}
	name := text[1:end]
	if text[end] == '>' {
		return name == "rdf:RDF" || strings.Contains(text, "</"+name+">") && scan.IsNCName(name)
	}
	return scan.IsNCName(strings.Replace(strings.TrimPrefix(name, "?"), ":", "", 1))
}

var errHTML = errors.New("this is an HTML page, not an ontology: it may be an error page, or a page about the file; download the raw file")

func isHTML(text string) bool {
	lower := strings.ToLower(text[:min(len(text), 2048)])
	if strings.HasPrefix(lower, "<!--") || strings.HasPrefix(lower, "<?xml") {
		return strings.Contains(lower, "<!doctype html") || strings.Contains(lower, "<html") && !strings.Contains(lower, "<rdf:rdf")
	}
	return hasAnyPrefix(lower, "<!doctype html", "<html>", "<html ", "<html\n", "<html\r", "<head>", "<body>")
}

// xmlSyntax takes a tokenizer at the root element.
func xmlSyntax(root *xml.Tokenizer) (Syntax, error) {
	name := root.Name()
	mentionsRDF, usesRDF := name.Space == rdfNamespace, name.Space == rdfNamespace
	for _, d := range root.Declarations() {
		mentionsRDF = mentionsRDF || d.IRI == rdfNamespace
	}
	for _, a := range root.Attributes() {
		usesRDF = usesRDF || a.Name.Space == rdfNamespace
	}
	switch {
	case strings.EqualFold(name.Local, "html"):
		return Detect, errHTML
	case name.Local == "Ontology" && name.Space == owlNamespace && !usesRDF:
		return OWLXML, nil
	case name.Local == "RDF" && name.Space != rdfNamespace:
		return Detect, fmt.Errorf("the root element is in the namespace %.200q: RDF/XML needs %q", name.Space, rdfNamespace)
	case name.Local == "Ontology" && !usesRDF:
		return Detect, fmt.Errorf("the root element is in the namespace %.200q: OWL/XML needs %q", name.Space, owlNamespace)
	case mentionsRDF:
		return RDFXML, nil
	}
	return Detect, fmt.Errorf("this is XML whose root is <%.80v>, not an ontology: give a file in %s", name, readable)
}

// textSyntax takes a text that is not XML, from its first token on.
func textSyntax(text string) (Syntax, error) {
	word := text[:len(text)-len(strings.TrimLeftFunc(text, scan.IsNameChar))]
	after := skipComments(text[len(word):])
	// In Turtle, a first word and a colon would be a prefix that nothing has declared.
	heading := strings.HasPrefix(text[len(word):], ":")
	switch {
	case (word == "Prefix" || word == "Ontology") && strings.HasPrefix(after, "("):
		return Functional, nil
	case heading && isManchester(word, after):
		return Manchester, nil
	case isOBO(text):
		return OBO, nil
	case strings.HasPrefix(text, "version https://git-lfs."):
		return Detect, errors.New("this is a Git LFS pointer, not the file that it stands for: run git lfs pull")
	case isTriG(word, after):
		return Turtle, nil
	case isJSON(text):
		return JSONLD, nil
	case text == "" || strings.IndexByte("@<[(:_", text[0]) >= 0 || strings.EqualFold(word, "prefix") || strings.EqualFold(word, "base"),
		heading && !strings.HasPrefix(after, ": "):
		return Turtle, nil
	}
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	return Detect, fmt.Errorf("this is not an ontology in %s: it starts with %.40q; check that it is the right file", readable, text)
}

// isManchester takes the first word, and the text from its colon on. A header in lower case may be that of OBO,
// or Turtle's "prefix:" with no space.
func isManchester(word, after string) bool {
	switch word {
	case "Prefix", "Namespace", "Ontology", "Import", "Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual", "Datatype":
		return true
	case "prefix", "PREFIX":
		return !strings.HasPrefix(skipComments(after[1:]), "<")
	}
	return false
}

// isTriG knows the starts that TriG and RDF 1.2 add to those of Turtle, by the first word and what follows that.
func isTriG(word, after string) bool {
	if inside, isGraph := strings.CutPrefix(after, "{"); isGraph && word == "" {
		rest, isEmpty := strings.CutPrefix(skipComments(inside), "}")
		return hasAnyPrefix(rest, "<", "[", "(", "_:") || isEmpty && skipComments(rest) != ""
	}
	return strings.EqualFold(word, "graph") && hasAnyPrefix(after, "<", "[", "_:") || strings.EqualFold(word, "version") && hasAnyPrefix(after, `"`, "'")
}

// isJSON tells an array from the blank node that Turtle may start with.
func isJSON(text string) bool {
	if inside, isArray := strings.CutPrefix(text, "["); isArray {
		inside = strings.TrimSpace(inside)
		return inside == "]" || strings.HasPrefix(inside, "{")
	}
	return strings.HasPrefix(text, "{") && !strings.HasPrefix(text, `{\rtf`)
}

// refuseBinary names the files that are not text at all.
func refuseBinary(head []byte) error {
	const unpack = ": unpack it, and give the ontology inside"
	switch start := string(head); {
	case strings.HasPrefix(start, "PK\x03\x04"):
		return errors.New("this is a ZIP archive" + unpack)
	case len(start) > 262 && start[257:262] == "ustar" && strings.Contains(start, "\x00"):
		return errors.New("this is a tar archive" + unpack)
	case hasAnyPrefix(start, "BZh", "\xFD7zXZ", "\x28\xB5\x2F\xFD", "7z\xBC\xAF", gzipMagic):
		return errors.New("this is compressed, and not just once with gzip" + unpack)
	case strings.HasPrefix(start, "%PDF-"):
		return errors.New("this is a PDF document, not an ontology: give a file in " + readable)
	case wideEncoding(head) == nil && strings.Contains(start[:min(len(start), 16)], "\x00"):
		return errors.New("this is binary data, not an ontology: give a file in " + readable)
	}
	return nil
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}
