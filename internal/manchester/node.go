// Package manchester holds the lexer of OWL 2's Manchester syntax and its grammar of expressions, which questions
// and documents share. It knows no ontology: what a name stands for is for its caller to say.
package manchester

// Kinds is a set of the kinds of thing that a name can stand for.
type Kinds uint8

// The kinds.
const (
	Class Kinds = 1 << iota
	ObjectProperty
	DataProperty
	Individual
	Datatype
	AnnotationProperty

	Property = ObjectProperty | DataProperty
	// Range is what the values of a property may be in.
	Range = Class | Datatype
)

// Describe returns a phrase for each of the kinds.
func (k Kinds) Describe() []string {
	var words []string
	for i, word := range []string{"a class", "an object property", "a data property", "an individual", "a datatype", "an annotation property"} {
		if k&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return words
}

// An Op tells what a [Node] is. Class expressions and data ranges have the same ones, as they have the same words.
type Op uint8

// Each, with its text and its arguments.
const (
	Name     Op = iota // the IRI
	Inverse            // a property
	Literal            // the text; a datatype or a Language
	Language           // the tag
	And                // the operands
	Or
	Not
	OneOf   // individuals, or literals
	Faceted // a datatype, and then a literal after each facet

	// Only in a question.
	Conjunction // a restriction on one property, and then the other properties
	Plus        // a restriction or a Conjunction
	Star
	Agree // two Chains
	Disagree
	Chain // the properties

	// The restrictions, whose first argument is the property.
	Some // the filler
	Only
	Value // an individual or a literal
	Self
	Min // the count; the filler, if there is one
	Max
	Exactly
)

// A Node is an expression as it was written.
type Node struct {
	Op    Op
	Kinds Kinds // what the place of a Name allows it to be
	Bare  bool  // a Literal had no quotes
	Start int   // in bytes
	Text  string
	Args  []Node
}

// IsRestriction reports whether n restricts a property.
func (n *Node) IsRestriction() bool { return n.Op >= Some }
