package examine

import (
	"context"

	"owltax/internal/parallel"
	"owltax/internal/progress"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/tableau"
)

// Unsatisfiable implements [oracle.Oracle].
func (e *Engine) Unsatisfiable(ctx context.Context, classes []owl.Class) (unsatisfiable []owl.Class, err error) {
	empty := make([]bool, len(classes))
	workers := e.workersFor(e.Rules.UsesNominals)
	tableaux := make([]*tableau.Tableau, workers)
	report := progress.Of(ctx)
	err = parallel.Each(ctx, workers, len(classes), func(worker, i int) error {
		if i%progress.Step == 0 {
			report("classifying", i, len(classes))
		}
		c := concept.OfClass(classes[i])
		if saturated := e.contexts.Of(c); saturated != nil && (saturated.Empty() || saturated.Closed()) {
			empty[i] = saturated.Empty()
			return nil
		}
		if tableaux[worker] == nil {
			tableaux[worker] = e.borrow(e.Rules.UsesNominals)
		}
		satisfiable, err := tableaux[worker].Test(ctx, tableau.InstanceOf(c), concept.Top)
		empty[i] = !satisfiable
		return err
	})
	for _, t := range tableaux {
		e.giveBack(t, e.Rules.UsesNominals)
	}
	for i, c := range classes {
		if empty[i] && err == nil {
			unsatisfiable = append(unsatisfiable, c)
		}
	}
	return unsatisfiable, err
}
