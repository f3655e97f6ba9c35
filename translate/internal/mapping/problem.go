package mapping

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	"owltax/owl"
	"owltax/rdf"
)

// A Problem is a part of the graph that was repaired, or could not be used.
type Problem struct {
	Kind     ProblemKind
	Position owl.Position
	Message  string
	Loss     bool // something that may have logical meaning was left out

	triple tripleID
}

// A ProblemKind groups the problems that have the same sort of cause.
type ProblemKind string

// The kinds of problem.
const (
	MisspeltTerm     ProblemKind = "misspelt-term"
	BrokenList       ProblemKind = "broken-list"
	BrokenExpression ProblemKind = "broken-expression"
	MixedKinds       ProblemKind = "mixed-kinds"
	UnusedTriple     ProblemKind = "unused-triple"
	Rule             ProblemKind = "rule"
)

func (m *mapper) report(kind ProblemKind, at tripleID, loss bool, format string, args ...any) {
	m.problems = append(m.problems, Problem{kind, m.position(at), fmt.Sprintf(format, args...), loss, at})
	m.ontology.Incomplete = m.ontology.Incomplete || loss
}

// lose reports that something was left out.
func (m *mapper) lose(kind ProblemKind, at tripleID, format string, args ...any) {
	m.report(kind, at, true, format, args...)
}

// warn reports a slip that cost nothing.
func (m *mapper) warn(kind ProblemKind, at tripleID, format string, args ...any) {
	m.report(kind, at, false, format, args...)
}

// skip reports a statement that gives no axiom.
func (m *mapper) skip(kind ProblemKind, s statement, reason string) {
	m.lose(kind, s.at, "%s is left out: %s", m.showStatement(s), reason)
}

func (m *mapper) position(at tripleID) owl.Position {
	documents := m.options.Documents
	i := sort.Search(len(documents), func(i int) bool { return int(at) < documents[i].End })
	t := m.triple(at)
	return owl.Position{File: documents[i].Name, Line: t.Line, Column: t.Column}
}

func (m *mapper) showStatement(s statement) string {
	return m.show(s.subject) + " " + m.show(s.predicate) + " " + m.show(s.object)
}

// show writes a term much as Turtle would, short and safe for a terminal.
func (m *mapper) show(t rdf.Term) string {
	text := m.graph.Text(t)
	switch m.graph.Kind(t) {
	case rdf.Blank:
		return "[]"
	case rdf.Literal:
		return ShowLiteral(text)
	}
	return ShowIRI(text)
}

// ShowLiteral writes the text of a literal for a message.
func ShowLiteral(text string) string {
	const longestLiteral = 40
	return strconv.Quote(shorten(text, longestLiteral))
}

// ShowIRI writes an IRI for a message.
func ShowIRI(iri string) string {
	text := printable(iri)
	for _, v := range vocabularies {
		if name, ok := strings.CutPrefix(text, v.namespace); ok {
			return v.prefix + ":" + name
		}
	}
	if name, ok := strings.CutPrefix(text, xsdNamespace); ok {
		return "xsd:" + name
	}
	return "<" + text + ">"
}

func printable(iri string) string {
	const longestIRI = 200
	quoted := strconv.Quote(shorten(iri, longestIRI))
	return quoted[1 : len(quoted)-1]
}

func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}
