package mapping

import (
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// ruleNodes is what the types of SWRL say of the graph's nodes, and the rules that have been read.
type ruleNodes struct {
	variables map[rdf.Term]bool
	forms     map[rdf.Term]*atomForm // nil for an atom whose types disagree
	read      map[rdf.Term]*ruleReader
}

// An atomForm tells how RDF writes one kind of atom.
type atomForm struct {
	kind       owl.AtomKind
	parts      []string // the predicate, if it has one, and then the arguments
	endsInData bool     // its last argument is a data value
}

var atomForms = map[string]*atomForm{
	swrlNamespace + "ClassAtom":                {owl.ClassAtom, []string{"classPredicate", "argument1"}, false},
	swrlNamespace + "DataRangeAtom":            {owl.DataRangeAtom, []string{"dataRange", "argument1"}, true},
	swrlNamespace + "IndividualPropertyAtom":   {owl.ObjectPropertyAtom, []string{"propertyPredicate", "argument1", "argument2"}, false},
	swrlNamespace + "DatavaluedPropertyAtom":   {owl.DataPropertyAtom, []string{"propertyPredicate", "argument1", "argument2"}, true},
	swrlNamespace + "SameIndividualAtom":       {owl.SameIndividualAtom, []string{"argument1", "argument2"}, false},
	swrlNamespace + "DifferentIndividualsAtom": {owl.DifferentIndividualsAtom, []string{"argument1", "argument2"}, false},
	swrlNamespace + "BuiltinAtom":              {owl.BuiltInAtom, []string{"builtin", "arguments"}, true},
}

// surveyRules finds the variables and atoms. An atom tells the kind of its property, as a restriction does.
func (m *mapper) surveyRules() {
	if m.graph.FindIRI(swrlNamespace+"Imp") == rdf.None {
		return
	}
	m.rules = ruleNodes{map[rdf.Term]bool{}, map[rdf.Term]*atomForm{}, map[rdf.Term]*ruleReader{}}
	variable, predicate := m.graph.FindIRI(swrlNamespace+"Variable"), m.graph.FindIRI(swrlNamespace+"propertyPredicate")
	for _, t := range m.all() {
		if m.words[t.Predicate] != rdfType || m.words[t.Object] != inertType {
			continue
		}
		if t.Object == variable {
			m.rules.variables[t.Subject] = true
		}
		form := atomForms[m.graph.Text(t.Object)]
		if form == nil {
			continue
		}
		if other, typed := m.rules.forms[t.Subject]; typed && other != form {
			m.rules.forms[t.Subject] = nil
			continue
		}
		m.rules.forms[t.Subject] = form
		for at := range m.parts(t.Subject) {
			if p := m.object(at); m.triple(at).Predicate == predicate && m.words[p] == ordinary && !m.has(p, propertyKinds) {
				if form.endsInData {
					m.noteUse(p, isDataProperty)
				} else {
					m.noteUse(p, isObjectProperty)
				}
			}
		}
	}
}

// A ruleReader reads one rule in the RDF syntax of SWRL (the W3C member submission, section 5).
// The rule is taken whole or not at all.
type ruleReader struct {
	*mapper
	rule        document.Rule
	parts       []tripleID // of the rule and its atoms
	names       []rdf.Term // the variables and built-ins
	individuals []rdf.Term
	failed      bool
	altered     bool // the rule does not say all that the triples say, or says it otherwise
}

// readRule reads the rule whose type a statement gives.
func (m *mapper) readRule(s statement) {
	if m.rules.read[s.subject] != nil {
		return
	}
	r, problems := &ruleReader{mapper: m}, len(m.problems)
	m.rules.read[s.subject] = r
	parts := r.swrlParts(s.subject, "body", "head")
	r.rule = document.Rule{IRI: m.graph.Text(s.subject), Body: r.atoms(parts[0]), Head: r.atoms(parts[1]), Position: m.position(s.at)}
	r.altered = r.altered || slices.ContainsFunc(m.problems[problems:], func(p Problem) bool { return p.Loss })
	// A head that is missing is more likely lost than empty, and an empty one would forbid the body.
	if r.failed = r.failed || parts[1].term == rdf.None; r.failed {
		m.lose(Rule, s.at, "a SWRL rule is left out, since it is ill-formed: give it one list of atoms as swrl:body and one as "+
			"swrl:head, and each atom its type, its predicate and arguments of the right kind")
	} else {
		m.ontology.Axioms = append(m.ontology.Axioms, r.rule.Axiom())
	}
	m.cover(s.subject)
	for _, at := range r.parts {
		m.cover(m.triple(at).Subject)
	}
}

// swrlParts returns a node's values of the SWRL properties with these names. It must have no other parts.
func (r *ruleReader) swrlParts(node rdf.Term, names ...string) (values [3]member) {
	for at := range r.mapper.parts(node) {
		name, _ := strings.CutPrefix(r.graph.Text(r.triple(at).Predicate), swrlNamespace)
		i := slices.Index(names, name)
		if i < 0 || values[i].term != rdf.None && values[i].term != r.object(at) {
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

func (r *ruleReader) atoms(head member) (atoms []owl.Atom) {
	for _, item := range r.members(head) {
		atoms = append(atoms, r.atom(item.term))
	}
	return atoms
}

func (r *ruleReader) atom(node rdf.Term) (atom owl.Atom) {
	form := r.rules.forms[node]
	if form == nil {
		r.failed = true
		return atom
	}
	all := r.swrlParts(node, form.parts...)
	values := all[:len(form.parts)]
	if r.failed || slices.ContainsFunc(values, func(value member) bool { return value.term == rdf.None }) {
		r.failed = true
		return atom
	}
	atom.Kind = form.kind
	if form.parts[0] != "argument1" {
		r.failed, values = !r.readPredicate(&atom, values[0]), values[1:]
	}
	if form.kind == owl.BuiltInAtom {
		values = r.members(values[0])
	}
	for i, value := range values {
		argument := r.argument(value.term)
		wantsData := form.endsInData && i == len(values)-1
		if form.kind != owl.BuiltInAtom && argument.Variable == "" && (argument.Value != nil) != wantsData {
			r.failed = true
		}
		atom.Arguments = append(atom.Arguments, argument)
	}
	return atom
}

// readPredicate reports whether the predicate suits the atom.
func (r *ruleReader) readPredicate(atom *owl.Atom, predicate member) (ok bool) {
	switch t := predicate.term; {
	case atom.Kind == owl.ClassAtom:
		atom.Class = r.class(predicate)
	case atom.Kind == owl.DataRangeAtom:
		atom.Range = r.dataRange(predicate)
	case atom.Kind == owl.ObjectPropertyAtom && r.words[t] == sameAs: // so editors write it
		atom.Kind, r.altered = owl.SameIndividualAtom, true
	case atom.Kind == owl.ObjectPropertyAtom && r.words[t] == differentFrom:
		atom.Kind, r.altered = owl.DifferentIndividualsAtom, true
	case atom.Kind == owl.ObjectPropertyAtom:
		atom.Role, ok = r.role(predicate)
		return ok
	case atom.Kind == owl.DataPropertyAtom:
		properties, ok := r.dataProperties(predicate)
		if ok {
			atom.DataProperty = properties[0]
		}
		return ok
	default:
		atom.BuiltIn, r.names = r.graph.Text(t), append(r.names, t)
		return r.isIRI(t)
	}
	return true
}

func (r *ruleReader) argument(t rdf.Term) owl.Argument {
	switch {
	case r.isLiteral(t):
		return owl.Argument{Value: r.slabs.Literals.New(r.literal(t))}
	case r.rules.variables[t]:
		r.failed = r.failed || !r.isIRI(t)
		r.names = append(r.names, t)
		return owl.Argument{Variable: r.graph.Text(t)}
	}
	r.individuals = append(r.individuals, t)
	return owl.Argument{Individual: r.individual(t)}
}
