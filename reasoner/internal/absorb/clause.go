package absorb

import (
	"cmp"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/builtin"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A ruleReader makes the clause of one rule.
type ruleReader struct {
	*compiler
	clause.Clause
	variables map[owl.Argument]clause.Variable
	same      map[owl.Argument]owl.Argument // an argument that the body equates with another is replaced by that
	problem   string                        // why the atoms read so far cannot be used
}

// readRule leaves out a rule whose body cannot be used, and each atom of a head that cannot.
func (c *compiler) readRule(rule *owl.Rule) {
	r := ruleReader{compiler: c, Clause: clause.Clause{Axiom: c.axiom}, variables: map[owl.Argument]clause.Variable{}, same: map[owl.Argument]owl.Argument{}}
	r.readIndividuals(rule)
	for _, a := range rule.Body {
		if atom, says := r.atom(a); says && a.Kind != owl.SameIndividualAtom {
			r.Body = append(r.Body, atom)
		}
	}
	if r.problem != "" {
		c.lose(r.problem)
		return
	}
	bound := r.BindValues()
	isFree := func(v clause.Variable) bool {
		return r.IsValue[v] && r.Start[v] == clause.Unbound && (int(v) >= len(bound) || !bound[v])
	}
	if slices.ContainsFunc(r.Body, func(a clause.Atom) bool { return slices.ContainsFunc(a.Args, isFree) }) {
		c.lose("a built-in or a data range has an input that no data property or built-in of the body binds")
		return
	}
	for _, a := range rule.Head {
		atom, says := r.atom(a)
		if slices.ContainsFunc(atom.Args, isFree) {
			r.problem = cmp.Or(r.problem, unboundInHead)
		}
		if c.lose(r.problem); says && r.problem == "" {
			r.Head = append(r.Head, r.conclusion(atom))
		}
		r.problem = ""
	}
	if len(rule.Head) == 0 {
		r.Head = []clause.Atom{{Kind: owl.ClassAtom, Concept: concept.Bottom, Args: []clause.Variable{0}}}
	}
	if len(r.Head) > 0 {
		r.describeValues(rule)
		c.clauses = append(c.clauses, &r.Clause)
	}
}

const unboundInHead = "a variable of the head does not occur in the body"

// readIndividuals numbers the individuals of a rule, and says in the body what each is: a variable is any named one,
// and a constant is whichever has its nominal. So a merge needs no rule of its own: it brings those concepts along.
func (r *ruleReader) readIndividuals(rule *owl.Rule) {
	for _, a := range rule.Body {
		if a.Kind == owl.SameIndividualAtom {
			if x, y := r.resolve(a.Arguments[0]), r.resolve(a.Arguments[1]); x != y {
				r.same[x] = y
			}
		}
	}
	seen := map[owl.Argument]bool{}
	describe := func(x owl.Argument) {
		if seen[x] {
			return
		}
		seen[x] = true
		v, known := r.variables[r.resolve(x)]
		if !known {
			v = r.newVariable(r.resolve(x), false)
		}
		is := r.Concepts.Nominal(x.Individual)
		if x.Variable != "" {
			is = r.named()
		}
		r.Body = append(r.Body, clause.Atom{Kind: owl.ClassAtom, Concept: is, Args: []clause.Variable{v}})
	}
	for i, a := range slices.Concat(rule.Body, rule.Head) {
		for _, x := range a.Arguments[:individualsOf(a)] {
			if i < len(rule.Body) || x.Variable == "" {
				describe(x)
			}
		}
	}
	if len(r.Start) == 0 {
		describe(owl.Argument{})
	}
}

func (r *ruleReader) resolve(x owl.Argument) owl.Argument {
	for {
		other, replaced := r.same[x]
		if !replaced {
			return x
		}
		x = other
	}
}

func (r *ruleReader) newVariable(x owl.Argument, isValue bool) clause.Variable {
	r.variables[x] = clause.Variable(len(r.Start))
	r.Start, r.IsValue = append(r.Start, clause.Unbound), append(r.IsValue, isValue)
	return r.variables[x]
}

func (r *ruleReader) variable(x owl.Argument, isValue bool) clause.Variable {
	v, known := r.variables[r.resolve(x)]
	switch {
	case isValue && x.Variable == "" && x.Value == nil:
		r.problem = "an individual stands where a data value must"
	case known && r.IsValue[v] != isValue:
		r.problem = "a variable stands for both an individual and a data value"
	case !known && !isValue:
		r.problem = unboundInHead
	case !known:
		if v = r.newVariable(x, true); x.Value != nil {
			value, problem := r.Theory.Value(*x.Value)
			r.lose(problem)
			r.rememberRange(value, &owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{*x.Value}})
			r.Start[v] = clause.Term(value)
		}
	}
	return v
}

