package datatype

import (
	"context"
	"iter"
	"slices"
)

// languageTags is the shape of a language tag in lower case (XML Schema 1.1 part 2, section 3.4.3).
const languageTags = `[a-z]{1,8}(-[a-z0-9]{1,8})*`

// A language is a set of words that the same ranges admit.
type language struct {
	within []Range
	size   uint64
	words  iter.Seq[string]
}

// cutWords cuts a word space by the lengths, patterns and language ranges of some ranges.
func (t *Theory) cutWords(ctx context.Context, s space, ranges []Range) (pieces []region, err error) {
	texts, err := t.cutTexts(ctx, s, ranges)
	if err != nil {
		return nil, err
	}
	tags := []language{{ranges, 1, slices.Values([]string{""})}}
	if s == taggedStrings {
		if tags, err = t.cutTags(ctx, ranges); err != nil {
			return nil, err
		}
	}
	for _, text := range texts {
		for _, tag := range tags {
			within := slices.DeleteFunc(slices.Clone(text.within), func(r Range) bool { return !has(tag.within, r) })
			pieces = append(pieces, region{s, within, times(text.size, tag.size), func(yield func(value) bool) {
				for tag := range tag.words {
					for text := range text.words {
						if !yield(word(s, text, tag)) {
							return
						}
					}
				}
			}})
		}
	}
	return pieces, nil
}

func (t *Theory) cutTexts(ctx context.Context, s space, ranges []Range) (texts []language, err error) {
	universe := textChars()
	if binarySpaces.has(s) {
		universe = chars(0, 0xFF)
	}
	var automata []*automaton
	lengths := []uint64{0, countless}
	for _, r := range ranges {
		f := t.node(r).facets
		automata = appendNew(automata, f.patterns)
		lengths = append(lengths, f.minLength, sum(f.maxLength, 1))
	}
	slices.Sort(lengths)
	lengths = slices.Compact(lengths)
	p, err := newProduct(ctx, universe, automata)
	if err != nil {
		return nil, err
	}
	c := p.census()
	for i, end := range lengths[1:] {
		counts, err := c.upTo(ctx, end)
		if err != nil {
			return nil, err
		}
		first := lengths[i]
		texts = append(texts, p.sort(counts, first, end, ranges, func(s state, r Range) bool {
			f := t.node(r).facets
			return f.minLength <= first && first <= f.maxLength && p.accepts(s, f.patterns)
		})...)
	}
	return texts, nil
}

func (t *Theory) cutTags(ctx context.Context, ranges []Range) ([]language, error) {
	wellFormed, _ := compilePattern(languageTags)
	automata := []*automaton{wellFormed}
	for _, r := range ranges {
		automata = appendNew(automata, t.node(r).facets.languages)
	}
	p, err := newProduct(ctx, textChars(), automata)
	if err != nil {
		return nil, err
	}
	counts, err := p.census().upTo(ctx, countless)
	for s := range counts {
		if !p.accepts(state(s), automata[:1]) {
			counts[s] = 0
		}
	}
	return p.sort(counts, 0, countless, ranges, func(s state, r Range) bool { return p.accepts(s, t.node(r).facets.languages) }), err
}

func appendNew(automata, more []*automaton) []*automaton {
	for _, a := range more {
		if !slices.Contains(automata, a) {
			automata = append(automata, a)
		}
	}
	return automata
}

// sort gathers the counted words, whose lengths are from first to just before end, by the ranges that admit them.
func (p *product) sort(counts []uint64, first, end uint64, ranges []Range, admits func(state, Range) bool) (languages []language) {
	var members [][]bool
	index := make(map[string]int)
	for s, count := range counts {
		if count == 0 {
			continue
		}
		within := slices.DeleteFunc(slices.Clone(ranges), func(r Range) bool { return !admits(state(s), r) })
		i, known := index[listKey(within)]
		if !known {
			i = len(languages)
			index[listKey(within)] = i
			members = append(members, make([]bool, len(counts)))
			languages = append(languages, language{within: within, words: p.words(members[i], first, end)})
		}
		members[i][s], languages[i].size = true, sum(languages[i].size, count)
	}
	return languages
}
