// Package serve answers questions about an ontology over HTTP, and follows its files as they are saved.
//
// Each save starts a run, which reads and classifies the files. A run that ends well gives a version, which never
// changes. A request is answered from the one version that was the latest when it came.
package serve

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"owltax/cmd/owltax/internal/answer"
	"owltax/translate"
)

// Options say what a [Server] serves.
type Options struct {
	Files   []string
	Load    translate.Options // Progress is the server's own
	Answer  answer.Options    // and so it is here; Warn also gets the warnings about each version's input
	Timeout time.Duration     // of each question; 0 means none
	Failed  func(error)       // is told why a save could not be used, unless it is nil
}

// A Server serves one ontology on the loopback address.
type Server struct {
	options  Options
	listener net.Listener
	board    *board
	inFlight chan struct{} // holds a token for each question
}

// Listen takes a port, or a free one for 0.
func Listen(port uint16, options Options) (*Server, error) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, err
	}
	return &Server{options, listener, newBoard(), make(chan struct{}, mostInFlight)}, nil
}

// URL returns the address of the page.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + "/" }

// Run serves until ctx ends, or the files can no longer be watched, and returns the cause.
func (s *Server) Run(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	server := &http.Server{
		Handler: s.guard(s.routes()), BaseContext: func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: time.Minute, MaxHeaderBytes: 8 * longestQuestion, // an escaped byte takes three
	}
	context.AfterFunc(ctx, func() { server.Close() })
	group.Go(func() error { return s.follow(ctx) })
	group.Go(func() error {
		err := server.Serve(s.listener)
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		return err
	})
	return group.Wait()
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for path, ask := range map[string]question{
		"/api/taxonomy": askTaxonomy, "/api/check": askCheck, "/api/entails": askEntails,
		"/api/explain": askExplain, "/api/query": askQuery, "/api/model": askModel,
		"/page/names": askNames, "/page/stated": askStated, "/page/counterexample": askCounterexample,
	} {
		mux.Handle(path, s.answering(ask))
	}
	mux.HandleFunc("/{$}", sendPage)
	mux.HandleFunc("/page/version", s.sendVersion)
	mux.HandleFunc("/page/events", s.sendEvents)
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		sendError(w, refusal{http.StatusNotFound, "there is nothing here: the API has /api/taxonomy, check, entails, explain, query and model"})
	})
	return mux
}
