package rdf_test

import (
	"fmt"
	"strings"
	"testing"

	"owltax/internal/limits"
	"owltax/rdf"
)

const (
	trigSampler = `@prefix : <e:> . { :a :p _:x } :g { _:x :p :b ; . [ :p 1 ; ] } GRAPH [] { } graph _:g { ( ) :p :c . }
[] { :c :p true} :d :p :e .`
	quadSampler = "<e:a> <e:p> _:x .\n_:x <e:p> \"b\"@en <e:g> .\r\n<e:a> <e:p> <e:c> _:g .\n"
	starSampler = `VERSION "1.2" @version '1.2' . @prefix : <e:> . :a :p :b ~ :r {| :q 1 |} {| :q 2 ; |} , :c ~ .
<< << :a :p 3 >> :p [] ~ _:r >> :q << :d :p :e >> . << :f :p :g >> .`
)

func statementOf(node, s, p, o string) string {
	return fmt.Sprintf("%s a rdf:Statement ; rdf:subject %s ; rdf:predicate %s ; rdf:object %s .\n", node, s, p, o)
}

func TestGraphsAndReifiers(t *testing.T) {
	for _, c := range []struct {
		syntax           rdf.Syntax
		document, turtle string
	}{
		{rdf.TriG, trigSampler, ":a :p [ :p :b ] . [] :p 1 . () :p :c . :c :p true . :d :p :e ."},
		{rdf.TriG, quadSampler, `:a :p [ :p "b"@en ], :c .`},
		{rdf.NQuads, quadSampler, `:a :p [ :p "b"@en ], :c .`},
		{rdf.NQuads, "VERSION \"1.2\"\n<e:r> <http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies> <<( <e:a> <e:p> \"x\" )>> <e:g> .", statementOf(":r", ":a", ":p", `"x"`)},
		{rdf.Turtle, starSampler, ":a :p :b, :c . :r :q 1 . _:2 :q 2 . _:r :q _:5 ." +
			statementOf(":r", ":a", ":p", ":b") + statementOf("_:2", ":a", ":p", ":b") + statementOf("_:3", ":a", ":p", ":c") + statementOf("_:4", ":a", ":p", "3") +
			statementOf("_:r", "_:4", ":p", "[]") + statementOf("_:5", ":d", ":p", ":e") + statementOf("_:6", ":f", ":p", ":g")},
	} {
		warn := func(e *rdf.SyntaxError) { t.Errorf("%s: %v", c.document, e) }
		requireSameGraph(t, mustRead(t, c.document, rdf.ReadOptions{Syntax: c.syntax, Warn: warn}), mustRead(t, "@prefix : <e:> . "+c.turtle, rdf.ReadOptions{}))
		for index := range len(c.document) {
			requireSameAcrossWindows(t, c.document, c.syntax, index)
		}
	}
}

func TestScoutInsideGraphs(t *testing.T) {
	triples := strings.Repeat("<e:a> <e:p> <e:b> .\n", 9)
	for stride := 64; stride < 600; stride += 7 {
		graphs := strings.Repeat("<e:g> {\n"+triples+"}\n"+triples, 9)
		for _, document := range []string{graphs, graphs + "{" + graphs, graphs + "{" + triples + triples, triples + strings.Repeat(quadSampler, 40)} {
			requireSameWithScout(t, document, rdf.TriG, stride)
		}
	}
}

func TestReifiersNestOnlySoDeep(t *testing.T) {
	for _, open := range []string{"<< ", "<e:a> <e:p> << ", "<e:p> <e:b> {| "} {
		document := strings.Repeat(open, limits.Depth+1)
		if strings.HasSuffix(open, "| ") {
			document = "<e:a> " + document
		}
		if _, err := read(document, rdf.ReadOptions{}); err == nil || !strings.Contains(err.Error(), "levels deep") {
			t.Errorf("%s: got %v", open, err)
		}
	}
}
