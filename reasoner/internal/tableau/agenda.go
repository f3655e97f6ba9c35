package tableau

import "owltax/internal/grow"

// An agenda holds the nodes that have to be looked at again, on stacks.
// Cells are never overwritten, so saving the tops saves the stacks.
type agenda struct {
	cells []cell // the first is unused
	stacks
}

type stacks struct {
	busy     cellID // expanded nodes that may have work to do
	unopened cellID // unexpanded nodes, which need a witness or else to be expanded
	parked   cellID // nodes that have to be one of some individuals: see domain.go
	late     cellID // roots whose arithmetic comes last: see tally.go
}

// A cellID is the top of a stack, or 0 if that is empty.
type cellID uint32

type cell struct {
	node nodeID
	next cellID
}

func (a *agenda) push(top *cellID, x nodeID) {
	if a.peek(*top) != x {
		a.cells = grow.Append(a.cells, cell{x, *top})
		*top = cellID(len(a.cells) - 1)
	}
}

func (a *agenda) peek(top cellID) nodeID { return a.cells[top].node }

func (a *agenda) pop(top *cellID) { *top = a.cells[*top].next }

// schedule makes sure that x is looked at again.
func (t *Tableau) schedule(x nodeID) {
	if t.nodes[x].status == unexpanded {
		t.agenda.push(&t.agenda.unopened, x)
	} else {
		t.agenda.push(&t.agenda.busy, x)
	}
}
