package datatype

import "owltax/owl"

// A definer resolves datatype definitions, each after those that it uses.
// OWL 2 DL wants them unique and acyclic (Structural Specification, section 11.2).
type definer struct {
	*Theory
	started map[string]bool
	visited map[*owl.DataRange]bool
}

func (t *Theory) define(axioms []*owl.Axiom) {
	t.definitions = make(map[string]*owl.Axiom)
	d := definer{t, make(map[string]bool), make(map[*owl.DataRange]bool)}
	var all []*owl.Axiom
	for _, a := range axioms {
		if a.Kind != owl.DatatypeDefinition {
			continue
		}
		all = append(all, a)
		if name := a.Ranges[0].Datatype; d.definitions[name] == nil && name != rdfsLiteral && t.builtIn(name) == nil {
			d.definitions[name] = a
		}
	}
	for _, a := range all {
		d.resolve(a.Ranges[0].Datatype)
	}
	for _, a := range all {
		name := a.Ranges[0].Datatype
		r, problem := t.Range(a.Ranges[1])
		switch {
		case r == t.datatype(name):
		case d.definitions[name] == nil:
			problem = "the built-in datatype " + shortName(name) + " cannot be redefined"
		case d.definitions[name] == a:
			problem = "the definition of the datatype " + shortName(name) + " is cyclic"
		default:
			problem = "the datatype " + shortName(name) + " already has another definition"
		}
		t.lose(a, problem)
	}
}

func (d *definer) resolve(name string) {
	a := d.definitions[name]
	if a == nil || d.started[name] {
		return
	}
	d.started[name] = true
	body := a.Ranges[1]
	d.resolveUsed(body)
	r, _ := d.Range(body)
	if _, usedMeanwhile := d.byName[name]; usedMeanwhile {
		return // a cycle, which has made the name opaque
	}
	d.byName[name] = r
	if body.Op == owl.NamedDatatype || body.Op == owl.DatatypeRestriction {
		d.bases[name] = d.base(body.Datatype)
	}
}

func (d *definer) resolveUsed(r *owl.DataRange) {
	if d.visited[r] {
		return
	}
	d.resolve(r.Datatype)
	for _, operand := range r.Operands {
		d.resolveUsed(operand)
	}
	for _, literal := range r.Values {
		d.resolve(literal.Datatype)
	}
	d.visited[r] = true
}

// base returns the datatype whose facets apply to the named one.
func (t *Theory) base(name string) string {
	if base, ok := t.bases[name]; ok {
		return base
	}
	return name
}
