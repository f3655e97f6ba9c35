package main

import (
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"owltax/reasoner"
)

// A meter follows the phases of a run, for the progress bar and --stats. Many goroutines may use it.
type meter struct {
	stderr *os.File

	mutex       sync.Mutex
	phases      []phase
	current     int // a place in phases
	since       time.Time
	done, total int
	work        []func() reasoner.Stats
	bar         progressBar
}

type phase struct {
	name  string
	spent time.Duration
}

func newMeter(stderr *os.File) *meter { return &meter{stderr: stderr} }

// advance notes how far the named phase has come. A total of 0 means unknown.
func (m *meter) advance(name string, done, total int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done, m.total = done, total
	if len(m.phases) > 0 && m.phases[m.current].name == name {
		return
	}
	m.closePhase()
	if m.current = slices.IndexFunc(m.phases, func(p phase) bool { return p.name == name }); m.current < 0 {
		m.current, m.phases = len(m.phases), append(m.phases, phase{name: name})
	}
}

func (m *meter) closePhase() {
	now := time.Now()
	if len(m.phases) > 0 {
		m.phases[m.current].spent += now.Sub(m.since)
	}
	m.since = now
}

// count adds the work of r to --stats.
func (m *meter) count(r *reasoner.Reasoner) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.work = append(m.work, r.Stats)
}

// absorb adds the work that another meter has counted, which must be over, without keeping its reasoners alive.
func (m *meter) absorb(other *meter) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, work := range other.work {
		stats := work()
		m.work = append(m.work, func() reasoner.Stats { return stats })
	}
}

// finish takes the progress bar away for good, and prints the statistics if they are wanted.
func (m *meter) finish(stats bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.bar.erase()
	m.bar.finished = true
	if stats {
		m.closePhase()
		m.printStats(m.stderr)
	}
}

func (m *meter) printStats(w io.Writer) {
	var total time.Duration
	for _, p := range m.phases {
		fmt.Fprintf(w, "%-24s%12.3f s\n", p.name, p.spent.Seconds())
		total += p.spent
	}
	fmt.Fprintf(w, "%-24s%12.3f s\n", "total", total.Seconds())

	// Going by the fields means that a new counter of the engine's shows here by itself.
	counters := reflect.TypeFor[reasoner.Stats]()
	sums := make([]uint64, counters.NumField())
	for _, work := range m.work {
		stats := reflect.ValueOf(work())
		for i := range sums {
			sums[i] += stats.Field(i).Uint()
		}
	}
	for i, sum := range sums {
		fmt.Fprintf(w, "%-24s%12d\n", inWords(counters.Field(i).Name), sum)
	}
}

// inWords turns CacheHits into "cache hits".
func inWords(name string) string {
	var words strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			words.WriteByte(' ')
		}
		words.WriteRune(unicode.ToLower(r))
	}
	return words.String()
}
