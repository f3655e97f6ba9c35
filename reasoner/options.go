package reasoner

import (
	"fmt"
	"slices"
	"strings"

	"owltax/internal/tuning"
)

// Options tune a [Reasoner]. They change how fast it is, never what it answers.
type Options struct {
	Workers  int          // how many goroutines may reason at once; 0 means one for each processor
	Disabled Optimisation // the optimisations to do without
}

// An Optimisation is one of the reasoner's optimisations, or several joined with |.
type Optimisation uint32

// Optimisations returns each optimisation that can be disabled.
func Optimisations() []Optimisation {
	all := make([]Optimisation, len(tuning.Names()))
	for i := range all {
		all[i] = 1 << i
	}
	return all
}

// ParseOptimisation returns the optimisation with the given name, such as "backjumping".
func ParseOptimisation(name string) (Optimisation, error) {
	names := tuning.Names()
	i := slices.Index(names, name)
	if i < 0 {
		return 0, fmt.Errorf("no optimisation is named %q: choose from %s", name, strings.Join(names, ", "))
	}
	return 1 << i, nil
}

// String returns the names of the optimisations in o, separated by commas.
func (o Optimisation) String() string {
	var names []string
	for i, name := range tuning.Names() {
		if o&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}
