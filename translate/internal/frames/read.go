// Package frames reads a document in OWL 2's Manchester syntax, with the OWL API's additions.
//
// That syntax does not say whether "p some X" is about an object or a data property, and the declaration that does may
// come later, or in another file. So [Read] only checks a document and gives the builder its header. The axioms wait
// until the closure is whole, when [NewKinds] settles what each name is and [Document.Build] hands them over.
package frames

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/internal/limits"
	"owltax/internal/manchester"
	"owltax/internal/scan"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/tree"
)

type node = manchester.Node

// A Document has been parsed, and waits for the kinds of its names.
type Document struct {
	builder    *build.Builder
	workers    int
	lineStarts []int
	statements []statement
	evidence
}

// A statement is an axiom, an annotation or a part of the header, with its arguments in the order of functional syntax.
// Where the kind of its properties is still open, it has the kind for object properties.
type statement struct {
	kind        tree.Kind
	start       int // in bytes
	annotations []statement
	args        []node
	body, head  []atom // of a rule
}

// A reader parses the frames. Their expressions are for the grammar that questions use too.
type reader struct {
	*manchester.Parser
	*Document
	names    *names
	header   []statement // the ontology, and then its imports
	repeated int         // the bytes of subjects that axioms may still repeat
}

// Read gives b the prefixes, IRIs and imports of a document, even if a fault follows them.
// Of the options it heeds Base, Strict, Warn and Workers.
func Read(ctx context.Context, b *build.Builder, from io.Reader, options rdf.ReadOptions) (*Document, error) {
	content, err := io.ReadAll(from)
	if err != nil {
		return nil, err
	}
	text := scan.View(content)
	d := &Document{builder: b, workers: options.Workers, lineStarts: lineStarts(text), evidence: newEvidence()}
	r := &reader{Document: d, names: newNames(text, options.Base), repeated: limits.Repetition(len(text))}
	r.names.slip = func(start int, message string) {
		if options.Strict {
			r.FailAt(start, message)
		} else if options.Warn != nil {
			options.Warn(d.errorAt(start, message))
		}
	}
	var failure manchester.Failure
	r.Parser = manchester.NewParser(text, manchester.Document, r.names, &failure)
	r.document(ctx)
	err = cmp.Or(context.Cause(ctx), d.feed(ctx, r.header, nil))
	if err == nil && r.Failed() {
		err = d.errorAt(failure.Token.Start, describe(&failure))
	}
	return d, err
}

// ontologyDocument ::= { prefixDeclaration } ontology
// ontology         ::= 'Ontology:' [ ontologyIRI [ versionIRI ] ] { import } { annotations } { frame }
//
// The OWL API lets prefixes and imports stand anywhere, and needs no 'Ontology:'.
func (r *reader) document(ctx context.Context) {
	r.header = []statement{{kind: tree.Ontology}}
	hasOntology, hasFrame := false, false
	for r.Peek().Kind != manchester.End && ctx.Err() == nil {
		switch start := r.Peek().Start; {
		case r.Skip("Prefix:"), r.Skip("Namespace:"):
			r.prefixDeclaration()
		case r.Skip("Ontology:"):
			if hasOntology {
				r.FailAt(start, "this is a second Ontology: give each ontology a file of its own")
			}
			hasOntology = true
			r.ontology(start)
		case r.Skip("Import:"):
			if name := r.Name(anyIRI); !r.Failed() {
				r.header = append(r.header, statement{kind: tree.Import, start: start, args: []node{name}})
			}
		case !hasFrame && r.At("Annotations:"):
			r.statements = append(r.statements, r.annotations()...)
		default:
			hasFrame = true
			r.frame()
		}
	}
}

func (r *reader) ontology(start int) {
	if r.Failed() {
		return
	}
	o := &r.header[0]
	for o.start = start; len(o.args) < 2 && r.Sees(anyIRI); {
		if name := r.Name(anyIRI); !r.Failed() {
			o.args = append(o.args, name)
			r.names.ontology = o.args[0].Text
		}
	}
}

// prefixDeclaration ::= 'Prefix:' prefixName fullIRI
//
// Earlier drafts had 'Namespace:', no colon after the name, and an '='.
func (r *reader) prefixDeclaration() {
	var prefix string
	if r.Peek().Kind == manchester.Word {
		prefix = strings.TrimSuffix(r.Take().Text, ":")
	}
	if r.Skip("="); r.Peek().Kind != manchester.IRI {
		r.FailFor("a prefix, and then its IRI in angle brackets")
		return
	}
	namespace := r.names.Expand(r.Peek())
	if len(namespace) > limits.Namespace {
		r.Fail(limits.NamespaceTooLong)
	}
	r.Take()
	r.names.declarePrefix(prefix, namespace)
	r.builder.AddPrefix(strings.Clone(prefix), strings.Clone(namespace))
}

func describe(f *manchester.Failure) string {
	switch t := f.Token; {
	case t.Kind == manchester.Fault:
		return t.Text
	case f.Problem != "":
		return f.Problem
	case t.Kind == manchester.End:
		return fmt.Sprintf("the file ends where %s should follow; is it cut off?", f.Expected())
	default:
		return fmt.Sprintf("expected %s, found %s", f.Expected(), t.Excerpt())
	}
}

// lineStarts returns the offset of each line. LF, CRLF and CR each end one.
func lineStarts(text string) []int {
	starts := []int{0}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

func (d *Document) position(offset int) (line, column uint32) {
	lines, _ := slices.BinarySearch(d.lineStarts, offset+1)
	return uint32(lines), uint32(offset - d.lineStarts[lines-1] + 1)
}

func (d *Document) errorAt(offset int, message string) *rdf.SyntaxError {
	line, column := d.position(offset)
	return &rdf.SyntaxError{Line: int(line), Column: int(column), Message: message}
}
