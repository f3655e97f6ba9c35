package absorb

import "owltax/owl"

func (c *compiler) readRule(*owl.Axiom) { c.lose("a SWRL rule is left out") }
