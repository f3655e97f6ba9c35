package tuning

import (
	"cmp"
	"math/rand/v2"
)

// A Threshold is a size at which an engine changes its method, or stops looking for a shortcut.
// Small ontologies never reach most of them, so the property tests move them all.
type Threshold uint8

// The thresholds, by the package that reads them.
const (
	// Packages absorb and role.
	SmallestGroup     Threshold = iota // from this size a disjoint set gets one Group, in place of a rule for each pair
	LongChoice                         // from this many disjuncts a Choice is also kept as a set
	ShallowExpression                  // a class expression of up to this many parts is read again wherever it is shared
	ToldSearch                         // how many told subsumers are searched for one that makes an axiom needless
	SimulationLimit                    // the size of the largest automaton that is reduced

	// Package saturate. Larger cores can multiply without bound, so their labels have a budget of facts.
	// Past that, what would need another is left to the tableau.
	BudgetBase
	BudgetPerConcept // it starts at no more than this for each concept
	BudgetFactor     // the budget grows by this much for each fact of the first contexts
	GuessRounds      // how often the guesses of one wave are given more
	SmallJob         // below this many contexts, a second goroutine costs more than it saves
	PairsPerFact     // up to this many binary rules for each fact of a label, trying them all beats searching them for each fact
	MirroredLayer    // up to this many facts in a layer of a label are copied to a table of bits while it is worked on

	// Package tableau.
	FewNeighbours     // up to this many successors for one ≥ are made one by one, and more by arithmetic
	TalliesPerRoot    // how many tree nodes a root counts by their copies, before it makes roots of them
	Crowd             // from this many new edges, a node no longer searches its children for one that meets an ∃; and merges go in bulk
	Nearby            // how far up its path a node looks before it grows
	BlockersTried     // how many nodes off its own path are tried as a node's blocker
	LargeTree         // from this many expanded nodes, a tree reuses its nodes where it can
	ReusesPerNode     // how many earlier nodes may fail to be made a node's blocker
	MirroredConcepts  // up to this many concepts, a node of a frugal tree keeps a bit for each
	ManyAlls          // from this many ∀s, a node shuns successors
	LongDescent       // how many nodes a test makes before it turns to an older one
	ModelsPerKey      // how many models the cache keeps for the nodes that start out alike
	EdgesPerModel     // how many nominal edges a cached model may have
	NogoodsPerAtLeast // how many nogoods are kept for one ≥, at first
	FewClashes        // a tableau learns no lemma from its first so many clashes
	ManyLemmas        // at how many lemmas half are first dropped
	RestartUnit       // the fewest clashes between two restarts
	ManyAtoms         // past this many, a tableau forgets all its lemmas before the next test
	FewKeyValues      // below this many pairs of a holder and a scarce value, a key's values are guessed one at a time
	MemoSize          // how many verdicts of the datatype theory a tableau remembers, and how many of arithmetic
	Surroundings      // how many nodes around its subject a local proof works on, besides those that it wakes; and a loose test loosens
	ComputedValues    // how many values rules may compute for one individual and property; past it, a result is marked

	// Packages datatype and integer.
	FewDataRestrictions // up to this many, comparing all pairs is quicker than sorting them into groups, and verdicts are kept
	DataCacheSize       // the number of entries at which a cache of the theory starts afresh
	MemoHeight          // the nesting from which a range's results are kept, lest shared operands be visited exponentially often
	Residues            // the denominator up to which rounding is tried
	ThinReach           // how far an unknown must be able to move for its direction not to count as thin

	// Package examine.
	ManyGuesses     // from this many guesses about as many individuals, a local proof or another model is tried before a whole test
	EscapesTried    // up to this many candidates are refuted by saturation before a class is examined in full
	ManyIndividuals // from this many, one worker does the tests that need their graph, as each would build its own
	FirstModels     // so many are built one at a time, as each worker would else build the same parts for the empty cache
	FewUniversals   // up to this many classes that can hold without a sign, probing each costs less than an index; at 0 that is built at once

	// Package justify.
	FirstAxioms // how many of the nearest axioms an explanation is first looked for in
	FewSuspects // below this many axioms that may be needless, no smaller module is tried in their place

	// Package beyond.
	FirstBound // the longest paths that are tried before any induction
	LastBound  // the longest paths that are tried, where the search for a closure need not end; past it, a question is refused
	LastEffort // and after about so many thousand steps of the tableau

	thresholdCount
)

