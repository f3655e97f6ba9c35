// Package render writes an inferred hierarchy in each output format.
//
// Classes, properties and individuals all have one shape here, the [Layer], so that a format is written once
// for all of them. select.go decides which edges a document holds, and each other file is one format.
package render

// A Kind tells what the nodes of a layer are.
type Kind uint8

// The kinds of layer, in the order in which they are written.
const (
	Classes Kind = iota
	ObjectProperties
	DataProperties
	Individuals
)

// A Node is an entity of a layer. Nodes are numbered in the order of their IRIs.
type Node uint32

// A GroupID is a place in [Layer.Groups].
type GroupID uint32

// A layer of classes starts with owl:Thing and owl:Nothing, each leading a group.
const (
	Thing, Nothing Node    = 0, 1
	Top, Bottom    GroupID = 0, 1
)

// A Group is a set of equivalent classes or properties, or of individuals that are the same.
type Group struct {
	Members []Node    // sorted; the first leads the group
	Parents []GroupID // sorted: the groups of [Layer.Above] that lie directly above
}

// A Layer is the hierarchy of one kind of entity.
type Layer struct {
	Kind    Kind
	IRIs    []string // for each node
	GroupOf []GroupID
	Groups  []Group // in the order of their leaders
	Above   *Layer  // the classes for individuals, and otherwise the layer itself

	toldEdges      map[[2]Node]bool
	toldGroupEdges map[[2]GroupID]bool
	toldSame       map[Node]Node // a union-find forest, without its roots
}

// TellUnder records that the input asserts an edge from sub to super, which is a node of [Layer.Above].
func (l *Layer) TellUnder(sub, super Node) {
	if l.toldEdges == nil {
		l.toldEdges, l.toldGroupEdges = map[[2]Node]bool{}, map[[2]GroupID]bool{}
	}
	l.toldEdges[[2]Node{sub, super}] = true
	l.toldGroupEdges[[2]GroupID{l.GroupOf[sub], l.Above.GroupOf[super]}] = true
	if l.Kind == Classes && (sub == Thing || super == Nothing) {
		l.TellSame(sub, super) // the other direction goes without saying
	}
}

// TellSame records that the input asserts a and b to be equivalent.
func (l *Layer) TellSame(a, b Node) {
	if l.toldSame == nil {
		l.toldSame = map[Node]Node{}
	}
	if a, b = l.toldRoot(a), l.toldRoot(b); a != b {
		l.toldSame[max(a, b)] = min(a, b)
	}
}

// ToldSame reports whether asserted equivalences alone lead from a to b.
func (l *Layer) ToldSame(a, b Node) bool { return l.toldRoot(a) == l.toldRoot(b) }

func (l *Layer) toldRoot(n Node) Node {
	root := n
	for next, ok := l.toldSame[root]; ok; next, ok = l.toldSame[root] {
		root = next
	}
	for n != root {
		next := l.toldSame[n]
		l.toldSame[n] = root
		n = next
	}
	return root
}

func (l *Layer) leader(g GroupID) Node { return l.Groups[g].Members[0] }

// firstOwn returns the first node that is not built in.
func (l *Layer) firstOwn() Node {
	if l.Kind == Classes {
		return Nothing + 1
	}
	return 0
}

func (l *Layer) len() Node { return Node(len(l.IRIs)) }

func (l *Layer) isTop(g GroupID) bool { return l.Kind == Classes && g == Top }

func (l *Layer) isBottom(g GroupID) bool { return l.Kind == Classes && g == Bottom }
