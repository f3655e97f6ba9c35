package source

import "io"

// An aheadReader passes on what its source has. Once started, it reads that on a goroutine of its own, a few blocks ahead.
type aheadReader struct {
	source       io.Reader
	free, filled chan []byte
	err          error  // why filled was closed
	block        []byte // the one in hand
	pending      []byte // what is left of it
}

func (a *aheadReader) start() {
	const blocks, blockSize = 4, 64 << 10
	a.free, a.filled = make(chan []byte, blocks), make(chan []byte, blocks)
	for range blocks {
		a.free <- make([]byte, blockSize)
	}
	go func() {
		defer close(a.filled)
		for block := range a.free {
			n := 0
			for more := 0; n < len(block) && a.err == nil; n += more {
				more, a.err = a.source.Read(block[n:])
			}
			if a.filled <- block[:n]; a.err != nil {
				return
			}
		}
	}()
}

func (a *aheadReader) Read(p []byte) (int, error) {
	if a.filled == nil {
		return a.source.Read(p)
	}
	for len(a.pending) == 0 {
		block, ok := <-a.filled
		if !ok {
			return 0, a.err
		} else if a.block != nil {
			a.free <- a.block
		}
		a.block, a.pending = block, block
	}
	n := copy(p, a.pending)
	a.pending = a.pending[n:]
	return n, nil
}

// stop returns once the goroutine has left the source alone for good.
func (a *aheadReader) stop() {
	close(a.free)
	for range a.filled {
	}
}
