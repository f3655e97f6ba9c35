package reasoner

import "owltax/owl"

// A Node names an element of a [Model], and the node of the tableau that it came from.
type Node uint32

// A Model is an example world in which the ontology holds and some class has an instance.
type Model struct {
	Subject  Node      // that instance
	Elements []Element // in the order of their nodes
	Edges    []Edge    // sorted, and with all that the property axioms imply, but none for the top property

	// Infinite is set if the edges that fold back cannot be taken literally. Each then stands for edges to new
	// copies of its end, as many as the axioms ask for. If the graph has a cycle, the model that results is infinite.
	Infinite bool
	// Witnesses has one for each closure and each agreement of the class that an element has to satisfy.
	Witnesses []Witness
}

// A Witness shows how an element comes to be in Class. A closure has one path to its goal, and an agreement one for each
// chain. All start at that element.
type Witness struct {
	Class *owl.ClassExpr
	Paths [][]Node
}

// An Element is one thing in a [Model], or several alike.
type Element struct {
	Node        Node
	Count       uint64           // more than 1 for counted successors, each with its own copy of what lies below
	Classes     []owl.Class      // all that it is in, but Thing
	Individuals []owl.Individual // all that denote it
	Values      []Value
}

// A Value gives an element Count values of a data property, of which Literal is one.
type Value struct {
	Property owl.DataProperty
	Literal  owl.Literal
	Count    uint64
}

// An Edge relates two elements.
type Edge struct {
	From, To Node
	Property owl.ObjectProperty
	Implied  bool // it only follows from other edges, by the property axioms
	Folded   bool // it led to a blocked node, and now leads to the blocker
}

// A StepKind tells what the tableau did in a [Step].
type StepKind uint8

// Each kind of step, with the fields that it uses.
const (
	StepDerive   StepKind = iota // a rule puts Node in Class
	StepGuess                    // Node is guessed to be in Class
	StepLink                     // an edge along Role leads from Node to Other, which may be new
	StepMerge                    // Node is the same as Other, which lives on
	StepSeparate                 // Node and Other are different
	StepBlock                    // Other stands in for Node
	StepClash                    // a contradiction, at Node and over Class if those are set
)

// A Step is one step of the tableau.
type Step struct {
	Kind        StepKind
	Node, Other Node
	Class       *owl.ClassExpr
	Role        owl.Role
	// Guess numbers the latest open guess that the step rests on, or is 0. A clash reverses that guess and
	// undoes all steps since.
	Guess int
}
