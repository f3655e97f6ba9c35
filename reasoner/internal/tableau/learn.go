package tableau

import (
	"cmp"
	"slices"

	"owltax/internal/tuning"
)

// A draft is a lemma in the making.
type draft struct {
	facts    []factID // those that cannot hold together
	reached  []factID
	state    []reach // by fact
	flags    factFlags
	unproven bool // it rests on a guess of which no lemma can speak
}

type reach uint8

const (
	unseen    reach = iota
	implied         // the draft holds it, or facts from which it follows
	unimplied       // it does not follow from the draft
)

// learns reports whether clashes are turned into lemmas. Most ontologies meet so few that this would not pay.
// A trace has no way to tell of lemmas.
func (t *Tableau) learns() bool {
	return t.clashes >= uint64(t.settings.Thresholds[tuning.FewClashes]) && t.Trace == nil && !t.isLoose() &&
		!t.settings.Disabled.Has(tuning.Learning|tuning.Backjumping)
}

// draftLemma traces the clash back until one fact alone rests on the latest guess, the culprit: the first unique
// implication point. It returns that fact, and then the others from the latest on, which all come before the guess.
// It returns nil if no lemma can say that. The result is valid until the next call.
func (t *Tableau) draftLemma(culprit level) []factID {
	d, before := &t.draft, t.guesses[culprit-1].before
	for _, id := range d.reached {
		d.state[id] = unseen
	}
	if missing := len(t.facts) - len(d.state); missing > 0 {
		d.state = append(d.state, make([]reach, missing)...)
	}
	d.facts, d.reached, d.flags, d.unproven = d.facts[:0], d.reached[:0], 0, false

	open := t.reachAll(t.conflict, culprit)
	for id := factID(len(t.facts)) - 1; id >= before.facts; id-- {
		if d.state[id] == unseen {
			continue
		}
		f := &t.facts[id]
		if f.level == culprit {
			if open--; open == 0 && t.canDeny(id, before) {
				d.facts = append(d.facts, id)
				continue
			}
		}
		open += t.resolve(id, culprit)
	}
	for i := 0; i < len(d.reached) && !d.unproven; i++ {
		switch id := d.reached[i]; {
		case id >= before.facts:
		case t.facts[id].flags&seeded == 0 && t.hasLiteral(id):
			d.facts = append(d.facts, id)
		default:
			t.resolve(id, culprit)
		}
	}
	if d.unproven {
		return nil
	}
	d.facts = d.facts[:1+len(slices.DeleteFunc(d.facts[1:], func(id factID) bool { return t.followsFromDraft(id, 0) }))]
	if d.flags&supposed != 0 {
		for _, s := range t.suppositions {
			t.literals.show(t.number(&s.says), &t.facts[s.id], s.id)
			d.facts = append(d.facts, s.id)
		}
	}
	slices.SortFunc(d.facts[1:], func(a, b factID) int { return cmp.Compare(b, a) })
	return d.facts
}

// canDeny reports whether it would be news to deny a fact, in the graph as it was at a mark.
func (t *Tableau) canDeny(id factID, at mark) bool {
	if f := &t.facts[id]; max(f.node, f.other) >= at.nodes || !t.hasLiteral(id) {
		return false
	}
	l := t.literalOf(id)
	denial := t.literals.of[l.not()].fact
	return denial == 0 || denial >= at.facts
}

// resolve puts the reasons of a fact in its place, and returns how many new ones rest on the culprit.
func (t *Tableau) resolve(id factID, culprit level) int {
	f := &t.facts[id]
	t.draft.flags |= f.flags & assumed
	t.draft.unproven = t.draft.unproven || f.kind == guessed
	return t.reachAll(f.because[:], culprit)
}

func (t *Tableau) reachAll(facts []factID, culprit level) (open int) {
	d := &t.draft
	for _, id := range facts {
		if id == 0 || d.state[id] != unseen {
			continue
		}
		f := &t.facts[id]
		if t.goesWithoutSaying(f) {
			d.flags |= assumed | f.flags&supposed
			continue
		}
		d.state[id], d.reached = implied, append(d.reached, id)
		if f.level == culprit {
			open++
		}
	}
	return open
}

// goesWithoutSaying reports whether a lemma leaves a fact out. A certain fact is true in every model, or in each that
// meets the suppositions, which then take its place. But one about a tree node of the test is kept, so that the lemma
// holds of any nodes and a nogood can rest on it.
func (t *Tableau) goesWithoutSaying(f *fact) bool {
	return f.level == 0 && (f.flags&supposed == 0 || t.nodes[f.node].root && (f.other == 0 || t.nodes[f.other].root))
}

// deepestReasons bounds a recursion that only shortens a lemma.
const deepestReasons = 200

// followsFromDraft reports whether a fact follows from the earlier ones of the draft, with nothing assumed that the
// draft does not assume already.
func (t *Tableau) followsFromDraft(id factID, depth int) bool {
	d, f := &t.draft, &t.facts[id]
	if f.kind == guessed || f.flags&assumed&^d.flags != 0 || f.because == [2]factID{} && f.flags&supposed != 0 || depth > deepestReasons {
		return false
	}
	for _, reason := range f.because {
		switch r := &t.facts[reason]; {
		case reason == 0:
			continue
		case t.goesWithoutSaying(r):
			if (assumed|r.flags&supposed)&^d.flags != 0 {
				return false
			}
			continue
		case d.state[reason] == unseen:
			d.state[reason], d.reached = unimplied, append(d.reached, reason)
			if t.followsFromDraft(reason, depth+1) {
				d.state[reason] = implied
			}
		}
		if d.state[reason] == unimplied {
			return false
		}
	}
	return true
}

// learnLemma returns the lemma of the clash, if there is one. All its literals but the first hold before the culprit.
func (t *Tableau) learnLemma(culprit level) (m lemma, learnt bool) {
	facts := t.draftLemma(culprit)
	if facts == nil {
		return m, false
	}
	m = lemma{literals: make([]literal, 0, len(facts)), flags: t.draft.flags & assumed}
	levels := make([]level, 0, 64)
	for _, id := range facts {
		if l := t.literalOf(id); !slices.Contains(m.literals, l) {
			m.literals, levels = append(m.literals, l), append(levels, t.facts[id].level)
		}
	}
	slices.Sort(levels)
	m.glue = len(slices.Compact(levels))
	return m, true
}
