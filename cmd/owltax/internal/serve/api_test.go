package serve

import (
	"context"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

func TestBadQuestions(t *testing.T) {
	b := start(t, ontology("SubClassOf(:A :B)", "TransitiveObjectProperty(:r)"))
	for _, c := range []struct {
		path   string
		status int
		says   string
	}{
		{asking("entails", "A SubClassOf Pretzel"), 400, `"column":14`},
		{asking("explain", ""), 400, `"column":1`},
		{asking("model", "A and"), 400, `"column":6`},
		{asking("query", "r min 2"), 400, "cannot answer the question"},
		{"api/entails", 400, "?axiom=TEXT"},
		{"api/query?axiom=A", 400, "?class=TEXT"},
		{"api/query?class=%zz", 400, "not properly escaped"},
		{"api/query?class=A&all=perhaps", 400, "true or false"},
		{"api/explain?max=0", 400, "from 1 up"},
		{asking("query", strings.Repeat("(", longestQuestion)), 400, `"column"`},
		{asking("query", strings.Repeat("(", longestQuestion+1)), 414, "16384 bytes"},
		{edited, 404, "nothing here"},
		{b.path(edited)[1:], 404, "nothing here"},
		{"page/..%2f" + edited, 404, "nothing here"},
	} {
		if r := b.expect(c.path, c.status, c.says); !strings.HasPrefix(r.body, `{"error":`) {
			t.Errorf("%.80s: %s is no JSON error", c.path, r.body)
		}
	}
}

func TestInconsistentOntology(t *testing.T) {
	b := start(t, ontology("ClassAssertion(:A :x)", "SubClassOf(:A owl:Nothing)"))
	b.expect("api/check", 200, `"consistent": false`)
	b.expect("api/explain", 200, `"verdict": "inconsistent"`)
	b.expect(asking("entails", "owl:Thing SubClassOf A"), 200, `"entailed": true`)
	for _, path := range []string{"api/taxonomy", asking("query", "A"), asking("model", "A")} {
		b.expect(path, 409, "inconsistent")
	}
}

func TestOnlyItsOwnPageMayAsk(t *testing.T) {
	b := start(t, ontology("SubClassOf(:Secret :B)"))
	port := strings.Trim(strings.TrimPrefix(b.URL(), "http://127.0.0.1"), "/")
	for _, c := range []struct {
		method, host, origin, site string
		status                     int
	}{
		{"GET", "127.0.0.1" + port, "", "", 200},
		{"GET", "localhost" + port, "http://localhost" + port, "same-origin", 200},
		{"GET", "rebound.example" + port, "", "", 403},
		{"GET", "rebound.example" + port, "http://rebound.example" + port, "same-origin", 403},
		{"GET", "localhost.example" + port, "", "", 403},
		{"GET", "localhost", "", "", 403},
		{"GET", "localhost" + port, "https://other.example", "", 403},
		{"GET", "localhost" + port, "http://localhost:1", "", 403},
		{"GET", "localhost" + port, "null", "", 403},
		{"GET", "localhost" + port, "", "cross-site", 403},
		{"GET", "localhost" + port, "", "same-site", 403},
		{"OPTIONS", "localhost" + port, "https://other.example", "", 403},
		{"POST", "localhost" + port, "", "", 405},
	} {
		for _, path := range []string{"api/taxonomy", "page/version"} {
			request := b.request(t.Context(), path)
			request.Method, request.Host = c.method, c.host
			for name, value := range map[string]string{"Origin": c.origin, "Sec-Fetch-Site": c.site} {
				if value != "" {
					request.Header.Set(name, value)
				}
			}
			r := b.send(request)
			if r.status != c.status || strings.Contains(r.body, "Secret") != (c.status == 200) {
				t.Errorf("%s %+v: got %d %s", path, c, r.status, r.body)
			}
			for name := range r.header {
				if strings.HasPrefix(name, "Access-Control") {
					t.Errorf("%s %+v: sent %s", path, c, name)
				}
			}
		}
	}
	policy := b.get("").header.Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none'") || !strings.Contains(policy, "frame-ancestors 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %s", policy)
	}
	if files, _ := os.ReadDir(b.folder); len(files) != 1 {
		t.Errorf("the folder now has %v", files)
	}
}

var endless = asking("model", "Housed and Apart")

func TestTimeoutIsForEachRequest(t *testing.T) {
	b := prepare(t, ontology(pigeonholes()...), Options{Timeout: time.Second}).start()
	b.await("a version", func(now state) bool { return now.version != nil })
	b.expect(endless, http.StatusGatewayTimeout, "time limit of 1s")
	b.expect("api/check", 200, `"consistent": true`)
}

func TestSlowQuestions(t *testing.T) {
	b := start(t, ontology(pigeonholes()...))
	b.expect("api/check", 200, `"consistent": true`)
	awaitInFlight := func(n int) {
		t.Helper()
		for limit := time.Now().Add(time.Minute); len(b.inFlight) != n; time.Sleep(time.Millisecond) {
			if time.Now().After(limit) {
				t.Fatalf("%d questions are in flight, want %d", len(b.inFlight), n)
			}
		}
	}
	ctx, hangUp := context.WithCancel(t.Context())
	defer hangUp()
	ask := func(n int) {
		for range n {
			go b.send(b.request(ctx, endless))
		}
	}

	ask(2)
	awaitInFlight(2)
	b.expect(asking("entails", "Housed SubClassOf Apart"), 200, `"entailed": false`)
	b.expect(asking("query", "P0_0 and P1_0"), 200, `"satisfiable": true`)

	ask(mostInFlight - 2)
	awaitInFlight(mostInFlight)
	b.expect("api/check", http.StatusTooManyRequests, "32 questions")
	b.expect("page/version", 200, "Housed")

	hangUp()
	awaitInFlight(0)
	b.expect("api/check", 200, `"consistent": true`)
}
