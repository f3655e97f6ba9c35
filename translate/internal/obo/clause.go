package obo

import "strings"

// A clause is a line in its parts (section 2), all of them unescaped:
//
//	tag ':' value [ '[' references ']' ] [ '{' qualifiers '}' ] [ '!' comment ]
type clause struct {
	line
	*tag
	raw        string // all that follows the tag
	words      []string
	quoted     bool // the last word stood in quotes
	references []string
	qualifiers []qualifier
	wellFormed bool
	isUnknown  bool // the tag is none of OBO's

	parsed int // how much of raw; unlike a string, a number is stored without a word to the garbage collector
}

// rest returns what is yet to be parsed.
func (c *clause) rest() string { return c.raw[c.parsed:] }

func (c *clause) atEnd() bool { return c.parsed == len(c.raw) }

func (c *clause) at(b byte) bool { return c.parsed < len(c.raw) && c.raw[c.parsed] == b }

func (c *clause) skipSpace() {
	for c.at(' ') || c.at('\t') {
		c.parsed++
	}
}

type qualifier struct{ name, value string }

// parse reads a line into c, whose memory it reuses, and reports whether the line starts with a tag.
func (c *clause) parse(l line) bool {
	c.line = l
	colon := strings.IndexByte(l.text, ':')
	if colon < 0 {
		return false
	}
	name := trimEnd(l.text[:colon])
	c.tag = findTag(name)
	if c.isUnknown = c.tag == nil; c.isUnknown {
		c.tag = &tag{name: name, form: anyText}
		if name == "" || strings.ContainsAny(name, " \t\"") {
			return false
		}
	}
	c.raw = skipSpace(l.text[colon+1:])
	c.parsed, c.quoted = 0, false
	c.words, c.references, c.qualifiers = c.words[:0], c.references[:0], c.qualifiers[:0]
	c.wellFormed = c.value() && c.least <= len(c.words) && len(c.words) <= c.most
	return true
}

func (c *clause) value() bool {
	switch c.shape {
	case text:
		c.plainText(endsText)
		return true
	case reference:
		c.plainText(endsText | endsQuote)
		return c.readWords(endsWord) && c.ending()
	case cited:
		return c.readWords(endsWord|startsList) && c.referenceList() && c.ending()
	case boolean:
		return c.readWords(endsWord) && c.ending() && len(c.words) == 1 && (c.isTrue() || c.words[0] == "false")
	}
	return c.readWords(endsWord) && c.ending()
}

func (c *clause) isTrue() bool { return c.words[0] == "true" }

// plainText reads a word that may hold spaces. A brace that opens no qualifiers is part of it.
func (c *clause) plainText(end uint8) {
	for escaped := false; ; {
		escaped = c.skipTo(end) || escaped
		length := c.parsed
		if !c.at('{') || c.ending() {
			word := c.raw[:length]
			if escaped {
				word = unescape(word)
			}
			c.words = append(c.words, trimEnd(word))
			return
		}
		c.qualifiers = c.qualifiers[:0]
	}
}

func (c *clause) readWords(end uint8) bool {
	for {
		if c.skipSpace(); c.atEnd() || byteClasses[c.raw[c.parsed]]&end != 0 {
			return true
		}
		c.quoted = c.at('"')
		word, ok := c.word(end)
		// A no-break space looks like a separator, and would make another id without a word of warning.
		if !ok || !c.quoted && (word == "" || strings.Contains(word, "\u00a0")) {
			return false
		}
		c.words = append(c.words, word)
	}
}

// word reads a quoted string, or else up to a byte of the class. It fails if a quote is not closed.
func (c *clause) word(end uint8) (string, bool) {
	if c.at('"') {
		c.parsed++
		rest := c.rest()
		if end := strings.IndexByte(rest, '"'); end >= 0 && strings.IndexByte(rest[:end], '\\') < 0 {
			c.parsed += end + 1
			c.skipSpace()
			return rest[:end], true // the usual case, and most of a file's bytes
		}
		return c.until(endsQuote), c.accept('"')
	}
	return c.until(end), true
}

