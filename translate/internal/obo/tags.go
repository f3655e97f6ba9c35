package obo

import (
	"math"

	"owltax/translate/internal/tree"
)

// A tag is the name that a clause starts with, and the form of what follows it (section 3).
type tag struct {
	name string
	form
	// logicalIn holds the stanzas in which the tag bears on the logic. It is empty for an annotation.
	logicalIn stanza
	axiom     tree.Kind // for a relation, where the clause gives its arguments in order
}

// A form tells how a value is written.
type form struct {
	shape       shape
	least, most int    // words
	wants       string // for messages
}

type shape uint8

const (
	text      shape = iota // one word, which runs to the end of the line
	reference              // such a word, and then perhaps a quoted one
	words                  // bare or quoted
	cited                  // words, and then perhaps a list of references
	boolean
)

var (
	anyText  = form{text, 1, 1, "a text"}
	oneID    = form{words, 1, 1, "one id"}
	twoIDs   = form{words, 2, 2, "a relation and an id"}
	chain    = form{words, 2, math.MaxInt, "two relations"}
	flag     = form{boolean, 1, 1, "true or false"}
	citation = form{cited, 1, 1, "a quoted text and [references]"}
	synonym  = form{cited, 1, 3, "a quoted text, a scope and [references]"}
)

// findTag returns nil for an unknown name. Few tags share a length, so this beats hashing.
func findTag(name string) *tag {
	if len(name) < len(tagsByLength) {
		for _, t := range tagsByLength[len(name)] {
			if t.name[0] == name[0] && t.name == name {
				return t
			}
		}
	}
	if name, ok := newNames[name]; ok {
		return findTag(name)
	}
	return nil
}

