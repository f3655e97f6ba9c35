package reasoner

import (
	"context"
	"slices"

	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/datatype"
)

// doubts returns those about datatypes outside the map that are still open.
func (r *Reasoner) doubts() []absorb.Loss {
	if r.settled {
		return nil
	}
	return r.engine.Rules.Doubts
}

// settleDoubts drops the doubts about datatypes outside the map if they touch no class and no individual.
//
// What r finds holds under every reading, and what holds under every reading holds under a fixed one.
// So r misses nothing if it finds all that follows under a fixed one.
func (r *Reasoner) settleDoubts(ctx context.Context) error {
	if r.doubts() == nil {
		return nil
	}
	if consistent, err := r.Consistent(ctx); !consistent {
		r.settled = true
		return err
	}
	var err error
	r.settled, err = r.agreesWithAReading(ctx, func(fixed *Reasoner) (bool, error) {
		if fixed.Incomplete() {
			return false, nil
		}
		return r.findsAllOf(ctx, fixed, owl.Thing, owl.Individual(r.ontology.Individuals.Len()))
	})
	return err
}

// agreesWithAReading reports whether r, which is consistent, agrees with a reasoner for some fixed reading.
func (r *Reasoner) agreesWithAReading(ctx context.Context, agrees func(fixed *Reasoner) (bool, error)) (bool, error) {
	for _, reading := range datatype.Readings(r.ontology) {
		o := *r.ontology
		o.Axioms = reading.Axioms(o.Axioms)
		fixed, err := compile(ctx, &o, r.options)
		if err != nil {
			return false, err
		}
		if consistent, err := fixed.Consistent(ctx); err != nil {
			return false, err
		} else if !consistent {
			continue
		}
		if all, err := agrees(fixed); err != nil || all {
			return all, err
		}
	}
	return false, nil
}

// A doubter is the engine's oracle, but takes up the settled doubts again for links and properties, which they may still touch.
type doubter struct {
	oracle.Oracle
	r *Reasoner
}

// For settles the doubts that the classes which stand for properties bring. Their own unknown range stays under any
// reading, and is no reason for doubt: each test asks it of one individual only.
func (d doubter) For(ctx context.Context, o *owl.Ontology) (oracle.Oracle, error) {
	extended, err := compile(ctx, o, d.r.options)
	if err != nil {
		return nil, err
	}
	extended.engine.ReportTo(d.r.engine)
	if doubts := extended.doubts(); doubts != nil && !d.r.Incomplete() {
		agrees, err := extended.agreesWithAReading(ctx, func(fixed *Reasoner) (bool, error) {
			all, err := extended.findsAllOf(ctx, fixed, owl.Class(d.r.ontology.Classes.Len()), 0)
			return all && !fixed.engine.Doubts().Any(), err
		})
		if err != nil {
			return nil, err
		} else if !agrees {
			d.r.engine.Doubts().Add(doubts...)
		}
	}
	return extended.engine, nil
}

// Links compares with the reading that keeps all literals apart. That gives all that r finds, so counting will do.
func (d doubter) Links(ctx context.Context, o *owl.Ontology, individuals []owl.Individual) ([]oracle.Link, []oracle.Value, error) {
	links, values, err := d.Oracle.Links(ctx, o, individuals)
	if err != nil || len(individuals) == 0 || len(d.r.engine.Rules.Doubts) == 0 || !d.r.settled {
		return links, values, err
	}
	read := *o
	read.Axioms = datatype.Readings(o)[0].Axioms(o.Axioms)
	fixed, err := compile(ctx, &read, d.r.options)
	if err != nil {
		return nil, nil, err
	}
	if consistent, err := fixed.Consistent(ctx); err != nil {
		return nil, nil, err
	} else if consistent {
		dueLinks, dueValues, err := fixed.engine.Links(ctx, &read, individuals)
		if err != nil || len(dueLinks) == len(links) && len(dueValues) == len(values) && !fixed.Incomplete() {
			return links, values, err
		}
	}
	d.r.engine.Doubts().Add(d.r.engine.Rules.Doubts...)
	return links, values, nil
}

// findsAllOf reports whether r gives each class and individual the classes, and the sameness, that fixed does.
// It looks at the classes from first on, and at the individuals before end.
func (r *Reasoner) findsAllOf(ctx context.Context, fixed *Reasoner, first owl.Class, end owl.Individual) (bool, error) {
	mine, theirs := r.engine.Examiner(), fixed.engine.Examiner()
	defer mine.Close()
	defer theirs.Close()
	agree := func(examine func(oracle.Examiner) ([]uint32, error)) (bool, error) {
		found, err := examine(mine)
		if err != nil {
			return false, err
		}
		due, err := examine(theirs)
		return err == nil && slices.Equal(found, due), err
	}
	for c := first; int(c) < r.ontology.Classes.Len(); c++ {
		if ok, err := agree(func(e oracle.Examiner) ([]uint32, error) {
			sketch, err := e.Class(ctx, c)
			if err != nil || !sketch.Satisfiable {
				return nil, err
			}
			return subsumers(ctx, e, sketch, first)
		}); !ok {
			return false, err
		}
	}
	for a := range end {
		if ok, err := agree(func(e oracle.Examiner) ([]uint32, error) {
			sketch, err := e.Individual(ctx, a)
			if err != nil {
				return nil, err
			}
			found, err := subsumers(ctx, e, sketch, first)
			if err != nil {
				return nil, err
			}
			same, err := e.Same(ctx)
			return append(found, uint32(len(same))), err // one set lies within the other
		}); !ok {
			return false, err
		}
	}
	return true, nil
}

// subsumers returns the numbers of the classes above the examiner's subject, in order: Thing, and those from first on.
func subsumers(ctx context.Context, e oracle.Examiner, sketch oracle.Sketch, first owl.Class) ([]uint32, error) {
	found := []uint32{uint32(owl.Thing)}
	for _, c := range sketch.Known {
		if c >= first {
			found = append(found, uint32(c))
		}
	}
	for _, c := range sketch.Possible {
		if c < first {
			continue
		}
		if under, err := e.Under(ctx, c); err != nil {
			return nil, err
		} else if under {
			found = append(found, uint32(c))
		}
	}
	slices.Sort(found)
	return slices.Compact(found), nil
}
