package render

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"owltax/internal/iri"
	"owltax/internal/progress"
	"owltax/internal/remark"
	"owltax/owl"
)

// A Document is what is to be written. It serves one goroutine.
type Document struct {
	Ontology        *owl.Ontology // for its labels, definitions and prefixes
	IRI, VersionIRI string
	Incomplete      bool
	Language        string
	Classes         *Layer      // there even if it is not to be written
	Layers          []*Layer    // those to write
	Assertions      *Assertions // nil unless links were inferred
	EmptyProperties []string    // which [Merged] puts under owl:bottomObjectProperty

	OnlyInferred bool // leave out the edges that were asserted
	Indirect     bool // add the edges to all ancestors
	ThingEdges   bool // keep the edges to owl:Thing
	Annotate     bool // in RDF, mark each inferred edge
}

// incompleteNote is how every format says that part of the input could not be used.
const incompleteNote = "possibly incomplete: part of the input could not be used, so more may follow from it"

// A step leads to a group above.
type step struct {
	to       GroupID
	indirect bool
}

// A link leads to a node above, or to an equivalent one.
type link struct {
	to                 Node
	inferred, indirect bool
}

// ownNodes yields the nodes that are not built in, until ctx is done.
func (l *Layer) ownNodes(ctx context.Context) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for n := l.firstOwn(); n < l.len() && ctx.Err() == nil && yield(n); n++ {
			if n%progress.Step == 0 {
				l.report(ctx, n)
			}
		}
	}
}

// report tells that the nodes before n are written.
func (l *Layer) report(ctx context.Context, n Node) {
	progress.Of(ctx)("writing", int(n), int(l.len()))
}

// steps appends the steps to the parents of g and, if indirect is set, to its other ancestors.
func (l *Layer) steps(to []step, g GroupID, indirect bool) []step {
	start := len(to)
	for _, parent := range l.Groups[g].Parents {
		to = append(to, step{to: parent})
	}
	if !indirect {
		return to
	}
	seen := map[GroupID]bool{}
	for i := start; i < len(to); i++ {
		for _, ancestor := range l.Above.Groups[to[i].to].Parents {
			if !seen[ancestor] {
				seen[ancestor] = true
				to = append(to, step{to: ancestor, indirect: true})
			}
		}
	}
	slices.SortFunc(to[start:], func(a, b step) int { return cmp.Compare(a.to, b.to) })
	return to
}

// parents appends the links from n to every member of each group above it.
func (d *Document) parents(to []link, l *Layer, n Node) []link {
	return d.linksUp(to, l, n, d.Indirect)
}

func (d *Document) linksUp(to []link, l *Layer, n Node, indirect bool) []link {
	start := len(to)
	var few [8]step
	for _, up := range l.steps(few[:0], l.GroupOf[n], indirect) {
		members := l.Above.Groups[up.to].Members
		if l.Above.isTop(up.to) && !d.ThingEdges {
			members = members[1:]
		}
		for _, member := range members {
			if inferred := !l.toldEdges[[2]Node{n, member}]; inferred || !d.OnlyInferred {
				to = append(to, link{member, inferred, up.indirect})
			}
		}
	}
	slices.SortFunc(to[start:], func(a, b link) int { return cmp.Compare(a.to, b.to) })
	return to
}

// groupParents returns the links from the leader of g to the leader of each group above it.
// Such a link counts as asserted if one between any two members is.
func (d *Document) groupParents(l *Layer, g GroupID, toThing bool) []link {
	var links []link
	var few [8]step
	for _, up := range l.steps(few[:0], g, d.Indirect) {
		if l.Above.isTop(up.to) && len(l.Above.Groups[Top].Members) == 1 && !toThing {
			continue
		}
		if inferred := !l.toldGroupEdges[[2]GroupID{g, up.to}]; inferred || !d.OnlyInferred {
			links = append(links, link{l.Above.leader(up.to), inferred, up.indirect})
		}
	}
	return links
}

// equivalents appends the links from n to each other member of its group. An unsatisfiable class
// is linked to owl:Nothing alone.
func (d *Document) equivalents(to []link, l *Layer, n Node) []link {
	members := l.Groups[l.GroupOf[n]].Members
	if l.isBottom(l.GroupOf[n]) {
		members = members[:1]
	}
	return d.linksAcross(to, l, n, members)
}

// spokes appends the links from a leader to the other members of its group, or from a member to its leader.
// They say as much as all the pairs do, in linear space.
func (d *Document) spokes(to []link, l *Layer, n Node) []link {
	members := l.Groups[l.GroupOf[n]].Members
	if n != members[0] {
		members = members[:1]
	}
	return d.linksAcross(to, l, n, members)
}

func (d *Document) linksAcross(to []link, l *Layer, n Node, members []Node) []link {
	for _, member := range members {
		if member == n {
			continue
		}
		if inferred := !l.ToldSame(n, member); inferred || !d.OnlyInferred {
			to = append(to, link{to: member, inferred: inferred})
		}
	}
	return to
}

// name returns what a person calls an entity: its label, or else a short form of its IRI.
func (d *Document) name(l *Layer, n Node) string {
	if n < l.firstOwn() {
		return [...]string{Thing: "owl:Thing", Nothing: "owl:Nothing"}[n]
	}
	return cmp.Or(d.label(l.IRIs[n]), iri.LocalName(l.IRIs[n]), l.IRIs[n])
}

// markedName is as name, and says so if the entity is deprecated.
func (d *Document) markedName(l *Layer, n Node) string {
	if remark.Of(d.Ontology).Deprecated[l.IRIs[n]] {
		return d.name(l, n) + " (deprecated)"
	}
	return d.name(l, n)
}

func (d *Document) label(iri string) string {
	return owl.Preferred(d.Ontology.Labels[iri], d.Language).Text
}
