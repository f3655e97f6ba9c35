package tableau

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/datatype"
)

// A keyValue is a named neighbour or a data value.
type keyValue struct {
	node nodeID
	data datatype.Range
}

// A keyEntry is a value that a node has for one property of a key, with the reasons.
type keyEntry struct {
	keyValue
	why, also factID
}

// A keyRow holds a node's entries for each property of a key.
type keyRow struct {
	node    nodeID
	columns [][]keyEntry
}

// applyKeys runs on a graph that is otherwise complete, and reports whether it changed anything.
//
//	x, y named, in C    HasKey(C, p₁ … pₙ)    x and y share a named or data value for each pᵢ
//	─────────────────────────────────────────────────────────────────────────────────────────
//	                                          x = y
func (t *Tableau) applyKeys() bool {
	if !t.withIndividuals || len(t.rules.Keys) == 0 || !t.unfinished && len(t.changedInBase()) == 0 {
		return false
	}
	return slices.ContainsFunc(t.rules.Keys, t.applyKey)
}

func (t *Tableau) applyKey(key absorb.Key) (changed bool) {
	byFirstValue := map[keyValue][]keyRow{}
	for a := range owl.Individual(t.rules.Individuals) {
		x := individualNode(a)
		if !t.alive(x) || !t.has(x, key.Holder) {
			continue
		}
		row, ready := t.keyRow(x, key)
		if !ready {
			return true
		}
		for _, first := range row.columns[0] {
			for _, other := range byFirstValue[first.keyValue] {
				if why, agree := t.agree(row, other); agree {
					t.merge(x, other.node, t.join(why, t.lookup(x, key.Holder), t.lookup(other.node, key.Holder)))
					return true
				}
			}
		}
		for _, first := range row.columns[0] {
			byFirstValue[first.keyValue] = append(byFirstValue[first.keyValue], row)
		}
	}
	return false
}

// agree reports whether two rows share a value in every column, and why.
func (t *Tableau) agree(a, b keyRow) (why factID, agree bool) {
	var reasons []factID
	for i, column := range a.columns {
		before := len(reasons)
		for _, mine := range column {
			if j := slices.IndexFunc(b.columns[i], func(e keyEntry) bool { return e.keyValue == mine.keyValue }); j >= 0 {
				reasons = append(reasons, mine.why, mine.also, b.columns[i][j].why, b.columns[i][j].also)
				break
			}
		}
		if len(reasons) == before {
			return 0, false
		}
	}
	return t.join(0, reasons...), true
}

// keyRow collects the values of x. If x needs a scarce value that is not settled yet, it makes a guess instead.
func (t *Tableau) keyRow(x nodeID, key absorb.Key) (row keyRow, ready bool) {
	row.node = x
	for _, r := range key.Roles {
		var column []keyEntry
		for _, y := range t.neighbours(x, r, func(y nodeID) bool { return t.has(y, t.rules.Named) }) {
			column = append(column, keyEntry{keyValue{node: y.node}, y.edge, t.lookup(y.node, t.rules.Named)})
		}
		row.columns = append(row.columns, column)
	}
	for _, signs := range key.Paths {
		var column []keyEntry
		for c, f := range t.concepts(x) {
			if a, ok := signs[c]; ok {
				y, why := t.nodeOf(a)
				column = append(column, keyEntry{keyValue{node: y}, f, why})
			}
		}
		row.columns = append(row.columns, column)
	}
	vague := false
	for _, p := range key.Data {
		var column []keyEntry
		for _, f := range t.nodes[x].data {
			r := t.rules.Concepts.Restriction(t.facts[f].concept)
			if r.AtMost || !slices.Contains(t.rules.Theory.Supers(r.Property), p.Property) {
				continue
			}
			if _, single := p.Has[r.Range]; single {
				column = append(column, keyEntry{keyValue{data: r.Range}, f, 0})
			} else {
				vague = true
			}
		}
		row.columns = append(row.columns, column)
	}
	if len(row.columns) == 0 {
		row.columns = [][]keyEntry{{{}}} // a key without properties makes all its holders one
	}
	return row, !vague || t.settleValues(x, key, row.columns[len(key.Roles)+len(key.Paths):])
}

// settleValues reports whether x can do without any scarce value beyond those in columns. If not, it guesses one.
func (t *Tableau) settleValues(x nodeID, key absorb.Key, columns [][]keyEntry) bool {
	concepts := t.conceptsOf(t.nodes[x].data)
	own := len(concepts)
	for i, p := range key.Data {
		for _, value := range p.Values {
			held := slices.ContainsFunc(columns[i], func(e keyEntry) bool { return e.data == value })
			if lacks := p.Has[value].Not(); !held && !t.has(x, lacks) {
				concepts = append(concepts, lacks)
			}
		}
	}
	for _, i := range t.dataConflict(concepts) {
		if i >= own {
			t.guessMember(x, concepts[i].Not())
			return false
		}
	}
	return true
}
