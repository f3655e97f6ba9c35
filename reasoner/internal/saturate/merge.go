package saturate

import (
	"cmp"
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A tally finds the links that an AtMost counts, without trying every link for every AtMost.
type tally struct {
	signs []sign // sorted
	found []int
}

// A sign says that the target of a link holds a Counted concept.
type sign struct {
	counted concept.ID
	link    int
}

func (t *tally) index(links []link) {
	t.signs = t.signs[:0]
	for i, l := range links {
		for _, counted := range l.target.counted {
			t.signs = append(t.signs, sign{counted, i})
		}
	}
	slices.SortFunc(t.signs, func(a, b sign) int { return cmp.Or(cmp.Compare(a.counted, b.counted), a.link-b.link) })
}

// countedBy returns those of the indexed links that atMost may have to count. The result is valid until the next call.
func (w *worker) countedBy(atMost absorb.Rule, links []link) []int {
	w.found = w.found[:0]
	if atMost.Filler == concept.Top || atMost.Traits&absorb.Guessed != 0 {
		for i, l := range links {
			if w.rules.Roles.Implies(l.role, atMost.Role) && mayCount(atMost, l.target) {
				w.found = append(w.found, i)
			}
		}
		return w.found
	}
	at, _ := slices.BinarySearchFunc(w.signs, atMost.Filler, func(s sign, c concept.ID) int { return int(s.counted) - int(c) })
	for ; at < len(w.signs) && w.signs[at].counted == atMost.Filler; at++ {
		if i := w.signs[at].link; w.rules.Roles.Implies(links[i].role, atMost.Role) {
			w.found = append(w.found, i)
		}
	}
	return w.found
}

// mayCount reports whether the filler of atMost may hold in the model that c stands for.
func mayCount(atMost absorb.Rule, c *Context) bool {
	if atMost.Traits&absorb.Guessed != 0 {
		return !c.label.Has(atMost.Filler.Not())
	}
	return c.label.Has(atMost.Filler)
}

func (w *worker) functional(fact concept.ID) bool {
	return w.rules.Of[fact].Kind == absorb.AtMost && w.rules.Concepts.Count(fact) == 1
}

// mergeSuccessors bundles the links that a ≤1 counts, and finds each ≥ that exceeds a ≤ on its own.
//
//	≤1 s.A in c    c ─r→ d    c ─t→ e    r, t ⊑ s    A in d, e
//	──────────────────────────────────────────────────────────
//	                 d and e are one successor
func (w *worker) mergeSuccessors() {
	if !w.subject.hasAtMost {
		return
	}
	w.index(w.links)
	for _, fact := range w.subject.special {
		atMost := w.rules.Of[fact]
		if atMost.Kind != absorb.AtMost {
			continue
		}
		first := -1
		for _, i := range w.countedBy(atMost, w.links) {
			switch l := w.links[i]; {
			case !l.target.label.Has(atMost.Filler):
			case w.rules.Concepts.Count(l.atLeast) > w.rules.Concepts.Count(fact):
				w.derive(concept.Bottom)
			case first < 0:
				first = i
			case w.functional(fact):
				w.unite(w.links[first].bundle, l.bundle)
			}
		}
	}
}

func (w *worker) unite(a, b bundleID) {
	if a == b {
		return
	}
	w.relinked = true
	for i := range w.links {
		if w.links[i].bundle == max(a, b) {
			w.links[i].bundle = min(a, b)
		}
	}
}

// mergeWithSubject finds the successors of a successor that can only be the subject itself.
//
//	c ─r→ d    ≤1 s.A in d    d ─t→ e for ∃t.B    r⁻, t ⊑ s    A in c, e
//	─────────────────────────────────────────────────────────────────────
//	                       B in c        c ─t⁻→ d
func (w *worker) mergeWithSubject() {
	for i := 0; i < len(w.links); i++ {
		l := w.links[i]
		for _, back := range w.linksBack(w.subject, l) {
			w.derive(w.rules.Of[back.atLeast].Filler)
			extra := link{target: l.target, role: back.role.Inverse(), bundle: l.bundle}
			if !slices.ContainsFunc(w.links, func(m link) bool { return m.bundle == extra.bundle && m.role == extra.role }) {
				w.links, w.relinked = append(w.links, extra), true
			}
		}
	}
}

// linksBack returns the links of l's target that a ≤1 there forces to lead back to c.
func (w *worker) linksBack(c *Context, l link) (back []link) {
	if !l.target.hasAtMost {
		return nil
	}
	for _, fact := range l.target.special {
		atMost := w.rules.Of[fact]
		if !w.functional(fact) || !w.rules.Roles.Implies(l.role.Inverse(), atMost.Role) || !c.label.Has(atMost.Filler) {
			continue
		}
		for _, m := range l.target.links {
			if w.rules.Roles.Implies(m.role, atMost.Role) && m.target.label.Has(atMost.Filler) {
				for _, sibling := range l.target.links {
					if sibling.bundle == m.bundle {
						back = append(back, sibling)
					}
				}
				break
			}
		}
	}
	return back
}
