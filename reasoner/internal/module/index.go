// Package module finds the part of an ontology that can bear on a question.
//
// An axiom is local to a signature if it becomes a tautology once every class and object property outside the
// signature is read as empty (⊥-local), or once every one is read as full (⊤-local). A module is a set of axioms
// to whose signature all the others are local. Any model of it extends to a model of the whole ontology, so it
// holds every minimal explanation of what can be said in its signature.
//
// Individuals and datatypes are given no such reading. So an axiom is local only if it holds whatever they mean, and
// each definition of a datatype is in every module. A named individual that the module lacks can be read as one that
// it has, or as the same element as all other such, which gives no key a new pair to merge.
package module

import (
	"slices"

	"owltax/owl"
)

// An AxiomID is the place of an axiom in the ontology that an [Index] was built for.
type AxiomID uint32

// Locality tells how names outside the signature are read. Data properties are empty in both readings.
type Locality bool

const (
	Bottom Locality = false
	Top    Locality = true
)

// A gate is a condition on the signature. Once true, it stays true as the signature grows.
type gate uint32

const (
	never gate = iota
	always
	firstSymbol
)

// An Index is a circuit whose inputs are the entities, and whose outputs tell that an axiom is not local.
// A gate fires once enough of its inputs have, so a module takes time linear in what it touches.
// An Index is for one goroutine.
type Index struct {
	axioms []*owl.Axiom

	// The gates are the classes, object properties, data properties, individuals, axioms, and then inner ones.
	firstObjectProperty, firstDataProperty, firstIndividual, firstAxiom gate

	missing   []int32  // for each gate, how many more inputs must fire
	firstWire []uint32 // for each gate, its list in wires; 0 ends a list
	wires     []wire

	seen map[*owl.ClassExpr]bool // those whose names the present run has fed in
}

type wire struct {
	to   gate
	next uint32
}

// NewIndex builds the circuit for the axioms of o.
func NewIndex(o *owl.Ontology, locality Locality) *Index {
	x := &Index{axioms: o.Axioms, wires: make([]wire, 1, 2*len(o.Axioms)+1), seen: map[*owl.ClassExpr]bool{}}
	x.firstObjectProperty = firstSymbol + gate(o.Classes.Len())
	x.firstDataProperty = x.firstObjectProperty + gate(o.ObjectProperties.Len())
	x.firstIndividual = x.firstDataProperty + gate(o.DataProperties.Len())
	x.firstAxiom = x.firstIndividual + gate(o.Individuals.Len())
	gates := int(x.firstAxiom) + len(o.Axioms)
	x.missing, x.firstWire = slices.Repeat([]int32{1}, gates), make([]uint32, gates)

	b := builder{x, locality, map[condition]gate{}}
	for id, a := range slices.Backward(o.Axioms) { // so that each list of wires is in the ontology's order
		trigger, output := b.nonLocal(a), x.firstAxiom+gate(id)
		x.connect(trigger, output)
		if trigger == always {
			// The assertion is in every module. This only brings it forward, to where its individual turns up.
			for _, i := range a.Individuals {
				x.connect(x.firstIndividual+gate(i), output)
			}
		}
	}
	return x
}

func (x *Index) connect(from, to gate) {
	if from != never {
		x.wires = append(x.wires, wire{to, x.firstWire[from]})
		x.firstWire[from] = uint32(len(x.wires) - 1)
	}
}

// atLeast returns a gate that fires when n of the inputs have.
func (x *Index) atLeast(n int, inputs ...gate) gate {
	open := inputs[:0]
	for _, input := range inputs {
		if input == always {
			n--
		} else if input != never {
			open = append(open, input)
		}
	}
	switch {
	case n <= 0:
		return always
	case n > len(open):
		return never
	case len(open) == 1:
		return open[0]
	}
	g := gate(len(x.missing))
	x.missing, x.firstWire = append(x.missing, int32(n)), append(x.firstWire, 0)
	for _, input := range open {
		x.connect(input, g)
	}
	return g
}

func (x *Index) allOf(inputs ...gate) gate { return x.atLeast(len(inputs), inputs...) }
func (x *Index) anyOf(inputs ...gate) gate { return x.atLeast(1, inputs...) }
