package saturate

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A finding is the outcome of reviewing one context.
type finding struct {
	context  *Context
	facts    []concept.ID
	from, to int // if a link has changed, where all of them are in scratch.revised
}

// scratch holds what a worker reuses from one review to the next.
type scratch struct {
	subject  *Context
	facts    []concept.ID
	links    []link // a working copy of the subject's
	relinked bool
	revised  []link
	sent     []concept.ID
	byRole   []roleSpan
	core     []concept.ID
	bundled  [][]int // the links of each bundle
	tally
}

// roleSpan says where in scratch.sent the concepts for the successors along one role are.
type roleSpan struct {
	role     owl.Role
	from, to int
}

// review applies the rules that need the whole label of c. It stops at the first step that
// yields a fact, so that no context is made for a core that is about to grow.
func (w *worker) review(c *Context) {
	if c.empty {
		return
	}
	w.subject, w.facts, w.links, w.relinked = c, nil, append(w.links[:0], c.links...), false
	for _, step := range [...]func(){w.reviewSpecial, w.mergeSuccessors, w.mergeWithSubject, w.moveLinks} {
		if step(); len(w.facts) > 0 {
			break
		}
	}
	if f := (finding{context: c, facts: w.facts}); w.relinked {
		f.from, w.revised = len(w.revised), append(w.revised, w.links...)
		f.to = len(w.revised)
		w.findings = append(w.findings, f)
	} else if len(f.facts) > 0 {
		w.findings = append(w.findings, f)
	}
}

func (w *worker) derive(facts ...concept.ID) {
	for _, fact := range facts {
		if !w.subject.label.Has(fact) {
			w.facts = append(w.facts, fact)
		}
	}
}

func (w *worker) reviewSpecial() {
	for _, fact := range w.subject.special {
		switch rule := w.rules.Of[fact]; rule.Kind {
		case absorb.Choice:
			w.narrow(fact)
		case absorb.Self:
			w.followLoop(rule.Role)
			w.followLoop(rule.Role.Inverse())
		}
	}
	if !w.dataFits(w.subject) {
		w.derive(concept.Bottom)
	}
}

// narrow derives what a choice implies however it is made.
//
//	A₁ ⊔ … ⊔ Aₙ      each Aᵢ is refuted, or implies B
//	─────────────────────────────────────────────────
//	                        B
func (w *worker) narrow(choice concept.ID) {
	label := &w.subject.label
	if w.satisfies(label, choice) {
		return
	}
	left := w.core[:0]
	for _, d := range w.rules.Disjuncts(choice) {
		if w.mayHold(label, d) {
			left = append(left, d)
		}
	}
	switch w.core = left; {
	case len(left) == 0:
		w.derive(concept.Bottom)
	case len(left) == 1:
		w.derive(left[0])
	default:
		w.derive(w.shared(left, label)...)
	}
}

// mayHold reports whether nothing rules out a disjunct that a label lacks.
func (s *saturation) mayHold(label *concept.Set, d concept.ID) bool {
	own := s.byCore[d]
	return !label.Has(d.Not()) && !slices.ContainsFunc(s.rules.Groups(d), label.Has) && (own == nil || !own.empty)
}

// satisfies reports whether a label holds one of the disjuncts of a choice.
func (s *saturation) satisfies(label *concept.Set, choice concept.ID) bool {
	disjuncts := s.rules.DisjunctSet(choice)
	if disjuncts == nil || disjuncts.Len() < label.Len() {
		return slices.ContainsFunc(s.rules.Disjuncts(choice), label.Has)
	}
	for fact := range label.All() {
		if disjuncts.Has(fact) {
			return true
		}
	}
	return false
}

// shared returns what the contexts of all the disjuncts hold, and known does not.
func (s *saturation) shared(disjuncts []concept.ID, known *concept.Set) (facts []concept.ID) {
	if slices.ContainsFunc(disjuncts, func(d concept.ID) bool { return s.byCore[d] == nil }) {
		return nil
	}
	for fact := range s.byCore[disjuncts[0]].label.All() {
		lacks := func(d concept.ID) bool { return !s.byCore[d].label.Has(fact) }
		// A Group without its member would refute every member.
		if !known.Has(fact) && !slices.ContainsFunc(disjuncts[1:], lacks) && s.rules.Of[fact].Kind != absorb.Group {
			facts = append(facts, fact)
		}
	}
	return facts
}

