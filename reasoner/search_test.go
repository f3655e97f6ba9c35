package reasoner_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// numbered joins the texts for 0 to n-1, in which # stands for that number and + for the next.
func numbered(n int, text string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1)).Replace(text) + "\n")
	}
	return all.String()
}

func automaton(states int) string {
	text := "ClassAssertion(ObjectIntersectionOf(:N :S0) :a) SubClassOf(:N ObjectIntersectionOf(" + numbered(3, "ObjectSomeValuesFrom(:r# :N)") + "))"
	for s := range states {
		for r, next := range []int{s + 1, 5*s + 2, 13*s + 7} {
			text += fmt.Sprintf("SubClassOf(:S%d ObjectAllValuesFrom(:r%d :S%d))\n", s, r, next%states)
		}
	}
	return text
}

// warehouse has 40 racks of 50 bins of 60 boxes, and counts them all.
func warehouse(boxes int) string {
	return fmt.Sprintf(`SubClassOf(:Site ObjectOneOf(:site)) ClassAssertion(:Site :site)
		SubClassOf(:Site ObjectIntersectionOf(ObjectExactCardinality(40 :racks :Rack) ObjectExactCardinality(2000 :bins :Bin) ObjectExactCardinality(%d :boxes :Box)))
		SubClassOf(:Rack ObjectIntersectionOf(ObjectSomeValuesFrom(ObjectInverseOf(:racks) :Site) ObjectExactCardinality(50 :holds :Bin)))
		SubClassOf(:Bin ObjectIntersectionOf(ObjectSomeValuesFrom(ObjectInverseOf(:bins) :Site) ObjectExactCardinality(60 :has :Box) ObjectExactCardinality(1 ObjectInverseOf(:holds) :Rack)))
		SubClassOf(:Box ObjectIntersectionOf(ObjectSomeValuesFrom(ObjectInverseOf(:boxes) :Site) ObjectExactCardinality(1 ObjectInverseOf(:has) :Bin)))`, boxes)
}

func parking(cars, bays, room int) string {
	return "SubClassOf(:Car ObjectSomeValuesFrom(:in ObjectOneOf(" + numbered(bays, ":bay#") + fmt.Sprintf("))) SubClassOf(owl:Thing ObjectMaxCardinality(%d ObjectInverseOf(:in)))", room) +
		"DifferentIndividuals(" + numbered(cars, ":car#") + ")" + numbered(cars, "ClassAssertion(:Car :car#)")
}

// latinSquare has one solution, as only the last two cells of each row are open, and one of them is given in the first row.
func latinSquare(n int) string {
	text := "EquivalentClasses(:Mark ObjectOneOf(" + numbered(n, ":m#") + ")) DifferentIndividuals(" + numbered(n, ":m#") + ") EquivalentClasses(:First ObjectOneOf(:m0))"
	for row := range n {
		text += "DifferentIndividuals(" + numbered(n, fmt.Sprintf(":c%d_#", row)) + ") DifferentIndividuals(" + numbered(n, fmt.Sprintf(":c#_%d", row)) + ")"
		for column := range n {
			if text += fmt.Sprintf("ClassAssertion(:Mark :c%d_%d)\n", row, column); column < n-2 {
				text += fmt.Sprintf("SameIndividual(:c%d_%d :m%d)\n", row, column, (row+column)%n)
			}
		}
	}
	return text + fmt.Sprintf("SameIndividual(:c0_%d :m%[1]d)", n-1)
}

func badges(people, numbers int) string {
	return fmt.Sprintf(`HasKey(:Person () (:badge)) ClassAssertion(:Building :site) SubClassOf(:Person DataSomeValuesFrom(:badge
		DatatypeRestriction(xsd:positiveInteger xsd:maxInclusive "%d"^^xsd:integer)))`, numbers) +
		"DifferentIndividuals(" + numbered(people, ":p#") + ")" + numbered(people, "ClassAssertion(:Person :p#)")
}

// maze has four ways on from each room, and all of them end at a wall.
func maze(width, depth int) string {
	var text strings.Builder
	for room := range width * depth {
		fmt.Fprintf(&text, "SubClassOf(:R%d ObjectUnionOf(", room)
		for way, stride := range []int{1, 7, 11, 13} {
			fmt.Fprintf(&text, "ObjectAllValuesFrom(:r :R%d)", (room/width+1)*width+(room*stride+37*way)%width)
		}
		text.WriteString("))\n")
	}
	for room := range width {
		fmt.Fprintf(&text, "SubClassOf(:R%d ObjectComplementOf(:Walk))\n", width*depth+room)
	}
	return text.String() + "SubClassOf(:Walk ObjectSomeValuesFrom(:r :Walk)) SubClassOf(:Start ObjectIntersectionOf(:Walk :R0))"
}

func kit(kinds, room int) string {
	return fmt.Sprintf("SubClassOf(:Kit ObjectIntersectionOf(ObjectMinCardinality(5 :part :P0) ObjectMaxCardinality(%d :part) %s))", room, numbered(kinds, "ObjectSomeValuesFrom(:part :P+)")) +
		"DisjointClasses(:P0 :P1 :P2)"
}

