package tableau

import (
	"iter"

	"owltax/reasoner/internal/clause"
)

// A tupleID is a position in the list of tuples, and 0 is none.
type tupleID uint32

// A tuple is a member of one of the relations that rules match. That of a class has no object.
type tuple struct {
	relation        clause.Relation
	subject, object clause.Term
	why             factID
	seen            factID // the facts before this one had given their tuples by then

	// It heads a chain of earlier tuples for each index.
	next   [indexCount]tupleID
	length [indexCount]uint32
}

// An index tells what the tuples of a chain have in common, beside their relation.
type index uint8

const (
	byNothing index = iota
	bySubject
	byObject
	indexCount
)

// A chainKey packs a relation, an index and a term.
type chainKey uint64

func chain(r clause.Relation, by index, t clause.Term) chainKey {
	return chainKey(r)<<34 | chainKey(by)<<32 | chainKey(t)
}

func (u *tuple) chains() []chainKey {
	keys := [indexCount]chainKey{chain(u.relation, byNothing, 0), chain(u.relation, bySubject, u.subject), chain(u.relation, byObject, u.object)}
	if u.object == clause.Unbound {
		return keys[:1] // the label is the index of a class
	}
	return keys[:]
}

// relations holds all tuples, in the order of their coming. They leave in the reverse order.
type relations struct {
	tuples []tuple // the first is unused
	latest map[chainKey]tupleID
}

func (r *relations) enter(u tuple) {
	for by, key := range u.chains() {
		u.next[by] = r.latest[key]
		u.length[by] = r.tuples[u.next[by]].length[by] + 1
		r.latest[key] = tupleID(len(r.tuples))
	}
	r.tuples = append(r.tuples, u)
}

// truncate keeps the tuples before end.
func (r *relations) truncate(end tupleID) {
	for id := tupleID(len(r.tuples)) - 1; id >= end; id-- {
		for by, key := range r.tuples[id].chains() {
			r.latest[key] = r.tuples[id].next[by]
		}
	}
	r.tuples = r.tuples[:end]
}

// count returns how many tuples of a relation have the subject x, with those whose nodes are gone.
func (r *relations) count(relation clause.Relation, x nodeID) int {
	return int(r.tuples[r.latest[chain(relation, bySubject, clause.Term(x))]].length[bySubject])
}

// find yields the tuples with the given subject and object, either of which may be Unbound. It takes the shortest
// chain that has them all. The caller may enter more meanwhile.
func (r *relations) find(relation clause.Relation, subject, object clause.Term) iter.Seq2[tupleID, tuple] {
	return func(yield func(tupleID, tuple) bool) {
		var id tupleID
		by := byNothing
		if subject != clause.Unbound {
			id, by = r.latest[chain(relation, bySubject, subject)], bySubject
		}
		if object != clause.Unbound && (by == byNothing || id != 0) {
			other := r.latest[chain(relation, byObject, object)]
			if by == byNothing || r.tuples[other].length[byObject] < r.tuples[id].length[bySubject] {
				id, by = other, byObject
			}
		}
		if by == byNothing {
			id = r.latest[chain(relation, byNothing, 0)]
		}
		for ; id != 0; id = r.tuples[id].next[by] {
			u := r.tuples[id]
			if (subject == clause.Unbound || u.subject == subject) && (object == clause.Unbound || u.object == object) && !yield(id, u) {
				return
			}
		}
	}
}

func (r *relations) holds(relation clause.Relation, x nodeID, object clause.Term) bool {
	for range r.find(relation, clause.Term(x), object) {
		return true
	}
	return false
}
