package imports

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"time"
)

// limits bound the download of one document.
type limits struct {
	silence   time.Duration // with no byte from the server
	total     time.Duration // for one attempt
	size      int64
	redirects int
	attempts  int
	pause     time.Duration // before the second attempt, and doubled for each after it
}

func defaultLimits() limits {
	return limits{
		silence: 30 * time.Second, total: 30 * time.Minute, size: 2 << 30,
		redirects: 10, attempts: 3, pause: 500 * time.Millisecond,
	}
}

func (k documentKind) mediaTypes() string {
	if k == jsonContext {
		return "application/ld+json, application/json;q=0.9, */*;q=0.1"
	}
	return "application/rdf+xml, text/turtle;q=0.9, application/owl+xml;q=0.8, text/owl-functional;q=0.8, " +
		"application/n-triples;q=0.7, application/ld+json;q=0.6, text/owl-manchester;q=0.5, application/xml;q=0.4, text/plain;q=0.3, */*;q=0.1"
}

// A passingError is a failure that another attempt may not meet.
type passingError struct{ error }

func (r *Resolver) fetch(ctx context.Context, address string, kind documentKind, entry cacheEntry) error {
	for attempt := 1; ; attempt++ {
		err := r.attempt(ctx, address, kind, entry)
		if _, passing := errors.AsType[passingError](err); !passing {
			return err
		}
		if attempt == r.limits.attempts {
			return fmt.Errorf("%w, in %d attempts", err, attempt)
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(r.limits.pause << (attempt - 1)):
		}
	}
}

func (r *Resolver) attempt(ctx context.Context, address string, kind documentKind, entry cacheEntry) error {
	ctx, stop := context.WithTimeoutCause(ctx, r.limits.total, fmt.Errorf("the download took more than %v", r.limits.total))
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(r.limits.silence, func() { cancel(fmt.Errorf("the server sent nothing for %v", r.limits.silence)) })
	defer watchdog.Stop()

	response, err := r.get(ctx, address, kind)
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	defer response.Body.Close()
	final := response.Request.URL.Redacted()
	return entry.store(ctx, address, final, func(file io.Writer) error {
		body := &download{body: response.Body, file: file, limits: r.limits, watchdog: watchdog}
		// Only a document that can be read is worth keeping, and it is checked while it arrives.
		unreadable := r.check(ctx, body, final, kind)
		return cmp.Or(body.fault, unreadable)
	})
}

func (r *Resolver) get(ctx context.Context, address string, kind documentKind) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Accept", kind.mediaTypes())
	request.Header.Set("User-Agent", "owltax")
	var refused error
	client := http.Client{CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
		if !isWeb(next.URL.String()) {
			refused = fmt.Errorf("the server redirects to %s, which is not on the web", next.URL)
		} else if len(earlier) > r.limits.redirects {
			refused = fmt.Errorf("the server redirects more than %d times", r.limits.redirects)
		}
		return refused
	}}
	response, err := client.Do(request)
	if err != nil {
		if failed, ok := errors.AsType[*url.Error](err); ok {
			err = failed.Err
		}
		if lookUp, ok := errors.AsType[*net.DNSError](err); ok && lookUp.IsNotFound || refused != nil {
			return nil, err
		}
		return nil, passingError{err}
	}

	switch status := response.StatusCode; {
	case status >= 500 || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout:
		err = passingError{statusError(status)}
	case status != http.StatusOK && status != http.StatusNonAuthoritativeInfo:
		err = statusError(status)
	case response.ContentLength > r.limits.size:
		err = r.limits.tooLarge()
	default:
		return response, nil
	}
	response.Body.Close()
	return nil, err
}

func statusError(status int) error {
	return fmt.Errorf("the server answers %d %s", status, http.StatusText(status))
}

func (l limits) tooLarge() error { return fmt.Errorf("the document is larger than %d MiB", l.size>>20) }

// check reads a document to its end, and reports why it is not of the kind that was asked for.
func (r *Resolver) check(ctx context.Context, body io.Reader, base string, kind documentKind) error {
	content := bufio.NewReader(body)
	start, _ := content.Peek(512)
	start = bytes.TrimLeft(start, " \t\r\n")
	// JSON-LD may need contexts of its own, so it is only checked to be whole.
	if kind == jsonContext || bytes.HasPrefix(bytes.TrimLeft(start, "[ \t\r\n"), []byte("{")) {
		text, err := io.ReadAll(content)
		if err == nil && !(json.Valid(text) && bytes.Contains(text, []byte(`"@`))) {
			err = errors.New("what the server sends is not JSON-LD")
		}
		return err
	}
	outline, err := r.options.Parse(ctx, content, base)
	if err != nil {
		return fmt.Errorf("what the server sends cannot be read: %w", err)
	}
	if !outline.HasContent {
		return errors.New("the server sends an empty document")
	}
	_, err = io.Copy(io.Discard, content)
	return err
}

// A download copies a response to a file while it is read, and holds it to the limits.
type download struct {
	body     io.Reader
	file     io.Writer
	limits   limits
	watchdog *time.Timer
	size     int64
	fault    error
}

func (d *download) Read(p []byte) (int, error) {
	if d.fault != nil {
		return 0, d.fault
	}
	// The watchdog runs only while we wait for the server.
	d.watchdog.Reset(d.limits.silence)
	n, err := d.body.Read(p)
	d.watchdog.Stop()
	if d.size += int64(n); d.size > d.limits.size {
		d.fault = d.limits.tooLarge()
	} else if err != nil && err != io.EOF {
		d.fault = passingError{fmt.Errorf("the download broke off after %d bytes: %w", d.size, err)}
	} else {
		_, d.fault = d.file.Write(p[:n])
	}
	return n, cmp.Or(d.fault, err)
}
