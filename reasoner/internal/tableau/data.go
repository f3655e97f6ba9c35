package tableau

import (
	"encoding/binary"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A dataMemo holds the theory's verdict on each list of restrictions that it was asked about.
type dataMemo map[string][]int

// checkData asks the datatype theory whether the data restrictions of x can hold together.
// Values have no nodes: they have no neighbours of their own, so nothing else depends on them.
func (t *Tableau) checkData(x nodeID) {
	n := t.nodes[x]
	t.edit(x).dataChecked = uint32(len(n.data))
	if t.hasRuleValues(x) {
		t.checkRuleValues(x)
		return
	}
	if !slices.ContainsFunc(n.data, func(f factID) bool { return t.facts[f].flags&seeded == 0 }) {
		return
	}
	if conflict := t.dataConflict(t.conceptsOf(n.data)); conflict != nil {
		var why factID
		for _, i := range conflict {
			why = t.join(why, n.data[i])
		}
		t.clash(why)
	}
}

// dataConflict returns the indices of some of the restrictions that contradict each other, or nil.
func (t *Tableau) dataConflict(concepts []concept.ID) []int {
	memoKey := make([]byte, 0, 128)
	for _, c := range concepts {
		memoKey = binary.LittleEndian.AppendUint32(memoKey, uint32(c))
	}
	conflict, known := t.dataMemo[string(memoKey)]
	if known {
		return conflict
	}
	conflict, err := t.rules.Theory.Check(t.ctx, t.restrictions(concepts))
	if err != nil {
		t.err = err
		return nil
	}
	if len(t.dataMemo) == t.settings.Thresholds[tuning.MemoSize] {
		clear(t.dataMemo)
	}
	t.dataMemo[string(memoKey)] = conflict
	return conflict
}

func (t *Tableau) conceptsOf(facts []factID) []concept.ID {
	concepts := make([]concept.ID, len(facts))
	for i, f := range facts {
		concepts[i] = t.facts[f].concept
	}
	return concepts
}

func (t *Tableau) restrictions(concepts []concept.ID) []datatype.Restriction {
	restrictions := make([]datatype.Restriction, len(concepts))
	for i, c := range concepts {
		restrictions[i] = t.rules.Concepts.Restriction(c)
	}
	return restrictions
}
