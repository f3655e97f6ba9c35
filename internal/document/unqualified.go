package document

import "owltax/owl"

// A cardinality restriction that is written without a filler has one of these very pointers in its place.
// They mean what any other owl:Thing and rdfs:Literal mean, and let a writer leave the filler out again.
var (
	Unqualified      = owl.Thing.Expr()
	UnqualifiedRange = &owl.DataRange{Op: owl.NamedDatatype, Datatype: "http://www.w3.org/2000/01/rdf-schema#Literal"}
)
