package tableau

import (
	"cmp"
	"fmt"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// Many holders of a key may each need one of a few values. To guess one value at a time, and to learn of each clash by
// a merge, would take very long. So the values are shared out by a matching, all at once. These are guesses like any
// other, and key.go settles whatever they leave open.

// shareOutValues guesses a value of p for the holders that need one and name none, or finds that there are too few.
// It reports whether it did either.
func (t *Tableau) shareOutValues(key absorb.Key, p *absorb.KeyProperty) bool {
	var settled, needy []*variable
	for a := range owl.Individual(t.rules.Individuals) {
		x := individualNode(a)
		if !t.alive(x) || !t.has(x, key.Holder) {
			continue
		}
		if named, vague := t.keyValues(x, p); named != nil {
			settled = append(settled, &variable{node: x, domain: []concept.ID{p.Has[named[0].data]}})
		} else if vague {
			needy = append(needy, &variable{node: x})
		}
	}
	if len(needy) == 0 || len(needy)*len(p.Values) < t.settings.Thresholds[tuning.FewKeyValues] {
		return false
	}
	m := newMatching(1)
	for _, v := range settled {
		m.add(v)
	}
	type need struct {
		domain []concept.ID
		dire   bool // it cannot do without them all
	}
	needs, short := map[string]need{}, false
	for i, v := range needy {
		own := t.conceptsOf(t.nodes[v.node].data)
		name := fmt.Sprint(own)
		n, known := needs[name]
		if !known {
			n.domain = t.soleValues(own, p, len(settled)+len(needy))
			n.dire = n.domain != nil && !t.canAvoid(own, n.domain)
			needs[name] = n
		}
		if v.domain = n.domain; v.domain != nil && !short {
			hall := m.add(v)
			if short = hall != nil; short && t.refuteShortage(key, hall) {
				return true
			}
		}
		if short && n.dire {
			v.value = v.domain[i%len(v.domain)]
		}
	}
	before := len(t.facts)
	for _, v := range needy {
		if v.value != concept.Top && !t.clashed {
			t.guessMember(v.node, v.value, concept.Top)
		}
	}
	return len(t.facts) > before
}

// soleValues returns up to so many scarce values, each of which would do as the only one of p under the restrictions.
func (t *Tableau) soleValues(own []concept.ID, p *absorb.KeyProperty, most int) (values []concept.ID) {
	restrictions := t.restrictions(own)
	for i := 0; i < len(p.Values) && len(values) < most && t.err == nil; i++ {
		if t.conflictAmong(append(slices.Clip(restrictions), t.onlyValue(p, p.Values[i]))) == nil {
			values = append(values, p.Has[p.Values[i]])
		}
	}
	return values
}

// canAvoid reports whether the restrictions can hold without any of the values. After an error it says yes.
func (t *Tableau) canAvoid(own, values []concept.ID) bool {
	restrictions := t.restrictions(own)
	for _, has := range values {
		restrictions = append(restrictions, t.rules.Concepts.Restriction(has.Not()))
	}
	satisfiable, err := t.theory.Satisfiable(t.ctx, restrictions)
	t.err = cmp.Or(t.err, err)
	return satisfiable || err != nil
}

func (t *Tableau) onlyValue(p *absorb.KeyProperty, value datatype.Range) datatype.Restriction {
	return datatype.Restriction{Property: p.Property, Range: t.rules.Theory.Complement(value), AtMost: true}
}

// doesWithNamedValues reports whether x names one value of each key property that it is vague about, and needs no other.
// That is quicker to check than that it can avoid each scarce one.
func (t *Tableau) doesWithNamedValues(x nodeID) bool {
	var only []datatype.Restriction
	for _, key := range t.rules.Keys {
		for _, p := range key.Data {
			if named, vague := t.keyValues(x, p); vague && t.has(x, key.Holder) {
				if len(named) != 1 {
					return false
				}
				only = append(only, t.onlyValue(p, named[0].data))
			}
		}
	}
	return only == nil || t.conflictAmong(append(only, t.restrictions(t.conceptsOf(t.nodes[x].data))...)) == nil
}

// refuteShortage clashes if the holders of a Hall set all differ, and each must have one of its values. No two can share
// one, if the key has no other property. It reports whether it clashed.
func (t *Tableau) refuteShortage(key absorb.Key, hall []*variable) bool {
	if len(key.Roles)+len(key.Paths)+len(key.Data) > 1 {
		return false
	}
	for i, v := range hall {
		if slices.ContainsFunc(hall[:i], func(w *variable) bool { return !t.differ(v.node, w.node, nil) }) {
			return false
		}
	}
	values := valuesOf(hall)
	if slices.ContainsFunc(hall, func(v *variable) bool { return t.canAvoid(t.conceptsOf(t.nodes[v.node].data), values) }) {
		return false
	}
	var why factID
	for i, v := range hall {
		why = t.join(t.join(why, t.lookup(v.node, key.Holder)), t.nodes[v.node].data...)
		for _, w := range hall[:i] {
			t.differ(v.node, w.node, &why)
		}
	}
	t.clash(why)
	return true
}
