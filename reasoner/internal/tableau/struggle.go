package tableau

import (
	"owltax/internal/struggle"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// sampledNodes bounds the time that a report takes, as the process is about to end.
const sampledNodes = 1 << 16

// reportStruggle tells whoever listens what a search was doing when it was stopped.
func (t *Tableau) reportStruggle(steps int) {
	r := struggle.Report{Steps: steps}
	for cause, clashes := range t.blame {
		r.Blame(t.rules.AxiomOf(cause), clashes, 0)
	}
	first := max(t.base.nodes, 1)
	stride := 1 + (t.nodeCount-min(first, t.nodeCount))/sampledNodes
	for x := first; x < t.nodeCount; x += stride {
		if n := t.nodes[x]; n.parent != 0 {
			r.Blame(t.rules.AxiomOf(n.address.concept), 0, uint64(stride))
		}
	}
	subject := t.subject
	if r.AllIndividuals = subject == 0; r.AllIndividuals {
		subject = t.nodes[t.nodeCount-1].tree
		if len(t.guesses) > 0 {
			subject = t.nodes[t.guesses[len(t.guesses)-1].node].tree
		}
	}
	r.Subject = t.nameOf(t.nodes[subject].address)
	struggle.Tell(t.ctx, r)
}

// nameOf returns the individual or class that a root was made for.
func (t *Tableau) nameOf(root address) struggle.Subject {
	names := t.rules.Vocabulary
	if root.ordinal == ofIndividual {
		if a := t.rules.Concepts.Individual(root.concept); int(a) < names.Individuals.Len() && !names.Individuals.Anonymous(a) {
			return struggle.Subject{IRI: names.Individuals.IRI(a), IsIndividual: true}
		}
	} else if c, ok := t.rules.Concepts.Class(root.concept); ok && c != owl.Thing && !names.Classes.Anonymous(c) {
		return struggle.Subject{IRI: names.Classes.IRI(c)}
	}
	return struggle.Subject{}
}

// A blame counts the clashes of the running search, by the concept that asked for the guess.
type blame map[concept.ID]uint64
