package rdf

import "owltax/internal/scan"

// A scout puts a second core to work. It guesses where a later statement starts, and has a fork of the reader read
// on from there into a small graph of its own, while the main reader works up to that place:
//
//	| main reader | fork          | main reader | fork          | ...
//
// The guess can be wrong, say inside a long string. So the fork's part is taken only if the main reader ends a
// statement exactly there, and would have read the part just as the fork did. If not, or if the fork met so
// much as a warning, the main reader reads the part itself. The graph cannot tell the difference, down to the
// numbers of its terms.
type scout struct {
	*builder
	reader    forker
	parts     [2]part // one can be merged while the other is being read
	launched  int
	pending   *part
	next      int64 // the offset before which there is nothing to do
	mainShare int   // of a stride, in 32nds
	warmer
}

// A forker is a reader whose documents are a sequence of statements.
type forker interface {
	// statementEnd returns the first index in text at which a statement seems to end, or -1.
	statementEnd(text []byte) int
	// fork returns a reader of the statements in text, in the forker's present state.
	fork(b *builder, text []byte) fork
}

type fork struct {
	in   *scan.Window
	read func()
	// join reports whether the forker, now at the start of the text, would have read it alike.
	join func() bool
}

// A part is a stretch of the document, and what a fork has made of it.
type part struct {
	builder
	fork
	text  []byte
	done  chan error
	terms []Term // the main graph's term for each of the part's
}

// newScout returns nil if there is only one worker.
func newScout(b *builder, reader forker) *scout {
	if b.options.Workers <= 1 {
		return nil
	}
	return &scout{builder: b, reader: reader, next: b.alone, mainShare: 12}
}

// betweenStatements may add a part to the graph, and move the main reader's window past it.
func (s *scout) betweenStatements(in *scan.Window) {
	if s == nil || in.Offset() < s.next {
		return
	}
	p := s.pending
	if p == nil || s.await(p) != nil || in.Offset() != s.next || !s.sameRetentions(p) || !p.join() {
		s.launch(in)
		return
	}
	line, column := in.Position()
	in.Skip(p.in)
	s.launch(in)
	s.merge(p, position{uint32(line), uint32(column)})
}

// await also shifts work to whichever side was done first.
func (s *scout) await(p *part) error {
	s.pending = nil
	select {
	case err := <-p.done:
		s.mainShare = max(s.mainShare-1, 1)
		return err
	default:
		s.mainShare = min(s.mainShare+1, 28)
		return <-p.done
	}
}

func (s *scout) launch(in *scan.Window) {
	in.Prefetch(s.stride)
	text := in.Bytes[in.Pos:min(len(in.Bytes), in.Pos+s.stride)]
	s.next = in.Offset() + int64(len(text))
	start, end := s.endAfter(text, len(text)*s.mainShare/32), s.endAfter(text, len(text)*30/32)
	if start < 0 || end <= start {
		return
	}
	p := &s.parts[s.launched%2]
	s.launched++
	s.pending, s.next = p, in.Offset()+int64(start)
	p.text = append(p.text[:0], text[start:end]...) // the window may move on
	s.prepare(p)
	go func() { p.done <- p.run(p.fork.read) }()
	in.Prefetch(2 * s.stride) // or the next fork would wait while its text is read and decompressed
}

func (s *scout) endAfter(text []byte, from int) int {
	if end := s.reader.statementEnd(text[from:]); end >= 0 {
		return from + end
	}
	return -1
}

// prepare makes p ready to read its text, in the memory that it used the last time.
func (s *scout) prepare(p *part) {
	if p.graph == nil {
		p.graph, p.done = new(Graph), make(chan error, 1)
	}
	p.graph.reset()
	p.labels.reset()
	p.labelled = p.labelled[:0]
	p.filter = filter{verdicts: p.verdicts[:0], verdict: p.verdict[:0], holes: p.holes[:0]}
	p.options = ReadOptions{Syntax: s.options.Syntax, Strict: true}
	if s.options.Retain != nil {
		dropped := make(map[string]Retention)
		for _, v := range s.verdicts {
			if v.retention != Keep {
				dropped[s.graph.Text(v.predicate)] = v.retention
			}
		}
		p.options.Retain = func(predicate Term) Retention { return dropped[p.graph.Text(predicate)] }
	}
	p.fork = s.reader.fork(&p.builder, p.text)
}

// sameRetentions reports whether the main reader would have retained p's literals alike, and without asking.
func (s *scout) sameRetentions(p *part) bool {
	for _, assumed := range p.verdicts {
		v := s.verdictOn(s.graph.FindIRI(p.graph.Text(assumed.predicate)))
		if v == nil || v.retention != assumed.retention || v.kept+assumed.kept > v.askAt {
			return false
		}
	}
	return true
}

// merge adds the triples of p, which starts at the given position.
func (s *scout) merge(p *part, start position) {
	s.mergeTerms(p)
	for _, v := range p.verdicts {
		s.verdictOn(p.terms[v.predicate]).kept += v.kept
	}
	for _, t := range p.graph.Triples {
		at := position{start.line + t.Line - 1, t.Column}
		if t.Line == 1 {
			at.column += start.column - 1
		}
		s.add(p.terms[t.Subject], p.terms[t.Predicate], p.terms[t.Object], at)
	}
}

// mergeTerms makes p's terms in the main graph, in the order in which the main reader would have.
func (s *scout) mergeTerms(p *part) {
	g, holes, label := s.graph, p.holes, 0
	p.terms = p.terms[:0]
	s.warm(&g.terms, &p.graph.terms)
	s.warm(&s.labels, &p.labels)
	for t := range Term(p.graph.TermCount()) {
		term := t
		switch e := p.graph.terms.entries[t]; {
		case t <= langString:
		case e.kind == IRI:
			term = g.IRI(p.graph.Text(t))
		case e.kind == Literal && e.qualifier&languageBit != 0:
			term = g.LanguageLiteral(p.graph.Text(t), p.graph.Language(t))
		case e.kind == Literal:
			term = g.Literal(p.graph.Text(t), p.terms[e.qualifier])
		case label < len(p.labelled) && p.labelled[label] == t:
			term = s.blank(p.labels.text(entryID(label)))
			label++
		default:
			term = g.Blank()
		}
		p.terms = append(p.terms, term)
		if len(holes) > 0 && holes[0].end == t+1 {
			s.release(p.terms[holes[0].node])
			holes = holes[1:]
		}
	}
}
