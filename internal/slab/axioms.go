package slab

import "owltax/owl"

// ForAxioms has a slab for each thing that axioms are made of.
type ForAxioms struct {
	Axioms         Slab[owl.Axiom]
	Classes        Slab[owl.ClassExpr]
	Operands       Slab[*owl.ClassExpr]
	Roles          Slab[owl.Role]
	DataProperties Slab[owl.DataProperty]
	Individuals    Slab[owl.Individual]
	Literals       Slab[owl.Literal]
}
