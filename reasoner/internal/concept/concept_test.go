package concept

import (
	"math/rand/v2"
	"slices"
	"testing"

	"owltax/owl"
)

func TestInterningSimplifies(t *testing.T) {
	s := NewStore(5, 0)
	a, b, c, r := OfClass(2), OfClass(3), OfClass(4), owl.ObjectProperty(2).Role()
	for name, pair := range map[string][2]ID{
		"order and nesting":  {s.And(a, s.And(c, b), a), s.And(b, a, c)},
		"De Morgan":          {s.Or(a, b).Not(), s.And(a.Not(), b.Not())},
		"contradiction":      {s.And(a, b, a.Not()), Bottom},
		"unit":               {s.Or(a, Bottom), a},
		"duality of ∀ and ∃": {s.All(r, a).Not(), s.Some(r, a.Not())},
		"duality of ≤ and ≥": {s.AtMost(2, r, a).Not(), s.AtLeast(3, r, a)},
		"empty filler":       {s.Some(r, Bottom), Bottom},
		"at least none":      {s.AtLeast(0, r, a), Top},
		"loop":               {s.Self(r), s.Self(r.Inverse())},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: ids %d and %d differ", name, pair[0], pair[1])
		}
	}
	if s.And(a, b) == s.And(a, c) || s.Some(r, a) == s.Some(r.Inverse(), a) {
		t.Error("different concepts share an id")
	}
}

func TestSetAgreesWithMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var set Set
	want := map[ID]bool{}
	for range 5000 {
		c := ID(1 + random.IntN(4000))
		if set.Has(c) != want[c] || set.Add(c) == want[c] {
			t.Fatalf("wrong about %d", c)
		}
		want[c] = true
	}
	all := slices.Collect(set.All())
	if len(all) != len(want) || set.Len() != len(want) || slices.ContainsFunc(all, func(c ID) bool { return !want[c] }) {
		t.Errorf("the set yields %d concepts, want %d", len(all), len(want))
	}
}

func TestLayeredSetsKeepToTheirOwnConcepts(t *testing.T) {
	const bound = 3000
	random := rand.New(rand.NewPCG(3, 4))
	draft := NewDraft(bound, 20)
	sets, members := []*Set{{}}, [][]ID{nil}
	for len(sets) < 300 {
		base := max(0, len(sets)-1-random.IntN(3))
		set, want := Over(sets[base].Compact()), slices.Clone(members[base])
		draft.Open(&set)
		for range random.IntN(12) {
			c := ID(1 + random.IntN(bound-1))
			if draft.Has(c) != slices.Contains(want, c) {
				t.Fatalf("the draft is wrong about %d", c)
			} else if !draft.Has(c) {
				want = append(want, c)
			}
			draft.Add(c)
		}
		draft.Close()
		if got := slices.Sorted(set.Own()); !slices.Equal(got, slices.Sorted(slices.Values(want[len(members[base]):]))) {
			t.Fatalf("set %d calls %v its own", len(sets), got)
		}
		sets, members = append(sets, &set), append(members, want)
	}
	for i, set := range sets {
		slices.Sort(members[i])
		if set.Len() != len(members[i]) || !slices.Equal(slices.Sorted(set.All()), members[i]) {
			t.Errorf("set %d has other concepts than were added to it and its bases", i)
		}
		for c := ID(1); c < bound; c++ {
			if _, want := slices.BinarySearch(members[i], c); set.Has(c) != want {
				t.Fatalf("set %d is wrong about %d", i, c)
			}
		}
	}
}
