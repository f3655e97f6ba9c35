package rdf_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"owltax/rdf"
)

const rdfRoot = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="e:" xmlns:e="e:" xml:base="e:d">`

func inRDF(content string) string { return rdfRoot + "\n" + content + "</rdf:RDF>" }

// The samplers use most of their syntax.
const (
	turtleSampler = `@prefix : <e:> . PREFIX p.q: <http://e/> @base <http://b/c/> . # comment
:a a p.q:b\.c%20 , <../\u0064> ; :p "x\n\U0001F600é"@en-GB , '''a''b
c''' , "1"^^:t , -1.5e+3 , .5 , 7 , true ;; :q [ :r ( _:x.y () [] ) ] .
( 1 ) :p false.`

	xmlSampler = `<!DOCTYPE rdf:RDF SYSTEM "never" [ <!-- ] --> <!ENTITY % p "<!ENTITY e 'e:'>"> %p;
<!ENTITY n "<C rdf:about='&e;&#110;'/>"> <!ELEMENT a ANY> ]>` + rdfRoot + `<?pi x?>
<C rdf:ID="a" e:p="x&amp;
y" xml:lang="en" rdf:type="&e;D"><p>a<!-- b -->é<![CDATA[<c>]]>&#x1F600;</p ><rdf:li rdf:ID="s" rdf:datatype="&e;t"/>
<p>&n;</p><p rdf:parseType="Resource"><q rdf:nodeID="b" e:q="1"/></p><p rdf:parseType="Collection">&n;<rdf:Description/></p>
<p rdf:parseType="Literal"><b z="1" xmlns:k="e:k" k:a="&quot;"><!--c--><i xmlns=""/></b>&gt;</p></C></rdf:RDF>`

	jsonSampler = `{"@context": {"e": "http://e/", "p": {"@id": "e:p", "@type": "@id"}, "l": {"@id": "e:l", "@container": "@list"},
"j": {"@id": "e:j", "@type": "@json"}, "r": {"@reverse": "e:r"}},
"@id": "e:g", "@graph": [{"@id": "e:a", "@type": "e:C", "p": "_:b", "l": [1, [true], 2.5, 12345678901234567890],
"e:q": {"@value": "x", "@language": "en"}, "j": {"b": "<", "a": 1}, "r": {"e:q": {"@value": "1", "@type": "e:t"}}}]}`
)

func TestRDFXMLEntitiesAndLiterals(t *testing.T) {
	requireSameGraph(t, mustRead(t, xmlSampler, rdf.ReadOptions{Syntax: rdf.RDFXML, Strict: true}), mustRead(t, `
		@prefix : <e:> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
		<e:d#a> a :C, :D ; rdf:_1 ""^^:t ; :p "x& y"@en, "aé<c>😀"@en, :n, [ :q [ :q "1"@en ] ], ( :n [] ),
			'<b xmlns="e:" xmlns:k="e:k" z="1" k:a="&quot;"><!--c--><i xmlns=""></i></b>&gt;'^^rdf:XMLLiteral .
		<e:d#s> a rdf:Statement ; rdf:subject <e:d#a> ; rdf:predicate rdf:_1 ; rdf:object ""^^:t .
		:n a :C .`, rdf.ReadOptions{}))
}

// Each of these gives the graph of its Turtle with one warning, and is an error when reading is strict.
var slips = []struct {
	syntax                    rdf.Syntax
	document, warning, turtle string
}{
	{rdf.Turtle, "@prefix : <e:>\n:a :p :b .", `1:11: a "." is missing`, ":a :p :b"},
	{rdf.Turtle, "PREFIX : <e:> . :a :p :b .", `takes no "."`, ":a :p :b"},
	{rdf.Turtle, "@PREFIX : <e:> . :a :p :b .", "lower case", ":a :p :b"},
	{rdf.Turtle, "<e:a> rdf:type <e:C> ; rdf:type <e:D> .", "1:7: the prefix rdf: is not declared", ":a a :C, :D"},
	{rdf.Turtle, `<e:a> <e:p> "\d+" .`, "1:14: a backslash", `:a :p "\\d+"`},
	{rdf.Turtle, `<e:a> <e:p> "\uD83D\uDE00" .`, "surrogate pair", `:a :p "😀"`},
	{rdf.Turtle, `<e:a> <e:p> "x"@en_US .`, "not a language tag", `:a :p "x"@en-US`},
	{rdf.Turtle, `<e:a b> <e:p> <e:c> .`, "write it as %20", `<e:a\u0020b> :p :c`},
	{rdf.Turtle, `<e:a> <e:p> "x"@ar--rtl .`, "direction of RDF 1.2", `:a :p "x"@ar`},
	{rdf.TriG, "{ @prefix : <e:> . :a :p :b }", "inside a graph", ":a :p :b"},
	{rdf.NTriples, "<e:a> <e:p>\n<e:b> .", "spans lines", ":a :p :b"},
	{rdf.RDFXML, inRDF(`<C rdf:ID="1.0"/>`), `2:1: rdf:ID="1.0" is not an XML name`, "<e:d#1.0> a :C"},
	{rdf.RDFXML, inRDF(`<C rdf:ID="a"/><D rdf:ID="a"/>`), "given twice", "<e:d#a> a :C, :D"},
	{rdf.RDFXML, inRDF(`<C rdf:bagID="a"/>`), "no longer", "[] a :C"},
	{rdf.RDFXML, inRDF(`<C/> oops`), `"oops" belongs to no property`, "[] a :C"},
	{rdf.RDFXML, inRDF(`<C><p><C/><D/></p></C>`), "second node", "[] a :C ; :p [ a :C ], [ a :D ]"},
	{rdf.RDFXML, inRDF("<C><p rdf:resource='e:b'>\n</p></C>"), "must be empty", "[] a :C ; :p :b"},
	{rdf.RDFXML, inRDF(`<C><p rdf:parseType="collection"><D/></p></C>`), "misspelt", "[] a :C ; :p ( [ a :D ] )"},
	{rdf.RDFXML, inRDF(`<C><p rdf:parseType="Literal"><x:b x:c="1"/></p></C>`), "prefix of x:", `[] a :C ; :p '<x:b x:c="1"></x:b>'^^rdf:XMLLiteral`},
	{rdf.RDFXML, inRDF(`<C><p rdf:datatype="http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral">&lt; <b xmlns="">c</b>.</p></C>`), "holds markup", `[] a :C ; :p "&lt; <b>c</b>."^^rdf:XMLLiteral`},
	{rdf.RDFXML, inRDF(`<C xmlns=""/>`), "no namespace", "[] a <e:d#C>"},
	{rdf.RDFXML, inRDF(`<C e:p="&#27;"/>`), "U+001B", `[] a :C ; :p "\u001B"`},
	{rdf.RDFXML, `<!DOCTYPE a [<!ATTLIST C p CDATA "x">]>` + inRDF(`<C/>`), "not applied", "[] a :C"},
	{rdf.JSONLD, `{"@id": "e:a", "urn:p": "x", "name": "y"}`, `1:30: the key "name"`, `:a <urn:p> "x"`},
	{rdf.JSONLD, `{"@id": "e:a", "rdf:type": {"@id": "rdf:List"}}`, "1:16: the prefix rdf: is not defined", ":a a rdf:List"},
}

func TestSlips(t *testing.T) {
	for _, c := range slips {
		var warnings []string
		g := mustRead(t, c.document, rdf.ReadOptions{Syntax: c.syntax, Warn: func(e *rdf.SyntaxError) { warnings = append(warnings, e.Error()) }})
		requireSameGraph(t, g, mustRead(t, "@prefix : <e:> . "+c.turtle+" .", rdf.ReadOptions{}))
		if len(warnings) != 1 || !strings.Contains(warnings[0], c.warning) {
			t.Errorf("%s: got warnings %q, want %q", c.document, warnings, c.warning)
		}
		if _, err := read(c.document, rdf.ReadOptions{Syntax: c.syntax, Strict: true}); err == nil || !strings.Contains(err.Error(), c.warning) {
			t.Errorf("%s: got %v when strict, want %q", c.document, err, c.warning)
		}
	}
}

var faults = []struct {
	syntax         rdf.Syntax
	document, want string
}{
	{rdf.Turtle, "<e:a> <e:p> <e:b>\r\n\r  <e:c> .", `3:3: expected ",", ";" or the "." that ends a statement, found "<e:c>"`},
	{rdf.Turtle, "<e:a> <e:p> '''\n\n''' , x:y .", `3:7: the prefix "x:" is not declared`},
	{rdf.Turtle, "<e:a> <e:p> <e:b>", "1:18: the file ends"},
	{rdf.Turtle, "<e:a> <e:p> \"\"\"x\ny", "1:13: the file ends inside this string"},
	{rdf.Turtle, "<e:a> <e:p> <e:b .\n<e:c> <e:p> 1 .", "1:13: this IRI is not closed"},
	{rdf.Turtle, "<e:a> <e:p> \"\xff\" .", "1:13: the text is not UTF-8"},
	{rdf.Turtle, "@prefix : <e:" + strings.Repeat("x", 2047) + "> .", "longer than 2,048 bytes"},
	{rdf.Turtle, "<e:a> <e:p>\u00A01 .", "no-break space"},
	{rdf.RDFXML, inRDF("<C\u00A0e:p='1'/>"), "2:2: \"C\\u00a0e:p='1'\" holds a no-break space"},
	{rdf.Turtle, "<e:g> { <e:a> <e:p> 1 }", "1:7: a graph in braces is TriG"},
	{rdf.NTriples, "<e:a> <e:p> <e:b> <e:g> .", "if the file is N-Quads"},
	{rdf.TriG, "@prefix : <e:> . <e:a> <e:p> <e:b> <e:c> .", `1:36: expected ","`},
	{rdf.TriG, "<e:a> <e:p> 1, <e:b> <e:c> .", `1:22: expected ","`},
	{rdf.TriG, "{ <e:a> <e:p> 1 .\n", `2:1: the file ends where the "}"`},
	{rdf.TriG, "{ <e:g> { } }", "1:9: a graph starts inside another"},
	{rdf.TriG, "<e:a> <e:p> 1 }", `1:15: expected ","`},
	{rdf.NQuads, "<e:a> <e:p> <e:b> 'g' .", `1:19: expected the "."`},
	{rdf.Turtle, "<e:a> <e:p> <<( <e:a> <e:p> 1 )>> .", "1:13: a triple term of RDF 1.2"},
	{rdf.Turtle, "<e:a> << <e:a> <e:p> 1 >> 1 .", "RDF 1.2"},
	{rdf.RDFXML, inRDF(`<C><p rdf:parseType="Triple"><C/></p></C>`), "RDF 1.2"},
	{rdf.RDFXML, inRDF(`<C rdf:version="1.2"><p rdf:annotation="e:r">x</p></C>`), "RDF 1.2"},
	{rdf.Turtle, "@prefix : <e:> . :Baker's_Row a :Street .", `write it as \'`},
	{rdf.Turtle, "@prefix : <e:> . :a :near :R&D , :b .", `write it as \&`},
	{rdf.Turtle, "@prefix : <e:> . :a :owner's :b .\n", `write it as \'`},
	{rdf.NTriples, "<e:a> a <e:b> .", "1:7: expected a predicate in N-Triples"},
	{rdf.RDFXML, inRDF("<C\r\n p='1'>\r<p></q></C>"), "4:4: expected </p>, to close the element of line 4"},
	{rdf.RDFXML, rdfRoot + "\n<C>\n", "3:1: the file ends inside <C> of line 2"},
	{rdf.RDFXML, inRDF("<C><p>R&D</p></C>"), `2:8: an "&" starts no reference`},
	{rdf.RDFXML, inRDF("<C><p>a <b>c</b></p></C>"), `2:9: an element follows text`},
	{rdf.RDFXML, inRDF("<x:C/>"), "2:1: the prefix of x:C is not declared"},
	{rdf.RDFXML, inRDF("") + inRDF(""), "follows the end of the document's root"},
	{rdf.RDFXML, `<!DOCTYPE a [<!ENTITY x SYSTEM "read_test.go">]>` + inRDF("<C><p>&x;</p></C>"), "2:7: &x; is an external entity"},
	{rdf.JSONLD, "{\n\"a\" 1}", "2:5: this is not valid JSON"},
	{rdf.JSONLD, `{"a": [`, "the file ends"},
	{rdf.JSONLD, "{\"e:\xbf\": 1}", "not UTF-8"},
	{rdf.JSONLD, `{} {}`, "1:3: more follows"},
	{rdf.JSONLD, `{"@id": 1}`, `1:2: this is not valid JSON-LD: the value of "@id" must be a string`},
	{rdf.JSONLD, "{\"e:p\": 1,\n\"e:p\": 2}", `2:1: the key "e:p" is given twice`},
	{rdf.JSONLD, `{"@context": {"a": "b:x", "b": "a:x"}}`, "defined by itself"},
	{rdf.JSONLD, `{"@context": [{"@protected": true, "a": "e:a"}, {"a": "e:b"}]}`, "protected term"},
}

