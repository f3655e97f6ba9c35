package translate

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"owltax/translate/internal/imports"
)

// followImports reads the import closure of the documents, breadth first and each document once
// (Structural Specification, section 3.4).
func (l *loader) followImports(ctx context.Context) ([]Import, error) {
	var all []Import
	var failures []error // for each of all
	seen := make(map[string]bool)
	for i := 0; i < len(l.files); i++ {
		importer := l.files[i]
		for _, statement := range importer.Imports {
			if seen[statement.IRI] {
				continue
			}
			seen[statement.IRI] = true
			imported := Import{IRI: statement.IRI, Position: statement.Position}
			failure := l.follow(ctx, &imported, importer)
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			all, failures = append(all, imported), append(failures, failure)
		}
	}
	for i, failure := range failures {
		// A later import may have brought the ontology in under another of its names.
		if failure != nil && !l.findLoaded(&all[i]) {
			all[i].Via = "missing"
			l.warnings = append(l.warnings, Warning{MissingImport, all[i].Position, failure.Error(), true})
		}
	}
	return append(all, l.contexts...), nil
}

// follow reads one import, and notes in it where it came from.
func (l *loader) follow(ctx context.Context, imported *Import, importer *file) error {
	if l.findLoaded(imported) {
		return nil
	}
	if l.options.Imports == ImportsIgnore || imports.IsBuiltIn(imported.IRI) {
		imported.Via = "ignored"
		return nil
	}
	origin, err := l.resolver.Resolve(ctx, imported.IRI, importer.origin)
	if err != nil {
		return err
	}
	f := l.byPath[identity(origin.Path)]
	if f == nil {
		f = &file{name: nameOf(origin), origin: origin, base: origin.Base()}
		if err := l.readFile(ctx, f); err != nil {
			return fmt.Errorf("the import %q is left out: %w", imported.IRI, err)
		}
	}
	if origin.Doubt != "" {
		l.warnings = append(l.warnings, Warning{Kind: DoubtfulImport, Position: imported.Position, Message: origin.Doubt})
	}
	imported.Location, imported.Via = f.name, origin.Via.String()
	return nil
}

func (l *loader) findLoaded(imported *Import) bool {
	f := l.byIRI[imported.IRI]
	if f != nil {
		imported.Location, imported.Via = f.name, "already read"
	}
	return f != nil
}

func nameOf(origin imports.Document) string { return cmp.Or(origin.URL, shortPath(origin.Path)) }

// shortPath writes a path below the working directory relative to it.
func shortPath(path string) string {
	if here, err := os.Getwd(); err == nil {
		if relative, ok := strings.CutPrefix(path, here+string(filepath.Separator)); ok {
			return relative
		}
	}
	return path
}
