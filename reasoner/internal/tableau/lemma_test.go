package tableau

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed")
	seeds     = flag.Uint64("seeds", 300, "how many ontologies of each kind are tried")
)

// A world is a finite model of an ontology, in which the compiler's own names have their least extensions.
type world struct {
	*finite.Interpretation
	*absorb.Rules
	own map[concept.ID]uint64 // where the rules derive each concept: a bit for each element
}

func (w world) successors(x finite.Element, r owl.Role, filler concept.ID) (found []finite.Element) {
	for y := range w.Size {
		if w.Related(r, x, y) && w.holds(filler, y) {
			found = append(found, y)
		}
	}
	return found
}

func (w world) holds(c concept.ID, x finite.Element) bool {
	s := w.Concepts
	if c.Negated() {
		return !w.holds(c.Not(), x)
	} else if class, ok := s.Class(c); ok {
		return w.Member(class, x)
	}
	switch s.Op(c) {
	case concept.Nominal:
		return w.Individuals(s.Individual(c)) == x
	case concept.And:
		return !slices.ContainsFunc(s.Operands(c), func(operand concept.ID) bool { return !w.holds(operand, x) })
	case concept.AtMost:
		return uint64(len(w.successors(x, s.Role(c), s.Filler(c)))) <= s.Count(c)
	case concept.Self:
		return w.Related(s.Role(c), x, x)
	}
	return w.derived(c, x)
}

func (w world) derived(c concept.ID, x finite.Element) bool { return w.own[c]>>x&1 == 1 }

func (w world) Individuals(a owl.Individual) finite.Element { return w.Interpretation.Individuals[a] }

// isReal reports whether c speaks only of the ontology's names.
func (w world) isReal(c concept.ID) bool {
	s := w.Concepts
	switch c = c.Positive(); s.Op(c) {
	case concept.Name:
		_, isClass := s.Class(c)
		return isClass
	case concept.And:
		return !slices.ContainsFunc(s.Operands(c), func(operand concept.ID) bool { return !w.isReal(operand) })
	case concept.AtMost:
		return w.isReal(s.Filler(c))
	}
	return true
}

// grow applies each deterministic rule once, and reports whether it derived anything.
func (w world) grow() (grew bool) {
	add := func(x finite.Element, concepts ...concept.ID) {
		for _, c := range concepts {
			if !w.derived(c, x) {
				w.own[c], grew = w.own[c]|1<<x, true
			}
		}
	}
	for x := range w.Size {
		for r := range owl.Role(2 * w.Vocabulary.ObjectProperties.Len()) {
			for _, y := range w.successors(x, r, concept.Top) {
				add(y, w.Range(r)...)
			}
		}
		for c := range concept.ID(len(w.Of)) {
			if !w.derived(c, x) && !(w.isReal(c) && w.holds(c, x)) {
				continue
			}
			add(x, slices.Concat(w.Implied(c), w.Groups(c))...)
			for _, p := range w.Pairs(c) {
				if w.derived(p.Partner, x) || w.isReal(p.Partner) && w.holds(p.Partner, x) {
					add(x, p.Result)
				}
			}
			for _, move := range w.Moves(c) {
				for _, y := range w.successors(x, move.Role, concept.Top) {
					add(y, move.Target)
				}
			}
		}
	}
	return grew
}

// elements gives each place an element. A subject, a proxy, and a place whose ≥ fails, get the one that is offered.
func (w world) elements(t *Tableau, offered finite.Element) []finite.Element {
	keys, elements := make([]placeKey, len(t.places.occupant)), make([]finite.Element, len(t.places.occupant))
	for key, p := range t.places.byKey {
		keys[p] = key
	}
	for p, key := range keys { // a parent is numbered before its children
		if elements[p] = offered; key.ordinal == ofIndividual {
			elements[p] = w.Individuals(w.Concepts.Individual(key.concept))
		} else if key.parent != 0 && key.ordinal < firstProxy && w.holds(key.concept, elements[key.parent]) {
			found := w.successors(elements[key.parent], w.Concepts.Role(key.concept), w.Concepts.Filler(key.concept))
			elements[p] = found[(int(key.ordinal)+int(offered))%len(found)]
		}
	}
	return elements
}

// broken returns a lemma of t whose literals all hold in w, or nil.
func (w world) broken(t *Tableau, lemmas [][]literal) []literal {
	keys := map[placeID]placeKey{}
	for key, p := range t.places.byKey {
		keys[p] = key
	}
	for offered := range w.Size {
		elements := w.elements(t, offered)
		var exists func(p placeID) bool
		exists = func(p placeID) bool {
			if key := keys[p]; key.parent != 0 && key.ordinal >= firstProxy {
				return w.holds(w.Concepts.Filler(key.concept), elements[p])
			} else if key.parent != 0 {
				return exists(key.parent) && w.holds(key.concept, elements[key.parent])
			}
			return w.holds(keys[p].concept, elements[p])
		}
		fails := func(l literal) bool {
			a := t.literals.atoms[l>>1]
			x, y := elements[a.from], elements[a.to]
			holds := a.kind == inLabel && w.holds(concept.ID(a.what), x) || a.kind == inContext && exists(a.from) ||
				a.kind == linked && w.Related(owl.ObjectProperty(a.what).Role(), x, y) || a.kind == merged && x == y
			return holds == (l&1 == 1)
		}
		for _, m := range lemmas {
			if !slices.ContainsFunc(m, fails) {
				return m
			}
		}
	}
	return nil
}

