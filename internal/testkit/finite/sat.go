package finite

import "slices"

// A bit is a propositional variable, with negation in the low bit.
type bit uint32

const (
	always bit = 0
	never  bit = 1
)

func not(b bit) bit { return b ^ 1 }

// A solver is a plain clause-learning SAT solver, with gates to build formulas from.
type solver struct {
	variables []variable
	watchers  [][][]bit // by bit: the clauses that have it in one of their first two places
	trail     []bit
	decisions []int // where each level starts on the trail
	head      int   // of the trail, before which all is propagated
	bump      float64
	refuted   bool
}

type variable struct {
	assigned bool
	value    bit // the true one of its two bits, or the one that was true last
	level    int
	reason   []bit
	activity float64
}

func newSolver() *solver {
	s := &solver{bump: 1}
	s.assign(s.fresh(), nil)
	return s
}

func (s *solver) fresh() bit {
	b := bit(len(s.variables)) << 1
	s.variables, s.watchers = append(s.variables, variable{value: not(b)}), append(s.watchers, nil, nil)
	return b
}

func (s *solver) isTrue(b bit) bool {
	return s.variables[b>>1].assigned && s.variables[b>>1].value == b
}

func (s *solver) assign(b bit, reason []bit) {
	v := &s.variables[b>>1]
	v.assigned, v.value, v.level, v.reason = true, b, len(s.decisions), reason
	s.trail = append(s.trail, b)
}

func (s *solver) watch(clause []bit) {
	for _, b := range clause[:2] {
		s.watchers[b] = append(s.watchers[b], clause)
	}
}

// require adds a clause.
func (s *solver) require(bits ...bit) {
	s.undo(0)
	clause := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(bits))), func(b bit) bool { return s.isTrue(not(b)) })
	switch {
	case slices.ContainsFunc(clause, s.isTrue):
	case len(clause) == 0:
		s.refuted = true
	case len(clause) == 1:
		s.assign(clause[0], nil)
	default:
		s.watch(clause)
	}
}

func (s *solver) or(bits ...bit) bit {
	bits = slices.DeleteFunc(slices.Clone(bits), func(b bit) bool { return b == never })
	switch {
	case slices.Contains(bits, always):
		return always
	case len(bits) == 0:
		return never
	case len(bits) == 1:
		return bits[0]
	}
	gate := s.fresh()
	for _, b := range bits {
		s.require(not(b), gate)
	}
	s.require(append(bits, not(gate))...)
	return gate
}

func (s *solver) and(bits ...bit) bit { return not(s.or(each(bits, not)...)) }

// atLeast counts in unary: reached[k] tells whether k of the bits so far are true.
func (s *solver) atLeast(n uint64, bits []bit) bit {
	if n > uint64(len(bits)) {
		return never
	}
	if n == 1 {
		return s.or(bits...)
	}
	reached := slices.Repeat([]bit{never}, int(n)+1)
	reached[0] = always
	for _, b := range bits {
		for k := n; k > 0; k-- {
			reached[k] = s.or(reached[k], s.and(reached[k-1], b))
		}
	}
	return reached[n]
}

func each[T any](list []T, f func(T) bit) []bit {
	bits := make([]bit, len(list))
	for i, item := range list {
		bits[i] = f(item)
	}
	return bits
}

func (s *solver) undo(level int) {
	if level < len(s.decisions) {
		s.head = s.decisions[level]
		for _, b := range s.trail[s.head:] {
			s.variables[b>>1].assigned = false
		}
		s.trail, s.decisions = s.trail[:s.head], s.decisions[:level]
	}
}

// propagate returns a clause that has become false, if any.
func (s *solver) propagate() (conflict []bit) {
	for ; s.head < len(s.trail) && conflict == nil; s.head++ {
		failed := not(s.trail[s.head])
		s.watchers[failed] = slices.DeleteFunc(s.watchers[failed], func(clause []bit) bool {
			if clause[0] == failed {
				clause[0], clause[1] = clause[1], failed
			}
			if conflict != nil || s.isTrue(clause[0]) {
				return false
			}
			for i := 2; i < len(clause); i++ {
				if b := clause[i]; !s.isTrue(not(b)) {
					clause[1], clause[i] = b, failed
					s.watchers[b] = append(s.watchers[b], clause)
					return true
				}
			}
			if s.isTrue(not(clause[0])) {
				conflict = clause
			} else {
				s.assign(clause[0], clause)
			}
			return false
		})
	}
	return conflict
}

// learn resolves a conflict down to its first unique implication point, and jumps back.
func (s *solver) learn(conflict []bit) {
	learnt, seen := []bit{never}, make(map[bit]bool)
	for open, at := 0, len(s.trail); ; {
		for _, b := range conflict {
			if v := &s.variables[b>>1]; !seen[b>>1] && v.level > 0 {
				seen[b>>1] = true
				if v.activity += s.bump; v.level == len(s.decisions) {
					open++
				} else {
					learnt = append(learnt, b)
				}
			}
		}
		for at--; !seen[s.trail[at]>>1]; at-- {
		}
		if open--; open == 0 {
			learnt[0] = not(s.trail[at])
			break
		}
		conflict = s.variables[s.trail[at]>>1].reason
	}
	if s.bump *= 1.05; s.bump > 1e100 {
		for i := range s.variables {
			s.variables[i].activity /= s.bump
		}
		s.bump = 1
	}
	if len(learnt) == 1 {
		s.require(learnt[0])
		return
	}
	slices.SortFunc(learnt[1:], func(a, b bit) int { return s.variables[b>>1].level - s.variables[a>>1].level })
	s.undo(s.variables[learnt[1]>>1].level)
	s.watch(learnt)
	s.assign(learnt[0], learnt)
}

// solve looks for an assignment in which goal is true. It is not settled if that took too many conflicts.
func (s *solver) solve(goal bit, conflicts int) (found, settled bool) {
	for s.undo(0); !s.refuted; {
		if conflict := s.propagate(); conflict != nil {
			if s.refuted = len(s.decisions) == 0; s.refuted {
				break
			}
			if s.learn(conflict); conflicts == 0 {
				return false, false
			}
			if conflicts--; conflicts%128 == 0 {
				s.undo(0)
			}
			continue
		}
		next := goal
		if s.isTrue(not(goal)) {
			break
		} else if s.isTrue(goal) {
			if next = s.mostActive(); next == always {
				return true, true
			}
		}
		s.decisions = append(s.decisions, len(s.trail))
		s.assign(next, nil)
	}
	return false, true
}

func (s *solver) mostActive() bit {
	best, activity := always, -1.0
	for i := range s.variables {
		if v := &s.variables[i]; !v.assigned && v.activity > activity {
			best, activity = v.value, v.activity
		}
	}
	return best
}
