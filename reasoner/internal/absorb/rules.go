// Package absorb compiles an ontology into rules that fire only where they matter.
//
// Read as it stands, each axiom C ⊑ D puts the disjunction ¬C ⊔ D on every node of the tableau. Absorption
// instead derives a name, the trigger of C, wherever C holds, and hangs D on that name. What remains are
// unary rules (A → B), binary rules (A ⊓ B → C), restrictions, and the few choices that are real.
package absorb

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/role"
)

// A Kind tells what a concept demands of its node, beyond what its unary and binary rules add.
type Kind uint8

// The kinds of concept. One that the rules can never derive is Plain, whatever its constructor.
const (
	Plain   Kind = iota
	Choice       // one of its Disjuncts holds
	All          // each of its Moves holds
	AtLeast      // ≥n Role.Filler, which is ∃ for n = 1
	AtMost       // ≤n Role.Filler, for n ≥ 1
	Nominal      // the node is that individual
	Self         // the node has a loop along Role
	Data         // a restriction for the datatype theory
	Group        // one of a set of disjoint concepts holds, and so no other may
)

// Traits are facts about a concept that let the engines skip work.
type Traits uint8

// The traits.
const (
	Paired    Traits = 1 << iota // it has binary rules
	Counted                      // it is the Filler of an AtMost that is not Guessed
	Guessed                      // an AtMost whose Filler can hold without being in a label
	Refutes                      // it can rule out a disjunct of some Choice
	Downward                     // an All that can follow an edge in the direction in which an AtLeast made it
	Upward                       // an All that can follow such an edge backwards
	Required                     // it is the Filler of an AtLeast
	Candidate                    // it announces classes that may hold without being in a label
)

// A Rule is what the engines need to know of one concept.
type Rule struct {
	Kind   Kind
	Traits Traits
	Role   owl.Role
	Filler concept.ID
}

// A Pair is the binary rule: this concept ⊓ Partner → Result.
type Pair struct{ Partner, Result concept.ID }

// A Move says that every neighbour along Role is in Target.
type Move struct {
	Role   owl.Role
	Target concept.ID
}

// A Link is an asserted edge between individuals.
type Link struct {
	Role     owl.Role
	From, To owl.Individual
}

// A Loss is an axiom that was weakened or left out.
type Loss = datatype.Loss

// Rules is a compiled ontology. It never changes, so all workers share it.
type Rules struct {
	Concepts   *concept.Store
	Roles      *role.Box
	Theory     *datatype.Theory
	Of         []Rule // by concept
	Vocabulary *owl.Vocabulary
	Losses     []Loss
	Doubts     []Loss // axioms that are used whole, but with which a clash may be missed; sought only if nothing is lost

	Classes     int
	Individuals int
	Links       []Link
	Keys        []Key
	Program     *clause.Program // the DL-safe rules, or nil
	Named       concept.ID      // holds of the named individuals, if there are keys or DL-safe rules
	// UsesNominals is false if the individuals can affect no class, short of making the ontology inconsistent.
	UsesNominals bool
	// LacksFlags is set if a model may lack edges that no class depends on. See flag.go.
	LacksFlags bool
	Denials
	shadows

	implied        table[concept.ID]
	pairs          table[Pair]
	moves          table[Move]
	disjuncts      table[concept.ID]
	choices        table[concept.ID]
	disjunctSets   map[concept.ID]*concept.Set
	longChoice     int
	sources        []source
	forIndividuals concept.Set
	excessive      concept.Set
	groups         table[concept.ID]
	candidates     table[owl.Class]
	ranges         [][]concept.ID
	loops          [][]concept.ID
	families       []owl.Role

	// Only without tuning.Terseness:
	meanings   map[concept.ID]concept.ID
	dataRanges map[datatype.Range]*owl.DataRange
}

// Implied returns what follows from c alone. What follows from Top holds everywhere.
func (r *Rules) Implied(c concept.ID) []concept.ID { return r.implied.at(c) }

// Pairs returns the binary rules that c takes part in, sorted by partner.
func (r *Rules) Pairs(c concept.ID) []Pair { return r.pairs.at(c) }

// PairsWith returns the rules in pairs that have the given partner.
func PairsWith(pairs []Pair, partner concept.ID) []Pair {
	from, _ := slices.BinarySearchFunc(pairs, partner, func(p Pair, c concept.ID) int { return int(p.Partner) - int(c) })
	to := from
	for to < len(pairs) && pairs[to].Partner == partner {
		to++
	}
	return pairs[from:to]
}

// Moves returns what an All sends along edges. There are several where it stands for a state of a role's automaton.
func (r *Rules) Moves(c concept.ID) []Move { return r.moves.at(c) }

// Disjuncts returns the alternatives of a Choice, the most harmless first.
func (r *Rules) Disjuncts(c concept.ID) []concept.ID { return r.disjuncts.at(c) }

// ChoicesWith returns, in order, the Choices of which c is a disjunct.
func (r *Rules) ChoicesWith(c concept.ID) []concept.ID { return r.choices.at(c) }

// IsEnumeration reports whether c is a Choice among individuals.
func (r *Rules) IsEnumeration(c concept.ID) bool {
	return r.Of[c].Kind == Choice && !slices.ContainsFunc(r.Disjuncts(c), func(d concept.ID) bool { return r.Of[d].Kind != Nominal })
}

// IsExcessive reports whether the AtLeast c is known to ask for more elements than there can be.
func (r *Rules) IsExcessive(c concept.ID) bool { return r.excessive.Has(c) }

// AsksForIndividuals reports whether the AtLeast c asks for several elements, each of which is known to be some individual.
func (r *Rules) AsksForIndividuals(c concept.ID) bool { return r.forIndividuals.Has(c) }

// DisjunctSet returns the alternatives of a long Choice, and nil for a short one.
// It is quicker to look for a label's concepts in it than for its concepts in the label.
func (r *Rules) DisjunctSet(c concept.ID) *concept.Set {
	if len(r.Disjuncts(c)) < r.longChoice {
		return nil
	}
	return r.disjunctSets[c]
}

// Groups returns the Groups that c is a member of. Each joins c in the label.
func (r *Rules) Groups(c concept.ID) []concept.ID { return r.groups.at(c) }

// Candidates returns the lazily unfolded classes that may hold where c does, and nowhere else.
// Any other class holds in a model that the engines build only if it is in the label.
func (r *Rules) Candidates(c concept.ID) []owl.Class { return r.candidates.at(c) }

// Range returns what holds at the end of an edge along s. For its start, ask about the inverse.
func (r *Rules) Range(s owl.Role) []concept.ID { return r.ranges[s] }

// Loop returns the self restrictions that a loop along s satisfies.
func (r *Rules) Loop(s owl.Role) []concept.ID { return r.loops[s] }

// Family returns the same role for any two roles that merging could put on one edge.
func (r *Rules) Family(s owl.Role) owl.Role { return r.families[s] }
