package datatype

import (
	"encoding/binary"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
)

// A Range is a set of data values, interned by a [Theory]. The low bit stands for the complement.
type Range uint32

const (
	// AnyValue is rdfs:Literal.
	AnyValue Range = 0
	noValue  Range = 1
)

func (r Range) complemented() bool { return r&1 == 1 }
func (r Range) plain() Range       { return r &^ 1 }

type nodeKind uint8

const (
	everything   nodeKind = iota
	singleton             // value
	enumeration           // operands, all singletons
	faceted               // facets
	intersection          // operands
	opaque                // a set of which nothing is known
	unknownValue          // a set of at most one value, of which nothing else is known
)

// A node is a range that is not a complement.
type node struct {
	kind      nodeKind
	uncertain bool   // it is built from some opaque set or unknown value
	height    uint32 // of nested intersections
	operands  []Range
	value     *value
	facets    *facets
}

func (t *Theory) node(r Range) *node { return &t.nodes[r>>1] }

func (t *Theory) add(n node) Range {
	t.nodes = append(t.nodes, n)
	return Range(len(t.nodes)-1) << 1
}

// intern returns the range that goes by key among those of n's kind, which is n if there was none.
func (t *Theory) intern(key string, n node) Range {
	key = string(rune(n.kind)) + key
	r, ok := t.byKey[key]
	if !ok {
		r = t.add(n)
		t.byKey[key] = r
	}
	return r
}

// listKey makes a map key of a list of ids.
func listKey[E ~uint32 | ~int32](rs []E) string {
	key := make([]byte, 0, 4*len(rs))
	for _, r := range rs {
		key = binary.LittleEndian.AppendUint32(key, uint32(r))
	}
	return string(key)
}

func sortedSet[E ~uint32](list []E) []E {
	slices.Sort(list)
	return slices.Compact(list)
}

func has[E ~uint32](sorted []E, e E) bool {
	_, found := slices.BinarySearch(sorted, e)
	return found
}

// Complement returns the values that are not in r.
func (t *Theory) Complement(r Range) Range { return r ^ 1 }

func (t *Theory) isSingleton(r Range) bool { return !r.complemented() && t.node(r).kind == singleton }

func (t *Theory) singleton(v value) Range {
	r, ok := t.byValue[v.identity]
	if !ok {
		r = t.add(node{kind: singleton, value: &v})
		t.byValue[v.identity] = r
	}
	return r
}

func (t *Theory) intersect(operands ...Range) Range {
	operands = slices.DeleteFunc(sortedSet(operands), func(r Range) bool { return r == AnyValue })
	n := node{kind: intersection, operands: operands}
	for i, r := range operands {
		if r == noValue || i > 0 && operands[i-1] == r^1 {
			return noValue
		}
		n.uncertain = n.uncertain || t.node(r).uncertain
		n.height = max(n.height, t.node(r).height+1)
	}
	switch len(operands) {
	case 0:
		return AnyValue
	case 1:
		return operands[0]
	}
	return t.intern(listKey(operands), n)
}

// unite gathers the singletons in an enumeration, in which a value is found by bisection.
func (t *Theory) unite(operands []Range) Range {
	var values, outside []Range
	for _, r := range sortedSet(operands) {
		if t.isSingleton(r) {
			values = append(values, r)
		} else {
			outside = append(outside, r^1)
		}
	}
	if len(values) == 1 {
		outside = append(outside, values[0]^1)
	} else if len(values) > 1 {
		outside = append(outside, t.intern(listKey(values), node{kind: enumeration, operands: values})^1)
	}
	return t.intersect(outside...) ^ 1
}

// A translated range comes with the first reason why it had to be weakened, if there is one.
type translated struct {
	Range
	problem string
}

// Range interns a data range (OWL 2 Structural Specification, section 7). If problem is not empty,
// it says why a set of which nothing is known stands for some part.
func (t *Theory) Range(d *owl.DataRange) (r Range, problem string) {
	if d.Op == owl.DataOneOf && len(d.Values) == 1 {
		return t.Value(d.Values[0])
	}
	done, ok := t.byPointer[d]
	if !ok {
		done.Range, done.problem = t.translate(d)
		t.byPointer[d] = done
	}
	return done.Range, done.problem
}

