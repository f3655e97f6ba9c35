package beyond

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/tableau"
)

// An Example is a model of a theory, as the tableau has left it.
type Example struct {
	tableau.Folded // its labels are sorted
	Rules          *absorb.Rules
	Values         *datatype.Theory

	theory   *Theory
	elements map[tableau.Node]*tableau.Element
	arcs     map[tableau.Node][]arc
}

// An arc is an edge, as one of its ends sees it.
type arc struct {
	from, to tableau.Node
	role     owl.Role
	blocked  tableau.Node // the node in whose place one of the ends stands, or 0
	upward   bool         // it leads from a tree node to its parent
}

func newExample(t *Theory, rules *absorb.Rules, run *tableau.Tableau) *Example {
	x := &Example{run.Fold(), rules, run.Theory(), t, map[tableau.Node]*tableau.Element{}, map[tableau.Node][]arc{}}
	for i, e := range x.Elements {
		slices.Sort(e.Label)
		x.elements[e.Node] = &x.Elements[i]
	}
	for _, e := range x.Edges {
		own := e.Blocked == 0
		x.arcs[e.From] = append(x.arcs[e.From], arc{e.From, e.To, e.Role, e.Blocked, own && x.elements[e.From].Parent == e.To})
		x.arcs[e.To] = append(x.arcs[e.To], arc{e.To, e.From, e.Role.Inverse(), e.Blocked, !own || x.elements[e.To].Parent == e.From})
	}
	return x
}

// has reports whether an element is in a named class, or in the class of one individual.
func (x *Example) has(n tableau.Node, e *owl.ClassExpr) bool {
	c := concept.OfClass(e.Class)
	if e.Op == owl.ObjectOneOf {
		c = x.Rules.Concepts.Nominal(e.Individuals[0])
	}
	_, found := slices.BinarySearch(x.elements[n].Label, c)
	return found
}

// own returns the arcs of n along r, but for those that only its copies have.
func (x *Example) own(n tableau.Node, r owl.Role) []arc {
	return slices.DeleteFunc(slices.Clone(x.arcs[n]), func(a arc) bool { return a.upward && a.blocked != 0 || !x.Rules.Roles.Implies(a.role, r) })
}

// onward returns the arc along which n hands on a promise, unless it is not pending or hands it to its parent.
// The promise's role must be functional.
func (x *Example) onward(n tableau.Node, p promise) (arc, bool) {
	if arcs := x.own(n, p.way); x.has(n, p.pending) && len(arcs) > 0 && !arcs[0].upward {
		return arcs[0], true
	}
	return arc{}, false
}

// endless returns the arcs that lie on a cycle, along which a promise is put off for ever. If there are none, all paths
// end, provided that the promise's role is functional and asymmetric.
//
// The model is the graph with its folds unrolled. A path in it can go upwards only finitely often in a row, and never
// after another kind of step, as it would go back along the same edge. An edge that leads a root to a tree node other
// than its child would have made that node a root. Each other step is the copy of an arc that is not upward.
func (x *Example) endless(p promise) (cycles []arc) {
	walkOf := map[tableau.Node]tableau.Node{}
	for _, start := range x.Elements {
		var walk []arc
		n := start.Node
		for walkOf[n] == 0 {
			walkOf[n] = start.Node
			a, goesOn := x.onward(n, p)
			if !goesOn {
				walk = nil
				break
			}
			walk, n = append(walk, a), a.to
		}
		if i := slices.IndexFunc(walk, func(a arc) bool { return a.from == n }); i >= 0 {
			cycles = append(cycles, walk[i:]...)
		}
	}
	return cycles
}
