package absorb

import (
	"context"

	"owltax/internal/progress"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/role"
)

// An inclusion is the axiom sub ⊑ super.
type inclusion struct{ sub, super concept.ID }

// A compiler holds the work in progress of [Compile].
type compiler struct {
	*Rules
	ontology *owl.Ontology
	settings tuning.Settings
	axiom    *owl.Axiom // the one being read, for losses
	lost     map[Loss]bool
	interned map[*owl.ClassExpr]concept.ID
	// uncountable gives the name that stands in for each cardinality on a role that is not simple.
	uncountable map[concept.ID]concept.ID
	demanded    uint64 // the sum of the numbers in all the different data cardinalities

	questions Questions

	// What the axioms say.
	inclusions   []inclusion
	equivalences []inclusion
	disjoints    [][]concept.ID
	toldRanges   []Move
	keyAxioms    []keyAxiom
	ruleAxioms   []*owl.Axiom
	clauses      []*clause.Clause
	declared     [][]concept.ID    // toldRanges by role
	told         table[concept.ID] // each name's told conjuncts

	// How it is absorbed.
	definition map[concept.ID]concept.ID // of each lazily unfolded name
	alias      column[concept.ID]        // a class that can serve as the trigger of its own definition
	isExact    column[bool]              // as far as relax has been asked
	relaxed    map[concept.ID]concept.ID // of the others
	triggers   column[concept.ID]
	joins      map[[2]concept.ID]concept.ID
	popularity column[uint32]
	hasValue   map[owl.DataProperty]concept.ID
	rangeSeen  map[Move]bool
	chainsOf   map[owl.Role][]role.Chain

	// The rules so far.
	reached      []bool
	unexplored   []concept.ID
	ownRanges    [][]concept.ID
	unary        []entry[concept.ID]
	binary       []entry[Pair]
	universal    []entry[Move]
	alternatives []entry[concept.ID]
	memberships  []entry[concept.ID]
	announced    []entry[owl.Class]
}

// Compile turns o into rules. What lies outside OWL 2 DL is weakened soundly and listed in Rules.Losses.
func Compile(ctx context.Context, o *owl.Ontology, settings tuning.Settings) (*Rules, error) {
	return CompileAsking(ctx, o, settings, Questions{})
}

// CompileAsking is like [Compile], and also fills in Rules.Denials.
func CompileAsking(ctx context.Context, o *owl.Ontology, settings tuning.Settings, questions Questions) (*Rules, error) {
	// One more individual and one more property stand ready for the top property.
	c := &compiler{
		Rules: &Rules{
			Concepts: concept.NewStore(o.Classes.Len(), o.Individuals.Len()+1),
			Roles:    role.NewBox(o.ObjectProperties.Len()+1, settings.Thresholds[tuning.SimulationLimit]),
			Theory:   datatype.NewTheory(o, settings.Thresholds),
			Classes:  o.Classes.Len(), Individuals: o.Individuals.Len(),
			Vocabulary: o.Vocabulary, longChoice: settings.Thresholds[tuning.LongChoice],
		},
		ontology: o, settings: settings, questions: questions,
		lost: map[Loss]bool{}, uncountable: map[concept.ID]concept.ID{}, interned: map[*owl.ClassExpr]concept.ID{},
		definition: map[concept.ID]concept.ID{}, relaxed: map[concept.ID]concept.ID{},
		joins:    map[[2]concept.ID]concept.ID{},
		hasValue: map[owl.DataProperty]concept.ID{}, rangeSeen: map[Move]bool{}, chainsOf: map[owl.Role][]role.Chain{},
	}
	if settings.Disabled.Has(tuning.Terseness) {
		c.meanings, c.dataRanges = map[concept.ID]concept.ID{}, map[datatype.Range]*owl.DataRange{}
	}
	c.Losses = append(c.Losses, c.Theory.Losses()...)
	c.inclusions = make([]inclusion, 0, len(o.Axioms)+len(o.Axioms)/4)
	c.unary = make([]entry[concept.ID], 0, len(o.Axioms)+len(o.Axioms)/2)
	c.ownRanges = make([][]concept.ID, c.Roles.Len())
	stages := []func(context.Context){
		c.readRoleAxioms, c.readAxioms, c.readRules, c.removeFlags, c.chooseDefinitions, c.absorbAxioms,
		c.compileProgram, c.compileKeys, c.compileQuestions, c.explore, c.compileKeyValues, c.tabulate, c.findExcessive,
	}
	for done, stage := range stages {
		progress.Of(ctx)("compiling", done, len(stages))
		c.credit(nil)
		if stage(ctx); ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	if c.Losses == nil && !o.Incomplete {
		c.Doubts = c.Theory.Doubts(ctx, o.Axioms)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return c.Rules, nil
}

// lose reports that the current axiom cannot be used whole.
func (c *compiler) lose(reason string) {
	if loss := (Loss{Axiom: c.axiom, Reason: reason}); reason != "" && !c.lost[loss] {
		c.lost[loss] = true
		c.Losses = append(c.Losses, loss)
	}
}

// imply adds the rule premise → conclusion.
func (c *compiler) imply(premise, conclusion concept.ID) {
	for _, part := range c.Concepts.Split(concept.And, conclusion) {
		if part != concept.Top && part != premise {
			c.unary = append(c.unary, entry[concept.ID]{premise, c.reach(part)})
		}
	}
}

// implyJointly adds the rule a ⊓ b → conclusion.
func (c *compiler) implyJointly(a, b, conclusion concept.ID) {
	c.reach(conclusion)
	c.binary = append(c.binary, entry[Pair]{a, Pair{b, conclusion}}, entry[Pair]{b, Pair{a, conclusion}})
}

// fresh returns a new name of the given kind.
func (c *compiler) fresh(kind Kind) concept.ID {
	name := c.Concepts.Fresh()
	c.rule(name).Kind = kind
	return name
}

// rule returns the entry of id in Rules.Of, which stays valid until the next concept is made.
func (c *compiler) rule(id concept.ID) *Rule {
	if missing := c.Concepts.Len() - len(c.Of); missing > 0 {
		c.Of = append(c.Of, make([]Rule, missing)...)
	}
	return &c.Of[id]
}
