package answer

import (
	"fmt"
	"slices"
	"strings"

	"owltax/internal/atoms"
	"owltax/owl"
)

// nonSimple tells why a property is not simple (OWL 2 Structural Specification, section 11.1).
// A property is simple just if its inverse is, so the search need not tell them apart.
type nonSimple struct {
	names  *owl.Manchester
	causes map[owl.ObjectProperty]cause
}

// A cause is the last step on a shortest way up to a property from a transitive one, a chain or the top property.
type cause struct {
	axiom    *owl.Axiom         // nil for the top property itself
	from, to owl.Role           // as the axiom has them
	origin   owl.ObjectProperty // where the way starts
}

func (c cause) isFirst() bool { return c.origin == c.to.Property() }

func findNonSimple(o *owl.Ontology, names *owl.Manchester) nonSimple {
	n := nonSimple{names, map[owl.ObjectProperty]cause{}}
	var reached []owl.ObjectProperty
	reach := func(c cause) {
		if _, known := n.causes[c.to.Property()]; !known {
			n.causes[c.to.Property()], reached = c, append(reached, c.to.Property())
		}
	}
	reach(cause{to: owl.TopObjectProperty.Role(), origin: owl.TopObjectProperty})
	steps := map[owl.ObjectProperty][]cause{}
	step := func(a *owl.Axiom, from, to owl.Role) {
		steps[from.Property()] = append(steps[from.Property()], cause{axiom: a, from: from, to: to})
	}
	for _, a := range o.Axioms {
		switch {
		case a.Kind == owl.TransitiveObjectProperty, a.Kind == owl.SubObjectPropertyOf && len(a.Roles) > 2:
			last := a.Roles[len(a.Roles)-1]
			reach(cause{axiom: a, to: last, origin: last.Property()})
		case a.Kind == owl.SubObjectPropertyOf:
			step(a, a.Roles[0], a.Roles[1])
		case a.Kind == owl.EquivalentObjectProperties, a.Kind == owl.InverseObjectProperties:
			for i, r := range a.Roles {
				step(a, r, a.Roles[(i+1)%len(a.Roles)])
			}
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, c := range steps[reached[i]] {
			c.origin = n.causes[reached[i]].origin
			reach(c)
		}
	}
	return n
}

// explain returns a clause for each of the first few properties that a needs to be simple, and that are not.
func (n nonSimple) explain(a *owl.Axiom, full bool) string {
	const mostProperties = 3
	var text strings.Builder
	var told []owl.ObjectProperty
	for _, r := range needSimple(atoms.Operands(a)) {
		p := r.Property()
		c, found := n.causes[p]
		plain := c.isFirst() && c.axiom != nil && c.axiom.Kind == owl.TransitiveObjectProperty
		if found && (full || !plain) && len(told) < mostProperties && !slices.Contains(told, p) {
			told = append(told, p)
			fmt.Fprintf(&text, "; %s is not simple because %s", n.names.Role(p.Role()), n.path(p, a.Position.File))
		}
	}
	return text.String()
}

// path words the steps that lead to p. Of a long way it keeps the first step and the last ones.
func (n nonSimple) path(p owl.ObjectProperty, file string) string {
	const mostSteps = 8
	var steps []string
	c := n.causes[p]
	for ; !c.isFirst() && len(steps) < mostSteps; c = n.causes[c.from.Property()] {
		steps = append(steps, n.word(c, file))
	}
	if !c.isFirst() {
		steps = append(steps, "…")
	}
	if len(steps) > 0 {
		steps[0] = "and " + steps[0]
	}
	steps = append(steps, n.word(n.causes[c.origin], file))
	slices.Reverse(steps)
	return strings.Join(steps, ", ")
}

// word says what one step is, and where. It names the file only if that is another.
func (n nonSimple) word(c cause, file string) string {
	from, to := n.names.Role(c.from), n.names.Role(c.to)
	var text string
	switch {
	case c.axiom == nil:
		return to + " links everything"
	case c.axiom.Kind == owl.TransitiveObjectProperty:
		text = to + " is transitive"
	case c.isFirst():
		text = "a chain is under " + to
	case c.axiom.Kind == owl.SubObjectPropertyOf:
		text = from + " is under " + to
	case c.axiom.Kind == owl.InverseObjectProperties:
		text = "the inverse of " + from + " is " + to
	default:
		text = from + " is equivalent to " + to
	}
	switch at := c.axiom.Position; {
	case at.File != file:
		return fmt.Sprintf("%s (%v)", text, owl.Position{File: at.File, Line: at.Line})
	case at.Line != 0:
		return fmt.Sprintf("%s (line %d)", text, at.Line)
	}
	return text
}

// needSimple returns the roles that a counts, loops on, or keeps apart.
func needSimple(a *owl.Axiom) (roles []owl.Role) {
	switch a.Kind {
	case owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty, owl.IrreflexiveObjectProperty,
		owl.AsymmetricObjectProperty, owl.DisjointObjectProperties:
		return a.Roles
	}
	seen := map[*owl.ClassExpr]bool{}
	for todo := slices.Clone(a.Classes); len(todo) > 0; todo = todo[1:] {
		if e := todo[0]; !seen[e] {
			seen[e], todo = true, append(todo, e.Operands...)
			if owl.ObjectHasSelf <= e.Op && e.Op <= owl.ObjectExactCardinality {
				roles = append(roles, e.Role)
			}
		}
	}
	return roles
}
