package imports

import (
	"cmp"
	"context"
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
	patience  time.Duration // the longest pause that a server can ask for
}

func defaultLimits() limits {
	return limits{
		silence: 30 * time.Second, total: 30 * time.Minute, size: 2 << 30,
		redirects: 10, attempts: 3, pause: 500 * time.Millisecond, patience: time.Minute,
	}
}

func (k documentKind) mediaTypes() string {
	if k == jsonContext {
		return "application/ld+json, application/json;q=0.9, */*;q=0.1"
	}
	return "application/rdf+xml, text/turtle;q=0.9, application/owl+xml;q=0.8, text/owl-functional;q=0.8, " +
		"application/n-triples;q=0.7, application/trig;q=0.5, application/n-quads;q=0.5, " +
		"application/ld+json;q=0.6, text/owl-manchester;q=0.5, application/xml;q=0.4, text/plain;q=0.3, */*;q=0.1"
}

// A passingError is a failure that another attempt may not meet.
type passingError struct {
	error
	wait time.Duration // as the server asks
}

func (r *Resolver) fetch(ctx context.Context, address string, q *request, entry cacheEntry) error {
	for attempt := 1; ; attempt++ {
		err := r.attempt(ctx, address, q, entry)
		passing, ok := errors.AsType[passingError](err)
		if !ok {
			return err
		}
		if attempt == r.limits.attempts {
			return fmt.Errorf("%w, in %d attempts", err, attempt)
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(max(r.limits.pause<<(attempt-1), min(passing.wait, r.limits.patience))):
		}
	}
}

func (r *Resolver) attempt(ctx context.Context, address string, q *request, entry cacheEntry) error {
	ctx, stop := context.WithTimeoutCause(ctx, r.limits.total, fmt.Errorf("the download took more than %v", r.limits.total))
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(r.limits.silence, func() { cancel(fmt.Errorf("the server sent nothing for %v", r.limits.silence)) })
	defer watchdog.Stop()

	response, err := r.get(ctx, address, q.kind)
	if err == nil {
		if other := alternate(response, q.kind); other != "" {
			response.Body.Close()
			response, err = r.get(ctx, other, q.kind)
		}
	}
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	defer response.Body.Close()
	final := response.Request.URL.Redacted()
	return entry.store(ctx, address, final, func(file io.Writer) error {
		body := &download{body: response.Body, limits: r.limits, watchdog: watchdog}
		watchdog.Stop()
		unreadable := r.keep(ctx, file, body, response.Header, q.kind, Document{URL: final, importer: q.importer, above: q.folders})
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
		return nil, passingError{error: err}
	}

	switch status := response.StatusCode; {
	case status >= 500 || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout:
		err = passingError{statusError(status), retryAfter(response.Header)}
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

// A download holds a response to the limits while it is read.
type download struct {
	body     io.Reader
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
		d.fault = passingError{error: fmt.Errorf("the download broke off after %d bytes: %w", d.size, err)}
	}
	return n, cmp.Or(d.fault, err)
}
