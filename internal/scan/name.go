package scan

import "unicode/utf8"

// IsNameStart reports whether r is XML's NameStartChar other than ':', which is also Turtle's PN_CHARS_U.
func IsNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	}
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D ||
		0x2070 <= r && r <= 0x218F ||
		0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF ||
		0xF900 <= r && r <= 0xFDCF ||
		0xFDF0 <= r && r <= 0xFFFD ||
		0x10000 <= r && r <= 0xEFFFF
}

// IsNameChar reports whether r is XML's NameChar other than ':', which is also Turtle's PN_CHARS or '.'.
func IsNameChar(r rune) bool {
	return IsNameStart(r) || '0' <= r && r <= '9' || r == '-' || r == '.' ||
		r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

// IsNCName reports whether s is an XML name without a colon.
func IsNCName(s string) bool {
	for i, r := range s {
		if !IsNameChar(r) || i == 0 && !IsNameStart(r) {
			return false
		}
	}
	return s != "" && utf8.ValidString(s)
}

// A no-break space comes with text that is copied from a web page, and looks like a space in an editor.
const (
	NoBreakSpace       = "\u00A0"
	NoBreakSpaceFormat = "%.40q holds a no-break space: replace it with an ordinary one"
)

// IsSpace reports whether c is white space in XML and in Turtle.
func IsSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// IsBlank reports whether text is all white space.
func IsBlank(text []byte) bool {
	for _, c := range text {
		if !IsSpace(c) {
			return false
		}
	}
	return true
}
