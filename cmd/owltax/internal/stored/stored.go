// Package stored reads a side of a comparison: an ontology, or a taxonomy that was written earlier.
package stored

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"

	"owltax/internal/source"
	"owltax/taxonomy"
	"owltax/translate"
)

// A taxonomy that was written as RDF has this comment in its header if it is possibly incomplete.
// Comments are no part of an ontology's logic, so loading does not bring it along.
const (
	incompleteComment = "possibly incomplete: part of the input could not be used"
	headerLength      = 64 << 10
)

// Load is [translate.Load] for one file, which may also be a taxonomy in any format that classify writes for programs.
// The name is what messages call the file, and is set even with an error. options.Stdin must be set.
func Load(ctx context.Context, path string, options translate.Options) (input *translate.Result, name string, err error) {
	text, isPipe := options.Stdin, true
	if info, err := os.Stat(path); path != "-" && err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		pipe, err := os.Open(path)
		if err != nil {
			return nil, path, err
		}
		defer pipe.Close()
		text = pipe
	} else if path != "-" {
		document, err := source.Open(path, source.Turtle) // any syntax: this only unpacks and decodes
		if err != nil {
			input, err = translate.Load(ctx, []string{path}, options) // which fails likewise, and knows what to say
			return input, path, err
		}
		defer document.Close()
		text, isPipe = document, false
	}

	buffered := bufio.NewReaderSize(text, headerLength)
	written, err := taxonomy.Read(buffered)
	if err == nil {
		return &translate.Result{Ontology: written}, path, nil
	} else if !errors.Is(err, taxonomy.ErrOtherFormat) {
		return nil, path, fmt.Errorf("%s: %w", path, err)
	}

	header, _ := buffered.Peek(headerLength)
	marked := bytes.Contains(header, []byte(incompleteComment))
	if isPipe { // its start is in the buffer now
		path, options.Stdin = "-", buffered
	}
	if input, err = translate.Load(ctx, []string{path}, options); err == nil && marked {
		input.Ontology.Incomplete = true
	}
	return input, path, err
}
