package reasoner

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/tableau"
)

// chooseValues gives each element data values that meet its restrictions.
//
// Values that are chosen for each element alone tend to coincide, which a key would forbid. The tableau has made
// sure that named elements need share no more than they may. So each one that shares a value of a key chooses again,
// avoiding as many of the others' values as it can.
func (r *Reasoner) chooseValues(ctx context.Context, theory *datatype.Theory, nodes []tableau.Element, elements []Element) error {
	keyed := map[owl.DataProperty]bool{}
	for _, a := range r.ontology.Axioms {
		for _, p := range a.DataProperties {
			keyed[p] = keyed[p] || a.Kind == owl.HasKey
		}
	}
	// bans returns, for each value that a key sees on an element, the restriction that rules it out.
	bans := func(e Element) (list []datatype.Restriction) {
		for _, v := range e.Values {
			if keyed[v.Property] && len(e.Individuals) > 0 {
				value, _ := theory.Value(v.Literal)
				list = append(list, datatype.Restriction{Property: v.Property, Range: value, AtMost: true})
			}
		}
		return list
	}

	var taken []datatype.Restriction
	holders := map[datatype.Restriction]int{}
	choose := func(i int, avoid []datatype.Restriction) (err error) {
		for _, ban := range bans(elements[i]) {
			holders[ban]--
		}
		elements[i].Values, err = valuesAvoiding(ctx, theory, nodes[i].Values, avoid)
		for _, ban := range bans(elements[i]) {
			if _, known := holders[ban]; !known {
				taken = append(taken, ban)
			}
			holders[ban]++
		}
		return err
	}
	for i := range elements {
		if err := choose(i, nil); err != nil {
			return err
		}
	}
	for i, e := range slices.Backward(elements) {
		if slices.ContainsFunc(bans(e), func(ban datatype.Restriction) bool { return holders[ban] > 1 }) {
			if err := choose(i, taken); err != nil {
				return err
			}
		}
	}
	return nil
}

// valuesAvoiding meets all the needs, and gives up a wish only where it conflicts with them.
func valuesAvoiding(ctx context.Context, theory *datatype.Theory, needs, wishes []datatype.Restriction) ([]Value, error) {
	all := slices.Concat(needs, wishes)
	for len(all) > len(needs) {
		conflict, err := theory.Check(ctx, all)
		if err != nil {
			return nil, err
		}
		if conflict == nil {
			break
		}
		last := conflict[len(conflict)-1]
		all = slices.Delete(all, last, last+1)
	}
	assignments, err := theory.Example(ctx, all)
	var values []Value
	for _, a := range assignments {
		values = append(values, Value{a.Property, a.Value, a.Count})
	}
	return values, err
}
