package main

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"owltax/internal/atomicfile"
	"owltax/internal/escape"
)

// outputUsage describes -o.
const outputUsage = "write to this `file`, which is replaced only once the new one is whole"

// formats holds the way to write a result for each value of --format.
type formats map[string]func(io.Writer) error

// extensions names the format of each kind of file, also of those that no command writes.
var extensions = map[string]string{
	"": "turtle", ".ttl": "turtle", ".owl": "rdfxml", ".rdf": "rdfxml", ".xml": "rdfxml", ".nt": "ntriples", ".ofn": "functional",
	".json": "json", ".txt": "lines", ".dot": "dot", ".gv": "dot", ".html": "html", ".htm": "html",
	".owx": "owlxml", ".omn": "manchester", ".obo": "obo", ".jsonld": "jsonld",
}

// formatOf returns the one of a command's formats that the extension of an output file asks for.
func (s *session) formatOf(path string, offered ...string) (string, error) {
	extension := strings.ToLower(filepath.Ext(strings.TrimSuffix(path, ".gz")))
	format, known := extensions[extension]
	if !known {
		s.warnf("the extension %s names no format, so the output is Turtle: choose with --format", escape.Terminal(extension))
		return "turtle", nil
	}
	if !slices.Contains(offered, format) {
		return "", fmt.Errorf("cannot write the syntax of %s files: name the output .ttl or .owl, which every OWL tool reads", extension)
	}
	return format, nil
}

func isStandardStream(path string) bool { return path == "" || path == "-" }

// checkOutput refuses an output file that is one of the inputs or cannot be made, before time is spent on reasoning.
func (s *session) checkOutput(path string, inputs ...string) error {
	if isStandardStream(path) {
		return nil
	}
	output, err := os.Stat(path)
	switch {
	case err != nil:
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s, so make it first", path, filepath.Dir(path))
		}
		return nil
	case output.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder, so name a file in it", path)
	case !output.Mode().IsRegular():
		return nil
	}
	for _, name := range inputs {
		input, err := os.Stat(name)
		if file, ok := s.stdin.(*os.File); ok && name == "-" {
			input, err = file.Stat()
		}
		if err == nil && os.SameFile(input, output) {
			return fmt.Errorf("will not overwrite %s, which is an input: write to another file", path)
		}
	}
	return nil
}

// writeOutput lets fill write to the file at path, gzipped if that ends in .gz, or else to standard output.
func (s *session) writeOutput(ctx context.Context, path string, fill func(io.Writer) error) error {
	if isStandardStream(path) {
		return explainWrite("standard output", fill(s.stdout))
	}
	return explainWrite(path, atomicfile.Write(ctx, path, func(w io.Writer) error {
		if !strings.HasSuffix(path, ".gz") {
			return fill(w)
		}
		packer := gzip.NewWriter(w)
		if err := fill(packer); err != nil {
			return err
		}
		return packer.Close()
	}))
}

func explainWrite(name string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w; put that right, or write somewhere else", name, failed.Err)
	}
	return err
}
