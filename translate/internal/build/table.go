package build

import (
	"hash/maphash"

	"owltax/internal/grow"
	"owltax/internal/scan"
	"owltax/internal/slab"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// A name is what the document has made of one IRI. One look-up finds all of that.
type name struct {
	iri          string
	class        *owl.ClassExpr
	property     *property
	some         *owl.ClassExpr // the latest existential restriction to the class
	someRole     owl.Role       // of that, to spare a look at it
	individual   owl.Individual
	isIndividual bool
	meaning      mapping.Meaning
	reported     bool // a warning about this reserved name has been given
}

// A nameID is an index into table.byID.
type nameID = tree.NameID

// noName is the empty name, which stands in after a fault.
const noName nameID = 0

// A table numbers the IRIs of a document, by open addressing.
//
// In a large ontology a look-up misses the cache three times: at the slot, the name and its text. So the table takes
// many IRIs at once and goes through them once for each of these, which lets the processor wait for all together.
type table struct {
	byID  []name
	slots []slot // a power of two of them, at most half in use
	seed  maphash.Seed
	text  slab.Slab[byte]

	batch   []lookup
	touched byte // makes the compiler keep the loads that only warm the cache
}

type slot struct {
	hash uint32
	id   nameID // noName if the slot is free
}

type lookup struct {
	leaf  *tree.Node
	hash  uint32
	guess nameID
}

func newTable() table {
	return table{byID: []name{noName: {}}, slots: make([]slot, 256), seed: maphash.MakeSeed()}
}

func (t *table) iri(id nameID) string { return t.byID[id].iri }

func (t *table) copyOf(text []byte) string { return scan.View(t.text.Of(text...)) }

// number gives each IRI among the nodes its Name.
func (t *table) number(nodes []tree.Node) {
	batch, mask := t.batch[:0], uint32(len(t.slots)-1)
	for i := range nodes {
		if n := &nodes[i]; n.Kind == tree.IRI {
			batch = append(batch, lookup{leaf: n, hash: uint32(maphash.Bytes(t.seed, n.Text))})
		}
	}
	var touched byte
	for i := range batch {
		batch[i].guess = t.slots[batch[i].hash&mask].id
	}
	for _, l := range batch {
		touched += byte(len(t.byID[l.guess].iri)) + byte(t.byID[l.guess].meaning)
	}
	for _, l := range batch {
		if iri := t.byID[l.guess].iri; iri != "" {
			touched += iri[0] + iri[len(iri)-1]
		}
	}
	for _, l := range batch {
		l.leaf.Name = t.intern(l.leaf.Text, l.hash)
	}
	t.batch, t.touched = batch, touched
}

func (t *table) intern(text []byte, hash uint32) nameID {
	s := t.probe(scan.View(text), hash)
	if s.id != noName {
		return s.id
	}
	id, iri := nameID(len(t.byID)), t.copyOf(text)
	*s, t.byID = slot{hash, id}, grow.Append(t.byID, name{iri: iri, meaning: mapping.MeaningOf(iri)})
	if 2*len(t.byID) > len(t.slots) {
		t.grow()
	}
	return id
}

// probe returns the slot that holds iri, or the free one where it belongs.
func (t *table) probe(iri string, hash uint32) *slot {
	for mask, i := uint32(len(t.slots)-1), hash; ; i++ {
		if s := &t.slots[i&mask]; s.id == noName || s.hash == hash && t.byID[s.id].iri == iri {
			return s
		}
	}
}

func (t *table) grow() {
	old := t.slots
	t.slots = make([]slot, 2*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.id != noName {
			i := s.hash
			for t.slots[i&mask].id != noName {
				i++
			}
			t.slots[i&mask] = s
		}
	}
}

// Mentions reports whether iri occurs anywhere in the document, be it in an annotation that was not kept.
func (b *Builder) Mentions(iri string) bool {
	return b.probe(iri, uint32(maphash.String(b.seed, iri))).id != noName
}
