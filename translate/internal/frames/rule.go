package frames

import (
	"slices"
	"strings"

	"owltax/internal/manchester"
	"owltax/translate/internal/tree"
)

// variableNamespace is where the OWL API puts a variable that has only a name.
const variableNamespace = "urn:swrl:var#"

// An atom is a part of a rule. Until kinds are known, one with a range is a ClassAtom, and one with a property an
// ObjectPropertyAtom.
type atom struct {
	kind      tree.Kind
	predicate node // none for sameness and difference
	args      []node
}

// A variable is a name that is of no kind.
func isVariable(n node) bool { return n.Op == manchester.Name && n.Kinds == 0 }

// rule reads what follows the keyword of the OWL API's frame.
//
//	ruleFrame ::= 'Rule:' [ annotations ] [ atom { ',' atom } ] '->' [ atom { ',' atom } ]
func (r *reader) rule(start int) {
	s := statement{kind: tree.DLSafeRule, start: start, annotations: r.annotations()}
	if !r.At("-") {
		s.body = manchester.List(r.Parser, ",", r.atom)
	}
	if !r.Skip("-") || !r.Skip(">") {
		r.FailFor(`"->"`)
	}
	if r.At("(") || r.At("{") || r.Sees(anyIRI) {
		s.head = manchester.List(r.Parser, ",", r.atom)
	}
	r.observeRule(slices.Concat(s.body, s.head))
	r.add(s)
}

// atom ::= ( description | dataRange | propertyExpression | builtIn | 'SameAs' | 'DifferentFrom' ) '(' arguments ')'
func (r *reader) atom() (a atom) {
	start := r.Peek().Start
	switch word := r.Peek().Text; {
	case r.Skip("SameAs"), r.Skip("SameAs:"):
		a.kind = tree.SameIndividualAtom
	case r.Skip("DifferentFrom"), r.Skip("DifferentFrom:"):
		a.kind = tree.DifferentIndividualsAtom
	case r.At("inverse"):
		a.kind, a.predicate = tree.ObjectPropertyAtom, r.Property(objectProperty)
	case r.Peek().Kind == manchester.Word && slices.Contains(builtIns, word) && !r.names.Has(word):
		a.predicate = node{Text: swrlbNamespace + r.Take().Text}
	default:
		a.predicate = r.Expression(manchester.Range)
	}
	a.predicate.Start = start
	r.Expect("(")
	a.args = manchester.List(r.Parser, ",", r.argument)
	r.Expect(")")

	named := a.predicate.Op == manchester.Name
	switch {
	case a.kind != 0:
	case named && (len(a.args) > 2 || isBuiltIn(a.predicate.Text) || len(a.args) == 2 && a.args[0].Op == manchester.Literal):
		a.kind, a.predicate.Kinds = tree.BuiltInAtom, anyIRI
	case named && len(a.args) == 2:
		a.kind, a.predicate.Kinds = tree.ObjectPropertyAtom, manchester.Property
	default:
		a.kind = tree.ClassAtom
	}
	if !r.Failed() && !a.isWellFormed() {
		r.FailAt(start, "the arguments of this atom do not fit it: check their number, and which of them are literals")
	}
	return a
}

func (a *atom) isWellFormed() bool {
	var values manchester.Kinds
	for _, arg := range a.args {
		values |= valueKind(arg)
	}
	switch {
	case a.kind == tree.BuiltInAtom:
		return values&class == 0
	case a.kind == tree.ClassAtom:
		return len(a.args) == 1 && values|form(a.predicate) != manchester.Range
	case a.predicate.Kinds == manchester.Property:
		return true
	}
	return len(a.args) == 2 && values&datatype == 0
}

// argument ::= '?' name | '?' fullIRI | individual | literal
func (r *reader) argument() node {
	t := r.Peek()
	name, ok := strings.CutPrefix(t.Text, "?")
	if !ok || t.Kind != manchester.Word {
		return r.observed(r.Member(manchester.Range))
	}
	if r.Take(); name == "" {
		return node{Start: t.Start, Text: r.Name(anyIRI).Text}
	}
	return node{Start: t.Start, Text: variableNamespace + name}
}

// isBuiltIn knows the libraries of SWRL itself, and those of Protégé.
func isBuiltIn(iri string) bool {
	return strings.HasPrefix(iri, swrlbNamespace) ||
		strings.HasPrefix(iri, "http://swrl.stanford.edu/ontologies/built-ins/") || strings.HasPrefix(iri, "http://sqwrl.stanford.edu/")
}

// builtIns need no prefix (SWRL, section 8).
var builtIns = strings.Fields(`equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual
	add subtract multiply divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven
	sin cos tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength normalizeSpace upperCase lowerCase
	translate contains containsIgnoreCase startsWith endsWith substringBefore substringAfter matches replace tokenize
	yearMonthDuration dayTimeDuration dateTime date time subtractDates subtractTimes resolveURI anyURI`)
