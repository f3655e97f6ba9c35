package source

import (
	"path/filepath"
	"strings"
)

// Stem drops the extension that ontology files have from a name, and a .gz after it.
func Stem(name string) string {
	plain := strings.TrimSuffix(name, ".gz")
	switch extension := filepath.Ext(plain); strings.ToLower(extension) {
	case ".owl", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".ofn", ".omn", ".owx", ".obo", ".trig", ".nq", ".jsonld", ".json":
		return strings.TrimSuffix(plain, extension)
	}
	return name
}
