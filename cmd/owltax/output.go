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
	"owltax/internal/source"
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

// checkOutput refuses an output file that cannot be made, or is an input: one of those given, or a file that has been
// read or looked for as an import, a catalog or a context. A command calls it before it spends time on reasoning.
func (s *session) checkOutput(ctx context.Context, path string, inputs ...string) error {
	for _, name := range append(slices.Clip(inputs), s.flags.catalog) {
		if name != "-" {
			source.Note(ctx, name)
		}
	}
	if isStandardStream(path) {
		return nil
	}
	switch output, err := os.Stat(path); {
	case err != nil:
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s, so make it first", path, filepath.Dir(path))
		}
	case output.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder, so name a file in it", path)
	case source.IsInput(ctx, path) || slices.Contains(inputs, "-") && s.isStandardInput(output):
		return fmt.Errorf("will not overwrite %s, which is an input: write to another file", path)
	}
	return nil
}

func (s *session) isStandardInput(output fs.FileInfo) bool {
	file, ok := s.stdin.(*os.File)
	if !ok {
		return false
	}
	input, err := file.Stat()
	return err == nil && output.Mode().IsRegular() && os.SameFile(input, output)
}

// writeOutput lets fill write to the file at path, gzipped if that ends in .gz, or else to standard output.
func (s *session) writeOutput(ctx context.Context, path string, fill func(io.Writer) error) error {
	if !strings.HasSuffix(path, ".gz") {
		return s.writeFile(ctx, path, fill)
	}
	return s.writeFile(ctx, path, func(w io.Writer) error {
		packer := gzip.NewWriter(w)
		if err := fill(packer); err != nil {
			return err
		}
		return packer.Close()
	})
}

// writeFile is how every file of the user's is written, so that none replaces an input.
func (s *session) writeFile(ctx context.Context, path string, fill func(io.Writer) error) error {
	if isStandardStream(path) {
		return explainWrite("standard output", fill(s.stdout))
	}
	if err := s.checkOutput(ctx, path); err != nil {
		return err
	}
	return explainWrite(path, atomicfile.Write(ctx, path, fill))
}

func explainWrite(name string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w; put that right, or write somewhere else", name, failed.Err)
	}
	return err
}
