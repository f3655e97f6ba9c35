package datatype

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"owltax/owl"
)

// The facets of a built-in datatype or of a restriction of one. A value must pass all that apply to its space.
type facets struct {
	spaces               spaceSet
	intervals            [spaceCount]interval
	minLength, maxLength uint64
	patterns             []*automaton
	languages            []*automaton
}

// covers reports whether the facets admit any of a space. No language range selects a string without a tag.
func (f *facets) covers(s space) bool {
	return f.spaces.has(s) && (s == taggedStrings || len(f.languages) == 0)
}

func (f *facets) contains(v *value) bool {
	switch {
	case !f.covers(v.space):
		return false
	case lineSpaces.has(v.space):
		return f.intervals[v.space].contains(v.position)
	}
	if f.minLength > 0 || f.maxLength < countless {
		if length := uint64(utf8.RuneCountInString(v.text)); length < f.minLength || length > f.maxLength {
			return false
		}
	}
	return allMatch(f.patterns, v.text) && allMatch(f.languages, v.tag)
}

func allMatch(automata []*automaton, text string) bool {
	return !slices.ContainsFunc(automata, func(a *automaton) bool { return !a.matches(text) })
}

func (f *facets) key() string {
	key := fmt.Appendf(nil, "%d %d %d", f.spaces, f.minLength, f.maxLength)
	for s, i := range f.intervals {
		if i != (interval{}) {
			key = fmt.Appendf(key, " %d:%v,%t,%v,%t", s, i.lower.at, i.lower.open, i.upper.at, i.upper.open)
		}
	}
	for _, automata := range [][]*automaton{f.patterns, f.languages} {
		key = append(key, ';')
		for _, a := range automata {
			key = fmt.Appendf(key, "%q", a.pattern)
		}
	}
	return string(key)
}

// builtIn returns the facets of a datatype of the map (OWL 2 Structural Specification, section 4), or nil.
// The caller must not change them.
func (t *Theory) builtIn(iri string) *facets {
	if f, ok := t.builtIns[iri]; ok {
		return f
	}
	spaces, least, greatest, pattern := describe(iri)
	if spaces == 0 {
		return nil
	}
	f := &facets{spaces: spaces, maxLength: countless}
	t.builtIns[iri] = f
	f.intervals[integers].lower.at, _ = new(big.Rat).SetString(least)
	f.intervals[integers].upper.at, _ = new(big.Rat).SetString(greatest)
	if pattern != "" {
		a, _ := t.automaton(pattern)
		f.patterns = []*automaton{a}
	}
	return f
}

func describe(iri string) (spaces spaceSet, least, greatest, pattern string) {
	all := func(s spaceSet) (spaceSet, string, string, string) { return s, "", "", "" }
	between := func(a, b string) (spaceSet, string, string, string) { return 1 << integers, a, b, "" }
	matching := func(p string) (spaceSet, string, string, string) { return 1 << plainStrings, "", "", p }
	switch iri {
	case owlReal:
		return all(realSpaces)
	case owlRational:
		return all(rationalSpaces)
	case xsd + "decimal":
		return all(decimalSpaces)
	case xsd + "integer":
		return all(1 << integers)
	case xsd + "nonNegativeInteger":
		return between("0", "")
	case xsd + "positiveInteger":
		return between("1", "")
	case xsd + "nonPositiveInteger":
		return between("", "0")
	case xsd + "negativeInteger":
		return between("", "-1")
	case xsd + "long":
		return between("-9223372036854775808", "9223372036854775807")
	case xsd + "int":
		return between("-2147483648", "2147483647")
	case xsd + "short":
		return between("-32768", "32767")
	case xsd + "byte":
		return between("-128", "127")
	case xsd + "unsignedLong":
		return between("0", "18446744073709551615")
	case xsd + "unsignedInt":
		return between("0", "4294967295")
	case xsd + "unsignedShort":
		return between("0", "65535")
	case xsd + "unsignedByte":
		return between("0", "255")
	case xsd + "float":
		return all(1 << floats)
	case xsd + "double":
		return all(1 << doubles)
	case xsd + "boolean":
		return all(1 << booleans)
	case xsd + "dateTime":
		return all(timeSpaces)
	case xsd + "dateTimeStamp":
		return all(1 << zonedTimes)
	case rdf + "PlainLiteral":
		return all(stringSpaces)
	case rdf + "langString":
		return all(1 << taggedStrings)
	case xsd + "string":
		return all(1 << plainStrings)
	case xsd + "normalizedString":
		return matching(`[^\t\n\r]*`)
	case xsd + "token":
		return matching(`(\S+( \S+)*)?`)
	case xsd + "language":
		return matching(`[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`)
	case xsd + "Name":
		return matching(`\i\c*`)
	case xsd + "NCName":
		return matching(`[\i-[:]][\c-[:]]*`)
	case xsd + "NMTOKEN":
		return matching(`\c+`)
	case xsd + "anyURI":
		return all(1 << uris)
	case xsd + "hexBinary":
		return all(1 << hexBinaries)
	case xsd + "base64Binary":
		return all(1 << base64Binaries)
	case rdf + "XMLLiteral":
		return all(1 << xmlLiterals)
	}
	return all(0)
}