// tagsByLength holds the tags of OBO 1.4, and those of 1.2 and 1.0 that are more than an old name.
var tagsByLength = func() (byLength [48][]*tag) {
	add := func(t tag) { byLength[len(t.name)] = append(byLength[len(t.name)], &t) }
	for _, t := range []tag{
		{"import", anyText, header, 0},
		{"owl-axioms", anyText, header, 0},
		{"logical-definition-view-relation", oneID, header, 0},
		{"idspace", form{words, 2, 3, "a prefix and an IRI"}, header, 0},
		{"subsetdef", form{words, 2, 2, "an id and a quoted text"}, 0, 0},
		{"synonymtypedef", form{words, 2, 3, "an id, a quoted text and perhaps a scope"}, 0, 0},

		{"id", oneID, 0, 0},
		{"alt_id", oneID, 0, 0},
		{"xref", form{reference, 1, 2, "a reference and perhaps a quoted text"}, 0, 0},
		{"property_value", form{words, 2, 3, "a property, and an id or a quoted text with its datatype"}, 0, 0},

		{"is_a", oneID, term | typedef, tree.SubObjectPropertyOf},
		{"equivalent_to", oneID, term | typedef, tree.EquivalentObjectProperties},
		{"disjoint_from", oneID, term | typedef, tree.DisjointObjectProperties},
		{"intersection_of", form{words, 1, 2, "an id, or a relation and an id"}, term | typedef, 0},
		{"union_of", form{words, 1, 2, "one id"}, term | typedef, 0},
		{"relationship", twoIDs, term | typedef | instance, 0},
		{"instance_of", oneID, instance, 0},

		{"inverse_of", oneID, typedef, tree.InverseObjectProperties},
		{"domain", oneID, typedef, tree.ObjectPropertyDomain},
		{"range", oneID, typedef, tree.ObjectPropertyRange},
		{"transitive_over", oneID, typedef, 0},
		{"holds_over_chain", chain, typedef, 0},
		{"equivalent_to_chain", chain, typedef, 0},
		{"is_transitive", flag, typedef, tree.TransitiveObjectProperty},
		{"is_reflexive", flag, typedef, tree.ReflexiveObjectProperty},
		{"is_symmetric", flag, typedef, tree.SymmetricObjectProperty},
		{"is_asymmetric", flag, typedef, tree.AsymmetricObjectProperty},
		{"is_functional", flag, typedef, tree.FunctionalObjectProperty},
		{"is_inverse_functional", flag, typedef, tree.InverseFunctionalObjectProperty},
		{"is_metadata_tag", flag, typedef, 0},
		{"is_class_level", flag, typedef, 0},

		// These had a meaning before OBO 1.4, which gives them none.
		{"id-mapping", anyText, unknownStanza, 0},
		{"transitive_under", anyText, unknownStanza, 0},
		{"always_implies_inverse", flag, unknownStanza, 0},
	} {
		add(t)
	}
	annotations := func(f form, names ...string) {
		for _, name := range names {
			add(tag{name: name, form: f})
		}
	}
	annotations(anyText, "format-version", "data-version", "ontology", "date", "saved-by", "auto-generated-by", "remark",
		"default-namespace", "namespace-id-rule", "default-relationship-id-prefix",
		"treat-xrefs-as-equivalent", "treat-xrefs-as-is_a", "treat-xrefs-as-has-subclass", "treat-xrefs-as-relationship",
		"treat-xrefs-as-genus-differentia", "treat-xrefs-as-reverse-genus-differentia",
		"name", "namespace", "comment", "subset", "created_by", "creation_date", "replaced_by", "consider", "use_term", "disjoint_over")
	annotations(flag, "is_obsolete", "is_anonymous", "builtin", "is_cyclic", "is_anti_symmetric")
	annotations(citation, "def", "expand_assertion_to", "expand_expression_to")
	annotations(synonym, "synonym", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym")
	return byLength
}()

var newNames = map[string]string{
	"typeref": "import", "version": "data-version", "xref_analog": "xref", "xref_unknown": "xref", "xref_unk": "xref",
	"is_metadata": "is_metadata_tag", "inverse_of_on_instance_level": "inverse_of", "instance_level_is_transitive": "is_transitive",
}

const (
	oboNamespace  = "http://purl.obolibrary.org/obo/"
	oboInOwl      = "http://www.geneontology.org/formats/oboInOwl#"
	owlNamespace  = "http://www.w3.org/2002/07/owl#"
	rdfsNamespace = "http://www.w3.org/2000/01/rdf-schema#"
	xsdNamespace  = "http://www.w3.org/2001/XMLSchema#"
)

// vocabulary gives the annotation property for a tag, a qualifier or a scope (section 5.8).
// Any other is the name itself, in oboInOwl.
var vocabulary = map[string]string{
	"name":                 rdfsNamespace + "label",
	"comment":              rdfsNamespace + "comment",
	"is_obsolete":          owlNamespace + "deprecated",
	"def":                  oboNamespace + "IAO_0000115",
	"expand_expression_to": oboNamespace + "IAO_0000424",
	"expand_assertion_to":  oboNamespace + "IAO_0000425",
	"is_anti_symmetric":    oboNamespace + "IAO_0000427",
	"replaced_by":          oboNamespace + "IAO_0100001",
	"format-version":       oboInOwl + "hasOBOFormatVersion",
	"namespace-id-rule":    oboInOwl + "NamespaceIdRule",
	"namespace":            oboInOwl + "hasOBONamespace",
	"alt_id":               oboInOwl + "hasAlternativeId",
	"xref":                 oboInOwl + "hasDbXref",
	"subset":               oboInOwl + "inSubset",
	"subsetdef":            oboInOwl + "SubsetProperty",
	"synonymtypedef":       oboInOwl + "SynonymTypeProperty",
	"has_synonym_type":     oboInOwl + "hasSynonymType",
	"scope":                oboInOwl + "hasScope",
	"EXACT":                oboInOwl + "hasExactSynonym",
	"NARROW":               oboInOwl + "hasNarrowSynonym",
	"BROAD":                oboInOwl + "hasBroadSynonym",
	"RELATED":              oboInOwl + "hasRelatedSynonym",
}
