package render

import (
	"io"

	"golang.org/x/sync/errgroup"

	"owltax/rdf"
)

// A stream writes Turtle in parts. Making a part takes about as long as writing it, so with a second worker
// one is written while the next is made.
type stream struct {
	turtle  *rdf.Stream
	spare   *rdf.Graph // the part that is being written, or nil with one worker
	writing errgroup.Group
}

func newStream(w io.Writer, workers int) *stream {
	s := &stream{turtle: rdf.NewStream(w)}
	if workers > 1 {
		s.spare = rdf.NewGraph()
	}
	return s
}

// pass takes a part, and returns an empty graph for the next. The last call is followed by wait.
func (s *stream) pass(part *rdf.Graph) (*rdf.Graph, error) {
	if s.spare == nil {
		return part, s.turtle.Drain(part)
	}
	if err := s.wait(); err != nil {
		return part, err
	}
	empty := s.spare
	s.spare = part
	s.writing.Go(func() error { return s.turtle.Drain(part) })
	return empty, nil
}

func (s *stream) wait() error { return s.writing.Wait() }
