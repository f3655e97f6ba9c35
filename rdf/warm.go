package rdf

// A warmer readies the processor's cache for many look-ups in a large table.
//
// Each would miss it three times in turn: at the slot, the entry and the text. Going through all the keys once for
// each of these lets the processor wait for many together.
type warmer struct {
	keys    []slot
	touched uint32 // makes the compiler keep the loads
}

// warm loads what t has for the keys of small.
func (w *warmer) warm(t, small *table) {
	if t.used < small.used*4 {
		return // most keys are new to it
	}
	keys, mask, touched := w.keys[:0], uint32(len(t.slots)-1), uint32(0)
	for _, key := range small.slots {
		if key.hash != 0 {
			keys = append(keys, key)
		}
	}
	for i, key := range keys {
		keys[i].id = t.slots[key.hash&mask].id
	}
	for _, key := range keys {
		touched += t.entries[key.id].length
	}
	for _, key := range keys {
		if text := t.text(key.id); text != "" {
			touched += uint32(text[0] + text[len(text)-1])
		}
	}
	w.keys, w.touched = keys, touched
}
