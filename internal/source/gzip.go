package source

import (
	"bytes"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"owltax/internal/gunzip"
	"owltax/internal/limits"
)

const gzipMagic = "\x1f\x8b"

// decompress returns the plain bytes of a gzip stream, within the limit on their number.
func decompress(r io.Reader) (io.Reader, error) {
	const enoughForBomb = 2 << 20
	head := &recorder{reader: io.LimitReader(r, enoughForBomb)}
	if err := cmp.Or(rehearse(head), head.fault); err != nil {
		return nil, err
	}
	return newGzipReader(io.MultiReader(bytes.NewReader(head.read), r))
}

// rehearse decompresses head into nothing for as long as it expands suspiciously. So a bomb fails before a
// reader has filled memory with its content, and an ordinary file loses a fraction of a millisecond.
func rehearse(head io.Reader) error {
	z, err := newGzipReader(head)
	for err == nil {
		if _, err = io.CopyN(io.Discard, z, 64<<10); z.plain < limits.GzipRatio*z.stream.Consumed() {
			return nil
		}
	}
	if z == nil {
		return err
	}
	return limits.CheckDecompressed(z.stream.Consumed(), z.plain)
}

type gzipReader struct {
	stream *gunzip.Reader
	plain  int64
}

func newGzipReader(r io.Reader) (*gzipReader, error) {
	stream, err := gunzip.NewReader(r)
	if err != nil {
		return nil, explainGzip(err)
	}
	return &gzipReader{stream: stream}, nil
}

func (z *gzipReader) Read(p []byte) (int, error) {
	n, err := z.stream.Read(p)
	z.plain += int64(n)
	if err == nil {
		err = limits.CheckDecompressed(z.stream.Consumed(), z.plain)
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

// A recorder keeps what is read through it.
type recorder struct {
	reader io.Reader
	read   []byte
	fault  error
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.reader.Read(p)
	if r.read = append(r.read, p[:n]...); err != io.EOF {
		r.fault = err
	}
	return n, err
}
