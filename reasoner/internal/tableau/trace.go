package tableau

import (
	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// A Node names a node of the graph to an observer.
type Node uint32

// An EventKind tells what an [Event] reports.
type EventKind uint8

// The kinds of event, with the fields that each uses.
const (
	Derived EventKind = iota // Node is in Concept
	Guessed                  // the same, as a guess at Level
	Linked                   // an edge along Role leads from Node to Other
	Merged                   // Node is the same as Other, which lives on
	Parted                   // Node and Other are different
	Blocked                  // Other blocks Node
	Clashed                  // at Node, over Concept if that is not Top; the guess at Level is reversed, if that is not 0
)

// An Event is one step of the tableau.
type Event struct {
	Kind        EventKind
	Node, Other Node
	Concept     concept.ID
	Role        owl.Role
	Level       int
}

func (t *Tableau) traceFact(id factID) {
	f := t.facts[id]
	e := Event{Node: Node(f.node), Other: Node(f.other), Concept: f.concept, Role: f.role, Level: int(f.level)}
	switch {
	case f.kind == inLabel && t.facts[f.because[0]].kind == guessed:
		e.Kind = Guessed
	case f.kind == linked:
		e.Kind = Linked
	case f.kind == apart:
		e.Kind = Parted
	case f.kind != inLabel:
		return
	}
	t.Trace(e)
}

// traceClash also reports the facts that were still in the queue, as the clash may rest on them.
func (t *Tableau) traceClash(target level) {
	for id := t.applied; int(id) < len(t.facts); id++ {
		t.traceFact(id)
	}
	e := Event{Kind: Clashed, Level: int(target)}
	for _, id := range t.conflict {
		if f := t.facts[id]; f.node != 0 {
			e.Node, e.Concept = Node(f.node), f.concept
		}
	}
	t.Trace(e)
}
