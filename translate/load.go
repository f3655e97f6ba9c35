package translate

import (
	"context"
	"errors"
)

// Load reads the files at paths, and what they import, as one ontology. The path "-" is standard input.
// The error is a [*FileError], a [*SyntaxError], a [*StrictError], or the cause of the context's end.
func Load(ctx context.Context, paths []string, options Options) (*Result, error) {
	return nil, errors.ErrUnsupported
}
