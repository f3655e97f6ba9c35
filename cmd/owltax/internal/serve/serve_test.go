package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A bench is a server on a free port, with the folder that it follows.
type bench struct {
	*Server
	t      testing.TB
	folder string
	client *http.Client
}

const edited = "edit.ofn"

// ontology returns a document in functional syntax, with its first axiom on line 2.
func ontology(axioms ...string) string {
	return "Prefix(:=<http://example.org/>) Ontology(\n" + strings.Join(axioms, "\n") + "\n)\n"
}

// prepare returns a bench whose file has that text, and whose server does not run yet.
func prepare(t testing.TB, text string, options Options) bench {
	b := bench{t: t, folder: t.TempDir(), client: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: mostInFlight}}}
	b.save(edited, text)
	options.Files, options.Load.CacheDir = []string{b.path(edited)}, t.TempDir()
	var err error
	b.Server, err = Listen(0, options)
	b.must(err)
	return b
}

func (b bench) start() bench {
	ended := make(chan error)
	go func() { ended <- b.Run(b.t.Context()) }()
	b.t.Cleanup(func() {
		if err := <-ended; !errors.Is(err, context.Canceled) {
			b.t.Errorf("the server ended with %v", err)
		}
	})
	return b
}

func start(t testing.TB, text string) bench { return prepare(t, text, Options{}).start() }

func (b bench) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b bench) path(name string) string { return filepath.Join(b.folder, name) }

// save renames a new file over the old one.
func (b bench) save(name, text string) {
	draft := filepath.Join(filepath.Dir(b.path(name)), ".draft")
	b.must(errors.Join(os.MkdirAll(filepath.Dir(draft), 0o777), os.WriteFile(draft, []byte(text), 0o666), os.Rename(draft, b.path(name))))
}

func (b bench) overwrite(name, text string) { b.must(os.WriteFile(b.path(name), []byte(text), 0o666)) }

// await returns the first state that is wanted.
func (b bench) await(what string, wanted func(state) bool) state {
	b.t.Helper()
	for limit := time.After(time.Minute); ; {
		now, changed := b.board.read()
		if wanted(now) {
			return now
		}
		select {
		case <-changed:
		case <-limit:
			b.t.Fatalf("still waiting for %s: %+v", what, now)
		}
	}
}

// awaitEntailed waits for a version in which the axiom follows.
func (b bench) awaitEntailed(axiom string) {
	b.t.Helper()
	b.await(axiom, func(now state) bool {
		return now.version != nil && !now.isStale() && strings.Contains(b.get(asking("entails", axiom)).body, `"entailed": true`)
	})
}

// asking returns the path for a question.
func asking(command, text string) string {
	if command == "entails" || command == "explain" {
		return "api/" + command + "?axiom=" + url.QueryEscape(text)
	}
	return "api/" + command + "?class=" + url.QueryEscape(text)
}

type response struct {
	status int
	header http.Header
	body   string
}

func (b bench) get(path string) response { return b.send(b.request(b.t.Context(), path)) }

func (b bench) request(ctx context.Context, path string) *http.Request {
	r, err := http.NewRequestWithContext(ctx, http.MethodGet, b.URL()+path, nil)
	b.must(err)
	return r
}

// send gives the status 0 if no whole response came.
func (b bench) send(request *http.Request) response {
	r, err := b.client.Do(request)
	if err != nil {
		return response{body: err.Error()}
	}
	defer r.Body.Close()
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return response{body: err.Error()}
	}
	return response{r.StatusCode, r.Header, string(body)}
}

func (b bench) expect(path string, status int, part string) response {
	b.t.Helper()
	r := b.get(path)
	if r.status != status || !strings.Contains(r.body, part) {
		b.t.Errorf("%.80s: got %d %s, want %d with %s", path, r.status, r.body, status, part)
	}
	return r
}

// pigeonholes returns axioms by which Housed and Apart are easy to satisfy, and both together take ages to refute.
func pigeonholes() (axioms []string) {
	const holes = 20
	for pigeon := range holes + 1 {
		var places string
		for hole := range holes {
			places += fmt.Sprintf(" :P%d_%d", pigeon, hole)
			for other := range pigeon {
				axioms = append(axioms, fmt.Sprintf("SubClassOf(ObjectIntersectionOf(:Apart :P%d_%d :P%d_%d) owl:Nothing)", pigeon, hole, other, hole))
			}
		}
		axioms = append(axioms, "SubClassOf(:Housed ObjectUnionOf("+places+"))")
	}
	return axioms
}

func endlessToClassify() string {
	return ontology(append(pigeonholes(), "SubClassOf(:Both ObjectIntersectionOf(:Housed :Apart))")...)
}
