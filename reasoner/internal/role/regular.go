package role

import "owltax/owl"

// A circuitID numbers a largest set of roles whose automata would each contain all the others.
type circuitID uint32

// inner strips from a chain the links that equal its super-role and stand first or last.
// Those become loops in the automaton. Any other link needs an automaton of its own.
func (b *Box) inner(c Chain) (links []owl.Role, leading, trailing bool) {
	links = c.Links
	if leading = b.leader[links[0]] == b.leader[c.Super]; leading {
		links = links[1:]
	}
	if trailing = b.leader[links[len(links)-1]] == b.leader[c.Super]; trailing {
		links = links[:len(links)-1]
	}
	return links, leading, trailing
}

// findIrregular returns the chains with an inner link that depends on their own super-role.
// Such paths need not form a regular language (OWL 2 Structural Specification, section 11.2).
func (b *Box) findIrregular() (irregular []Chain) {
	b.findCircuits()
	for r, chains := range b.chains {
		for _, c := range chains {
			links, _, _ := b.inner(c)
			for _, link := range links {
				if b.circuit[link] == b.circuit[r] {
					irregular = append(irregular, c)
					break
				}
			}
		}
	}
	return irregular
}

// findCircuits is Tarjan's search for strongly connected components, over "is built from".
func (b *Box) findCircuits() {
	b.circuit = make([]circuitID, b.Len())
	low := make([]circuitID, b.Len())
	var open []owl.Role
	var clock circuitID
	var visit func(r owl.Role)
	visit = func(r owl.Role) {
		clock++
		arrival, depth := clock, len(open)
		low[r], open = clock, append(open, r)
		follow := func(parts []owl.Role) {
			for _, part := range parts {
				if low[part] == 0 {
					visit(part)
				}
				if b.circuit[part] == 0 {
					low[r] = min(low[r], low[part])
				}
			}
		}
		follow(b.below[r])
		for _, c := range b.chains[r] {
			links, _, _ := b.inner(c)
			follow(links)
		}
		if low[r] == arrival {
			for _, member := range open[depth:] {
				b.circuit[member] = arrival
			}
			open = open[:depth]
		}
	}
	for r := range owl.Role(b.Len()) {
		if low[r] == 0 {
			visit(r)
		}
	}
}
