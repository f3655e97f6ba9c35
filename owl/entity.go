package owl

// A Class is a named class of a [Vocabulary].
type Class uint32

// An ObjectProperty is a named object property of a [Vocabulary].
type ObjectProperty uint32

// A DataProperty is a data property of a [Vocabulary].
type DataProperty uint32

// An Individual is a named or anonymous individual of a [Vocabulary].
type Individual uint32

// The built-in entities, which every [Vocabulary] holds.
const (
	Thing   Class = 0
	Nothing Class = 1

	TopObjectProperty    ObjectProperty = 0
	BottomObjectProperty ObjectProperty = 1

	TopDataProperty    DataProperty = 0
	BottomDataProperty DataProperty = 1
)

// A Role is an object property or its inverse. Roles are dense: those of n properties lie below 2n.
type Role uint32

// Role returns the property, read forwards.
func (p ObjectProperty) Role() Role { return Role(p) << 1 }

// Property returns the property that r reads, forwards or backwards.
func (r Role) Property() ObjectProperty { return ObjectProperty(r >> 1) }

// Inverse returns r read the other way.
func (r Role) Inverse() Role { return r ^ 1 }

// IsInverse reports whether r reads its property backwards.
func (r Role) IsInverse() bool { return r&1 == 1 }

// A Literal is a data value as it was written.
type Literal struct {
	Text     string
	Datatype string // a full IRI: xsd:string for a plain string, rdf:langString where Language is set
	Language string
}
