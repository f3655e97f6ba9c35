package serve

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"owltax/internal/testkit/browsertest"
)

const (
	idle    = `!!document.body.dataset.since && !document.querySelector("[aria-busy]")`
	rows    = "#rows .row bdi"
	chosen  = `.row[aria-selected="true"] bdi`
	heading = "#detail:not([hidden]) h2"
)

var pets = []string{
	"EquivalentClasses(:Owner ObjectSomeValuesFrom(:has :Pet))",
	"SubClassOf(:Keeper ObjectSomeValuesFrom(:has :Cat))",
	"SubClassOf(:Cat :Pet)",
	"SubClassOf(:Fish :Pet)",
	"DisjointClasses(:Cat :Fish)",
	"ClassAssertion(ObjectSomeValuesFrom(:has :Fish) :ann)",
	`AnnotationAssertion(rdfs:label :Keeper "cat keeper")`,
}

func petsWith(more ...string) string { return ontology(slices.Concat(pets, more)...) }

// A reader has the page in front of them.
type reader struct{ browsertest.Tab }

func (b bench) open(browser context.Context, fragment string) reader {
	r := reader{browsertest.Open(b.t, browser, b.URL()+fragment)}
	r.Await(idle)
	return r
}

func (r reader) click(selector string) {
	r.Do(chromedp.Click(chromedp.CSS(selector)))
	r.Await(idle)
}

func (r reader) ask(text string) {
	r.Press(kb.Escape + kb.Escape + "?" + text + kb.Enter)
	r.Await(idle)
}

// see waits for an element to hold a text, and for what follows from that.
func (r reader) see(selector, text string) {
	r.Await(fmt.Sprintf("!!document.querySelector(%q)?.textContent.includes(%q) && %s", selector, text, idle))
}

