package reasoner

import (
	"context"
	"errors"
	"slices"

	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/module"
)

// A QuestionError tells that an axiom cannot be asked as it stands. A question is never weakened,
// since the answer would then be to another one.
type QuestionError struct {
	Axiom  *owl.Axiom
	Reason string
}

func (e *QuestionError) Error() string { return "cannot answer the question: " + e.Reason }

// Entails reports whether the axioms hold in every model of the ontology, whose vocabulary they must use.
// An inconsistent ontology entails everything. True is certain, and so is false unless [Reasoner.Incomplete].
//
// An anonymous individual stands for "something", and for the same thing in all the axioms.
// The error is a [*QuestionError] if an axiom lies outside OWL 2 DL and what is decided of [owl.RoleConjunction] and its
// like, or if a datatype outside the OWL 2 map leaves the answer open.
func (r *Reasoner) Entails(ctx context.Context, axioms ...*owl.Axiom) (bool, error) {
	open, err := r.NotEntailed(ctx, axioms...)
	return err == nil && len(open) == 0, err
}

// NotEntailed is [Reasoner.Entails], but tells which of the axioms do not follow.
// Those that anonymous individuals link stand or fall together.
func (r *Reasoner) NotEntailed(ctx context.Context, axioms ...*owl.Axiom) ([]*owl.Axiom, error) {
	p := r.prover()
	open, err := p.notEntailed(ctx, axioms)
	if len(open) > 0 && *p.doubt != "" && !r.Incomplete() {
		if err := r.confirm(ctx, open, *p.doubt); err != nil {
			return nil, err
		}
	}
	return open, err
}

func (r *Reasoner) prover() prover {
	o := *r.Ontology()
	o.Vocabulary = o.Clone()
	return prover{&o, r.options, r, new(string)}
}

// A prover decides entailment by refutation: it supposes that an axiom fails, and looks for a model.
type prover struct {
	*owl.Ontology // its vocabulary grows
	options       Options
	compiled      *Reasoner // of the ontology alone, if there is one already
	doubt         *string   // why a model that it has found may be none, if that is so
}

// A claim is part of a question, reduced to what the engine decides. It follows if all of its fields say so.
type claim struct {
	axioms       []*owl.Axiom
	subsumptions []subsumption  // each must hold
	scenarios    [][]*owl.Axiom // each must make the ontology inconsistent
}

func (c claim) isBeyondOWL() bool { return slices.ContainsFunc(c.axioms, goesBeyondOWL) }

type subsumption struct{ sub, super *owl.ClassExpr }

func (p prover) notEntailed(ctx context.Context, axioms []*owl.Axiom) ([]*owl.Axiom, error) {
	claims, err := p.reduce(axioms)
	if err != nil {
		return nil, err
	}
	r, err := p.nameSubsumptions(ctx, claims)
	if err != nil {
		return nil, err
	}
	fails := map[*owl.Axiom]bool{}
	for _, c := range claims {
		holds, err := p.decide(ctx, r, c)
		if err != nil {
			return nil, err
		}
		for _, a := range c.axioms {
			fails[a] = !holds
		}
	}
	return slices.DeleteFunc(slices.Clone(axioms), func(a *owl.Axiom) bool { return !fails[a] }), nil
}

// nameSubsumptions rewrites each subsumption as one between named classes, and returns a reasoner that knows them.
//
//	C ⊑ D  follows if and only if  Q ⊑ ⊥  follows once  Q ⊑ C ⊓ ¬D  is added, for a fresh Q.
//
// Such an axiom says nothing while Q is empty, so one reasoner serves for them all.
func (p prover) nameSubsumptions(ctx context.Context, claims []claim) (*Reasoner, error) {
	var added []*owl.Axiom
	origin := map[*owl.Axiom]*owl.Axiom{}
	needed := false
	for _, c := range claims {
		if c.isBeyondOWL() {
			continue
		}
		for i, s := range c.subsumptions {
			needed = true
			if s.sub.Op != owl.NamedClass || s.super.Op != owl.NamedClass {
				q := p.freshClass()
				definition := expr.SubClassOf(q, expr.And(s.sub, expr.Not(s.super)))
				added, origin[definition] = append(added, definition), c.axioms[0]
				c.subsumptions[i] = subsumption{q, owl.Nothing.Expr()}
			}
		}
	}
	if !needed || added == nil && p.compiled != nil {
		return p.compiled, nil
	}
	return p.suppose(ctx, added, func(a *owl.Axiom) *owl.Axiom { return origin[a] })
}

func (p prover) decide(ctx context.Context, r *Reasoner, c claim) (bool, error) {
	follows := func(s subsumption) (bool, error) { return r.Subsumes(ctx, s.super.Class, s.sub.Class) }
	if c.isBeyondOWL() {
		index := module.NewIndex(p.Ontology, module.Bottom)
		follows = func(s subsumption) (bool, error) { return p.followsBeyond(ctx, index, s, c.axioms[0]) }
	}
	for _, s := range c.subsumptions {
		if holds, err := follows(s); !holds && !errors.Is(err, ErrInconsistent) {
			return false, err
		}
	}
	for _, scenario := range c.scenarios {
		if possible, err := p.possible(ctx, scenario, c.axioms[0]); possible || err != nil {
			return false, err
		}
	}
	if a := c.axioms[0]; a.Kind == owl.HasKey {
		return p.entailsKey(ctx, a)
	}
	return true, nil
}

// possible reports whether the ontology is consistent with a scenario that was made from the question.
func (p prover) possible(ctx context.Context, scenario []*owl.Axiom, question *owl.Axiom) (bool, error) {
	if slices.ContainsFunc(scenario, goesBeyondOWL) {
		return p.possibleBeyond(ctx, module.NewIndex(p.Ontology, module.Bottom), owl.Thing.Expr(), scenario, question)
	}
	r, err := p.suppose(ctx, scenario, func(*owl.Axiom) *owl.Axiom { return question })
	if err != nil {
		return false, err
	}
	return r.Consistent(ctx)
}

// suppose compiles the ontology with more axioms, none of which may be weakened.
func (p prover) suppose(ctx context.Context, added []*owl.Axiom, origin func(*owl.Axiom) *owl.Axiom) (*Reasoner, error) {
	o := *p.Ontology
	o.Axioms = slices.Concat(o.Axioms, added)
	r, err := compile(ctx, &o, p.options)
	if err != nil {
		return nil, err
	}
	for _, loss := range r.engine.Rules.Losses {
		if slices.Contains(added, loss.Axiom) {
			return nil, &QuestionError{origin(loss.Axiom), loss.Reason}
		}
		p.noteLossOfRule(loss)
	}
	if p.compiled != nil {
		r.engine.ReportTo(p.compiled.engine)
	}
	if losses := r.Losses(); losses != nil {
		*p.doubt = losses[0].Reason
	}
	return r, nil
}

// noteLossOfRule marks the answer for a rule that could not fire before, and does so for an individual of the question.
func (p prover) noteLossOfRule(loss absorb.Loss) {
	if p.compiled != nil && loss.Axiom != nil && loss.Axiom.Kind == owl.DLSafeRule && !slices.Contains(p.compiled.engine.Rules.Losses, loss) {
		p.compiled.engine.Doubts().Add(loss)
	}
}