var lineage = `SubObjectPropertyOf(:father :parent) SubObjectPropertyOf(:mother :parent) InverseObjectProperties(:parent :child) DisjointClasses(:Man :Woman)
	SubClassOf(:Man :G0) SubClassOf(:Woman :G0) ClassAssertion(:G0 :me) ObjectPropertyDomain(:parent :G0)
	SubClassOf(:G0 ObjectIntersectionOf(ObjectSomeValuesFrom(:parent :G0) ObjectSomeValuesFrom(:father :Man) ObjectSomeValuesFrom(:mother :Woman) ObjectMaxCardinality(2 :parent)))
	EquivalentClasses(:Mine0 ObjectHasValue(:child :me))` +
	numbered(12, "EquivalentClasses(:G+ ObjectIntersectionOf(:G0 ObjectSomeValuesFrom(:child :G#))) EquivalentClasses(:Mine+ ObjectSomeValuesFrom(:child :Mine#))")

var switches = numbered(61, "EquivalentClasses(:On# ObjectMinCardinality(1 :p#)) EquivalentClasses(:Off# ObjectMaxCardinality(0 :p#))") +
	numbered(60, "EquivalentClasses(:On+ ObjectIntersectionOf(:Off0 ObjectSomeValuesFrom(:r :Off#)))")

// Each of these takes a search without the named idea exponentially many steps, or as many as its numbers say.
func TestWorkStaysSmall(t *testing.T) {
	for name, c := range map[string]struct {
		axioms string
		want   string // a line of the taxonomy
		most   uint64 // nodes and choices
	}{
		"alike nodes far apart":    {automaton(2000), "type a S0", 30_000},
		"unfolding only once":      {lineage, "sub G12 G11", 100_000},
		"flags":                    {switches, "sub On60 Off0", 100_000},
		"parts on demand":          {kit(60, 7), "sub Kit Thing", 20_000},
		"parts refuted":            {kit(60, 6), "unsat Kit", 20_000},
		"tallies":                  {warehouse(120_000), "sub Box Thing", 1000},
		"too many to go round":     {warehouse(120_001), "inconsistent", 10},
		"too few to go round":      {warehouse(119_999), "inconsistent", 10},
		"matching":                 {parking(61, 60, 1), "inconsistent", 20_000},
		"matching with room":       {parking(60, 60, 1), "type car59 Car", 20_000},
		"matching three to a bay":  {parking(31, 10, 3), "inconsistent", 20_000},
		"key values shared out":    {badges(300, 300), "type p299 Person", 5000},
		"too few key values":       {badges(61, 60), "inconsistent", 5000},
		"nogoods past their cap":   {maze(400, 12), "unsat Start", 200_000},
		"domains":                  {latinSquare(11), "type c1_10 First", 100_000},
		"counting in a closed set": {"SubClassOf(owl:Thing ObjectIntersectionOf(ObjectOneOf(:a :b :c :d) ObjectMinCardinality(4 ObjectInverseOf(:r)))) SubClassOf(:B ObjectMaxCardinality(3 :r))", "unsat B", 20_000},
	} {
		t.Run(name, func(t *testing.T) {
			lines, stats := classifyText(t, c.axioms, taxonomy.Options{Types: true})
			if work := stats.Nodes + stats.Choices; !strings.Contains(lines, c.want+"\n") || work > c.most {
				t.Errorf("%d nodes and choices, want at most %d, and %q in\n%s", work, c.most, c.want, lines)
			}
		})
	}
}

// With one element in all, a flag can lead nowhere else.
func TestFlagsKeepTheirLinks(t *testing.T) {
	lines, _ := classifyText(t, "SubClassOf(owl:Thing ObjectOneOf(:a)) ClassAssertion(:On0 :a)"+
		numbered(1, "EquivalentClasses(:On# ObjectMinCardinality(1 :p)) EquivalentClasses(:Off# ObjectMaxCardinality(0 :p))"), taxonomy.Options{Links: true})
	if !strings.Contains(lines, "link a p a\n") {
		t.Errorf("no link in\n%s", lines)
	}
}

// classifyText returns the taxonomy of axioms in functional syntax, as lines with local names.
func classifyText(t *testing.T, axioms string, infer taxonomy.Options) (string, reasoner.Stats) {
	ctx, stop := context.WithTimeout(t.Context(), 5*time.Minute) // only so that a hang has a name
	defer stop()
	loaded, err := translate.Load(ctx, []string{"-"}, translate.Options{Stdin: strings.NewReader("Prefix(:=<urn:x:>) Ontology(" + axioms + ")")})
	if err != nil {
		t.Fatal(err)
	}
	r, err := reasoner.New(ctx, loaded.Ontology, reasoner.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	found, err := taxonomy.Classify(ctx, r, infer)
	if errors.Is(err, reasoner.ErrInconsistent) {
		return "inconsistent\n", r.Stats()
	} else if err != nil {
		t.Fatal(err)
	}
	var lines strings.Builder
	if err := found.Write(ctx, &lines, taxonomy.WriteOptions{Format: taxonomy.Lines}); err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer("urn:x:", "", "http://www.w3.org/2002/07/owl#", "").Replace(lines.String()), r.Stats()
}
