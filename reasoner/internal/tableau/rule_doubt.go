package tableau

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/builtin"
	"owltax/reasoner/internal/clause"
)

// Some matches can be neither confirmed nor ruled out, and some heads cannot be added. A graph that ignores one may
// stand for no model, and then the answer has to be marked. But most answers do not depend on it.
//
// So the first guess of all is to be cautious: to add the head of a doubtful match, and to clash if that cannot be done.
// A cautious graph stands for a model, and all that caution adds to it rests on a guess. Being the first, that guess is
// reversed only if the test has no cautious graph at all. Whether a result is marked therefore depends on the questions
// that it answers, and not on the order of the guesses or on what a worker did before. There is one exception: a guess
// may happen to bring a value that spares an individual a vague one. The unmarked result is then right all the same.

// A doubt tells why a match cannot be decided. Of several, the greatest is named.
type doubt uint8

const (
	noDoubt doubt = iota
	vagueValue
	unknownValue
	longValue
	manyValues
)

func (t *Tableau) describeDoubt(d doubt) string {
	switch d {
	case vagueValue:
		return "a rule needs a data value that is only known to exist"
	case unknownValue:
		return "a rule tests a value or uses a pattern whose meaning is not known"
	case longValue:
		return fmt.Sprintf("a rule was stopped at a value of more than %d bytes", builtin.LongestValue)
	}
	return fmt.Sprintf("a rule was stopped after computing %d values of one property for one individual", t.settings.Thresholds[tuning.ComputedValues])
}

// beCautious makes the first guess, and reports whether it was due. Once a result is marked, it would be of no use.
func (t *Tableau) beCautious() bool {
	if len(t.guesses) > 0 || !t.program.HandlesValues || t.suspects.reported.Load() || t.noted(fact{kind: incautious, node: individualNode(0)}) != 0 {
		return false
	}
	t.guess(guess{kind: guessCautious, node: individualNode(0)})
	return true
}

// concludeInDoubt deals with an atom of the head, if the match is doubtful or there is an obstacle.
func (t *Tableau) concludeInDoubt(m *match, a *clause.Atom, obstacle doubt, why factID) {
	loss := absorb.Loss{Axiom: m.Axiom, Reason: t.describeDoubt(max(m.doubt, obstacle))}
	if !slices.Contains(t.doubts, loss) {
		t.doubts = append(t.doubts, loss)
	}
	if !t.isCautious() {
		return
	}
	if why = t.join(why, t.guesses[0].before.facts); obstacle == noDoubt {
		t.conclude(m, a, why)
	} else {
		t.clash(why)
	}
}

func (t *Tableau) isCautious() bool { return len(t.guesses) > 0 && t.guesses[0].kind == guessCautious }

// suspects are the rules to name if a result has to be marked. Which test marks it first is left to chance, so
// they are taken from the first complete graph of the individuals, which is always the same.
type suspects struct {
	once     sync.Once
	losses   []absorb.Loss
	reported atomic.Bool
}

// reportDoubts runs on each complete graph.
func (t *Tableau) reportDoubts() {
	s := &t.suspects
	s.once.Do(func() {
		s.losses = slices.Clone(t.doubts)
		for _, c := range t.program.Clauses {
			if len(t.doubts) == 0 && c.HandlesValues() {
				s.losses = append(s.losses, absorb.Loss{Axiom: c.Axiom, Reason: laterDoubt})
			}
		}
	})
	if len(t.doubts) > 0 && !t.isCautious() && !s.reported.Load() {
		t.Doubts.Add(s.losses...)
		s.reported.Store(true)
	}
}

const laterDoubt = "in one of the cases to be tried, this or another rule met a data value that is not known, or a limit on computed values"

// Doubts collects the losses that show only during reasoning. It is safe for concurrent use.
type Doubts struct {
	mutex   sync.Mutex
	reasons map[*owl.Axiom][]string // sorted
}

// Add adds the losses that are new.
func (d *Doubts) Add(losses ...absorb.Loss) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for _, loss := range losses {
		if d.reasons == nil {
			d.reasons = map[*owl.Axiom][]string{}
		}
		if at, known := slices.BinarySearch(d.reasons[loss.Axiom], loss.Reason); !known {
			d.reasons[loss.Axiom] = slices.Insert(d.reasons[loss.Axiom], at, loss.Reason)
		}
	}
}

// Any reports whether there is a loss.
func (d *Doubts) Any() bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return len(d.reasons) > 0
}

// Among returns the losses of the given axioms, in their order.
func (d *Doubts) Among(axioms []*owl.Axiom) (losses []absorb.Loss) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for i := 0; i < len(axioms) && len(d.reasons) > 0; i++ {
		for _, reason := range d.reasons[axioms[i]] {
			losses = append(losses, absorb.Loss{Axiom: axioms[i], Reason: reason})
		}
	}
	return losses
}
