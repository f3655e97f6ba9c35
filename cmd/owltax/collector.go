package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// setGCPercent yields to the user's GOGC. --max-memory binds in any case.
func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// delayFirstCollection puts it at a heap of 8 MiB, not 4, where it would free too little to lower the peak.
// A longer delay saves more time, but takes as large a share more memory.
func delayFirstCollection() {
	setGCPercent(200)
	runtime.AddCleanup(new(*byte), setGCPercent, 100)
}
