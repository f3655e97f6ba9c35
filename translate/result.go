package translate

import (
	"owltax/owl"
	"owltax/rdf"
)

// A Result is what [Load] made of its files.
type Result struct {
	// Ontology holds the axioms of the files and of all that they import.
	Ontology *owl.Ontology
	// Warnings are in the order of the files, and of the lines in each.
	Warnings []Warning
	// Imports lists each imported IRI once, in the order in which they were met, and then each remote JSON-LD context.
	Imports []Import
	// ImportedOnly holds the classes that occur in imported documents, and in none of the named files.
	ImportedOnly map[owl.Class]bool
	// Graph holds the triples of the named files, without their imports, if [Options.KeepGraph] is set.
	Graph *rdf.Graph
}

// An Import is an owl:imports statement, and what became of it.
type Import struct {
	IRI      string
	Position owl.Position
	// Location is the path or URL of the document. It is empty if the import is missing or was ignored.
	Location string
	// Via says in a few words how the document was found, or is "missing" or "ignored".
	Via string
}
