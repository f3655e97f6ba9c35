package imports

import (
	"cmp"
	"path/filepath"
	"slices"

	"owltax/internal/iri"
)

// A Document is a file to read. For one that the user named, set Path alone; for standard input, nothing.
type Document struct {
	Path string
	URL  string // where it was fetched from, after any redirects, or "" if it is local
	Via  Route
	// Doubt, if set, is a warning that this may not be the document that was meant.
	Doubt string

	fileIRI  string // by which it was asked for, if that was one
	importer *Document
	above    []string // the importer's folders
}

// Base returns the IRI by which d was retrieved (RFC 3986, 5.1.3), as it was spelt. Another spelling would
// give its relative IRIs other names than the importer has for them.
func (d *Document) Base() string {
	if base := cmp.Or(d.URL, d.fileIRI); base != "" {
		return base
	}
	return iri.OfFile(cmp.Or(d.Path, "-"))
}

func (d *Document) localPath() (string, bool) {
	path, err := filepath.Abs(cmp.Or(d.Path, "-"))
	return path, err == nil && d.URL == ""
}

// folders returns those of d and of what led to it, each once, from the named file's on. The web has none.
func (d *Document) folders() []string {
	if path, ok := d.localPath(); ok && !slices.Contains(d.above, filepath.Dir(path)) {
		return append(slices.Clip(d.above), filepath.Dir(path))
	}
	return d.above
}

// cameThrough reports whether the file at an absolute path is d, or one of those that led to it.
func (d *Document) cameThrough(path string) bool {
	for ; d.importer != nil; d = d.importer {
		if d.Path == path {
			return true
		}
	}
	named, _ := d.localPath()
	return named == path
}
