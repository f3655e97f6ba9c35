// Package remark lets an ontology carry what only the writers need, without adding to its exported fields.
package remark

// Remarks are what annotations say of names, beside their labels and definitions.
type Remarks struct {
	Deprecated   map[string]bool // the IRIs that have owl:deprecated true
	SKOSLabelled map[string]bool // the IRIs whose labels are those of skos:prefLabel
}

// A Carrier is embedded in the public type.
type Carrier struct{ remarks Remarks }

func (c *Carrier) carried() *Remarks { return &c.remarks }

// Of returns the remarks of whatever embeds a [Carrier].
func Of(c interface{ carried() *Remarks }) *Remarks { return c.carried() }