// satisfies reports whether some element of w has all of a nogood.
func (w world) satisfies(lesson nogood) bool {
	concepts := lesson.concepts
	if lesson.context != nil {
		concepts = slices.AppendSeq(slices.Clip(concepts), lesson.context.Label().All())
	}
	for x := range w.Size {
		if !slices.ContainsFunc(concepts, func(c concept.ID) bool { return !w.holds(c, x) }) {
			return true
		}
	}
	return false
}

// afterSteps is a context that ends once it has been asked often enough, so that no clock decides what is tested.
type afterSteps struct {
	context.Context
	left *int
	stop context.CancelFunc
}

func (c afterSteps) Value(key any) any {
	if *c.left--; *c.left == 0 {
		c.stop()
	}
	return c.Context.Value(key)
}

func (c afterSteps) Err() error {
	c.Value(nil)
	return c.Context.Err()
}

// learnAll asks one tableau whether each class and each individual can be in each class, and outside it.
// It asks in each of the ways, as each ends its search differently.
func learnAll(t *testing.T, rules *absorb.Rules, settings tuning.Settings) (*Tableau, [][]literal) {
	var contexts *saturate.Graph
	if !settings.Disabled.Has(tuning.Saturation) {
		contexts, _ = saturate.Run(t.Context(), rules, 1, settings.Thresholds)
	}
	tableau := NewShared(rules, contexts, settings).New(true)
	var subjects []Subject
	for c := range owl.Class(rules.Classes) {
		subjects = append(subjects, InstanceOf(concept.OfClass(c)))
	}
	for a := range owl.Individual(rules.Individuals) {
		subjects = append(subjects, tableau.Individual(a))
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ctx = afterSteps{ctx, new(9000), stop}
	for _, subject := range subjects {
		for c := concept.ID(0); int(c) < 2*rules.Classes && tableau.Usable(); c++ {
			_, err := tableau.TestLoosely(ctx, subject, c)
			possible := false
			if err == nil {
				possible, err = tableau.Test(ctx, subject, c)
			}
			for d := concept.ID(0); int(d) < 2*rules.Classes && possible && err == nil; d++ {
				_, err = tableau.Probe(ctx, d)
			}
			if err != nil && !errors.Is(err, context.Canceled) {
				t.Fatal(err)
			}
		}
	}
	var lemmas [][]literal
	for _, m := range tableau.lemmas.all {
		lemmas = append(lemmas, m.literals)
	}
	for l, state := range tableau.literals.of {
		if state.fact == given {
			lemmas = append(lemmas, []literal{literal(l).not()})
		}
	}
	return tableau, lemmas
}

// worldsOf returns small models of o with a member of each class in turn.
func worldsOf(o *owl.Ontology, rules *absorb.Rules) (worlds []world) {
	for size := finite.Element(1); size <= 4; size++ {
		search, err := finite.NewSearch(o, size, nil)
		for c := owl.Class(0); int(c) < o.Classes.Len() && err == nil; c++ {
			if model, _ := search.Model(c.Expr()); model != nil {
				w := world{model, rules, map[concept.ID]uint64{}}
				for w.grow() {
				}
				worlds = append(worlds, w)
			}
		}
	}
	return worlds
}

func spell(t *Tableau, lemma []literal) (text string) {
	for _, l := range lemma {
		text += fmt.Sprintf("\n  %t: %+v", l&1 == 0, t.literals.atoms[l>>1])
	}
	return text
}

func TestLemmasAndNogoodsHoldInFiniteModels(t *testing.T) {
	checks, nogoodChecks := 0, 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		for _, c := range []generate.Case{
			{Logic: generate.Logic(seed % 3), Seed: seed}, {Logic: generate.SROIQD, Seed: seed, Swarm: true}, {Logic: generate.SROIQ, Seed: seed, Crowd: true},
		} {
			o, settings := c.Ontology(), tuning.Settings{Thresholds: tuning.Random(seed), Disabled: tuning.Switches(seed%2) * tuning.Saturation}
			settings.Thresholds[tuning.FewClashes], settings.Thresholds[tuning.ManyLemmas], settings.Thresholds[tuning.ManyAtoms] = 0, 1<<20, 1<<20
			rules, err := absorb.CompileAsking(t.Context(), o, settings, absorb.Questions{Links: true})
			if err != nil {
				t.Fatal(err)
			}
			// A world has no hub and no data values, and gives a name that stands for a loss no meaning.
			hasData := slices.ContainsFunc(rules.Of, func(r absorb.Rule) bool { return r.Kind == absorb.Data })
			if hasData || rules.Individuals > o.Individuals.Len() || rules.Losses != nil {
				continue
			}
			tableau, lemmas := learnAll(t, rules, settings)
			var lessons []nogood
			for _, known := range tableau.nogoods {
				lessons = append(lessons, known.list...)
			}
			if lemmas == nil && lessons == nil {
				continue
			}
			for _, w := range worldsOf(o, rules) {
				checks, nogoodChecks = checks+len(lemmas), nogoodChecks+len(lessons)
				if i := slices.IndexFunc(lessons, w.satisfies); i >= 0 {
					t.Errorf("%v: a model of size %d satisfies the nogood %v", c, w.Size, lessons[i].concepts)
					break
				}
				if m := w.broken(tableau, lemmas); m != nil {
					t.Errorf("%v: a model of size %d breaks the lemma%s\nwith the places %v", c, w.Size, spell(tableau, m), tableau.places.byKey)
					break
				}
			}
		}
	}
	if t.Log(checks, nogoodChecks); checks < 100*int(*seeds) || nogoodChecks < 10*int(*seeds) {
		t.Errorf("only %d lemmas and %d nogoods were held against a model", checks, nogoodChecks)
	}
}
