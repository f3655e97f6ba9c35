package rdf

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
)

// A layout arranges a graph for writing: it groups the triples, and decides which blank nodes to nest.
type layout struct {
	graph    *Graph
	subjects []Term
	edges    []edge // grouped by subject, and then by predicate
	nodes    []node // by term
	labels   uint32 // how many have been given
}

type edge struct {
	predicate, object Term
}

type node struct {
	start, end uint32 // its edges
	label      uint32 // of a blank node, from 1
	references uint8  // the edges that lead to it, counted up to 2
	written    bool
	noList     bool // it starts no list that can be written as one
}

// deepestNesting keeps lines short, and the stacks of other programs' readers too.
const deepestNesting = 24

func newLayout(g *Graph) *layout {
	l := new(layout)
	l.arrange(g)
	return l
}

// arrange makes l that of g, in the memory that it has. Labels go on from where they were.
func (l *layout) arrange(g *Graph) {
	l.graph, l.subjects = g, l.subjects[:0]
	l.edges, l.nodes = zeroed(l.edges, len(g.Triples)), zeroed(l.nodes, g.TermCount())
	for _, t := range g.Triples {
		if l.nodes[t.Subject].end++; l.nodes[t.Subject].end == 1 {
			l.subjects = append(l.subjects, t.Subject)
		}
	}
	var next uint32
	for _, s := range l.subjects {
		n := &l.nodes[s]
		n.start, n.end, next = next, next, next+n.end
	}
	for _, t := range g.Triples {
		n := &l.nodes[t.Subject]
		l.edges[n.end] = edge{t.Predicate, t.Object}
		n.end++
	}
	l.groupByPredicate()
}

func zeroed[E any](old []E, length int) []E { return append(old[:0], make([]E, length)...) }

// groupByPredicate also removes repeated edges, and counts references.
func (l *layout) groupByPredicate() {
	// Both numberings only grow, so what earlier subjects have left in the tables need not be cleared.
	rank, ranks := make([]uint32, len(l.nodes)), uint32(0) // of a predicate, by its first use for the subject
	objectOf := make([]uint32, len(l.nodes))               // the last rank that a term was the object of
	for _, s := range l.subjects {
		edges, earlier := l.edgesOf(s), ranks
		for _, e := range edges {
			if rank[e.predicate] <= earlier {
				ranks++
				rank[e.predicate] = ranks
			}
		}
		slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(rank[a.predicate], rank[b.predicate]) })
		n := &l.nodes[s]
		n.end = n.start
		for _, e := range edges {
			if objectOf[e.object] != rank[e.predicate] {
				objectOf[e.object] = rank[e.predicate]
				l.edges[n.end] = e
				n.end++
				l.nodes[e.object].references = min(2, l.nodes[e.object].references+1)
			}
		}
	}
}

func (l *layout) edgesOf(t Term) []edge { return l.edges[l.nodes[t].start:l.nodes[t].end] }

// roots yields the subjects to write at the top level. The blank nodes that could be nested come last, if
// writing the others has not taken them: they lie on a cycle, or too deep.
func (l *layout) roots() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for _, leftovers := range [...]bool{false, true} {
			for _, s := range l.subjects {
				if l.nodes[s].written || !leftovers && l.nestable(s) {
					continue
				}
				if l.nodes[s].written = true; !yield(s) {
					return
				}
			}
		}
	}
}

func (l *layout) nestable(t Term) bool {
	return l.graph.Kind(t) == Blank && l.nodes[t].references == 1 && !l.nodes[t].written
}

// nest reports whether to describe t in place. If so, the caller must.
func (l *layout) nest(t Term, depth int) bool {
	if depth > deepestNesting || !l.nestable(t) {
		return false
	}
	l.nodes[t].written = true
	return true
}

// list returns the members of the list at head, if it can be written in place as one. If so, the caller must.
func (l *layout) list(head Term, depth int, literals bool) (members []Term) {
	if depth > deepestNesting {
		return nil
	}
	for cell := head; cell != Nil; {
		edges := l.edgesOf(cell)
		if len(edges) != 2 || l.nodes[cell].noList || !l.nestable(cell) {
			return nil
		}
		l.nodes[cell].noList = true // or else it is about to be written: no chain is walked twice
		first, rest := edges[0], edges[1]
		if first.predicate == Rest {
			first, rest = rest, first
		}
		if first.predicate != First || rest.predicate != Rest || !literals && l.graph.Kind(first.object) == Literal {
			return nil
		}
		members, cell = append(members, first.object), rest.object
	}
	for cell := head; cell != Nil; {
		l.nodes[cell].written = true
		edges := l.edgesOf(cell)
		cell = edges[slices.IndexFunc(edges, func(e edge) bool { return e.predicate == Rest })].object
	}
	return members
}

// anonymous reports whether t is a blank node that nothing refers to.
func (l *layout) anonymous(t Term) bool {
	return l.graph.Kind(t) == Blank && l.nodes[t].references == 0
}

func (l *layout) appendLabel(out []byte, t Term) []byte {
	n := &l.nodes[t]
	if n.label == 0 {
		l.labels++
		n.label = l.labels
	}
	return strconv.AppendUint(append(out, 'b'), uint64(n.label), 10)
}

// An abbreviator finds the prefix for an IRI.
type abbreviator struct {
	names   map[string]string // by namespace
	lengths []int             // of the namespaces, ascending
	endings [256]bool         // their last bytes
}

// add keeps the first name for each namespace.
func (a *abbreviator) add(p Prefix) {
	if _, known := a.names[p.IRI]; known || p.IRI == "" {
		return
	}
	if a.names == nil {
		a.names = make(map[string]string)
	}
	a.names[p.IRI], a.endings[p.IRI[len(p.IRI)-1]] = p.Name, true
	if i, found := slices.BinarySearch(a.lengths, len(p.IRI)); !found {
		a.lengths = slices.Insert(a.lengths, i, len(p.IRI))
	}
}

// split returns the prefix of the longest namespace that leaves a valid local name.
func (a *abbreviator) split(iri string, valid func(local string) bool) (prefix, local string, ok bool) {
	for _, n := range slices.Backward(a.lengths) {
		if n > len(iri) || !a.endings[iri[n-1]] {
			continue
		}
		if prefix, found := a.names[iri[:n]]; found && valid(iri[n:]) {
			return prefix, iri[n:], true
		}
	}
	return "", "", false
}
