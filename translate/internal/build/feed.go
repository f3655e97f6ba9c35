package build

import (
	"runtime"
	"slices"
	"sync"

	"owltax/internal/iri"
	"owltax/translate/internal/tree"
)

// A Feed takes the trees of a reader to a builder. Parsing and building take about as long as each other,
// so with a second worker one batch is built while the next is parsed.
//
// The first tree is the Ontology, with no arguments but its IRI and version IRI, if it has them.
// The others are imports, annotations of the ontology, and axioms.
type Feed struct {
	tree.Stack // where the reader assembles its trees

	builder  *Builder
	parallel bool
	inHand   tree.Stack
	building sync.WaitGroup
}

const (
	// batchNodes makes a batch long beside the waking of a thread.
	batchNodes = 8192
	// lookupNodes makes the names that are looked up together stay in the cache.
	lookupNodes = 256
)

// NewFeed returns a feed that keeps at most so many goroutines at work. 0 means one for each processor.
func NewFeed(b *Builder, workers int) *Feed {
	return &Feed{builder: b, parallel: workers != 1 && runtime.GOMAXPROCS(0) > 1}
}

// Pass is called between trees, and hands them on once there are enough. After an error the reader stops.
func (f *Feed) Pass() error {
	if !f.parallel && f.Len() >= lookupNodes {
		return f.Flush()
	}
	if f.Len() < batchNodes {
		return nil
	}
	if f.building.Wait(); f.builder.fault != nil {
		return f.builder.fault
	}
	f.Stack, f.inHand = f.inHand, f.Stack
	f.building.Go(func() { f.builder.addAll(&f.inHand) })
	return nil
}

// Flush builds all the closed trees. The reader calls it last, also after a fault of its own, which then lies later
// in the file than any that Flush returns. The error is a [*rdf.SyntaxError].
func (f *Feed) Flush() error {
	f.building.Wait()
	f.builder.addAll(&f.Stack)
	return f.builder.fault
}

// checkIRIs warns of the ill-formed names in the latest look-up, where they first occur. Those from next on are new.
func (b *Builder) checkIRIs(next nameID) {
	for _, l := range b.batch {
		if l.leaf.Name != next {
			continue
		}
		if flaw := iri.Flaw(b.iri(next)); flaw != "" {
			b.warn(SyntaxSlip, place{l.leaf.Line, l.leaf.Column}, "%s", flaw)
		}
		next++
	}
}

func (b *Builder) addAll(s *tree.Stack) {
	for _, block := range s.Arguments() {
		for nodes := range slices.Chunk(block, lookupNodes) {
			known := len(b.byID)
			b.number(nodes)
			b.checkIRIs(nameID(known))
		}
	}
	for i, trees := 0, s.Trees(); i < len(trees) && b.fault == nil; i++ {
		b.add(&trees[i])
	}
	s.Reset()
}
