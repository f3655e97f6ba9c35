package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"runtime/pprof"
)

// startProfiles starts the profiles that OWLTAX_CPUPROFILE and OWLTAX_MEMPROFILE name files for.
// They serve those who work on owltax, so they are no flags. Only stop writes them, as by then the inputs are known.
func (s *session) startProfiles(ctx context.Context) (stop func() error, err error) {
	cpuPath, heapPath := os.Getenv("OWLTAX_CPUPROFILE"), os.Getenv("OWLTAX_MEMPROFILE")
	if err := errors.Join(s.checkOutput(ctx, cpuPath), s.checkOutput(ctx, heapPath)); err != nil {
		return nil, err
	}
	var cpu bytes.Buffer
	if cpuPath != "" {
		if err := pprof.StartCPUProfile(&cpu); err != nil {
			return nil, err
		}
	}
	return func() (err error) {
		if cpuPath != "" {
			pprof.StopCPUProfile()
			err = s.writeFile(ctx, cpuPath, func(w io.Writer) error {
				_, err := cpu.WriteTo(w)
				return err
			})
		}
		if heapPath != "" {
			// As of the last collection: forcing one now would show only what is left at the end.
			err = errors.Join(err, s.writeFile(ctx, heapPath, pprof.WriteHeapProfile))
		}
		return err
	}, nil
}
