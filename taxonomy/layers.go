package taxonomy

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"owltax/owl"
	"owltax/taxonomy/internal/render"
)

// layers is a taxonomy in the shape that the writers take. What was not inferred has no nodes.
type layers struct {
	classes          layer[owl.Class]
	objectProperties layer[owl.ObjectProperty]
	dataProperties   layer[owl.DataProperty]
	individuals      layer[owl.Individual]
}

// A layer knows the node of each entity.
type layer[E ~uint32] struct {
	*render.Layer
	nodes []render.Node
}

const noNode render.Node = math.MaxUint32

func (l layer[E]) node(e E) (render.Node, bool) {
	if int(e) >= len(l.nodes) {
		return noNode, false
	}
	return l.nodes[e], l.nodes[e] != noNode
}

func newLayer[E ~uint32](kind render.Kind, names *owl.Names[E], inOrder []E) layer[E] {
	l := layer[E]{
		&render.Layer{Kind: kind, IRIs: make([]string, len(inOrder)), GroupOf: make([]render.GroupID, len(inOrder))},
		slices.Repeat([]render.Node{noNode}, names.Len()),
	}
	l.Above = l.Layer
	for n, e := range inOrder {
		l.IRIs[n], l.nodes[e] = names.IRI(e), render.Node(n)
	}
	return l
}

// namedFrom returns the named entities from first on, by IRI.
func namedFrom[E ~uint32](names *owl.Names[E], first E) []E {
	var all []E
	for e := first; int(e) < names.Len(); e++ {
		if !names.Anonymous(e) {
			all = append(all, e)
		}
	}
	slices.SortFunc(all, func(a, b E) int { return strings.Compare(names.IRI(a), names.IRI(b)) })
	return all
}

func (t *Taxonomy) layers() layers {
	o := t.ontology
	all := layers{classes: t.classLayer()}
	if t.hasProperties {
		all.objectProperties = propertyLayer(render.ObjectProperties, &o.ObjectProperties, owl.BottomObjectProperty+1, t.subProperties)
		all.dataProperties = propertyLayer(render.DataProperties, &o.DataProperties, owl.BottomDataProperty+1, t.subDataProperties)
	}
	if t.hasTypes {
		all.individuals = t.individualLayer(all.classes)
	}
	return all
}

func (t *Taxonomy) classLayer() layer[owl.Class] {
	l := newLayer(render.Classes, &t.ontology.Classes, append([]owl.Class{owl.Thing, owl.Nothing}, t.classes...))
	l.Groups = make([]render.Group, 0, t.members.len()+1)
	nodes, edges := make([]render.Node, 0, len(l.IRIs)), make([]render.GroupID, 0, len(t.parents.items))
	add := func(members []owl.Class, parents []groupID) {
		firstNode, firstEdge := len(nodes), len(edges)
		for _, c := range members {
			nodes = append(nodes, l.nodes[c])
			l.GroupOf[l.nodes[c]] = render.GroupID(len(l.Groups))
		}
		for _, parent := range parents {
			edges = append(edges, render.GroupID(parent+min(parent, 1))) // Bottom comes between the top and the rest
		}
		l.Groups = append(l.Groups, render.Group{Members: nodes[firstNode:], Parents: edges[firstEdge:]})
	}
	add(t.members.at(topGroup), nil)
	add(append([]owl.Class{owl.Nothing}, t.unsatisfiable...), nil)
	for g := topGroup + 1; g < t.members.len(); g++ {
		add(t.members.at(g), t.parents.at(g))
	}
	return l
}

// group puts each node with its leader, which is the smallest node of its group.
func (l layer[E]) group(leaderOf func(render.Node) render.Node) {
	for n := range render.Node(len(l.IRIs)) {
		if leader := leaderOf(n); leader != n {
			l.GroupOf[n] = l.GroupOf[leader]
		} else {
			l.GroupOf[n] = render.GroupID(len(l.Groups))
			l.Groups = append(l.Groups, render.Group{})
		}
		g := &l.Groups[l.GroupOf[n]]
		g.Members = append(g.Members, n)
	}
}

// propertyLayer reduces a transitively closed list of pairs to groups and direct edges.
func propertyLayer[P ~uint32](kind render.Kind, names *owl.Names[P], first P, pairs [][2]P) layer[P] {
	l := newLayer(kind, names, namedFrom(names, first))
	above := make([][]render.Node, len(l.IRIs))
	for _, pair := range pairs {
		if sub, super := l.nodes[pair[0]], l.nodes[pair[1]]; sub != noNode && super != noNode && sub != super {
			above[sub] = append(above[sub], super)
		}
	}
	for _, supers := range above {
		slices.Sort(supers)
	}
	l.group(func(n render.Node) render.Node {
		for _, super := range above[n] {
			if _, mutual := slices.BinarySearch(above[super], n); mutual {
				return min(n, super)
			}
		}
		return n
	})

	// A property has more above it than any that lies strictly above it, so the direct parents come first.
	coveredFor := make([]*render.Group, len(l.Groups))
	for id := range l.Groups {
		g := &l.Groups[id]
		coveredFor[id] = g
		candidates := slices.Clone(above[g.Members[0]])
		slices.SortFunc(candidates, func(a, b render.Node) int { return cmp.Compare(len(above[b]), len(above[a])) })
		for _, super := range candidates {
			if parent := l.GroupOf[super]; coveredFor[parent] != g {
				g.Parents = append(g.Parents, parent)
				for _, n := range above[super] {
					coveredFor[l.GroupOf[n]] = g
				}
			}
		}
		slices.Sort(g.Parents)
	}
	return l
}

func (t *Taxonomy) individualLayer(classes layer[owl.Class]) layer[owl.Individual] {
	individuals := namedFrom(&t.ontology.Individuals, 0)
	l := newLayer(render.Individuals, &t.ontology.Individuals, individuals)
	l.Above = classes.Layer
	leaders := map[render.Node]render.Node{}
	for _, same := range t.same {
		leader := noNode
		for _, i := range same {
			leader = min(leader, l.nodes[i])
		}
		for _, i := range same {
			leaders[l.nodes[i]] = leader
		}
	}
	l.group(func(n render.Node) render.Node {
		if leader, ok := leaders[n]; ok {
			return leader
		}
		return n
	})
	for id := range l.Groups {
		g := &l.Groups[id]
		for _, c := range t.types[individuals[g.Members[0]]] {
			g.Parents = append(g.Parents, classes.GroupOf[classes.nodes[c]])
		}
		if len(g.Parents) == 0 {
			g.Parents = []render.GroupID{render.Top}
		}
		slices.Sort(g.Parents)
		g.Parents = slices.Compact(g.Parents)
	}
	return l
}
