package mapping

import (
	"context"
	"fmt"

	"owltax/internal/limits"
	"owltax/owl"
	"owltax/rdf"
)

// Many lists can share one long tail, and so say quadratically more than the file's size.
// A budget of steps over the parts keeps time and memory linear. Real files take under five a triple.
const (
	stepAllowance  = 1 << 24
	stepsPerTriple = 32
)

// stepsBetweenChecks is how often loops look at the context. It is a power of two.
const stepsBetweenChecks = 1 << 14

// A LimitError reports a graph that exceeds one of the mapping's limits.
type LimitError struct {
	Position owl.Position
	Message  string
}

func (e *LimitError) Error() string { return fmt.Sprintf("%s: %s", e.Position, e.Message) }

func (m *mapper) exceed(at tripleID, message string) {
	if m.err == nil {
		m.err = &LimitError{m.position(at), message}
	}
}

func (m *mapper) checkContext() {
	if m.err == nil && m.ctx.Err() != nil {
		m.err = context.Cause(m.ctx)
	}
}

// step pays for a look at one part, and reports whether the run goes on.
func (m *mapper) step(at tripleID) bool {
	if m.steps--; m.steps%stepsBetweenChecks == 0 {
		m.checkContext()
		if m.steps <= 0 {
			m.exceed(at, "lists or expressions are shared so heavily, or one node holds so many, that reading them would take too long: give the parts names of their own")
		}
	}
	return m.err == nil
}

// nesting measures expressions as they are built. The depth of the recursion alone would not do:
// a chain of blank nodes can be met from its inner end, one short step at a time.
type nesting struct {
	depth   uint32   // of the expression being built
	deepest uint32   // the greatest depth reached inside it
	heights []uint32 // by term, for each finished expression
}

// descend starts on a nested expression. Its result goes to ascend.
func (m *mapper) descend(at tripleID) (outerDeepest uint32) {
	n := &m.nesting
	n.depth++
	outerDeepest, n.deepest = n.deepest, 0
	m.reach(n.depth, at)
	return outerDeepest
}

func (m *mapper) ascend(node rdf.Term, outerDeepest uint32) {
	n := &m.nesting
	if n.heights == nil {
		n.heights = make([]uint32, m.graph.TermCount())
	}
	n.depth--
	n.heights[node] = n.deepest - n.depth
	n.deepest = max(n.deepest, outerDeepest)
}

// revisit accounts for another use of a finished expression.
func (m *mapper) revisit(node rdf.Term, at tripleID) {
	if n := &m.nesting; n.heights != nil {
		m.reach(n.depth+n.heights[node], at)
	}
}

func (m *mapper) reach(depth uint32, at tripleID) {
	m.nesting.deepest = max(m.nesting.deepest, depth)
	if depth > limits.Depth {
		m.exceed(at, fmt.Sprintf("expressions are nested more than %d levels deep: define the inner ones as named classes or datatypes", limits.Depth))
	}
}
