package imports

import (
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"owltax/internal/iri"
)

func hasScheme(iri, scheme string) bool {
	before, _, ok := strings.Cut(iri, ":")
	return ok && strings.EqualFold(before, scheme)
}

func isWeb(iri string) bool { return hasScheme(iri, "http") || hasScheme(iri, "https") }

// loose drops what authors vary without meaning another ontology: http or https, and a closing # or /.
func loose(iri string) string {
	if isWeb(iri) {
		_, iri, _ = strings.Cut(iri, "://")
	}
	return strings.TrimRight(iri, "#/")
}

// lastPart returns what would be the file name of iri.
func lastPart(iri string) string {
	if end := strings.IndexAny(iri, "?#"); end >= 0 {
		iri = iri[:end]
	}
	iri = strings.TrimRight(iri, "/")
	return unescape(iri[strings.LastIndexAny(iri, `/:\`)+1:])
}

// unescape undoes percent-encoding, unless the author plainly used none.
func unescape(s string) string {
	if plain, err := url.PathUnescape(s); err == nil {
		return plain
	}
	return s
}

// anchored resolves a reference against base, and also one like file:./a.ttl, which is absolute only by the letter.
func anchored(base, reference string) string {
	if _, path, _ := strings.Cut(reference, ":"); hasScheme(reference, "file") && !strings.HasPrefix(path, "/") && !iri.IsAbsolute(path) {
		reference = "./" + path
	}
	return iri.Resolve(base, reference)
}

var escape = regexp.MustCompile(`%[0-9a-fA-F]{2}`)

// asURI spells an IRI as catalogs compare it (OASIS XML Catalogs 1.1, section 6.3).
func asURI(name string) string {
	return escape.ReplaceAllStringFunc(iri.Escape(name, func(c rune) bool { return c >= unicode.MaxASCII }), strings.ToUpper)
}

// filePath returns the path that a file IRI names on this machine (RFC 8089).
func filePath(iri string) (string, bool) {
	if !hasScheme(iri, "file") {
		return "", false
	}
	path, _, _ := strings.Cut(iri[len("file:"):], "#")
	if rest, ok := strings.CutPrefix(path, "//localhost/"); ok {
		path = "/" + rest
	} else if strings.HasPrefix(path, "///") {
		path = path[2:]
	}
	path = filepath.FromSlash(unescape(path))
	if len(path) > 2 && filepath.VolumeName(path[1:]) != "" {
		path = path[1:] // /C:/folder
	}
	// Two slashes name another host, which Windows would connect to.
	remote := strings.HasPrefix(filepath.ToSlash(path), "//")
	return filepath.Clean(path), filepath.IsAbs(path) && !remote
}
