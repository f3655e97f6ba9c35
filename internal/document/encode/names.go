package encode

import (
	"strconv"
	"strings"

	"owltax/owl"
)

const (
	owlNamespace  = "http://www.w3.org/2002/07/owl#"
	rdfNamespace  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfsNamespace = "http://www.w3.org/2000/01/rdf-schema#"
	xsdNamespace  = "http://www.w3.org/2001/XMLSchema#"
	swrlNamespace = "http://www.w3.org/2003/11/swrl#"

	// unnamed starts the IRIs that stand for fresh entities and unusable expressions.
	unnamed = "urn:owltax:unnamed:"
)

func isAnonymous(name string) bool { return strings.HasPrefix(name, "_:") }

// nameOf returns the IRI of an entity, and makes one up if it has none.
func nameOf[E ~uint32](names *owl.Names[E], kind string, entity E) string {
	if iri := names.IRI(entity); iri != "" {
		return iri
	}
	return unnamed + kind + strconv.FormatUint(uint64(entity), 10)
}

// placeholders names the unusable expressions of one type, in the order in which they turn up.
type placeholders[K comparable] map[K]int

func (p placeholders[K]) name(kind string, key K) string {
	if _, ok := p[key]; !ok {
		p[key] = len(p)
	}
	return unnamed + kind + strconv.Itoa(p[key])
}

// smallExpression is the number of parts up to which an expression is written out without a thought of sharing.
const smallExpression = 1000

func classWidth(c *owl.ClassExpr) int { return 1 + len(c.Operands) + len(c.Individuals) }
func rangeWidth(r *owl.DataRange) int { return 1 + len(r.Operands) + len(r.Values) + len(r.Facets) }
