package xml

import (
	"bytes"

	"owltax/internal/scan"
)

// textRun reads up to the next tag.
func (t *Tokenizer) textRun() (Kind, error) {
	if len(t.open) == 0 {
		return 0, t.errorf("text outside the root element: remove it")
	}
	// Nearly all text is on one line, has no references, and can stay where it is.
	b, start := t.in.Bytes, t.in.Pos
	if end := scan.Find(b, start, ' ', '<', '&'); end+1 < len(b) && b[end] == '<' && b[end+1] != '!' && b[end+1] != '?' {
		t.text, t.in.Pos = b[start:end], end
		return Text, nil
	}
	line, column := t.line, t.column
	t.scratch = t.scratch[:0]
	for more := true; more; {
		var err error
		if more, err = t.appendPiece(); err != nil {
			return 0, err
		}
	}
	t.text, t.line, t.column = t.scratch, line, column
	return Text, nil
}

// appendPiece adds to scratch some plain text and the thing that ends it, and reports whether the run goes on.
func (t *Tokenizer) appendPiece() (more bool, err error) {
	in := &t.in
	end := scan.Find(in.Bytes, in.Pos, ' ', '<', '&')
	t.scratch = append(t.scratch, in.Bytes[in.Pos:end]...)
	if in.Pos = end; end == len(in.Bytes) {
		if len(t.suspended) > 0 {
			return true, t.leaveEntity()
		}
		if !in.More() {
			return false, t.endOfInput()
		}
		return true, nil
	}
	t.mark()
	switch c := in.Bytes[end]; {
	case c == '&':
		return true, t.contentReference()
	case c == '\r' && len(t.suspended) == 0: // 2.11: CRLF and CR are read as LF
		if !in.At("\r\n") {
			t.scratch = append(t.scratch, '\n')
		}
		in.Advance(in.Pos + 1)
		return true, nil
	case c != '<':
		t.scratch = append(t.scratch, c)
		in.Advance(in.Pos + 1)
		return true, t.checkCharacter(rune(c))
	case !in.At("<!") && !in.At("<?"):
		return false, nil
	case in.At("<![CDATA["): // [18] CDSect ::= '<![CDATA[' CData ']]>'
		section, err := t.delimited("<![CDATA[", "]]>", "a CDATA section")
		if err == nil {
			t.scratch = appendWithLineFeeds(t.scratch, section[len("<![CDATA["):len(section)-len("]]>")])
		}
		return true, err
	case !t.remarks && (in.At("<!--") || in.At("<?")):
		_, err := t.remark()
		return true, err
	}
	return false, nil
}

// remark reads a comment or a processing instruction. The XML declaration passes for one of the latter.
//
//	[15] Comment ::= '<!--' ... '-->'
//	[16] PI      ::= '<?' PITarget ... '?>'
func (t *Tokenizer) remark() ([]byte, error) {
	if t.in.At("<?") {
		return t.delimited("<?", "?>", "a processing instruction")
	}
	return t.delimited("<!--", "-->", "a comment")
}

// delimited reads from opening, which is next, to closing, and returns it all.
func (t *Tokenizer) delimited(opening, closing, what string) ([]byte, error) {
	for in := &t.in; ; {
		rest := in.Bytes[in.Pos:]
		if i := bytes.Index(rest[len(opening):], []byte(closing)); i >= 0 {
			size := len(opening) + i + len(closing)
			in.Advance(in.Pos + size)
			return rest[:size], nil
		}
		if !in.More() {
			return nil, t.truncated(what)
		}
	}
}

// appendWithLineFeeds appends text with each CRLF and CR as LF.
func appendWithLineFeeds(out, text []byte) []byte {
	for {
		line, rest, found := bytes.Cut(text, []byte{'\r'})
		if out = append(out, line...); !found {
			return out
		}
		out, text = append(out, '\n'), bytes.TrimPrefix(rest, []byte{'\n'})
	}
}

// IsChar reports whether XML 1.0 can hold r.
//
//	[2] Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]
func IsChar(r rune) bool {
	return 0x20 <= r && r <= 0xD7FF || r == '\t' || r == '\n' || r == '\r' ||
		0xE000 <= r && r <= 0xFFFD || 0x10000 <= r && r <= 0x10FFFF
}

func (t *Tokenizer) checkCharacter(r rune) error {
	if IsChar(r) {
		return nil
	}
	if r == 0 {
		return t.errorf("a zero byte is not allowed in XML: the file may be damaged")
	}
	return t.slip("the character %U is not allowed in XML: remove it", r)
}
