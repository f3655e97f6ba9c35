package concept

// An index finds a stored concept by the hash of its parts. It is an open-addressed table, at most half full.
type index struct {
	entries []indexEntry
	count   int
}

type indexEntry struct {
	hash    uint32
	concept ID // Top marks a free entry
}

// mix adds a number to a hash, whose upper half is the better one.
func mix(hash, n uint64) uint64 { return (hash ^ hash>>32 + n) * 0x9E3779B97F4A7C15 }

// intern returns the concept with that hash that matches, or else enters the one that add makes.
func (x *index) intern(hash uint64, matches func(ID) bool, add func() ID) ID {
	if 2*x.count >= len(x.entries) {
		old := x.entries
		x.entries = make([]indexEntry, max(64, 2*len(old)))
		for _, e := range old {
			if e.concept != Top {
				*x.find(e.hash, func(ID) bool { return false }) = e
			}
		}
	}
	e := x.find(uint32(hash>>32), matches)
	if e.concept == Top {
		*e = indexEntry{uint32(hash >> 32), add()}
		x.count++
	}
	return e.concept
}

// find returns the entry that matches, or else the free one where it belongs.
func (x *index) find(hash uint32, matches func(ID) bool) *indexEntry {
	for i := int(uint64(hash) * uint64(len(x.entries)) >> 32); ; i = (i + 1) & (len(x.entries) - 1) {
		if e := &x.entries[i]; e.concept == Top || e.hash == hash && matches(e.concept) {
			return e
		}
	}
}
