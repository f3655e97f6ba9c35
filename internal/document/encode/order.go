// Package encode writes a [document.Document] out: as RDF triples, or in functional syntax.
//
// The model must be well formed: an axiom that lacks an operand which its kind needs causes a panic.
package encode

import (
	"owltax/internal/document"
	"owltax/owl"
)

// A visitor takes the items of a document.
type visitor interface {
	importOf(*document.Import)
	ontologyAnnotation(*document.Annotation)
	declaration(*document.Declaration)
	axiom(*owl.Axiom, []document.Annotation)
	annotationAxiom(*document.AnnotationAxiom)
	rule(*document.Rule)
}

// A queue is one of a document's lists, and how far it has been visited.
type queue struct {
	next, length int
	position     func(i int) *owl.Position
	visit        func(i int)
}

func queueOf[T any](items []T, position func(*T) *owl.Position, visit func(*T)) queue {
	return queue{0, len(items), func(i int) *owl.Position { return position(&items[i]) }, func(i int) { visit(&items[i]) }}
}

// headerQueues lists what a document says of itself.
func headerQueues(d *document.Document, v visitor) []queue {
	return []queue{
		queueOf(d.Imports, func(i *document.Import) *owl.Position { return &i.Position }, v.importOf),
		queueOf(d.Annotations, func(a *document.Annotation) *owl.Position { return &a.Position }, v.ontologyAnnotation),
	}
}

// bodyQueues lists a document's axioms of all sorts.
func bodyQueues(d *document.Document, v visitor) []queue {
	return []queue{
		queueOf(d.Declarations, func(x *document.Declaration) *owl.Position { return &x.Position }, v.declaration),
		queueOf(d.Axioms, func(a **owl.Axiom) *owl.Position { return &(*a).Position }, func(a **owl.Axiom) { v.axiom(*a, d.AxiomAnnotations[*a]) }),
		queueOf(d.AnnotationAxioms, func(a *document.AnnotationAxiom) *owl.Position { return &a.Position }, v.annotationAxiom),
		queueOf(d.Rules, func(r *document.Rule) *owl.Position { return &r.Position }, v.rule),
	}
}

// follow visits the items of a sorted document's body.
func follow(d *document.Document, v visitor, unmapped func(i int), gap func()) {
	body := bodyQueues(d, v)
	queues := [...]queue{
		document.Declarations: body[0], document.Axioms: body[1], document.AnnotationAxioms: body[2], document.Rules: body[3],
		document.Unmapped: {visit: unmapped}, document.Gap: {visit: func(int) { gap() }},
	}
	for _, part := range d.Order {
		queues[part].visit(queues[part].next)
		queues[part].next++
	}
}

// merge visits all items by position. Each queue keeps its own order, and the earlier queue wins a tie.
func merge(queues []queue) {
	for {
		var first *queue
		var least uint64
		for i := range queues {
			if q := &queues[i]; q.next < q.length {
				p := q.position(q.next)
				if place := uint64(p.Line)<<32 | uint64(p.Column); first == nil || place < least {
					first, least = q, place
				}
			}
		}
		if first == nil {
			return
		}
		first.visit(first.next)
		first.next++
	}
}
