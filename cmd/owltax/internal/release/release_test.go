package release

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/cmd/owltax/internal/save"
	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/internal/expr"
	"owltax/internal/testkit/generate"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// eachCase gives test random consistent ontologies in functional syntax, as a header and a line for each axiom.
func eachCase(t *testing.T, test func(t *testing.T, lines []string)) {
	var cases []generate.Case
	for seed := range uint64(60) {
		cases = append(cases, generate.Case{Logic: generate.SROIQD, Seed: seed}, generate.Case{Logic: generate.SHIQ, Seed: 6*seed + 1}) // the latter are Horn
	}
	for _, c := range cases {
		o := c.Ontology()
		if !must(must(reasoner.New(t.Context(), o, reasoner.Options{})).Consistent(t.Context())) {
			continue
		}
		d := encode.FromOntology(o)
		encode.DeclareAll(d)
		var text strings.Builder
		if err := encode.Functional(&text, d); err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(strings.TrimSuffix(strings.TrimSpace(text.String()), ")"), "\n")
		start := 1 + slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "Ontology(") })
		t.Run(c.String(), func(t *testing.T) { test(t, append([]string{strings.Join(lines[:start], "\n")}, lines[start:]...)) })
	}
}

func classified(t *testing.T, lines []string, options Options) (*document.Closure, *taxonomy.Taxonomy) {
	ctx, closure := document.WithClosure(t.Context())
	input := must(translate.Load(ctx, []string{"-"}, translate.Options{Stdin: strings.NewReader(strings.Join(lines, "\n") + "\n)")}))
	r := must(reasoner.New(t.Context(), input.Ontology, options.Reasoner))
	return closure, must(taxonomy.Classify(t.Context(), r, taxonomy.Options{Types: options.Types, Properties: options.Types}))
}

func released(t *testing.T, lines []string, options Options) (input *owl.Ontology, output string) {
	closure, hierarchy := classified(t, lines, options)
	d := must(Merge(closure, nil, Title{}))
	must(Make(t.Context(), d, hierarchy, options))
	var text bytes.Buffer
	must(save.Document(t.Context(), &text, d, save.Functional))
	return hierarchy.Ontology(), text.String()
}

var (
	firstRole  = (owl.BottomObjectProperty + 1).Role()
	everything = Options{Types: true, AnnotateInferred: true, Materialize: []owl.Role{firstRole}}
)

func TestReleaseIsEquivalentToItsInput(t *testing.T) {
	eachCase(t, func(t *testing.T, lines []string) {
		for _, options := range []Options{{}, everything} {
			input, text := released(t, lines, options)
			output := must(translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: strings.NewReader(text), Context: input})).Ontology
			for _, sides := range [][2]*owl.Ontology{{input, output}, {output, input}} {
				names := owl.NewManchester(output, "")
				missing := slices.DeleteFunc(slices.Clone(sides[1].Axioms), func(a *owl.Axiom) bool {
					return slices.ContainsFunc(sides[0].Axioms, func(b *owl.Axiom) bool { return names.Axiom(a) == names.Axiom(b) })
				})
				open, err := must(reasoner.New(t.Context(), sides[0], reasoner.Options{})).NotEntailed(t.Context(), missing...)
				if err != nil {
					t.Fatal(err)
				}
				for _, a := range open {
					t.Errorf("only one side entails %s\n%s\n%s", names.Axiom(a), strings.Join(lines, "\n"), text)
				}
			}
		}
	})
}

func TestBytesDependOnNeitherOrderNorWorkers(t *testing.T) {
	eachCase(t, func(t *testing.T, lines []string) {
		var texts []string
		for _, workers := range []int{1, 4} {
			options := everything
			_, hierarchy := classified(t, lines, Options{})
			p, _ := hierarchy.Ontology().ObjectProperties.Find(generate.Namespace + "r")
			options.Materialize, options.Reasoner.Workers = []owl.Role{p.Role()}, workers
			_, text := released(t, lines, options)
			texts = append(texts, text)
			body := lines[1:]
			rand.New(rand.NewPCG(1, 2)).Shuffle(len(body), func(i, j int) { body[i], body[j] = body[j], body[i] })
		}
		if diff := cmp.Diff(texts[0], texts[1]); diff != "" {
			t.Error(diff)
		}
	})
}

func TestMaterializeFindsWhatAClassForEachPairWould(t *testing.T) {
	eachCase(t, func(t *testing.T, lines []string) {
		_, hierarchy := classified(t, lines, Options{})
		o, roles := hierarchy.Ontology(), []owl.Role{firstRole, firstRole.Inverse()}
		x, meanings := extend(o, o.Axioms, reasoner.Options{}), map[owl.Class]restriction{}
		for _, role := range roles {
			for _, filler := range hierarchy.Classes() {
				meanings[x.define(expr.Some(role, filler.Expr()))] = restriction{role, filler}
			}
		}
		var got, want []string
		all := must(x.classify(t.Context(), x.Axioms))
		for _, c := range hierarchy.Classes() {
			for _, parent := range all.Parents(c) {
				if meaning, ok := meanings[parent]; ok {
					want = append(want, fmt.Sprint(Existential{c, meaning}))
				}
			}
		}
		for _, e := range must(Materialize(t.Context(), hierarchy, roles, reasoner.Options{})) {
			got = append(got, fmt.Sprint(e))
		}
		slices.Sort(got)
		slices.Sort(want)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s\n%s", diff, strings.Join(lines, "\n"))
		}
	})
}
