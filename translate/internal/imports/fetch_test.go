package imports

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"owltax/internal/iri"
)

var food = header("http://example.org/food")

// A site is a loopback server, with a resolver that may fetch from it and has little patience.
type site struct {
	*Resolver
	url      string
	cache    string
	importer Document
	requests atomic.Int32
}

func newSite(t *testing.T, handle http.HandlerFunc) *site {
	s := &site{cache: t.TempDir(), importer: Document{Path: filepath.Join(t.TempDir(), "main.ttl")}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.requests.Add(1)
		handle(w, r)
	}))
	t.Cleanup(server.Close)
	s.url, s.Resolver = server.URL, newResolver(t, Options{Fetch: true, CacheDir: s.cache})
	s.limits.pause, s.limits.size = time.Millisecond, 1<<20
	return s
}

func (s *site) cachedFiles() []string {
	paths, _ := filepath.Glob(filepath.Join(s.cache, "*", "*"))
	return paths
}

func TestFetchThenCache(t *testing.T) {
	s := newSite(t, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/food" && strings.Contains(r.Header.Get("Accept"), "text/turtle"):
			http.Redirect(w, r, "/files/food.ttl", http.StatusSeeOther)
		case r.URL.Path == "/files/food.ttl":
			io.WriteString(w, food)
		default:
			io.WriteString(w, "<!DOCTYPE html><html>About food</html>")
		}
	})
	offline := newResolver(t, Options{CacheDir: s.cache})
	if _, err := offline.Resolve(t.Context(), s.url+"/food", s.importer); err == nil || s.requests.Load() != 0 {
		t.Fatalf("without leave to fetch: %v, after %d requests", err, s.requests.Load())
	}
	for _, step := range []struct {
		resolver *Resolver
		via      Route
	}{{s.Resolver, FromWeb}, {s.Resolver, FromCache}, {offline, FromCache}} {
		found, err := step.resolver.Resolve(t.Context(), s.url+"/food#", s.importer)
		content, _ := os.ReadFile(found.Path)
		if err != nil || found.Via != step.via || found.URL != s.url+"/files/food.ttl" || string(content) != food {
			t.Errorf("got %+v, %v, with %q; want it by %v", found, err, content, step.via)
		}
	}
	if s.requests.Load() != 2 || len(s.cachedFiles()) != 2 {
		t.Errorf("%d requests left %v", s.requests.Load(), s.cachedFiles())
	}
}

// Later versions must find what this one has cached.
func TestCacheLayout(t *testing.T) {
	const name = "imports-v1/133e4ea2601cda789e4626885f01f587c35e4e809e001dee58e7afc8c41a0cb4"
	cache := files{name + ".doc": food, name + ".url": "http://example.org/food\nhttps://example.org/food.ttl\n"}.write(t)
	found, err := newResolver(t, Options{CacheDir: cache}).Resolve(t.Context(), "http://example.org/food", Document{Path: filepath.Join(cache, "a.ttl")})
	if found.Path != filepath.Join(cache, name+".doc") || found.URL != "https://example.org/food.ttl" {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestFetchFailures(t *testing.T) {
	status := func(code int) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
	}
	text := func(body string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, body) }
	}
	redirect := func(to string) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, to, http.StatusFound) }
	}
	announce := func(length string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", length)
			io.WriteString(w, food)
		}
	}
	for _, c := range []struct {
		name     string
		handle   http.HandlerFunc
		says     string
		requests int32
	}{
		{"404", status(404), "404 Not Found", 1},
		{"500", status(500), "500 Internal Server Error, in 3 attempts", 3},
		{"part of the content", status(206), "206", 1},
		{"cut off between statements", announce("9999"), "broke off", 3},
		{"cut off with no length", text(food + "<urn:a> <urn:b"), "cannot be read", 1},
		{"HTML", text("<!DOCTYPE html><html><body>Sign in</body></html>"), "HTML", 1},
		{"JSON", text(`{"error": "try later"}`), "not JSON-LD", 1},
		{"JSON with an @", text(`{"ask": "@help"}`), "not JSON-LD", 1},
		{"invalid JSON-LD", text(`{"@context": true}`), "not valid JSON-LD", 1},
		{"empty", text(""), "empty", 1},
		{"too large", text(padding(2 << 20)), "larger than 1 MiB", 1},
		{"announced as too large", announce("9999999"), "larger than 1 MiB", 1},
		{"redirect loop", redirect("/again"), "more than 10 times", 11},
		{"redirect to a file", redirect(iri.OfFile(filepath.Join(files{"a.ttl": food}.write(t), "a.ttl"))), "not on the web", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newSite(t, c.handle)
			s.expectFailure(t, c.says)
			if got := s.requests.Load(); got != c.requests {
				t.Errorf("%d requests, want %d", got, c.requests)
			}
		})
	}
}

