// Package tableau decides satisfiability in SROIQ(D) by trying to build a model.
//
// The calculus is that of Horrocks, Kutz and Sattler, "The Even More Irresistible SROIQ", on the absorbed rules of
// package absorb. Label, clash, merge, prune, safe neighbour, and direct and indirect blocking mean what they mean
// there. Start with tableau.go, which has the priority of all rules.
//
// # Words
//
// A fact is one statement of the completion graph, with the facts that it follows from. The list of facts is at once
// the queue of work, the undo trail and the proof from which a clash is traced back.
//
// A guess is one case of a choice. Every choice has two: the guess, and, once that has failed, its opposite.
//
// A lemma is a clause that was learnt from a clash (learn.go, lemma.go). It speaks of places, which outlast the nodes
// that are made there (place.go). A nogood is a lesson about any label (nogood.go).
//
// A root is what the paper calls a nominal node: an individual, the subject of a test, or a node that another root
// counts. All other nodes are tree nodes, the paper's blockable ones.
//
// A context is what package saturate has derived for a class or a filler. A node starts from one, and reads its
// label in place.
//
// A tree node is born unexpanded: its label only collects what its parent sends. It is expanded, so that rules fire
// in it, only if it has no witness. A witness is an element of which a copy can take the node's place in the model.
// It is either an earlier node, the blocker (block.go), or the top of a cached model (cache.go). A large tree is
// frugal: it guesses what it takes to make a witness fit (reuse.go).
//
// A node that has to be one of some individuals is a variable, and is parked until all of those are in view (domain.go).
//
// A nominal edge leads from inside a cached model to an individual, which cannot be copied (nominal_edge.go).
//
// The base is the complete graph of the individuals alone. It is built once, and each test adds to it (test.go).
//
// A family is a set of roles that merging could put on one edge. Large numbers are met algebraically, a family at a
// time, and a proxy is then one node that stands for many successors (arithmetic.go). A root can tally the copies of
// a node below a proxy (tally.go).
//
// A match binds the variables of a DL-safe rule to individuals and values of which its body holds (rule.go).
//
// # Invariants
//
// The files invariant_*.go state the invariants of the graph, of blocking, of the model cache and of rules, each above
// the code that checks it.
package tableau
