package rdf

import (
	"hash/maphash"
	"slices"
	"unsafe"

	"owltax/internal/grow"
)

// A table numbers strings. It copies them into chunks that never move, so the strings it hands out need
// no allocation, and it finds them by open addressing. The zero table is empty.
type table struct {
	entries []entry
	chunks  [][]byte
	open    uint32 // the chunk that takes the next short text
	slots   []slot // a power of two of them, at most half in use
	used    int
	spare   []byte // if set, the next long text, which the table may keep as it is
}

// seed is that of all tables, so that the hashes in one serve another.
var seed = maphash.MakeSeed()

// An entryID is an index into table.entries.
type entryID uint32

type entry struct {
	chunk     uint32
	offset    uint16
	kind      Kind
	checked   bool // an IRI that a reader has found absolute and well formed
	length    uint32
	qualifier qualifier
}

// A slot keeps the hash, so that a probe seldom touches a text that differs, and growing touches none.
type slot struct {
	hash uint32 // never 0 in a slot that is in use
	id   entryID
}

const (
	chunkSize    = 1 << 16
	longText     = chunkSize / 8 // a longer text gets a chunk of its own
	initialSlots = 1 << 8
)

// reset empties t and keeps its memory, so it spoils the strings that t has handed out.
func (t *table) reset() {
	clear(t.slots)
	t.entries, t.chunks, t.used = t.entries[:0], t.chunks[:0], 0
}

func (t *table) text(id entryID) string {
	e := &t.entries[id]
	if e.length == 0 {
		return ""
	}
	return unsafe.String(&t.chunks[e.chunk][e.offset], e.length)
}

// add makes an entry that find will not see.
func (t *table) add(kind Kind, q qualifier, text string) entryID {
	e := entry{kind: kind, length: uint32(len(text)), qualifier: q}
	switch {
	case len(text) > longText:
		t.makeRoom(0)
		e.chunk = uint32(len(t.chunks))
		if t.spare == nil {
			t.spare = []byte(text)
		}
		t.chunks, t.spare = append(t.chunks, t.spare), nil
	case len(text) > 0:
		t.makeRoom(len(text))
		e.chunk, e.offset = t.open, uint16(len(t.chunks[t.open]))
		t.chunks[t.open] = append(t.chunks[t.open], text...)
	}
	t.entries = grow.Append(t.entries, e)
	return entryID(len(t.entries) - 1)
}

// makeRoom sees to it that there is an open chunk with n bytes free.
func (t *table) makeRoom(n int) {
	if len(t.chunks) == 0 || len(t.chunks[t.open])+n > chunkSize {
		t.open = uint32(len(t.chunks))
		t.chunks = slices.Grow(t.chunks, 1)[:t.open+1]
		if old := t.chunks[t.open]; cap(old) >= chunkSize { // from before a reset
			t.chunks[t.open] = old[:0]
		} else {
			t.chunks[t.open] = make([]byte, 0, chunkSize)
		}
	}
}

func (t *table) find(kind Kind, q qualifier, text string) (entryID, bool) {
	if t.slots == nil {
		return 0, false
	}
	s, _ := t.probe(kind, q, text)
	return s.id, s.hash != 0
}

func (t *table) intern(kind Kind, q qualifier, text string) entryID {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	s, hash := t.probe(kind, q, text)
	if s.hash == 0 {
		*s = slot{hash, t.add(kind, q, text)}
		t.used++
	}
	return s.id
}

// internLasting is intern for a text that never changes, unlike a view of a buffer. A huge one is not copied.
// No scout meets such a text, so no reset puts it to another use.
func (t *table) internLasting(kind Kind, q qualifier, text string) entryID {
	if len(text) >= pieceSize {
		t.spare = unsafe.Slice(unsafe.StringData(text), len(text))
	}
	id := t.intern(kind, q, text)
	t.spare = nil
	return id
}

// probe returns the slot that holds the key, or the free one where it belongs.
func (t *table) probe(kind Kind, q qualifier, text string) (*slot, uint32) {
	hash := (uint32(maphash.String(seed, text)) + uint32(q)*0x9E3779B1) | 1<<31
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &t.slots[i]
		if s.hash == 0 {
			return s, hash
		}
		if s.hash == hash {
			if e := &t.entries[s.id]; e.kind == kind && e.qualifier == q && t.text(s.id) == text {
				return s, hash
			}
		}
	}
}

func (t *table) grow() {
	old := t.slots
	t.slots = make([]slot, max(initialSlots, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.hash == 0 {
			continue
		}
		i := s.hash & mask
		for t.slots[i].hash != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}
