package translate

import (
	"context"

	"owltax/internal/source"
	"owltax/translate/internal/imports"
	"owltax/translate/internal/obo"
)

// An oboImport is an OBO file that was looked into for its Typedefs.
type oboImport struct {
	index  *obo.Index
	origin imports.Document
}

// importedIndexes looks ahead into the OBO files that an OBO file imports, since its relations may be defined there.
// It passes over an import that cannot be read, which [loader.followImports] reports.
func (l *loader) importedIndexes(ctx context.Context, iris []string, importer imports.Document) (indexes []*obo.Index) {
	if l.options.Imports == ImportsIgnore {
		return nil
	}
	seen := make(map[string]bool)
	for queue := []*oboImport{{&obo.Index{Imports: iris}, importer}}; len(queue) > 0; queue = queue[1:] {
		for _, name := range queue[0].index.Imports {
			if seen[name] {
				continue
			}
			seen[name] = true
			found, ok := l.oboImports[name]
			if !ok {
				found = l.readIndex(ctx, name, queue[0].origin)
				l.oboImports[name] = found
			}
			if found != nil {
				queue, indexes = append(queue, found), append(indexes, found.index)
			}
		}
	}
	return indexes
}

// readIndex returns nil for any but a readable OBO file.
func (l *loader) readIndex(ctx context.Context, name string, importer imports.Document) *oboImport {
	if imports.IsBuiltIn(name) {
		return nil
	}
	origin, err := l.resolver.Resolve(ctx, name, importer)
	if err != nil {
		return nil
	}
	text, err := source.Open(origin.Path, source.Detect)
	if err != nil {
		return nil
	}
	defer text.Close()
	if text.Syntax != source.OBO {
		return nil
	}
	index, err := obo.ReadIndex(ctx, text, origin.Base())
	if err != nil {
		return nil
	}
	return &oboImport{index, origin}
}
