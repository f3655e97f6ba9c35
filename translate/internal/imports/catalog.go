package imports

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"owltax/internal/iri"
	"owltax/internal/source"
	"owltax/internal/xml"
)

// catalogName is the catalog that Protégé and ROBOT keep beside an ontology.
const catalogName = "catalog-v001.xml"

// A catalog holds the entries that map IRIs (OASIS XML Catalogs 1.1, section 6.5). Its targets are absolute,
// and its names are spelt by asURI.
type catalog struct {
	exact, nearly map[string]string // uri and system, by their names and by the loose forms of those
	rewrites      []entry           // rewriteURI and rewriteSystem
	next          []string
	fault         error
}

type entry struct{ name, target string }

// catalogTargets gives what each catalog in force maps the request to.
// The catalog of the file that the user named comes first, and then those of the imports that led here.
func (r *Resolver) catalogTargets(q *request) iter.Seq[string] {
	return func(yield func(string) bool) {
		todo := []string{r.options.Catalog} // a stack
		if r.options.Catalog == "" {
			todo = nil
			for _, folder := range slices.Backward(q.folders) {
				if path := r.folder(folder).catalog; path != "" {
					todo = append(todo, path)
				}
			}
		}
		name := asURI(q.iri)
		for seen := map[*catalog]bool{}; len(todo) > 0; {
			c := r.catalog(todo[len(todo)-1])
			todo = todo[:len(todo)-1]
			if seen[c] {
				continue
			}
			seen[c] = true
			if c.fault != nil {
				q.note("%v", c.fault)
			}
			if target, ok := c.lookUp(name); ok && !yield(target) {
				return
			}
			for _, next := range slices.Backward(c.next) {
				todo = append(todo, next)
			}
		}
	}
}

// lookUp takes the first exact entry, or else the longest rewrite (section 7.2.2), or else an entry that nearly fits.
func (c *catalog) lookUp(name string) (string, bool) {
	if target, ok := c.exact[name]; ok {
		return target, true
	}
	var longest entry
	for _, e := range c.rewrites {
		if len(e.name) > len(longest.name) && strings.HasPrefix(name, e.name) {
			longest = e
		}
	}
	if rest := name[len(longest.name):]; longest.name != "" && !climbs(rest) {
		return longest.target + rest, true
	}
	target, ok := c.nearly[loose(name)]
	return target, ok
}

// climbs reports whether a path could lead out of the folder that a rewrite puts before it.
func climbs(path string) bool {
	return slices.Contains(strings.FieldsFunc(unescape(path), func(r rune) bool { return r == '/' || r == '\\' || r == '#' }), "..")
}

func (r *Resolver) catalog(path string) *catalog {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	c, ok := r.catalogs[path]
	if !ok {
		c = &catalog{exact: make(map[string]string), nearly: make(map[string]string)}
		if err := c.read(path); err != nil {
			if failed, ok := errors.AsType[*fs.PathError](err); ok {
				err = failed.Err
			}
			c.fault = fmt.Errorf("cannot read the catalog %s: %w", path, err)
		}
		r.catalogs[path] = c
	}
	return c
}

func (c *catalog) read(path string) error {
	file, err := source.Open(path, source.RDFXML) // any XML syntax: it is named only to skip the guessing
	if err != nil {
		return err
	}
	defer file.Close()
	tokens := xml.NewTokenizer(context.Background(), file)
	bases := []string{iri.OfFile(path)}
	for {
		switch kind, err := tokens.NextTag(); {
		case err == io.EOF:
			return nil
		case err != nil:
			return err
		case kind == xml.End:
			bases = bases[:len(bases)-1]
		case kind == xml.Start:
			element := tokens.Name().Local
			if len(bases) == 1 && element != "catalog" {
				return fmt.Errorf("it starts with <%s>, not <catalog>", element)
			}
			attributes := map[string]string{}
			for _, attribute := range tokens.Attributes() {
				attributes[attribute.Name.Local] = string(attribute.Value)
			}
			base := anchored(bases[len(bases)-1], attributes["base"])
			bases = append(bases, base)
			c.add(element, attributes, base)
		}
	}
}

func (c *catalog) add(element string, attributes map[string]string, base string) {
	// A catalog made on Windows may have its separators.
	target := func(name string) string { return anchored(base, strings.ReplaceAll(attributes[name], `\`, "/")) }
	switch element {
	case "uri":
		c.addExact(asURI(attributes["name"]), target("uri"))
	case "system":
		c.addExact(asURI(attributes["systemId"]), target("uri"))
	case "rewriteURI":
		c.rewrites = append(c.rewrites, entry{asURI(attributes["uriStartString"]), target("rewritePrefix")})
	case "rewriteSystem":
		c.rewrites = append(c.rewrites, entry{asURI(attributes["systemIdStartString"]), target("rewritePrefix")})
	case "nextCatalog":
		// One that cannot be had is passed over (section 8).
		if path, ok := filePath(target("catalog")); ok && isFile(path) {
			c.next = append(c.next, path)
		}
	}
}

// addExact leaves an earlier entry in force.
func (c *catalog) addExact(name, target string) {
	c.exact[name], c.nearly[loose(name)] = cmp.Or(c.exact[name], target), cmp.Or(c.nearly[loose(name)], target)
}
