package tableau

import (
	"context"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/partition"
	"owltax/reasoner/internal/saturate"
)

// Shared is what all tableaux of one ontology have in common.
type Shared struct {
	compiled *absorb.Rules
	contexts *saturate.Graph // nil without saturation
	settings tuning.Settings
	edges    edgeTable
	models   modelCache
	suspects suspects

	Doubts *Doubts // may be replaced by those of another ontology, before the first test
	Meets  []Meet  // may be set before the first test: see meet.go
}

// NewShared prepares for tableaux over the given rules. The contexts may be nil.
func NewShared(rules *absorb.Rules, contexts *saturate.Graph, settings tuning.Settings) *Shared {
	s := &Shared{compiled: rules, contexts: contexts, settings: settings, edges: edgeTable{known: map[string]*nominalEdge{}}}
	s.models, s.Doubts = make(modelCache, s.keys()), new(Doubts)
	return s
}

// Stats counts the work of a tableau.
type Stats struct{ Tests, Nodes, Guesses, Backjumps, CacheHits, Lemmas, Restarts uint64 }

// Add adds more to s.
func (s *Stats) Add(more Stats) {
	s.Tests += more.Tests
	s.Nodes += more.Nodes
	s.Guesses += more.Guesses
	s.Backjumps += more.Backjumps
	s.CacheHits += more.CacheHits
	s.Lemmas += more.Lemmas
	s.Restarts += more.Restarts
}

// A Tableau runs one test after another, on one goroutine. After an error it is of no further use.
type Tableau struct {
	*Shared
	Stats Stats
	Trace func(Event)  // if set, is told of every step
	Toll  func() error // if set, is called at the start of a search and every so many steps, and can end it

	// Unshared is the number of nodes, from the first, that only a node above them may block.
	// A model that is shown then keeps alike siblings apart, and the example apart from the individuals.
	Unshared int

	ctx context.Context
	err error

	graph
	applied factID // the facts before this one have had their rules applied
	agenda  agenda
	guesses []guess
	testState
	ruleState

	blockers   blockers
	swept      sweepMark
	edgeChecks edgeChecks
	analysis   analysis
	draft      draft
	order      order
	blame      blame
	patterns   map[factID][]concept.ID // of each barred fact

	// What one test leaves to the next.
	clashes       uint64
	grewLarge     bool                     // some tree has
	failures      []uint32                 // by concept: how often it was a wrong guess
	risks         []int32                  // by concept: see reuse.go
	mergeFailures map[[2]concept.ID]uint32 // by [Tableau.pairOf]
	nogoods       map[concept.ID]nogoods
	dataMemo      dataMemo
	partitions    partition.Memo
	learning
}

// New returns a tableau. If it holds the individuals, its tests are about models of the whole ontology.
func (s *Shared) New(withIndividuals bool) *Tableau {
	concepts := len(s.compiled.Of)
	return &Tableau{
		Shared: s, graph: newGraph(s.compiled), applied: given + 1, agenda: agenda{cells: make([]cell, 1)},
		testState: testState{withIndividuals: withIndividuals}, ruleState: newRuleState(s.compiled, withIndividuals),
		blockers: blockers{latest: make([]nodeID, s.keys()), alike: map[fingerprint]nodeID{}, uses: make([]use, 1)},
		swept:    sweepMark{facts: given, nodes: 1}, blame: blame{}, patterns: map[factID][]concept.ID{},
		failures: make([]uint32, concepts), risks: make([]int32, concepts), mergeFailures: map[[2]concept.ID]uint32{},
		nogoods: map[concept.ID]nogoods{}, dataMemo: dataMemo{}, learning: newLearning(),
	}
}

// Usable reports whether t has met no error.
func (t *Tableau) Usable() bool { return t.err == nil }

// stepsPerLook is how many steps are taken between two looks at the context.
const stepsPerLook = 1024

func (t *Tableau) isStopped() bool {
	if t.err = context.Cause(t.ctx); t.err == nil && t.Toll != nil {
		t.err = t.Toll()
	}
	return t.err != nil
}

// run applies rules until the graph is complete, or a clash rests on no guess above floor.
// It returns whether the graph is complete, and if not, the level of that clash.
func (t *Tableau) run(floor level) (complete bool, culprit level) {
	steps := 0
	for ; t.err == nil; steps++ {
		if steps%stepsPerLook == 0 && t.isStopped() {
			break
		}
		if t.clashed {
			if culprit, recovered := t.backjump(floor); !recovered {
				return false, culprit
			}
		} else if !t.step() {
			if t.settings.Checks != tuning.NoChecks && !t.local && t.err == nil {
				t.checkComplete()
			}
			if t.program != nil && !t.local && t.err == nil {
				t.reportDoubts()
			}
			if t.err == nil {
				return true, 0
			}
		}
		if t.settings.Checks == tuning.EveryStep && t.err == nil {
			t.checkInvariants()
		}
	}
	t.reportStruggle(steps)
	return false, 0
}

// step applies the most urgent rule, and reports whether there was one.
func (t *Tableau) step() bool {
	switch a := &t.agenda; {
	case int(t.applied) < len(t.facts):
		// What follows for certain comes first.
		t.applied++
		t.apply(t.applied - 1)
	case t.program != nil && t.matchRules():
	case len(t.wishes) > 0:
		t.tryWish()
	case a.unopened != 0:
		// A new node is opened once its parent has sent it everything, and before any of its siblings branches.
		x := a.peek(a.unopened)
		if n := t.nodes[x]; n.status != unexpanded || !t.work(n.parent) && t.open(x) {
			a.pop(&a.unopened)
		}
	case t.nodeCount >= t.order.nextTurn && t.subject != 0:
		t.turnToOldest()
	case a.busy != 0:
		// The node that changed last goes first, so the search is depth first.
		if !t.work(a.peek(a.busy)) {
			a.pop(&a.busy)
		}
	case a.parked != 0:
		// The rest waits for the whole picture.
		t.chooseValue()
	case t.settleMatch(), !t.local && t.liftStaleWitnesses():
	case a.late != 0:
		if x := a.peek(a.late); t.alive(x) && t.nodes[x].unbalanced {
			t.balance(x)
		} else {
			a.pop(&a.late)
		}
	default:
		return !t.local && t.applyKeys()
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
	case t.isParked(x):
		return false
	case int(n.nextChoice) < len(n.choices):
		t.choose(x)
	case n.wantsSuccessors() && t.workAbove(x):
	case int(n.nextAtLeast) < len(n.atLeasts) && !t.blocked(x):
		t.generate(x)
	case int(n.nextAtMost) < len(n.atMosts):
		t.enforceAtMosts(x)
	case n.unbalanced && t.balancesLast(x):
		t.agenda.push(&t.agenda.late, x)
		return false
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
	for n, horizon := t.nodes[x], t.horizon(t.nodes[x]); !n.root && n.depth > horizon; {
		x, n = n.parent, t.nodes[n.parent]
		if n.wantsSuccessors() || int(n.nextChoice) < len(n.choices) || int(n.nextAtMost) < len(n.atMosts) {
			return t.work(x)
		}
	}
	return false
}
