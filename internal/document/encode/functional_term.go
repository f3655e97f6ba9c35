package encode

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// A prefixTable holds those prefixes of a document that functional syntax allows.
type prefixTable struct {
	declared    []rdf.Prefix
	byNamespace map[string]string
	lengths     []int // of the namespaces, the longest first
}

// Names are kept to ASCII, on which all parsers agree.
var prefixName = regexp.MustCompile(`^([A-Za-z]([\w.-]*[\w-])?)?$`)

func newPrefixTable(prefixes []rdf.Prefix) prefixTable {
	t := prefixTable{byNamespace: map[string]string{}}
	taken := map[string]bool{}
	for _, prefix := range prefixes {
		rebinds := slices.ContainsFunc(document.StandardPrefixes[:], func(s rdf.Prefix) bool { return s.Name == prefix.Name && s != prefix })
		if rebinds || taken[prefix.Name] || !prefixName.MatchString(prefix.Name) || !fitsInBrackets(prefix.IRI) {
			continue
		}
		taken[prefix.Name] = true
		t.declared = append(t.declared, prefix)
		if _, ok := t.byNamespace[prefix.IRI]; !ok {
			t.byNamespace[prefix.IRI] = prefix.Name
			t.lengths = append(t.lengths, len(prefix.IRI))
		}
	}
	slices.Sort(t.lengths)
	t.lengths = slices.Compact(t.lengths)
	slices.Reverse(t.lengths)
	return t
}

// split finds the longest namespace of iri that leaves a PN_LOCAL.
func (t *prefixTable) split(iri string) (prefix, local string, ok bool) {
	start := len(iri)
	for start > 0 && isNameByte(iri[start-1]) {
		start--
	}
	for _, length := range t.lengths {
		if start <= length && length < len(iri) && iri[length] != '-' && iri[length] != '.' && iri[len(iri)-1] != '.' {
			if prefix, ok := t.byNamespace[iri[:length]]; ok {
				return prefix, iri[length:], true
			}
		}
	}
	return "", "", false
}

func isNameByte(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' || c == '-' || c == '.'
}

// fitsInBrackets reports whether iri can stand between < and >, where the syntax has no escapes.
func fitsInBrackets(iri string) bool {
	return iri != "" && !strings.ContainsFunc(iri, func(r rune) bool { return r <= ' ' || r == '<' || r == '>' })
}

func (p *Printer) iri(iri string) {
	prefix, local, ok := p.prefixes.split(iri)
	if !ok {
		p.fullIRI(iri)
		return
	}
	p.space()
	p.text = append(append(append(p.text, prefix...), ':'), local...)
}

func (p *Printer) fullIRI(iri string) {
	if !fitsInBrackets(iri) {
		p.fail("functional syntax cannot hold the IRI %.200q: percent-encode its spaces, control characters and angle brackets", iri)
	}
	p.space()
	p.text = append(append(append(p.text, '<'), iri...), '>')
}

// An anonymousKey is the label of an anonymous individual, or the number of a fresh one.
type anonymousKey struct {
	label string
	fresh owl.Individual
}

func (p *Printer) nodeID(key anonymousKey) {
	if _, ok := p.anonymous[key]; !ok {
		p.anonymous[key] = len(p.anonymous)
	}
	p.space()
	p.text = strconv.AppendInt(append(p.text, "_:i"...), int64(p.anonymous[key]), 10)
}

// resource writes an IRI, or the label of an anonymous individual.
func (p *Printer) resource(name string) {
	if isAnonymous(name) {
		p.nodeID(anonymousKey{label: name})
	} else {
		p.iri(name)
	}
}

func (p *Printer) individual(i owl.Individual) {
	if name := p.vocabulary.Individuals.IRI(i); name != "" {
		p.resource(name)
	} else {
		p.nodeID(anonymousKey{fresh: i})
	}
}

func (p *Printer) role(r owl.Role) {
	if r.IsInverse() {
		p.open("ObjectInverseOf")
		defer p.close()
	}
	p.iri(nameOf(&p.vocabulary.ObjectProperties, "objectProperty", r.Property()))
}

func (p *Printer) dataProperty(property owl.DataProperty) {
	p.iri(nameOf(&p.vocabulary.DataProperties, "dataProperty", property))
}

func (p *Printer) value(v *document.Value) {
	if v.Kind == document.Literal {
		p.literal(v.Literal)
	} else {
		p.resource(v.Text)
	}
}

func (p *Printer) literal(l owl.Literal) {
	p.space()
	p.text = append(p.text, '"')
	rest := l.Text
	for at := strings.IndexAny(rest, `"\`); at >= 0; at = strings.IndexAny(rest, `"\`) {
		p.text = append(append(p.text, rest[:at]...), '\\', rest[at])
		rest = rest[at+1:]
	}
	p.text = append(append(p.text, rest...), '"')
	switch {
	case l.Language != "":
		if !languageTag.MatchString(l.Language) {
			p.fail("functional syntax cannot hold the language tag %.40q: write it like en or en-GB", l.Language)
		}
		p.text = append(append(p.text, '@'), l.Language...)
	case l.Datatype != "" && l.Datatype != xsdNamespace+"string":
		p.text = append(p.text, "^^"...)
		p.iri(l.Datatype)
	}
}

func all[T any](items []T, write func(T)) {
	for _, item := range items {
		write(item)
	}
}
