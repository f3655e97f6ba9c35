package obo

import (
	"maps"
	"slices"
	"strings"

	"owltax/internal/limits"
	"owltax/translate/internal/tree"
)

// relation returns what an id means in a relation's place: by the file's own Typedef, or else by the nearest import's.
func (p *parser) relation(id string) *relation {
	if r := p.relations[id]; r != nil {
		return r
	}
	var r relation
	if own := p.index.relations[id]; own != nil {
		r = *own
	} else if imported := p.importedIndex().relations[id]; imported != nil {
		r = *imported
	} else {
		r.iri = string(p.index.appendIRI(nil, id))
		r.metadata = p.importedIndex().metadata[r.iri]
		r.isUndefined = true
	}
	if r.metadata = r.metadata || p.index.metadata[r.iri]; len(r.iri) > limits.Namespace {
		p.fail(idTooLong)
	}
	p.relations[id] = &r
	return &r
}

func (p *parser) importedIndex() *Index {
	if p.fromImports == nil {
		p.fromImports = &Index{relations: make(map[string]*relation), metadata: make(map[string]bool)}
		if p.imported != nil {
			for _, x := range slices.Backward(p.imported(p.index.Imports)) {
				maps.Copy(p.fromImports.relations, x.relations)
				maps.Copy(p.fromImports.metadata, x.metadata)
			}
		}
	}
	return p.fromImports
}

// A property is an annotation property that the file uses.
type property struct {
	iri  string
	kept bool // its values are wanted
	at   line // its first use
}

// tagProperty returns the property for a tag, a scope or the name of a qualifier.
func (p *parser) tagProperty(name string) *property {
	found := p.properties[name]
	if found == nil {
		iri, ok := vocabulary[name]
		if strings.Contains(name, ":") {
			iri = string(p.index.appendIRI(nil, name))
		} else if !ok {
			iri = string(appendEncoded([]byte(oboInOwl), name))
		}
		found = p.property(iri)
		p.properties[name] = found
	}
	return found
}

// clauseProperty is tagProperty for the present clause. Most lines ask, and few tags are used, so a short search is quickest.
func (p *parser) clauseProperty() *property {
	for _, known := range p.usedTags {
		if known.tag == p.tag {
			return known.property
		}
	}
	found := p.tagProperty(p.name)
	if !p.isUnknown {
		p.usedTags = append(p.usedTags, usedTag{p.tag, found})
	}
	return found
}

type usedTag struct {
	*tag
	*property
}

func (p *parser) property(iri string) *property {
	found := p.properties[iri]
	if found == nil {
		found = &property{iri, p.builder.KeepsValuesOf(iri), p.line}
		p.properties[iri], p.toDeclare = found, append(p.toDeclare, found)
	}
	return found
}

// declareProperties declares the annotation properties that have no Typedef, and are not built in.
func (p *parser) declareProperties() {
	hasTypedef := make(map[string]bool)
	for _, r := range p.index.relations {
		hasTypedef[r.iri] = true
	}
	for _, used := range p.toDeclare {
		if !hasTypedef[used.iri] && !strings.HasPrefix(used.iri, rdfsNamespace) && !strings.HasPrefix(used.iri, owlNamespace) {
			p.line = used.at
			p.declare(tree.AnnotationProperty, []byte(used.iri))
			p.pass()
		}
	}
}

// The rest adds nodes, each at the present line.

func (p *parser) open(kind tree.Kind) { p.stack.Open(kind, p.number, p.column) }
func (p *parser) close()              { p.stack.Close() }
func (p *parser) addIRI(iri string)   { p.stack.Leaf(tree.IRI, p.number, p.column, []byte(iri)) }
func (p *parser) addSubject()         { p.stack.Leaf(tree.IRI, p.number, p.column, p.subject) }

func (p *parser) addID(id string) { p.stack.Leaf(tree.IRI, p.number, p.column, p.expand(id)) }

func (p *parser) addRelation(id string) { p.addIRI(p.relation(id).iri) }

// expand returns the IRI for an id. It is valid until the next call.
func (p *parser) expand(id string) []byte {
	if !strings.Contains(id, ":") && p.index.relations[id] != nil {
		p.scratch = append(p.scratch[:0], p.relation(id).iri...)
	} else {
		p.scratch = p.index.appendIRI(p.scratch[:0], id)
	}
	return p.scratch
}

// addLiteral adds a string, unless it is given a datatype.
func (p *parser) addLiteral(text, datatype string) {
	p.open(tree.Literal)
	if p.stack.SetText([]byte(text)); datatype != "" {
		p.addIRI(datatype)
	}
	p.close()
}

func (p *parser) declare(entity tree.Kind, iri []byte) {
	p.open(tree.Declaration)
	p.open(entity)
	p.stack.Leaf(tree.IRI, p.number, p.column, iri)
	p.close()
	p.close()
}
