package iri

import (
	"net/url"
	"path/filepath"
	"strings"
)

// OfFile returns the file: IRI of a path.
func OfFile(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
