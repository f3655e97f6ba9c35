package taxonomy_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/parallel"
	"owltax/owl"
	"owltax/rdf"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

var formats = []taxonomy.Format{
	taxonomy.Turtle, taxonomy.RDFXML, taxonomy.NTriples, taxonomy.JSON, taxonomy.Lines, taxonomy.Tree, taxonomy.DOT, taxonomy.HTML,
}

func load(t *testing.T, text string) *translate.Result {
	t.Helper()
	input, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: strings.NewReader(text), KeepGraph: true, KeepDefinitions: true})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return input
}

func classify(t *testing.T, o *owl.Ontology, options reasoner.Options) *taxonomy.Taxonomy {
	t.Helper()
	r, err := reasoner.New(t.Context(), o, options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := taxonomy.Classify(t.Context(), r, taxonomy.Options{Types: true, Properties: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func write(t *testing.T, result *taxonomy.Taxonomy, options taxonomy.WriteOptions) string {
	t.Helper()
	var out strings.Builder
	if err := result.Write(t.Context(), &out, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// forSamples runs check on each sample ontology that has a model.
func forSamples(t *testing.T, check func(t *testing.T, input *translate.Result)) {
	paths, _ := filepath.Glob("../ontologies/*.[to][tw]l")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return filepath.Base(path) == "rota.ttl" }) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			check(t, load(t, string(text)))
		})
	}
}

func TestOrderOfTriplesAndWorkersChangeNoByte(t *testing.T) {
	forSamples(t, func(t *testing.T, input *translate.Result) {
		want, random, g := classify(t, input.Ontology, reasoner.Options{Workers: 1}), rand.New(rand.NewPCG(5, 6)), input.Graph
		for workers := 1; workers <= 3; workers++ {
			random.Shuffle(len(g.Triples), func(i, j int) { g.Triples[i], g.Triples[j] = g.Triples[j], g.Triples[i] })
			slices.Reverse(g.Prefixes)
			var shuffled strings.Builder
			if err := rdf.Write(&shuffled, g, rdf.Turtle); err != nil {
				t.Fatal(err)
			}
			got := classify(t, load(t, shuffled.String()).Ontology, reasoner.Options{Workers: workers})
			for _, format := range formats {
				options := taxonomy.WriteOptions{Format: format}
				if diff := cmp.Diff(write(t, want, options), write(t, got, options)); diff != "" {
					t.Fatalf("%s: %s", format, diff)
				}
			}
		}
	})
}

func TestOutputClassifiesToTheSameAgain(t *testing.T) {
	forSamples(t, func(t *testing.T, input *translate.Result) {
		first, lines := classify(t, input.Ontology, reasoner.Options{}), taxonomy.WriteOptions{Format: taxonomy.Lines}
		for _, options := range []taxonomy.WriteOptions{
			{}, {Format: taxonomy.RDFXML, Indirect: true, ThingEdges: true, AnnotateInferred: true},
			{Format: taxonomy.NTriples, Content: taxonomy.Merged, Input: input.Graph},
			{Content: taxonomy.Merged, Input: input.Graph, Reduce: true, AnnotateInferred: true},
		} {
			again := load(t, write(t, first, options))
			if diff := cmp.Diff(write(t, first, lines), write(t, classify(t, again.Ontology, reasoner.Options{}), lines)); diff != "" || len(again.Warnings) > 0 {
				t.Errorf("%+v: %s%v", options, diff, again.Warnings)
			}
		}
	})
}

// hostile has what would end or steer each format. Control characters are apart, as XML 1.0 cannot hold them.
const (
	hostile      = `"'] ; </script><!-- ]]> &amp; \N *🦉*` + "\n\r\t"
	hostileInput = `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<urn:a'&🦉\u005D\u005D> rdfs:subClassOf <urn:b> ; rdfs:label "\"'] ; </script><!-- ]]> &amp; \\N *🦉*\n\r\tCONTROL" .`
	hostileIRI = "urn:a'&🦉]]"
)

func TestTextSurvivesInFormatsThatAreReadBack(t *testing.T) {
	for _, format := range formats[:5] {
		escaped, control := `\u001B[2J\u009B`, "\x1b[2J\u009b"
		if format == taxonomy.RDFXML {
			escaped, control = "", ""
		}
		first := classify(t, load(t, strings.Replace(hostileInput, "CONTROL", escaped, 1)).Ontology, reasoner.Options{})
		text := write(t, first, taxonomy.WriteOptions{Format: format})
		again, err := taxonomy.Read(bufio.NewReader(strings.NewReader(text)))
		if errors.Is(err, taxonomy.ErrOtherFormat) {
			again = load(t, text).Ontology
		} else if err != nil {
			t.Fatal(err)
		}
		if changes := taxonomy.Compare(first, classify(t, again, reasoner.Options{}), "").Changes; len(changes) > 0 {
			t.Errorf("%s: %v", format, changes)
		}
		if got := owl.Preferred(again.Labels[hostileIRI], "").Text; format != taxonomy.Lines && got != hostile+control {
			t.Errorf("%s: the label came back as %q", format, got)
		}
		if strings.Contains(text, "\x1b") {
			t.Errorf("%s: an escape character is written as it is", format)
		}
	}
}

func TestTextStaysTextInFormatsThatAreShown(t *testing.T) {
	result := classify(t, load(t, strings.Replace(hostileInput, "CONTROL", `\u001B[2J`, 1)).Ontology, reasoner.Options{})
	difference := taxonomy.Compare(classify(t, &owl.Ontology{Vocabulary: owl.NewVocabulary()}, reasoner.Options{}), result, "")
	capture := func(write func(io.Writer) error) string {
		var out strings.Builder
		if err := write(&out); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	for _, c := range []struct{ text, want string }{
		{write(t, result, taxonomy.WriteOptions{Format: taxonomy.Tree}), `─ "'] ; </script><!-- ]]> &amp; \N *🦉*\n\r\t\u001B[2J` + "\n"},
		{write(t, result, taxonomy.WriteOptions{Format: taxonomy.DOT}), `label="\"'] ; </script><!-- ]]> &amp;amp; \\N *🦉*\\n\\r\\t\\u001B[2J",`},
		{write(t, result, taxonomy.WriteOptions{Format: taxonomy.HTML}), `\u003c/script\u003e\u003c!-- ]]\u003e`},
		{write(t, result, taxonomy.WriteOptions{Format: taxonomy.RDFXML}), `*🦉*\n\r\t\u001B[2J</rdfs:label>`},
		{capture(difference.WriteText), `*🦉*\n\r\t\u001B[2J`},
		{capture(difference.WriteMarkdown), `- "'\] ; \</script\>\<\!-- \]\]\> \&amp; \\N \*🦉\*\\n`},
		{capture(difference.WriteJSON), `*🦉*\n\r\t\u001b[2J"`},
	} {
		if !strings.Contains(c.text, c.want) || strings.ContainsFunc(c.text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }) {
			t.Errorf("want %s, and no control character, in\n%.2000s", c.want, c.text)
		}
	}
}

func TestLinesKeepsAnIRIInOneWord(t *testing.T) {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
	const iri = "urn:a b\nunsat \\u0041\x1b"
	o.Classes.Add(iri)
	text := write(t, classify(t, o, reasoner.Options{}), taxonomy.WriteOptions{Format: taxonomy.Lines})
	again, err := taxonomy.Read(bufio.NewReader(strings.NewReader(text)))
	if err != nil {
		t.Fatal(err)
	}
	if _, ok := again.Classes.Find(iri); !ok || len(strings.Fields(text)) != 3 {
		t.Errorf("the IRI does not come back from %q", text)
	}
}

func TestWriteStopsWithItsContext(t *testing.T) {
	result, cause := mustClassify("../ontologies/bakery.ttl"), errors.New("stop")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	for _, format := range formats {
		var out strings.Builder
		if err := result.Write(ctx, &out, taxonomy.WriteOptions{Format: format}); !errors.Is(err, cause) || out.Len() > 0 {
			t.Errorf("%s: got the error %v after %d bytes", format, err, out.Len())
		}
	}
}

func TestSecondWorkerWritesTheSameParts(t *testing.T) {
	text := []byte("@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n")
	for i := 1; i < 4000; i++ {
		text = fmt.Appendf(text, ":C%d rdfs:subClassOf :C%d ; rdfs:label \"class %[1]d\"@l-%d .\n", i, i/2, i%1500)
	}
	result := classify(t, load(t, string(text)).Ontology, reasoner.Options{Workers: 2})
	ctx, options := parallel.WithWorkers(t.Context(), 2), taxonomy.WriteOptions{Format: taxonomy.Turtle}
	var got strings.Builder
	if err := result.Write(ctx, &got, options); err != nil || got.String() != write(t, result, options) {
		t.Errorf("the bytes differ from those of one worker, with the error %v", err)
	}
	reader, closed := io.Pipe()
	reader.Close()
	if err := result.Write(ctx, closed, options); err != io.ErrClosedPipe {
		t.Errorf("got %v from a closed pipe", err)
	}
}
