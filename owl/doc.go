// Package owl is the structural model of OWL 2: entities, class expressions, data ranges and axioms.
//
// Entities are small integers that a [Vocabulary] hands out. Expressions are immutable once built and may
// share subexpressions, so code that walks them remembers the pointers it has seen.
package owl
