package taxonomy

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/owl"
	"owltax/rdf"
)

// An order is a reflexive and transitive relation on 0..n: above[a][b] says that a lies under b.
// It is the tests' own, naive model of a hierarchy. Element 0 lies above all.
type order [][]bool

func randomOrder(random *rand.Rand, n int) order {
	o := make(order, n)
	for a := range o {
		o[a] = make([]bool, n)
		o[a][a], o[a][0] = true, true
	}
	for range random.IntN(2 * n) {
		a, b := random.IntN(n), random.IntN(n)
		if random.IntN(8) > 0 { // few cycles
			a, b = max(a, b), min(a, b)
		}
		o[a][b] = true
	}
	for via := range o {
		for a := range o {
			for b := range o {
				o[a][b] = o[a][b] || o[a][via] && o[via][b]
			}
		}
	}
	return o
}

func (o order) direct(a, b int, among []int) bool {
	below := func(a, b int) bool { return o[a][b] && !o[b][a] }
	return below(a, b) && !slices.ContainsFunc(among, func(via int) bool { return below(a, via) && below(via, b) })
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// taxonomy builds that of the elements among, which start with 0. It numbers classes and groups at random.
func (o order) taxonomy(random *rand.Rand, among []int) *Taxonomy {
	ontology := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
	among = slices.Clone(among)
	random.Shuffle(len(among)-1, func(i, j int) { among[i+1], among[j+1] = among[j+1], among[i+1] })
	var leaders []int
	var groups [][]owl.Class
	for _, a := range among {
		g := slices.IndexFunc(leaders, func(b int) bool { return o[a][b] && o[b][a] })
		if g < 0 {
			g, leaders, groups = len(groups), append(leaders, a), append(groups, nil)
		}
		class := owl.Thing
		if a != 0 {
			class = ontology.Classes.Add(fmt.Sprint("urn:c", a))
		}
		groups[g] = append(groups[g], class)
	}
	parents := make([][]groupID, len(groups))
	for g, a := range leaders {
		for h, b := range leaders {
			if o.direct(a, b, among) {
				parents[g] = append(parents[g], groupID(h))
			}
		}
	}
	return build(ontology, groups, parents, nil)
}

func written(t *testing.T, taxonomy *Taxonomy, options WriteOptions) string {
	t.Helper()
	var out strings.Builder
	if err := taxonomy.Write(t.Context(), &out, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func forRandomOrders(check func(random *rand.Rand, o order)) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		check(random, randomOrder(random, 2+random.IntN(12)))
	}
}

func TestOmittingEqualsNeverHavingHad(t *testing.T) {
	forRandomOrders(func(random *rand.Rand, o order) {
		whole, omit := o.taxonomy(random, upTo(len(o))), map[owl.Class]bool{}
		kept := slices.DeleteFunc(upTo(len(o)), func(a int) bool {
			class, named := whole.ontology.Classes.Find(fmt.Sprint("urn:c", a))
			omit[class] = named && random.IntN(2) == 0
			return omit[class]
		})
		got := written(t, whole, WriteOptions{Format: Lines, Omit: omit})
		if diff := cmp.Diff(written(t, o.taxonomy(random, kept), WriteOptions{Format: Lines}), got); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestDifferenceIsEmptyExactlyForEqualHierarchies(t *testing.T) {
	random, equal := rand.New(rand.NewPCG(3, 4)), 0
	for range 3000 {
		before := randomOrder(random, 4).taxonomy(random, upTo(4))
		after := randomOrder(random, 4).taxonomy(random, upTo(3+random.IntN(2)))
		old, now := written(t, before, WriteOptions{Format: Lines}), written(t, after, WriteOptions{Format: Lines})
		if changes := Compare(before, after, "").Changes; (len(changes) == 0) != (old == now) {
			t.Fatalf("from\n%sto\n%sthe changes are %v", old, now, changes)
		} else if len(changes) == 0 {
			equal++
		}
	}
	if equal == 0 {
		t.Error("no pair was equal")
	}
}

func TestPropertiesAreReducedToDirectEdges(t *testing.T) {
	forRandomOrders(func(random *rand.Rand, o order) {
		taxonomy := o.taxonomy(random, []int{0})
		taxonomy.hasProperties = true
		property := func(a int) owl.ObjectProperty { return taxonomy.ontology.ObjectProperties.Add(fmt.Sprint("urn:p", a)) }
		for _, a := range random.Perm(len(o)) {
			for b := range o {
				if a != b && o[a][b] {
					taxonomy.subProperties = append(taxonomy.subProperties, [2]owl.ObjectProperty{property(a), property(b)})
				}
			}
		}
		triples, lines := written(t, taxonomy, WriteOptions{Format: NTriples}), written(t, taxonomy, WriteOptions{Format: Lines})
		for a := range o {
			for b := range o {
				triple := fmt.Sprintf("<urn:p%d> <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> <urn:p%d>", a, b)
				if strings.Contains(triples, triple) != o.direct(a, b, upTo(len(o))) {
					t.Fatalf("wrong about %s in\n%s", triple, triples)
				}
				if line := fmt.Sprintf("subproperty urn:p%d urn:p%d\n", a, b); strings.Contains(lines, line) != (a != b && o[a][b]) {
					t.Fatalf("wrong about %sin\n%s", line, lines)
				}
			}
		}
	})
}

// A ladder has two classes on each rung, each under both of the rung above: its paths double with each rung.
func TestTreeOfALadderHasALineForEachEdge(t *testing.T) {
	const rungs = 60
	ladder := synthetic(2*rungs, func(g groupID) []groupID {
		if g <= 2 {
			return nil
		}
		return []groupID{(g-1)&^1 - 1, (g - 1) &^ 1}
	})
	if got, want := strings.Count(written(t, ladder, WriteOptions{Format: Tree}), "\n"), 1+2+4*(rungs-1); got != want {
		t.Errorf("%d lines, want %d", got, want)
	}
}

func TestReadLeavesOtherFormatsUntouched(t *testing.T) {
	for _, text := range []string{"", "# sub a b\n<a> <b> <c> .", `{"@context": {}}`, "sub:a sub:b sub:c ."} {
		r := bufio.NewReader(strings.NewReader(text))
		_, err := Read(r)
		if rest, _ := io.ReadAll(r); err != ErrOtherFormat || string(rest) != text {
			t.Errorf("of %q, %q is left, with the error %v", text, rest, err)
		}
	}
}

func synthetic(n int, parentsOf func(groupID) []groupID) *Taxonomy {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary(), Labels: map[string][]owl.Literal{}, Prefixes: map[string]string{"": "http://example.org/terms/"}}
	groups, parents := [][]owl.Class{{owl.Thing}}, [][]groupID{nil}
	for g := groupID(1); int(g) <= n; g++ {
		iri := fmt.Sprintf("http://example.org/terms/T_%07d", g)
		o.Labels[iri] = []owl.Literal{{Text: fmt.Sprint("the term with the number ", g), Language: "en"}}
		groups, parents = append(groups, []owl.Class{o.Classes.Add(iri)}), append(parents, parentsOf(g))
	}
	return build(o, groups, parents, nil)
}

func BenchmarkWrite(b *testing.B) {
	for _, shape := range []struct {
		name    string
		classes int
		fanOut  groupID
	}{{"58000", 58_000, 5}, {"deep", 5_000, 1}, {"million", 1_000_000, 5}} {
		b.Run(shape.name, func(b *testing.B) {
			taxonomy := synthetic(shape.classes, func(g groupID) []groupID { return []groupID{(g - 1) / shape.fanOut} })
			for _, format := range []Format{Turtle, RDFXML, Lines, JSON, Tree, DOT, HTML} {
				b.Run(string(format), func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						if err := taxonomy.Write(b.Context(), io.Discard, WriteOptions{Format: format}); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		})
	}
}

// Turtle is written in parts, and N-Triples as a whole.
func TestLargeTurtleLosesNoTriple(t *testing.T) {
	large := synthetic(2500, func(g groupID) []groupID { return []groupID{g / 3} })
	g := rdf.NewGraph()
	if err := rdf.Read(t.Context(), g, strings.NewReader(written(t, large, WriteOptions{})), rdf.ReadOptions{Strict: true}); err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	if err := rdf.Write(&got, g, rdf.NTriples); err != nil {
		t.Fatal(err)
	}
	if got.String() != written(t, large, WriteOptions{Format: NTriples}) {
		t.Error("the two syntaxes hold different triples")
	}
}
