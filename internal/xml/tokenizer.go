// Package xml is a streaming tokenizer for XML 1.0 with namespaces, in UTF-8.
//
// It stands in for encoding/xml, which is many times slower, allocates for each token, and does not read the
// entities that a DOCTYPE declares. External entities are never read. Numbers in brackets are the
// productions of XML 1.0, fifth edition.
package xml

import (
	"context"
	"fmt"
	"io"

	"owltax/internal/scan"
)

// A Kind is a sort of token.
type Kind uint8

// The kinds of token.
const (
	Start  Kind = iota + 1
	End         // also follows the Start of an empty-element tag
	Text        // a whole run of text, with its references and CDATA sections resolved
	remark      // a comment or processing instruction, which only Canonical sees
)

// An Attribute of a start tag. Its value is normalised and has its references resolved.
type Attribute struct {
	Name  *Name
	Value []byte
}

// An Error is a fault in a document. Columns count bytes.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// A Tokenizer reads one document. The slices that it returns are valid until it moves to the next token.
type Tokenizer struct {
	// Slip, if set, hears of each fault with one obvious meaning. An error from it ends the reading.
	Slip func(*Error) error
	// InLiteral is set while the markup is only a value. An undeclared prefix is then a slip, and gives no namespace.
	InLiteral bool

	in scan.Window
	namespaces
	entities

	open       []element
	seenRoot   bool
	selfClosed bool // the last Start owes its End
	forked     bool // the input ends inside the root, as if it closed it
	remarks    bool // whether remarks are tokens

	line, column int
	name         *Name
	written      []writtenAttribute
	attributes   []Attribute
	declarations []Binding
	text         []byte
	scratch      []byte // text that differs from what is written
}

// An element is open: its end tag is yet to come.
type element struct {
	name     *Name
	written  string
	line     int
	shadowed int // the length of namespaces.shadowed before it
}

// NewTokenizer returns a tokenizer at the start of r.
func NewTokenizer(ctx context.Context, r io.Reader) *Tokenizer {
	t := &Tokenizer{in: scan.NewWindow(ctx, r)}
	t.namespaces.init()
	return t
}

// Name returns the name of the current Start or End.
func (t *Tokenizer) Name() *Name { return t.name }

// Attributes returns those of the current Start, without its namespace declarations.
func (t *Tokenizer) Attributes() []Attribute { return t.attributes }

// Declarations returns the namespace declarations of the current Start.
func (t *Tokenizer) Declarations() []Binding { return t.declarations }

// Text returns the current Text.
func (t *Tokenizer) Text() []byte { return t.text }

// Position returns where the current token starts.
func (t *Tokenizer) Position() (line, column int) { return t.line, t.column }

// Next moves to the next token. After the last, the error is io.EOF. Any other is an [*Error], or comes
// from the reader, the context or Slip, and ends the reading.
func (t *Tokenizer) Next() (Kind, error) { return t.next(len(t.open) == 0) }

// NextTag is [Tokenizer.Next] for places where only tags belong: it skips white space first.
func (t *Tokenizer) NextTag() (Kind, error) {
	for {
		if kind, err := t.next(true); kind != Text || !scan.IsBlank(t.text) {
			return kind, err
		}
	}
}

// [43] content ::= CharData? ((element | Reference | CDSect | PI | Comment) CharData?)*
func (t *Tokenizer) next(skipSpace bool) (Kind, error) {
	if t.selfClosed {
		t.selfClosed = false
		return t.closeElement(), nil
	}
	for in := &t.in; ; {
		if skipSpace {
			in.SkipSpace()
		}
		t.mark()
		if !in.Need(2) && in.Pos == len(in.Bytes) {
			if len(t.suspended) == 0 && t.forked && len(t.open) == 1 {
				t.forked = false
				return t.closeElement(), nil
			}
			if len(t.suspended) == 0 {
				return 0, t.endOfInput()
			}
			if err := t.leaveEntity(); err != nil {
				return 0, err
			}
			continue
		}
		if in.Bytes[in.Pos] != '<' {
			return t.textRun()
		}
		if in.Pos+1 == len(in.Bytes) {
			return 0, t.truncated("a tag")
		}
		var err error
		switch second := in.Bytes[in.Pos+1]; {
		case second == '/':
			return t.endTag()
		case second != '!' && second != '?':
			return t.startTag()
		case second == '?' || in.At("<!--"):
			if t.text, err = t.remark(); err == nil && t.remarks {
				return remark, nil
			}
		case in.At("<![CDATA["):
			return t.textRun()
		case in.At("<!DOCTYPE") && !t.seenRoot:
			err = t.doctype()
		default:
			err = t.errorf(`unexpected "<!": expected a comment or a CDATA section`)
		}
		if err != nil {
			return 0, err
		}
	}
}

func (t *Tokenizer) endOfInput() error {
	t.line, t.column = t.in.Position()
	switch {
	case len(t.open) > 0:
		e := t.open[len(t.open)-1]
		return t.truncated(fmt.Sprintf("<%.80s> of line %d", e.written, e.line))
	case t.in.Fault() != nil:
		return t.in.Fault()
	case !t.seenRoot:
		return t.errorf("the file ends before its first element: it may have been cut off")
	}
	return io.EOF
}

// mark makes Pos the position of the token. Inside an entity, that of the reference stays.
func (t *Tokenizer) mark() {
	if len(t.suspended) == 0 {
		t.line, t.column = t.in.Position()
	}
}

// errorf puts a fault of the stream first, since that may be what has spoilt the token.
func (t *Tokenizer) errorf(format string, args ...any) error {
	if err := t.in.Fault(); err != nil {
		return err
	}
	return &Error{t.line, t.column, fmt.Sprintf(format, args...)}
}

// errorAt is errorf for the byte at index i of the window.
func (t *Tokenizer) errorAt(i int, format string, args ...any) error {
	t.in.Advance(i)
	t.mark()
	return t.errorf(format, args...)
}

func (t *Tokenizer) truncated(what string) error {
	if len(t.suspended) > 0 {
		return t.errorf("the text of an entity ends inside %s: close it there", what)
	}
	return t.errorf("the file ends inside %s: it may have been cut off", what)
}

func (t *Tokenizer) slip(format string, args ...any) error {
	if t.Slip == nil {
		return nil
	}
	return t.Slip(&Error{t.line, t.column, fmt.Sprintf(format, args...)})
}
