package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// setGCPercent yields to the user's GOGC. --max-memory binds in any case.
func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// paceCollections puts the first at a heap of 8 MiB, not 4, where it would free too little to lower the peak.
// A longer delay saves more time, but takes as large a share more memory.
func paceCollections() {
	setGCPercent(200)
	afterCollection(paceByHeap)
}

// paceByHeap lets a small heap double between collections, and a large one grow by half.
func paceByHeap() {
	if liveHeap() < 32<<20 {
		setGCPercent(100)
		afterCollection(paceByHeap)
	} else {
		setGCPercent(50)
	}
}

// collectAfterReading hands the memory of a large file's triples on to the reasoner. It has the core that compiling leaves idle.
func collectAfterReading() {
	if liveHeap() >= 8<<20 {
		go runtime.GC()
	}
}

// liveHeap returns how many bytes the last collection left.
func liveHeap() uint64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return live[0].Value.Uint64()
}

func afterCollection(do func()) { runtime.AddCleanup(new(*byte), func(struct{}) { do() }, struct{}{}) }
