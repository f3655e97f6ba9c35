package beyond

import (
	"slices"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner/internal/tableau"
)

// A Refusal tells why a question is not answered.
type Refusal struct {
	Reason  string
	Role    *owl.Role // the one that Reason is about, if any
	GivenUp bool      // the question is well formed, but the search for an answer need not end
}

func (r *Refusal) Error() string { return r.Reason }

// Restate returns the theory that asks whether subject can have an instance, given o and the axioms of a scenario.
// Of those, only class assertions and inclusions may go beyond OWL. It adds to the vocabulary of o.
func Restate(o *owl.Ontology, subject *owl.ClassExpr, scenario []*owl.Axiom) (*Theory, error) {
	t := &translator{Theory: newTheory(o), known: map[occurrence]*owl.ClassExpr{}}
	t.Subject = t.Classes.Fresh()
	t.include(t.Subject.Expr(), t.translate(subject, positive, once))
	for _, a := range scenario {
		restated := *a
		switch a.Kind {
		case owl.ClassAssertion:
			restated.Classes = []*owl.ClassExpr{t.translate(a.Classes[0], positive, once)}
		case owl.SubClassOf:
			restated.Classes = []*owl.ClassExpr{t.translate(a.Classes[0], negative, often), t.translate(a.Classes[1], positive, often)}
		}
		t.Axioms = append(t.Axioms, &restated)
	}
	if t.promises != nil || t.chained != nil {
		t.probe = t.Classes.Fresh()
	}
	for _, a := range t.Axioms[t.given:] {
		t.asked[a] = true
	}
	if t.recurringAgreement {
		return nil, &Refusal{Reason: "an agreement would have to hold, or to fail, under a universal restriction or a cardinality, " +
			"and together with general axioms that is undecidable"}
	}
	return t.Theory, nil
}

// Ceiling returns a class of OWL that holds all of e, given some axioms about fresh names, which it adds to the vocabulary
// of o. It is exact if whatever lies under it in all models lies under e.
func Ceiling(o *owl.Ontology, e *owl.ClassExpr) (ceiling *owl.ClassExpr, axioms []*owl.Axiom, exact bool) {
	t := &translator{Theory: newTheory(o), known: map[occurrence]*owl.ClassExpr{}, rough: true}
	ceiling = t.translate(e, negative, often)
	return ceiling, t.Axioms[t.given:], !t.inexact
}

// A translator restates expressions in OWL. In any model of its axioms that keeps the promises, the result lies under
// a positive expression, and above a negative one. And the fresh names can be read so that it holds, or fails, wherever
// the question needs it to.
type translator struct {
	*Theory
	known              map[occurrence]*owl.ClassExpr
	recurringAgreement bool
	rough              bool // it makes no promise and no meet, and may be inexact instead
	inexact            bool
}

// A frequency tells whether an expression matters at just one element, for which fresh names can then be chosen.
// That is so if all the restrictions around it are existential.
type frequency bool

const (
	once  frequency = true
	often frequency = false
)

type occurrence struct {
	e *owl.ClassExpr
	p polarity
}

func (t *translator) translate(e *owl.ClassExpr, p polarity, f frequency) *owl.ClassExpr {
	if known := t.known[occurrence{e, p}]; known != nil && f == often {
		return known
	} else if !expr.BeyondOWL(e) {
		return e
	}
	var result *owl.ClassExpr
	switch {
	case e.Op == owl.ChainsAgree || e.Op == owl.ChainsDisagree:
		result = t.agreement(e, p, f)
	case e.Op == owl.OneOrMoreSteps || e.Op == owl.ZeroOrMoreSteps:
		restriction, roles := unwrap(e.Operands[0])
		result = byCounting(restriction, p, func(_ uint64, goal *owl.ClassExpr, p polarity) *owl.ClassExpr {
			return t.closure(e.Op, roles, goal, p, f)
		})
	case e.Op == owl.RoleConjunction || isRestriction(e):
		restriction, roles := unwrap(e)
		result = byCounting(restriction, p, func(n uint64, filler *owl.ClassExpr, p polarity) *owl.ClassExpr {
			return t.count(n, roles, t.translate(filler, p, f && n == 1 && p == positive), p, f)
		})
	default:
		result = overOperands(e, p, func(operand *owl.ClassExpr, p polarity) *owl.ClassExpr { return t.translate(operand, p, f) })
	}
	if f == often {
		t.known[occurrence{e, p}] = result
	}
	return result
}

// count gives "at least n neighbours in filler, along all the roles".
//
// To have them, any role under all will do. To lack them, one element can mark its neighbours along r with a fresh class M.
// Only where many must lack them does the tableau have to keep the whole intersection.
//
//	≥n (r ⊓ s).C   is   ≥n t.C, for a t ⊑ r, s        ≤n (r ⊓ s).C   is   ∀r.M ⊓ ≤n s.(M ⊓ C)
func (t *translator) count(n uint64, roles []owl.Role, filler *owl.ClassExpr, p polarity, f frequency) *owl.ClassExpr {
	if len(roles) == 1 {
		return atLeast(n, roles[0], filler)
	}
	t.conjoined = append(t.conjoined, roles...)
	switch {
	case p == positive:
		return atLeast(n, t.roleUnder(roles...), filler)
	case t.rough:
		t.inexact = true
		return expr.And(each.Of(roles, func(r owl.Role) *owl.ClassExpr { return atLeast(n, r, filler) })...)
	case f == once:
		var cases []*owl.ClassExpr
		for _, r := range roles[1:] {
			mark := t.freshClass()
			cases, filler = append(cases, expr.Some(r, not(mark))), expr.And(mark, filler)
		}
		return expr.Or(append(cases, atLeast(n, roles[0], filler))...)
	}
	i := slices.IndexFunc(t.meets, func(m tableau.Meet) bool { return slices.Equal(m.Of, roles) })
	if i < 0 {
		i, t.meets = len(t.meets), append(t.meets, tableau.Meet{Role: t.roleUnder(roles...), Of: roles})
	}
	return atLeast(n, t.meets[i].Role, filler)
}

