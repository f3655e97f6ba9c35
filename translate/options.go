package translate

import (
	"fmt"
	"io"

	"owltax/owl"
)

// Options adjusts [Load]. The zero value reads leniently, finds each syntax from the content,
// and looks for imports on this machine only.
type Options struct {
	// Strict makes Load fail with a [*StrictError] if there is any warning.
	Strict bool
	// InputFormat names the syntax of the files: turtle, ntriples, rdfxml, jsonld, trig, nquads, owlxml, functional,
	// manchester or obo.
	// If it is empty, and always for imports, the content decides.
	InputFormat string
	// Base resolves the relative IRIs of the named files. By default each file's own location does.
	Base string
	// Stdin is read for the path "-". If it is nil, os.Stdin is.
	Stdin io.Reader

	// Imports says where imported ontologies may come from.
	Imports ImportPolicy
	// Catalog is an XML catalog to use in place of the catalog-v001.xml beside each file.
	Catalog string
	// CacheDir holds fetched documents. By default it lies in the user's cache folder.
	CacheDir string

	// KeepGraph fills [Result.Graph].
	KeepGraph bool
	// KeepDefinitions fills [owl.Ontology.Definitions].
	KeepDefinitions bool

	// Context makes the files a question about that ontology. Their undeclared names take their kind from it,
	// and their blank individuals differ from its own. The result's vocabulary extends a clone of its vocabulary.
	Context *owl.Ontology

	// Workers bounds the goroutines that work at once. 0 means one for each processor.
	Workers int
	// Progress, if set, is told now and then how far the current phase has come. A total of 0 means unknown.
	Progress func(phase string, done, total int)
}

// An ImportPolicy says where imported ontologies may come from.
type ImportPolicy uint8

// The policies for owl:imports and for remote JSON-LD contexts.
const (
	ImportsLocal  ImportPolicy = iota // the catalog, files beside the ontology, and the cache
	ImportsFetch                      // as ImportsLocal, and then the web
	ImportsIgnore                     // nowhere: imports are skipped, with no warning
)

// ParseImportPolicy returns the policy called local, fetch or ignore.
func ParseImportPolicy(name string) (ImportPolicy, error) {
	for p := ImportsLocal; p <= ImportsIgnore; p++ {
		if p.String() == name {
			return p, nil
		}
	}
	return 0, fmt.Errorf("unknown import policy %q: use local, fetch or ignore", name)
}

// String returns the name that [ParseImportPolicy] reads.
func (p ImportPolicy) String() string {
	switch p {
	case ImportsFetch:
		return "fetch"
	case ImportsIgnore:
		return "ignore"
	}
	return "local"
}
