package tableau

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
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
	if !t.withIndividuals || len(t.rules.Keys) == 0 || !t.unfinished && !slices.ContainsFunc(t.facts[t.base.facts:], t.bearsOnKeys) {
		return false
	}
	if slices.ContainsFunc(t.rules.Keys, t.applyKey) {
		return true
	}
	for _, key := range t.rules.Keys {
		if slices.ContainsFunc(key.Data, func(p *absorb.KeyProperty) bool { return t.shareOutValues(key, p) }) {
			return true
		}
	}
	for a := range owl.Individual(t.rules.Individuals) {
		if x := individualNode(a); t.alive(x) && !t.doesWithNamedValues(x) && !t.settleValues(x) {
			return true
		}
	}
	return false
}

// bearsOnKeys reports whether a fact can spoil the keys of a complete base. They read an individual's data restrictions,
// whether it is named or a holder, its signposts, and its edges along their roles. A merge of two brings a nominal.
func (t *Tableau) bearsOnKeys(f fact) bool {
	if !t.isIndividual(f.node) || f.kind != inLabel && (f.kind != linked || !t.isIndividual(f.other)) {
		return false
	}
	follows := func(r owl.Role) bool {
		return t.rules.Roles.Implies(f.role, r) || t.rules.Roles.Implies(f.role.Inverse(), r)
	}
	isSignpost := func(signs map[concept.ID]owl.Individual) bool { _, is := signs[f.concept]; return is }
	kind := t.rules.Of[f.concept].Kind
	return slices.ContainsFunc(t.rules.Keys, func(key absorb.Key) bool {
		if f.kind == linked {
			return slices.ContainsFunc(key.Roles, follows)
		}
		return kind == absorb.Data || kind == absorb.Nominal || f.concept == key.Holder || f.concept == t.rules.Named ||
			slices.ContainsFunc(key.Paths, isSignpost)
	})
}

func (t *Tableau) applyKey(key absorb.Key) (changed bool) {
	byFirstValue := map[keyValue][]keyRow{}
holders:
	for a := range owl.Individual(t.rules.Individuals) {
		x := individualNode(a)
		if !t.alive(x) || !t.has(x, key.Holder) {
			continue
		}
		row := t.keyRow(x, key)
		for _, first := range row.columns[0] {
			for _, other := range byFirstValue[first.keyValue] {
				if why, agree := t.agree(row, other); agree {
					t.merge(x, other.node, t.join(why, t.lookup(x, key.Holder), t.lookup(other.node, key.Holder)))
					if changed = true; t.clashed || !t.inBulk(t.rules.Individuals) {
						return true
					}
					continue holders // the older survives, so each row that is kept is still true of a living node
				}
			}
		}
		for _, first := range row.columns[0] {
			byFirstValue[first.keyValue] = append(byFirstValue[first.keyValue], row)
		}
	}
	return changed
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

// keyRow collects the values of x.
func (t *Tableau) keyRow(x nodeID, key absorb.Key) (row keyRow) {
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
	for _, p := range key.Data {
		column, _ := t.keyValues(x, p)
		row.columns = append(row.columns, column)
	}
	if len(row.columns) == 0 {
		row.columns = [][]keyEntry{{{}}} // a key without properties makes all its holders one
	}
	return row
}

// keyValues returns the values of p that the label of x names, and whether the label also asks for any that it does not name.
func (t *Tableau) keyValues(x nodeID, p *absorb.KeyProperty) (named []keyEntry, vague bool) {
	for _, f := range t.nodes[x].data {
		r := t.rules.Concepts.Restriction(t.facts[f].concept)
		if r.AtMost || !slices.Contains(t.rules.Theory.Supers(r.Property), p.Property) {
			continue
		}
		if _, single := p.Has[r.Range]; single {
			named = append(named, keyEntry{keyValue{data: r.Range}, f, 0})
		} else {
			vague = true
		}
	}
	return named, vague
}

// settleValues reports whether x can do with just those scarce values that its label names. If not, it guesses another.
//
// Once that holds of all individuals, each can be given values so that it shares none with any other that the labels do
// not show: see [datatype.Theory.ScarceValues]. The values of x must avoid the scarce ones of all its keys at once,
// since avoiding one may force another. A property for which the label asks only for named values needs no more.
func (t *Tableau) settleValues(x nodeID) bool {
	avoided := t.avoidedValues(x)
	if avoided == nil {
		return true
	}
	own := t.conceptsOf(t.nodes[x].data)
	for _, i := range t.dataConflict(slices.Concat(own, avoided)) {
		if i >= len(own) {
			t.guessMember(x, avoided[i-len(own)].Not(), concept.Top)
			return false
		}
	}
	return true
}

// avoidedValues returns the concepts that deny x each scarce value which it might need, and of which its label says nothing.
func (t *Tableau) avoidedValues(x nodeID) (avoided []concept.ID) {
	var seen []*absorb.KeyProperty
	for _, key := range t.rules.Keys {
		for _, p := range key.Data {
			if !t.has(x, key.Holder) || slices.Contains(seen, p) {
				continue
			}
			seen = append(seen, p)
			named, vague := t.keyValues(x, p)
			for i := 0; vague && i < len(p.Values); i++ {
				held := slices.ContainsFunc(named, func(e keyEntry) bool { return e.data == p.Values[i] })
				if lacks := p.Has[p.Values[i]].Not(); !held && !t.has(x, lacks) {
					avoided = append(avoided, lacks)
				}
			}
		}
	}
	return avoided
}
