package tableau

import "owltax/reasoner/internal/concept"

// Nodes come and go, so a lemma speaks of places instead. A place is an individual, the subject of a test, or the i-th
// successor that a ≥ asks of another place. In any model, choose such successors once and for all: each place is then
// one element. Every rule holds of those elements, so whatever is derived of a node is true of its place, and a node
// that is made there later is the same element again. Where the ≥ fails, any element will do.
//
// Nothing is certain of a proxy, as only a guess says that it exists. So a lemma that speaks of one is true of any element
// in its place. Each proxy of a graph has a place of its own, also once it is pruned.

// A placeID numbers the places that lemmas have spoken of, from 1.
type placeID uint32

// An address tells a place from the others below its parent.
type address struct {
	concept concept.ID // the ≥, or what a root was made for
	ordinal uint32
}

// The ordinals other than those from 0, which a ≥ gives its successors. An heir has its context from that of its parent,
// and so a place of its own: what a lemma knows of one context must not be laid to another.
const (
	ofIndividual = ^uint32(iota)
	ofSubject
	firstProxy = 1 << 31
	firstHeir  = 1 << 30
)

type placeKey struct {
	parent placeID
	address
}

type places struct {
	byKey    map[placeKey]placeID
	occupant []nodeID // by place: the node that was last seen there
}

// settle gives a new node its address, and its place if some lemma has spoken of that.
func (t *Tableau) settle(x nodeID, at address) {
	n := t.nodes[x]
	n.address, n.place = at, 0
	if above := t.nodes[n.parent].place; len(t.places.byKey) > 0 && (above != 0 || n.parent == 0) {
		n.place = t.places.byKey[placeKey{above, at}]
		t.places.occupant[n.place] = x
	}
}

// placeOf returns the place of x, which it numbers if need be.
func (t *Tableau) placeOf(x nodeID) placeID {
	n := t.nodes[x]
	if n.place != 0 {
		return n.place
	}
	key := placeKey{0, n.address}
	if n.parent != 0 {
		key.parent = t.placeOf(n.parent)
	}
	p := &t.places
	if p.byKey[key] == 0 {
		p.byKey[key], p.occupant = placeID(len(p.occupant)), append(p.occupant, 0)
	}
	n.place = p.byKey[key]
	p.occupant[n.place] = x
	return n.place
}

// nodeAt returns the living node at a place, or 0.
func (t *Tableau) nodeAt(p placeID) nodeID {
	if x := t.places.occupant[p]; x < t.nodeCount && t.nodes[x].place == p && t.alive(x) {
		return x
	}
	return 0
}
