package tableau

import "owltax/reasoner/internal/concept"

// A labelIndex finds the fact that puts a concept in a label. A concept and its negation share a slot,
// so one probe also finds a clash.
//
// Facts leave in the reverse order of their coming. So no probe ever passed the slot of the one that leaves,
// and clearing that slot is all it takes.
type labelIndex struct {
	slots []slot // a power of two long
	used  int
}

type slot struct {
	node    nodeID
	concept concept.ID
	fact    factID // 0 if the slot is free
}

// find returns the slot that holds c or its negation for x, or else the free slot where it belongs.
func (ix *labelIndex) find(x nodeID, c concept.ID) *slot {
	hash := (uint64(x)<<32 | uint64(c>>1)) * 0x9E3779B97F4A7C15
	hash ^= hash << 29
	for i := (hash >> 32) * uint64(len(ix.slots)) >> 32; ; i = (i + 1) & uint64(len(ix.slots)-1) {
		if s := &ix.slots[i]; s.fact == 0 || s.node == x && s.concept^c <= 1 {
			return s
		}
	}
}

func (ix *labelIndex) remove(x nodeID, c concept.ID) {
	*ix.find(x, c) = slot{}
	ix.used--
}

func (ix *labelIndex) crowded() bool { return 2*ix.used >= len(ix.slots) }

// rebuild doubles the table, and enters the facts in their order.
func (ix *labelIndex) rebuild(facts []fact) {
	ix.slots = make([]slot, 2*len(ix.slots))
	for id := 1; id < len(facts); id++ {
		if f := &facts[id]; f.kind == inLabel {
			*ix.find(f.node, f.concept) = slot{f.node, f.concept, factID(id)}
		}
	}
}
