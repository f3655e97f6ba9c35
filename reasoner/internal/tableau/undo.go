package tableau

import (
	"owltax/internal/grow"
	"owltax/reasoner/internal/absorb"
)

// A mark is a state of the graph to which the tableau can return.
type mark struct {
	facts, applied           factID
	nodes                    nodeID
	cells                    cellID
	stacks                   stacks
	edits, expanded, guesses int
	uses                     useID
	swept                    sweepMark
	rules                    ruleMark
}

// An edit remembers a node's progress from before a change.
type edit struct {
	node nodeID
	was  progress
}

// edit returns the progress of x, for a change that can be undone.
func (g *graph) edit(x nodeID) *progress {
	g.edits = grow.Append(g.edits, edit{x, g.nodes[x].progress})
	return &g.nodes[x].progress
}

func (t *Tableau) mark() mark {
	return mark{
		facts: factID(len(t.facts)), applied: t.applied, nodes: t.nodeCount,
		cells: cellID(len(t.agenda.cells)), stacks: t.agenda.stacks,
		edits: len(t.edits), expanded: len(t.blockers.expanded), guesses: len(t.guesses), rules: t.markRules(),
		uses: useID(len(t.blockers.uses)), swept: t.swept,
	}
}

// restore undoes all that happened since m.
func (t *Tableau) restore(m mark) {
	for id := factID(len(t.facts)) - 1; id >= m.facts; id-- {
		f := &t.facts[id]
		if t.retract(f); f.literal != 0 && t.literals.of[f.literal].fact == id {
			t.literals.of[f.literal].fact = 0
		}
	}
	for i := len(t.edits) - 1; i >= m.edits; i-- {
		t.nodes[t.edits[i].node].progress = t.edits[i].was
	}
	t.blockers.truncate(m.expanded, m.uses, t.nodes)
	t.facts, t.applied, t.nodeCount = t.facts[:m.facts], m.applied, m.nodes
	t.agenda.cells, t.agenda.stacks = t.agenda.cells[:m.cells], m.stacks
	t.edits, t.guesses = t.edits[:m.edits], t.guesses[:m.guesses]
	t.restoreRules(m.rules)
	t.clashed, t.swept = false, m.swept
	t.edgeChecks.forget()
	t.order.next = len(t.order.active)
	for n := len(t.suppositions); n > 0 && t.suppositions[n-1].id >= m.facts; n-- {
		t.suppositions = t.suppositions[:n-1]
	}
}

// retract takes the latest fact out of the lists that it is in.
func (g *graph) retract(f *fact) {
	switch n := g.nodes[f.node]; {
	case f.kind == inLabel:
		if *n.index.find(f.concept) = (slot{}); len(n.bits) > 0 && f.flags&seeded == 0 {
			n.bits.Remove(f.concept)
		}
		pop(&n.label)
		rule := &g.rules.Of[f.concept]
		if list := n.listFor(rule.Kind); list != nil {
			pop(list)
		}
		if int(n.allsListed) > len(n.alls) {
			n.sends, n.allsListed = n.sends[:len(n.sends)-len(g.rules.Moves(f.concept))], n.allsListed-1
		}
		if rule.Traits&absorb.Counted != 0 {
			pop(&n.counted)
		}
	case f.kind == linked:
		pop(&n.edges)
		pop(&g.nodes[f.other].edges)
	case f.kind == apart:
		pop(&n.unequal)
		pop(&g.nodes[f.other].unequal)
	case f.kind == loosened:
		g.unshelve(n)
	case f.kind >= failed:
		pop(&n.notes)
	}
}

func pop[T factID | edge](list *[]T) { *list = (*list)[:len(*list)-1] }
