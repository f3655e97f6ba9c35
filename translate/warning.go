package translate

import (
	"fmt"

	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/obo"
)

// A Warning reports a part of the input that was repaired, or that could not be used.
type Warning struct {
	Kind     WarningKind
	Position owl.Position
	Message  string
	// Loss is set if something was left out, so that the ontology is possibly incomplete.
	Loss bool
}

// String gives "file:line:column: warning: message".
func (w Warning) String() string { return fmt.Sprintf("%s: warning: %s", w.Position, w.Message) }

// A WarningKind groups the warnings that have the same sort of cause.
type WarningKind string

// The kinds of warning.
const (
	SyntaxSlip     WarningKind = "syntax"          // a breach of the grammar or encoding with one obvious meaning
	MissingImport  WarningKind = "missing-import"  // an import that was not found, or could not be read
	DoubtfulImport WarningKind = "doubtful-import" // an import read from a file that may not be the one meant
	EmptyOntology  WarningKind = "empty-ontology"  // the input names no entity and states no axiom

	MisspeltTerm     = WarningKind(mapping.MisspeltTerm)     // a term that the OWL, RDF or RDFS vocabulary does not have
	BrokenList       = WarningKind(mapping.BrokenList)       // an RDF list that is cyclic, forked or unterminated
	BrokenExpression = WarningKind(mapping.BrokenExpression) // a class expression or data range that is ill-formed
	MixedKinds       = WarningKind(mapping.MixedKinds)       // a name used as a kind of entity that it is not
	UnusedTriple     = WarningKind(mapping.UnusedTriple)     // a triple that is part of no axiom and no annotation
	UnusedTag        = WarningKind(obo.UnusedTag)            // a line of an OBO file that is unknown, malformed or beyond OWL
	Rule             = WarningKind(mapping.Rule)             // a SWRL rule that cannot be used whole
)

// A FileError reports a file that could not be opened, or is in no syntax that [Load] reads.
type FileError struct {
	Path string
	Err  error
}

func (e *FileError) Error() string { return e.Path + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *FileError) Unwrap() error { return e.Err }

// A SyntaxError reports a document that breaks its grammar, or exceeds a limit.
type SyntaxError struct {
	Position owl.Position
	Message  string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("%s: %s", e.Position, e.Message) }

// A StrictError holds the warnings that [Options.Strict] turned into an error. There is at least one.
type StrictError struct {
	Warnings []Warning
}

func (e *StrictError) Error() string {
	first := e.Warnings[0]
	if more := len(e.Warnings) - 1; more > 0 {
		return fmt.Sprintf("%s: %s (and %d more)", first.Position, first.Message, more)
	}
	return fmt.Sprintf("%s: %s", first.Position, first.Message)
}
