package obo

import (
	"strings"

	"owltax/translate/internal/tree"
)

// A value is that of an annotation: a literal, or else an IRI.
type value struct {
	text, datatype string
	isIRI          bool
}

var trueValue = value{text: "true", datatype: xsdNamespace + "boolean"}

func (p *parser) idValue(id string) value { return value{text: string(p.expand(id)), isIRI: true} }

func (p *parser) addValue(v value) {
	if v.isIRI {
		p.addIRI(v.text)
	} else {
		p.addLiteral(v.text, v.datatype)
	}
}

// openAxiom starts an axiom, with the references and qualifiers of the present clause on it.
func (p *parser) openAxiom(kind tree.Kind) {
	p.open(kind)
	p.addAnnotations()
}

// addAnnotations translates references and qualifiers (section 5.7).
func (p *parser) addAnnotations() {
	if !p.whole {
		return
	}
	for _, id := range p.references {
		p.addAnnotation(p.tagProperty("xref"), value{text: id})
	}
	for _, q := range p.qualifiers {
		switch q.name {
		case "cardinality", "minCardinality", "maxCardinality", "all_some", "all_only", "gci_relation", "gci_filler":
		default:
			p.addAnnotation(p.tagProperty(q.name), value{text: q.value})
		}
	}
}

// addAnnotation annotates the node that is open.
func (p *parser) addAnnotation(of *property, v value) {
	if p.whole {
		p.open(tree.Annotation)
		p.addIRI(of.iri)
		p.addValue(v)
		p.close()
	}
}

// openAssertion starts the annotation that the present clause gives its stanza or, in the header, the ontology.
func (p *parser) openAssertion() {
	if p.subject == nil {
		p.openAxiom(tree.Annotation)
	} else {
		p.openAxiom(tree.AnnotationAssertion)
	}
}

func (p *parser) closeAssertion(of *property, v value) {
	if p.addIRI(of.iri); p.subject != nil {
		p.addSubject()
	}
	p.addValue(v)
	p.close()
}

// assert passes over an annotation that is not wanted, unless it may mention a class.
func (p *parser) assert(of *property, v value) {
	if of.kept || v.isIRI {
		p.openAssertion()
		p.closeAssertion(of, v)
	}
}

// imply asserts what no clause states in so many words, so the qualifiers do not go with it.
func (p *parser) imply(of *property, v value) {
	if of.kept {
		p.open(tree.AnnotationAssertion)
		p.closeAssertion(of, v)
	}
}

// identify keeps the id of a stanza, from which the OBO tools would write it again.
func (p *parser) identify(kind stanza) {
	if !p.whole {
		return
	}
	p.assert(p.tagProperty("id"), value{text: p.id})
	if kind == typedef && p.relation(p.id).isShorthand {
		p.imply(p.tagProperty("shorthand"), value{text: p.id})
	}
	if p.defaultNamespace != "" {
		p.subjects = append(p.subjects, subject{string(p.subject), p.line})
	}
}

// giveDefaultNamespace gives it to each stanza that has no namespace (section 4.3).
func (p *parser) giveDefaultNamespace() {
	for _, s := range p.subjects {
		if !p.hasNamespace[s.iri] {
			p.subject, p.line, p.hasNamespace[s.iri] = append(p.subject[:0], s.iri...), s.at, true
			p.imply(p.tagProperty("namespace"), value{text: p.defaultNamespace})
			p.pass()
		}
	}
}

// annotationClause translates a clause of a stanza that declares the given entity (section 5.6).
func (p *parser) annotationClause(entity tree.Kind) {
	switch p.name {
	case "synonym", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym":
		p.synonym()
	case "subset":
		if p.whole {
			p.assert(p.tagProperty("subset"), p.idValue(p.words[0]))
		}
	case "xref":
		if len(p.words) > 1 {
			p.qualifiers = append(p.qualifiers, qualifier{"name", p.words[1]})
		}
		p.plainAnnotation()
	case "property_value":
		if entity != tree.NamedIndividual || !p.linksInstances() {
			p.propertyValue()
		}
	case "alt_id":
		if entity != tree.ObjectProperty {
			p.plainAnnotation()
		}
		if entity == tree.Class || entity == tree.ObjectProperty {
			p.mergedID(entity)
		}
	case "namespace":
		if p.plainAnnotation(); p.defaultNamespace != "" {
			p.hasNamespace[string(p.subject)] = true
		}
	default:
		p.plainAnnotation()
	}
}

func (p *parser) plainAnnotation() {
	v := value{text: p.words[0]}
	if p.shape == boolean {
		v.datatype = trueValue.datatype
	} else if p.shape == words {
		v.text = strings.Join(p.words, " ")
	}
	p.assert(p.clauseProperty(), v)
}

// synonym := QuotedString [ scope ] [ type ]
//
// Before OBO 1.4 the scope may be part of the tag, come from the type, or be left to mean RELATED.
func (p *parser) synonym() {
	scope, rest := "RELATED", p.words[1:]
	if len(rest) > 0 && isScope(strings.ToUpper(rest[0])) {
		scope, rest = strings.ToUpper(rest[0]), rest[1:]
	} else if old, ok := strings.CutSuffix(p.name, "_synonym"); ok {
		scope = strings.ToUpper(old)
	} else if len(rest) > 0 && isScope(p.scopes[rest[0]]) {
		scope = p.scopes[rest[0]]
	}
	if len(rest) > 1 {
		p.slip("%.40q is no scope, and is passed over: write EXACT, NARROW, BROAD or RELATED", rest[0])
	}
	if !p.whole {
		return
	}
	if p.openAssertion(); len(rest) > 0 {
		p.addAnnotation(p.tagProperty("has_synonym_type"), p.idValue(rest[len(rest)-1]))
	}
	p.closeAssertion(p.tagProperty(scope), value{text: p.words[0]})
}

func isScope(word string) bool {
	return word == "EXACT" || word == "RELATED" || word == "NARROW" || word == "BROAD"
}

// property_value := Relation-ID ( QuotedString [ XSD-Type ] | ID )
func (p *parser) propertyValue() {
	of, v := p.property(p.relation(p.words[0]).iri), value{text: p.words[1]}
	if len(p.words) == 2 && !p.quoted {
		v = p.idValue(v.text)
	} else if len(p.words) == 3 && of.kept {
		v.datatype = string(p.expand(p.words[2]))
	}
	p.assert(of, v)
}

// annotatingRelationship translates a relationship whose relation is an annotation property.
func (p *parser) annotatingRelationship() {
	p.assert(p.property(p.relation(p.words[0]).iri), p.idValue(p.words[1]))
}

// mergedID makes an alt_id an obsolete entity, which was merged into the stanza's.
func (p *parser) mergedID(entity tree.Kind) {
	const hasObsolescenceReason, termsMerged = oboNamespace + "IAO_0000231", oboNamespace + "IAO_0000227"
	successor := p.subject
	p.subject = p.index.appendIRI(nil, p.words[0])
	p.declare(entity, p.subject)
	p.imply(p.tagProperty("is_obsolete"), trueValue)
	p.imply(p.tagProperty("replaced_by"), value{text: string(successor), isIRI: true})
	p.imply(p.property(hasObsolescenceReason), value{text: termsMerged, isIRI: true})
	p.subject = successor
}
