package xml

import (
	"errors"
	"strings"

	"owltax/internal/limits"
	"owltax/internal/scan"
)

// errShort says that a token runs into the end of the window.
var errShort = errors.New("short token")

// A writtenAttribute is as the document has it.
type writtenAttribute struct {
	name  *qualifiedName
	value []byte
	plain bool // the value needs no normalisation
}

// A tag is the outcome of scanning a start tag.
type tag struct {
	name      *qualifiedName
	end       int
	multiline bool
}

func (t *Tokenizer) startTag() (Kind, error) {
	var scanned tag
	for {
		err := t.scanStartTag(&scanned)
		if err == nil {
			break
		}
		if err != errShort {
			return 0, err
		}
		if !t.in.More() {
			return 0, t.truncated("a tag")
		}
	}
	if len(t.open) == 0 && t.seenRoot {
		return 0, t.errorf("<%.80s> follows the end of the document's root element: put each document in a file of its own", scanned.name.written)
	}
	if len(t.open) == limits.Depth {
		return 0, t.errorf("%s", limits.TooDeep)
	}
	t.seenRoot = true
	if scanned.multiline {
		t.in.Advance(scanned.end)
	}
	t.in.Pos = scanned.end

	shadowed := len(t.shadowed)
	t.attributes, t.declarations = t.attributes[:0], t.declarations[:0]
	if len(t.written) > 0 {
		if err := t.resolveAttributes(); err != nil {
			return 0, err
		}
	}
	if t.name = t.resolve(scanned.name, true); t.name == nil {
		var err error
		if t.name, err = t.undeclared(scanned.name); err != nil {
			return 0, err
		}
	}
	t.open = append(t.open, element{t.name, scanned.name.written, t.line, shadowed})
	return Start, nil
}

// scanStartTag has no effect that scanning the tag again would not undo.
//
//	[40] STag         ::= '<' Name (S Attribute)* S? '>'
//	[44] EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
func (t *Tokenizer) scanStartTag(scanned *tag) error {
	b, start := t.in.Bytes, t.in.Pos+1
	i := scan.Find(b, start, ' '+1, '>', '/')
	if i == len(b) {
		return errShort
	}
	if scanned.name = t.qualified(b[start:i]); scanned.name == nil {
		return t.notName(start, i, `%.40q is not the name of an element: write a "<" in text as "&lt;"`)
	}
	t.written = t.written[:0]
	for {
		if i = scanned.skipSpace(b, i); i == len(b) || b[i] == '/' && i+1 == len(b) {
			return errShort
		}
		if b[i] == '>' {
			scanned.end = i + 1
			return nil
		}
		if b[i] == '/' && b[i+1] == '>' {
			scanned.end, t.selfClosed = i+2, true
			return nil
		}
		var err error
		if i, err = t.scanAttribute(scanned, i); err != nil {
			return err
		}
	}
}

// [41] Attribute ::= Name Eq AttValue
func (t *Tokenizer) scanAttribute(scanned *tag, start int) (end int, err error) {
	b := t.in.Bytes
	i := scan.Find(b, start, ' '+1, '=', '>')
	if i == len(b) {
		return 0, errShort
	}
	a := writtenAttribute{name: t.qualified(b[start:i]), plain: true}
	if a.name == nil {
		return 0, t.notName(start, max(i, start+1), `expected an attribute or the ">" that ends the tag, found %.40q`)
	}
	if i = scanned.skipSpace(b, i); i == len(b) {
		return 0, errShort
	}
	if b[i] != '=' {
		return 0, t.errorAt(i, `expected "=" after the attribute %.80s`, a.name.written)
	}
	if i = scanned.skipSpace(b, i+1); i == len(b) {
		return 0, errShort
	}
	quote := b[i]
	if quote != '"' && quote != '\'' {
		return 0, t.errorAt(i, "expected quotes around the value of %.80s", a.name.written)
	}
	for end = i + 1; ; end++ {
		if end = scan.Find(b, end, ' ', quote, '&'); end == len(b) {
			return 0, errShort
		}
		if b[end] == quote {
			break
		}
		a.plain, scanned.multiline = false, true
	}
	a.value = b[i+1 : end]
	if !a.plain && strings.Contains(scan.View(a.value), "<") {
		return 0, t.errorAt(i, `the value of %.80s holds a "<": close its quotes, or write "&lt;"`, a.name.written)
	}
	t.written = append(t.written, a)
	return end + 1, nil
}

