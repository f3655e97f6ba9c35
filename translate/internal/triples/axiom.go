package triples

import (
	"owltax/internal/structure"
	"owltax/rdf"
)

// A statement is an axiom or an annotation, with its own annotations set apart from its other arguments.
type statement struct {
	*structure.Node
	annotations, args []structure.Node
}

func split(n *structure.Node) statement {
	i := 0
	for i < len(n.Args) && n.Args[i].Kind == structure.Annotation {
		i++
	}
	return statement{n, n.Args[:i], n.Args[i:]}
}

func (e *Encoder) takes(s statement, count int) bool { return e.counts(s.Node, s.args, count, count) }

func (e *Encoder) axiom(n *structure.Node) {
	s, f := split(n), &forms[n.Kind]
	switch f.shape {
	case declaration:
		e.declaration(s)
	case link:
		if e.takes(s, 2) {
			e.assert(s, e.term(&s.args[0], f.first), e.word(f.word), e.term(&s.args[1], f.second))
		}
	case characteristic:
		if e.takes(s, 1) {
			e.assert(s, e.term(&s.args[0], f.first), rdf.Type, e.word(f.word))
		}
	case equivalence:
		e.equivalence(s, f)
	case disjointness:
		e.disjointness(s, f)
	case assertion:
		e.assertion(s, f)
	case negativeAssertion:
		e.negativeAssertion(s, f)
	case irregular:
		e.irregularAxiom(s)
	default:
		e.fail(n, "expected an axiom, found %v", n.Kind)
	}
}

func (e *Encoder) irregularAxiom(s statement) {
	switch s.Kind {
	case structure.DisjointUnion:
		if e.counts(s.Node, s.args, 1, unbounded) {
			e.assert(s, e.named(&s.args[0], class), e.word("owl:disjointUnionOf"), e.list(s.Node, s.args[1:], class))
		}
	case structure.SubObjectPropertyOf:
		e.subObjectProperty(s)
	case structure.InverseObjectProperties:
		e.inverseProperties(s)
	case structure.DatatypeDefinition:
		if e.takes(s, 2) {
			e.assert(s, e.named(&s.args[0], dataRange), e.word("owl:equivalentClass"), e.term(&s.args[1], dataRange))
		}
	case structure.HasKey:
		e.key(s)
	case structure.ClassAssertion:
		if e.takes(s, 2) {
			of := e.term(&s.args[0], class)
			e.assert(s, e.term(&s.args[1], individual), rdf.Type, of)
		}
	case structure.DLSafeRule:
		e.rule(s)
	}
}

// assert adds the main triple of s, and reifies it if s is annotated (sections 2.2 and 2.3.1).
func (e *Encoder) assert(s statement, subject, predicate, object rdf.Term) {
	start := len(e.graph.Triples)
	e.emit(s.Node, subject, predicate, object)
	if len(s.annotations) == 0 || object == rdf.None ||
		e.graph.Kind(object) == rdf.Literal && e.retention(e.word("owl:annotatedTarget")) == rdf.DropNode {
		e.noteAnnotation(s.Kind, start)
		return
	}
	reified := word("owl:Axiom")
	if s.Kind == structure.Annotation {
		reified = "owl:Annotation"
	}
	x := e.blank(s.Node, reified)
	e.add(s.Node, x, "owl:annotatedSource", subject)
	e.add(s.Node, x, "owl:annotatedProperty", predicate)
	e.add(s.Node, x, "owl:annotatedTarget", object)
	e.noteAnnotation(s.Kind, start)
	e.annotate(x, s)
}

// annotate hangs the annotations of s on the node x.
func (e *Encoder) annotate(x rdf.Term, s statement) {
	for i := range s.annotations {
		e.annotation(x, &s.annotations[i])
	}
}

// annotation is the mapping's TANN(n, subject).
func (e *Encoder) annotation(subject rdf.Term, n *structure.Node) {
	if s := split(n); e.takes(s, 2) {
		property := e.term(&s.args[0], annotationProperty)
		e.assert(s, subject, property, e.annotationValue(property, &s.args[1]))
	}
}

func (e *Encoder) declaration(s statement) {
	if !e.takes(s, 1) {
		return
	}
	entity := &s.args[0]
	for as := class; as <= individual; as++ {
		if sorts[as].entity == entity.Kind {
			name := e.name(entity)
			if e.firstUse(name, as) || len(s.annotations) > 0 || isBuiltIn(e.graph.Text(name)) {
				e.assert(s, name, rdf.Type, e.word(sorts[as].declaration))
			}
			return
		}
	}
	e.fail(entity, "expected an entity such as Class or ObjectProperty, found %v", entity.Kind)
}

