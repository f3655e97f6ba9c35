// Package atoms walks over the atoms of rules.
package atoms

import (
	"slices"

	"owltax/owl"
)

// Map returns a copy of r in which change has had its way with each atom, and with a copy of its arguments.
func Map(r *owl.Rule, change func(*owl.Atom)) *owl.Rule {
	changed := &owl.Rule{Body: slices.Clone(r.Body), Head: slices.Clone(r.Head)}
	for _, atoms := range [][]owl.Atom{changed.Body, changed.Head} {
		for i := range atoms {
			atoms[i].Arguments = slices.Clone(atoms[i].Arguments)
			change(&atoms[i])
		}
	}
	return changed
}

// Operands returns a itself, or for a rule a stand-in that lists the operands of its atoms as other axioms do theirs.
func Operands(a *owl.Axiom) *owl.Axiom {
	if a.Kind != owl.DLSafeRule {
		return a
	}
	flat := &owl.Axiom{Kind: a.Kind, Position: a.Position}
	for _, atom := range slices.Concat(a.Rule.Body, a.Rule.Head) {
		switch atom.Kind {
		case owl.ClassAtom:
			flat.Classes = append(flat.Classes, atom.Class)
		case owl.DataRangeAtom:
			flat.Ranges = append(flat.Ranges, atom.Range)
		case owl.ObjectPropertyAtom:
			flat.Roles = append(flat.Roles, atom.Role)
		case owl.DataPropertyAtom:
			flat.DataProperties = append(flat.DataProperties, atom.DataProperty)
		}
		for _, argument := range atom.Arguments {
			if argument.Variable == "" && argument.Value == nil {
				flat.Individuals = append(flat.Individuals, argument.Individual)
			}
		}
	}
	return flat
}
