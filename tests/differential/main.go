// Differential compares owltax with FaCT++ on random ontologies without data. It shrinks the disagreements,
// sorts them into kinds, and prints the smallest case of each. It exits with 1 if owltax is at fault.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"time"

	"owltax/internal/testkit/generate"
	"owltax/tests/internal/crosscheck"
)

type settings struct {
	cases, seed uint64
	tools, keep string
	patience    time.Duration
}

func main() {
	var s settings
	flag.Uint64Var(&s.cases, "cases", 21_000, "how many ontologies to try, in ALCQ, SHIQ and SROIQ by turns")
	flag.Uint64Var(&s.seed, "seed", 0, "the first seed")
	flag.StringVar(&s.tools, "tools", "../shared/tools", "the folder that holds peers.py")
	flag.StringVar(&s.keep, "keep", "", "a folder for the disagreements, in functional syntax")
	flag.DurationVar(&s.patience, "patience", 2*time.Second, "how long each reasoner may take for a case")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	findings, err := s.run(ctx)
	stop()
	faulty := report(findings)
	if err != nil {
		fmt.Fprintln(os.Stderr, "differential:", err)
		os.Exit(2)
	}
	if faulty {
		os.Exit(1)
	}
}

// A finding is a kind of case, with the smallest one seen.
type finding struct {
	outcome  outcome
	count    int
	smallest string
}

func (s settings) run(ctx context.Context) (map[string]*finding, error) {
	if s.keep != "" {
		if err := os.MkdirAll(s.keep, 0o777); err != nil {
			return nil, err
		}
	}
	p, err := startPeer(ctx, s.tools, s.patience)
	if err != nil {
		return nil, err
	}
	findings := make(map[string]*finding)
	for n := range s.cases {
		c := generate.Case{Logic: generate.Logic(n % 3), Seed: s.seed + n/3}
		kind, f, err := s.try(ctx, judge{p, s.patience}, c, findings)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return findings, fmt.Errorf("%v: %w", c, err)
		}
		if known := findings[kind]; known == nil {
			findings[kind] = f
		} else if known.count++; len(f.smallest) < len(known.smallest) {
			known.smallest = f.smallest
		}
		if f.outcome.isOurs() || (n+1)%1000 == 0 {
			fmt.Fprintf(os.Stderr, "%d of %d: %v: %s\n", n+1, s.cases, c, kind)
		}
	}
	return findings, nil
}

func (s settings) try(ctx context.Context, j judge, c generate.Case, known map[string]*finding) (kind string, f *finding, err error) {
	o := portable(c.Ontology())
	v, err := j.hear(ctx, o)
	result := v.outcome
	kind = string(result)
	if err != nil || result == agreed || result == peerSilent {
		return kind, &finding{outcome: result, count: 1}, err
	}
	detail := fmt.Sprint(v.failure)
	if result != weAreSlow && (result != peerRecants || known[kind] == nil) {
		o = j.shrink(ctx, o, v)
	}
	if result == weAreSlow {
		detail = "not shrunk"
	} else if v.failure == nil {
		detail = v.question.Text(o)
	}
	if result != weAreSlow && result != peerRecants {
		kind += "; with " + features(o)
	}
	if s.keep != "" && result != peerRecants {
		err = os.WriteFile(filepath.Join(s.keep, fmt.Sprintf("%v-%d.ofn", c.Logic, c.Seed)), []byte(crosscheck.Functional(o)), 0o666)
	}
	return kind, &finding{result, 1, fmt.Sprintf("  %v: %s\n%s", c, detail, crosscheck.Manchester(o))}, err
}

// report prints the findings, and tells whether owltax is at fault in any.
func report(findings map[string]*finding) (faulty bool) {
	for _, kind := range slices.Sorted(maps.Keys(findings)) {
		f := findings[kind]
		fmt.Printf("%6d  %s\n%s", f.count, kind, f.smallest)
		faulty = faulty || f.outcome.isOurs()
	}
	return faulty
}
