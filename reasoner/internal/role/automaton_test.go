package role

import (
	"math/rand/v2"
	"slices"
	"testing"

	"owltax/internal/tuning"
	"owltax/owl"
)

type triple struct {
	from, to int
	role     owl.Role
}

// closure applies the chains, of any length from one, until nothing is new.
func closure(edges []triple, chains []Chain, nodes int) map[triple]bool {
	holds := map[triple]bool{}
	add := func(t triple) { holds[t], holds[triple{t.to, t.from, t.role.Inverse()}] = true, true }
	for _, e := range edges {
		add(e)
	}
	var follow func(c Chain, start, at, link int)
	follow = func(c Chain, start, at, link int) {
		if link == len(c.Links) {
			add(triple{start, at, c.Super})
			return
		}
		for next := range nodes {
			if holds[triple{at, next, c.Links[link]}] {
				follow(c, start, next, link+1)
			}
		}
	}
	for size := -1; size != len(holds); {
		size = len(holds)
		for _, c := range chains {
			for start := range nodes {
				follow(c, start, start, 0)
			}
		}
	}
	return holds
}

// An automaton never accepts a path that does not imply its role. If all chains are regular it accepts every one that does.
func TestAutomataAgreeWithClosure(t *testing.T) {
	const properties, nodes = 5, 6
	regular := 0
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 1))
		anyRole := func() owl.Role { return owl.Role(random.IntN(2 * properties)) }
		box := NewBox(properties, tuning.Usual()[tuning.SimulationLimit])
		chains := make([]Chain, 1+random.IntN(5))
		for i := range chains {
			c := &chains[i]
			c.Super = anyRole()
			for range 1 + random.IntN(3) {
				c.Links = append(c.Links, []owl.Role{c.Super, anyRole(), anyRole()}[random.IntN(3)])
			}
			if len(c.Links) == 1 {
				box.Include(c.Links[0], c.Super)
			} else {
				box.AddChain(*c)
			}
		}
		edges := make([]triple, 10)
		for i := range edges {
			edges[i] = triple{random.IntN(nodes), random.IntN(nodes), anyRole()}
			box.Use(edges[i].role)
		}
		complete := len(box.Close()) == 0
		if complete {
			regular++
		}
		leaving := func(from int, visit func(owl.Role, int)) {
			for _, e := range edges {
				if e.from == from {
					visit(e.role, e.to)
				}
				if e.to == from {
					visit(e.role.Inverse(), e.from)
				}
			}
		}
		holds := closure(edges, chains, nodes)
		for r := range owl.Role(2 * properties) {
			for from := range nodes {
				ends := Ends(box, r, from, leaving)
				for to := range nodes {
					if got, want := slices.Contains(ends, to), holds[triple{from, to, r}]; got && !want || complete && want && !got {
						t.Fatalf("seed %d: role %d from %d to %d: accepted %v, implied %v", seed, r, from, to, got, want)
					}
				}
			}
		}
	}
	if regular < 500 {
		t.Errorf("only %d boxes were regular", regular)
	}
}

func TestTransitiveRoleHasOneState(t *testing.T) {
	box := NewBox(2, tuning.Usual()[tuning.SimulationLimit])
	part, properPart := owl.ObjectProperty(0).Role(), owl.ObjectProperty(1).Role()
	box.Include(properPart, part)
	for _, r := range []owl.Role{part, properPart} {
		box.Use(r)
		box.AddChain(Chain{Links: []owl.Role{r, r}, Super: r})
	}
	box.Close()
	if a := box.Automaton(part); len(a) != 1 || len(a[0]) != 2 {
		t.Errorf("got %v, want one state that loops and accepts", a)
	}
}
