package tableau

import (
	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
)

// A labelIndex finds the fact that puts a concept in one node's label. A concept and its negation share
// a slot, so one probe also finds a clash. Its length is a power of two.
//
// Facts leave in the reverse order of their coming. So no probe ever passed the slot of the one that leaves,
// and clearing that slot is all it takes.
type labelIndex []slot

type slot struct {
	concept concept.ID
	fact    factID // 0 if the slot is free
}

// find returns the slot that holds c or its negation, or else the free slot where it belongs.
func (ix labelIndex) find(c concept.ID) *slot {
	for i := uint64(uint32(c>>1)*0x9E3779B1) * uint64(len(ix)) >> 32; ; i = (i + 1) & uint64(len(ix)-1) {
		if s := &ix[i]; s.fact == 0 || s.concept^c <= 1 {
			return s
		}
	}
}

// growIndex doubles the index of n, and enters the facts in their order.
func (g *graph) growIndex(n *node) {
	n.index = make(labelIndex, 2*len(n.index))
	for _, f := range n.label {
		c := g.facts[f].concept
		*n.index.find(c) = slot{c, f}
	}
}

// mirror copies the label of x to bits, if there are few enough concepts. The search for a witness in a frugal tree
// does little else than look concepts up.
func (t *Tableau) mirror(x nodeID) {
	n := t.nodes[x]
	if len(n.bits) > 0 || len(t.rules.Of) > t.settings.Thresholds[tuning.MirroredConcepts] {
		return
	}
	n.bits.Reset(len(t.rules.Of))
	n.bits.Add(concept.Top)
	for c := range t.concepts(x) {
		n.bits.Add(c)
	}
}

// inherits reports whether c is in the label of the context of n.
func (n *node) inherits(c concept.ID) bool {
	return (len(n.bits) == 0 || n.bits.Has(c)) && n.known.Has(c)
}
