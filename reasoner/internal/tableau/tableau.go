// Package tableau decides satisfiability in SROIQ(D) by trying to build a model.
//
// The completion graph is a list of facts, each with the facts that it follows from. That list is at once
// the queue of work, the undo trail and the proof from which a clash is traced back. Every choice is between
// two cases: a guess, and, once that has failed, its opposite.
//
// The calculus is that of Horrocks, Kutz and Sattler, "The Even More Irresistible SROIQ", on the absorbed
// rules of package absorb. A new node starts from its saturated context, and is expanded only if no
// finished model, and no earlier node, can stand in for it.
package tableau

import (
	"context"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// Shared is what all tableaux of one ontology have in common.
type Shared struct {
	rules    *absorb.Rules
	contexts *saturate.Graph // nil without saturation
	disabled tuning.Switches
	ties     tieTable
	models   modelCache
}

// NewShared prepares for tableaux over the given rules. The contexts may be nil.
func NewShared(rules *absorb.Rules, contexts *saturate.Graph, disabled tuning.Switches) *Shared {
	s := &Shared{rules: rules, contexts: contexts, disabled: disabled, ties: tieTable{known: map[string]*tie{}}}
	s.models = make(modelCache, s.keys())
	return s
}

// Stats counts the work of a tableau.
type Stats struct{ Tests, Nodes, Guesses, Backjumps, CacheHits uint64 }

// Add adds more to s.
func (s *Stats) Add(more Stats) {
	s.Tests += more.Tests
	s.Nodes += more.Nodes
	s.Guesses += more.Guesses
	s.Backjumps += more.Backjumps
	s.CacheHits += more.CacheHits
}

// A Tableau runs one test after another, on one goroutine. After an error it is of no further use.
type Tableau struct {
	*Shared
	Stats Stats
	Trace func(Event) // if set, is told of every step

	// Unshared is the number of nodes, from the first, that only a node above them may block.
	// A model that is shown then keeps alike siblings apart, and the example apart from the individuals.
	Unshared int

	ctx context.Context
	err error

	facts     []fact
	applied   factID  // the facts before this one have had their rules applied
	nodes     []*node // those from nodeCount on are spare
	nodeCount nodeID
	edits     []edit
	guesses   []guess
	conflict  []factID // facts that cannot hold together
	clashed   bool

	cells   []cell
	agenda  cellID // expanded nodes that may have work to do
	waiting cellID // nodes that are yet to be opened

	expanded     []nodeID // the tree nodes, in the order of their expansion
	blockChanges uint64   // counts the events that can hide or reveal a subtree
	latest       []nodeID // by key, the last of them

	tieChecks []tieCheck // by the number of the tie
	restores  uint64

	failures []uint32 // by concept: how often it was a wrong guess
	nogoods  map[concept.ID][]nogood
	patterns map[factID][]concept.ID // of each barred fact
	dataMemo map[string][]int

	layers
	scratch
}

// scratch holds buffers that no rule keeps across steps.
type scratch struct {
	neighbourBuffer []neighbour
	visit           uint64 // stamps the nodes that a walk has seen
	marked          []bool // by fact
	frontier        []factID
	blockerOutline  outline
}

// New returns a tableau. If it holds the individuals, its tests are about models of the whole ontology.
func (s *Shared) New(withIndividuals bool) *Tableau {
	return &Tableau{
		Shared: s, layers: layers{withIndividuals: withIndividuals},
		facts: make([]fact, 1, 256), applied: 1, nodes: []*node{{index: make(labelIndex, 1)}}, nodeCount: 1, cells: make([]cell, 1),
		latest: make([]nodeID, s.keys()), failures: make([]uint32, len(s.rules.Of)),
		nogoods: map[concept.ID][]nogood{}, patterns: map[factID][]concept.ID{}, dataMemo: map[string][]int{},
	}
}

// Usable reports whether t has met no error.
func (t *Tableau) Usable() bool { return t.err == nil }

// run applies rules until the graph is complete, or a clash rests on no guess above floor.
// It returns whether the graph is complete, and if not, the level of that clash.
func (t *Tableau) run(floor level) (complete bool, culprit level) {
	for steps := 0; t.err == nil; steps++ {
		if steps%1024 == 0 {
			t.err = context.Cause(t.ctx)
		}
		if t.clashed {
			if culprit, recovered := t.backjump(floor); !recovered {
				return false, culprit
			}
		} else if !t.step() {
			return t.err == nil, 0
		}
	}
	return false, 0
}

// step applies the most urgent rule, and reports whether there was one.
func (t *Tableau) step() bool {
	switch {
	case int(t.applied) < len(t.facts):
		// What follows for certain comes first.
		t.applied++
		t.apply(t.applied - 1)
	case t.waiting != 0:
		// A new node is opened once its parent has made all its demands, and before any of its siblings branches.
		x := t.cells[t.waiting].node
		if n := t.nodes[x]; n.status != unexpanded || !t.work(n.parent) && t.open(x) {
			t.waiting = t.cells[t.waiting].next
		}
	case t.agenda != 0:
		// The node that changed last goes first, so the search is depth first.
		if !t.work(t.cells[t.agenda].node) {
			t.agenda = t.cells[t.agenda].next
		}
	default:
		return !t.local && (t.liftStaleBlocks() || t.applyKeys())
	}
	return true
}

// work applies one of the rules that look at a whole node, and reports whether any was due.
func (t *Tableau) work(x nodeID) bool {
	switch n := t.nodes[x]; {
	case n.status != expanded:
		return false
	case int(n.dataChecked) < len(n.data):
		t.checkData(x)
	case int(n.nextChoice) < len(n.choices):
		t.choose(x)
	case n.wantsSuccessors() && t.workAbove(x):
	case int(n.nextDemand) < len(n.demands) && !t.blocked(x):
		t.generate(x)
	case int(n.nextLimit) < len(n.limits):
		t.enforceLimits(x)
	case n.unbalanced && !t.blocked(x):
		t.balance(x)
	default:
		return false
	}
	return true
}

// workAbove works on the nearest node above x that has anything to do. A path must not grow
// while those wait, since only finished nodes are sure to block each other.
func (t *Tableau) workAbove(x nodeID) bool {
	for n, horizon := t.nodes[x], t.nodes[x].horizon(); !n.root && n.depth > horizon; {
		x, n = n.parent, t.nodes[n.parent]
		if n.wantsSuccessors() || int(n.nextChoice) < len(n.choices) || int(n.nextLimit) < len(n.limits) {
			return t.work(x)
		}
	}
	return false
}

// A cellID is the top of a stack of nodes. Cells are never overwritten, so saving the top saves the stack.
type cellID uint32

type cell struct {
	node nodeID
	next cellID
}

// schedule makes sure that x is looked at again.
func (t *Tableau) schedule(x nodeID) {
	top := &t.agenda
	if t.nodes[x].status == unexpanded {
		top = &t.waiting
	}
	if t.cells[*top].node != x {
		t.cells = append(t.cells, cell{x, *top})
		*top = cellID(len(t.cells) - 1)
	}
}
