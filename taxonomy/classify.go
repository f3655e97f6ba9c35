package taxonomy

import (
	"context"
	"slices"
	"sync"

	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy/internal/hierarchy"
)

// Options say what [Classify] infers besides the class hierarchy.
type Options struct {
	Types      bool // each individual's most specific classes, and which individuals are the same
	Properties bool // the hierarchies of object and data properties
	Links      bool // every property assertion about named individuals, for [Taxonomy.Write] in RDF, JSON and lines

	// Progress, if set, is told how far each phase has come. Calls never overlap.
	Progress func(phase string, done, total int)
}

// Classify computes the taxonomy of r's ontology. If that has no model, the error is [reasoner.ErrInconsistent].
func Classify(ctx context.Context, r *reasoner.Reasoner, options Options) (*Taxonomy, error) {
	options.report("checking consistency")(0, 0)
	if consistent, err := r.Consistent(ctx); err != nil {
		return nil, err
	} else if !consistent {
		return nil, reasoner.ErrInconsistent
	}
	o := r.Ontology()
	classes := named(&o.Classes, owl.Nothing+1)
	h, err := hierarchy.Compute(ctx, oracle.Of(r), classes, o.Classes.Len(), options.report("classifying"))
	if err != nil {
		return nil, err
	}
	var t *Taxonomy
	var ranking sync.WaitGroup
	ranking.Go(func() { t = ranked(o, slices.Clone(classes)) })
	places, err := h.Places(ctx)
	ranking.Wait()
	if err != nil {
		return nil, err
	}
	groups := append(make([][]owl.Class, 0, 1+len(classes)), []owl.Class{owl.Thing})
	groupOf := make([]groupID, o.Classes.Len())
	var unsatisfiable []owl.Class
	for i, c := range classes {
		switch leader := places[c].Leader; {
		case !h.Satisfiable(c):
			unsatisfiable = append(unsatisfiable, c)
		case leader == c:
			groupOf[c], groups = groupID(len(groups)), append(groups, classes[i:i+1:i+1])
		default:
			groups[groupOf[leader]] = append(groups[groupOf[leader]], c)
		}
	}
	parents := make([][]groupID, len(groups))
	for g, members := range groups {
		parents[g] = make([]groupID, len(places[members[0]].Parents))
		for i, parent := range places[members[0]].Parents {
			parents[g][i] = groupOf[parent]
		}
	}
	t.arrange(groups, parents, unsatisfiable)
	t.hasTypes, t.hasProperties, t.hasLinks = options.Types, options.Properties, options.Links
	if options.Types {
		err = t.inferTypes(ctx, h, func(leader owl.Class) []owl.Class { return groups[groupOf[leader]] }, options.report("finding types"))
	}
	if options.Properties && err == nil {
		err = t.inferProperties(ctx, oracle.Of(r), options.report("classifying properties"))
	}
	if options.Links && err == nil {
		options.report("finding links")(0, 0)
		t.links, t.values, err = oracle.Of(r).Links(ctx, o, named(&o.Individuals, 0))
	}
	if err != nil {
		return nil, err
	}
	t.incomplete = r.Incomplete() // last, as any of the tests may have met a rule that it could not follow
	return t, nil
}

// report returns the function that tells of one phase's progress.
func (o Options) report(phase string) func(done, total int) {
	return func(done, total int) {
		if o.Progress != nil {
			o.Progress(phase, done, total)
		}
	}
}

// named returns the entities from first on that have a name.
func named[E ~uint32](names *owl.Names[E], first E) []E {
	entities := make([]E, 0, names.Len())
	for e := first; int(e) < names.Len(); e++ {
		if !names.Anonymous(e) {
			entities = append(entities, e)
		}
	}
	return entities
}
