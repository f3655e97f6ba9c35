// Package oracle is the small interface through which package taxonomy questions package reasoner.
package oracle

import (
	"cmp"
	"context"

	"owltax/owl"
)

// An Oracle answers for one consistent ontology.
type Oracle interface {
	// Strategy says how the hierarchy is to be searched.
	Strategy() Strategy
	// Told appends the classes that the axioms put directly above c.
	Told(c owl.Class, to []owl.Class) []owl.Class
	// Beyond reports whether it takes no test to tell that c is satisfiable, and that the classes above it, with c
	// itself, are those above base and some more. If so, it appends those.
	Beyond(c owl.Class, to []owl.Class) (base owl.Class, more []owl.Class, ok bool)
	// Examiner returns an examiner for one goroutine. Close it after use.
	Examiner() Examiner
	// For returns an oracle with the same options for another consistent ontology.
	For(ctx context.Context, o *owl.Ontology) (Oracle, error)
	// Unsatisfiable returns those of the classes that can have no instance, without a look at their subsumers.
	Unsatisfiable(ctx context.Context, classes []owl.Class) ([]owl.Class, error)
	// Links returns, in any order, all that follows by named properties about the given individuals of o,
	// which is the oracle's ontology.
	Links(ctx context.Context, o *owl.Ontology, individuals []owl.Individual) ([]Link, []Value, error)
}

// A Link says that From has To as a Property.
type Link struct {
	From     owl.Individual
	Property owl.ObjectProperty
	To       owl.Individual
}

// A Value is one that an individual has.
type Value struct {
	Of       owl.Individual
	Property owl.DataProperty
	Literal  *owl.Literal
	Asserted bool
}

// CompareLiterals orders literals by their spelling.
func CompareLiterals(a, b *owl.Literal) int {
	return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Datatype, b.Datatype), cmp.Compare(a.Language, b.Language))
}

// A Carrier, embedded in a public type, hands over an oracle without adding to that type's exported methods.
type Carrier struct{ oracle Oracle }

// Carry returns a carrier of o.
func Carry(o Oracle) Carrier { return Carrier{o} }

func (c Carrier) carried() Oracle { return c.oracle }

// Of returns the oracle of whatever embeds a [Carrier].
func Of(c interface{ carried() Oracle }) Oracle { return c.carried() }

// A Strategy holds the options that concern the search rather than the tests.
type Strategy struct {
	Workers           int
	WorkersForTypes   int
	FewSearches       int // one worker does up to so many, as another would cost more than it saves
	ToldSubsumers     bool
	EnhancedTraversal bool
}

// An Examiner looks at one class or individual at a time, its subject.
type Examiner interface {
	// Class makes c the subject.
	Class(ctx context.Context, c owl.Class) (Sketch, error)
	// Individual makes a the subject.
	Individual(ctx context.Context, a owl.Individual) (Sketch, error)
	// Under reports whether the subject, which is satisfiable, lies under super.
	Under(ctx context.Context, super owl.Class) (bool, error)
	// Same returns the individuals that the subject must be.
	Same(ctx context.Context) ([]owl.Individual, error)
	Close()
}

// A Sketch is what one model says of a subject. A class in neither list is not above it, apart from owl:Thing.
// The lists are valid until the next subject.
type Sketch struct {
	Satisfiable     bool
	Known, Possible []owl.Class
}
