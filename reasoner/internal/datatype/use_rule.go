package datatype

import (
	"slices"

	"owltax/owl"
)

// A copying is a rule's passing of one property's values to another.
type copying struct{ from, to owl.DataProperty }

func readsValue(a owl.Atom) bool {
	return a.Kind == owl.DataPropertyAtom && a.Arguments[1].Variable != ""
}

// rule notes the uses of a rule, which stays true if its body fails or its head holds.
func (f *useFinder) rule(r *owl.Rule) {
	sources := make(map[string][]owl.DataProperty) // by variable
	for _, a := range r.Body {
		if readsValue(a) {
			sources[a.Arguments[1].Variable] = append(sources[a.Arguments[1].Variable], a.DataProperty)
		}
	}
	note := func(a owl.Atom, holds bool) {
		switch {
		case a.Kind == owl.ClassAtom:
			f.class(a.Class, holds)
		case a.Kind == owl.DataRangeAtom:
			values, _ := f.Range(a.Range)
			for _, p := range sources[a.Arguments[0].Variable] {
				if holds {
					f.atLeast(1, p, values^1, false)
				} else {
					f.atLeast(1, p, values, false)
				}
			}
		case a.Kind != owl.DataPropertyAtom:
		case a.Arguments[1].Value != nil:
			value, _ := f.Value(*a.Arguments[1].Value)
			f.atLeast(1, a.DataProperty, value, holds)
		case holds:
			f.atLeast(1, a.DataProperty, AnyValue, true)
			for _, p := range sources[a.Arguments[1].Variable] {
				f.copies = append(f.copies, copying{p, a.DataProperty})
			}
		}
	}
	for _, a := range r.Body {
		note(a, false)
	}
	for _, a := range r.Head {
		note(a, true)
	}
}

// followCopies demands of each property what is demanded of those that rules copy into it.
func (f *useFinder) followCopies() {
	for i := 0; i < len(f.uses) && f.copies != nil; i++ {
		u := f.uses[i]
		if u.AtMost || !f.node(u.Range).uncertain {
			continue
		}
		for _, c := range f.copies {
			if slices.Contains(f.Supers(u.Property), c.from) {
				f.axiom = u.axiom
				f.atLeast(u.Count, c.to, u.Range, true)
			}
		}
	}
}
