// Package iri resolves IRI references as RFC 3986 says. Unlike net/url it changes no character of them.
package iri

import (
	"fmt"
	"strings"
)

// IsAbsolute reports whether s starts with a scheme.
//
//	scheme = ALPHA *( ALPHA / DIGIT / "+" / "-" / "." )
func IsAbsolute(s string) bool {
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
		default:
			return i > 0 && c == ':'
		}
	}
	return false
}

// Resolve returns the IRI that reference stands for (RFC 3986, 5.2.2). An absolute one stays as it is.
func Resolve(base, reference string) string {
	if IsAbsolute(reference) {
		return reference
	}
	base, _ = cutAt(base, "#")
	if reference == "" || reference[0] == '#' {
		return base + reference
	}
	base, _ = cutAt(base, "?")
	if reference[0] == '?' {
		return base + reference
	}
	scheme := ""
	if IsAbsolute(base) {
		colon := strings.IndexByte(base, ':')
		scheme, base = base[:colon+1], base[colon+1:]
	}
	authority, basePath := cutAuthority(base)
	path, rest := cutAt(reference, "?#")
	switch {
	case strings.HasPrefix(path, "//"):
		authority, path = cutAuthority(path)
	case path[0] == '/':
	case authority != "" && basePath == "":
		path = "/" + path
	default:
		path = basePath[:strings.LastIndexByte(basePath, '/')+1] + path
	}
	return scheme + authority + removeDotSegments(path) + rest
}

func cutAt(s, chars string) (before, from string) {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return s[:i], s[i:]
	}
	return s, ""
}

func cutAuthority(s string) (authority, path string) {
	if !strings.HasPrefix(s, "//") {
		return "", s
	}
	host, path := cutAt(s[2:], "/")
	return s[:2+len(host)], path
}

// removeDotSegments follows RFC 3986, 5.2.4.
func removeDotSegments(path string) string {
	if !strings.HasPrefix(path, ".") && !strings.Contains(path, "/.") {
		return path
	}
	root := ""
	if path[0] == '/' {
		root, path = "/", path[1:]
	}
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return root + strings.Join(kept, "/")
}

// LocalName returns the part of iri after its last #, / or colon. That of a blank node is empty.
func LocalName(iri string) string {
	if strings.HasPrefix(iri, "_:") {
		return ""
	}
	return iri[strings.LastIndexAny(iri, "#/:")+1:]
}

// forbidden has the bytes that no IRI may hold, not even by the lax grammar of Turtle.
//
//	[18] IRIREF ::= '<' ([^#x00-#x20<>"{}|^`\] | UCHAR)* '>'
var forbidden = func() (set [256]bool) {
	for c := range set {
		set[c] = c <= ' ' || strings.ContainsRune("<>\"{}|^`\\", rune(c))
	}
	return set
}()

// IsForbidden reports whether no IRI may hold c.
func IsForbidden(c byte) bool { return forbidden[c] }

// Flaw returns a message about the first character of text that no IRI may hold, or "".
func Flaw(text string) string {
	for i := range len(text) {
		if c := text[i]; forbidden[c] {
			return fmt.Sprintf("the IRI %.200q holds %q, which no IRI may: write it as %%%02X", text, c, c)
		}
	}
	return ""
}
