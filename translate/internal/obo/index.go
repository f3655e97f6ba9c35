package obo

import (
	"context"
	"io"
	"slices"
	"strings"

	"owltax/internal/iri"
	"owltax/internal/limits"
	"owltax/rdf"
	"owltax/translate/internal/build"
)

// An Index holds the parts of a file that its ids depend on: the header and the Typedefs.
type Index struct {
	Imports []string // as absolute IRIs

	ontology, version string
	unprefixed        string            // the namespace of ids with no prefix
	idSpaces          map[string]string // by prefix
	relations         map[string]*relation
	metadata          map[string]bool // the IRIs of the relations that are annotation properties
}

// A relation is what all the Typedefs with one id say of its meaning.
type relation struct {
	iri                  string
	xrefs                []string
	isShorthand          bool // its id has no prefix, and stands for an xref
	isUndefined          bool // it has no Typedef
	metadata, classLevel bool
}

// ReadIndex reads a file for the sake of one that imports it.
func ReadIndex(ctx context.Context, r io.Reader, base string) (*Index, error) {
	blocks, err := readBlocks(ctx, r)
	if err != nil {
		return nil, err
	}
	return newIndex(blocks, base)
}

// newIndex passes over faults, which the reading proper will find, unless they would cost it much time.
func newIndex(blocks []string, base string) (*Index, error) {
	x := &Index{
		unprefixed: oboNamespace + "TEMP#",
		idSpaces:   make(map[string]string), relations: make(map[string]*relation), metadata: make(map[string]bool),
	}
	for prefix, namespace := range build.StandardPrefixes() {
		x.idSpaces[prefix] = string(namespace)
	}
	if err := x.readHeader(blocks, base); err != nil {
		return nil, err
	}
	for _, block := range blocks {
		if strings.Contains(block, "[Typedef]") {
			x.readTypedefs(block)
		}
	}
	for id, r := range x.relations {
		full := r.fullID(id)
		r.iri, r.isShorthand = string(x.appendIRI(nil, full)), full != id && !strings.Contains(id, ":")
		if r.metadata {
			x.metadata[r.iri] = true
		}
	}
	return x, nil
}

func (x *Index) readHeader(blocks []string, base string) error {
	var c clause
	for l := range lines(blocks...) {
		if l.isHeading() {
			break
		}
		if !c.parse(l) || !c.wellFormed || c.words[0] == "" {
			continue
		}
		switch c.name {
		case "import":
			x.Imports = append(x.Imports, absolute(base, c.words[0]))
		case "data-version":
			x.version = c.words[0]
		case "ontology":
			x.ontology = strings.ReplaceAll(c.words[0], " ", "%20")
			x.unprefixed = oboNamespace + x.ontology + "#"
		case "idspace":
			x.idSpaces[c.words[0]] = absolute(base, c.words[1])
		}
		if (c.name == "ontology" || c.name == "idspace" || c.name == "default-namespace") && len(c.raw) > limits.Namespace {
			return &rdf.SyntaxError{Line: int(l.number), Column: int(l.column), Message: limits.NamespaceTooLong}
		}
	}
	return nil
}

func absolute(base, reference string) string {
	if iri.IsAbsolute(reference) {
		return reference
	}
	return iri.Resolve(base, reference)
}

func (x *Index) readTypedefs(block string) {
	var c clause
	for kind, body := range stanzas(lines(block)) {
		if kind != typedef {
			continue
		}
		id, ok := c.findID(body)
		if !ok {
			continue
		}
		r := x.relations[id]
		if r == nil {
			r = new(relation)
			x.relations[id] = r
		}
		for _, l := range body {
			if !c.parse(l) || !c.wellFormed {
				continue
			}
			switch c.name {
			case "xref":
				r.xrefs = append(r.xrefs, c.words[0])
			case "is_metadata_tag":
				r.metadata = r.metadata || c.isTrue()
			case "is_class_level":
				r.classLevel = r.classLevel || c.isTrue()
			}
		}
	}
}

// fullID returns the id that a relation goes by in OWL. An xref to RO or BFO names the same relation (section 4.4.1),
// and so does the first xref of one whose id has no prefix (section 5.9.3).
func (r *relation) fullID(id string) string {
	i := slices.IndexFunc(r.xrefs, func(xref string) bool { return strings.HasPrefix(xref, "RO:") || strings.HasPrefix(xref, "BFO:") })
	if i < 0 && !strings.Contains(id, ":") {
		i = slices.IndexFunc(r.xrefs, func(xref string) bool { return xref != id && xref != "" })
	}
	if i < 0 {
		return id
	}
	return r.xrefs[i]
}

// appendIRI translates an id (section 5.9.2).
func (x *Index) appendIRI(to []byte, id string) []byte {
	colon := strings.IndexByte(id, ':')
	if colon < 0 {
		return appendEncoded(append(to, x.unprefixed...), id)
	}
	prefix, local := id[:colon], id[colon+1:]
	if namespace, ok := x.idSpaces[prefix]; ok {
		return append(append(to, namespace...), local...)
	}
	if prefix == "http" || prefix == "https" || prefix == "ftp" || prefix == "urn" {
		return append(to, id...)
	}
	if to = append(append(to, oboNamespace...), prefix...); strings.Contains(local, "_") {
		to = append(to, '#') // or else the id could not be had back from the IRI
	}
	return appendEncoded(append(to, '_'), local)
}

// appendEncoded escapes the same ASCII characters as the OWL API, so that a name is the one in the ontology's releases.
func appendEncoded(to []byte, local string) []byte {
	const hex = "0123456789ABCDEF"
	for _, b := range []byte(local) {
		if '0' <= b && b <= '9' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || b == '_' || b == '-' || b == '.' || b == '*' {
			to = append(to, b)
		} else {
			to = append(to, '%', hex[b>>4], hex[b&15])
		}
	}
	return to
}