// XrefList := '[' [ Xref { ',' Xref } ] ']'
// Xref := ID [ QuotedString ]
//
// A comma with no space after it is part of the id, as in many a URL. OWL has no place for the string.
func (c *clause) referenceList() bool {
	if !c.accept('[') {
		return true
	}
	for !c.accept(']') {
		start := c.parsed
		for c.skipTo(endsReference); c.at(',') && !strings.HasPrefix(c.rest(), ", "); c.skipTo(endsReference) {
			c.parsed++
		}
		if id := trimEnd(unescape(c.raw[start:c.parsed])); id != "" {
			c.references = append(c.references, id)
		}
		if _, ok := c.word(endsReference); !ok || !c.qualifierBlock() || c.atEnd() {
			return false
		}
		c.accept(',')
	}
	return true
}

// QualifierBlock := '{' [ ID '=' QuotedString { ',' ID '=' QuotedString } ] '}'
//
// OBO 1.2 needs no quotes.
func (c *clause) qualifierBlock() bool {
	if !c.accept('{') {
		return true
	}
	for !c.accept('}') {
		name := trimEnd(c.until(endsName))
		if name == "" || !c.accept('=') {
			return false
		}
		value, ok := c.word(endsValue)
		if !ok {
			return false
		}
		c.qualifiers = append(c.qualifiers, qualifier{name, value})
		c.accept(',')
	}
	return true
}

// ending reads the qualifiers, and reports whether no more than a comment follows.
func (c *clause) ending() bool { return c.qualifierBlock() && (c.atEnd() || c.at('!')) }

// qualifier returns the value of the first one with that name, or "".
func (c *clause) qualifier(name string) string {
	for _, q := range c.qualifiers {
		if q.name == name {
			return q.value
		}
	}
	return ""
}

// accept moves past b if that comes next, and past the spaces around it.
func (c *clause) accept(b byte) bool {
	c.skipSpace()
	found := c.at(b)
	if found {
		c.parsed++
		c.skipSpace()
	}
	return found
}

// What a byte can end, as bits of byteClasses.
const (
	endsText uint8 = 1 << iota
	endsWord
	endsQuote
	endsReference
	endsName  // of a qualifier
	endsValue // of a qualifier
	startsList
	escapes
)

var byteClasses = [256]uint8{
	' ': endsWord | endsValue, '\t': endsWord | endsValue, '!': endsText | endsWord | endsName, '"': endsQuote | endsReference,
	'{': endsText | endsWord | endsReference | endsName, '}': endsName | endsValue, '=': endsName,
	'[': startsList, ']': endsReference, ',': endsReference | endsValue, '\\': escapes,
}

// skipTo moves to the first byte of a class that is not escaped, and reports whether it met an escape.
func (c *clause) skipTo(class uint8) (escaped bool) {
	rest := c.rest()
	for i := 0; i < len(rest); i++ {
		if byteClasses[rest[i]]&(class|escapes) == 0 {
			continue
		}
		if rest[i] != '\\' {
			c.parsed += i
			return escaped
		}
		escaped = true
		i++
	}
	c.parsed = len(c.raw)
	return escaped
}

func (c *clause) until(class uint8) string {
	start := c.parsed
	if c.skipTo(class) {
		return unescape(c.raw[start:c.parsed])
	}
	return c.raw[start:c.parsed]
}

func unescape(raw string) string {
	if !strings.Contains(raw, `\`) {
		return raw
	}
	plain := make([]byte, 0, len(raw))
	for i := 0; i < len(raw); i++ {
		if raw[i] != '\\' {
			plain = append(plain, raw[i])
		} else if i++; i < len(raw) {
			plain = append(plain, escaped(raw[i]))
		}
	}
	return string(plain)
}

// escaped returns what b stands for after a backslash.
func escaped(b byte) byte {
	switch b {
	case 'n':
		return '\n'
	case 't':
		return '\t'
	case 'W':
		return ' '
	}
	return b
}

func trimEnd(text string) string {
	for text != "" && text[len(text)-1] <= ' ' {
		text = text[:len(text)-1]
	}
	return text
}
