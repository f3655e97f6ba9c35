// Package crosscheck compares what the reasoner says of a small ontology with what other methods say.
package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"owltax/internal/document/encode"
	"owltax/internal/iri"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// Inconsistent is the canonical form of an ontology that has no model.
const Inconsistent = "inconsistent\n"

// Marked opens the canonical form of a taxonomy that is possibly incomplete, as one with rules about values can be.
const Marked = "# possibly incomplete\n"

// Classify returns the taxonomy of o in the canonical form. A panic in the calling goroutine becomes an error.
func Classify(ctx context.Context, o *owl.Ontology, options reasoner.Options, infer taxonomy.Options) (lines string, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	r, err := reasoner.New(ctx, o, options)
	if err != nil {
		return "", err
	}
	if losses := r.Losses(); len(losses) > 0 {
		return "", errors.New("loss: " + losses[0].Reason)
	}
	return Lines(ctx, r, infer)
}

// Lines returns the taxonomy that r finds, in the canonical form.
func Lines(ctx context.Context, r *reasoner.Reasoner, infer taxonomy.Options) (string, error) {
	t, err := taxonomy.Classify(ctx, r, infer)
	if errors.Is(err, reasoner.ErrInconsistent) {
		return Inconsistent, nil
	} else if err != nil {
		return "", err
	}
	var out strings.Builder
	err = t.Write(ctx, &out, taxonomy.WriteOptions{Format: taxonomy.Lines})
	return out.String(), err
}

// A Subsumption says that Sub lies under Super.
type Subsumption struct{ Sub, Super owl.Class }

// Questions lists the subsumptions between the classes of o that are not trivial: first that of
// owl:Thing under owl:Nothing, then those under owl:Nothing, then the rest.
func Questions(o *owl.Ontology) (questions []Subsumption) {
	for super := owl.Nothing; int(super) < o.Classes.Len(); super++ {
		for sub := range owl.Class(o.Classes.Len()) {
			if sub != super && sub != owl.Nothing {
				questions = append(questions, Subsumption{sub, super})
			}
		}
	}
	return questions
}

// Text spells a subsumption between classes of o.
func (s Subsumption) Text(o *owl.Ontology) string {
	return iri.LocalName(o.Classes.IRI(s.Sub)) + " SubClassOf " + iri.LocalName(o.Classes.IRI(s.Super))
}

// An Answer holds every subsumption that a taxonomy implies.
type Answer map[Subsumption]bool

// ReadAnswer reads the canonical form of a taxonomy of o.
func ReadAnswer(o *owl.Ontology, lines string) Answer {
	parents := make([][]owl.Class, o.Classes.Len())
	edge := func(sub, super string) {
		a, _ := o.Classes.Find(sub)
		b, _ := o.Classes.Find(super)
		parents[a] = append(parents[a], b)
	}
	for line := range strings.Lines(lines) {
		switch words := strings.Fields(line); words[0] {
		case "inconsistent":
			edge(o.Classes.IRI(owl.Thing), o.Classes.IRI(owl.Nothing))
		case "unsat":
			edge(words[1], o.Classes.IRI(owl.Nothing))
		case "equiv":
			edge(words[1], words[2])
			edge(words[2], words[1])
		case "sub":
			edge(words[1], words[2])
		}
	}
	for c := range owl.Class(len(parents)) {
		parents[c], parents[owl.Nothing] = append(parents[c], owl.Thing), append(parents[owl.Nothing], c)
	}
	answer := make(Answer)
	var reach func(Subsumption)
	reach = func(s Subsumption) {
		if !answer[s] {
			answer[s] = true
			for _, parent := range parents[s.Super] {
				reach(Subsumption{s.Sub, parent})
			}
		}
	}
	for c := range owl.Class(len(parents)) {
		reach(Subsumption{c, c})
	}
	return answer
}

// Difference returns the first question of o on which two answers differ.
func Difference(o *owl.Ontology, a, b Answer) (Subsumption, bool) {
	for _, s := range Questions(o) {
		if a[s] != b[s] {
			return s, true
		}
	}
	return Subsumption{}, false
}

// Functional returns o in functional syntax.
func Functional(o *owl.Ontology) string {
	var out strings.Builder
	d := encode.FromOntology(o)
	encode.DeclareAll(d)
	if err := encode.Functional(&out, d); err != nil {
		return err.Error()
	}
	return out.String()
}

// Manchester returns the axioms of o, one on each line.
func Manchester(o *owl.Ontology) string {
	var out strings.Builder
	m := owl.NewManchester(o, "")
	for _, a := range o.Axioms {
		out.WriteString("    " + m.Axiom(a) + "\n")
	}
	return out.String()
}
