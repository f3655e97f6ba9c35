package rdf_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/rdf"
)

var writable = []rdf.Syntax{rdf.Turtle, rdf.NTriples, rdf.RDFXML}

func written(t testing.TB, g *rdf.Graph, syntax rdf.Syntax) string {
	t.Helper()
	var out strings.Builder
	if err := rdf.Write(&out, g, syntax); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func requireRoundTrip(t testing.TB, g *rdf.Graph, syntax rdf.Syntax) {
	t.Helper()
	requireSameGraph(t, mustRead(t, written(t, g, syntax), rdf.ReadOptions{Syntax: syntax}), g)
}

func TestWriteLayout(t *testing.T) {
	g := mustRead(t, `@prefix : <http://e/> .
		:a a :C ; :p "x"@en ; :q [ :r ( :a [] ) ] ; :p 1, "x"@en .
		[] <http://other/p> _:s . :b :p _:s .`, rdf.ReadOptions{})
	for syntax, want := range map[rdf.Syntax]string{
		rdf.Turtle: `@prefix : <http://e/> .

:a a :C ;
    :p "x"@en ,
        1 ;
    :q [
        :r (
            :a
            []
        )
    ] .

[] <http://other/p> _:b1 .

:b :p _:b1 .
`,
		rdf.RDFXML: `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns="http://e/"
         xmlns:ns2="http://other/">

    <C rdf:about="http://e/a">
        <p xml:lang="en">x</p>
        <p rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">1</p>
        <q>
            <rdf:Description>
                <r rdf:parseType="Collection">
                    <rdf:Description rdf:about="http://e/a"/>
                    <rdf:Description/>
                </r>
            </rdf:Description>
        </q>
    </C>

    <rdf:Description>
        <ns2:p rdf:nodeID="b1"/>
    </rdf:Description>

    <rdf:Description rdf:about="http://e/b">
        <p rdf:nodeID="b1"/>
    </rdf:Description>

</rdf:RDF>
`} {
		if diff := cmp.Diff(want, written(t, g, syntax)); diff != "" {
			t.Errorf("%v (-want +got):\n%s", syntax, diff)
		}
	}
}

// TestWriteRandomShapes covers shared, cyclic and broken lists and blank nodes.
func TestWriteRandomShapes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		g := rdf.NewGraph()
		nodes := []rdf.Term{g.IRI("http://e/a"), rdf.Nil}
		for range 1 + random.IntN(6) {
			nodes = append(nodes, g.Blank())
		}
		pick := func(terms ...rdf.Term) rdf.Term { return terms[random.IntN(len(terms))] }
		for range random.IntN(6) {
			subject, object := pick(nodes...), pick(pick(nodes...), pick(nodes...), g.Literal("x", rdf.None))
			if random.IntN(2) == 0 {
				g.Add(subject, rdf.First, object)
				g.Add(subject, rdf.Rest, pick(rdf.Nil, pick(nodes...)))
			} else {
				g.Add(subject, pick(rdf.Type, g.IRI("http://e/p"), rdf.Rest), object)
			}
		}
		for _, syntax := range writable {
			requireRoundTrip(t, g, syntax)
		}
	}
}

func TestWriteDeepAndLong(t *testing.T) {
	const n = 100_000
	for name, predicates := range map[string][]rdf.Term{"chain": {rdf.Type}, "unterminated list": {rdf.First, rdf.Rest}} {
		g := rdf.NewGraph()
		for i, node := 0, g.IRI("http://e/a"); i < n; i++ {
			next := g.Blank()
			if len(predicates) == 2 {
				g.Add(node, predicates[0], rdf.Nil)
			}
			g.Add(node, predicates[len(predicates)-1], next)
			node = next
		}
		for _, syntax := range writable {
			if back := mustRead(t, written(t, g, syntax), rdf.ReadOptions{Syntax: syntax}); len(back.Triples) != len(g.Triples) {
				t.Errorf("%s in %v: got %d triples, want %d", name, syntax, len(back.Triples), len(g.Triples))
			}
		}
	}
}

