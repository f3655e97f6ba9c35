package mapping

import (
	"strings"

	"owltax/rdf"
)

// inMistakenNamespace reports whether iri is a reserved term but for a slip in its namespace:
// https for http, no "www.", or a slash or nothing for the hash.
func inMistakenNamespace(iri string) bool {
	_, path, _ := strings.Cut(iri, "://")
	path, ok := strings.CutPrefix(strings.TrimPrefix(path, "www."), "w3.org/")
	if !ok {
		return false
	}
	for _, v := range vocabularies {
		if name, ok := strings.CutPrefix(path, v.namespace[len(w3):len(v.namespace)-1]); ok {
			w := v.wordOf(strings.TrimLeft(name, "#/"))
			return w != ordinary && w != misspelt
		}
	}
	return false
}

// unexpanded returns the reserved term that iri is the prefixed name of, as in rdf:resource="owl:Thing", or else "".
func unexpanded(iri string) string {
	prefix, name, _ := strings.Cut(iri, ":")
	if prefix == "xsd" {
		return xsdNamespace + name
	}
	for i := range vocabularies {
		if v := &vocabularies[i]; v.prefix == prefix {
			return v.namespace + name
		}
	}
	return ""
}

// suggest returns the reserved term that a misspelt IRI most likely stands for. Its name is empty if none is close.
func suggest(iri string) (in vocabulary, best term) {
	name := iri[strings.LastIndexAny(iri, "#/")+1:]
	if !strings.Contains(iri, "#") {
		for _, end := range [...]string{"owl", "rdf-schema", "22-rdf-syntax-ns"} {
			name = strings.TrimPrefix(name, end)
		}
	}
	const longestTerm = 32
	if len(name) > longestTerm {
		return in, best
	}
	name = strings.ToLower(name)
	if in, meant := synonym(name); meant.name != "" {
		return in, meant
	}
	// Doubling the distance leaves room to prefer, among equals, the namespace that was written.
	least := 2 * (len(name)/4 + 1)
	for _, v := range vocabularies {
		for _, t := range v.terms {
			cost := 2 * editDistance(name, strings.ToLower(t.name))
			if !strings.HasPrefix(iri, v.namespace) {
				cost++
			}
			if cost < least {
				least, in, best = cost, v, t
			}
		}
	}
	return in, best
}

// synonym knows the terms of earlier languages, and those that people make up from Manchester syntax.
func synonym(lowerName string) (vocabulary, term) {
	owlTerms := vocabularies[0]
	var name string
	switch lowerName {
	case "dataproperty":
		name = "DatatypeProperty"
	case "individual":
		name = "NamedIndividual"
	case "sameclassas", "equivalentto":
		name = "equivalentClass"
	case "samepropertyas":
		name = "equivalentProperty"
	case "sameindividualas":
		name = "sameAs"
	case "exactcardinality":
		name = "cardinality"
	case "propertychain":
		name = "propertyChainAxiom"
	case "import":
		name = "imports"
	}
	return owlTerms, term{name, owlTerms.wordOf(name)}
}

// editDistance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// checkSpelling reports each misspelt term once, where it is first used. It is not corrected: a guess
// could make the ontology say what its author did not.
func (m *mapper) checkSpelling() {
	for at, t := range m.all() {
		if m.words[t.Predicate] == misspelt {
			m.reportMisspelling(at, t.Predicate, m.graph.Kind(t.Object) != rdf.Literal)
			if m.has(t.Predicate, costlyMisspelling) {
				m.traits[t.Subject] |= lacksPart
			}
		}
		w := m.words[t.Predicate]
		if !w.statesAxiom() && (!w.isPart() || w.reifies()) {
			continue
		}
		if m.words[t.Subject] == misspelt && w != rdfType {
			m.reportMisspelling(at, t.Subject, true)
		}
		if m.words[t.Object] == misspelt {
			m.reportMisspelling(at, t.Object, true)
		}
	}
}

func (m *mapper) reportMisspelling(at tripleID, t rdf.Term, couldBeLogical bool) {
	if !m.firstTime(t, reportedMisspelt) {
		return
	}
	message, loss := Misspelling(m.graph.Text(t), couldBeLogical)
	if loss {
		m.traits[t] |= costlyMisspelling
	}
	m.report(MisspeltTerm, at, loss, "%s", message)
}

// Misspelling returns the warning about a misspelt term, and whether it may cost a logical meaning.
func Misspelling(iri string, couldBeLogical bool) (message string, loss bool) {
	if meant := unexpanded(iri); meant != "" {
		w := wordOf(meant)
		return ShowIRI(iri) + " is a prefixed name where a whole IRI must stand: did you mean <" + printable(meant) + ">?", !w.isAnnotation() || w == imports
	}
	advice, loss := "correct it, or move it to a namespace of your own", couldBeLogical
	if in, meant := suggest(iri); meant.name != "" {
		advice = "did you mean " + in.prefix + ":" + meant.name + "?"
		if inMistakenNamespace(iri) {
			advice = "did you mean <" + in.namespace + meant.name + ">?"
		}
		loss = meant.word != ordinary && (!meant.word.isAnnotation() || meant.word == imports)
	}
	return ShowIRI(iri) + " is not a term of OWL, RDF or RDFS: " + advice, loss
}
