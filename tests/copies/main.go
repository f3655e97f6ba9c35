// Copies writes renamed copies of an ontology as one Turtle document, to measure how the cost grows with size.
//
//	go run ./tests/copies 10 FILE > copies.ttl
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"owltax/rdf"
	"owltax/translate"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: copies COUNT FILE")
	}
	count, err := strconv.Atoi(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	loaded, err := translate.Load(context.Background(), os.Args[2:], translate.Options{KeepGraph: true})
	if err != nil {
		log.Fatal(err)
	}
	copies := rdf.NewGraph()
	for i := range count {
		addCopy(copies, loaded.Graph, fmt.Sprintf("_%03d", i))
	}
	out := bufio.NewWriter(os.Stdout)
	if err := rdf.Write(out, copies, rdf.Turtle); err != nil {
		log.Fatal(err)
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}

// addCopy adds the triples of from, with a suffix on each IRI that is not the W3C's.
func addCopy(to, from *rdf.Graph, suffix string) {
	renamed := make([]rdf.Term, from.TermCount())
	rename := func(t rdf.Term) rdf.Term {
		switch {
		case renamed[t] != rdf.None:
		case from.Kind(t) == rdf.IRI && !strings.HasPrefix(from.Text(t), "http://www.w3.org/"):
			renamed[t] = to.IRI(from.Text(t) + suffix)
		default:
			renamed[t] = to.Import(from, t)
		}
		return renamed[t]
	}
	for _, t := range from.Triples {
		to.Add(rename(t.Subject), rename(t.Predicate), rename(t.Object))
	}
}