func TestFaults(t *testing.T) {
	for _, c := range faults {
		_, err := read(c.document, rdf.ReadOptions{Syntax: c.syntax})
		if _, ok := errors.AsType[*rdf.SyntaxError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.200s: got %v, want %q", c.document, err, c.want)
		}
	}
}

var samplers = map[rdf.Syntax]string{rdf.Turtle: turtleSampler, rdf.RDFXML: xmlSampler, rdf.JSONLD: jsonSampler}

// requireSameAcrossWindows pads a document, so that the reader's first window ends at the given index of it.
func requireSameAcrossWindows(t *testing.T, document string, syntax rdf.Syntax, index int) {
	t.Helper()
	const window = 64 << 10
	want := readFiltered("\n"+document, syntax, 0)
	got := readFiltered(strings.Repeat(" ", max(0, window-1-index))+"\n"+document, syntax, 0)
	if !slices.Equal(got.events, want.events) || !slices.Equal(got.graph.Triples, want.graph.Triples) {
		t.Fatalf("with a window that ends at %d: got %q, want %q", index, got.events, want.events)
	}
	for term := range rdf.Term(want.graph.TermCount()) {
		if got, want := show(got.graph, term, nil), show(want.graph, term, nil); got != want {
			t.Fatalf("with a window that ends at %d: got %s, want %s", index, got, want)
		}
	}
}