// notName returns the error for a part of the window, which format shows.
func (t *Tokenizer) notName(start, end int, format string) error {
	found := scan.View(t.in.Bytes[start:end])
	if strings.Contains(found, scan.NoBreakSpace) {
		format = scan.NoBreakSpaceFormat
	}
	return t.errorAt(start, format, found)
}

func (scanned *tag) skipSpace(b []byte, i int) int {
	for ; i < len(b) && b[i] <= ' ' && scan.IsSpace(b[i]); i++ {
		if b[i] != ' ' {
			scanned.multiline = true
		}
	}
	return i
}

// resolveAttributes applies the tag's declarations first, since they hold for the attributes before them too.
func (t *Tokenizer) resolveAttributes() error {
	t.scratch = t.scratch[:0]
	for i := range t.written {
		a := &t.written[i]
		if !a.plain {
			start := len(t.scratch)
			if err := t.appendAttributeValue(a.value, false); err != nil {
				return err
			}
			a.value = t.scratch[start:]
		}
		if a.name.declares != nil {
			if len(a.value) > limits.Namespace {
				return t.errorf("%s", limits.NamespaceTooLong)
			}
			t.declarations = append(t.declarations, t.declare(a.name.declares, a.value))
		}
	}
	t.tags++
	for i := range t.written {
		a := &t.written[i]
		if a.name.lastTag == t.tags {
			return t.errorf("the attribute %.80s is given twice: remove one", a.name.written)
		}
		a.name.lastTag = t.tags
		if a.name.declares == nil {
			name := t.resolve(a.name, false)
			if name == nil {
				var err error
				if name, err = t.undeclared(a.name); err != nil {
					return err
				}
			}
			t.attributes = append(t.attributes, Attribute{name, a.value})
		}
	}
	return nil
}

func (t *Tokenizer) undeclared(q *qualifiedName) (name *Name, err error) {
	const format = `the prefix of %.80s is not declared: add xmlns:%.80s="..." to the root element`
	if !t.InLiteral {
		return nil, t.errorf(format, q.written, q.prefix.name)
	}
	if !q.prefix.reported {
		q.prefix.reported, err = true, t.slip(format, q.written, q.prefix.name)
	}
	return t.inSpace(q, ""), err
}

// [42] ETag ::= '</' Name S? '>'
func (t *Tokenizer) endTag() (Kind, error) {
	if len(t.open) == 0 || len(t.suspended) > 0 && len(t.open) == t.suspended[len(t.suspended)-1].depth {
		return 0, t.errorf("this end tag has no start tag: remove it")
	}
	in, e := &t.in, &t.open[len(t.open)-1]
	if !in.Need(len(e.written)+3) && !strings.Contains(scan.View(in.Bytes[in.Pos:]), ">") {
		return 0, t.truncated("a tag")
	}
	rest := in.Bytes[in.Pos+2:]
	if n := len(e.written); len(rest) > n && string(rest[:n]) == e.written {
		if in.Pos += 2 + n; rest[n] == '>' {
			in.Pos++
			return t.closeElement(), nil
		}
		if c, _ := in.SkipSpace(); c == '>' {
			in.Pos++
			return t.closeElement(), nil
		}
	}
	return 0, t.errorf("expected </%.80s>, to close the element of line %d", e.written, e.line)
}

func (t *Tokenizer) closeElement() Kind {
	e := &t.open[len(t.open)-1]
	t.name = e.name
	t.restore(e.shadowed)
	t.open = t.open[:len(t.open)-1]
	return End
}
