// Package integer decides systems of bounds on sums of non-negative integers. The work depends on the
// shape of a system and not on the size of its bounds, so that counting to a million costs what counting
// to three does.
package integer

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"owltax/internal/tuning"
)

// A Variable is an unknown non-negative integer. Those of a system are numbered from 0.
type Variable uint32

// A Row states that the sum of a set of variables is at least, or at most, Bound.
type Row struct {
	Variables []Variable
	AtMost    bool
	Bound     uint64
}

// Solve returns values that satisfy every row, if there are any. It prefers few non-zero values,
// and none of them can be lowered alone. The only error is the cause of a cancelled context.
func Solve(ctx context.Context, variables int, rows []Row, thresholds *tuning.Thresholds) (values []uint64, feasible bool, err error) {
	s := newSystem(variables, rows)
	s.thresholds = thresholds
	if !s.coverable() {
		return nil, false, nil
	}
	values = make([]uint64, variables)
	if !s.fillGreedily(values) {
		clear(values)
		if feasible, err = s.solveExactly(ctx, values); !feasible {
			return nil, false, err
		}
	}
	s.trim(values)
	return values, true, nil
}

// A rowID is a position in a list of rows.
type rowID uint32

// A column is a variable with the rows that it occurs in.
type column struct {
	variable Variable
	demands  []rowID // the at-least rows
	limits   []rowID // the at-most rows
}

// A system holds the columns that can be of use: in some demand, in no limit of 0, and unlike the others.
type system struct {
	rows    []Row
	columns []column

	thresholds *tuning.Thresholds
}

func newSystem(variables int, rows []Row) *system {
	columns := make([]column, variables)
	barred := make([]bool, variables)
	for i, row := range rows {
		for _, v := range row.Variables {
			switch c := &columns[v]; {
			case row.Bound == 0:
				barred[v] = barred[v] || row.AtMost
			case row.AtMost:
				c.limits = appendOnce(c.limits, rowID(i))
			default:
				c.demands = appendOnce(c.demands, rowID(i))
			}
		}
	}
	s := &system{rows: rows, columns: columns[:0]}
	seen := make(map[string]bool)
	var key []byte
	for v, c := range columns {
		if barred[v] || len(c.demands) == 0 {
			continue
		}
		key = appendKey(appendKey(key[:0], c.demands), c.limits)
		if !seen[string(key)] {
			seen[string(key)] = true
			c.variable = Variable(v)
			s.columns = append(s.columns, c)
		}
	}
	return s
}

func appendOnce(rows []rowID, r rowID) []rowID {
	if len(rows) > 0 && rows[len(rows)-1] == r {
		return rows
	}
	return append(rows, r)
}

func appendKey[ID ~uint32](key []byte, ids []ID) []byte {
	for _, id := range ids {
		key = binary.LittleEndian.AppendUint32(key, uint32(id))
	}
	return key
}

func (s *system) bounds() []uint64 {
	bounds := make([]uint64, len(s.rows))
	for i, row := range s.rows {
		bounds[i] = row.Bound
	}
	return bounds
}

// coverable reports whether each demand could be met if it were the only one and limits were not shared.
func (s *system) coverable() bool {
	left := s.bounds()
	for _, c := range s.columns {
		room := c.room(left)
		for _, r := range c.demands {
			left[r] -= min(left[r], room)
		}
	}
	return s.met(left)
}

// room returns how far c can rise, given what is left of each row's bound.
func (c *column) room(left []uint64) uint64 {
	room := uint64(math.MaxUint64)
	for _, r := range c.limits {
		room = min(room, left[r])
	}
	return room
}

func (s *system) met(left []uint64) bool {
	for i, row := range s.rows {
		if !row.AtMost && left[i] > 0 {
			return false
		}
	}
	return true
}

// fillGreedily raises the column that serves most open demands, again and again, and reports whether that
// met them all. Each step meets a demand or exhausts a limit, so there are no more steps than rows.
func (s *system) fillGreedily(values []uint64) bool {
	left := s.bounds()
	for {
		var best *column
		var bestServed int
		var bestStep uint64
		for i := range s.columns {
			c := &s.columns[i]
			served, step := 0, c.room(left)
			for _, r := range c.demands {
				if left[r] > 0 {
					served, step = served+1, min(step, left[r])
				}
			}
			if served == 0 || step == 0 {
				continue
			}
			if served > bestServed || served == bestServed && len(c.limits) < len(best.limits) {
				best, bestServed, bestStep = c, served, step
			}
		}
		if best == nil {
			return s.met(left)
		}
		values[best.variable] += bestStep
		for _, r := range slices.Concat(best.demands, best.limits) {
			left[r] -= min(left[r], bestStep)
		}
	}
}

// trim lowers each value as far as the demands allow.
func (s *system) trim(values []uint64) {
	used := slices.DeleteFunc(slices.Clone(s.columns), func(c column) bool { return values[c.variable] == 0 })
	for i, c := range used {
		var needed uint64
		for _, r := range c.demands {
			left := s.rows[r].Bound
			for j, other := range used {
				if j != i && slices.Contains(other.demands, r) {
					left -= min(left, values[other.variable])
				}
			}
			needed = max(needed, left)
		}
		values[c.variable] = needed
	}
}
