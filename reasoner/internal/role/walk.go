package role

import "owltax/owl"

// Ends returns each node of a graph that a path from start leads to which implies r.
// The function edges visits the edges that leave a node. Like [Box.Automaton], Ends must not be called concurrently.
func Ends[Node comparable](b *Box, r owl.Role, start Node, edges func(from Node, visit func(owl.Role, Node))) (ends []Node) {
	type position struct {
		node  Node
		state State
	}
	automaton := b.Automaton(r)
	todo := []position{{start, 0}}
	seen := map[position]bool{todo[0]: true}
	for i := 0; i < len(todo); i++ {
		edges(todo[i].node, func(along owl.Role, to Node) {
			for _, t := range automaton[todo[i].state] {
				next := position{to, t.To}
				if !b.Implies(along, t.Role) || seen[next] {
					continue
				}
				if seen[next] = true; t.To == Accept {
					ends = append(ends, to)
				} else {
					todo = append(todo, next)
				}
			}
		})
	}
	return ends
}
