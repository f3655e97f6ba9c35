package rdf

import "io"

// A Stream writes one Turtle document in parts, so that a large one need never be in memory as a whole.
type Stream struct {
	out    output
	turtle *turtleWriter // nil until the first part
}

// NewStream returns a stream to w.
func NewStream(w io.Writer) *Stream { return &Stream{out: output{writer: w}} }

// Drain writes the triples of g as [Write] does, and then empties g, after which its old terms mean nothing.
// The prefixes that g has at the first call serve the whole document.
func (s *Stream) Drain(g *Graph) error {
	if err := checkTriples(g); err != nil {
		return err
	}
	if s.turtle == nil {
		s.turtle = newTurtleWriter(&s.out, g, g.Prefixes)
	} else {
		s.turtle.arrange(g)
		s.turtle.prefixes = nil
		if len(g.Triples) > 0 {
			s.out.newLine(0)
		}
	}
	s.turtle.document()
	s.out.flush()

	// The caller may still hold strings that lie in the chunks, so those are not used again.
	languages := g.languages
	g.terms.chunks, g.languages = nil, table{}
	g.reset()
	g.languages = languages
	return s.out.err
}
