// Package saturate derives all that follows without a choice, for every class at once.
//
// It keeps one context for each class and each filler, shared by all that need it, in the manner of
// Kazakov's "Consequence-Driven Reasoning for Horn SHIQ Ontologies". Two steps take turns:
//
//   - Spreading applies the unary and binary rules, links contexts, and sends facts back along links.
//   - A review of each changed context merges successors under ≤1, and works out what the context demands
//     of them. A shared context never learns that: the link moves to one with a larger core.
//
// Contexts come in waves, and each wave brings along all that it needs. When it has come to rest its contexts are
// settled, and later ones share their labels and links.
//
// Every label is sound. A context in which nothing was left unchecked is also complete, and needs no tableau.
package saturate

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
	"sync"

	"owltax/internal/parallel"
	"owltax/internal/progress"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A Graph is the result of saturation. It never changes, so all workers share it.
type Graph struct {
	rules    *absorb.Rules
	byCore   []*Context // for each concept, the context with just that core, if there is one
	contexts []*Context
	common   map[concept.ID][]concept.ID
}

// Of returns the context whose core is c alone, or nil. Each class and each filler has one, unless g is nil.
func (g *Graph) Of(c concept.ID) *Context {
	if g == nil {
		return nil
	}
	return g.byCore[c]
}

// Common returns what follows from a Choice however it is made, as far as it is known.
func (g *Graph) Common(choice concept.ID) []concept.ID {
	if g == nil {
		return nil
	}
	return g.common[choice]
}

// Len returns the number of contexts.
func (g *Graph) Len() int {
	if g == nil {
		return 0
	}
	return len(g.contexts)
}

// A saturation is the work in progress of [Run].
type saturation struct {
	*Graph
	ctx          context.Context
	thresholds   tuning.Thresholds
	workers      []*worker
	plan         plan
	wave         []*Context
	first, begun int // how many first contexts there are, and how many have been in a wave

	mutex    sync.Mutex // guards the following while contexts are reviewed
	extended map[string]*Context
	newborn  []birth
	budget   int
}

// A birth is a context that has yet to take over the label of a weaker one.
type birth struct{ context, from *Context }

// Run saturates the classes and fillers of an ontology.
func Run(ctx context.Context, rules *absorb.Rules, workers int, thresholds tuning.Thresholds) (*Graph, error) {
	s := &saturation{
		Graph: &Graph{rules: rules}, ctx: ctx, thresholds: thresholds,
		extended: map[string]*Context{},
		budget:   int(min(int64(thresholds[tuning.BudgetBase]), int64(thresholds[tuning.BudgetPerConcept])*int64(len(rules.Of)))),
	}
	for range workers {
		s.workers = append(s.workers, &worker{saturation: s, label: concept.NewDraft(len(rules.Of), thresholds[tuning.MirroredLayer])})
	}
	s.makeFirstContexts()
	s.first = len(s.contexts)
	s.plan = plan{rules: rules, byCore: s.byCore}
	s.plan.breakCycles()
	for _, wave := range s.plan.waves(s.contexts) {
		if err := s.settle(wave); err != nil {
			return nil, err
		}
	}
	s.findCommon()
	return s.Graph, s.each(s.contexts, func(_ *worker, c *Context) {
		slices.SortFunc(c.links, func(a, b link) int { return cmp.Compare(a.atLeast, b.atLeast) })
	})
}

// settle saturates and judges some first contexts, and all that they turn out to need.
func (s *saturation) settle(planned []*Context) error {
	s.wave = s.wave[:0]
	for _, c := range planned {
		s.workers[0].rouse(c)
	}
	for rounds := s.thresholds[tuning.GuessRounds]; ; {
		if err := s.beginRoused(); err != nil {
			return err
		}
		if due := s.dueForReview(); len(due) > 0 {
			if err := s.each(due, (*worker).review); err != nil {
				return err
			}
		} else if rounds--; rounds < 0 || s.budget <= 0 || !s.workers[0].guess() {
			return s.judge()
		}
		if err := s.each(s.carryOutReviews(), (*worker).wake); err != nil {
			return err
		}
	}
}

// beginRoused spreads facts in the first contexts that have been asked for, and in those that they ask for in turn.
func (s *saturation) beginRoused() error {
	report := progress.Of(s.ctx)
	for {
		from := len(s.wave)
		for _, w := range s.workers {
			s.wave, w.roused = append(s.wave, w.roused...), w.roused[:0]
		}
		roused := s.wave[from:]
		if len(roused) == 0 {
			return nil
		}
		err := parallel.InBatches(s.ctx, s.workersFor(len(roused)), len(roused), func(worker, i int) {
			if done := s.begun + i; done%progress.Step == 0 {
				report("saturating", done, s.first)
			}
			s.workers[worker].begin(roused[i])
		})
		if err != nil {
			return err
		}
		s.begun += len(roused)
		for _, c := range roused {
			s.budget += s.thresholds[tuning.BudgetFactor] * c.label.Len()
		}
	}
}

