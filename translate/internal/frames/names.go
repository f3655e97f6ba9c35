package frames

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"owltax/internal/iri"
	"owltax/internal/limits"
	"owltax/internal/manchester"
	"owltax/translate/internal/build"
	"owltax/translate/internal/mapping"
)

const (
	owlNamespace   = "http://www.w3.org/2002/07/owl#"
	xsdNamespace   = "http://www.w3.org/2001/XMLSchema#"
	swrlbNamespace = "http://www.w3.org/2003/11/swrlb#"

	// anyIRI is the kinds of a place that says nothing of its name, and anyResource that of one which may be anonymous.
	anyIRI      = manchester.Range | manchester.Property | manchester.AnnotationProperty
	anyResource = anyIRI | manchester.Individual
)

// names expands the names of one document. Any name may be of any kind, declared or not.
type names struct {
	base, ontology string
	prefixes       map[string]string
	expanded       map[string]string      // by the name as it is written
	subjects       func() map[string]bool // the words that have a frame
	slip           func(start int, message string)
}

func newNames(text, base string) *names {
	// The OWL API knows three more than the specification does.
	prefixes := map[string]string{"xml": "http://www.w3.org/XML/1998/namespace", "dc": "http://purl.org/dc/elements/1.1/", "swrlb": swrlbNamespace}
	for prefix, namespace := range build.StandardPrefixes() {
		prefixes[prefix] = string(namespace)
	}
	return &names{
		base: base, prefixes: prefixes, expanded: make(map[string]string),
		subjects: sync.OnceValue(func() map[string]bool { return subjectsOf(text) }),
	}
}

// subjectsOf looks ahead through a document. Only a word with two possible meanings calls for that.
func subjectsOf(text string) map[string]bool {
	subjects, lexer := make(map[string]bool), manchester.NewLexer(text, manchester.Document)
	var previous manchester.Token
	for t := lexer.Next(); t.Kind != manchester.End; previous, t = t, lexer.Next() {
		opens := func(f entityFrame) bool { return strings.EqualFold(previous.Text, f.keyword) }
		if previous.Kind == manchester.Word && t.Kind == manchester.Word && slices.ContainsFunc(entityFrames, opens) {
			subjects[t.Text] = true
		}
	}
	return subjects
}

func (n *names) declarePrefix(prefix, namespace string) {
	if old, ok := n.prefixes[prefix]; ok && old != namespace {
		n.expanded = make(map[string]string)
	}
	n.prefixes[prefix] = namespace
}

// Has counts a prefix, which is a name on its own in files that have "Prefix: part_of: <...BFO_0000050>".
func (n *names) Has(word string) bool {
	if prefix, ok := strings.CutSuffix(word, ":"); ok {
		_, declared := n.prefixes[prefix]
		return declared
	}
	return n.subjects()[word]
}

// Is knows only the built-in datatypes.
func (n *names) Is(iri string, kinds manchester.Kinds) bool {
	return kinds&manchester.Datatype != 0 && isBuiltInDatatype(iri)
}

func isBuiltInDatatype(iri string) bool { return mapping.MeaningOf(iri) == mapping.BuiltInDatatype }

// Expand leaves the label of an anonymous individual as it is.
func (n *names) Expand(t manchester.Token) string {
	switch {
	case !t.IsName():
		return ""
	case isAnonymous(t.Text) || t.Kind == manchester.IRI && iri.IsAbsolute(t.Text):
		return t.Text
	case t.Kind == manchester.IRI:
		return iri.Resolve(n.base, t.Text)
	}
	full, ok := n.expanded[t.Text]
	if !ok {
		prefix, local, hasColon := strings.Cut(t.Text, ":")
		if namespace, declared := n.prefixes[prefix]; hasColon && declared {
			full = namespace + strings.ReplaceAll(local, `\`, "")
			n.expanded[t.Text] = full
		}
	}
	return full
}

func isAnonymous(name string) bool { return strings.HasPrefix(name, "_:") }

func (n *names) Resolve(t manchester.Token, kinds manchester.Kinds) (iri, problem string) {
	switch {
	case !t.IsName():
		return "", ""
	case t.Kind == manchester.Quoted:
		return n.quoted(t, kinds)
	case isAnonymous(t.Text) && kinds&manchester.Individual == 0:
		return "", "the anonymous individual " + t.Excerpt() + " stands where an IRI must"
	}
	switch iri = n.Expand(t); {
	case iri != "" || t.Kind == manchester.IRI || strings.HasSuffix(t.Text, ":") || t.Text[0] == '?' || t.Text[0] == '@':
		return iri, "" // or else a keyword, a variable or a language tag
	case strings.Contains(t.Text, ":"):
		return "", fmt.Sprintf("the prefix of %s is not declared; add a Prefix: line for it", t.Excerpt())
	}
	return n.simple(t, kinds)
}

// quoted resolves what an editor would take for a label. In a file the OWL API takes it for a name, quotes and all.
func (n *names) quoted(t manchester.Token, kinds manchester.Kinds) (iri, problem string) {
	name := "'" + t.Text + "'"
	if iri = n.expanded[name]; iri == "" {
		t.Text = name
		iri, problem = n.simple(t, kinds)
		n.expanded[name] = iri
		n.slip(t.Start, t.Excerpt()+" is read as part of an IRI, and not as a label: write the name without quotes or spaces")
	}
	return iri, problem
}

// simple resolves a name without a prefix. The note has four datatypes that need none, and the OWL API more.
func (n *names) simple(t manchester.Token, kinds manchester.Kinds) (iri, problem string) {
	switch t.Text {
	case "integer", "decimal", "float", "string", "int", "double", "boolean", "dateTime":
		if kinds&manchester.Datatype != 0 && !n.Has(t.Text) {
			return xsdNamespace + t.Text, ""
		}
	case "Thing", "Nothing":
		if kinds&manchester.Class != 0 && !n.Has(t.Text) {
			return owlNamespace + t.Text, ""
		}
	}
	namespace, ok := n.prefixes[""]
	if !ok {
		if namespace = cmp.Or(n.ontology, n.base); !strings.HasSuffix(namespace, "#") && !strings.HasSuffix(namespace, "/") {
			namespace += "#"
		}
		if len(namespace) > limits.Namespace {
			return "", limits.NamespaceTooLong
		}
		n.prefixes[""] = namespace
		n.slip(t.Start, fmt.Sprintf("%s has no prefix, and none is declared for such names: add Prefix: : <%s>", t.Excerpt(), manchester.Escape(namespace, "")))
	}
	return namespace + t.Text, ""
}