// closure gives "goal is reached along all the roles". Along a transitive one, one step is as good as many.
func (t *translator) closure(steps owl.ClassOp, roles []owl.Role, goal *owl.ClassExpr, p polarity, f frequency) *owl.ClassExpr {
	meaning := func(steps owl.ClassOp) *owl.ClassExpr {
		return &owl.ClassExpr{Op: steps, Operands: []*owl.ClassExpr{along(roles, expr.Some(roles[0], goal))}}
	}
	end := t.translate(goal, p, f && p == positive)
	if len(roles) > 1 {
		t.conjoined = append(t.conjoined, roles...)
	}
	if p == negative {
		reaches := t.upperClosure(roles, end, meaning(owl.ZeroOrMoreSteps))
		if steps == owl.OneOrMoreSteps {
			return t.count(1, roles, reaches, p, f)
		}
		return reaches
	}

	var way trail
	reaches, transitive := end, len(roles) == 1 && t.isTransitive(roles[0])
	oneStep := transitive || t.rough
	if t.inexact = t.inexact || !transitive; !oneStep || steps == owl.ZeroOrMoreSteps {
		way.onward, way.pending = t.roleUnder(roles...), t.freshClass()
		reaches, t.means[way.pending.Class] = expr.Or(end, way.pending), meaning(owl.OneOrMoreSteps)
		if oneStep {
			t.include(way.pending, expr.Some(way.onward, expr.And(end, not(way.pending))))
		} else {
			t.include(way.pending, expr.Some(way.onward, reaches))
			t.promises, t.recurs = append(t.promises, promise{way.pending, end, way.onward}), t.recurs || f == often
		}
	}
	if steps == owl.OneOrMoreSteps {
		way.first = []owl.Role{t.roleUnder(roles...)}
		reaches = expr.Some(way.first[0], reaches)
	}
	return t.show(meaning(steps), reaches, way)
}

// upperClosure gives a class L that holds all of ∃r*.C, and need hold no more.
//
//	C ⊔ ∃r.L ⊑ L
//
// If L is a name, the engines derive it backwards from C, which suits a classification. If it is the complement of one,
// they go forwards from the one element that must be outside it.
func (t *translator) upperClosure(roles []owl.Role, end, meaning *owl.ClassExpr) *owl.ClassExpr {
	name := t.freshClass()
	reaches := name
	if !t.rough {
		reaches, t.means[name.Class] = not(name), not(meaning)
	}
	t.include(expr.Or(end, t.count(1, roles, reaches, negative, often)), reaches)
	return reaches
}

// agreement marks the end of one chain, by a fresh individual m or a fresh class M. Each chain has one end at most.
//
//	f = g   is   ∃f.{m} ⊓ ∃g.{m}        not (f = g)   is   ∀f.M ⊓ ∀g.¬M
//	f ≠ g   is   ∃f.M ⊓ ∃g.¬M           not (f ≠ g)   is   ∀f.{m} ⊓ ∀g.{m}
func (t *translator) agreement(e *owl.ClassExpr, p polarity, f frequency) *owl.ClassExpr {
	chains := each.Of(e.Operands, linksOf)
	t.chained = append(t.chained, slices.Concat(chains...)...)
	t.recurringAgreement, t.inexact = t.recurringAgreement || f == often, true
	if t.rough && p == negative {
		return expr.And(e.Operands...)
	}
	var ends [2]*owl.ClassExpr
	if (e.Op == owl.ChainsAgree) == (p == positive) {
		ends[0] = expr.OneOf(t.Individuals.Fresh())
		ends[1] = ends[0]
	} else {
		ends[0] = t.freshClass()
		ends[1] = not(ends[0])
	}
	var ways [2]trail
	for i, chain := range chains {
		for _, link := range slices.Backward(chain) {
			if p == negative {
				ends[i] = expr.Only(link, ends[i])
				continue
			}
			ways[i].first = slices.Insert(ways[i].first, 0, t.roleUnder(link))
			ends[i] = expr.Some(ways[i].first[0], ends[i])
		}
	}
	if p == negative {
		return not(expr.And(ends[:]...))
	}
	return t.show(e, expr.And(ends[:]...), ways[:]...)
}

// show names a class that makes e true along some trails, so that they can be found in a model.
func (t *translator) show(e, class *owl.ClassExpr, trails ...trail) *owl.ClassExpr {
	name := t.freshClass()
	t.include(name, class)
	t.showpieces, t.means[name.Class] = append(t.showpieces, showpiece{e, name.Class, trails}), e
	return name
}
