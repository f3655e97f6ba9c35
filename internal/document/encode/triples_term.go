package encode

import (
	"regexp"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

var declarationTypes = [...]word{
	document.Class:              "owl:Class",
	document.Datatype:           "rdfs:Datatype",
	document.ObjectProperty:     "owl:ObjectProperty",
	document.DataProperty:       "owl:DatatypeProperty",
	document.AnnotationProperty: "owl:AnnotationProperty",
	document.NamedIndividual:    "owl:NamedIndividual",
	document.Variable:           "swrl:Variable",
}

// slot returns the element at i, and grows the slice to have one.
func slot[T any, I ~uint32](items *[]T, i I) *T {
	if missing := int(i) + 1 - len(*items); missing > 0 {
		*items = append(*items, make([]T, missing)...)
	}
	return &(*items)[i]
}

func (e *encoder) firstUse(name rdf.Term, as document.EntityKind) bool {
	kinds := slot(&e.declared, name)
	first := *kinds&(1<<as) == 0
	*kinds |= 1 << as
	return first
}

// entity returns the term of a name, and declares it if this is its first use.
func (e *encoder) entity(kind document.EntityKind, iri string) rdf.Term {
	name := e.graph.IRI(iri)
	if e.firstUse(name, kind) && !document.IsBuiltIn(iri) {
		e.addType(name, declarationTypes[kind])
	}
	return name
}

// numbered returns the term of an entity, and keeps it in known.
func numbered[E ~uint32](e *encoder, known *[]rdf.Term, kind document.EntityKind, names *owl.Names[E], stem string, entity E) rdf.Term {
	term := slot(known, entity)
	if *term == rdf.None {
		*term = e.entity(kind, nameOf(names, stem, entity))
	}
	return *term
}

func (e *encoder) namedClass(c owl.Class) rdf.Term {
	return numbered(e, &e.classes, document.Class, &e.vocabulary.Classes, "class", c)
}

func (e *encoder) objectProperty(p owl.ObjectProperty) rdf.Term {
	return numbered(e, &e.objectProperties, document.ObjectProperty, &e.vocabulary.ObjectProperties, "objectProperty", p)
}

func (e *encoder) dataProperty(p owl.DataProperty) rdf.Term {
	return numbered(e, &e.dataProperties, document.DataProperty, &e.vocabulary.DataProperties, "dataProperty", p)
}

func (e *encoder) role(r owl.Role) rdf.Term {
	property := e.objectProperty(r.Property())
	if !r.IsInverse() {
		return property
	}
	x := e.graph.Blank()
	e.add(x, "owl:inverseOf", property)
	return x
}

func (e *encoder) individual(i owl.Individual) rdf.Term {
	term := slot(&e.individuals, i)
	if *term == rdf.None {
		switch name := e.vocabulary.Individuals.IRI(i); {
		case name == "":
			*term = e.graph.Blank()
		case isAnonymous(name):
			*term = e.resource(name)
		default:
			*term = e.entity(document.NamedIndividual, name)
		}
	}
	return *term
}

// resource returns the term of an IRI, or of the label of an anonymous individual.
func (e *encoder) resource(name string) rdf.Term {
	if !isAnonymous(name) {
		return e.graph.IRI(name)
	}
	blank, ok := e.anonymous[name]
	if !ok {
		blank = e.graph.Blank()
		e.anonymous[name] = blank
	}
	return blank
}

func (e *encoder) value(v *document.Value) rdf.Term {
	if v.Kind == document.Literal {
		return e.literal(v.Literal)
	}
	return e.resource(v.Text)
}

var languageTag = regexp.MustCompile(`^[a-zA-Z]+(-[a-zA-Z0-9]+)*$`)

func (e *encoder) literal(l owl.Literal) rdf.Term { return Literal(e.graph, l) }

// Literal returns g's term for l.
func Literal(g *rdf.Graph, l owl.Literal) rdf.Term {
	switch {
	case l.Language != "":
		return g.LanguageLiteral(l.Text, l.Language)
	case l.Datatype == "" || l.Datatype == xsdNamespace+"string":
		return g.Literal(l.Text, rdf.None)
	case l.Datatype != rdfNamespace+"PlainLiteral":
		return g.Literal(l.Text, g.IRI(l.Datatype))
	}
	// RDF writes "text@tag"^^rdf:PlainLiteral as "text"@tag (rdf:PlainLiteral, section 4).
	if at := strings.LastIndexByte(l.Text, '@'); at >= 0 && (at+1 == len(l.Text) || languageTag.MatchString(l.Text[at+1:])) {
		return g.LanguageLiteral(l.Text[:at], l.Text[at+1:])
	}
	return g.Literal(l.Text, rdf.None)
}
