// Package limits states how far an input may go. Each limit lies well above real use, and keeps the
// time and memory of reading linear in the size of the file.
package limits

import "fmt"

const (
	// Depth bounds the nesting of brackets and of XML elements.
	Depth = 100_000
	// JSONDepth bounds the nesting of JSON-LD, where a term is looked up in the context of each level.
	JSONDepth = 1_000
	// ManchesterDepth bounds the nesting of Manchester syntax, in a question or a document.
	ManchesterDepth = 1_000
	// Contexts bounds the remote contexts that one JSON-LD document may load.
	Contexts = 100
	// ContextSteps bounds the look-ups of JSON-LD terms, with ContextStepsPerByte more for each byte of input.
	ContextSteps, ContextStepsPerByte = 64 << 20, 32
	// EntityDepth bounds a chain of XML entities that refer to each other.
	EntityDepth = 64
	// Namespace bounds the bytes of a namespace or base IRI, since each name that uses one gets a copy.
	Namespace = 2048
	// Token bounds the bytes of one literal, tag or comment.
	Token = 1 << 30
	// GzipRatio is the compression that is taken for real beyond the first 256 MiB. Ontologies reach 20 to 40.
	GzipRatio = 100
)

// The messages for input that passes a limit.
const (
	TooDeep          = "nested more than 100,000 levels deep: give the inner parts names or labels of their own"
	NamespaceTooLong = "a namespace or base IRI is longer than 2,048 bytes: use a shorter one"
)

// EntityExpansion returns how many bytes XML entities may expand to within the first size bytes of a document.
func EntityExpansion(size int64) int64 { return 4<<20 + 10*size }

// Repetition returns how many bytes the axioms of a Manchester document of that size may repeat of their frames' subjects.
func Repetition(size int) int { return 4<<20 + 100*size }

// CheckDecompressed fails if compressed bytes of gzip have given implausibly many plain ones.
func CheckDecompressed(compressed, plain int64) error {
	if plain <= 256<<20+GzipRatio*compressed {
		return nil
	}
	return fmt.Errorf("the gzip data expands to more than 256 MiB plus %d times its size: if that is meant, decompress it first", GzipRatio)
}
