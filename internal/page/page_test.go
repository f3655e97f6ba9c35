package page

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"owltax/internal/testkit/browsertest"
)

const (
	rowLabels = "#rows .row bdi"
	chosen    = `.row[aria-selected="true"] bdi`
	heading   = "#detail:not([hidden]) h2"
)

func bakery() *Hierarchy {
	const ns = "http://example.org/bakery#"
	const food, bread, loaf, cake, brioche Index = 0, 1, 2, 3, 4
	return &Hierarchy{IRI: "http://example.org/bakery", Entities: []Entity{
		food:  {IRI: ns + "Food"},
		bread: {IRI: ns + "B_01", Label: "bread", Parents: []Edge{{To: food}}, Equivalents: []Edge{{loaf, true}}},
		loaf:  {IRI: ns + "B_02", Label: "loaf", Parents: []Edge{{food, true}}, Equivalents: []Edge{{bread, true}}},
		cake:  {IRI: ns + "Cake", Label: "gâteau", Parents: []Edge{{To: food}}},
		brioche: {IRI: ns + "Brioche", Label: "brioche", Definition: "A bread rich in butter.",
			Parents: []Edge{{To: bread}, {loaf, true}, {cake, true}}},
		{IRI: ns + "DryWater", Label: "dry water", Unsatisfiable: true},
		{IRI: "http://example.org/other/Cake", Label: "other cake"},
	}}
}

// wide returns a hierarchy whose first class has 20,000 children, and the others two at most.
func wide(size int) *Hierarchy {
	h := &Hierarchy{Entities: make([]Entity, size)}
	for i := range h.Entities {
		h.Entities[i] = Entity{IRI: fmt.Sprintf("http://example.org/W_%05d", i), Label: fmt.Sprintf("term %05d", i)}
		if i > 20000 {
			h.Entities[i].Parents = []Edge{{To: Index(i / 2)}}
		} else if i > 0 {
			h.Entities[i].Parents = []Edge{{To: 0}}
		}
	}
	return h
}

// open serves the page for h and goes to it. The test fails if the page asks the server for anything else.
func open(t *testing.T, browser context.Context, h *Hierarchy, fragment string) browsertest.Tab {
	var page bytes.Buffer
	if err := Write(&page, h); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/" {
			t.Errorf("the page is not self-contained: it asks for %s", r.URL)
		}
		w.Write(page.Bytes())
	}))
	t.Cleanup(server.Close)
	return browsertest.Open(t, browser, server.URL+"/"+fragment)
}