func TestInBrowser(t *testing.T) {
	browser := browsertest.Start(t)

	t.Run("search and back", func(t *testing.T) {
		r := start(t, petsWith()).open(browser, "#Fish")
		r.Press("/cat")
		r.Expect(rows, "Cat", "cat keeper")
		r.Press(" k" + kb.Enter)
		r.see(heading, "cat keeper")
		r.Expect(".stated .axiom", "'cat keeper' SubClassOf has some Cat")
		r.click(`[data-index="0"] bdi`)
		r.Await(`location.hash === "#Owner"`)
		for _, earlier := range []string{"cat keeper", "Fish"} {
			browsertest.Evaluate[any](r.Tab, "history.back(), 0")
			r.see(heading, earlier)
			r.Expect(chosen, earlier)
		}
	})

	t.Run("why", func(t *testing.T) {
		r := start(t, petsWith()).open(browser, "#Keeper")
		r.click(".why")
		r.Expect(".reasons .axiom", "'cat keeper' SubClassOf has some Cat", "Cat SubClassOf Pet", "Owner EquivalentTo has some Pet")
		r.Expect(".reasons .place", edited+":3", edited+":4", edited+":2")
		r.click(`.reasons a[href="#Owner"]`)
		r.see(heading, "Owner")
		r.click("section:last-of-type .why")
		r.Expect("section:last-of-type .reasons .axiom", "ann Type has some Fish", "Fish SubClassOf Pet", "Owner EquivalentTo has some Pet")
	})

	t.Run("faults", func(t *testing.T) {
		b := start(t, petsWith("SubClassOf(:Catfish :Cat)", "SubClassOf(:Catfish :Fish)", "SubClassOf(:Bullhead :Catfish)"))
		r := b.open(browser, "")
		r.Expect(".cause h4 a", "Catfish")
		r.Expect(".cause .names a", "Bullhead")
		r.Expect(".row.unsatisfiable bdi", "Unsatisfiable classes", "Catfish", "Bullhead")
		r.click(".cause .names a")
		r.see(heading, "Bullhead")
		r.click(".alert .why")
		r.see(".reasons", "Because of 4 axioms")

		b.save(edited, petsWith("ClassAssertion(ObjectIntersectionOf(:Cat :Fish) :tom)"))
		r.see("#contradiction", "Because of 2 axioms")
		r.Await(`!document.querySelector("nav").checkVisibility()`)
		b.save(edited, petsWith("SubClassOf(:Bullhead :Fish)"))
		r.see("#changes", "1 satisfiable again, 1 removed")
		r.Expect(chosen, "Bullhead")
		r.Expect("#contradiction:not([hidden])")
	})

	t.Run("question", func(t *testing.T) {
		r := start(t, petsWith()).open(browser, "")
		r.Press("?kee")
		r.see("#offers", "'cat keeper'")
		r.Press(kb.Tab + "SubClassOf Owner" + kb.Enter)
		r.see(".verdict", "Entailed'cat keeper' SubClassOf Owner")
		r.see("#answer", "Because of 3 axioms")

		r.ask("<http://example.org/Keeper> SubClassOf has some Fish")
		r.Expect(".verdict strong", "Not entailed")
		r.Expect(".element .classes", "cat keeper", "Cat")
		r.Expect(".graph .label", "has")
		r.Await(`document.querySelectorAll(".graph .arrow").length === 1`)

		r.ask("has some Pet")
		r.Expect("#answer dd", "Owner", "owl:Thing", "cat keeper", "ann")
		r.ask("Cat and Fish")
		r.Expect("#answer .citations .axiom", "Cat DisjointWith Fish")
		r.ask("Cat SubClassOf has some Fsih and Pet")
		r.Expect("#answer mark", "Fsih")
		r.see("#answer .trouble", `nothing named "Fsih"`)
	})

	t.Run("save", func(t *testing.T) {
		var many []string
		for n := range 60 {
			many = append(many, fmt.Sprintf("SubClassOf(:Breed%02d :Keeper)", n))
		}
		b := start(t, petsWith(many...))
		r := b.open(browser, "#Keeper")
		r.click(".why")
		r.ask("Fish SubClassOf Owner")
		r.Press(kb.Escape + kb.ArrowRight)
		browsertest.Evaluate[any](r.Tab, `window.notReloaded = true; byId("list").scrollTop = 10 * 28`)

		b.save(edited, petsWith(append(many, "SubClassOf(:Aardvark owl:Thing)", "SubClassOf(:Fish :Keeper)")...))
		r.see("#changes", "1 added, 1 moved")
		r.Expect("#changes li", "Aardvark: under owl:Thing", "Fish: from Pet to cat keeper, Pet")
		r.Expect(".verdict strong", "Entailed")
		r.Expect(heading, "cat keeper")
		r.Expect(chosen, "cat keeper")
		r.Expect(".reasons .lead", "Because of 3 axioms:")
		// The same row is at the top, although there is a new one above it.
		r.Await(`window.notReloaded && byId("list").scrollTop === 11 * 28 && document.activeElement.id === "list"`)
		r.Press(kb.ArrowDown)
		r.Expect(heading, "Breed00")
	})

	t.Run("broken save", func(t *testing.T) {
		b := start(t, petsWith())
		r := b.open(browser, "#Cat")
		b.save(edited, petsWith("SubClassOf(:Dog 42)"))
		r.see("#failure", edited+":9:17")
		r.Expect("#failure .excerpt", "SubClassOf(:Dog 42)")
		r.see("#state", "Stale")
		r.ask("Cat SubClassOf Pet")
		r.Expect(".verdict strong", "Entailed")

		b.save(edited, petsWith("TransitiveObjectProperty(:has)", "FunctionalObjectProperty(:has)"))
		r.see("#warnings", "needs a simple property")
		r.see("#state", "Up to date")
		r.Expect("#failure:not([hidden])")
		r.Expect("#incomplete:not([hidden]) strong", "Possibly incomplete.")
		r.ask("Pet SubClassOf Cat")
		r.Expect(".verdict .tag", "possibly incomplete")
	})

	t.Run("long run", func(t *testing.T) {
		b := start(t, petsWith())
		r := b.open(browser, "")
		b.save(edited, endlessToClassify())
		r.see("#state:has(progress)", "Classifying")
		b.save(edited, petsWith("SubClassOf(:Dog :Pet)"))
		r.see("#changes", "1 added")
		r.see("#state", "Up to date")
	})

	t.Run("markup", func(t *testing.T) {
		const markup = `</script><img src=x onerror="hacked=1"><b>'{{data}}</b>`
		const class = "<javascript:hacked=1>"
		marked := func(more ...string) string {
			for _, subject := range []string{"<urn:pets>", ":Keeper", ":has", ":ann", class} {
				more = append(more, "AnnotationAssertion(rdfs:label "+subject+" "+strconv.Quote(subject+markup)+")")
			}
			return ontology(slices.Concat([]string{"<urn:pets>"}, pets[:6], more,
				[]string{"AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0000115> " + class + " " + strconv.Quote(markup) + ")"})...)
		}
		b := start(t, marked())
		r := b.open(browser, "")
		b.save(edited, marked("SubClassOf("+class+" ObjectSomeValuesFrom(:has :Cat))"))
		r.see("#changes li", markup)
		r.click("#changes a")
		r.see(heading, markup)
		r.click(".why")
		r.Expect(".definition", markup)
		r.Expect(".reasons li:first-child a:first-child", `'<javascript:hacked=1></script><img src=x onerror="hacked=1"><b>\'{{data}}</b>'`)
		r.ask("ann Type Cat")
		r.see(".graph .label", markup)
		r.Press(" and img")
		r.see("#offers", "<img")
		b.save(edited, marked(markup))
		r.see("#failure", "</script>")
		r.Expect("h1", "<urn:pets>"+markup)
		r.Expect(`img, b, a:not([href^="#"], [href^="http"])`)
		r.Await(`!window.hacked`)
	})
}
