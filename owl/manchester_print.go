package owl

import (
	"strconv"
	"strings"

	"owltax/internal/manchester"
)

const maxPrinted = 10_000 // bytes

// A printer writes one axiom or expression, and stops descending once it is full.
type printer struct {
	names *Manchester
	text  strings.Builder
}

func (p *printer) full() bool { return p.text.Len() > maxPrinted }

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		if !p.full() {
			p.text.WriteString(part)
		}
	}
}

func (p *printer) finish() string {
	if p.full() {
		return strings.ToValidUTF8(p.text.String()[:maxPrinted], "") + "…"
	}
	return p.text.String()
}

func join[T any](p *printer, items []T, separator string, print func(T)) {
	for i, item := range items {
		if p.full() {
			return
		}
		if i > 0 {
			p.write(separator)
		}
		print(item)
	}
}

// relate writes a pair around the infix keyword, and any other number of items after the heading.
func relate[T any](p *printer, items []T, infix, heading string, print func(T)) {
	if len(items) == 2 {
		join(p, items, " "+infix+" ", print)
		return
	}
	p.write(heading, ": ")
	join(p, items, ", ", print)
}

func (p *printer) axiom(a *Axiom) {
	switch a.Kind {
	case DLSafeRule:
		p.rule(a.Rule)
	case SubClassOf:
		join(p, a.Classes, " SubClassOf ", p.class)
	case EquivalentClasses:
		relate(p, a.Classes, "EquivalentTo", "EquivalentClasses", p.class)
	case DisjointClasses:
		relate(p, a.Classes, "DisjointWith", "DisjointClasses", p.class)
	case DisjointUnion:
		p.class(a.Classes[0])
		p.write(" DisjointUnionOf ")
		join(p, a.Classes[1:], ", ", p.class)
	case HasKey:
		p.class(a.Classes[0])
		p.write(" HasKey ")
		join(p, a.Roles, ", ", p.role)
		if len(a.Roles) > 0 && len(a.DataProperties) > 0 {
			p.write(", ")
		}
		join(p, a.DataProperties, ", ", p.dataProperty)

	case SubObjectPropertyOf:
		last := len(a.Roles) - 1
		join(p, a.Roles[:last], " o ", p.role)
		p.write(" SubPropertyOf ")
		p.role(a.Roles[last])
	case EquivalentObjectProperties:
		relate(p, a.Roles, "EquivalentTo", "EquivalentProperties", p.role)
	case DisjointObjectProperties:
		relate(p, a.Roles, "DisjointWith", "DisjointProperties", p.role)
	case InverseObjectProperties:
		join(p, a.Roles, " InverseOf ", p.role)
	case ObjectPropertyDomain:
		p.write(p.names.Role(a.Roles[0]), " Domain ")
		p.class(a.Classes[0])
	case ObjectPropertyRange:
		p.write(p.names.Role(a.Roles[0]), " Range ")
		p.class(a.Classes[0])
	case FunctionalObjectProperty, InverseFunctionalObjectProperty, ReflexiveObjectProperty, IrreflexiveObjectProperty,
		SymmetricObjectProperty, AsymmetricObjectProperty, TransitiveObjectProperty:
		p.write(characteristic(a.Kind), ": ", p.names.Role(a.Roles[0]))

	case SubDataPropertyOf:
		join(p, a.DataProperties, " SubPropertyOf ", p.dataProperty)
	case EquivalentDataProperties:
		relate(p, a.DataProperties, "EquivalentTo", "EquivalentProperties", p.dataProperty)
	case DisjointDataProperties:
		relate(p, a.DataProperties, "DisjointWith", "DisjointProperties", p.dataProperty)
	case DataPropertyDomain:
		p.write(p.names.DataProperty(a.DataProperties[0]), " Domain ")
		p.class(a.Classes[0])
	case DataPropertyRange:
		p.write(p.names.DataProperty(a.DataProperties[0]), " Range ")
		p.dataRange(a.Ranges[0])
	case FunctionalDataProperty:
		p.write("Functional: ", p.names.DataProperty(a.DataProperties[0]))
	case DatatypeDefinition:
		join(p, a.Ranges, " EquivalentTo ", p.dataRange)

	case SameIndividual:
		relate(p, a.Individuals, "SameAs", "SameIndividual", p.individual)
	case DifferentIndividuals:
		relate(p, a.Individuals, "DifferentFrom", "DifferentIndividuals", p.individual)
	case ClassAssertion:
		p.write(p.names.Individual(a.Individuals[0]), " Type ")
		p.class(a.Classes[0])
	case ObjectPropertyAssertion:
		join(p, a.Individuals, " "+p.names.Role(a.Roles[0])+" ", p.individual)
	case NegativeObjectPropertyAssertion:
		join(p, a.Individuals, " not "+p.names.Role(a.Roles[0])+" ", p.individual)
	case DataPropertyAssertion:
		p.write(p.names.Individual(a.Individuals[0]), " ", p.names.DataProperty(a.DataProperties[0]), " ")
		p.literal(*a.Value)
	case NegativeDataPropertyAssertion:
		p.write(p.names.Individual(a.Individuals[0]), " not ", p.names.DataProperty(a.DataProperties[0]), " ")
		p.literal(*a.Value)
	}
}

// characteristic returns the keyword of a kind of axiom that names one object property and nothing else.
func characteristic(kind AxiomKind) string {
	return manchester.Characteristics[kind-FunctionalObjectProperty]
}

