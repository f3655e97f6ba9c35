package taxonomy_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// Load an ontology, classify it, ask about one class, and write what was inferred.
func Example() {
	ctx := context.Background()
	input, err := translate.Load(ctx, []string{"../ontologies/bakery.ttl"}, translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	r, err := reasoner.New(ctx, input.Ontology, reasoner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	t, err := taxonomy.Classify(ctx, r, taxonomy.Options{})
	if err != nil {
		log.Fatal(err)
	}

	classes := &input.Ontology.Classes
	bread, _ := classes.Find("https://example.org/bakery#Bread")
	for _, child := range t.Children(bread) {
		fmt.Println(classes.IRI(child))
	}
	if err := t.Write(ctx, os.Stdout, taxonomy.WriteOptions{Format: taxonomy.Lines, Content: taxonomy.New}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// https://example.org/bakery#Baguette
	// https://example.org/bakery#Brioche
	// sub https://example.org/bakery#Baguette https://example.org/bakery#Bread
	// sub https://example.org/bakery#Baguette https://example.org/bakery#VeganBake
	// sub https://example.org/bakery#Bread https://example.org/bakery#Bake
	// sub https://example.org/bakery#Brioche https://example.org/bakery#Bread
	// sub https://example.org/bakery#VeganBake https://example.org/bakery#Bake
}

// Set a time limit, follow the progress, and tell the errors apart.
func ExampleClassify() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	progress := func(phase string, done, total int) { log.Printf("%s: %d of %d", phase, done, total) }

	input, err := translate.Load(ctx, []string{"../ontologies/rota.ttl"}, translate.Options{})
	if bad, ok := errors.AsType[*translate.SyntaxError](err); ok {
		log.Fatalf("look at line %d: %s", bad.Position.Line, bad.Message)
	} else if err != nil {
		log.Fatal(err)
	}
	r, err := reasoner.New(ctx, input.Ontology, reasoner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	switch t, err := taxonomy.Classify(ctx, r, taxonomy.Options{Progress: progress}); {
	case errors.Is(err, reasoner.ErrInconsistent):
		fmt.Println("no model")
	case errors.Is(err, context.DeadlineExceeded):
		fmt.Println("no answer in time")
	case err != nil:
		log.Fatal(err)
	default:
		fmt.Println(len(t.Classes()), "classes")
	}
	// Output: no model
}

// Walk the hierarchy from the top.
func ExampleTaxonomy_Children() {
	t := mustClassify("../ontologies/bakery.ttl")
	var walk func(c owl.Class, depth int)
	walk = func(c owl.Class, depth int) {
		for _, child := range t.Children(c) {
			_, name, _ := strings.Cut(t.Ontology().Classes.IRI(child), "#")
			fmt.Println(strings.Repeat(". ", depth) + name)
			walk(child, depth+1)
		}
	}
	walk(owl.Thing, 0)
	// Output:
	// Bake
	// . Bread
	// . . Baguette
	// . . Brioche
	// . Shortbread
	// . VeganBake
	// . . Baguette
	// Ingredient
	// . Butter
	// . Flour
	// . Yeast
}

func mustClassify(path string) *taxonomy.Taxonomy {
	ctx := context.Background()
	input, err := translate.Load(ctx, []string{path}, translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	r, err := reasoner.New(ctx, input.Ontology, reasoner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	t, err := taxonomy.Classify(ctx, r, taxonomy.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return t
}
