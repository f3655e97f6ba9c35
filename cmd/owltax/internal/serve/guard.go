package serve

import (
	"net"
	"net/http"
	"strings"
)

// guard keeps other web sites out. Listening on the loopback address does not, as the user's browser is on it too.
func (s *Server) guard(next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String())
	port = strings.TrimSuffix(":"+port, ":80")
	_, policy := livePage()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", policy+"; frame-ancestors 'none'")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cache-Control", "no-store")

		// A site that makes its own name lead here (DNS rebinding) still has that name as its Host.
		host := strings.ToLower(r.Host)
		switch {
		case host != "127.0.0.1"+port && host != "localhost"+port:
			sendError(w, refusal{http.StatusForbidden, "this server answers only as " + s.URL()})
		case comesFromElsewhere(r, "http://"+host):
			sendError(w, refusal{http.StatusForbidden, "this server answers no other web site"})
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			header.Set("Allow", "GET, HEAD")
			sendError(w, refusal{http.StatusMethodNotAllowed, "use GET"})
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// comesFromElsewhere reports whether another site made the request. One may link to the page, and no more.
func comesFromElsewhere(r *http.Request, self string) bool {
	for _, origin := range r.Header.Values("Origin") {
		if origin != self {
			return true
		}
	}
	// The request for an image or a script has no Origin, but it has this.
	site := r.Header.Get("Sec-Fetch-Site")
	return (site == "cross-site" || site == "same-site") && r.URL.Path != "/"
}
