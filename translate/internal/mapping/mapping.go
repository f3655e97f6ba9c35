// Package mapping turns an RDF graph into OWL 2 axioms, after section 3 of "OWL 2 Mapping to RDF Graphs",
// which the comments cite as "Mapping".
//
// That document rejects any graph with a missing declaration or a stray triple. Real files have both, so this
// package works out what kind of entity each name is from its use, reads what has one clear meaning, and
// reports the rest. Each triple ends up in an axiom, as an annotation, or in a [Problem].
package mapping

import (
	"cmp"
	"context"
	"slices"

	"owltax/internal/document"
	"owltax/internal/parallel"
	"owltax/internal/progress"
	"owltax/internal/slab"
	"owltax/owl"
	"owltax/rdf"
)

// A Document is a run of the graph's triples that came from one file.
type Document struct {
	Name string
	End  int // the index after its last triple; it starts where the document before it ends
}

// Options steers [Map].
type Options struct {
	// Documents cover the graph's triples, in order.
	Documents []Document
	// Whole, if set, has a document for each of Documents. Each is filled with all that its file
	// holds, apart from prefixes, so the graph must have been read without a [Filter]. They share one clone of the
	// ontology's vocabulary, which also has the names that only annotations use.
	Whole []*document.Document
	// Lean spares those what [document.Closure.Lean] allows.
	Lean bool
	// Context, if set, lends its kinds to undeclared names, and a clone of its vocabulary to the result.
	Context *owl.Ontology
	// KeepDefinitions fills the ontology's Definitions.
	KeepDefinitions bool
	// Siblings are the documents of the closure that are in other syntaxes.
	Siblings Siblings
	// Workers above 1 lets a second core collect the labels.
	Workers int
}

// Map reads the axioms of g, which it leaves as it is. Problems come in the order of the triples.
// The error is a [*LimitError], or the cause of the context's end.
func Map(ctx context.Context, g *rdf.Graph, options Options) (*owl.Ontology, []Problem, error) {
	m := newMapper(ctx, g, options)
	labels := labeller{g, options.Siblings.Documents}
	jobs := [...]func(){m.run, func() { labels.fill(m.ontology, options.KeepDefinitions) }}
	err := parallel.Each(ctx, options.Workers, len(jobs), func(_, job int) error {
		jobs[job]()
		return nil
	})
	if err = cmp.Or(m.err, err); err != nil {
		return nil, nil, err
	}
	slices.SortStableFunc(m.problems, func(a, b Problem) int { return int(a.triple) - int(b.triple) })
	return m.ontology, m.problems, nil
}

func (m *mapper) run() {
	stages := [...]func(){
		m.recogniseWords,
		m.indexParts,
		m.learnKinds,
		m.readDeclarations,
		m.surveyRules,
		m.inferDatatypes,
		m.inferProperties,
		m.declareEntities,
		m.readAxioms,
		m.readAnnotatedAxioms,
		m.reportLeftovers,
		m.fillDocuments,
	}
	m.total = len(stages) * len(m.graph.Triples)
	for m.stage = 0; m.stage < len(stages) && m.err == nil; m.stage++ {
		stages[m.stage]()
	}
}

// advance tells that the present stage has come to a triple. A stage that passes over them again makes no headway.
func (m *mapper) advance(at int) {
	m.done = max(m.done, m.stage*len(m.graph.Triples)+at)
	progress.Of(m.ctx)("mapping", m.done, m.total)
}

// A mapper holds the state of one run. Its slices are indexed by term, unless they say otherwise.
type mapper struct {
	ctx     context.Context
	graph   *rdf.Graph
	options Options

	words  []word
	traits []trait

	// The graph has these too, but spread over so much memory that a file in no order would miss the cache.
	kinds []rdf.Kind
	verbs []word // by triple: its predicate

	firstPart []tripleID
	nextPart  []tripleID // by triple
	used      []bool     // by triple: a part that has gone into an axiom, or has been accounted for

	classes    []*owl.ClassExpr
	ranges     map[rdf.Term]*owl.DataRange
	inverses   map[rdf.Term]owl.Role
	anonymous  map[rdf.Term]owl.Individual
	anyLiteral *owl.DataRange
	anything   *owl.ClassExpr
	rules      ruleNodes
	nesting    nesting
	slabs      slab.ForAxioms
	memberSlab slab.Slab[member]

	ontology *owl.Ontology
	sources  []origin // only for whole documents
	problems []Problem
	steps    int // the parts that may still be looked at
	err      error

	stage, done, total int // for the progress bar
}

func newMapper(ctx context.Context, g *rdf.Graph, options Options) *mapper {
	o := options.Siblings.Names
	if o == nil {
		o = NewNames(options.Context)
	}
	return &mapper{
		ctx:        ctx,
		graph:      g,
		options:    options,
		words:      make([]word, g.TermCount()),
		kinds:      make([]rdf.Kind, g.TermCount()),
		traits:     make([]trait, g.TermCount()),
		classes:    make([]*owl.ClassExpr, g.TermCount()),
		ranges:     make(map[rdf.Term]*owl.DataRange),
		inverses:   make(map[rdf.Term]owl.Role),
		anonymous:  make(map[rdf.Term]owl.Individual),
		anyLiteral: &owl.DataRange{Op: owl.NamedDatatype, Datatype: rdfsNamespace + "Literal"},
		anything:   owl.Thing.Expr(),
		steps:      stepAllowance + stepsPerTriple*len(g.Triples),
		ontology:   o,
	}
}

func (m *mapper) recogniseWords() {
	anyMisspelt := false
	for t := range rdf.Term(len(m.words)) {
		if m.kinds[t] = m.graph.Kind(t); m.isIRI(t) {
			m.words[t] = wordOf(m.graph.Text(t))
			anyMisspelt = anyMisspelt || m.words[t] == misspelt
		}
	}
	if anyMisspelt {
		m.checkSpelling()
	}
}
