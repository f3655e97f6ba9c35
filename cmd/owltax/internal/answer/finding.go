package answer

import (
	"context"
	"fmt"
	"strings"

	"owltax/cmd/owltax/internal/terms"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/internal/escape"
	"owltax/owl"
)

// A Condition is a kind of fault that may stop a release.
type Condition string

// The conditions, as --fail-on names them.
const (
	OnUnsatisfiable Condition = "unsatisfiable"
	OnEmptyProperty Condition = "empty-property"
	OnEquivalent    Condition = "equivalent"
	OnDeprecated    Condition = "deprecated" // needs [Options.Documents]
	OnIncomplete    Condition = "incomplete"
)

// Conditions lists them all, in the order of a report.
var Conditions = []Condition{OnUnsatisfiable, OnEmptyProperty, OnEquivalent, OnDeprecated, OnIncomplete}

// A Finding tells that a condition holds.
type Finding struct {
	Condition Condition

	heading string
	cases   func() []instance // a function, as few callers need them and their places take a pass over the axioms
	advice  string            // the last line, where no case has a command of its own
	brief   string            // if empty, the first few cases serve
}

// An instance is one case of a finding.
type instance struct {
	text     string
	position owl.Position
	explain  string // a command, if there is one for this case alone
}

// Find returns the findings for those of the conditions that hold. Each but [OnDeprecated] and [OnIncomplete] takes a
// consistent ontology, and else gives [reasoner.ErrInconsistent].
func (o *Ontology) Find(ctx context.Context, conditions ...Condition) (findings []*Finding, err error) {
	finders := map[Condition]func(context.Context) (*Finding, error){
		OnUnsatisfiable: o.UnsatisfiableClasses, OnEmptyProperty: o.emptyProperties, OnEquivalent: o.inferredEquivalences,
		OnDeprecated: o.deprecatedReferences, OnIncomplete: o.losses,
	}
	for _, condition := range conditions {
		if f, err := finders[condition](ctx); err != nil {
			return nil, err
		} else if f != nil {
			f.Condition, findings = condition, append(findings, f)
		}
	}
	return findings, nil
}

// String words the finding with its first few cases.
func (f *Finding) String() string {
	if f.brief != "" {
		return f.brief
	}
	return f.list(wording.SomeOfMany)
}

// Report words the finding with every case, its file and line, and the command that explains it.
func (f *Finding) Report() string {
	return f.list(func(n int, separator string, item func(int) string) string {
		items := make([]string, n)
		for i := range items {
			items[i] = item(i)
		}
		return strings.Join(items, separator)
	})
}

func (f *Finding) list(join func(n int, separator string, item func(int) string) string) string {
	text := f.heading
	if cases := f.cases(); len(cases) > 0 {
		text += ":\n  " + join(len(cases), "\n  ", func(i int) string { return cases[i].String() })
	}
	if f.advice != "" {
		text += "\n" + f.advice
	}
	return text
}

func (c instance) String() string {
	text := c.text
	if c.position.File != "" {
		text = escape.Terminal(owl.Position{File: c.position.File, Line: c.position.Line}.String()) + ": " + text
	}
	if c.explain != "" {
		text += "\n    To see why, run: " + c.explain
	}
	return text
}

// UnsatisfiableClasses finds the classes that can have no instance. The finding is nil if there are none.
func (o *Ontology) UnsatisfiableClasses(ctx context.Context) (*Finding, error) {
	t, err := o.hierarchy(ctx)
	if err != nil {
		return nil, err
	}
	classes, names := t.Unsatisfiable(), o.messageNames
	if len(classes) == 0 {
		return nil, nil
	}
	f := &Finding{
		heading: wording.Counted(len(classes), "class is", "classes are") + " unsatisfiable",
		advice:  "To see why, run: " + o.options.Invocation.Line("explain"),
		cases: func() []instance {
			places := o.places()
			return each.Of(classes, func(c owl.Class) instance {
				return instance{text: names.Class(c), position: places[o.input.Ontology.Classes.IRI(c)]}
			})
		},
	}
	f.brief = fmt.Sprintf("%s: %s\n%s", f.heading, wording.SomeOfMany(len(classes), ", ", func(i int) string { return names.Class(classes[i]) }), f.advice)
	return f, nil
}

// inferredEquivalences finds the classes that are equivalent, though no axiom says so.
func (o *Ontology) inferredEquivalences(ctx context.Context) (*Finding, error) {
	t, err := o.hierarchy(ctx)
	if err != nil {
		return nil, err
	}
	groups, names := t.InferredEquivalences(), o.messageNames
	if len(groups) == 0 {
		return nil, nil
	}
	explain := func(group []owl.Class) string {
		return o.options.Invocation.Line("explain", "--axiom", names.Class(group[0])+" EquivalentTo "+names.Class(group[1]))
	}
	f := &Finding{
		heading: wording.Counted(len(groups), "equivalence is", "equivalences are") + " inferred, but not asserted",
		advice:  "Assert what is meant.",
		cases: func() []instance {
			places := o.places()
			return each.Of(groups, func(group []owl.Class) instance {
				last := o.input.Ontology.Classes.IRI(group[len(group)-1]) // the first may be owl:Thing
				return instance{strings.Join(each.Of(group, names.Class), " = "), places[last], explain(group)}
			})
		},
	}
	list := wording.SomeOfMany(len(groups), "\n  ", func(g int) string {
		return wording.SomeOfMany(len(groups[g]), " = ", func(i int) string { return names.Class(groups[g][i]) })
	})
	f.brief = fmt.Sprintf("%s:\n  %s\n%s To see why, run: %s", f.heading, list, f.advice, explain(groups[0]))
	return f, nil
}

// Incompleteness is the finding for a result that is possibly incomplete. Whether one is depends on its verdict.
func (o *Ontology) Incompleteness() *Finding {
	f := &Finding{
		Condition: OnIncomplete,
		heading:   "the result is possibly incomplete, as part of the input could not be used",
		advice:    "To see which, run: " + o.options.Invocation.Line("info"),
		cases:     func() []instance { return nil },
	}
	f.brief = f.heading + "\n" + f.advice
	return f
}

// losses finds the parts of the input that could not be used.
func (o *Ontology) losses(ctx context.Context) (*Finding, error) {
	r, err := o.Reasoner(ctx)
	if err != nil || !r.Incomplete() {
		return nil, err
	}
	f := o.Incompleteness()
	f.cases = func() (cases []instance) {
		for _, w := range o.warnings(r) {
			if w.Loss {
				cases = append(cases, instance{text: escape.Terminal(w.Message), position: w.Position})
			}
		}
		return cases
	}
	return f, nil
}

// places tells where to look for each name: at the first axiom about it, or else at its declaration.
func (o *Ontology) places() map[string]owl.Position {
	places := map[string]owl.Position{}
	note := func(iri string, at owl.Position) {
		if places[iri].File == "" {
			places[iri] = at
		}
	}
	for _, a := range o.input.Ontology.Axioms {
		for _, subject := range terms.Subjects(o.input.Ontology.Vocabulary, a) {
			note(subject.IRI, a.Position)
		}
	}
	for _, d := range o.options.Documents {
		for _, x := range d.Declarations {
			note(x.IRI, x.Position)
		}
	}
	return places
}
