package tableau

import (
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// An atom is a fact about places.
//
//	inLabel   from is in concept         inContext   from is what it was made as
//	linked    role leads from from to to     merged      from and to are one element
type atom struct {
	from, to placeID
	what     uint32 // a concept without its sign, or a role without its direction
	kind     factKind
}

// A literal is an atom, or with the low bit set, its negation. The literals 0 and 1 stand for none.
type literal uint32

func (l literal) not() literal { return l ^ 1 }

// A literalState is what the search knows of a literal.
type literalState struct {
	fact    factID // what shows it to hold now, or 0
	active  uint32 // its position in [order.active], or 0
	saved   bool   // it has held more recently than its negation
	watches []watch
}

type literals struct {
	atoms  []atom // by literal, without its low bit
	byAtom map[atom]literal
	of     []literalState
}

// atomOf returns what f says of the places of its nodes, and whether it negates that.
func (t *Tableau) atomOf(f *fact) (a atom, sign literal) {
	from, to := t.nodes[f.node].place, t.nodes[f.other].place
	switch f.kind {
	case inLabel:
		return atom{from, 0, uint32(f.concept.Positive()), inLabel}, literal(f.concept & 1)
	case linked:
		if f.role.IsInverse() {
			from, to = to, from
		}
		return atom{from, to, uint32(f.role.Property()), linked}, 0
	case apart:
		return atom{min(from, to), max(from, to), 0, merged}, 1
	case merged:
		return atom{min(from, to), max(from, to), 0, merged}, 0
	}
	return atom{from: from, kind: inContext}, 0
}

// hasLiteral reports whether a lemma can speak of a fact. It cannot of the edge that made a node: that is the reason for
// all that the node was made as, which no other edge between those places would be.
func (t *Tableau) hasLiteral(id factID) bool {
	f := &t.facts[id]
	return f.flags&generative == 0 && (f.literal != 0 || f.kind < denied)
}

// literalOf returns the literal of a fact that has one, and numbers it if it is new.
func (t *Tableau) literalOf(id factID) literal {
	f := &t.facts[id]
	if f.literal == 0 {
		t.literals.show(t.number(f), f, id)
	}
	return f.literal
}

func (t *Tableau) number(f *fact) literal {
	ls := &t.literals
	if t.placeOf(f.node); f.other != 0 {
		t.placeOf(f.other)
	}
	a, sign := t.atomOf(f)
	if ls.byAtom[a] == 0 {
		ls.byAtom[a], ls.atoms = literal(len(ls.of)), append(ls.atoms, a)
		ls.of = append(ls.of, literalState{}, literalState{})
	}
	return ls.byAtom[a] | sign
}

// show records that the fact f, with the given id, says l.
func (ls *literals) show(l literal, f *fact, id factID) {
	if f.literal = l; ls.of[l].fact == 0 {
		ls.of[l].fact = id
	}
	ls.of[l].saved, ls.of[l.not()].saved = true, false
}

// noticeLiteral lets the lemmas know of a new fact about a node that has a place.
func (t *Tableau) noticeLiteral(id factID) {
	f, ls := &t.facts[id], &t.literals
	if f.literal == 0 {
		a, sign := t.atomOf(f)
		l := ls.byAtom[a]
		if l == 0 {
			return
		}
		ls.show(l|sign, f, id)
	}
	if opposite := ls.of[f.literal.not()].fact; opposite != 0 {
		t.clash(id, opposite)
	} else if ls.of[f.literal].fact == id {
		t.propagate(f.literal)
	}
}

// memberLiteral returns the literal that x is in c, or 0 or 1 if no lemma has spoken of that.
func (t *Tableau) memberLiteral(x nodeID, c concept.ID) literal {
	p := t.nodes[x].place
	if p == 0 {
		return 0
	}
	return t.literals.byAtom[atom{p, 0, uint32(c.Positive()), inLabel}] | literal(c&1)
}

// member returns the living node and the concept of which l speaks, or 0 if it is of another kind or has no node.
func (t *Tableau) member(l literal) (nodeID, concept.ID) {
	if a := t.literals.atoms[l>>1]; a.kind == inLabel {
		return t.nodeAt(a.from), concept.ID(a.what) | concept.ID(l&1)
	}
	return 0, concept.Top
}

// whyDenied returns the reason that the lemmas keep x out of c, or 0.
func (t *Tableau) whyDenied(x nodeID, c concept.ID) factID {
	return t.literals.of[t.memberLiteral(x, c).not()].fact
}

// deny states that l is false. That stays out of the labels: it follows from the rest, so a model need not see to it,
// and as a concept it would ask for successors and set nodes apart that could block each other.
func (t *Tableau) deny(l literal, why factID, flags factFlags) {
	ls := &t.literals
	id := t.record(fact{kind: denied, flags: flags, because: [2]factID{why}})
	ls.show(l.not(), &t.facts[id], id)
}

// applyDenial passes a denial on to the rules that would otherwise guess against it.
func (t *Tableau) applyDenial(id factID) {
	t.noticeLiteral(id)
	l := t.facts[id].literal
	if x, c := t.member(l); x != 0 {
		if t.nodes[x].status == expanded && t.rules.Of[c].Traits&absorb.Refutes != 0 {
			t.narrowAll(x, c)
		}
	} else if a := t.literals.atoms[l>>1]; a.kind == merged && l&1 == 1 {
		if y, z := t.nodeAt(a.from), t.nodeAt(a.to); y != 0 && z != 0 && y != z && t.separated(y, z) == 0 {
			t.separate(y, z, id)
		}
	}
}
