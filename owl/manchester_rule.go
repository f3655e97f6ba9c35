package owl

import (
	"strings"

	"owltax/internal/manchester"
)

// rule writes a rule as editors do: Person(?p), hasAge(?p, ?a), greaterThan(?a, 17) -> Adult(?p).
func (p *printer) rule(r *Rule) {
	// Variables go by their local names, unless two would then look alike.
	byName, ambiguous := map[string]string{}, map[string]bool{}
	for _, atoms := range [][]Atom{r.Body, r.Head} {
		for _, atom := range atoms {
			for _, a := range atom.Arguments {
				name := lastSegment(a.Variable)
				other, taken := byName[name]
				byName[name], ambiguous[name] = a.Variable, ambiguous[name] || name == "" || taken && other != a.Variable
			}
		}
	}
	argument := func(a Argument) {
		switch name := lastSegment(a.Variable); {
		case a.Variable != "" && ambiguous[name]:
			p.write("?<", manchester.Escape(a.Variable, ""), ">")
		case a.Variable != "":
			p.write("?", manchester.Escape(name, ""))
		case a.Value != nil:
			p.literal(*a.Value)
		default:
			p.individual(a.Individual)
		}
	}
	atom := func(a Atom) {
		p.predicate(a)
		p.write("(")
		join(p, a.Arguments, ", ", argument)
		p.write(")")
	}
	if join(p, r.Body, ", ", atom); len(r.Body) > 0 {
		p.write(" ")
	}
	if p.write("->"); len(r.Head) > 0 {
		p.write(" ")
	}
	join(p, r.Head, ", ", atom)
}

func (p *printer) predicate(a Atom) {
	switch a.Kind {
	case ClassAtom:
		p.classOperand(a.Class)
	case DataRangeAtom:
		p.rangeOperand(a.Range)
	case ObjectPropertyAtom:
		if a.Role.IsInverse() {
			p.write("(", p.names.Role(a.Role), ")")
		} else {
			p.role(a.Role)
		}
	case DataPropertyAtom:
		p.dataProperty(a.DataProperty)
	case SameIndividualAtom:
		p.write("sameAs")
	case DifferentIndividualsAtom:
		p.write("differentFrom")
	case BuiltInAtom:
		if name, standard := strings.CutPrefix(a.BuiltIn, "http://www.w3.org/2003/11/swrlb#"); standard {
			p.write(manchester.Escape(name, ""))
		} else {
			p.write(p.names.abbreviate(a.BuiltIn))
		}
	}
}

func lastSegment(iri string) string { return iri[strings.LastIndexAny(iri, "#/:")+1:] }
