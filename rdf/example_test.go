package rdf_test

import (
	"context"
	"log"
	"os"
	"strings"

	"owltax/rdf"
)

func Example() {
	const document = `
		<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:zoo="http://example.org/zoo#">
			<zoo:Otter rdf:about="http://example.org/zoo#ottilie" zoo:name="Ottilie"/>
		</rdf:RDF>`
	g := rdf.NewGraph()
	if err := rdf.Read(context.Background(), g, strings.NewReader(document), rdf.ReadOptions{Syntax: rdf.RDFXML}); err != nil {
		log.Fatal(err)
	}
	if err := rdf.Write(os.Stdout, g, rdf.Turtle); err != nil {
		log.Fatal(err)
	}
	// Output:
	// @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
	// @prefix zoo: <http://example.org/zoo#> .
	//
	// zoo:ottilie a zoo:Otter ;
	//     zoo:name "Ottilie" .
}
