package role

import (
	"slices"

	"owltax/owl"
)

// A seat is one place in a set of disjoint roles. A role takes the seats of all the roles above it.
type seat struct{ set, place uint32 }

// Separate makes each of the roles disjoint from the others.
func (b *Box) Separate(roles ...owl.Role) {
	for i, r := range roles {
		b.seats[r] = append(b.seats[r], seat{b.sets, uint32(i)})
		b.seats[r.Inverse()] = append(b.seats[r.Inverse()], seat{b.sets + 1, uint32(i)})
	}
	b.sets += 2
}

// InheritDisjointness hands each role the seats of its super-roles. Call it after the last [Box.Separate].
func (b *Box) InheritDisjointness() {
	told := b.seats
	b.seats = make([][]seat, len(told))
	for r, supers := range b.supers {
		for _, s := range supers {
			b.seats[r] = append(b.seats[r], told[s]...)
		}
		slices.SortFunc(b.seats[r], func(x, y seat) int { return bySet(x, y.set) })
	}
}

func bySet(s seat, set uint32) int { return int(s.set) - int(set) }

// Excludes reports whether r is disjoint from any role.
func (b *Box) Excludes(r owl.Role) bool { return len(b.seats[r]) > 0 }

// Disjoint reports whether no pair can be in both r and s: they have different seats in one set.
func (b *Box) Disjoint(r, s owl.Role) bool {
	others := b.seats[s]
	for _, own := range b.seats[r] {
		i, _ := slices.BinarySearchFunc(others, own.set, bySet)
		for ; i < len(others) && others[i].set == own.set; i++ {
			if others[i].place != own.place {
				return true
			}
		}
	}
	return false
}
