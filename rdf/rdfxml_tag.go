package rdf

import (
	"strings"

	"owltax/internal/scan"
	"owltax/internal/xml"
)

// A role is what the name of an element or attribute means to the syntax (7.2.2 to 7.2.7).
type role uint8

const (
	roleOrdinary role = iota + 1 // a class or a property
	roleAbout
	roleID
	roleNodeID
	roleResource
	roleDatatype
	roleParseType
	roleRDF
	roleDescription
	roleLi
	roleBagID
	roleAboutEach
	roleBase
	roleLang
	roleAnnotation
)

// A roleSet has a bit for each role.
type roleSet uint16

func (r role) bit() roleSet { return 1 << r }

// rdfRole returns the role of a name in the RDF namespace.
func rdfRole(local string) role {
	switch local {
	case "about":
		return roleAbout
	case "ID":
		return roleID
	case "nodeID":
		return roleNodeID
	case "resource":
		return roleResource
	case "datatype":
		return roleDatatype
	case "parseType":
		return roleParseType
	case "RDF":
		return roleRDF
	case "Description":
		return roleDescription
	case "li":
		return roleLi
	case "bagID":
		return roleBagID
	case "aboutEach", "aboutEachPrefix":
		return roleAboutEach
	case "annotation", "annotationNodeID":
		return roleAnnotation
	}
	return roleOrdinary
}

// An xmlName is what the reader has worked out about a name.
type xmlName struct {
	role     role
	reserved bool // as an attribute it belongs to XML, and gives no triple (6.1.2)
	term     Term // None until it is needed
}

func (r *xmlReader) name(n *xml.Name) *xmlName {
	if n.Index < len(r.names) && r.names[n.Index].role != 0 {
		return &r.names[n.Index]
	}
	return r.newName(n)
}

func (r *xmlReader) newName(n *xml.Name) *xmlName {
	written := n.String()
	known := xmlName{role: roleOrdinary, reserved: len(written) >= 3 && strings.EqualFold(written[:3], "xml")}
	switch {
	case n.Space == rdfNamespace:
		known.role, known.reserved = rdfRole(n.Local), known.reserved || n.Local == "version" // of RDF, from 1.2 on
	case n.Space == xml.Namespace && n.Local == "base":
		known.role = roleBase
	case n.Space == xml.Namespace && n.Local == "lang":
		known.role = roleLang
	}
	r.names = append(r.names, make([]xmlName, max(0, n.Index+1-len(r.names)))...)
	r.names[n.Index] = known
	return &r.names[n.Index]
}

// term returns the IRI that a name stands for.
func (r *xmlReader) term(scope xmlScope, n *xml.Name) Term {
	known := r.name(n)
	if known.term != None {
		return known.term
	}
	if n.Space == "" {
		r.slip("%v is in no namespace: give it a prefix, or declare a default with xmlns", n)
		return r.reference(scope.base, "#"+n.Local)
	}
	known.term = r.reference(scope.base, n.Space+n.Local)
	return known.term
}

// An xmlTag has the attributes of a start tag by their roles. Its strings are views, valid until the next token.
type xmlTag struct {
	has        roleSet
	value      [roleParseType + 1]string
	properties []xml.Attribute
}

// readTag fills r.tag from the current start tag, and returns the scope inside it.
func (r *xmlReader) readTag(scope xmlScope) xmlScope {
	tag := &r.tag
	tag.has, tag.properties = 0, tag.properties[:0]
	for _, a := range r.tokens.Attributes() {
		known, value := r.name(a.Name), scan.View(a.Value)
		role := known.role
		if a.Name.Space == "" && !known.reserved {
			role = r.bareAttribute(a.Name)
		}
		switch {
		case role == roleBase:
			scope.base = withoutFragment(r.namespace(scope.base, value))
		case role == roleLang:
			scope.language = r.language(value)
		case known.reserved || role == 0:
		case role == roleOrdinary:
			tag.has |= role.bit()
			tag.properties = append(tag.properties, a)
		case role <= roleParseType && tag.has&role.bit() == 0:
			tag.has |= role.bit()
			tag.value[role] = value
		case role == roleAnnotation:
			r.fail("%v is RDF 1.2, which is not read in RDF/XML: write rdf:ID, or save the file as Turtle", a.Name)
		case role == roleBagID:
			r.slip("%v is no longer part of RDF: remove it", a.Name)
		default:
			r.fail("%v cannot be an attribute here: remove it", a.Name)
		}
	}
	return scope
}

// bareAttribute returns the role of an attribute without a namespace, or 0 if it is to be skipped.
// Those of the first RDF are still allowed so (6.1.4).
func (r *xmlReader) bareAttribute(n *xml.Name) role {
	switch role := rdfRole(n.Local); {
	case role == roleAbout || role == roleID || role == roleResource || role == roleParseType || n.Local == "type":
		return role
	case role == roleNodeID || role == roleDatatype:
		r.slip("the attribute %v is in no namespace: write rdf:%[1]v", n)
		return role
	}
	r.slip("the attribute %v is in no namespace, and says nothing: give it a prefix", n)
	return 0
}

// propertyAttributes adds the triples of the tag's ordinary attributes (7.2.25).
func (r *xmlReader) propertyAttributes(scope xmlScope, subject Term) {
	for _, a := range r.tag.properties {
		predicate := Type
		if a.Name.Space != "" {
			predicate = r.term(scope, a.Name)
		}
		if value := scan.View(a.Value); predicate == Type {
			r.add(subject, Type, r.attributeIRI(scope, value), r.at)
		} else {
			r.addLiteral(subject, predicate, value, scope.language, r.at)
		}
	}
}

func (r *xmlReader) attributeIRI(scope xmlScope, value string) Term {
	if t := r.checkedIRI(value); t != None {
		return t
	}
	return r.reference(scope.base, value)
}

// id returns the IRI that the tag's rdf:ID gives, which no other may give (5.4, 7.2.22).
func (r *xmlReader) id(scope xmlScope) Term {
	id := r.tag.value[roleID]
	t := r.reference(scope.base, "#"+id)
	if !scan.IsNCName(id) {
		r.slip("rdf:ID=%.80q is not an XML name: write rdf:about=%.81q", id, "#"+id)
	} else if r.ids[t] {
		r.slip("rdf:ID=%.80q is given twice: write rdf:about=%.81q", id, "#"+id)
	}
	r.ids[t] = true
	return t
}

// nodeID returns the blank node that the tag's rdf:nodeID names (7.2.23).
func (r *xmlReader) nodeID() Term {
	label := r.tag.value[roleNodeID]
	if !scan.IsNCName(label) {
		r.slip("rdf:nodeID=%.80q is not an XML name: start it with a letter, and leave out colons and spaces", label)
	}
	return r.blank(label)
}
