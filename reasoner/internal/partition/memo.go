package partition

import (
	"context"
	"encoding/binary"
	"slices"

	"owltax/internal/tuning"
)

// A Memo remembers solutions, as many elements pose the same problem. The zero Memo is empty.
type Memo struct {
	known map[string]solution
	key   []byte
}

type solution struct {
	parts  []Part
	blamed []Trait
}

// Solve is like the function [Solve]. The caller must not change the results.
func (m *Memo) Solve(ctx context.Context, p Problem, thresholds *tuning.Thresholds) (parts []Part, blamed []Trait, err error) {
	m.key = appendList(appendList(m.key[:0], p.Demands), p.Limits)
	for _, traits := range slices.Concat(p.Reaches, p.Barred) {
		m.key = appendList(m.key, traits)
	}
	if s, ok := m.known[string(m.key)]; ok {
		return s.parts, s.blamed, nil
	}
	if parts, blamed, err = Solve(ctx, p, thresholds); err != nil {
		return nil, nil, err
	}
	if m.known == nil || len(m.known) >= thresholds[tuning.MemoSize] {
		m.known = map[string]solution{}
	}
	m.known[string(m.key)] = solution{parts, blamed}
	return parts, blamed, nil
}

func appendList[N uint64 | Trait](key []byte, list []N) []byte {
	key = binary.AppendUvarint(key, uint64(len(list)))
	for _, n := range list {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}
