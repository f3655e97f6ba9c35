package encode

import (
	"owltax/internal/remark"
	"owltax/owl"
	"owltax/rdf"
)

const skosLabel = "http://www.w3.org/2004/02/skos/core#prefLabel"

// LabelProperty returns the property by which o has the labels of iri.
func LabelProperty(g *rdf.Graph, o *owl.Ontology, iri string) rdf.Term {
	if remark.Of(o).SKOSLabelled[iri] {
		return g.IRI(skosLabel)
	}
	return g.IRI("http://www.w3.org/2000/01/rdf-schema#label")
}

// DeclareLabelProperty declares skos:prefLabel if it gives labels in o, unless o has it as a data property.
func DeclareLabelProperty(g *rdf.Graph, o *owl.Ontology) {
	if _, isData := o.DataProperties.Find(skosLabel); len(remark.Of(o).SKOSLabelled) > 0 && !isData {
		g.Add(g.IRI(skosLabel), rdf.Type, g.IRI("http://www.w3.org/2002/07/owl#AnnotationProperty"))
	}
}
