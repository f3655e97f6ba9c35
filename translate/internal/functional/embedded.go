package functional

import (
	"owltax/internal/scan"
	"owltax/rdf"
	"owltax/translate/internal/build"
)

// ReadEmbedded gives feed the axioms of a text that stands inside a file of another syntax. They may be bare, or in
// whole documents, whose names and prefixes are not passed on. Locate gives the place in the file of a byte of text.
func ReadEmbedded(feed *build.Feed, text []byte, prefixes map[string][]byte, locate func(offset int) (line, column uint32), options rdf.ReadOptions) error {
	p := parser{scanner: scanner{window: scan.Over(text), options: options, locate: locate}, stack: feed, prefixes: prefixes}
	for p.advance(); p.kind != endOfInput; {
		switch {
		case p.atKeyword("Prefix"):
			p.prefixDeclaration()
			p.namespace = nil
		case p.atKeyword("Ontology"):
			p.advance()
			for p.expect(openParenthesis, "( after Ontology"); p.atIRI(); {
				p.advance()
			}
			p.constructs()
			p.expect(closeParenthesis, "the ) that closes the ontology")
		case p.kind == closeParenthesis:
			p.fail("this ) closes nothing")
		default:
			p.pass()
		}
	}
	return p.fault
}