// atom converts a, and reports whether it says anything.
func (r *ruleReader) atom(a owl.Atom) (atom clause.Atom, says bool) {
	atom = clause.Atom{Kind: a.Kind, Role: a.Role, Property: a.DataProperty}
	for i, x := range a.Arguments {
		atom.Args = append(atom.Args, r.variable(x, i >= individualsOf(a)))
	}
	var problem string
	switch a.Kind {
	case owl.ClassAtom:
		atom.Concept = r.intern(a.Class)
		return atom, atom.Concept != concept.Top
	case owl.ObjectPropertyAtom:
		if a.Role.IsInverse() {
			atom.Role = a.Role.Inverse()
			slices.Reverse(atom.Args)
		}
		return atom, a.Role.Property() != owl.TopObjectProperty
	case owl.DataPropertyAtom:
		if slices.Contains(r.Theory.Supers(owl.TopDataProperty), a.DataProperty) {
			r.problem = "a rule cannot use the top data property"
		}
	case owl.DataRangeAtom:
		atom.Range, problem = r.Theory.Range(a.Range)
		r.lose(problem)
	case owl.BuiltInAtom:
		atom.Function, problem = builtin.Lookup(a.BuiltIn, len(a.Arguments))
		r.problem = cmp.Or(problem, r.problem)
	}
	return atom, true
}

// conclusion prepares an atom of the head. A constant value needs no more than a concept.
func (r *ruleReader) conclusion(a clause.Atom) clause.Atom {
	if a.Kind != owl.DataPropertyAtom {
		return a
	}
	value := a.Args[1]
	if constant := r.Start[value]; constant != clause.Unbound {
		return clause.Atom{Kind: owl.ClassAtom, Args: a.Args[:1], Concept: r.Concepts.DataAtLeast(1, a.Property, datatype.Range(constant))}
	}
	a.Concept = r.Concepts.DataAtLeast(1, a.Property, datatype.AnyValue)
	a.Computes = slices.ContainsFunc(r.Body, func(b clause.Atom) bool { return b.Computes && b.Args[0] == value })
	return a
}

// describeValues gives each data property of the body its Concept, if its value is a constant, or is used only in
// data ranges and in comparisons with numbers. Whether a vague value passes those can then be decided.
//
//	p(x, v), D(v), v > 17        x: ∃p.(D ⊓ numbers above 17)
func (r *ruleReader) describeValues(rule *owl.Rule) {
	for i := range r.Body {
		a := &r.Body[i]
		if a.Kind != owl.DataPropertyAtom {
			continue
		}
		if constant := r.Start[a.Args[1]]; constant != clause.Unbound {
			a.Concept = r.Concepts.DataAtLeast(1, a.Property, datatype.Range(constant))
		} else if tests, ok := r.testsOn(a.Args[1], rule); ok {
			values := &owl.DataRange{Op: owl.DataIntersectionOf, Operands: tests}
			a.Concept = r.intern(&owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: a.Property, Range: values})
		}
	}
}

// testsOn returns the ranges that v must lie in, and whether they and one data property are all that uses it.
func (r *ruleReader) testsOn(v clause.Variable, rule *owl.Rule) (tests []*owl.DataRange, ok bool) {
	isV := func(x owl.Argument) bool { other, known := r.variables[x]; return known && other == v }
	others := 0
	for i, a := range slices.Concat(rule.Body, rule.Head) {
		place := slices.IndexFunc(a.Arguments, isV)
		if place < 0 {
			continue
		}
		test := a.Range
		if a.Kind == owl.BuiltInAtom && len(a.Arguments) == 2 && a.Arguments[1-place].Value != nil && i < len(rule.Body) {
			f, _ := builtin.Lookup(a.BuiltIn, 2)
			constant := datatype.Range(r.Start[r.variables[a.Arguments[1-place]]])
			test = f.Range(r.Theory.Literal(constant), place == 1)
		}
		if test != nil && i < len(rule.Body) {
			tests = append(tests, test)
		} else {
			others++
		}
	}
	return tests, others == 1
}
