//go:build !unix

package crosscheck

import "time"

// processorTime makes do with the wall clock.
func processorTime() time.Duration { return time.Duration(time.Now().UnixNano()) }
