package translate

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"owltax/internal/limits"
	"owltax/owl"
)

// chain writes n statements, each of which links the node _:nI to the next, and may name both several times.
func chain(n int, format string) []string {
	lines := make([]string, n)
	for i := range lines {
		lines[i] = fmt.Sprintf(format, i, i+1)
	}
	return lines
}

func complements(depth int) string {
	return strings.Join(chain(depth-1, "_:n%d owl:complementOf _:n%d ."), "\n") + fmt.Sprintf("_:n%d owl:complementOf :B .", depth-1)
}

func wantLimit(t *testing.T, turtle, message string) {
	t.Helper()
	_, err := loadTurtle(t, turtle, Options{})
	if e, ok := errors.AsType[*SyntaxError](err); !ok || !strings.Contains(e.Message, message) || e.Position.Line == 0 {
		t.Errorf("got %v, want an error with a line that says %q", err, message)
	}
}

func TestNestingUpToTheLimit(t *testing.T) {
	o := mustLoadTurtle(t, ":A rdfs:subClassOf _:n0 ."+complements(limits.Depth), Options{}).Ontology
	depth := 0
	for e := o.Axioms[0].Classes[1]; e.Op == owl.ObjectComplementOf; e = e.Operands[0] {
		depth++
	}
	if depth != limits.Depth {
		t.Errorf("depth = %d, want %d", depth, limits.Depth)
	}
}

func TestNestingPastTheLimit(t *testing.T) {
	wantLimit(t, ":A rdfs:subClassOf _:n0 ."+complements(limits.Depth+1), "nested more than")

	fromInside := chain(limits.Depth+1, ":A rdfs:subClassOf _:n%[1]d .")
	slices.Reverse(fromInside)
	wantLimit(t, strings.Join(fromInside, "\n")+complements(limits.Depth+1), "nested more than")

	wantLimit(t, "_:n0 a owl:SymmetricProperty ."+strings.Join(chain(limits.Depth+1, "_:n%d owl:inverseOf _:n%d ."), "\n"), "nested more than")
	wantLimit(t, ":d rdfs:range _:n0 ."+strings.Join(chain(limits.Depth+1, "_:n%d owl:datatypeComplementOf _:n%d ."), "\n"), "nested more than")
}

func TestSharedNodesStayShared(t *testing.T) {
	doubling := strings.Join(chain(100, "_:n%[1]d owl:unionOf ( _:n%[2]d _:n%[2]d ) ."), "\n")
	o := mustLoadTurtle(t, ":A rdfs:subClassOf _:n0 . _:n100 owl:complementOf :A ."+doubling, Options{}).Ontology
	if operands := o.Axioms[0].Classes[1].Operands; operands[0] != operands[1] {
		t.Error("one blank node became two expressions")
	}
}

func TestLongList(t *testing.T) {
	const length = 2 * limits.Depth
	o := mustLoadTurtle(t, ":A owl:unionOf ("+strings.Repeat(" :B", length)+" ) .", Options{}).Ontology
	if got := len(o.Axioms[0].Classes[1].Operands); got != length {
		t.Errorf("got %d operands, want %d", got, length)
	}
}

func TestListsThatShareOneLongTail(t *testing.T) {
	cells := chain(10_000, ":A%[1]d owl:unionOf _:n%[1]d . _:n%[1]d rdf:first :B ; rdf:rest _:n%[2]d .")
	wantLimit(t, strings.Join(cells, "\n"), "shared so heavily")
}

func TestCancellation(t *testing.T) {
	for _, phase := range []string{"reading", "mapping"} {
		cause := errors.New("enough")
		ctx, cancel := context.WithCancelCause(t.Context())
		_, err := Load(ctx, []string{"-"}, Options{
			Stdin: strings.NewReader(turtlePrefixes + ":A rdfs:subClassOf :B ."),
			Progress: func(now string, _, _ int) {
				if now == phase {
					cancel(cause)
				}
			},
		})
		if cancel(nil); err != cause {
			t.Errorf("cancelled while %s: got %v, want the cause", phase, err)
		}
	}
}

func TestMappingShowsProgress(t *testing.T) {
	var steps []int
	_, err := Load(t.Context(), []string{"-"}, Options{
		Stdin: strings.NewReader(turtlePrefixes + ":A rdfs:subClassOf :B ."),
		Progress: func(phase string, done, total int) {
			if phase == "mapping" && done < total {
				steps = append(steps, done)
			}
		},
	})
	if err != nil || !slices.IsSorted(steps) || len(slices.Compact(steps)) < 3 {
		t.Errorf("got the steps %v and the error %v", steps, err)
	}
}

func TestWorkersChangeNothingInALargeFile(t *testing.T) {
	text := turtlePrefixes + strings.Join(chain(20_000, `:A%[1]d rdfs:label "%[1]d" ; rdfs:subClassOf _:n%[1]d . _:n%[1]d owl:complementOf :A%[2]d .`), "\n")
	load := func(workers int) *owl.Ontology {
		result, err := Load(t.Context(), []string{"-"}, Options{Stdin: strings.NewReader(text), Workers: workers})
		if err != nil {
			t.Fatal(err)
		}
		return result.Ontology
	}
	if !reflect.DeepEqual(load(1), load(2)) {
		t.Error("two workers give another ontology than one")
	}
}
