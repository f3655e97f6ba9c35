package reasoner

import (
	"context"
	"fmt"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/tableau"
)

// chooseValues gives each element data values that meet its restrictions.
//
// Values that are chosen for each element alone tend to coincide, which a key would forbid. The tableau has made
// sure that named elements need share no more than they may. So each one that shares a value of a key chooses again,
// avoiding as many of the others' values as it can. Values that no literal spells never run out, and are just numbered.
func (r *Reasoner) chooseValues(ctx context.Context, theory *datatype.Theory, nodes []tableau.Element, elements []Element) error {
	keyed := map[owl.DataProperty]bool{}
	for _, a := range r.ontology.Axioms {
		for _, p := range a.DataProperties {
			keyed[p] = keyed[p] || a.Kind == owl.HasKey
		}
	}
	chosen := make([][]datatype.Assignment, len(elements))
	seenByKey := func(i int, v datatype.Assignment) bool { return keyed[v.Property] && len(elements[i].Individuals) > 0 }
	// bans returns, for each value that a key sees on an element, the restriction that rules it out.
	bans := func(i int) (list []datatype.Restriction) {
		for _, v := range chosen[i] {
			if seenByKey(i, v) && !v.Unspelt {
				value, _ := theory.Value(v.Value)
				list = append(list, datatype.Restriction{Property: v.Property, Range: value, AtMost: true})
			}
		}
		return list
	}

	var taken []datatype.Restriction
	holders := map[datatype.Restriction]int{}
	choose := func(i int, avoid []datatype.Restriction) (err error) {
		for _, ban := range bans(i) {
			holders[ban]--
		}
		avoid = slices.DeleteFunc(slices.Clone(avoid), func(ban datatype.Restriction) bool { return holders[ban] == 0 })
		chosen[i], err = valuesAvoiding(ctx, theory, nodes[i].Values, avoid)
		for _, ban := range bans(i) {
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
	for i := range slices.Backward(elements) {
		if slices.ContainsFunc(bans(i), func(ban datatype.Restriction) bool { return holders[ban] > 1 }) {
			if err := choose(i, taken); err != nil {
				return err
			}
		}
	}

	numbered := 0
	for i, values := range chosen {
		if slices.ContainsFunc(values, func(v datatype.Assignment) bool { return v.Unspelt && seenByKey(i, v) }) {
			numbered++
			values = numberUnspelt(values, numbered)
		}
		for _, v := range values {
			elements[i].Values = append(elements[i].Values, Value{v.Property, v.Value, v.Count})
		}
	}
	return nil
}

// numberUnspelt tells the descriptions among some values from those that got another number.
func numberUnspelt(values []datatype.Assignment, n int) []datatype.Assignment {
	for i, v := range values {
		if v.Unspelt && n > 1 {
			values[i].Value.Text = fmt.Sprintf("%s (%d)", v.Value.Text, n)
		}
	}
	return values
}

// valuesAvoiding meets all the needs, and gives up a wish only where it conflicts with them.
func valuesAvoiding(ctx context.Context, theory *datatype.Theory, needs, wishes []datatype.Restriction) ([]datatype.Assignment, error) {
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
	return theory.Example(ctx, all)
}
