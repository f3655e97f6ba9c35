package crosscheck

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"owltax/internal/testkit/finite"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/translate"
)

// literally returns a model as an interpretation, or nil if it only stands for a larger one.
func literally(m *reasoner.Model) (in *finite.Interpretation, at map[reasoner.Node]finite.Element) {
	in, at = finite.New(finite.Element(len(m.Elements))), map[reasoner.Node]finite.Element{}
	for i, e := range m.Elements {
		if m.Infinite || e.Count > 1 || slices.ContainsFunc(e.Values, func(v reasoner.Value) bool { return v.Count > 1 }) {
			return nil, nil
		}
		x := finite.Element(i)
		at[e.Node] = x
		for _, c := range e.Classes {
			in.AddMember(c, x)
		}
		for _, individual := range e.Individuals {
			in.Individuals[individual] = x
		}
		for _, v := range e.Values {
			in.AddValue(v.Property, x, v.Literal)
		}
	}
	for _, e := range m.Edges {
		in.AddEdge(e.Property.Role(), at[e.From], at[e.To])
	}
	return in, at
}

// checkModel reports whether m is small enough to evaluate. If so, it must satisfy every axiom, e, and its witnesses.
func (q *inquiry) checkModel(m *reasoner.Model, e *owl.ClassExpr) bool {
	const mostElements = 60 // beyond that the evaluator is slow
	in, at := literally(m)
	if in == nil || in.Size > mostElements {
		return false
	}
	for _, w := range append([]reasoner.Witness{{Class: e, Paths: [][]reasoner.Node{{m.Subject}}}}, m.Witnesses...) {
		holds, err := in.Holds(q.ontology, w.Class, at[w.Paths[0][0]])
		q.require(q.ok(err) && holds, "a model breaks its class", under(w.Class, owl.Nothing.Expr()))
	}
	for _, w := range m.Witnesses {
		q.require(q.shows(w, in, at), "a model breaks a witness", under(w.Class, owl.Nothing.Expr()))
	}
	if violated, err := in.Violated(q.ontology); q.ok(err) && violated != nil {
		q.fault = &fault{"a model breaks an axiom", q.names.Axiom(violated) + ", in the model of " + q.names.Expr(e)}
	}
	return true
}

// shows reports whether the paths of w go along the right edges, and end as its class asks.
func (q *inquiry) shows(w reasoner.Witness, in *finite.Interpretation, at map[reasoner.Node]finite.Element) bool {
	var ends []finite.Element
	for i, path := range w.Paths {
		link := w.Class.Operands[i]
		if link.Op == owl.RoleConjunction {
			link = link.Operands[len(link.Operands)-1]
		}
		for j, n := range path[1:] {
			if !in.Related(link.Role, at[path[j]], at[n]) {
				return false
			} else if len(w.Paths) > 1 {
				link = link.Operands[0]
			}
		}
		if ends = append(ends, at[path[len(path)-1]]); len(w.Paths) == 1 {
			reached, err := in.Holds(q.ontology, link.Operands[0], ends[0])
			return q.ok(err) && reached && (len(path) > 1 || w.Class.Op == owl.ZeroOrMoreSteps)
		}
	}
	return (ends[0] == ends[1]) == (w.Class.Op == owl.ChainsAgree)
}

// A class has a model just if it is satisfiable, and a finite model satisfies every axiom.
func TestModelsSatisfyEveryAxiom(t *testing.T) {
	evaluated, larger := 0, 0
	inquire(func(q *inquiry) {
		exprs := q.expressions()
		for c := range owl.Class(min(5, q.ontology.Classes.Len())) {
			exprs = append(exprs, c.Expr())
		}
		r := q.reasoner(q.ontology.Axioms)
		for i := 0; i < len(exprs) && q.fault == nil; i++ {
			empty := under(exprs[i], owl.Nothing.Expr())
			m, err := r.Model(q.ctx, exprs[i], func(reasoner.Step) {})
			// A marked "satisfiable" claims nothing.
			entailed := q.entails(q.ontology.Axioms, empty)
			q.require(q.ok(err) && ((m == nil) == entailed || m == nil && q.doubted || m != nil && r.Incomplete()), "model and satisfiability differ", empty)
			if m == nil || r.Incomplete() {
				continue
			}
			if q.checkModel(m, exprs[i]) {
				evaluated++
			} else {
				larger++
			}
		}
	}).test(t)
	t.Logf("%d models were evaluated, and %d were infinite, counted or large", evaluated, larger)
	if evaluated <= larger {
		t.Error("too few models were evaluated")
	}
}

// Values that no literal spells get descriptions, which must differ where a key forbids a shared value.
func TestModelsKeepKeysOverUnspeltValues(t *testing.T) {
	for _, values := range []string{"DataComplementOf(xsd:integer)", "xsd:date", "DataIntersectionOf(owl:real DataComplementOf(owl:rational))"} {
		text := `Prefix(:=<http://example.org/>) Ontology(HasKey(owl:Thing () (:p)) DifferentIndividuals(:a :b :c)
			SubClassOf(owl:Thing DataSomeValuesFrom(:p ` + values + `)))`
		path := filepath.Join(t.TempDir(), "keys.ofn")
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		loaded, err := translate.Load(t.Context(), []string{path}, translate.Options{})
		if err != nil {
			t.Fatal(err)
		}
		r, err := reasoner.New(t.Context(), loaded.Ontology, reasoner.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m, err := r.Model(t.Context(), owl.Thing.Expr(), nil)
		if err != nil {
			t.Fatal(err)
		}
		keys := map[owl.Literal]bool{}
		for _, e := range m.Elements {
			if len(e.Individuals) > 0 {
				keys[e.Values[0].Literal] = true
			}
		}
		if len(keys) != 3 {
			t.Errorf("%s: three individuals have the keys %v", values, keys)
		}
	}
}