func TestInBrowser(t *testing.T) {
	browser := browsertest.Start(t)

	t.Run("tree", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		b.Expect("h1", "bakery")
		b.Expect(rowLabels, "Unsatisfiable classes", "dry water",
			"Food", "bread", "loaf", "brioche", "gâteau", "brioche", "other cake")
		b.Expect(`.row.inferred[aria-level="3"]`, "brioche") // under the cake, and not under the bread
		b.Expect(`.row.inferred[aria-level="2"]`)
		b.Expect("#incomplete:not([hidden]) strong")
	})

	t.Run("keyboard", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		b.Press(kb.Escape + kb.ArrowDown + kb.ArrowLeft + kb.ArrowDown + kb.ArrowLeft)
		b.Expect(rowLabels, "Unsatisfiable classes", "Food", "other cake")
		b.Press(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight)
		b.Expect(heading, "brioche")
		b.Expect(".definition", "A bread rich in butter.")
		b.Expect("#detail li", "bread", "gâteau inferred", "loaf inferred")
		b.Await(`location.hash === "#Brioche"`)
		b.Press(kb.ArrowLeft)
		b.Expect("#detail h3", "Equivalent to", "Parents", "Subclasses")
		b.Press("ga")
		b.Expect(chosen, "gâteau")
		b.Press(kb.End)
		b.Expect(chosen, "other cake")
	})

	t.Run("mouse", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		b.Do(chromedp.Click(chromedp.CSS(`[data-index="2"] .fold`)))
		b.Expect(rowLabels, "Unsatisfiable classes", "dry water", "Food", "other cake")
		b.Do(chromedp.Click(chromedp.CSS(`[data-index="2"] bdi`)))
		b.Await(`location.hash === "#Food"`)
		b.Do(chromedp.Click(chromedp.CSS(`#detail a[href="#B_02"]`)))
		b.Await(`document.title === "loaf · bakery"`)
		b.Expect(chosen, "bread", "loaf")
		browsertest.Evaluate[any](b, "history.back(), 0")
		b.Await(`document.title === "Food · bakery"`)
	})

	t.Run("search", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		for query, want := range map[string][]string{
			"GATEAU": {"gâteau"}, "cake": {"gâteau", "other cake"}, "b:02": {"loaf"}, "water dry": {"dry water"},
			"http://example.org/other/Cake": {"other cake"}, "pretzel": nil,
		} {
			b.Press(kb.Escape + "/" + query)
			b.Expect(rowLabels, want...)
		}
		b.Press(kb.Escape + "/brio" + kb.Enter)
		b.Expect(`[aria-level="3"]`+chosen, "brioche")
		b.Do(chromedp.Click(chromedp.ID("only-inferred")))
		b.Expect(rowLabels, "bread", "brioche", "loaf")
	})

	t.Run("links", func(t *testing.T) {
		for fragment, want := range map[string][]string{
			"#DryWater": {"dry water"}, "#http%3A%2F%2Fexample.org%2Fbakery%23Cake": {"gâteau"}, "#Cake": nil, "#%E0": nil,
		} {
			b := open(t, browser, bakery(), fragment)
			b.Expect(heading, want...)
			b.Expect(chosen, want...)
		}
	})

	t.Run("individuals and properties", func(t *testing.T) {
		const ns = "http://example.org/bakery#"
		b := open(t, browser, &Hierarchy{Entities: []Entity{
			{IRI: ns + "Oven"},
			{Kind: Individual, IRI: ns + "Oven", Label: "our oven", Parents: []Edge{{0, true}}},
			{Kind: ObjectProperty, IRI: ns + "heats"},
			{Kind: ObjectProperty, IRI: ns + "bakes", Parents: []Edge{{To: 2}}},
		}}, "#object-property:bakes")
		b.Expect(rowLabels, "Oven", "Object properties", "heats", "bakes", "Individuals")
		b.Press(kb.Escape + kb.Home)
		b.Expect("#detail h3, #detail li", "Instances", "our oven inferred")
		b.Await(`location.hash === "#Oven"`)
		b.Do(chromedp.Click(chromedp.CSS("#detail li a")))
		b.Await(`document.title.startsWith("our oven")`)
		b.Expect(chosen, "our oven")
		b.Expect("#detail h3, #detail li", "Types", "Oven inferred")
	})

	t.Run("empty and incomplete", func(t *testing.T) {
		b := open(t, browser, &Hierarchy{Incomplete: true}, "")
		b.Expect("#summary", "0 classes · 0 inferred parents")
		b.Expect("#incomplete:not([hidden]) strong", "Possibly incomplete.")
	})

	t.Run("markup stays text", func(t *testing.T) {
		const text = "</script></title><img src=x><!-- \"' ]]> &amp; {{data}} {{script}} \x1b[1m\n\u2028🥖"
		b := open(t, browser, &Hierarchy{Title: text, IRI: text, VersionIRI: "javascript:void 0", Language: text,
			Entities: []Entity{{IRI: "javascript:" + text, Label: text, Definition: text}}}, "")
		b.Press(kb.Escape + kb.ArrowDown)
		b.Expect("h1, "+rowLabels+", "+heading+", .definition", text, text, text, text)
		b.Expect("#detail .iri", "javascript:"+text)
		b.Expect(`img, a:not([href^="#"])`)
	})

	t.Run("only the rows in view are drawn", func(t *testing.T) {
		b := open(t, browser, wide(41000), "#W_40999")
		b.Expect(chosen, "term 40999")
		b.Press(kb.Escape + kb.End)
		b.Expect(chosen, "term 20000")
		b.Press("/term")
		b.Expect("#found", "41,000 matches")
		b.Press(kb.Enter)
		if n := browsertest.Evaluate[int](b, `document.querySelectorAll("*").length`); n > 1000 {
			t.Errorf("the document has %d elements", n)
		}
	})
}

func TestOrderOfClassesDoesNotMatter(t *testing.T) {
	reversed := bakery()
	slices.Reverse(reversed.Entities)
	for _, entity := range reversed.Entities {
		for _, edges := range [][]Edge{entity.Parents, entity.Equivalents} {
			for i := range edges {
				edges[i].To = Index(len(reversed.Entities)-1) - edges[i].To
			}
		}
	}
	var a, b bytes.Buffer
	if Write(&a, bakery()) != nil || Write(&b, reversed) != nil || !bytes.Equal(a.Bytes(), b.Bytes()) {
		t.Error("the pages differ")
	}
}

func TestWriteReportsFailure(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := Write(w, bakery()); err == nil {
		t.Error("no error from a closed pipe")
	}
}
