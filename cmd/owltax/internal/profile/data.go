package profile

import (
	"context"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/owl"
	"owltax/reasoner"
)

// datatypes gives the profiles that have each datatype of the OWL 2 datatype map (section 4; Profiles, sections 2.2.1,
// 3.2.1 and 4.2.1). rdf:langString is what RDF 1.1 calls an rdf:PlainLiteral with a language.
var datatypes = func() map[string]Profile {
	all := map[string]Profile{}
	add := func(profiles Profile, namespace, names string) {
		for name := range strings.FieldsSeq(names) {
			all[namespace+name] = profiles
		}
	}
	add(every, rdfsNamespace, "Literal")
	add(every, rdfNamespace, "PlainLiteral XMLLiteral langString")
	add(every&^RL, owlNamespace, "real rational")
	add(every, xsdNamespace, `decimal integer nonNegativeInteger string normalizedString token Name NCName NMTOKEN
		hexBinary base64Binary anyURI dateTime dateTimeStamp`)
	add(DL|RL, xsdNamespace, `double float nonPositiveInteger positiveInteger negativeInteger long int short byte
		unsignedLong unsignedInt unsignedShort unsignedByte language boolean`)
	return all
}()

// checkDefinitions applies the restrictions on datatypes (sections 9.4 and 11.2): each that is not in the map has one
// definition, which does not rest on itself, and has neither literals nor facets.
func (c *checker) checkDefinitions() {
	keys := document.NewKeys(&document.Document{Vocabulary: c.Vocabulary})
	definitions, uses := map[string]document.Key{}, graph[string]{}
	for _, a := range c.axioms {
		if a.Kind != owl.DatatypeDefinition {
			continue
		}
		name, key := a.Ranges[0].Datatype, keys.Axiom(a)
		if earlier := definitions[name]; document.IsBuiltIn(name) {
			c.reportIn(every, a, c.about(name, "is built in, and cannot be defined"))
		} else if earlier != "" && earlier != key {
			c.reportIn(every, a, c.about(name, "has another definition"))
		}
		definitions[name] = key
		for _, e := range terms.Mentioned(c.Vocabulary, &owl.Axiom{Ranges: a.Ranges[1:]}) {
			uses.add(name, e.IRI)
		}
	}
	for _, a := range c.axioms {
		if a.Kind == owl.DatatypeDefinition && uses.reach(uses[a.Ranges[0].Datatype]...)[a.Ranges[0].Datatype] {
			c.reportIn(every, a, c.about(a.Ranges[0].Datatype, "is defined through itself"))
		}
		terms.Visitor{
			Range: func(r *owl.DataRange) {
				switch has := datatypes[r.Datatype]; {
				case has != 0:
					c.checkSupported(a, r.Datatype)
				case r.Datatype == "", document.IsBuiltIn(r.Datatype): // see meet
				case r.Op == owl.DatatypeRestriction:
					c.reportIn(every, a, c.about(r.Datatype, "is not a datatype of OWL 2, so it has no facets"))
				case definitions[r.Datatype] == "":
					c.reportIn(every, a, c.about(r.Datatype, "is not a datatype of OWL 2, and has no definition"))
				}
			},
			Literal: func(l owl.Literal) {
				if datatypes[l.Datatype] == 0 {
					c.reportIn(every, a, c.about(l.Datatype, "is not a datatype of OWL 2, so it has no literals"))
				} else {
					c.checkSupported(a, l.Datatype)
				}
			},
		}.Walk(c.Vocabulary, a)
	}
}

func (c *checker) checkSupported(a *owl.Axiom, datatype string) {
	if lacking := every &^ datatypes[datatype]; lacking != 0 {
		c.reportIn(lacking, a, c.about(datatype, "is not a datatype of this profile"))
	}
}

// checkValues asks that each literal is one of its datatype, and that each facet fits (sections 5.7 and 7.5).
// The reasoner knows both, so it is given each alone in an axiom, and tells which it cannot use.
func (c *checker) checkValues(ctx context.Context) error {
	probes := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
	class, property := probes.Classes.Fresh().Expr(), probes.DataProperties.Fresh()
	users, ofLiteral := map[*owl.Axiom][]*owl.Axiom{}, map[owl.Literal]*owl.Axiom{}
	probe := func(r *owl.DataRange) *owl.Axiom {
		p := &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{class, {Op: owl.DataAllValuesFrom, DataProperty: property, Range: r}}}
		probes.Axioms = append(probes.Axioms, p)
		return p
	}
	for _, a := range c.axioms {
		terms.Visitor{
			Range: func(r *owl.DataRange) {
				if r.Op == owl.DatatypeRestriction && datatypes[r.Datatype] != 0 {
					users[probe(withPlainPatterns(*r))] = []*owl.Axiom{a}
				}
			},
			Literal: func(l owl.Literal) {
				if datatypes[l.Datatype] != 0 && l.Datatype != xsdNamespace+"string" && l.Language == "" {
					if ofLiteral[l] == nil {
						ofLiteral[l] = probe(&owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{l}})
					}
					users[ofLiteral[l]] = append(users[ofLiteral[l]], a)
				}
			},
		}.Walk(c.Vocabulary, a)
	}
	r, err := reasoner.New(ctx, probes, reasoner.Options{Workers: 1})
	if err != nil {
		return err
	}
	for _, loss := range r.Losses() {
		for _, a := range users[loss.Axiom] {
			c.reportIn(every, a, says(loss.Reason))
		}
	}
	return nil
}

// withPlainPatterns empties the regular expressions of r, as one that is too much for the reasoner is no violation.
func withPlainPatterns(r owl.DataRange) *owl.DataRange {
	r.Facets = slices.Clone(r.Facets)
	for i := range r.Facets {
		if r.Facets[i].IRI == xsdNamespace+"pattern" {
			r.Facets[i].Value.Text = ""
		}
	}
	return &r
}
