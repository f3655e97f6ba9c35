package document

import "owltax/owl"

// Written is what a file has in the place of a class expression that package owl cannot hold. That is a reserved
// name which is no class, a cardinality past 2^64-1, or a restriction on several data properties at once.
type Written struct {
	IRI string // the reserved name, or else empty

	Restriction    owl.ClassExpr      // all of the restriction but the two fields below
	Count          string             // in decimal, if it is a cardinality
	DataProperties []owl.DataProperty // if there are several
}
