package terms

import (
	"slices"

	"owltax/internal/document"
	"owltax/owl"
)

// Reached returns the axioms that may bear on the questions. It leaves out those that belong to a class which neither
// a question nor a returned axiom mentions. The owner of an axiom that belongs to none is [owl.Thing].
func Reached(names *owl.Vocabulary, axioms, questions []*owl.Axiom, owner func(*owl.Axiom) owl.Class) []*owl.Axiom {
	waiting := make([][]*owl.Axiom, names.Classes.Len())
	for _, a := range axioms {
		c := owner(a)
		waiting[c] = append(waiting[c], a)
	}
	reached := slices.Concat(questions, waiting[owl.Thing])
	waiting[owl.Thing] = nil
	mentions := Visitor{Entity: func(e document.Entity) {
		if c, ok := names.Classes.Find(e.IRI); ok {
			reached, waiting[c] = append(reached, waiting[c]...), nil
		}
	}}
	for i := 0; i < len(reached); i++ {
		mentions.Walk(names, reached[i])
	}
	return reached[len(questions):]
}
