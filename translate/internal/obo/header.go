package obo

import (
	"sort"
	"strings"

	"owltax/translate/internal/build"
	"owltax/translate/internal/functional"
	"owltax/translate/internal/tree"
)

// header reads the lines before the first stanza (section 5.0).
func (p *parser) header(body []line) {
	if p.line = (line{number: 1, column: 1}); len(body) > 0 {
		p.line = body[0]
	}
	hasVersion := p.ontology()
	var axioms embeddedText
	for _, l := range body {
		if !p.next(l, header) {
			continue
		}
		switch p.name {
		case "ontology":
		case "data-version":
			if !hasVersion {
				p.assert(p.property(owlNamespace+"versionInfo"), value{text: p.words[0]})
			}
		case "import":
			p.open(tree.Import)
			p.addIRI(absolute(p.options.Base, p.words[0]))
			p.close()
		case "idspace":
			p.builder.AddPrefix(strings.Clone(p.words[0]), strings.Clone(p.index.idSpaces[p.words[0]]))
		case "subsetdef":
			p.subproperty("comment")
		case "synonymtypedef":
			p.subproperty("name")
		case "owl-axioms":
			axioms.add(&p.clause)
		case "property_value":
			p.propertyValue()
		case "remark":
			p.assert(p.tagProperty("comment"), value{text: p.words[0]})
		case "default-namespace":
			if p.plainAnnotation(); p.whole {
				p.defaultNamespace = p.words[0]
			}
		case "logical-definition-view-relation":
			p.plainAnnotation()
			p.viewRelation = p.words[0]
		case "id":
			p.fail("this id stands before any stanza; is a heading such as [Term] missing?")
		default:
			p.plainAnnotation()
		}
	}
	p.builder.AddPrefix("obo", oboNamespace)
	p.builder.AddPrefix("oboInOwl", oboInOwl)
	if p.fault == nil && len(axioms.text) > 0 {
		p.fault = functional.ReadEmbedded(p.stack, axioms.text, embeddedPrefixes(), axioms.locate, p.options)
	}
}

// ontology names it (section 5.0.2), and reports whether the data-version went into a version IRI.
func (p *parser) ontology() (hasVersion bool) {
	name, version := p.index.ontology, p.index.version
	p.open(tree.Ontology)
	defer p.close()
	switch {
	case name == "":
		return false
	case strings.Contains(name, ":"):
		p.addIRI(name)
	default:
		if p.addIRI(oboNamespace + name + ".owl"); version != "" && !strings.Contains(version, "://") {
			version = oboNamespace + name + "/" + version + "/" + name + ".owl"
		}
	}
	if hasVersion = strings.Contains(version, "://") && !strings.ContainsAny(version, " \t\n<>\"{}|\\^`"); hasVersion {
		p.addIRI(version)
	}
	return hasVersion
}

// subproperty translates a subsetdef or a synonymtypedef, whose text becomes the given tag's (section 5.0.3).
func (p *parser) subproperty(describedBy string) {
	id := p.words[0]
	p.subject = []byte(p.property(string(p.expand(id))).iri)
	p.openAxiom(tree.SubAnnotationPropertyOf)
	p.addSubject()
	p.addIRI(p.tagProperty(p.name).iri)
	p.close()
	p.imply(p.tagProperty(describedBy), value{text: p.words[1]})
	if len(p.words) > 2 {
		p.scopes[id] = p.words[2]
		p.imply(p.tagProperty("scope"), value{text: p.tagProperty(p.words[2]).iri, isIRI: true})
	}
	p.subject = nil
}

// embeddedPrefixes returns those that owl-axioms need not declare (section 5.0.4).
func embeddedPrefixes() map[string][]byte {
	prefixes := build.StandardPrefixes()
	prefixes[""], prefixes["oboInOwl"] = []byte(oboNamespace), []byte(oboInOwl)
	prefixes["dc"], prefixes["xml"] = []byte("http://purl.org/dc/elements/1.1/"), []byte("http://www.w3.org/XML/1998/namespace")
	return prefixes
}

// An embeddedText is the functional syntax of all the owl-axioms lines, and the way back to their places in the file.
type embeddedText struct {
	text []byte
	runs []run
}

// A run is a part of the text that stands in the file as it is, but for its first byte.
type run struct {
	offset       int
	line, column uint32
}

func (e *embeddedText) add(c *clause) {
	raw := c.raw
	if end := strings.Index(raw, ") !"); end >= 0 {
		raw = raw[:end+1] // any other ! or { is one that the writer failed to escape
	}
	column := c.column + uint32(len(c.text)-len(c.raw))
	e.runs = append(e.runs, run{len(e.text), c.number, column})
	for i := 0; i < len(raw); i++ {
		if raw[i] != '\\' {
			e.text = append(e.text, raw[i])
		} else if i++; i < len(raw) {
			e.runs = append(e.runs, run{len(e.text), c.number, column + uint32(i)})
			e.text = append(e.text, escaped(raw[i]))
		}
	}
	e.text = append(e.text, '\n')
}

func (e *embeddedText) locate(offset int) (line, column uint32) {
	r := e.runs[sort.Search(len(e.runs), func(i int) bool { return e.runs[i].offset > offset })-1]
	return r.line, r.column + uint32(offset-r.offset)
}
