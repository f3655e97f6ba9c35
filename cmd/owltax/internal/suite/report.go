package suite

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"

	"owltax/internal/escape"
)

// A Verdict is how a case ended.
type Verdict uint8

// The verdicts. A time-out is no failure: it says nothing of the taxonomy.
const (
	Passed Verdict = iota
	Failed
	TimedOut
	Updated
)

// A Result is what became of a case.
type Result struct {
	Path       string
	Verdict    Verdict
	Incomplete bool
	Detail     string // why it did not pass, safe for a terminal
	Warnings   string
	Elapsed    time.Duration
}

// String gives a line with the verdict, and the details below it.
func (r Result) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%-8s%s", [...]string{"ok", "FAIL", "TIMEOUT", "updated"}[r.Verdict], escape.Terminal(r.Path))
	if r.Incomplete {
		text.WriteString(" (possibly incomplete)")
	}
	text.WriteString("\n")
	for line := range strings.Lines(r.Detail) {
		fmt.Fprintf(&text, "%8s%s\n", "", strings.TrimSuffix(line, "\n"))
	}
	return text.String()
}

// A Tally counts the results of each verdict.
type Tally [Updated + 1]int

// Count tallies results.
func Count(results []Result) (t Tally) {
	for _, r := range results {
		t[r.Verdict]++
	}
	return t
}

// String gives the closing line.
func (t Tally) String() string {
	text := fmt.Sprintf("%d passed, %d failed", t[Passed], t[Failed])
	if t[TimedOut] > 0 {
		text += fmt.Sprintf(", %d timed out", t[TimedOut])
	}
	if t[Updated] > 0 {
		text += fmt.Sprintf(", %d updated", t[Updated])
	}
	return text
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Time     string      `xml:"time,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name      string        `xml:"name,attr"`
	ClassName string        `xml:"classname,attr"`
	Time      string        `xml:"time,attr"`
	Failure   *junitProblem `xml:"failure"`
	Error     *junitProblem `xml:"error"`
	Output    string        `xml:"system-out,omitempty"`
	Warnings  string        `xml:"system-err,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes the report that CI servers read. A time-out is an error there, and the rest are failures.
func WriteJUnit(w io.Writer, results []Result) error {
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
	tally := Count(results)
	suite := junitSuite{Name: "owltax", Tests: len(results), Failures: tally[Failed], Errors: tally[TimedOut]}
	var total time.Duration
	for _, r := range results {
		c := junitCase{Name: r.Path, ClassName: "owltax", Time: seconds(r.Elapsed), Warnings: r.Warnings}
		firstLine, _, _ := strings.Cut(r.Detail, "\n")
		switch r.Verdict {
		case Failed:
			c.Failure = &junitProblem{firstLine, r.Detail}
		case TimedOut:
			c.Error = &junitProblem{firstLine, r.Detail}
		}
		if r.Incomplete {
			c.Output = "possibly incomplete"
		}
		suite.Cases, total = append(suite.Cases, c), total+r.Elapsed
	}
	suite.Time = seconds(total)

	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   junitSuite `xml:"testsuite"`
	}{Suite: suite}, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}
