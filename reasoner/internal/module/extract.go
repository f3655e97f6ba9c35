package module

import (
	"slices"

	"owltax/internal/atoms"
	"owltax/owl"
)

// Module returns the module of the seed's signature, nearest axioms first.
// It draws only on the axioms for which within holds, or on all if within is nil.
func (x *Index) Module(seed *owl.Axiom, within func(AxiomID) bool) []AxiomID {
	return x.spread(within, false, seed)
}

// Argument returns the module of the seeds in the order in which one would reason forwards from the first:
// each axiom comes after those that make it apply, and a line of thought ends before the next one starts.
func (x *Index) Argument(seeds ...*owl.Axiom) []AxiomID { return x.spread(nil, true, seeds...) }

// A signal is one run of the circuit.
type signal struct {
	*Index
	within     func(AxiomID) bool
	depthFirst bool

	fired   []gate // those whose outputs are yet to hear of it
	touched []gate // once for each decrement of missing
	module  []AxiomID
}

func (x *Index) spread(within func(AxiomID) bool, depthFirst bool, seeds ...*owl.Axiom) []AxiomID {
	s := signal{Index: x, within: within, depthFirst: depthFirst}
	clear(x.seen)
	for _, seed := range seeds {
		s.addSignature(seed)
		s.settle()
	}
	for w := x.firstWire[always]; w != 0; w = x.wires[w].next { // each with all that it leads to, before the next
		s.input(x.wires[w].to)
		s.settle()
	}
	for _, g := range s.touched {
		x.missing[g]++
	}
	return s.module
}

func (s *signal) input(g gate) {
	if s.missing[g] == 0 {
		return
	}
	s.touched = append(s.touched, g)
	if s.missing[g]--; s.missing[g] == 0 {
		s.fired = append(s.fired, g)
	}
}

func (s *signal) settle() {
	for waiting := 0; len(s.fired) > 0; {
		var g gate
		if s.depthFirst {
			slices.Reverse(s.fired[waiting:]) // what fired first goes on top
			g, s.fired = s.fired[len(s.fired)-1], s.fired[:len(s.fired)-1]
		} else {
			g, s.fired = s.fired[0], s.fired[1:]
		}
		waiting = len(s.fired)
		if id := AxiomID(g - s.firstAxiom); g >= s.firstAxiom && int(id) < len(s.axioms) && (s.within == nil || s.within(id)) {
			s.module = append(s.module, id)
			s.addSignature(s.axioms[id])
		}
		for w := s.firstWire[g]; w != 0; w = s.wires[w].next {
			s.input(s.wires[w].to)
		}
	}
}

func (s *signal) addSignature(a *owl.Axiom) {
	a = atoms.Operands(a)
	for _, r := range a.Roles {
		s.input(s.firstObjectProperty + gate(r.Property()))
	}
	for _, p := range a.DataProperties {
		s.input(s.firstDataProperty + gate(p))
	}
	s.addClasses(a.Classes)
	s.addIndividuals(a.Individuals)
}

func (s *signal) addIndividuals(individuals []owl.Individual) {
	for _, i := range individuals {
		s.input(s.firstIndividual + gate(i))
	}
}

// addClasses relies on an unused field of an expression being zero: the top property, whose gate leads nowhere.
func (s *signal) addClasses(exprs []*owl.ClassExpr) {
	for _, e := range exprs {
		if e.Op == owl.NamedClass {
			s.input(firstSymbol + gate(e.Class))
		} else if !s.seen[e] {
			s.seen[e] = true
			s.input(s.firstObjectProperty + gate(e.Role.Property()))
			s.input(s.firstDataProperty + gate(e.DataProperty))
			s.addClasses(e.Operands)
			s.addIndividuals(e.Individuals)
		}
	}
}