func TestTokensSpanWindows(t *testing.T) {
	for _, syntax := range []rdf.Syntax{rdf.Turtle, rdf.RDFXML} {
		document := strings.ReplaceAll(samplers[syntax], "\n", "\r\n")
		mustRead(t, document, rdf.ReadOptions{Syntax: syntax, Strict: true})
		for index := range len(document) {
			requireSameAcrossWindows(t, document, syntax, index)
		}
	}
}

func TestTruncatedDocumentsFail(t *testing.T) {
	for _, syntax := range []rdf.Syntax{rdf.RDFXML, rdf.JSONLD} {
		for size := range len(samplers[syntax]) {
			if _, err := read(samplers[syntax][:size], rdf.ReadOptions{Syntax: syntax}); err == nil {
				t.Errorf("%v: no error for the first %d bytes", syntax, size)
			}
		}
	}
}

func TestErrorsOfTheStreamComeThrough(t *testing.T) {
	cause := errors.New("stop")
	cancelled, cancel := context.WithCancelCause(context.Background())
	cancel(cause)
	for syntax, document := range samplers {
		options := rdf.ReadOptions{Syntax: syntax}
		if err := rdf.Read(cancelled, rdf.NewGraph(), strings.NewReader(document), options); err != cause {
			t.Errorf("%v, cancelled: got %v", syntax, err)
		}
		for size := range len(document) + 1 {
			broken := io.MultiReader(strings.NewReader(document[:size]), iotest.ErrReader(cause))
			if err := rdf.Read(context.Background(), rdf.NewGraph(), broken, options); err != cause {
				t.Errorf("%v, broken after %d bytes: got %v", syntax, size, err)
			}
		}
	}
}