func (s *saturation) workersFor(jobs int) int {
	return min(len(s.workers), 1+jobs/s.thresholds[tuning.SmallJob])
}

// each shares contexts among the workers.
func (s *saturation) each(contexts []*Context, do func(*worker, *Context)) error {
	return parallel.InBatches(s.ctx, s.workersFor(len(contexts)), len(contexts), func(worker, i int) {
		do(s.workers[worker], contexts[i])
	})
}

func (s *saturation) makeFirstContexts() {
	isCore, count := make([]bool, len(s.rules.Of)), 0
	mark := func(core concept.ID) {
		if !isCore[core] {
			isCore[core] = true
			count++
		}
	}
	for class := range owl.Class(s.rules.Classes) {
		mark(concept.OfClass(class))
	}
	for id, rule := range s.rules.Of {
		if rule.Kind == absorb.AtLeast {
			mark(rule.Filler)
		}
		for _, disjunct := range s.rules.Disjuncts(concept.ID(id)) {
			if op := s.rules.Concepts.Op(disjunct); op == concept.And || op == concept.AtLeast || op == concept.Nominal {
				mark(disjunct)
			}
		}
	}
	s.byCore, s.contexts = make([]*Context, len(s.rules.Of)), make([]*Context, 0, count+count/8)
	slab := make([]Context, count)
	for core, marked := range isCore {
		if marked {
			c := &slab[len(s.contexts)]
			c.id, c.core, c.base, c.lists = ContextID(len(s.contexts)), concept.ID(core), concept.Bottom, noLists
			c.isTarget = s.rules.Of[core].Traits&absorb.Required != 0
			s.byCore[core], s.contexts = c, append(s.contexts, c)
		}
	}
}

// extend returns the context for a sorted core, which must entail that of from. It returns nil once the budget is spent.
func (s *saturation) extend(core []concept.ID, from *Context) *Context {
	key := make([]byte, 0, 256)
	for _, c := range core {
		key = binary.LittleEndian.AppendUint32(key, uint32(c))
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	c, ok := s.extended[string(key)]
	if !ok {
		if c = s.bear(slices.Clone(core), from); c != nil {
			s.extended[string(key)], c.isTarget = c, true
		}
	}
	return c
}

// bear returns a new context that holds some facts and all that from does, or nil once the budget is spent.
func (s *saturation) bear(facts []concept.ID, from *Context) *Context {
	if s.budget <= 0 {
		return nil
	}
	s.budget -= from.label.Len() + len(facts) + 8*len(from.links) + 64
	c := &Context{id: ContextID(len(s.contexts)), inbox: facts, roused: true}
	s.contexts, s.newborn = append(s.contexts, c), append(s.newborn, birth{c, from})
	return c
}

// dueForReview returns the contexts that changed, and those whose ≤1 merges could be affected.
func (s *saturation) dueForReview() []*Context {
	var due []*Context
	for _, w := range s.workers {
		due, w.changed = append(due, w.changed...), w.changed[:0]
	}
	addSources := func(matters func(target, source *Context) bool) {
		for _, c := range due {
			if len(c.counted) == 0 && !c.hasAtMost {
				continue
			}
			for _, from := range c.sources {
				if from := s.contexts[from.context]; !from.changed && matters(c, from) {
					from.changed, due = true, append(due, from)
				}
			}
		}
	}
	addSources(func(target, source *Context) bool { return source.hasAtMost && len(target.counted) > 0 })
	addSources(func(target, _ *Context) bool { return target.hasAtMost })
	for _, c := range due {
		c.changed = false
	}
	return due
}

// carryOutReviews applies what the reviews found, and returns the contexts that now have work to do.
// Reviews only read, so that they can look at each other's contexts without locks.
func (s *saturation) carryOutReviews() (woken []*Context) {
	for _, w := range s.workers {
		for _, f := range w.findings {
			if f.to > f.from {
				f.context.links, f.context.attached = append(f.context.links[:0], w.revised[f.from:f.to]...), 0
			}
			f.context.inbox = append(f.context.inbox, f.facts...)
			woken = append(woken, f.context)
		}
		w.findings, w.revised = w.findings[:0], w.revised[:0]
	}
	for _, b := range s.newborn {
		if b.from.settled {
			b.context.inherit(b.from)
		} else {
			b.context.copy(b.from)
		}
		b.context.up, b.context.empty = slices.Clip(b.from.up), b.from.empty
		s.workers[0].touch(b.context)
		woken, s.wave = append(woken, b.context), append(s.wave, b.context)
	}
	s.newborn = s.newborn[:0]
	return woken
}
