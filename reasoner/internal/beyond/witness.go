package beyond

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/tableau"
)

// A showpiece is a closure or an agreement that the elements of a fresh class satisfy, along some trails.
type showpiece struct {
	class  *owl.ClassExpr
	holder owl.Class
	trails []trail
}

// A trail takes one step along each of the first roles, and then goes onward until it is no longer pending.
// Its roles are fresh, so only the edges that were made for it have them.
type trail struct {
	first   []owl.Role
	pending *owl.ClassExpr // or nil
	onward  owl.Role
}

// A Witness shows why an element is in a closure or an agreement. Its paths start at that element.
type Witness struct {
	Class *owl.ClassExpr
	Paths [][]tableau.Node
}

// Witnesses returns one for each closure and agreement that an element has to satisfy, the outermost first.
func (x *Example) Witnesses() (witnesses []Witness) {
	for _, piece := range slices.Backward(x.theory.showpieces) {
		for _, e := range x.Elements {
			if !x.has(e.Node, piece.holder.Expr()) {
				continue
			}
			w := Witness{Class: piece.class}
			for _, t := range piece.trails {
				w.Paths = append(w.Paths, x.follow(e.Node, t))
			}
			witnesses = append(witnesses, w)
		}
	}
	return witnesses
}

// follow returns a shortest path along a trail.
func (x *Example) follow(start tableau.Node, t trail) []tableau.Node {
	first := []tableau.Node{start}
	for _, r := range t.first {
		first = append(first, x.own(first[len(first)-1], r)[0].to)
	}
	seen := map[tableau.Node]bool{}
	for paths := [][]tableau.Node{first}; ; paths = paths[1:] {
		last := paths[0][len(paths[0])-1]
		if t.pending == nil || !x.has(last, t.pending) {
			return paths[0]
		}
		for _, a := range x.own(last, t.onward) {
			if !seen[a.to] {
				seen[a.to], paths = true, append(paths, append(slices.Clip(paths[0]), a.to))
			}
		}
	}
}
