package translate

import (
	"context"
	"os"

	"owltax/translate/internal/imports"
)

// A contextFinder finds the remote JSON-LD contexts of one document, as if they were its imports.
type contextFinder struct {
	resolver *imports.Resolver
	origins  map[string]imports.Document // by location; that of the document itself is ""
	found    []Import
	doubts   []string
}

func (l *loader) newContextFinder(origin imports.Document) *contextFinder {
	return &contextFinder{resolver: l.resolver, origins: map[string]imports.Document{"": origin}}
}

// locate serves as a jsonld.Locator.
func (c *contextFinder) locate(ctx context.Context, iri, referrer string) (text []byte, location string, err error) {
	origin, err := c.resolver.ResolveContext(ctx, iri, c.origins[referrer])
	if err != nil {
		return nil, "", err
	}
	c.origins[origin.Base()] = origin
	c.found = append(c.found, Import{IRI: iri, Location: nameOf(origin), Via: origin.Via.String()})
	if origin.Doubt != "" {
		c.doubts = append(c.doubts, origin.Doubt)
	}
	file, err := os.Open(origin.Path)
	if err != nil {
		return nil, "", err
	}
	defer file.Close()
	text, err = imports.ReadContext(file)
	return text, origin.Base(), err
}

// noteContexts lists those of a file that has been read.
func (l *loader) noteContexts(f *file, c *contextFinder) {
	for _, found := range c.found {
		if found.Position = f.at(0, 0); !l.listedContexts[found.IRI] {
			l.contexts, l.listedContexts[found.IRI] = append(l.contexts, found), true
		}
	}
	for _, doubt := range c.doubts {
		l.warnings = append(l.warnings, Warning{Kind: DoubtfulImport, Position: f.at(0, 0), Message: doubt})
	}
}
