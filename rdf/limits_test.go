package rdf_test

import (
	"fmt"
	"strings"
	"testing"

	"owltax/internal/limits"
	"owltax/rdf"
)

func TestNestingLimit(t *testing.T) {
	for _, c := range []struct {
		syntax                            rdf.Syntax
		before, open, inner, close, after string
		deepest                           int
	}{
		{rdf.Turtle, "<e:a> <e:p> ", "[ <e:p> ", "1", "]", ".", limits.Depth},
		{rdf.Turtle, "<e:a> <e:p> ", "(", "1", ")", ".", limits.Depth},
		{rdf.RDFXML, rdfRoot, "<C><p>", "<C/>", "</p></C>", "</rdf:RDF>", limits.Depth/2 - 1},
		{rdf.RDFXML, rdfRoot + `<C><p rdf:parseType="Literal">`, "<b>", "", "</b>", "</p></C></rdf:RDF>", limits.Depth - 3},
		{rdf.JSONLD, "", `{"e:p":`, `"[{"`, "}", "", limits.JSONDepth},
	} {
		nested := func(depth int) string {
			return c.before + strings.Repeat(c.open, depth) + c.inner + strings.Repeat(c.close, depth) + c.after
		}
		mustRead(t, nested(c.deepest), rdf.ReadOptions{Syntax: c.syntax})
		if _, err := read(nested(c.deepest+1), rdf.ReadOptions{Syntax: c.syntax}); err == nil || !strings.Contains(err.Error(), "levels deep") {
			t.Errorf("%s: got %v", c.open, err)
		}
	}
}

func TestEntityLimits(t *testing.T) {
	tower := func(bottom string, height, width int) string {
		declarations := fmt.Sprintf(`<!ENTITY e0 "%s">`, bottom)
		for i := range height {
			declarations += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), width))
		}
		return fmt.Sprintf(`<!DOCTYPE a [%s<!ENTITY top "&e%d;">]>`, declarations, height)
	}
	for doctype, want := range map[string]string{
		tower("laugh", 10, 10):                     "entities expand to more",
		tower("", 10, 10):                          "entities expand to more",
		tower(strings.Repeat("x", 50_000), 1, 500): "entities expand to more",
		tower("x", limits.EntityDepth, 1):          "nested more than",
		tower("&top;", 2, 1):                       "refers to itself",
	} {
		for _, use := range []string{`<C e:p="&top;"/>`, `<C><p>&top;</p></C>`} {
			if _, err := read(doctype+inRDF(use), rdf.ReadOptions{Syntax: rdf.RDFXML}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%.60s %s: got %v, want %q", doctype, use, err, want)
			}
		}
	}
}

// TestLargeInput would not end in good time if anything took time in the square of these sizes.
func TestLargeInput(t *testing.T) {
	const members, size = 200_000, 8 << 20
	text := strings.Repeat("ab", size/2)
	for _, c := range []struct {
		syntax   rdf.Syntax
		document string
		triples  int
	}{
		{rdf.Turtle, "<e:a> <e:p> (" + strings.Repeat(" <e:b>", members) + ") .", 2*members + 1},
		{rdf.Turtle, "#" + text + "\n<e:" + text + "> <e:p> '" + text + "' .", 1},
		{rdf.RDFXML, inRDF(`<C><p rdf:parseType="Collection">` + strings.Repeat("<C/>", members) + "</p></C>"), 3*members + 2},
		{rdf.RDFXML, inRDF("<!--" + text + "--><C e:p='" + text + "'><p>" + text + "<![CDATA[" + text + "]]></p></C>"), 3},
		{rdf.JSONLD, `{"e:p": [` + strings.Repeat("{},", members) + "1]}", members + 1},
	} {
		if g := mustRead(t, c.document, rdf.ReadOptions{Syntax: c.syntax, Workers: 2}); len(g.Triples) != c.triples {
			t.Errorf("%.40s: got %d triples, want %d", c.document, len(g.Triples), c.triples)
		}
	}
}

func TestHugeLiteralSurvives(t *testing.T) {
	var text strings.Builder
	for i := 0; text.Len() < 9<<20; i++ {
		fmt.Fprint(&text, i, "é")
	}
	line := `<e:a> <e:p> "` + text.String() + `\n"@en .` + "\n"
	other := `<e:a> <e:p> "` + strings.Repeat("x", 1<<16) + `" .` + "\n"
	var written strings.Builder
	if err := rdf.Write(&written, mustRead(t, line+line+other, rdf.ReadOptions{}), rdf.NTriples); err != nil || written.String() != line+other {
		t.Errorf("got %d bytes, %v, want %d", written.Len(), err, len(line+other))
	}
}
