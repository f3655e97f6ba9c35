// Package role works out what the property axioms mean for edges: which role lies under which, which roles
// are simple or disjoint, and which paths of edges add up to a role.
package role

import (
	"slices"

	"owltax/owl"
)

// A Chain states that a path along Links implies Super. Transitivity is the chain r∘r ⊑ r.
type Chain struct {
	Links []owl.Role
	Super owl.Role
	Axiom *owl.Axiom
}

// A Box holds the role axioms. Add them all, call [Box.Close], and only then ask questions.
// Every axiom is stored for the inverse roles too.
type Box struct {
	above, below [][]owl.Role // as told
	chains       [][]Chain    // by their super-role
	seats        [][]seat     // as told; after InheritDisjointness, with those of all super-roles
	sets         uint32       // how many sets of disjoint roles there are
	used         []bool       // by property: can an edge carry it?

	supers   [][]owl.Role // reflexive, transitive and sorted
	implied  []Set        // the same, for quick questions
	leader   []owl.Role   // the least equivalent role
	complex  []bool
	live     []bool // some edge may imply this role
	circuit  []circuitID
	automata map[owl.Role]Automaton

	simulationLimit int
}

// NewBox returns a box without axioms for the given number of properties.
// It reduces the automata that have up to simulationLimit states.
func NewBox(properties, simulationLimit int) *Box {
	n := 2 * properties
	return &Box{
		above: make([][]owl.Role, n), below: make([][]owl.Role, n), seats: make([][]seat, n),
		chains: make([][]Chain, n), used: make([]bool, properties), automata: make(map[owl.Role]Automaton),
		simulationLimit: simulationLimit,
	}
}

// Len returns the number of roles.
func (b *Box) Len() int { return len(b.above) }

// Include adds sub ⊑ super.
func (b *Box) Include(sub, super owl.Role) {
	for range 2 {
		b.above[sub] = append(b.above[sub], super)
		b.below[super] = append(b.below[super], sub)
		sub, super = sub.Inverse(), super.Inverse()
	}
}

// AddChain adds a chain of two or more links.
func (b *Box) AddChain(c Chain) {
	mirror := Chain{Super: c.Super.Inverse(), Axiom: c.Axiom}
	for _, link := range slices.Backward(c.Links) {
		mirror.Links = append(mirror.Links, link.Inverse())
	}
	b.chains[c.Super] = append(b.chains[c.Super], c)
	b.chains[mirror.Super] = append(b.chains[mirror.Super], mirror)
}

// Use records that an edge may carry r. Paths along roles that no edge implies are left out of the automata.
func (b *Box) Use(r owl.Role) { b.used[r.Property()] = true }

// Close derives the role hierarchy. It returns the chains that are not regular, and so are followed only in part.
func (b *Box) Close() (irregular []Chain) {
	n := b.Len()
	b.supers, b.implied, b.leader = make([][]owl.Role, n), make([]Set, n), make([]owl.Role, n)
	b.complex, b.live = make([]bool, n), make([]bool, n)
	seen := make([]bool, n)
	for r := range owl.Role(n) {
		b.supers[r] = reach(r, b.above, seen)
		if n > 64 {
			b.implied[r].roles = b.supers[r]
		}
		for _, s := range b.supers[r] {
			b.implied[r].filter |= 1 << (s % 64)
			b.complex[s] = b.complex[s] || len(b.chains[r]) > 0
			b.live[s] = b.live[s] || b.used[r.Property()]
		}
	}
	for r := range owl.Role(n) {
		b.leader[r] = b.supers[r][slices.IndexFunc(b.supers[r], func(s owl.Role) bool { return b.Implies(s, r) })]
	}
	return b.findIrregular()
}

// reach returns, sorted, the roles that steps lead to from r. It leaves seen all false.
func reach(r owl.Role, steps [][]owl.Role, seen []bool) []owl.Role {
	found := []owl.Role{r}
	seen[r] = true
	for i := 0; i < len(found); i++ {
		for _, s := range steps[found[i]] {
			if !seen[s] {
				seen[s] = true
				found = append(found, s)
			}
		}
	}
	for _, s := range found {
		seen[s] = false
	}
	slices.Sort(found)
	return found
}

// Implies reports whether r ⊑ s by the role hierarchy.
func (b *Box) Implies(r, s owl.Role) bool { return b.implied[r].Has(s) }

// A Set holds the roles that one role implies.
type Set struct {
	filter uint64     // bit r%64 is set for each member r
	roles  []owl.Role // nil if the filter is exact
}

// Above returns the roles that r implies.
func (b *Box) Above(r owl.Role) Set { return b.implied[r] }

// Has reports whether the set holds r.
func (s Set) Has(r owl.Role) bool {
	return s.filter>>(r%64)&1 != 0 && (s.roles == nil || slices.Contains(s.roles, r))
}

// Supers returns r and the roles above it.
func (b *Box) Supers(r owl.Role) []owl.Role { return b.supers[r] }

// Simple reports whether only a single edge can imply r (OWL 2 Structural Specification, section 11.1).
func (b *Box) Simple(r owl.Role) bool { return !b.complex[r] }

// ChainsUnder returns the chains whose super-role is r or lies under it.
func (b *Box) ChainsUnder(r owl.Role) []Chain {
	if b.Simple(r) {
		return nil
	}
	var chains []Chain
	for _, sub := range reach(r, b.below, make([]bool, b.Len())) {
		chains = append(chains, b.chains[sub]...)
	}
	return chains
}