// never is beyond the reach of any ontology, and small enough to multiply.
const never = 1 << 30

var values = [thresholdCount]struct{ least, usual int }{
	SmallestGroup: {2, 4}, LongChoice: {2, 32}, ShallowExpression: {0, 32}, ToldSearch: {0, 200}, SimulationLimit: {0, 2000},

	BudgetBase: {0, 30_000_000}, BudgetPerConcept: {0, 64}, BudgetFactor: {0, 4}, GuessRounds: {0, 32}, SmallJob: {1, 200},
	PairsPerFact: {0, 4}, MirroredLayer: {0, 512},

	FewNeighbours: {1, 3}, TalliesPerRoot: {0, 32}, Crowd: {0, 64}, Nearby: {1, 256},
	BlockersTried: {0, 64}, LargeTree: {0, 64}, ModelsPerKey: {1, 256}, EdgesPerModel: {0, 64}, NogoodsPerAtLeast: {1, 128},
	ReusesPerNode: {0, 3}, MirroredConcepts: {0, 1 << 15}, ManyAlls: {0, 64}, LongDescent: {1, 256},
	ManyAtoms: {0, 1 << 19}, FewClashes: {0, 32}, ManyLemmas: {1, 4000}, RestartUnit: {1, 100},
	FewKeyValues: {0, 32}, MemoSize: {1, 1 << 16}, Surroundings: {1, 24}, ComputedValues: {100, 1000},

	FewDataRestrictions: {0, 24}, DataCacheSize: {1, 1 << 16}, MemoHeight: {0, 6}, Residues: {0, 1 << 12}, ThinReach: {1, 8},

	ManyGuesses: {0, 201}, ManyIndividuals: {0, 2000}, EscapesTried: {0, 64}, FewUniversals: {0, 2}, FirstModels: {0, 16},

	FirstAxioms: {1, 16}, FewSuspects: {0, 64},

	FirstBound: {0, 4}, LastBound: {1, 256}, LastEffort: {0, 1 << 12},
}

// These cost time or memory in proportion to their value, whatever the input, and so have a ceiling of their own.
var ceilings = map[Threshold]int{ShallowExpression: 1 << 10, TalliesPerRoot: 64, ReusesPerNode: 8, Residues: 1 << 16, ThinReach: 32, FirstBound: 8, LastBound: 256, LastEffort: 1 << 12}

// Thresholds gives each threshold its value.
type Thresholds [thresholdCount]int

func choose(pick func(least, usual int) int) (t Thresholds) {
	for i, v := range values {
		t[i] = min(pick(v.least, v.usual), cmp.Or(ceilings[Threshold(i)], never))
	}
	return t
}

// Usual returns the thresholds that users get.
func Usual() Thresholds { return choose(func(_, usual int) int { return usual }) }

// Smallest returns the least value that each threshold can have.
func Smallest() Thresholds { return choose(func(least, _ int) int { return least }) }

// Largest returns thresholds that are never reached, or else their ceilings.
func Largest() Thresholds { return choose(func(int, int) int { return never }) }

// Random mixes the other three, and values that a small ontology can lie on either side of.
func Random(seed uint64) Thresholds {
	r := rand.New(rand.NewPCG(seed, 0))
	return choose(func(least, usual int) int {
		return [...]int{least, least, least + r.IntN(4), least + r.IntN(200), usual, never}[r.IntN(6)]
	})
}
