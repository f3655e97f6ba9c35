package datatype

import (
	"context"
	"math/big"
	"slices"

	"owltax/owl"
)

// exactly is the datatype of literals that stand for any value at all, be it irrational or of no datatype.
// It is no IRI, so no document has it. The text is the value's space and word, and the language is its tag.
const exactly = "\x00exactly"

func (v value) exactLiteral() owl.Literal {
	return owl.Literal{Text: string(rune(v.space)) + v.text, Datatype: exactly, Language: v.tag}
}

func exactValue(l owl.Literal) value {
	v := word(space(l.Text[0]), l.Text[1:], l.Language)
	if lineSpaces.has(v.space) {
		v.position, _ = new(big.Rat).SetString(v.text)
	}
	return v
}

// Witnesses returns a literal for each of some mentioned values that can lie in r, and for n other values of r,
// or as many as there are. Only a [Theory] can read them. If ok is false, the others are words too long to spell.
func (t *Theory) Witnesses(ctx context.Context, r Range, mentioned []Range, n int) (literals []owl.Literal, ok bool, err error) {
	cut, err := t.partition(ctx, append(slices.Clip(mentioned), r))
	if err != nil {
		return nil, false, err
	}
	var named, others []cell
	var size uint64
	for _, c := range cut.cells {
		switch {
		case t.contains(r, &sample{named: c.named, region: c.region}) == no:
		case c.region == nil:
			named = append(named, c)
		default:
			others, size = append(others, c), sum(size, c.size)
		}
	}
	for v := range t.members(others, cut.named) {
		if literals = append(literals, v.exactLiteral()); len(literals) == n {
			break
		}
	}
	ok = uint64(len(literals)) == min(uint64(n), size)
	for v := range t.members(named, cut.named) {
		literals = append(literals, v.exactLiteral())
	}
	return literals, ok, nil
}