// findCommon prepares the answers of [Graph.Common].
func (s *saturation) findCommon() {
	s.common = map[concept.ID][]concept.ID{}
	for id, rule := range s.rules.Of {
		if id := concept.ID(id); rule.Kind == absorb.Choice {
			s.common[id] = s.shared(s.rules.Disjuncts(id), &s.byCore[concept.Top].label)
		}
	}
}

// followLoop treats the subject as its own neighbour along r.
func (w *worker) followLoop(r owl.Role) {
	w.derive(w.rules.Range(r)...)
	w.derive(w.rules.Loop(r)...)
	for fact := range w.subject.label.All() {
		for _, move := range w.rules.Moves(fact) {
			if w.rules.Roles.Implies(r, move.Role) {
				w.derive(move.Target)
			}
		}
	}
}

// moveLinks points each bundle of links at a context that holds all that the subject demands of that successor.
//
//	c ─r→ {A…}    ∀s.B in c    r ⊑ s        c ─r→ {A…}    c ─s→ {B…}    merged
//	─────────────────────────────────       ───────────────────────────────────
//	        c ─r→ {A…, B}                         c ─r,s→ {A…, B…}
func (w *worker) moveLinks() {
	w.sent, w.byRole = w.sent[:0], w.byRole[:0]
	for _, members := range w.bundles(w.links) {
		if len(members) == 0 {
			continue
		}
		w.core = w.core[:0]
		first := w.links[members[0]]
		filler := w.rules.Of[first.atLeast].Filler
		for _, i := range members {
			w.core = append(w.core, w.sentAlong(w.links[i].role)...)
			if len(members) > 1 {
				w.core = append(w.core, w.rules.Of[w.links[i].atLeast].Filler)
				if w.links[i].atLeast != concept.Top {
					filler = min(filler, w.rules.Of[w.links[i].atLeast].Filler)
				}
			}
		}
		target := w.targetFor(members, filler)
		if target == nil {
			w.subject.partial = true
			continue
		}
		for _, i := range members {
			if l := &w.links[i]; l.target != target {
				l.target, l.known, w.relinked = target, false, true
			}
		}
	}
}

// targetFor returns a context that holds filler and w.core: one that the bundle has already, or else a larger one.
func (w *worker) targetFor(members []int, filler concept.ID) *Context {
	largest := w.links[members[0]].target
	for _, i := range members {
		target := w.links[i].target
		if target.hasAll(w.core) {
			return target
		}
		if target.label.Len() > largest.label.Len() {
			largest = target
		}
	}
	// What follows from the filler is left out of the core, so that more links share it.
	w.core = append(slices.DeleteFunc(w.core, w.byCore[filler].label.Has), filler)
	if len(w.core) == 1 {
		return w.byCore[filler]
	}
	slices.Sort(w.core)
	target := w.extend(slices.Compact(w.core), largest)
	if target == largest && target.settled {
		return nil // it lacks something that the filler's own context has, and cannot be told
	} else if target == largest {
		// The filler's own context has found something that this one has not, or not yet.
		lagging := slices.DeleteFunc(slices.Collect(w.byCore[filler].label.All()), func(c concept.ID) bool {
			return target.label.Has(c) || w.rules.Of[c].Kind == absorb.Group
		})
		w.findings = append(w.findings, finding{context: target, facts: lagging})
	}
	return target
}

// sentAlong returns what the subject says of all its neighbours along r.
func (w *worker) sentAlong(r owl.Role) []concept.ID {
	for _, d := range w.byRole {
		if d.role == r {
			return w.sent[d.from:d.to]
		}
	}
	from := len(w.sent)
	w.sent = append(append(w.sent, w.rules.Range(r)...), w.along(r, w.subject.down)...)
	w.byRole = append(w.byRole, roleSpan{r, from, len(w.sent)})
	return w.sent[from:]
}

// bundles returns the indices of the links in each bundle. The result is valid until the next call.
func (w *worker) bundles(links []link) [][]int {
	for len(w.bundled) < len(links) {
		w.bundled = append(w.bundled, nil)
	}
	for i, l := range links {
		w.bundled[i] = w.bundled[i][:0]
		w.bundled[l.bundle] = append(w.bundled[l.bundle], i)
	}
	return w.bundled[:len(links)]
}