func (p *printer) role(r Role)                 { p.write(p.names.Role(r)) }
func (p *printer) dataProperty(d DataProperty) { p.write(p.names.DataProperty(d)) }
func (p *printer) individual(i Individual)     { p.write(p.names.Individual(i)) }

func (p *printer) class(e *ClassExpr) {
	if p.full() {
		return
	}
	switch e.Op {
	case NamedClass:
		p.write(p.names.Class(e.Class))
	case UnusableClass:
		p.write("[unusable class]")
	case ObjectIntersectionOf:
		p.classJunction(e.Operands, " and ", Thing)
	case ObjectUnionOf:
		p.classJunction(e.Operands, " or ", Nothing)
	case ObjectComplementOf:
		p.write("not ")
		p.classOperand(e.Operands[0])
	case ObjectOneOf:
		p.write("{")
		join(p, e.Individuals, ", ", p.individual)
		p.write("}")
	case ChainsAgree, ChainsDisagree:
		p.agreement(e)
	case ObjectHasSelf:
		p.write(p.names.Role(e.Role), " Self")
	case DataHasValue:
		p.write(p.names.DataProperty(e.DataProperty), " value ")
		p.literal(e.Range.Values[0])
	case ObjectHasValue, ObjectSomeValuesFrom, ObjectAllValuesFrom, ObjectMinCardinality, ObjectMaxCardinality, ObjectExactCardinality,
		RoleConjunction, OneOrMoreSteps, ZeroOrMoreSteps:
		if e = p.path(e); e.Op == ObjectHasValue {
			p.write(" value ", p.names.Individual(e.Individuals[0]))
			return
		}
		filler := e.Operands[0]
		if counted := p.quantifier(e); !counted || filler.Op != NamedClass || filler.Class != Thing {
			p.write(" ")
			p.classOperand(filler)
		}
	case DataSomeValuesFrom, DataAllValuesFrom, DataMinCardinality, DataMaxCardinality, DataExactCardinality:
		p.dataProperty(e.DataProperty)
		if counted := p.quantifier(e); !counted || e.Range.Op != NamedDatatype || e.Range.Datatype != rdfs+"Literal" {
			p.write(" ")
			p.rangeOperand(e.Range)
		}
	}
}

func (p *printer) quantifier(e *ClassExpr) (counted bool) {
	switch e.Op {
	case ObjectSomeValuesFrom, DataSomeValuesFrom:
		p.write(" some")
		return false
	case ObjectAllValuesFrom, DataAllValuesFrom:
		p.write(" only")
		return false
	case ObjectMinCardinality, DataMinCardinality:
		p.write(" min ")
	case ObjectMaxCardinality, DataMaxCardinality:
		p.write(" max ")
	default:
		p.write(" exactly ")
	}
	p.write(strconv.FormatUint(e.Count, 10))
	return true
}

func (p *printer) classJunction(operands []*ClassExpr, keyword string, empty Class) {
	if len(operands) == 0 {
		p.write(p.names.Class(empty))
	}
	join(p, operands, keyword, p.classOperand)
}

// classOperand brackets more than the grammar needs, so that no reader has to know what binds tighter.
func (p *printer) classOperand(e *ClassExpr) {
	if e.Op == NamedClass || e.Op == ObjectOneOf || e.Op == UnusableClass || e.Op == ChainsAgree || e.Op == ChainsDisagree {
		p.class(e)
		return
	}
	p.write("(")
	p.class(e)
	p.write(")")
}

func (p *printer) dataRange(r *DataRange) {
	if p.full() {
		return
	}
	switch r.Op {
	case NamedDatatype:
		p.write(p.names.abbreviate(r.Datatype))
	case UnusableRange:
		p.write("[unusable range]")
	case DataIntersectionOf:
		p.rangeJunction(r.Operands, " and ", "rdfs:Literal")
	case DataUnionOf:
		p.rangeJunction(r.Operands, " or ", "{}")
	case DataComplementOf:
		p.write("not ")
		p.rangeOperand(r.Operands[0])
	case DataOneOf:
		p.write("{")
		join(p, r.Values, ", ", p.literal)
		p.write("}")
	case DatatypeRestriction:
		p.write(p.names.abbreviate(r.Datatype), "[")
		join(p, r.Facets, ", ", p.facet)
		p.write("]")
	}
}

func (p *printer) rangeJunction(operands []*DataRange, keyword, empty string) {
	if len(operands) == 0 {
		p.write(empty)
	}
	join(p, operands, keyword, p.rangeOperand)
}

func (p *printer) rangeOperand(r *DataRange) {
	if len(r.Operands) == 0 {
		p.dataRange(r)
		return
	}
	p.write("(")
	p.dataRange(r)
	p.write(")")
}

func (p *printer) facet(f Facet) {
	name := p.names.abbreviate(f.IRI)
	for _, known := range manchester.Facets {
		if known.IRI == f.IRI {
			name = known.Keyword
		}
	}
	p.write(name, " ")
	p.literal(f.Value)
}

func (p *printer) literal(l Literal) {
	l.Text = l.Text[:min(len(l.Text), maxPrinted+1)]
	for _, word := range []string{l.Text, l.Text + "f"} {
		if text, datatype := manchester.BareLiteral(word); datatype != "" && l == (Literal{Text: text, Datatype: datatype}) {
			p.write(word)
			return
		}
	}
	p.write(manchester.Quote(l.Text, '"'))
	if l.Language != "" {
		p.write("@", manchester.Escape(l.Language, ""))
	} else if l.Datatype != xsd+"string" {
		p.write("^^", p.names.abbreviate(l.Datatype))
	}
}
