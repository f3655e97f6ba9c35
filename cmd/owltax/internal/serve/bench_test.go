package serve

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"slices"
	"testing"
	"time"

	"owltax/cmd/owltax/internal/answer"
	"owltax/internal/testkit/browsertest"
	"owltax/internal/testkit/sharedtest"
	"owltax/taxonomy"
	"owltax/translate"
)

func obi(b *testing.B) string {
	file, err := os.Open(sharedtest.Dir(b, "corpus/large/obi.ttl.gz"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		b.Fatal(err)
	}
	text, err := io.ReadAll(unzipped)
	if err != nil {
		b.Fatal(err)
	}
	return string(text)
}

// BenchmarkSave takes the time from the start of a save until Chromium has drawn the new version.
// Between saves it does what classify does, without the start of a process.
func BenchmarkSave(b *testing.B) {
	text := obi(b)
	s := start(b, text)
	tab := s.open(browsertest.Start(b), "#OBI_0000716")
	var classifying time.Duration
	for n := 0; b.Loop(); n++ {
		s.save(edited, text+fmt.Sprintf("<urn:new%d> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://purl.obolibrary.org/obo/OBI_0000716> .\n", n))
		tab.Await(fmt.Sprintf(`!!document.querySelector('#changes a[href="#new%d"]')`, n))
		tab.AwaitFrame()

		b.StopTimer()
		tab.Await(idle)
		began := time.Now()
		input, err := translate.Load(b.Context(), s.options.Files, s.options.Load)
		s.must(err)
		t, err := answer.New(input, answer.Options{}).Taxonomy(b.Context(), answer.Inference{})
		s.must(err)
		s.must(t.Write(b.Context(), io.Discard, taxonomy.WriteOptions{}))
		classifying += time.Since(began)
		b.StartTimer()
	}
	b.ReportMetric(float64(classifying.Nanoseconds())/float64(b.N), "classify-ns/op")
	b.ReportMetric(b.Elapsed().Seconds()/classifying.Seconds(), "times-classify")
}

// BenchmarkSubsumption asks over HTTP about pairs of classes, each new, of which every other one is a subsumption.
func BenchmarkSubsumption(b *testing.B) {
	s := start(b, obi(b))
	t := s.await("a version", func(now state) bool { return now.version != nil }).version.baseline
	classes, names := t.Classes(), &t.Ontology().Classes
	var times []time.Duration
	for n := 0; b.Loop(); n++ {
		sub, super := classes[n*7%len(classes)], classes[n*13%len(classes)]
		if ancestors := t.Ancestors(sub); n%2 == 0 && len(ancestors) > 0 {
			super = ancestors[n/2%len(ancestors)]
		}
		began := time.Now()
		s.expect(asking("entails", fmt.Sprintf("<%s> SubClassOf <%s>", names.IRI(sub), names.IRI(super))), 200, `"entailed"`)
		times = append(times, time.Since(began))
	}
	b.ReportMetric(float64(slices.Max(times).Nanoseconds()), "slowest-ns")
}
