package owl

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"strings"

	"owltax/internal/manchester"
)

const (
	xsd  = "http://www.w3.org/2001/XMLSchema#"
	rdf  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfs = "http://www.w3.org/2000/01/rdf-schema#"
)

// A spelling is one reason for which some text stands for an IRI: it is its label, or else its local name.
type spelling struct {
	iri     string
	isLabel bool
}

// indexSpellings lists for each text the local names first, and then the labels.
func (m *Manchester) indexSpellings() map[string][]spelling {
	o := m.ontology
	index := make(map[string][]spelling, o.Classes.Len()+len(o.Labels))
	iris := slices.Concat(o.Classes.iris, o.ObjectProperties.iris, o.DataProperties.iris, o.Individuals.iris)
	for _, iri := range iris {
		if local := LocalName(iri); local != "" {
			index[local] = append(index[local], spelling{iri, false})
		}
	}
	for _, iri := range iris {
		for _, label := range o.Labels[iri] {
			index[label.Text] = append(index[label.Text], spelling{iri, true})
		}
	}
	return index
}

// indexDatatypes lists the datatypes that are built into OWL 2 or XML Schema, or that the ontology uses.
func (m *Manchester) indexDatatypes() map[string]bool {
	known := map[string]bool{
		rdfs + "Literal": true, namespace + "real": true, namespace + "rational": true,
		rdf + "PlainLiteral": true, rdf + "XMLLiteral": true, rdf + "langString": true,
	}
	for name := range strings.FieldsSeq(`decimal integer nonNegativeInteger nonPositiveInteger positiveInteger
		negativeInteger long int short byte unsignedLong unsignedInt unsignedShort unsignedByte double float
		string normalizedString token language Name NCName NMTOKEN boolean hexBinary base64Binary anyURI
		dateTime dateTimeStamp date time duration gYear gYearMonth gMonth gMonthDay gDay`) {
		known[xsd+name] = true
	}
	maps.Copy(known, m.ontology.Datatypes)
	for _, r := range AtomicRanges(m.ontology.Axioms) {
		known[r.Datatype] = true
		for _, value := range r.Values {
			known[value.Datatype] = true
		}
	}
	delete(known, "") // what an enumeration has for a datatype
	return known
}

// spelt returns the IRIs that text stands for, among those that are wanted. In quotes it is first of all a
// label, and without them a local name.
func (m *Manchester) spelt(text string, quoted bool, wanted func(iri string) bool) []string {
	var first, second []string
	for _, s := range m.spellings()[text] {
		switch {
		case !wanted(s.iri):
		case s.isLabel == quoted:
			first = append(first, s.iri)
		default:
			second = append(second, s.iri)
		}
	}
	if first == nil {
		first = second
	}
	slices.Sort(first)
	return slices.Compact(first)
}

func (m *Manchester) shortestName(iri string) string {
	if strings.HasPrefix(iri, "_:") && manchester.IsWord(iri) {
		return iri
	}
	standsAlone := func(text string, quoted bool) bool {
		// Two meanings are enough to know, however many entities share the text.
		all := m.spellings()[text]
		firstLabel := sort.Search(len(all), func(i int) bool { return all[i].isLabel })
		meant := all[:firstLabel]
		if labels := all[firstLabel:]; quoted && len(labels) > 0 || len(meant) == 0 {
			meant = labels
		}
		return !slices.ContainsFunc(meant, func(s spelling) bool { return s.iri != iri })
	}
	for _, text := range []string{Preferred(m.ontology.Labels[iri], m.language).Text, LocalName(iri)} {
		switch {
		case text == "":
		case manchester.IsPlainName(text) && standsAlone(text, false):
			return text
		case standsAlone(text, true):
			return manchester.Quote(text, '\'')
		}
	}
	return m.abbreviate(iri)
}

// A prefixTable holds the prefixes of the ontology, and the four that need no declaration.
type prefixTable struct {
	namespaces map[string]string // by prefix
	shortest   map[string]string // by namespace: its best prefix, with the colon
	lengths    []int             // of the namespaces, each once and in order
}

func (m *Manchester) indexPrefixes() *prefixTable {
	t := &prefixTable{namespaces: map[string]string{"owl": namespace, "xsd": xsd, "rdf": rdf, "rdfs": rdfs}, shortest: map[string]string{}}
	maps.Copy(t.namespaces, m.ontology.Prefixes)
	for prefix, start := range t.namespaces {
		if best, ok := t.shortest[start]; manchester.IsWord(prefix+":") && (!ok || shortestFirst(prefix+":", best) < 0) {
			t.shortest[start], t.lengths = prefix+":", append(t.lengths, len(start))
		}
	}
	slices.Sort(t.lengths)
	t.lengths = slices.Compact(t.lengths)
	return t
}

// abbreviate writes iri as its shortest prefixed name, or else in full.
func (m *Manchester) abbreviate(iri string) string {
	var names []string
	t := m.prefixes()
	for _, length := range t.lengths {
		if length >= len(iri) {
			break
		}
		if prefix, ok := t.shortest[iri[:length]]; ok && manchester.IsWord(iri[length:]) {
			names = append(names, prefix+iri[length:])
		}
	}
	if names == nil {
		return "<" + manchester.Escape(iri, "<> =") + ">"
	}
	return slices.MinFunc(names, shortestFirst)
}

func shortestFirst(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