func awkwardGraph() *rdf.Graph {
	g := rdf.NewGraph()
	g.AddPrefix("e", "http://e/")
	g.AddPrefix("rdf", "http://not-rdf/")
	g.AddPrefix("not a name", "http://e/x")
	g.AddPrefix("xml", "http://www.w3.org/XML/1998/namespace")
	for i, text := range []string{"", " ", `"""`, `\`, `\u0041`, "</script>]]>&amp;", "a\nb\r\nc\r\td", "😀 é\u0085\u2028", "'"} {
		g.Add(g.IRI(fmt.Sprint("http://e/", i)), g.IRI("http://not-rdf/p"), g.Literal(text, rdf.None))
		g.Add(g.IRI("http://e/a.b."), g.IRI("http://e/é1"), g.LanguageLiteral(text, "en-gb"))
		g.Add(g.IRI("http://e/?a=1&b='😀'"), g.IRI("http://e/1p"), g.Literal(text, g.IRI("http://www.w3.org/2001/XMLSchema#token")))
	}
	return g
}

func TestWriteKeepsText(t *testing.T) {
	for _, syntax := range writable {
		g := awkwardGraph()
		g.Add(g.IRI(`http://e/"{|}\u0041`), rdf.Type, g.Literal("1 . <a> <b> 2", g.IRI("http://www.w3.org/2001/XMLSchema#integer")))
		requireRoundTrip(t, g, syntax)
	}
	g := rdf.NewGraph()
	g.Add(g.IRI("http://e/a> <b\n"), rdf.Type, g.Literal("\x1b[2J\u009b", rdf.None))
	if got, want := written(t, g, rdf.Turtle), `<http://e/a%3E%20%3Cb%0A> a "\u001B[2J\u009B" .`+"\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRaptorReadsWhatIsWritten(t *testing.T) {
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("Raptor's rapper is not installed")
	}
	for syntax, name := range map[rdf.Syntax]string{rdf.Turtle: "turtle", rdf.NTriples: "ntriples", rdf.RDFXML: "rdfxml"} {
		g := awkwardGraph()
		rapper := exec.Command("rapper", "-q", "-i", name, "-o", "ntriples", "-", "http://base/")
		rapper.Stdin = strings.NewReader(written(t, g, syntax))
		out, err := rapper.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", syntax, err, out)
		}
		requireSameGraph(t, mustRead(t, string(out), rdf.ReadOptions{Syntax: rdf.NTriples}), g)
	}
}

func TestWriteRefuses(t *testing.T) {
	for _, c := range []struct {
		syntax                    rdf.Syntax
		predicate, text, language string
		want                      string
	}{
		{rdf.RDFXML, "http://e/123", "", "", "does not end in an XML name"},
		{rdf.RDFXML, "http://www.w3.org/1999/02/22-rdf-syntax-ns#li", "", "", "reserved"},
		{rdf.RDFXML, "http://e/p", "\x1b", "", "U+001B"},
		{rdf.Turtle, "http://e/p", "\xff", "", "not UTF-8"},
		{rdf.Turtle, "http://e/p", "", "en . <a>", "not a language tag"},
		{rdf.JSONLD, "http://e/p", "", "", "cannot be written"},
	} {
		g := rdf.NewGraph()
		g.Add(g.Blank(), g.IRI(c.predicate), g.LanguageLiteral(c.text, c.language))
		var out strings.Builder
		if err := rdf.Write(&out, g, c.syntax); err == nil || !strings.Contains(err.Error(), c.want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q and none", err, out.Len(), c.want)
		}
	}
}

type fullDisk struct{ err error }

func (d fullDisk) Write([]byte) (int, error) { return 0, d.err }

func TestWriteReportsTheWritersError(t *testing.T) {
	disk := fullDisk{errors.New("no space")}
	for _, syntax := range writable {
		if err := rdf.Write(disk, awkwardGraph(), syntax); err != disk.err {
			t.Errorf("%v: got %v", syntax, err)
		}
	}
}