func (s *site) expectFailure(t *testing.T, says string) {
	t.Helper()
	_, err := s.Resolve(t.Context(), s.url+"/food", s.importer)
	if err == nil || !strings.Contains(err.Error(), says) || !strings.Contains(err.Error(), s.url+"/food") {
		t.Errorf("got %v, want the IRI and %q", err, says)
	}
	if left := s.cachedFiles(); len(left) > 0 {
		t.Errorf("the cache holds %v", left)
	}
}

func TestStalls(t *testing.T) {
	for name, start := range map[string]string{"before the headers": "", "in the body": food} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, func(w http.ResponseWriter, r *http.Request) {
				if start != "" {
					io.WriteString(w, start)
					w.(http.Flusher).Flush()
				}
				<-r.Context().Done()
			})
			s.limits.silence = 100 * time.Millisecond
			s.expectFailure(t, "sent nothing for 100ms")
		})
	}
	t.Run("a trickle", func(t *testing.T) {
		s := newSite(t, func(w http.ResponseWriter, r *http.Request) {
			for ; r.Context().Err() == nil; time.Sleep(5 * time.Millisecond) {
				io.WriteString(w, " ")
				w.(http.Flusher).Flush()
			}
		})
		s.limits.total = 100 * time.Millisecond
		s.expectFailure(t, "took more than 100ms")
	})
}

func TestRetrySucceeds(t *testing.T) {
	var s *site
	s = newSite(t, func(w http.ResponseWriter, _ *http.Request) {
		switch s.requests.Load() {
		case 1:
			w.WriteHeader(http.StatusServiceUnavailable)
		case 2:
			w.Header().Set("Content-Length", "9999")
			io.WriteString(w, padding(500))
		default:
			io.WriteString(w, food)
		}
	})
	found, err := s.Resolve(t.Context(), s.url+"/food", s.importer)
	if content, _ := os.ReadFile(found.Path); string(content) != food {
		t.Errorf("got %q, %v", content, err)
	}
}

func TestRetryAfter(t *testing.T) {
	for value, want := range map[string]time.Duration{"7": 7 * time.Second, "Mon, 01 Jan 2024 00:02:00 GMT": 2 * time.Minute, "soon": 0, "": 0} {
		if got := retryAfter(http.Header{"Retry-After": {value}, "Date": {"Mon, 01 Jan 2024 00:00:00 GMT"}}); got != want {
			t.Errorf("%q: got %v, want %v", value, got, want)
		}
	}
	var ready atomic.Pointer[time.Time]
	s := newSite(t, func(w http.ResponseWriter, _ *http.Request) {
		if ready.CompareAndSwap(nil, new(time.Now().Add(50*time.Millisecond))) || time.Now().Before(*ready.Load()) {
			w.Header().Set("Retry-After", "86400")
			w.WriteHeader(http.StatusTooManyRequests)
		}
		io.WriteString(w, food)
	})
	s.limits.patience = 60 * time.Millisecond
	if _, err := s.Resolve(t.Context(), s.url+"/food", s.importer); err != nil || s.requests.Load() != 2 {
		t.Errorf("got %v, after %d requests", err, s.requests.Load())
	}
}

func TestCancelledFetch(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("interrupted")
	s := newSite(t, func(_ http.ResponseWriter, r *http.Request) {
		cancel(cause)
		<-r.Context().Done()
	})
	if _, err := s.Resolve(ctx, s.url+"/food", s.importer); err != cause {
		t.Errorf("got %v", err)
	}
}

func TestCatalogCanNameAMirror(t *testing.T) {
	s := newSite(t, func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, food) })
	folder := files{catalogName: catalogOf(`<uri name="urn:food" uri="` + s.url + `/mirror"/>`)}.write(t)
	if found, err := s.Resolve(t.Context(), "urn:food", Document{Path: filepath.Join(folder, "main.ttl")}); found.URL != s.url+"/mirror" {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestFetchContext(t *testing.T) {
	s := newSite(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/terms" && strings.HasPrefix(r.Header.Get("Accept"), "application/ld+json") {
			io.WriteString(w, `{"@context": {}}`)
		} else {
			io.WriteString(w, food)
		}
	})
	if found, err := s.ResolveContext(t.Context(), s.url+"/terms", s.importer); found.Via != FromWeb {
		t.Errorf("got %+v, %v", found, err)
	}
	if _, err := s.ResolveContext(t.Context(), s.url+"/food", s.importer); err == nil || !strings.Contains(err.Error(), "not JSON-LD") {
		t.Errorf("got %v", err)
	}
}
