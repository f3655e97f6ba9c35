package rdf

// A filter is a builder's memory of what [ReadOptions.Retain] has said.
type filter struct {
	verdicts []verdict
	verdict  []uint32 // by predicate: 1 + its index in verdicts, or 0
	unwanted Term     // the latest subject to get DropNode
	holes    []hole
}

type verdict struct {
	predicate Term
	retention Retention
	kept      int // how many of its literals
	askAt     int // the value of kept at which to ask again
}

// A hole is the number of a dropped node that could not be given back, since terms up to end came after it.
type hole struct {
	node, end Term
}

// retention says what to do with the literal of a triple.
//
// Retain may change its mind about Keep when it has seen more of the graph. Asking ever more seldom notices
// that soon enough, and leaves long stretches that a scout can read without it.
func (b *builder) retention(subject, predicate Term) Retention {
	if b.options.Retain == nil {
		return Keep
	}
	v := b.verdictOn(predicate)
	if v == nil {
		b.verdicts = append(b.verdicts, verdict{predicate: predicate})
		b.verdict = append(b.verdict, make([]uint32, max(0, int(predicate)+1-len(b.verdict)))...)
		b.verdict[predicate] = uint32(len(b.verdicts))
		v = b.verdictOn(predicate)
	}
	if v.retention == Keep && v.kept == v.askAt {
		v.retention, v.askAt = b.options.Retain(predicate), 4*v.askAt+1
	}
	switch v.retention {
	case Keep:
		v.kept++
	case DropNode:
		b.unwanted = subject
	}
	return v.retention
}

// verdictOn returns nil if Retain has not been asked about predicate.
func (f *filter) verdictOn(predicate Term) *verdict {
	if int(predicate) >= len(f.verdict) || f.verdict[predicate] == 0 {
		return nil
	}
	return &f.verdicts[f.verdict[predicate]-1]
}

// mayKeep is false if the literals of predicate are known to be dropped.
func (f *filter) mayKeep(predicate Term) bool {
	v := f.verdictOn(predicate)
	return v == nil || v.retention == Keep
}

// literal returns the object of a triple that is retained so, and None if the triple is to be left out.
func (b *builder) literal(r Retention, text string, q qualifier) Term {
	if r != Keep {
		return None
	}
	b.checkEncoding(text)
	return Term(b.graph.terms.intern(Literal, q, text))
}

// addLiteral adds a triple whose literal is at hand, as far as it is wanted.
func (b *builder) addLiteral(subject, predicate Term, text string, q qualifier, at position) {
	if object := b.literal(b.retention(subject, predicate), text, q); object != None {
		b.add(subject, predicate, object, at)
	}
}

// dropIfUnwanted carries out DropNode for an unlabelled node at the top level, whose triples start at first.
func (b *builder) dropIfUnwanted(node Term, first int) {
	if node != b.unwanted {
		return
	}
	g := b.graph
	b.unwanted = None
	for _, t := range g.Triples[first:] {
		if t.Subject != node || g.Kind(t.Object) == Blank {
			return
		}
	}
	g.Triples = g.Triples[:first]
	b.release(node)
}

// release gives the number of a blank node back, if no term has come after it.
func (b *builder) release(node Term) {
	terms := &b.graph.terms
	if end := Term(len(terms.entries)); end == node+1 {
		terms.entries = terms.entries[:node]
	} else {
		b.holes = append(b.holes, hole{node, end})
	}
}
