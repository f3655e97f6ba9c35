package serve

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"owltax/internal/testkit/browsertest"
	"owltax/internal/testkit/sharedtest"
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

// BenchmarkSave takes the time from a save until Chromium has drawn the new version. Between saves it runs classify,
// built without a profile as the server here is.
func BenchmarkSave(b *testing.B) {
	text := obi(b)
	s := start(b, text)
	program := filepath.Join(b.TempDir(), "owltax.exe")
	s.must(exec.Command("go", "build", "-pgo=off", "-o", program, "owltax/cmd/owltax").Run())
	tab := s.open(browsertest.Start(b), "#OBI_0000716")
	var classifying time.Duration
	for n := 0; b.Loop(); n++ {
		b.StopTimer()
		tab.Await(idle)
		began := time.Now()
		s.must(exec.Command(program, "classify", s.path(edited)).Run())
		classifying += time.Since(began)
		s.overwrite("draft", text+fmt.Sprintf("<urn:new%d> rdfs:subClassOf obo:OBI_0000716 .\n", n))
		browsertest.Evaluate[bool](tab.Tab, `!!(window.drawn = new Promise((resolve) =>
			new MutationObserver(() => requestAnimationFrame(() => setTimeout(resolve, 0, true))).observe(document.body, { attributeFilter: ["data-since"] })))`)
		b.StartTimer()

		s.must(os.Rename(s.path("draft"), s.path(edited)))
		tab.AwaitPromise("drawn")
		tab.Await(fmt.Sprintf(`!!document.querySelector('#changes a[href="#new%d"]')`, n))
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
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)*99/100].Nanoseconds()), "p99-ns")
	b.ReportMetric(float64(times[len(times)-1].Nanoseconds()), "slowest-ns")
}
