package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// patience is how long a run, or a pause in its output, lasts before the bar appears.
	patience  = 500 * time.Millisecond
	frameTime = 100 * time.Millisecond
)

// A progressBar is the meter's line on the terminal. The meter's mutex guards it.
type progressBar struct {
	drawn      *progressbar.ProgressBar // nil while the line is clear
	phase      string
	total      int
	writing    int // writes to stdout or stderr that are under way
	quietSince time.Time
	finished   bool
}

// start begins to draw, if that is wanted and standard error is a terminal.
func (m *meter) start(wanted bool) {
	if !wanted || !term.IsTerminal(int(m.stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return
	}
	m.bar.quietSince = time.Now()
	go func() {
		for m.drawFrame() {
			time.Sleep(frameTime)
		}
	}()
}

func (m *meter) drawFrame() (again bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	b := &m.bar
	if b.finished || b.writing > 0 || len(m.phases) == 0 || time.Since(b.quietSince) < patience {
		return !b.finished
	}
	if phase := m.phases[m.current].name; b.drawn == nil || b.phase != phase || b.total != m.total {
		b.erase()
		b.drawn, b.phase, b.total = newBar(m.stderr, phase, m.total), phase, m.total
	}
	if b.total == 0 {
		b.drawn.Add(1) // turns the spinner
	} else {
		b.drawn.Set(min(m.done, b.total-1)) // a full bar would take itself for finished
	}
	return true
}

func newBar(terminal *os.File, phase string, total int) *progressbar.ProgressBar {
	width := 30
	if columns, _, err := term.GetSize(int(terminal.Fd())); err == nil && columns > 0 {
		width = max(1, min(width, columns-len(phase+" 100% || ")-2)) // a line that wraps cannot be erased
	}
	if total == 0 {
		total = -1
	}
	return progressbar.NewOptions(total,
		progressbar.OptionSetWriter(terminal),
		progressbar.OptionSetDescription(phase),
		progressbar.OptionSetWidth(width),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionSetPredictTime(false), // one hard test can outweigh all the others
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionSetSpinnerChangeInterval(0), // or it draws from a goroutine of its own
		progressbar.OptionSpinnerType(14),
	)
}

func (b *progressBar) erase() {
	if b.drawn != nil {
		b.drawn.Clear()
		b.drawn = nil
	}
}

// share returns a writer to w that takes the bar out of the way first.
func (m *meter) share(w io.Writer) io.Writer { return sharedWriter{m, w} }

type sharedWriter struct {
	meter *meter
	w     io.Writer
}

// Write does not hold the mutex while it writes, since a pager can keep it waiting for ever.
func (s sharedWriter) Write(p []byte) (int, error) {
	s.note(+1)
	defer s.note(-1)
	return s.w.Write(p)
}

func (s sharedWriter) note(writers int) {
	s.meter.mutex.Lock()
	defer s.meter.mutex.Unlock()
	bar := &s.meter.bar
	bar.erase()
	bar.writing += writers
	bar.quietSince = time.Now()
}
