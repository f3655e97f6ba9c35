// Package memlimit notices that the process has outgrown a limit on its memory, while it can still say so.
package memlimit

import (
	"context"
	"errors"
	"math"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"time"
)

// interval is short enough that a program which does nothing but allocate gains only a few megabytes in it.
const interval = 2 * time.Millisecond

// codeSize is about what the program's own pages take, which the runtime does not count.
const codeSize Size = 12 << 20

// Watch blocks until the process is about to take more than limit, or ctx is done, and reports whether
// it was the former. Meanwhile the garbage collector aims lower still, so that garbage alone does not trip it.
func Watch(ctx context.Context, limit Size) bool {
	limit -= min(codeSize, limit/4) + limit/32 // the rest is for what is allocated until the process has ended
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(int64(limit - limit/6)))
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		metrics.Read(samples)
		if Size(samples[0].Value.Uint64()-samples[1].Value.Uint64()) > limit {
			return true
		}
		select {
		case <-ctx.Done():
			return false
		case <-ticker.C:
		}
	}
}

// A Size is a number of bytes.
type Size int64

const units = "KMGT"

// ParseSize reads a size such as 512M, 1.5G or 2GiB. Each unit is 1,024 times the last.
func ParseSize(text string) (Size, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	scale := 1.0
	for power, unit := range units {
		if rest, ok := strings.CutSuffix(number, string(unit)); ok {
			number, scale = rest, math.Pow(1024, float64(power+1))
			break
		}
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := value * scale; err == nil && bytes >= 1 && bytes < math.MaxInt64 {
		return Size(bytes), nil
	}
	return 0, errors.New("give a size such as 512M or 4G")
}

// String gives the size in the largest unit that it fills, in a form that ParseSize reads.
func (s Size) String() string {
	value, unit := float64(s), "B"
	for _, next := range units {
		if value >= 1024 {
			value, unit = value/1024, string(next)
		}
	}
	return strconv.FormatFloat(value, 'g', 4, 64) + unit
}
