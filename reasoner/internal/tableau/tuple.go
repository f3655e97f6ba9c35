package tableau

import (
	"iter"

	"owltax/internal/grow"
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

// chains returns the term under which u is listed in each index that has it. The label is the index of a class.
func (u *tuple) chains() []clause.Term {
	terms := [indexCount]clause.Term{0, u.subject, u.object}
	if u.object == clause.Unbound {
		return terms[:1]
	}
	return terms[:]
}

// A directory gives the latest tuple for each term. It has pages only where it has tuples, as most relations are sparse.
type directory []*[pageSize]tupleID

const pageSize = 64

func place(t clause.Term) (page, line int) {
	t -= clause.Vague // which wraps around, so that this term comes first
	return int(t / pageSize), int(t % pageSize)
}

func (d directory) get(t clause.Term) tupleID {
	if page, line := place(t); page < len(d) && d[page] != nil {
		return d[page][line]
	}
	return 0
}

func (d *directory) set(t clause.Term, id tupleID) {
	page, line := place(t)
	if missing := page + 1 - len(*d); missing > 0 {
		*d = append(*d, make(directory, missing)...)
	}
	if (*d)[page] == nil {
		(*d)[page] = new([pageSize]tupleID)
	}
	(*d)[page][line] = id
}

// relations holds all tuples, in the order of their coming. They leave in the reverse order.
type relations struct {
	tuples []tuple                 // the first is unused
	latest [][indexCount]directory // by relation
}

func (r *relations) enter(u tuple) {
	for by, term := range u.chains() {
		d := &r.latest[u.relation][by]
		u.next[by] = d.get(term)
		u.length[by] = r.tuples[u.next[by]].length[by] + 1
		d.set(term, tupleID(len(r.tuples)))
	}
	r.tuples = grow.Append(r.tuples, u)
}

// truncate keeps the tuples before end.
func (r *relations) truncate(end tupleID) {
	for id := tupleID(len(r.tuples)) - 1; id >= end; id-- {
		u := &r.tuples[id]
		for by, term := range u.chains() {
			r.latest[u.relation][by].set(term, u.next[by])
		}
	}
	r.tuples = r.tuples[:end]
}

// count returns how many tuples of a relation have the subject x.
func (r *relations) count(relation clause.Relation, x nodeID) int {
	return int(r.tuples[r.latest[relation][bySubject].get(clause.Term(x))].length[bySubject])
}

// find yields the tuples with the given subject and object, either of which may be Unbound. It takes the shortest
// chain that has them all. The caller may enter more meanwhile.
func (r *relations) find(relation clause.Relation, subject, object clause.Term) iter.Seq2[tupleID, tuple] {
	return func(yield func(tupleID, tuple) bool) {
		var id tupleID
		by := byNothing
		if subject != clause.Unbound {
			id, by = r.latest[relation][bySubject].get(subject), bySubject
		}
		if object != clause.Unbound && (by == byNothing || id != 0) {
			other := r.latest[relation][byObject].get(object)
			if by == byNothing || r.tuples[other].length[byObject] < r.tuples[id].length[bySubject] {
				id, by = other, byObject
			}
		}
		if by == byNothing {
			id = r.latest[relation][byNothing].get(0)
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
