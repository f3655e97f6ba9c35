package document

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"owltax/rdf"
)

// StandardPrefixes need no declaration, nor do the names under them (Structural Specification, sections 2.4 and 5.8).
var StandardPrefixes = [...]rdf.Prefix{
	{Name: "owl", IRI: "http://www.w3.org/2002/07/owl#"}, {Name: "rdf", IRI: "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
	{Name: "rdfs", IRI: "http://www.w3.org/2000/01/rdf-schema#"}, {Name: "xsd", IRI: "http://www.w3.org/2001/XMLSchema#"},
}

// IsBuiltIn reports whether iri lies under one of the [StandardPrefixes].
func IsBuiltIn(iri string) bool {
	return slices.ContainsFunc(StandardPrefixes[:], func(p rdf.Prefix) bool { return strings.HasPrefix(iri, p.IRI) })
}

var madeUp = regexp.MustCompile(`^ns\d+$`)

// sortedPrefixes adds the standard ones. Those that the writer of RDF/XML makes up stay last, where it puts them.
func sortedPrefixes(prefixes []rdf.Prefix) []rdf.Prefix {
	all := slices.Clone(prefixes)
	for _, standard := range StandardPrefixes {
		if !slices.ContainsFunc(prefixes, func(p rdf.Prefix) bool { return p.Name == standard.Name || p.IRI == standard.IRI }) {
			all = append(all, standard)
		}
	}
	rank := func(p rdf.Prefix) int {
		if madeUp.MatchString(p.Name) {
			return len(p.Name)
		}
		return 0
	}
	slices.SortStableFunc(all, func(a, b rdf.Prefix) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Name, b.Name)) })
	return all
}
