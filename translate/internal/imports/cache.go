package imports

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"owltax/internal/atomicfile"
)

// cacheVersion is the folder of this layout. Another layout would get another folder, and leave this one alone.
const cacheVersion = "imports-v1"

// A cacheEntry is the path of two files, without their extensions. Its name is the SHA-256 of the address.
// NAME.doc is the document as it was served, or in UTF-8 if only a header told its charset.
// NAME.url has a line for the address, and one for where that led.
// Each is renamed into place, and NAME.doc last: an entry exists once that does.
type cacheEntry string

func (r *Resolver) cacheEntry(address string) (cacheEntry, error) {
	folder := r.options.CacheDir
	if folder == "" {
		user, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("there is no folder for the cache: %w", err)
		}
		folder = filepath.Join(user, "owltax")
	}
	sum := sha256.Sum256([]byte(address))
	path, err := filepath.Abs(filepath.Join(folder, cacheVersion, hex.EncodeToString(sum[:])))
	return cacheEntry(path), err
}

func (e cacheEntry) document() string { return string(e) + ".doc" }
func (e cacheEntry) origin() string   { return string(e) + ".url" }

func (e cacheEntry) load(address string, via Route) (Document, bool) {
	origin, err := os.ReadFile(e.origin())
	_, final, _ := strings.Cut(strings.TrimSpace(string(origin)), "\n")
	if err != nil || !isWeb(final) || !isFile(e.document()) {
		return Document{}, false
	}
	return Document{Path: e.document(), URL: asAsked(final, address), Via: via}, true
}

// asAsked undoes the escapes that a request adds to an address, unless it led elsewhere.
func asAsked(final, address string) string {
	if asked, err := url.Parse(address); err == nil && asked.User == nil && asked.String() == final {
		return address
	}
	return final
}

// store keeps what fill writes, unless that fails.
func (e cacheEntry) store(ctx context.Context, address, final string, fill func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(string(e)), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(ctx, e.document(), func(w io.Writer) error {
		if err := fill(w); err != nil {
			return err
		}
		return atomicfile.Write(ctx, e.origin(), func(w io.Writer) error {
			_, err := fmt.Fprintf(w, "%s\n%s\n", address, final)
			return err
		})
	})
}

// fromWeb returns the cached copy of address, after a download if that is needed and allowed.
// If there is none, and nothing went wrong, the document is empty.
func (r *Resolver) fromWeb(ctx context.Context, address string, q *request) (Document, error) {
	address, _, _ = strings.Cut(address, "#")
	entry, err := r.cacheEntry(address)
	if err != nil {
		if !r.options.Fetch {
			err = nil
		}
		return Document{}, err
	}
	if cached, ok := entry.load(address, FromCache); ok || !r.options.Fetch {
		return cached, nil
	}
	if err := r.fetch(ctx, address, q, entry); err != nil {
		return Document{}, fmt.Errorf("fetching failed: %w", err)
	}
	fetched, _ := entry.load(address, FromWeb)
	return fetched, nil
}
