package taxonomy

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"owltax/owl"
	"owltax/taxonomy/internal/render"
)

// ErrOtherFormat is what [Read] returns for a document that is in neither of its formats.
var ErrOtherFormat = errors.New("not a taxonomy in the format lines or json")

// sniffLength is how much of a document Read looks at before it knows the format.
const sniffLength = 4096

// Read reads the class hierarchy from the format [Lines] or [JSON], as an ontology that entails just that.
// The RDF formats need no reader of their own, as they are ontologies already.
// If the error is [ErrOtherFormat], Read has only peeked, and r can go to another reader.
func Read(r *bufio.Reader) (*owl.Ontology, error) {
	start, _ := r.Peek(min(sniffLength, r.Size()))
	o := writtenOntology{&owl.Ontology{Vocabulary: owl.NewVocabulary(), Labels: map[string][]owl.Literal{}}}
	switch start = bytes.TrimSpace(bytes.TrimPrefix(start, []byte(byteOrderMark))); {
	case bytes.HasPrefix(start, []byte("{")) && bytes.Contains(start, []byte(strconv.Quote(render.JSONFormat))):
		return o.Ontology, o.readJSON(r)
	case startsWithFact(string(start)):
		return o.Ontology, o.readLines(r)
	}
	return nil, ErrOtherFormat
}

const byteOrderMark = "\uFEFF"

// wordsOfFact returns how many words a line has that starts with keyword, or 0 if none does.
func wordsOfFact(keyword string) int {
	switch keyword {
	case "inconsistent":
		return 1
	case "unsat":
		return 2
	case "sub", "equiv", "type", "same", "subproperty", "subdataproperty":
		return 3
	case "link", "value":
		return 4
	}
	return 0
}

func startsWithFact(text string) bool {
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 && !strings.HasPrefix(words[0], "#") {
			return wordsOfFact(words[0]) > 0
		}
	}
	return false
}

type writtenOntology struct{ *owl.Ontology }

func (o writtenOntology) state(kind owl.AxiomKind, first, second owl.Class) {
	o.Axioms = append(o.Axioms, &owl.Axiom{Kind: kind, Classes: []*owl.ClassExpr{first.Expr(), second.Expr()}})
}

func (o writtenOntology) readLines(r *bufio.Reader) error {
	for number := 1; ; number++ {
		line, err := r.ReadString('\n')
		if err != nil && err != io.EOF {
			return err
		}
		line = strings.Trim(line, byteOrderMark+" \r\n")
		words := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' })
		if len(words) > 4 && words[0] == "value" {
			words = words[:4] // a literal may hold spaces
		}
		class := func(i int) owl.Class { return o.Classes.Add(unescaped(words[i])) }
		switch {
		case line == "" || line[0] == '#':
			o.Incomplete = o.Incomplete || line == render.IncompleteLine
		case wordsOfFact(words[0]) != len(words):
			return fmt.Errorf("line %d: expected sub, equiv or type with two IRIs, or unsat with one", number)
		case words[0] == "inconsistent":
			o.state(owl.SubClassOf, owl.Thing, owl.Nothing)
		case words[0] == "unsat":
			o.state(owl.SubClassOf, class(1), owl.Nothing)
		case words[0] == "sub":
			o.state(owl.SubClassOf, class(1), class(2))
		case words[0] == "equiv":
			o.state(owl.EquivalentClasses, class(1), class(2))
		}
		if err == io.EOF {
			return nil
		}
	}
}

// unescaped reads the \uXXXX with which the format lines keeps an IRI in one word.
func unescaped(word string) string {
	var iri strings.Builder
	for {
		before, after, found := strings.Cut(word, `\u`)
		code, err := strconv.ParseUint(after[:min(4, len(after))], 16, 16)
		if !found || len(after) < 4 || err != nil {
			return iri.String() + word
		}
		iri.WriteString(before + string(rune(code)))
		word = after[4:]
	}
}

func (o writtenOntology) readJSON(r *bufio.Reader) error {
	if start, _ := r.Peek(len(byteOrderMark)); string(start) == byteOrderMark {
		r.Discard(len(byteOrderMark))
	}
	var document struct {
		render.JSONHeader
		Classes []render.JSONEntry `json:"classes"`
	}
	if err := json.NewDecoder(r).Decode(&document); err != nil {
		return fmt.Errorf("damaged JSON, so write the taxonomy again: %w", err)
	}
	o.IRI, o.VersionIRI, o.Incomplete = document.IRI, document.VersionIRI, document.PossiblyIncomplete
	for _, entry := range document.Classes {
		class := o.Classes.Add(entry.IRI)
		if entry.Label != "" {
			o.Labels[entry.IRI] = []owl.Literal{{Text: entry.Label, Datatype: "http://www.w3.org/2001/XMLSchema#string"}}
		}
		for _, parent := range entry.Parents {
			o.state(owl.SubClassOf, class, o.Classes.Add(parent.IRI))
		}
		for _, equivalent := range entry.Equivalents {
			o.state(owl.EquivalentClasses, class, o.Classes.Add(equivalent.IRI))
		}
	}
	return nil
}
