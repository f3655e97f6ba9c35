package datatype

import (
	"slices"
	"unicode"
)

// A charSet lists, in order, the characters at which membership changes. It starts outside.
type charSet []rune

const pastLastChar = unicode.MaxRune + 1

// chars returns the union of the ranges first, last, first, last and so on.
func chars(ends ...rune) (set charSet) {
	for pair := range slices.Chunk(ends, 2) {
		set = set.union(charSet{pair[0], pair[1] + 1})
	}
	return set
}

func (s charSet) has(c rune) bool {
	i, found := slices.BinarySearch(s, c)
	return (i%2 == 1) != found
}

func (s charSet) combine(other charSet, keep func(inS, inOther bool) bool) (set charSet) {
	changes := slices.Concat(s, other)
	slices.Sort(changes)
	for _, c := range changes {
		if keep(s.has(c), other.has(c)) != (len(set)%2 == 1) {
			set = append(set, c)
		}
	}
	return set
}

func (s charSet) union(other charSet) charSet {
	return s.combine(other, func(a, b bool) bool { return a || b })
}

func (s charSet) minus(other charSet) charSet {
	return s.combine(other, func(a, b bool) bool { return a && !b })
}

func (s charSet) complement() charSet { return charSet{0, pastLastChar}.minus(s) }

// textChars is the production Char of XML 1.1.
func textChars() charSet { return chars(1, 0xD7FF, 0xE000, 0xFFFD, 0x10000, unicode.MaxRune) }

// nameStartChars is the production NameStartChar of XML.
func nameStartChars() charSet {
	return chars(':', ':', 'A', 'Z', '_', '_', 'a', 'z', 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF,
		0x200C, 0x200D, 0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF)
}

// nameChars is the production NameChar of XML.
func nameChars() charSet {
	return nameStartChars().union(chars('-', '.', '0', '9', 0xB7, 0xB7, 0x300, 0x36F, 0x203F, 0x2040))
}

// category returns a general category of Unicode or one of its first blocks, or nil.
func category(name string) charSet {
	switch name {
	case "IsBasicLatin":
		return chars(0, 0x7F)
	case "IsLatin-1Supplement":
		return chars(0x80, 0xFF)
	case "IsLatinExtended-A":
		return chars(0x100, 0x17F)
	case "IsLatinExtended-B":
		return chars(0x180, 0x24F)
	case "IsGreek", "IsGreekandCoptic":
		return chars(0x370, 0x3FF)
	case "IsCyrillic":
		return chars(0x400, 0x4FF)
	}
	table := unicode.Categories[name]
	if table == nil {
		return nil
	}
	var set charSet
	add := func(first, last, stride rune) {
		if stride == 1 {
			set = append(set, first, last+1)
			return
		}
		for c := first; c <= last; c += stride {
			set = append(set, c, c+1)
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	// Where two ranges touch, the change out and the change in cancel.
	joined := set[:0]
	for _, c := range set {
		if n := len(joined); n > 0 && joined[n-1] == c {
			joined = joined[:n-1]
		} else {
			joined = append(joined, c)
		}
	}
	return joined
}
