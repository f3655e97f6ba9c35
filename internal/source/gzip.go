package source

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"owltax/internal/limits"
)

const gzipMagic = "\x1f\x8b"

// decompress returns the plain bytes of a gzip stream, within the limit on their number.
func decompress(r io.Reader) (io.Reader, error) {
	const enoughForBomb = 2 << 20
	var head bytes.Buffer
	if err := rehearse(io.TeeReader(io.LimitReader(r, enoughForBomb), &head)); err != nil {
		return nil, err
	}
	return newGzipReader(io.MultiReader(&head, r))
}

// rehearse decompresses head into nothing for as long as it expands suspiciously. So a bomb fails before a
// reader has filled memory with its content, and an ordinary file loses a fraction of a millisecond.
func rehearse(head io.Reader) error {
	z, err := newGzipReader(head)
	for err == nil {
		if _, err = io.CopyN(io.Discard, z, 64<<10); z.plain < limits.GzipRatio*z.consumed() {
			return nil
		}
	}
	if z == nil {
		return err
	}
	return limits.CheckDecompressed(z.consumed(), z.plain)
}

type gzipReader struct {
	compressed countingReader
	buffered   *bufio.Reader
	stream     *gzip.Reader
	plain      int64
}

func newGzipReader(r io.Reader) (z *gzipReader, err error) {
	z = &gzipReader{compressed: countingReader{reader: r}}
	z.buffered = bufio.NewReaderSize(&z.compressed, 32<<10)
	if z.stream, err = gzip.NewReader(z.buffered); err != nil {
		return nil, explainGzip(err)
	}
	return z, nil
}

func (z *gzipReader) consumed() int64 { return z.compressed.count - int64(z.buffered.Buffered()) }

func (z *gzipReader) Read(p []byte) (int, error) {
	n, err := z.stream.Read(p)
	z.plain += int64(n)
	if err == nil {
		err = limits.CheckDecompressed(z.consumed(), z.plain)
	}
	return n, explainGzip(err)
}

func explainGzip(err error) error {
	if err == io.ErrUnexpectedEOF {
		return errors.New("the gzip data is cut off: download or compress the file again")
	}
	if _, corrupt := err.(flate.CorruptInputError); corrupt || err == gzip.ErrHeader || err == gzip.ErrChecksum {
		return fmt.Errorf("the gzip data is damaged (%w): download or compress the file again", err)
	}
	return err
}

type countingReader struct {
	reader io.Reader
	count  int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.reader.Read(p)
	c.count += int64(n)
	return n, err
}