func (t *Theory) translate(d *owl.DataRange) (r Range, problem string) {
	var operands []Range
	collect := func(r Range, reason string) {
		operands = append(operands, r)
		if problem == "" {
			problem = reason
		}
	}
	for _, operand := range d.Operands {
		collect(t.Range(operand))
	}
	for _, literal := range d.Values {
		collect(t.Value(literal))
	}
	switch d.Op {
	case owl.NamedDatatype:
		return t.datatype(d.Datatype), ""
	case owl.DatatypeRestriction:
		return t.restrict(d.Datatype, d.Facets)
	case owl.DataIntersectionOf:
		return t.intersect(operands...), problem
	case owl.DataUnionOf, owl.DataOneOf:
		return t.unite(operands), problem
	case owl.DataComplementOf:
		return operands[0] ^ 1, problem
	}
	return t.add(node{kind: opaque, uncertain: true}), ""
}

// datatype returns the value space of a datatype: built in, defined, or else opaque.
func (t *Theory) datatype(iri string) Range {
	r, ok := t.byName[iri]
	if ok {
		return r
	}
	if f := t.builtIn(iri); f != nil {
		r = t.intern(f.key(), node{kind: faceted, facets: f})
	} else if iri != rdfsLiteral {
		r = t.add(node{kind: opaque, uncertain: true})
		t.spellings[r] = owl.Literal{Datatype: iri}
	}
	t.byName[iri] = r
	return r
}

// Value returns the range that holds just the value of a literal. Where the datatype is outside the map,
// or problem says that the literal is ill-formed, the value is unknown, and may equal any other.
func (t *Theory) Value(l owl.Literal) (r Range, problem string) {
	v, status := t.parse(l)
	if status == parsed {
		return t.singleton(v), ""
	}
	r = t.intern(l.Datatype+"\x00"+l.Language+"\x00"+l.Text, node{kind: unknownValue, uncertain: true})
	t.spellings[r] = l
	if status == illFormed {
		return r, quote(l.Text) + " is not a valid " + shortName(l.Datatype)
	}
	r = t.intersect(r, t.datatype(l.Datatype))
	t.spellings[r] = l
	if t.definitions[l.Datatype] != nil { // Structural Specification, section 9.4
		return r, "the datatype " + shortName(l.Datatype) + " has a definition, and so no literals: give " + quote(l.Text) + " a built-in one"
	}
	return r, ""
}

// A truth is three-valued, so that opaque sets can stay undecided. Conjunction is min.
type truth int8

const (
	no    truth = -1
	maybe truth = 0
	yes   truth = 1
)

// A sample is a value that some range names, or any of the other values of a region.
type sample struct {
	named  Range // a singleton, unless region is set
	region *region

	decided []Range // the opaque sets and unknown values on which a side is taken
	inside  uint32  // bit i tells whether the sample is in decided[i]

	memo map[Range]truth
}

func (t *Theory) contains(r Range, s *sample) truth {
	if r.complemented() {
		return -t.contains(r.plain(), s)
	}
	holds := true
	switch n := t.node(r); n.kind {
	case singleton:
		holds = s.named == r
	case enumeration:
		holds = has(n.operands, s.named)
	case faceted:
		if s.region != nil {
			holds = has(s.region.within, r)
		} else {
			holds = n.facets.contains(t.node(s.named).value)
		}
	case intersection:
		return t.containedInAll(r, s)
	case opaque, unknownValue:
		i := slices.Index(s.decided, r)
		if i < 0 {
			return maybe
		}
		holds = s.inside>>i&1 == 1
	}
	if holds {
		return yes
	}
	return no
}

func (t *Theory) containedInAll(r Range, s *sample) truth {
	if known, ok := s.memo[r]; ok {
		return known
	}
	n, result := t.node(r), yes
	for _, operand := range n.operands {
		if result = min(result, t.contains(operand, s)); result == no {
			break
		}
	}
	if int(n.height) >= t.thresholds[tuning.MemoHeight] {
		if s.memo == nil {
			s.memo = make(map[Range]truth)
		}
		s.memo[r] = result
	}
	return result
}

// leaves visits the parts of r that are no intersections, complemented where they occur negatively.
// It skips the intersections in seen, and adds to it.
func (t *Theory) leaves(r Range, seen map[Range]bool, visit func(Range)) {
	n := t.node(r)
	if n.kind != intersection {
		visit(r)
	} else if !seen[r] {
		seen[r] = true
		for _, operand := range n.operands {
			t.leaves(operand^(r&1), seen, visit)
		}
	}
}
