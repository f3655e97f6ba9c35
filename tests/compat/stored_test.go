//go:build unix

package compat

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// agree runs a line that only reads with both versions, and returns what it prints.
func (d desk) agree(release, present version, status int, line string) string {
	d.t.Helper()
	before, now := d.run(release, status, line), d.run(present, status, line)
	if !keeps(line, "stdout", before, now) {
		d.t.Errorf("%s (- the release, + now):\n%s", line, cmp.Diff(before, now))
	}
	return now
}

func TestWrittenTaxonomiesOpenWhole(t *testing.T) {
	release, present := versions(t)
	contents := samples(t, release)
	rdf, forPeople := []string{"turtle", "rdfxml", "ntriples"}, []string{"tree", "dot", "html"}
	for _, format := range newDesk(t, nil).completions(release, "classify --format") {
		if slices.Contains(forPeople, format) {
			continue
		}
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			d, annotate := newDesk(t, contents), ""
			if slices.Contains(rdf, format) {
				annotate = " --annotate-inferred"
			}
			for _, c := range []struct{ sample, flags, stored string }{
				{"kinship.ttl", "--infer classes,types,properties" + annotate, "stored"},
				{"transport-faulty.ttl", "--include-indirect --include-thing", "stored.gz"},
				{"constructs.ofn", "--infer classes,types,properties", "stored"},
				{"rule.ofn", "", "stored"}, // possibly incomplete
				{"odd.ttl", "", "stored"},
			} {
				d.run(release, 0, fmt.Sprintf("owltax classify %s --format %s %s -o %s", c.sample, format, c.flags, c.stored))
				if c.sample != "odd.ttl" { // which has a space in an IRI, and Turtle and N-Triples write that as %20
					d.run(present, 0, fmt.Sprintf("owltax diff %s %s", c.stored, c.sample))
				}
				// Against nothing, diff lists each class with its label and parents, and the mark of incompleteness.
				listed := d.agree(release, present, 1, "owltax diff one.ttl "+c.stored+" --format json")
				if marked := strings.Contains(listed, `"possiblyIncomplete": true`); marked != (c.sample == "rule.ofn") {
					t.Errorf("the taxonomy of %s opens with possiblyIncomplete %t", c.sample, marked)
				}
				if slices.Contains(rdf, format) {
					d.agree(release, present, 0, "owltax classify "+c.stored+" --infer classes,types,properties --format json")
					d.agree(release, present, 0, "owltax classify "+c.stored+" --content merged --format ntriples")
				}
			}
		})
	}
}

func TestExpectedFilesOpenWhole(t *testing.T) {
	t.Parallel()
	release, present := versions(t)
	d := newDesk(t, samples(t, release))
	d.run(release, 0, "mkdir kept && mv kinship.ttl rota.ttl transport-faulty.ttl constructs.ofn odd.ttl kept && owltax test kept --update --infer classes,types,properties")
	if report := d.run(present, 0, "owltax test kept"); !strings.Contains(report, "5 passed, 0 failed") {
		t.Errorf("not all five were compared:\n%s", report)
	}

	// A kind of line that was passed over would pass too, so each must be missed when one of it is gone.
	written := readFiles(t, d.folder)
	for _, c := range []struct{ kind, name string }{
		{"sub", "kinship"}, {"type", "kinship"}, {"same", "constructs"}, {"subproperty", "kinship"},
		{"subdataproperty", "constructs"}, {"unsat", "transport-faulty"}, {"equiv", "odd"},
	} {
		path := "kept/" + c.name + ".expected.txt"
		whole, lines := written[path], strings.SplitAfter(written[path], "\n")
		i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, c.kind+" ") })
		if i < 0 {
			t.Fatalf("%s has no %s line", path, c.kind)
		}
		written[path] = strings.Join(slices.Concat(lines[:i], lines[i+1:]), "")
		d.reset(written)
		if report := d.run(present, 1, "owltax test kept"); !strings.Contains(report, "+ "+lines[i]) {
			t.Errorf("the report does not miss %q:\n%s", lines[i], report)
		}
		written[path] = whole
	}
}

func TestImportCacheOpensWhole(t *testing.T) {
	t.Parallel()
	release, present := versions(t)
	const prefixes = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
	site := http.NewServeMux()
	site.Handle("/upper", http.RedirectHandler("/v2/upper.ttl", http.StatusFound))
	for path, text := range map[string]string{
		// Its relative IRIs come out right only if the cache still tells where the redirect led.
		"/v2/upper.ttl":   prefixes + "<> a owl:Ontology ; owl:imports <top.ofn> . <urn:b> rdfs:subClassOf <#c> . <#c> rdfs:subClassOf <urn:d> .",
		"/v2/top.ofn":     "Ontology(<urn:top> SubClassOf(<urn:d> <urn:e>))",
		"/context.jsonld": `{"@context": {"under": {"@id": "http://www.w3.org/2000/01/rdf-schema#subClassOf", "@type": "@id"}}}`,
	} {
		site.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, text) })
	}
	server := httptest.NewServer(site)
	defer server.Close()
	d := newDesk(t, files{
		"edit.ttl":    prefixes + "<urn:edit> a owl:Ontology ; owl:imports <" + server.URL + "/upper> . <urn:a> rdfs:subClassOf <urn:b> .",
		"more.jsonld": `{"@context": "` + server.URL + `/context.jsonld", "@id": "urn:e", "under": "urn:f"}`,
	})
	const classify = "owltax classify edit.ttl more.jsonld --format lines --fail-on incomplete"
	fetched := d.run(release, 0, classify+" --imports fetch")
	server.Close()

	for _, edge := range []string{"urn:b " + server.URL + "/v2/upper.ttl#c", "urn:d urn:e", "urn:e urn:f"} {
		if !strings.Contains(fetched, "sub "+edge+"\n") {
			t.Fatalf("the release did not fetch the edge %s:\n%s", edge, fetched)
		}
	}
	for _, policy := range []string{"local", "fetch"} {
		if diff := cmp.Diff(fetched, d.run(present, 0, classify+" --imports "+policy)); diff != "" {
			t.Errorf("--imports %s (- fetched by the release, + from its cache):\n%s", policy, diff)
		}
	}
	d.agree(release, present, 0, "owltax info edit.ttl --format json")
}