// restrict interns a datatype restriction. A facet that cannot be used becomes an opaque set.
func (t *Theory) restrict(datatype string, list []owl.Facet) (r Range, problem string) {
	var parts []Range
	base, f := t.base(datatype), facets{}
	if builtIn := t.builtIn(base); builtIn != nil {
		f = *builtIn
	}
	for _, facet := range list {
		if err := t.narrow(&f, facet); err != nil {
			problem = fmt.Sprintf("the facet %s %s of %s %v", shortName(facet.IRI), quote(facet.Value.Text), shortName(datatype), err)
			parts = append(parts, t.intern(fmt.Sprintf("%q %q", base, facet), node{kind: opaque, uncertain: true}))
		}
	}
	if f.spaces != 0 {
		parts = append(parts, t.intern(f.key(), node{kind: faceted, facets: &f}))
	}
	if f.spaces == 0 || base != datatype {
		parts = append(parts, t.datatype(datatype))
	}
	return t.intersect(parts...), problem
}

var (
	errFacet      = errors.New("is not in the OWL 2 datatype map")
	errFacetValue = errors.New("has a value of the wrong type")
)

func (t *Theory) narrow(f *facets, facet owl.Facet) error {
	var applies spaceSet
	var apply func(v value) error
	switch name := shortName(facet.IRI); name {
	case "xsd:minInclusive", "xsd:minExclusive", "xsd:maxInclusive", "xsd:maxExclusive":
		applies = lineSpaces &^ (1 << booleans)
		apply = func(v value) error {
			return f.bound(v, strings.HasPrefix(name, "xsd:max"), strings.HasSuffix(name, "Exclusive"))
		}
	case "xsd:length", "xsd:minLength", "xsd:maxLength":
		applies = wordSpaces
		apply = func(v value) error { return f.boundLength(v, name != "xsd:maxLength", name != "xsd:minLength") }
	case "xsd:pattern":
		applies = textSpaces
		apply = func(v value) error { return t.requireMatch(&f.patterns, v, v.text) }
	case "rdf:langRange":
		applies = 1 << taggedStrings
		apply = func(v value) error {
			pattern, ok := languagePattern(v.text)
			if !ok {
				return errors.New("is not a language range")
			}
			return t.requireMatch(&f.languages, v, pattern)
		}
	}
	if f.spaces&applies == 0 {
		return errFacet
	}
	v, status := t.parse(facet.Value)
	if status != parsed {
		return errFacetValue
	}
	return apply(v)
}

func (t *Theory) requireMatch(automata *[]*automaton, v value, pattern string) error {
	if v.space != plainStrings {
		return errFacetValue
	}
	a, err := t.automaton(pattern)
	if err == nil {
		*automata = append(slices.Clip(*automata), a)
	}
	return err
}

func (f *facets) boundLength(v value, below, above bool) error {
	if v.space != integers || !v.position.Num().IsInt64() || v.position.Sign() < 0 {
		return errFacetValue
	}
	length := v.position.Num().Uint64()
	if below {
		f.minLength = max(f.minLength, length)
	}
	if above {
		f.maxLength = min(f.maxLength, length)
	}
	return nil
}

func (f *facets) bound(v value, upper, open bool) error {
	switch {
	case realSpaces.has(v.space) && f.spaces&realSpaces != 0:
		for s := range spaceCount {
			if f.spaces.has(s) {
				f.intervals[s].narrow(end{v.position, open}, upper)
			}
		}
	case timeSpaces.has(v.space) && f.spaces&timeSpaces != 0:
		// A time with a zone and one without are in order only if they are so in every zone.
		other, margin := zonedTimes+localTimes-v.space, whole(60*widestOffset)
		if upper {
			margin.Neg(margin)
		}
		f.intervals[v.space].narrow(end{v.position, open}, upper)
		f.intervals[other].narrow(end{margin.Add(margin, v.position), true}, upper)
	case f.spaces == 1<<v.space:
		f.intervals[v.space].boundFloating(v, upper, open)
	default:
		return errFacetValue
	}
	return nil
}

// boundFloating narrows an interval of ranks. The two zeros compare as equal, and NaN compares with nothing.
func (i *interval) boundFloating(v value, upper, open bool) {
	rank, infinity := v.position.Num().Int64(), infinityRank(v.space)
	i.narrow(end{at: whole(infinity)}, true)
	if rank > infinity {
		upper = false
	} else if rank == 0 && upper == open {
		rank = -1
	} else if rank == -1 && upper != open {
		rank = 0
	}
	i.narrow(end{whole(rank), open}, upper)
}

// languagePattern matches the tags, in lower case, that a range selects by extended filtering (RFC 4647, section 3.3.2).
func languagePattern(languageRange string) (pattern string, ok bool) {
	for i, subtag := range strings.Split(strings.ToLower(languageRange), "-") {
		switch {
		case subtag == "*" && i == 0:
			pattern = `[^\-]+`
		case subtag == "*":
		case subtag == "" || len(subtag) > 8 || strings.Trim(subtag, "abcdefghijklmnopqrstuvwxyz0123456789") != "":
			return "", false
		case i == 0:
			pattern = subtag
		default:
			pattern += `(-[^\-]{2,})*-` + subtag
		}
	}
	return pattern + `(-.*)?`, true
}
