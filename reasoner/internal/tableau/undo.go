package tableau

import "owltax/reasoner/internal/absorb"

// A mark is a state of the graph to which the tableau can return.
type mark struct {
	facts, applied           factID
	nodes                    nodeID
	cells, agenda, waiting   cellID
	edits, expanded, guesses int
}

// An edit remembers a node's progress from before a change.
type edit struct {
	node nodeID
	was  progress
}

// edit returns the progress of x, for a change that can be undone.
func (t *Tableau) edit(x nodeID) *progress {
	t.edits = append(t.edits, edit{x, t.nodes[x].progress})
	return &t.nodes[x].progress
}

func (t *Tableau) mark() mark {
	return mark{
		facts: factID(len(t.facts)), applied: t.applied, nodes: t.nodeCount,
		cells: cellID(len(t.cells)), agenda: t.agenda, waiting: t.waiting,
		edits: len(t.edits), expanded: len(t.expanded), guesses: len(t.guesses),
	}
}

// restore undoes all that happened since m.
func (t *Tableau) restore(m mark) {
	for id := factID(len(t.facts)) - 1; id >= m.facts; id-- {
		t.retract(&t.facts[id])
	}
	for i := len(t.edits) - 1; i >= m.edits; i-- {
		t.nodes[t.edits[i].node].progress = t.edits[i].was
	}
	for i := len(t.expanded) - 1; i >= m.expanded; i-- {
		n := t.nodes[t.expanded[i]]
		t.latest[n.key] = n.earlier
	}
	t.facts, t.applied, t.nodeCount = t.facts[:m.facts], m.applied, m.nodes
	t.cells, t.agenda, t.waiting = t.cells[:m.cells], m.agenda, m.waiting
	t.edits, t.expanded, t.guesses = t.edits[:m.edits], t.expanded[:m.expanded], t.guesses[:m.guesses]
	t.clashed = false
	t.blockChanges++
	t.restores++
}

// retract takes the latest fact out of the lists that it is in.
func (t *Tableau) retract(f *fact) {
	switch n := t.nodes[f.node]; {
	case f.kind == inLabel:
		*n.index.find(f.concept) = slot{}
		pop(&n.label)
		rule := &t.rules.Of[f.concept]
		if list := n.listFor(rule.Kind); list != nil {
			pop(list)
		}
		if rule.Traits&absorb.Counted != 0 {
			pop(&n.counted)
		}
	case f.kind == linked:
		pop(&n.edges)
		pop(&t.nodes[f.other].edges)
	case f.kind == apart:
		pop(&n.unequal)
		pop(&t.nodes[f.other].unequal)
	case f.kind >= failed:
		pop(&n.notes)
	}
}

func pop[T factID | edge](list *[]T) { *list = (*list)[:len(*list)-1] }
