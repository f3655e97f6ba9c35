// Package struggle carries word of a search that was stopped, from the tableau to the command that set the limit.
package struggle

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"owltax/owl"
)

// A Subject is a class or an individual. Its IRI is empty if it has no name.
type Subject struct {
	IRI          string
	IsIndividual bool
}

// An Effort is some of the work of a search.
type Effort struct{ Clashes, Nodes uint64 }

func (e Effort) total() uint64 { return e.Clashes + e.Nodes }

// A Culprit is an axiom with the work that it asked for.
type Culprit struct {
	Position owl.Position
	Effort
}

// A Report tells of one search.
type Report struct {
	Subject        Subject
	AllIndividuals bool // it was for a model of them all, and had come to the subject
	Steps          int  // how many rules it had applied
	Effort
	byPosition map[owl.Position]Effort
}

// Blame adds work that an axiom asked for, which may be nil.
func (r *Report) Blame(a *owl.Axiom, clashes, nodes uint64) {
	r.Clashes, r.Nodes = r.Clashes+clashes, r.Nodes+nodes
	if a == nil || a.Position.File == "" {
		return
	}
	if r.byPosition == nil {
		r.byPosition = map[owl.Position]Effort{}
	}
	e := r.byPosition[a.Position]
	r.byPosition[a.Position] = Effort{e.Clashes + clashes, e.Nodes + nodes}
}

// Culprits returns the few axioms behind most of the work, the worst first.
func (r *Report) Culprits() (culprits []Culprit) {
	const few = 5
	positions := slices.SortedFunc(maps.Keys(r.byPosition), func(a, b owl.Position) int {
		return cmp.Or(cmp.Compare(r.byPosition[b].total(), r.byPosition[a].total()), cmp.Compare(a.String(), b.String()))
	})
	for _, at := range positions[:min(few, len(positions))] {
		if e := r.byPosition[at]; culprits == nil || 20*e.total() >= r.total() {
			culprits = append(culprits, Culprit{at, e})
		}
	}
	return culprits
}

// A Log keeps the report of the hardest search. It is safe for concurrent use.
type Log struct {
	mutex   sync.Mutex
	hardest Report
}

// Hardest returns that report, unless the search had done so little that the limit only happened to fall on it.
func (l *Log) Hardest() (Report, bool) {
	const little = 20_000
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.hardest, l.hardest.Steps >= little
}

type logKey struct{}

// Listen returns a context under which searches that are stopped report to the log.
func Listen(ctx context.Context) (context.Context, *Log) {
	l := new(Log)
	return context.WithValue(ctx, logKey{}, l), l
}

// Tell hands a report to the log of ctx, if it has one.
func Tell(ctx context.Context, r Report) {
	if l, ok := ctx.Value(logKey{}).(*Log); ok {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		if r.Steps > l.hardest.Steps {
			l.hardest = r
		}
	}
}
