package examine

import (
	"cmp"
	"math"

	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/reasoner/internal/datatype"
)

// These stand in the key of a spelling that holds for any individual or property.
const (
	anyIndividual owl.Individual   = math.MaxUint32
	anyProperty   owl.DataProperty = math.MaxUint32
)

// spellings returns the keys under which a literal for v is looked up, the best first.
func (v value) spellings() [3]value {
	return [...]value{v, {v.of, datatype.Holding{Property: anyProperty, Value: v.Value}}, {anyIndividual, v.Holding}}
}

// spell gives each member of a leader its values. Many literals can mean one value, such as "1"^^xsd:int and
// "1.0"^^xsd:decimal. It takes one that is asserted of the same individual or property, and else the canonical one.
func (s *linkSearch) spell(o *owl.Ontology, theory *datatype.Theory) []oracle.Value {
	ranges, asserted := map[owl.Literal]datatype.Range{}, make(map[value]*owl.Literal, len(s.values))
	for _, a := range o.Axioms {
		if a.Kind != owl.DataPropertyAssertion {
			continue
		}
		r, known := ranges[*a.Value]
		if !known {
			r, _ = theory.Value(*a.Value)
			ranges[*a.Value] = r
		}
		for _, key := range (value{a.Individuals[0], datatype.Holding{Property: a.DataProperties[0], Value: r}}).spellings() {
			if other := asserted[key]; other == nil || oracle.CompareLiterals(a.Value, other) < 0 {
				asserted[key] = a.Value
			}
		}
	}
	values := make([]oracle.Value, 0, len(s.values))
	for _, v := range s.values {
		for _, v.of = range s.members[v.of] {
			keys := v.spellings()
			own := asserted[keys[0]]
			literal := own
			if literal == nil {
				literal = cmp.Or(asserted[keys[1]], asserted[keys[2]])
			}
			if literal == nil {
				literal = new(theory.Literal(v.Value))
			}
			values = append(values, oracle.Value{Of: v.of, Property: v.Property, Literal: literal, Asserted: own != nil})
		}
	}
	return values
}
