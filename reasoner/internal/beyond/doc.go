// Package beyond decides questions that use what OWL lacks: role conjunction, transitive closure and agreements.
//
// A question is put as "can this class have an instance?". It is restated in OWL with fresh names, as a [Theory]
// (translate.go). That is exact, but for one thing. "r* some C" becomes a promise:
//
//	∃r*.C   becomes   C ⊔ P        with        P ⊑ ∃w.(C ⊔ P)        w ⊑ r
//
// An element of P, a pending one, hands the promise on along w, and a model of the theory may do so for ever. The question
// has a model just if the theory has one in which every such path ends. In one direction that is plain. In the other,
// let P hold what is outside C and reaches it, and let w take one step of a shortest way. We call that the intended reading.
//
// So the engines are asked, in rounds with a growing bound (settle.go):
//
//   - Has the theory no model? Then the question has none.
//   - Has it one in which each path ends within the bound, or can be seen to end (example.go)? Then the question has one.
//   - Is there a set of pending elements that no path can leave? Then it is empty in the intended reading, which is
//     induction. That lemma joins the theory (induct.go).
//
// Each answer thus rests on a model or on a proof. Only that the rounds end depends on the logic.
package beyond
