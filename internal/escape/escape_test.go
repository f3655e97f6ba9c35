package escape

import "testing"

func TestEscapes(t *testing.T) {
	for _, c := range []struct {
		name     string
		escape   func(string) string
		in, want string
	}{
		{"Terminal", Terminal, "plain é 🦉", "plain é 🦉"},
		{"Terminal", Terminal, "a\x1b[31mb\nc\u009b\u202e", `a\u001B[31mb\nc\u009B\u202E`},
		{"Terminal", Terminal, "bad \x9b byte", "bad \uFFFD byte"},
		{"Markdown", Markdown, "<b>*x*</b> | [a](b)", `\<b\>\*x\*\</b\> \| \[a\](b)`},
		{"Markdown", Markdown, "12. a-b.", `12\. a-b.`},
		{"Markdown", Markdown, "- a\nb", `\- a\\nb`},
		{"DOT", DOT, `"]; x [\N &lt;`, `\"]; x [\\N &amp;lt;`},
	} {
		if got := c.escape(c.in); got != c.want {
			t.Errorf("%s(%q) = %q, want %q", c.name, c.in, got, c.want)
		}
	}
}
