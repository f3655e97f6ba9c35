package owl

// A ClassOp is the constructor of a class expression.
type ClassOp uint8

// Each constructor, with the fields of [ClassExpr] that it uses.
const (
	NamedClass             ClassOp = iota // Class
	ObjectIntersectionOf                  // Operands
	ObjectUnionOf                         // Operands
	ObjectComplementOf                    // Operands[0]
	ObjectOneOf                           // Individuals
	ObjectSomeValuesFrom                  // Role, Operands[0]
	ObjectAllValuesFrom                   // Role, Operands[0]
	ObjectHasValue                        // Role, Individuals[0]
	ObjectHasSelf                         // Role
	ObjectMinCardinality                  // Count, Role, Operands[0] (owl:Thing if unqualified)
	ObjectMaxCardinality                  // as ObjectMinCardinality
	ObjectExactCardinality                // as ObjectMinCardinality
	DataSomeValuesFrom                    // DataProperty, Range
	DataAllValuesFrom                     // DataProperty, Range
	DataHasValue                          // DataProperty, Range (a DataOneOf with one value)
	DataMinCardinality                    // Count, DataProperty, Range (rdfs:Literal if unqualified)
	DataMaxCardinality                    // as DataMinCardinality
	DataExactCardinality                  // as DataMinCardinality
	UnusableClass                         // none: some class of which nothing is known, one for each pointer
)

// The constructors that OWL lacks. They may stand in a question, and an ontology loses them.
// A chain f ∘ g is written as the expression "f some g some Thing".
const (
	RoleConjunction ClassOp = UnusableClass + 1 + iota // Operands: one restriction, other than Self, on each of the roles
	OneOrMoreSteps                                     // Operands[0]: some, only or value, on a role or a conjunction
	ZeroOrMoreSteps                                    // as OneOrMoreSteps
	ChainsAgree                                        // Operands: two chains of functional roles, which have the same end
	ChainsDisagree                                     // as ChainsAgree, but with different ends
)

// A ClassExpr is a class expression (OWL 2 Structural Specification, section 8).
type ClassExpr struct {
	Op           ClassOp
	Class        Class
	Role         Role
	DataProperty DataProperty
	Count        uint64
	Operands     []*ClassExpr
	Individuals  []Individual
	Range        *DataRange
}

// Expr returns the expression that consists of c alone.
func (c Class) Expr() *ClassExpr { return &ClassExpr{Op: NamedClass, Class: c} }

// A DataOp is the constructor of a data range.
type DataOp uint8

// Each constructor, with the fields of [DataRange] that it uses.
const (
	NamedDatatype       DataOp = iota // Datatype
	DataIntersectionOf                // Operands
	DataUnionOf                       // Operands
	DataComplementOf                  // Operands[0]
	DataOneOf                         // Values
	DatatypeRestriction               // Datatype, Facets
	UnusableRange                     // none: some range of which nothing is known, one for each pointer
)

// A DataRange is a set of data values (OWL 2 Structural Specification, section 7).
type DataRange struct {
	Op       DataOp
	Datatype string // a full IRI
	Operands []*DataRange
	Values   []Literal
	Facets   []Facet
}

// A Facet narrows a datatype, as xsd:minInclusive 18 does.
type Facet struct {
	IRI   string
	Value Literal
}
