package obo

import (
	"strings"

	"owltax/translate/internal/tree"
)

// termClause translates a logical clause of a Term (section 5.2).
func (p *parser) termClause() {
	kind := tree.SubClassOf
	switch p.name {
	case "intersection_of", "union_of":
		p.noteOperand(term)
		return
	case "equivalent_to":
		kind = tree.EquivalentClasses
	case "disjoint_from":
		kind = tree.DisjointClasses
	case "relationship":
		if p.relation(p.words[0]).metadata {
			p.annotatingRelationship()
			return
		}
	}
	relation, filler := p.qualifier("gci_relation"), p.qualifier("gci_filler")
	if (relation == "") != (filler == "") {
		p.lose("this line is left out: it needs both gci_relation and gci_filler, or neither")
		return
	}
	if !p.prepareClass() {
		return
	}
	if p.openAxiom(kind); relation == "" {
		p.addSubject()
	} else {
		p.open(tree.ObjectIntersectionOf)
		p.addSubject()
		p.addRestriction(p.plainKind(relation), "", relation, filler)
		p.close()
	}
	p.addClass()
	p.close()
}

// prepareClass reports whether addClass can translate the present clause.
func (p *parser) prepareClass() bool {
	if len(p.words) == 1 {
		return true
	}
	for _, q := range p.qualifiers {
		switch q.name {
		case "cardinality", "minCardinality", "maxCardinality":
			if !tree.IsInteger([]byte(q.value)) {
				p.lose("this line is left out: %s needs a number, not %.40q", q.name, q.value)
				return false
			}
		case "all_only", "all_some":
			if !strings.EqualFold(q.value, "true") && !strings.EqualFold(q.value, "false") {
				p.lose("this line is left out: %s needs true or false, not %.40q", q.name, q.value)
				return false
			}
		}
	}
	if p.relation(p.words[0]).classLevel {
		p.declare(tree.Class, p.expand(p.words[1])) // the restriction has it only as an individual
	}
	return true
}

// addClass adds the class expression of the present clause. The first case that fits counts (section 5.3).
func (p *parser) addClass() {
	if len(p.words) == 1 {
		p.addID(p.words[0])
		return
	}
	relation, filler := p.words[0], p.words[1]
	add := func(kind tree.Kind, count string) { p.addRestriction(kind, count, relation, filler) }
	exact, least, most := p.qualifier("cardinality"), p.qualifier("minCardinality"), p.qualifier("maxCardinality")
	only := strings.EqualFold(p.qualifier("all_only"), "true")
	switch {
	case exact != "" && !isZero(exact):
		add(tree.ObjectExactCardinality, exact)
	case isZero(exact) || isZero(most):
		p.open(tree.ObjectAllValuesFrom)
		p.addRelation(relation)
		p.open(tree.ObjectComplementOf)
		p.addID(filler)
		p.close()
		p.close()
	case least != "" && most != "":
		p.open(tree.ObjectIntersectionOf)
		add(tree.ObjectMinCardinality, least)
		add(tree.ObjectMaxCardinality, most)
		p.close()
	case least != "":
		add(tree.ObjectMinCardinality, least)
	case most != "":
		add(tree.ObjectMaxCardinality, most)
	case only && strings.EqualFold(p.qualifier("all_some"), "true"):
		p.open(tree.ObjectIntersectionOf)
		add(tree.ObjectSomeValuesFrom, "")
		add(tree.ObjectAllValuesFrom, "")
		p.close()
	case only:
		add(tree.ObjectAllValuesFrom, "")
	default:
		add(p.plainKind(relation), "")
	}
}

func isZero(digits string) bool { return digits != "" && strings.TrimLeft(digits, "0") == "" }

// plainKind returns the restriction that a relation makes where no qualifier says otherwise.
func (p *parser) plainKind(relation string) tree.Kind {
	if p.relation(relation).classLevel {
		return tree.ObjectHasValue
	}
	return tree.ObjectSomeValuesFrom
}

func (p *parser) addRestriction(kind tree.Kind, count, relation, filler string) {
	if p.open(kind); count != "" {
		p.stack.Leaf(tree.Integer, p.number, p.column, []byte(count))
	}
	p.addRelation(relation)
	p.addID(filler)
	p.close()
}

// A definition is all the intersection_of lines of a term, or all its union_of lines.
type definition struct {
	definitionKey
	operands []line
	partial  bool // a line was left out
}

type definitionKey struct {
	id       string
	operator tree.Kind
}

// noteOperand adds the present clause to its term's definition, if it belongs to one.
func (p *parser) noteOperand(in stanza) {
	key := definitionKey{p.id, tree.ObjectIntersectionOf}
	if p.name == "union_of" {
		key.operator = tree.ObjectUnionOf
	} else if p.name != "intersection_of" {
		return
	}
	if in != term {
		return
	}
	d := p.definitionOf[key]
	if d == nil {
		d = &definition{definitionKey: key}
		p.definitionOf[key], p.definitions = d, append(p.definitions, d)
	}
	if p.wellFormed && p.prepareClass() {
		d.operands = append(d.operands, p.line)
	} else {
		d.partial = true
	}
}

// define gives the axiom for a definition. Where an operand was left out, one direction still holds:
//
//	A ≡ B ⊓ ?  gives  A ⊑ B          A ≡ B ⊔ ?  gives  B ⊑ A
func (p *parser) define(d *definition) {
	if len(d.operands) == 0 {
		return
	}
	p.parse(d.operands[0])
	p.subject = p.index.appendIRI(p.subject[:0], d.id)
	if d.partial {
		p.open(tree.SubClassOf)
	} else if p.open(tree.EquivalentClasses); len(d.operands) == 1 {
		p.slip("a term needs two %s lines or more; with this one alone, it is equivalent to what the line names", p.name)
	}
	for _, l := range d.operands {
		if strings.Contains(l.text, "{") {
			p.parse(l)
			p.addAnnotations()
		}
	}
	if d.partial && d.operator == tree.ObjectUnionOf {
		p.addOperands(d)
		p.addSubject()
	} else {
		p.addSubject()
		p.addOperands(d)
	}
	p.close()
}

func (p *parser) addOperands(d *definition) {
	if p.viewRelation != "" {
		p.open(tree.ObjectSomeValuesFrom)
		defer p.close()
		p.addRelation(p.viewRelation)
	}
	if len(d.operands) > 1 {
		p.open(d.operator)
		defer p.close()
	}
	for _, l := range d.operands {
		p.parse(l)
		p.addClass()
	}
}
