package concept

import "iter"

// A Draft adds many concepts to one [Set] after another. It mirrors the set in [Bits],
// and makes the set's table once, when its size is known.
type Draft struct {
	set      *Set
	bits     Bits
	unmapped *Set // the layers that would take too long to mirror
	largest  int
	added    []ID
}

// NewDraft returns a draft for the concepts below bound. It mirrors layers of up to largest concepts.
func NewDraft(bound, largest int) Draft {
	d := Draft{largest: largest}
	d.bits.Reset(bound)
	return d
}

// Open turns to s, which nothing else may change until [Draft.Close].
func (d *Draft) Open(s *Set) {
	d.set = s
	d.bits.Add(Top)
	for ; s != nil && int(s.own) <= d.largest; s = s.base {
		for _, c := range s.slots {
			d.bits.Add(c)
		}
	}
	d.unmapped = s
}

// Has reports whether the set holds c, or will.
func (d *Draft) Has(c ID) bool {
	return d.bits.Has(c) || d.unmapped != nil && d.unmapped.Has(c)
}

// Add notes c for the set, unless it is there.
func (d *Draft) Add(c ID) {
	if !d.Has(c) {
		d.bits.Add(c)
		d.added = append(d.added, c)
	}
}

// Added returns the concepts that are new since [Draft.Open], in the order of their coming.
func (d *Draft) Added() []ID { return d.added }

// Len returns the number of concepts that the set will have, without Top.
func (d *Draft) Len() int { return d.set.Len() + len(d.added) }

// All yields those concepts.
func (d *Draft) All() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for c := range d.set.All() {
			if !yield(c) {
				return
			}
		}
		for _, c := range d.added {
			if !yield(c) {
				return
			}
		}
	}
}

// Close puts the new concepts in the set.
func (d *Draft) Close() {
	for s := d.set; s != d.unmapped; s = s.base {
		for _, c := range s.slots {
			d.bits.Remove(c)
		}
	}
	d.set.reserve(len(d.added))
	for _, c := range d.added {
		d.bits.Remove(c)
		d.set.insert(c)
	}
	d.added = d.added[:0]
}