func TestPositionsAndPrefixes(t *testing.T) {
	for _, c := range []struct {
		syntax         rdf.Syntax
		document, want string
	}{
		{rdf.Turtle, "@prefix : <e:> . @prefix : <f:> .\n:a :p [\n  :q 'x' ] .", "[{ e:}] 2:7 3:6"},
		{rdf.RDFXML, inRDF("<C>\n  <p>x</p></C>"), "[{rdf http://www.w3.org/1999/02/22-rdf-syntax-ns#} { e:} {e e:}] 2:1 3:3"},
		{rdf.JSONLD, `{"@context": {"e": "http://e/", "p": "http://e/p"}, "p": 1}`, "[{e http://e/}] 1:53"},
	} {
		g := mustRead(t, c.document, rdf.ReadOptions{Syntax: c.syntax})
		got := fmt.Sprint(g.Prefixes)
		for _, triple := range g.Triples {
			got += fmt.Sprintf(" %d:%d", triple.Line, triple.Column)
		}
		if got != c.want {
			t.Errorf("%v: got %s, want %s", c.syntax, got, c.want)
		}
	}
}

func TestDocumentsShareNoBlankNodes(t *testing.T) {
	g := mustRead(t, "_:a <e:p> _:a .", rdf.ReadOptions{})
	if err := rdf.Read(context.Background(), g, strings.NewReader("_:a <e:p> _:a ."), rdf.ReadOptions{}); err != nil {
		t.Fatal(err)
	}
	requireSameGraph(t, g, mustRead(t, "_:a <e:p> _:a . _:b <e:p> _:b .", rdf.ReadOptions{}))
}

func TestRetain(t *testing.T) {
	const kept = `:a :keep "k" ; :triple :b . :named a :C . [] a :C ; :p [] . _:shared a :C . :a :p _:shared . :b :p _:shared .`
	full := mustRead(t, `@prefix : <e:> . :a :keep "k" ; :triple 1, "x", :b . [] a :C ; :node "x" ; :keep "k" .
		:named a :C ; :node "x" . [] a :C ; :node "x" ; :p [] . _:shared a :C ; :node "x" . :a :p _:shared . :b :p _:shared .`, rdf.ReadOptions{})
	for _, syntax := range []rdf.Syntax{rdf.Turtle, rdf.RDFXML} {
		g := rdf.NewGraph()
		retain := func(predicate rdf.Term) rdf.Retention {
			return map[string]rdf.Retention{"e:triple": rdf.DropTriple, "e:node": rdf.DropNode}[g.Text(predicate)]
		}
		if err := rdf.Read(context.Background(), g, strings.NewReader(written(t, full, syntax)), rdf.ReadOptions{Syntax: syntax, Retain: retain}); err != nil {
			t.Fatal(err)
		}
		requireSameGraph(t, g, mustRead(t, "@prefix : <e:> . "+kept, rdf.ReadOptions{}))
	}
}
