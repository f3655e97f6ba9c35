package page

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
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

func TestInBrowser(t *testing.T) {
	browser := startBrowser(t)

	t.Run("tree", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		b.expect("h1", "bakery")
		b.expect(rowLabels, "Unsatisfiable classes", "dry water",
			"Food", "bread", "loaf", "brioche", "gâteau", "brioche", "other cake")
		b.expect(`.row.inferred[aria-level="3"]`, "brioche") // under the cake, and not under the bread
		b.expect(`.row.inferred[aria-level="2"]`)
		b.expect("#incomplete:not([hidden]) strong")
	})

	t.Run("keyboard", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		b.press(kb.Escape + kb.ArrowDown + kb.ArrowLeft + kb.ArrowDown + kb.ArrowLeft)
		b.expect(rowLabels, "Unsatisfiable classes", "Food", "other cake")
		b.press(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight)
		b.expect(heading, "brioche")
		b.expect(".definition", "A bread rich in butter.")
		b.expect("#detail li", "bread", "gâteau inferred", "loaf inferred")
		b.await(`location.hash === "#Brioche"`)
		b.press(kb.ArrowLeft)
		b.expect("#detail h3", "Equivalent to", "Parents", "Subclasses")
		b.press("ga")
		b.expect(chosen, "gâteau")
		b.press(kb.End)
		b.expect(chosen, "other cake")
	})

	t.Run("mouse", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		b.do(chromedp.Click(chromedp.CSS(`[data-index="2"] .fold`)))
		b.expect(rowLabels, "Unsatisfiable classes", "dry water", "Food", "other cake")
		b.do(chromedp.Click(chromedp.CSS(`[data-index="2"] bdi`)))
		b.await(`location.hash === "#Food"`)
		b.do(chromedp.Click(chromedp.CSS(`#detail a[href="#B_02"]`)))
		b.await(`document.title === "loaf · bakery"`)
		b.expect(chosen, "bread", "loaf")
		evaluate[any](b, "history.back(), 0")
		b.await(`document.title === "Food · bakery"`)
	})

	t.Run("search", func(t *testing.T) {
		b := open(t, browser, bakery(), "")
		for query, want := range map[string][]string{
			"GATEAU": {"gâteau"}, "cake": {"gâteau", "other cake"}, "b:02": {"loaf"}, "water dry": {"dry water"},
			"http://example.org/other/Cake": {"other cake"}, "pretzel": nil,
		} {
			b.press(kb.Escape + "/" + query)
			b.expect(rowLabels, want...)
		}
		b.press(kb.Escape + "/brio" + kb.Enter)
		b.expect(`[aria-level="3"]`+chosen, "brioche")
		b.do(chromedp.Click(chromedp.ID("only-inferred")))
		b.expect(rowLabels, "bread", "brioche", "loaf")
	})

	t.Run("links", func(t *testing.T) {
		for fragment, want := range map[string][]string{
			"#DryWater": {"dry water"}, "#http%3A%2F%2Fexample.org%2Fbakery%23Cake": {"gâteau"}, "#Cake": nil, "#%E0": nil,
		} {
			b := open(t, browser, bakery(), fragment)
			b.expect(heading, want...)
			b.expect(chosen, want...)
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
		b.expect(rowLabels, "Oven", "Object properties", "heats", "bakes", "Individuals")
		b.press(kb.Escape + kb.Home)
		b.expect("#detail h3, #detail li", "Instances", "our oven inferred")
		b.await(`location.hash === "#Oven"`)
		b.do(chromedp.Click(chromedp.CSS("#detail li a")))
		b.await(`document.title.startsWith("our oven")`)
		b.expect(chosen, "our oven")
		b.expect("#detail h3, #detail li", "Types", "Oven inferred")
	})

	t.Run("empty and incomplete", func(t *testing.T) {
		b := open(t, browser, &Hierarchy{Incomplete: true}, "")
		b.expect("#summary", "0 classes · 0 inferred parents")
		b.expect("#incomplete:not([hidden]) strong", "Possibly incomplete.")
	})

	t.Run("markup stays text", func(t *testing.T) {
		const text = "</script></title><img src=x><!-- \"' ]]> &amp; {{data}} {{script}} \x1b[1m\n\u2028🥖"
		b := open(t, browser, &Hierarchy{Title: text, IRI: text, VersionIRI: "javascript:void 0", Language: text,
			Entities: []Entity{{IRI: "javascript:" + text, Label: text, Definition: text}}}, "")
		b.press(kb.Escape + kb.ArrowDown)
		b.expect("h1, "+rowLabels+", "+heading+", .definition", text, text, text, text)
		b.expect("#detail .iri", "javascript:"+text)
		b.expect(`img, a:not([href^="#"])`)
	})

	t.Run("only the rows in view are drawn", func(t *testing.T) {
		b := open(t, browser, wide(41000), "#W_40999")
		b.expect(chosen, "term 40999")
		b.press(kb.Escape + kb.End)
		b.expect(chosen, "term 20000")
		b.press("/term")
		b.expect("#found", "41,000 matches")
		b.press(kb.Enter)
		if n := evaluate[int](b, `document.querySelectorAll("*").length`); n > 1000 {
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