// annotatedLinks bounds how often the annotations of one equivalence are repeated, which keeps the output linear.
const annotatedLinks = 100

// equivalence links each operand to the next. One that stands alone is linked to itself.
func (e *Encoder) equivalence(s statement, f *form) {
	if !e.counts(s.Node, s.args, 1, unbounded) {
		return
	}
	last := len(s.args) - 1
	for i := range max(last, 1) {
		if i == annotatedLinks {
			s.annotations = nil
		}
		e.assert(s, e.term(&s.args[i], f.first), e.word(f.word), e.term(&s.args[min(i+1, last)], f.first))
	}
}

func (e *Encoder) disjointness(s statement, f *form) {
	if len(s.args) == 2 {
		e.assert(s, e.term(&s.args[0], f.first), e.word(f.word), e.term(&s.args[1], f.first))
	} else if e.counts(s.Node, s.args, 1, unbounded) {
		x := e.blank(s.Node, f.other)
		e.add(s.Node, x, "owl:members", e.list(s.Node, s.args, f.first))
		e.annotate(x, s)
	}
}

func (e *Encoder) assertion(s statement, f *form) {
	if !e.takes(s, 3) {
		return
	}
	property, subject, object := &s.args[0], &s.args[1], &s.args[2]
	switch f.first {
	case objectProperty:
		// A predicate cannot be a blank node, so an inverse swaps the individuals instead.
		predicate, inverted := e.role(property)
		if inverted {
			subject, object = object, subject
		}
		e.assert(s, e.term(subject, individual), predicate, e.term(object, individual))
	case dataProperty:
		predicate := e.term(property, dataProperty)
		e.assert(s, e.term(subject, individual), predicate, e.term(object, literal))
	case annotationProperty:
		predicate := e.term(property, annotationProperty)
		e.assert(s, e.term(subject, annotationSubject), predicate, e.annotationValue(predicate, object))
	}
}

func (e *Encoder) negativeAssertion(s statement, f *form) {
	if !e.takes(s, 3) {
		return
	}
	x := e.blank(s.Node, "owl:NegativePropertyAssertion")
	e.add(s.Node, x, "owl:assertionProperty", e.term(&s.args[0], f.first))
	e.add(s.Node, x, "owl:sourceIndividual", e.term(&s.args[1], individual))
	e.add(s.Node, x, f.word, e.term(&s.args[2], f.second))
	e.annotate(x, s)
}

func (e *Encoder) subObjectProperty(s statement) {
	if !e.takes(s, 2) {
		return
	}
	sub, super := &s.args[0], &s.args[1]
	if sub.Kind != structure.ObjectPropertyChain {
		e.assert(s, e.term(sub, objectProperty), e.word("rdfs:subPropertyOf"), e.term(super, objectProperty))
	} else if e.counts(sub, sub.Args, 1, unbounded) {
		e.assert(s, e.term(super, objectProperty), e.word("owl:propertyChainAxiom"), e.list(sub, sub.Args, objectProperty))
	}
}

// inverseProperties keeps a name as the subject. A blank node there would have two owl:inverseOf triples,
// and nothing to tell which is the expression and which the axiom. Inverting both sides keeps the meaning.
func (e *Encoder) inverseProperties(s statement) {
	if !e.takes(s, 2) {
		return
	}
	p, pInverted := e.role(&s.args[0])
	q, qInverted := e.role(&s.args[1])
	e.assert(s, p, e.word("owl:inverseOf"), e.roleTerm(s.Node, q, pInverted != qInverted))
}

func (e *Encoder) key(s statement) {
	if !e.takes(s, 3) {
		return
	}
	objects, data := &s.args[1], &s.args[2]
	if objects.Kind != structure.List || data.Kind != structure.List {
		e.fail(s.Node, "HasKey needs its object properties in parentheses, and then its data properties in parentheses")
		return
	}
	subject := e.term(&s.args[0], class)
	e.assert(s, subject, e.word("owl:hasKey"), e.sequence(s.Node, len(objects.Args)+len(data.Args), func(i int) rdf.Term {
		if i < len(objects.Args) {
			return e.term(&objects.Args[i], objectProperty)
		}
		return e.term(&data.Args[i-len(objects.Args)], dataProperty)
	}))
}
