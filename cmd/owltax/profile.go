package main

import (
	"os"
	"runtime/pprof"
)

// startProfiles starts the profiles that OWLTAX_CPUPROFILE and OWLTAX_MEMPROFILE name files for.
// They serve those who work on owltax, so they are no flags.
func startProfiles() (stop func(), err error) {
	var cpu, heap *os.File
	if path := os.Getenv("OWLTAX_MEMPROFILE"); path != "" {
		if heap, err = os.Create(path); err != nil {
			return nil, err
		}
	}
	if path := os.Getenv("OWLTAX_CPUPROFILE"); path != "" {
		if cpu, err = os.Create(path); err != nil {
			return nil, err
		}
		if err := pprof.StartCPUProfile(cpu); err != nil {
			return nil, err
		}
	}
	return func() {
		if cpu != nil {
			pprof.StopCPUProfile()
			cpu.Close()
		}
		if heap != nil {
			// As of the last collection: forcing one now would show only what is left at the end.
			pprof.WriteHeapProfile(heap)
			heap.Close()
		}
	}, nil
}
