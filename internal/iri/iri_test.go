package iri

import (
	"strings"
	"testing"
)

// The W3C Turtle suite, which package rdf runs, has all the examples of RFC 3986. These are the cases beyond them.
func TestResolve(t *testing.T) {
	for _, c := range [][3]string{
		{"http://e", "a", "http://e/a"},
		{"http://e/a?q#f", "", "http://e/a?q"},
		{"http://e/a", "é b%2f", "http://e/é b%2f"},
		{"http://e/a", "HTTP://E/../b", "HTTP://E/../b"},
		{"http://e/a", "1:b", "http://e/1:b"},
		{"urn:x:y", "#a", "urn:x:y#a"},
		{"file:///a/b", "../../c", "file:///c"},
		{"", "a", "a"},
	} {
		if got := Resolve(c[0], c[1]); got != c[2] {
			t.Errorf("Resolve(%q, %q) = %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestOfFile(t *testing.T) {
	if got, want := OfFile("é(1)+ #%\xff.ttl"), "/é(1)+%20%23%25%FF.ttl"; !strings.HasPrefix(got, "file:///") || !strings.HasSuffix(got, want) {
		t.Errorf("got %s, want it to end in %s", got, want)
	}
}
