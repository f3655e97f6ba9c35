package rdf_test

import (
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"owltax/internal/testkit/sharedtest"
	"owltax/rdf"
)

// An outcome is all that a caller can see of reading a document.
type outcome struct {
	graph  *rdf.Graph
	events []string // warnings, questions and the error
}

// readFiltered reads with one worker if stride is 0. Its filter uses each retention, and changes its mind.
func readFiltered(document string, syntax rdf.Syntax, stride int) outcome {
	g := rdf.NewGraph()
	var events []string
	options := rdf.ReadOptions{Syntax: syntax, Base: "http://base/"}
	options.Warn = func(e *rdf.SyntaxError) { events = append(events, e.Error()) }
	options.Retain = func(predicate rdf.Term) rdf.Retention {
		iri := g.Text(predicate)
		events = append(events, fmt.Sprint(iri, len(g.Triples)))
		switch {
		case strings.HasSuffix(iri, "Target"):
			return rdf.DropNode
		case strings.HasSuffix(iri, "comment"):
			return rdf.DropTriple
		case strings.HasSuffix(iri, "label") || len(g.Triples) < 100:
			return rdf.Keep
		}
		return rdf.DropTriple
	}
	var err error
	if stride == 0 {
		err = rdf.Read(context.Background(), g, strings.NewReader(document), options)
	} else {
		err = rdf.ReadInStrides(g, strings.NewReader(document), options, stride)
	}
	return outcome{g, append(events, fmt.Sprint(err))}
}

func requireSameWithScout(t *testing.T, document string, syntax rdf.Syntax, stride int) {
	t.Helper()
	want, got := readFiltered(document, syntax, 0), readFiltered(document, syntax, stride)
	if !slices.Equal(got.events, want.events) {
		t.Fatalf("stride %d: got events %q, want %q", stride, got.events, want.events)
	}
	if !slices.Equal(got.graph.Triples, want.graph.Triples) || got.graph.TermCount() != want.graph.TermCount() ||
		!slices.Equal(got.graph.Prefixes, want.graph.Prefixes) {
		t.Fatalf("stride %d: the graphs differ for\n%.3000s", stride, document)
	}
	for term := range rdf.Term(want.graph.TermCount()) {
		g, w := got.graph, want.graph
		if g.Kind(term) != w.Kind(term) || g.Text(term) != w.Text(term) || g.Datatype(term) != w.Datatype(term) || g.Language(term) != w.Language(term) {
			t.Fatalf("stride %d: term %d is %s, want %s", stride, term, show(g, term, nil), show(w, term, nil))
		}
	}
}

// Each ? in a statement becomes a random digit. The rare ones mislead a scout, or change what follows.
var scoutGrammars = []struct {
	syntax       rdf.Syntax
	head, tail   string
	common, rare []string
}{{
	rdf.Turtle, "@prefix : <http://e/> .\n", "",
	[]string{
		":a?? :label \"x??\"@en ; :note ?? , \"y?\"^^:t?? .\n",
		"_:b?? :p [ :q ( <r??> _:b?? ) ] .\r\n",
		"[ :source :a?? ; :Target \"t\" ; :comment 'c' ] . [] :label 'l??' ; :Target 1 .\n",
		"[ :source [] ; :Target \"t\" ] .\r",
	},
	[]string{
		":a :label \"\"\"x .\n:not :a :triple .\n:nor :is :this .\n\"\"\" .\n",
		"@prefix : <http://e?/> .\n", "BASE <http://b?/>\n", ":a owl:p <b c> .\n", ":a :new?? 'x' .\n", ":a :p # b .\n:c .\n",
	},
}, {
	rdf.NTriples, "", "",
	[]string{"<e:a??> <e:label> \"x??\" .\n", "_:b?? <e:p> _:b?? .\n"},
	[]string{"<e:a> <e:p> <e:b> . <e:a> <e:p> <e:c> .\n", "# a comment.\n"},
}, {
	rdf.RDFXML,
	`<!DOCTYPE r [<!ENTITY e "http://e/"><!ENTITY n "<C/><C/>">]><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/" xml:lang="en" xml:base="http://b/">` + "\n",
	"</rdf:RDF>\n<!-- x\n</a>\n</b>\n-->\n",
	[]string{
		"<C rdf:about='&e;a??'>\n <label>x??</label><note rdf:datatype='t??'>y</note>\n</C>\n",
		"<C rdf:nodeID='b??'>\r\n <p rdf:parseType='Collection'><C/></p>\r\n</C><C/>\r\n",
		"<Axiom>\n <source rdf:resource='a??'/><Target>t</Target><comment>c</comment>\n</Axiom>\n",
		"<C xmlns='http://e?/' xmlns:e='e:' e:label='l'>\n</C>\n",
	},
	[]string{"<!--\n</C>\n<C>\n</C>\n-->\n", "<C rdf:ID='i?'>\n</C>\n", "&n;\n", "<C><p><C>\n</C></p><p><C>\n</C></p></C>\n", "stray\n"},
}}

func TestScoutChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, grammar := range scoutGrammars {
		for round := range 60 {
			var body strings.Builder
			for range 400 {
				statements := grammar.common
				if random.IntN(25) == 0 {
					statements = grammar.rare
				}
				body.WriteString(strings.Map(func(r rune) rune {
					if r == '?' {
						return '0' + random.Int32N(10)
					}
					return r
				}, statements[random.IntN(len(statements))]))
			}
			document := grammar.head + body.String() + grammar.tail
			if round%4 == 0 {
				cut := random.IntN(len(document))
				document = document[:cut] + "\x00" + document[cut:]
			}
			requireSameWithScout(t, document, grammar.syntax, 600+random.IntN(3000))
		}
	}
}

// TestCorpus reads the files of the corpus, but for the largest, with one worker and with two.
func TestCorpus(t *testing.T) {
	files := 0
	err := fs.WalkDir(os.DirFS(sharedtest.Dir(t, "corpus")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !slices.Contains([]string{".ttl", ".owl", ".rdf", ".nt"}, path.Ext(strings.TrimSuffix(name, ".gz"))) {
			return err
		}
		if info, err := entry.Info(); err != nil || info.Size() > 1<<20 {
			return err
		}
		files++
		t.Run(name, func(t *testing.T) {
			text, syntax := corpusFile(t, name)
			mustRead(t, string(text), rdf.ReadOptions{Syntax: syntax, Base: "http://base/"})
			requireSameWithScout(t, string(text), syntax, 64<<10)
		})
		return nil
	})
	if err != nil || files < 150 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
