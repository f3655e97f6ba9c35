package mapping

import (
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/rdf"
)

// A ruleReader reads one rule in the RDF syntax of SWRL (the W3C member submission, section 5).
// The rule is taken whole or not at all.
type ruleReader struct {
	*sorter
	parts  []tripleID // of the rule and its atoms
	names  []rdf.Term // the variables and built-ins
	failed bool
}

// readRule takes the rule whose type a triple gives, if the model can hold it.
func (s *sorter) readRule(at tripleID) {
	node := s.triple(at).Subject
	if !s.setOnce(node, triedRule) || s.is(node, flawed) {
		return
	}
	r, problems := ruleReader{sorter: s}, len(s.problems)
	parts := r.swrlParts(node, "body", "head")
	rule := document.Rule{IRI: s.graph.Text(node), Body: r.atoms(parts[0]), Head: r.atoms(parts[1]), Position: s.position(at)}
	if r.failed || slices.ContainsFunc(s.problems[problems:], func(p Problem) bool { return p.Loss }) {
		return
	}
	for _, part := range r.parts {
		s.taken[part] = true
		s.marks[s.triple(part).Subject] |= takenNode
		s.takeParts(s.object(part))
	}
	for _, name := range append(r.names, node) {
		s.marks[name] |= takenNode
	}
	rule.Annotations = s.annotationsOf(node)
	s.document.Rules = append(s.document.Rules, rule)
}

// swrlParts returns a node's values of the SWRL properties with these names. It must have no other parts.
func (r *ruleReader) swrlParts(node rdf.Term, names ...string) (values [3]member) {
	for at := range r.sorter.parts(node) {
		name, _ := strings.CutPrefix(r.graph.Text(r.triple(at).Predicate), swrlNamespace)
		i := slices.Index(names, name)
		if i < 0 || values[i].term != rdf.None && values[i].term != r.object(at) || r.is(r.object(at), flawed) {
			r.failed = true
			break
		}
		values[i], r.parts = r.objectOf(at), append(r.parts, at)
	}
	return values
}

// members returns those of a list. One that is not there is empty.
func (r *ruleReader) members(head member) []member {
	if head.term == rdf.None || r.failed {
		return nil
	}
	items, fault := r.walk(head)
	r.failed = fault != ""
	return items
}

func (r *ruleReader) atoms(head member) (atoms []document.Atom) {
	for _, item := range r.members(head) {
		atoms = append(atoms, r.atom(item.term))
	}
	return atoms
}

// An atomForm tells how RDF writes one kind of atom.
type atomForm struct {
	kind       document.AtomKind
	parts      []string // the predicate, if it has one, and then the arguments
	endsInData bool     // its last argument is a data value
}

var atomForms = map[string]atomForm{
	swrlNamespace + "ClassAtom":                {document.ClassAtom, []string{"classPredicate", "argument1"}, false},
	swrlNamespace + "DataRangeAtom":            {document.DataRangeAtom, []string{"dataRange", "argument1"}, true},
	swrlNamespace + "IndividualPropertyAtom":   {document.ObjectPropertyAtom, []string{"propertyPredicate", "argument1", "argument2"}, false},
	swrlNamespace + "DatavaluedPropertyAtom":   {document.DataPropertyAtom, []string{"propertyPredicate", "argument1", "argument2"}, true},
	swrlNamespace + "SameIndividualAtom":       {document.SameIndividualAtom, []string{"argument1", "argument2"}, false},
	swrlNamespace + "DifferentIndividualsAtom": {document.DifferentIndividualsAtom, []string{"argument1", "argument2"}, false},
	swrlNamespace + "BuiltinAtom":              {document.BuiltInAtom, []string{"builtin", "arguments"}, true},
}

// formOf returns the form that the types of an atom agree on.
func (r *ruleReader) formOf(node rdf.Term) (found atomForm, ok bool) {
	for at := range r.others(node) {
		if form, isAtom := atomForms[r.graph.Text(r.object(at))]; isAtom && r.verb(at) == rdfType {
			if ok && form.kind != found.kind {
				return found, false
			}
			found, ok = form, true
		}
	}
	return found, ok
}

func (r *ruleReader) atom(node rdf.Term) (atom document.Atom) {
	form, ok := r.formOf(node)
	all := r.swrlParts(node, form.parts...)
	values := all[:len(form.parts)]
	if !ok || r.failed || slices.ContainsFunc(values, func(value member) bool { return value.term == rdf.None }) {
		r.failed = true
		return atom
	}
	atom.Kind = form.kind
	if form.parts[0] != "argument1" {
		r.failed, values = !r.readPredicate(&atom, values[0]), values[1:]
	}
	if form.kind == document.BuiltInAtom {
		values = r.members(values[0])
	}
	for i, value := range values {
		argument := r.argument(value.term)
		wantsData := form.endsInData && i == len(values)-1
		if form.kind != document.BuiltInAtom && argument.Variable == "" && (argument.Value != nil) != wantsData {
			r.failed = true
		}
		atom.Arguments = append(atom.Arguments, argument)
	}
	return atom
}

// readPredicate reports whether the predicate suits the atom. The atom tells the kind of a name that only rules use.
func (r *ruleReader) readPredicate(atom *document.Atom, predicate member) (ok bool) {
	d, t := r.document, predicate.term
	switch atom.Kind {
	case document.ClassAtom:
		atom.Class = r.class(predicate)
		return r.isUsableClass(atom.Class)
	case document.DataRangeAtom:
		atom.Range = r.dataRange(predicate)
		return r.isUsableRange(atom.Range)
	case document.ObjectPropertyAtom:
		if r.isIRI(t) {
			atom.Role, ok = d.ObjectProperties.Add(r.graph.Text(t)).Role(), true
		} else {
			atom.Role, ok = r.role(predicate)
		}
		return ok && r.isUsableRole(atom.Role)
	case document.DataPropertyAtom:
		if ok = r.isIRI(t) && r.mayBe(t, isDataProperty); ok {
			atom.DataProperty = d.DataProperties.Add(r.graph.Text(t))
		}
		return ok
	}
	atom.BuiltIn, r.names = r.graph.Text(t), append(r.names, t)
	return r.isIRI(t)
}

func (r *ruleReader) argument(t rdf.Term) document.Argument {
	switch {
	case r.isLiteral(t):
		return document.Argument{Value: r.slabs.literals.New(r.literal(t))}
	case r.is(t, isVariable):
		r.failed = r.failed || !r.isIRI(t)
		r.names = append(r.names, t)
		return document.Argument{Variable: r.graph.Text(t)}
	}
	r.failed = r.failed || !r.isValue(t)
	return document.Argument{Individual: r.individual(t)}
}
