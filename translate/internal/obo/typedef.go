package obo

import "owltax/translate/internal/tree"

// typedefClause translates a logical clause of a Typedef that is an object property (section 5.4).
func (p *parser) typedefClause() {
	const halfLost = "OWL cannot say that a relation is no %s than its %s, so only the other direction is read"
	switch p.name {
	case "transitive_over":
		p.openAxiom(tree.SubObjectPropertyOf)
		p.closeChain(p.id, p.words[0])
	case "holds_over_chain":
		p.openAxiom(tree.SubObjectPropertyOf)
		p.closeChain(p.words...)
	case "equivalent_to_chain":
		p.lose(halfLost, "wider", "chain")
		p.openAxiom(tree.SubObjectPropertyOf)
		p.addAnnotation(p.property(oboNamespace+"IAO_isReversiblePropertyChain"), value{text: "true"})
		p.closeChain(p.words...)
	case "intersection_of", "union_of":
		if len(p.words) > 1 {
			p.lose("this line is left out: in a Typedef, %s needs one id", p.name)
		} else if p.name == "union_of" {
			p.lose(halfLost, "wider", "union")
			p.relate(tree.SubObjectPropertyOf, p.words[0], p.id)
		} else {
			p.lose(halfLost, "narrower", "intersection")
			p.relate(tree.SubObjectPropertyOf, p.id, p.words[0])
		}
	case "relationship":
		if p.relation(p.words[0]).metadata {
			p.annotatingRelationship()
		} else {
			p.report(UnusedTag, false, "this line is left out: in a Typedef a relationship only annotates, so its relation needs is_metadata_tag: true")
		}
	case "domain", "range":
		p.openAxiom(p.axiom)
		p.addSubject()
		p.addID(p.words[0])
		p.close()
	case "is_metadata_tag", "is_class_level":
		p.plainAnnotation()
	default:
		if p.shape != boolean {
			p.relate(p.axiom, p.id, p.words[0])
		} else if p.isTrue() {
			p.relate(p.axiom, p.id)
		} else {
			p.plainAnnotation()
		}
	}
}

func (p *parser) relate(kind tree.Kind, relations ...string) {
	p.openAxiom(kind)
	for _, id := range relations {
		p.addRelation(id)
	}
	p.close()
}

// closeChain ends an axiom that puts a chain under the present relation.
func (p *parser) closeChain(links ...string) {
	p.open(tree.ObjectPropertyChain)
	for _, id := range links {
		p.addRelation(id)
	}
	p.close()
	p.addSubject()
	p.close()
}

// metadataClause translates what would be a logical clause, but that its Typedef is an annotation property.
func (p *parser) metadataClause() {
	switch p.name {
	case "is_a":
		if p.whole { // or else nothing is missed
			p.report(UnusedTag, false, "this line is left out, as the OBO tools leave it out: for an annotation property, put SubAnnotationPropertyOf in owl-axioms")
		}
	case "relationship":
		p.annotatingRelationship()
	default:
		p.plainAnnotation()
	}
}

// instanceClause translates a logical clause of an Instance (section 5.5).
func (p *parser) instanceClause() {
	switch {
	case p.name == "instance_of":
		p.openAxiom(tree.ClassAssertion)
		p.addID(p.words[0])
		p.addSubject()
		p.close()
	case p.relation(p.words[0]).metadata:
		p.annotatingRelationship()
	default:
		p.link()
	}
}

// linksInstances translates a property_value that gives an id to a Typedef's object property,
// which is how OBO 1.2 relates instances. It reports whether the present one does.
func (p *parser) linksInstances() bool {
	r := p.relation(p.words[0])
	links := len(p.words) == 2 && !p.quoted && !r.metadata && !r.isUndefined
	if links {
		p.link()
	}
	return links
}

func (p *parser) link() {
	p.openAxiom(tree.ObjectPropertyAssertion)
	p.addRelation(p.words[0])
	p.addSubject()
	p.addID(p.words[1])
	p.close()
}
