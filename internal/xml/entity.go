package xml

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"owltax/internal/limits"
	"owltax/internal/scan"
)

// entities holds what the DOCTYPE declares, and the state of expanding it.
type entities struct {
	declared  map[string]*entity
	suspended []suspension
	nesting   int   // how many entities are being expanded
	expanded  int64 // the bytes of all expansions so far
}

type entity struct {
	text      []byte
	external  bool
	expanding bool
}

// A suspension is the input that waits while an entity's text, which may hold elements, takes its place.
type suspension struct {
	in     scan.Window
	entity *entity
	depth  int // the number of open elements
}

// longestReference bounds the search for a reference's semicolon.
const longestReference = 256

func (t *Tokenizer) contentReference() error {
	t.in.Need(longestReference)
	e, size, err := t.reference(t.in.Bytes[t.in.Pos:])
	if t.in.Pos += size; e != nil {
		t.suspended = append(t.suspended, suspension{t.in, e, len(t.open)})
		t.in = scan.Over(e.text)
	}
	return err
}

func (t *Tokenizer) leaveEntity() error {
	s := t.suspended[len(t.suspended)-1]
	if len(t.open) != s.depth {
		return t.truncated("an element")
	}
	t.in, t.suspended = s.in, t.suspended[:len(t.suspended)-1]
	t.finish(s.entity)
	return nil
}

// appendAttributeValue adds value to scratch, normalised as 3.3.3 says.
func (t *Tokenizer) appendAttributeValue(value []byte, fromEntity bool) error {
	for {
		i := scan.Find(value, 0, ' ', '&', '&')
		if t.scratch, value = append(t.scratch, value[:i]...), value[i:]; len(value) == 0 {
			return nil
		}
		size, err := 1, error(nil)
		switch c := value[0]; {
		case c == '&':
			var e *entity
			if e, size, err = t.reference(value); e != nil {
				err = t.appendAttributeValue(e.text, true)
				t.finish(e)
			}
		case !fromEntity && bytes.HasPrefix(value, []byte("\r\n")):
		case scan.IsSpace(c):
			t.scratch = append(t.scratch, ' ')
		default:
			t.scratch = append(t.scratch, c)
			err = t.checkCharacter(rune(c))
		}
		if err != nil {
			return err
		}
		value = value[size:]
	}
}

// reference reads the reference at the start of text. It adds a character to scratch, or returns a declared
// entity, which the caller expands and then passes to finish.
//
//	[67] Reference ::= '&' Name ';' | '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'
func (t *Tokenizer) reference(text []byte) (e *entity, size int, err error) {
	end := bytes.IndexByte(text[:min(len(text), longestReference)], ';')
	if end < 2 {
		return nil, 0, t.strayAmpersand()
	}
	name := text[1:end]
	if name[0] == '#' {
		return nil, end + 1, t.appendCharacter(name[1:])
	}
	if c := predefined(name); c != 0 {
		t.scratch = append(t.scratch, c)
		return nil, end + 1, nil
	}
	switch e = t.declared[string(name)]; {
	case e == nil && !scan.IsNCName(string(name)):
		err = t.strayAmpersand()
	case e == nil:
		err = t.errorf("the entity &%s; is not declared: declare it in the DOCTYPE of this file, or write its text in its place", name)
	case e.external:
		err = t.errorf("&%s; is an external entity, and those are never read: write its text in its place", name)
	default:
		err = t.begin(e, name)
	}
	if err != nil {
		return nil, 0, err
	}
	return e, end + 1, nil
}

func (t *Tokenizer) strayAmpersand() error {
	return t.errorf(`an "&" starts no reference: write it as "&amp;"`)
}

func predefined(name []byte) byte {
	switch string(name) {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "apos":
		return '\''
	case "quot":
		return '"'
	}
	return 0
}

// appendCharacter takes what stands between "&#" and ";".
func (t *Tokenizer) appendCharacter(number []byte) error {
	digits, base := scan.View(number), 10
	if len(digits) > 0 && digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return t.errorf("%q is not a character: give its Unicode code point", "&#"+string(number)+";")
	}
	t.scratch = utf8.AppendRune(t.scratch, rune(code))
	return t.checkCharacter(rune(code))
}

// begin charges for the text of e. That text includes the references in it, so entities that come to
// nothing are not free either.
func (t *Tokenizer) begin(e *entity, name []byte) error {
	document := &t.in
	if len(t.suspended) > 0 {
		document = &t.suspended[0].in
	}
	t.expanded += int64(len(e.text))
	switch {
	case e.expanding:
		return t.errorf("the entity %q refers to itself: break the cycle", name)
	case t.nesting == limits.EntityDepth:
		return t.errorf("entities are nested more than %d deep: write the text of some in their place", limits.EntityDepth)
	case t.expanded > limits.EntityExpansion(document.Offset()):
		return t.errorf("entities expand to more than 4 MiB plus ten times the file's size: if that is meant, write their text in their place")
	}
	e.expanding = true
	t.nesting++
	return nil
}

func (t *Tokenizer) finish(e *entity) {
	e.expanding = false
	t.nesting--
}
