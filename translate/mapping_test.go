package translate

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/owl"
)

const turtlePrefixes = `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . ` +
	`@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . ` +
	`@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . `

// A mappingCase is a section of a file in testdata/mapping. It starts with "== name", and its lines are Turtle, or:
//
//	-> AXIOM               an axiom in Manchester syntax, with "(data)" if it is about data properties
//	loss KIND: TEXT        a warning with a loss, whose message holds the text
//	warning KIND: TEXT     one without
//	classes NAME...        all the classes
type mappingCase struct {
	name, turtle              string
	axioms, warnings, classes []string
}

func mappingCases(t testing.TB) (cases []mappingCase) {
	paths, _ := filepath.Glob("testdata/mapping/*.txt")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			head, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
			if head == "==" {
				cases = append(cases, mappingCase{name: rest})
				continue
			}
			switch c := &cases[len(cases)-1]; head {
			case "->":
				c.axioms = append(c.axioms, rest)
			case "loss", "warning":
				c.warnings = append(c.warnings, head+" "+rest)
			case "classes":
				c.classes = strings.Fields(rest)
			default:
				c.turtle += line
			}
		}
	}
	if len(cases) == 0 {
		t.Fatal("no cases in testdata/mapping")
	}
	return cases
}

func loadTurtle(t testing.TB, turtle string, options Options) (*Result, error) {
	options.Stdin = strings.NewReader(turtlePrefixes + turtle)
	return Load(t.Context(), []string{"-"}, options)
}

func mustLoadTurtle(t testing.TB, turtle string, options Options) *Result {
	t.Helper()
	result, err := loadTurtle(t, turtle, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func printAxioms(o *owl.Ontology) (lines []string) {
	syntax := owl.NewManchester(o, "")
	for _, axiom := range o.Axioms {
		line := syntax.Axiom(axiom)
		if len(axiom.DataProperties) > 0 {
			line += " (data)"
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

func checkAxioms(t *testing.T, o *owl.Ontology, want ...string) {
	t.Helper()
	if diff := cmp.Diff(slices.Sorted(slices.Values(want)), printAxioms(o)); diff != "" {
		t.Errorf("axioms (-want +got):\n%s", diff)
	}
}

// checkWarnings takes the warnings in the form of a mappingCase.
func checkWarnings(t *testing.T, result *Result, want ...string) {
	t.Helper()
	var got []string
	for i, w := range result.Warnings {
		head := fmt.Sprintf("warning %s: ", w.Kind)
		if w.Loss {
			head = fmt.Sprintf("loss %s: ", w.Kind)
		}
		text := w.Message
		if i < len(want) && strings.Contains(text, strings.TrimPrefix(want[i], head)) {
			text = strings.TrimPrefix(want[i], head)
		}
		got = append(got, head+text)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("warnings (-want +got):\n%s", diff)
	}
	lost := slices.ContainsFunc(want, func(w string) bool { return strings.HasPrefix(w, "loss") })
	if result.Ontology.Incomplete != lost {
		t.Errorf("Incomplete = %v, want %v", result.Ontology.Incomplete, lost)
	}
}

func TestMapping(t *testing.T) {
	for _, c := range mappingCases(t) {
		t.Run(c.name, func(t *testing.T) {
			result := mustLoadTurtle(t, c.turtle, Options{})
			o := result.Ontology
			checkAxioms(t, o, c.axioms...)
			checkWarnings(t, result, c.warnings...)
			var classes []string
			for class := owl.Nothing + 1; int(class) < o.Classes.Len(); class++ {
				classes = append(classes, strings.TrimPrefix(o.Classes.IRI(class), "http://example.org/"))
			}
			if slices.Sort(classes); c.classes != nil && !slices.Equal(classes, c.classes) {
				t.Errorf("classes = %v, want %v", classes, c.classes)
			}
		})
	}
}

func TestQuestionTakesKindsFromContext(t *testing.T) {
	premise := mustLoadTurtle(t, `
		:p a owl:ObjectProperty . :d a owl:DatatypeProperty . :note a owl:AnnotationProperty .
		:code a rdfs:Datatype . :A a owl:Class . :x :p [] .`, Options{}).Ontology
	individuals := premise.Individuals.Len()
	question := mustLoadTurtle(t, `
		:d a owl:FunctionalProperty . :A :p :A ; :note :y . :x :note "text" .
		:e rdfs:range :code . [] a :A .`, Options{Context: premise})
	checkWarnings(t, question)
	o := question.Ontology
	blank := o.Axioms[len(o.Axioms)-1].Individuals[0]
	if !o.Individuals.Anonymous(blank) || int(blank) < individuals {
		t.Errorf("the question's blank individual is number %d, and the premise has %d", blank, individuals)
	}
	o.Axioms = o.Axioms[:len(o.Axioms)-1]
	checkAxioms(t, o, "Functional: d (data)", "A p A", "e Range :code (data)")
	if premise.Individuals.Len() != individuals {
		t.Error("the premise's vocabulary changed")
	}
}

func TestAxiomsHaveTheirPosition(t *testing.T) {
	o := mustLoadTurtle(t, "\n:A rdfs:subClassOf :B ;\n  owl:disjointWith :C .", Options{}).Ontology
	for i, want := range []string{"<stdin>:2:20", "<stdin>:3:20"} {
		if got := o.Axioms[i].Position.String(); got != want {
			t.Errorf("axiom %d is at %s, want %s", i, got, want)
		}
	}
}

func TestMessagesHoldNoControlCharacters(t *testing.T) {
	result := mustLoadTurtle(t, `:A rdfs:subClassOf "\u001B[2J" . :p a owl:ObjectProperty . <http://example.org/\u009B> :p 1 .`, Options{})
	if len(result.Warnings) < 2 {
		t.Fatalf("got %v, want a warning for each statement", result.Warnings)
	}
	for _, w := range result.Warnings {
		if strings.ContainsAny(w.Message, "\u001b\u009b") {
			t.Errorf("%q holds an escape character", w.Message)
		}
	}
}
