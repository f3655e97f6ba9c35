// Package disjoint is a union-find structure over dense ids.
package disjoint

// Sets is a partition of the ids below some bound.
type Sets[ID ~uint32] []ID

// New returns the partition of n ids into sets of one.
func New[ID ~uint32](n int) Sets[ID] {
	s := make(Sets[ID], n)
	for i := range s {
		s[i] = ID(i)
	}
	return s
}

// Join unites the sets of a and b.
func (s Sets[ID]) Join(a, b ID) { s[s.find(a)] = s.find(b) }

// Leaders returns for each id one member of its set, the same for the whole set.
func (s Sets[ID]) Leaders() []ID {
	for i := range s {
		s[i] = s.find(ID(i))
	}
	return s
}

func (s Sets[ID]) find(a ID) ID {
	for s[a] != a {
		s[a] = s[s[a]]
		a = s[a]
	}
	return a
}
