// Package translate turns documents into ontologies: it reads files in any supported syntax, follows their
// imports, maps the triples to OWL 2 axioms, and reports whatever it had to repair or could not use.
package translate
