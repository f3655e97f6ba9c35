package encode

import (
	"owltax/internal/document"
	"owltax/rdf"
)

var atomTypes = [...]word{
	document.ClassAtom:                "swrl:ClassAtom",
	document.DataRangeAtom:            "swrl:DataRangeAtom",
	document.ObjectPropertyAtom:       "swrl:IndividualPropertyAtom",
	document.DataPropertyAtom:         "swrl:DatavaluedPropertyAtom",
	document.SameIndividualAtom:       "swrl:SameIndividualAtom",
	document.DifferentIndividualsAtom: "swrl:DifferentIndividualsAtom",
	document.BuiltInAtom:              "swrl:BuiltinAtom",
}

// rule writes a rule in the RDF syntax of SWRL (the W3C member submission, section 5).
func (e *encoder) rule(r *document.Rule) {
	e.begin(r.Position)
	var x rdf.Term
	if r.IRI == "" {
		x = e.graph.Blank()
	} else {
		x = e.graph.IRI(r.IRI)
	}
	e.addType(x, "swrl:Imp")
	e.add(x, "swrl:body", list(e, r.Body, e.atom))
	e.add(x, "swrl:head", list(e, r.Head, e.atom))
	e.annotate(x, r.Annotations)
}

func (e *encoder) atom(a document.Atom) rdf.Term {
	x := e.blank(atomTypes[a.Kind])
	switch a.Kind {
	case document.ClassAtom:
		e.add(x, "swrl:classPredicate", e.class(a.Class))
	case document.DataRangeAtom:
		e.add(x, "swrl:dataRange", e.dataRange(a.Range))
	case document.ObjectPropertyAtom:
		e.add(x, "swrl:propertyPredicate", e.role(a.Role))
	case document.DataPropertyAtom:
		e.add(x, "swrl:propertyPredicate", e.dataProperty(a.DataProperty))
	case document.BuiltInAtom:
		e.add(x, "swrl:builtin", e.graph.IRI(a.BuiltIn))
		e.add(x, "swrl:arguments", list(e, a.Arguments, e.argument))
		return x
	}
	e.add(x, "swrl:argument1", e.argument(a.Arguments[0]))
	if len(a.Arguments) > 1 {
		e.add(x, "swrl:argument2", e.argument(a.Arguments[1]))
	}
	return x
}

func (e *encoder) argument(a document.Argument) rdf.Term {
	switch {
	case a.Variable != "":
		return e.entity(document.Variable, a.Variable)
	case a.Value != nil:
		return e.literal(*a.Value)
	}
	return e.individual(a.Individual)
}
