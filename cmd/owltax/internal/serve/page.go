package serve

import (
	"context"
	"embed"
	"io"
	"net/http"
	"net/url"
	"sync"

	"owltax/internal/page"
	"owltax/owl"
)

// What is under /page/ serves the page alone, and may change with it.

//go:embed web
var web embed.FS

// livePage returns the page and its content security policy.
var livePage = sync.OnceValues(func() (string, string) {
	read := func(names ...string) (text string) {
		for _, name := range names {
			content, _ := web.ReadFile("web/" + name)
			text += string(content)
		}
		return text
	}
	return page.Extend(page.Extension{
		Markup: read("live.html"), Style: read("live.css"),
		Script: read("server.js", "why.js", "viewer.js", "graph.js", "ask.js", "complete.js", "follow.js"),
	})
})

func sendPage(w http.ResponseWriter, _ *http.Request) {
	html, _ := livePage()
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	io.WriteString(w, html)
}

// sendVersion sends a line of JSON with the summary, and one with the table.
func (s *Server) sendVersion(w http.ResponseWriter, r *http.Request) {
	now, err := s.board.usable(r.Context())
	if err != nil {
		sendError(w, err)
		return
	}
	w.Header().Set("Content-Type", "application/x-ndjson")
	asJSON(now.version.summary).WriteJSON(w)
	w.Write(now.version.table)
}

// sendEvents sends the state, and again whenever it changes. A slow reader skips to the latest.
func (s *Server) sendEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	io.WriteString(w, "retry: 1000\n")
	for r.Context().Err() == nil {
		now, changed := s.board.read()
		io.WriteString(w, "data: ")
		asJSON(now).WriteJSON(w)
		io.WriteString(w, "\n")
		http.NewResponseController(w).Flush()
		select {
		case <-changed:
		case <-r.Context().Done():
		}
	}
}

// A glossary lists entities of one kind, with the names that answers give them, and that questions may use.
type glossary struct {
	IRIs  []string `json:"iris"`
	Names []string `json:"names"`
}

func glossaryOf[E ~uint32](entities *owl.Names[E], name func(E) string) glossary {
	g := glossary{[]string{}, []string{}}
	for e := range E(entities.Len()) {
		if !entities.Anonymous(e) {
			g.IRIs, g.Names = append(g.IRIs, entities.IRI(e)), append(g.Names, name(e))
		}
	}
	return g
}

// askNames gives a glossary for each kind, in the order of [page.Kind].
func askNames(_ context.Context, v *version, _ url.Values) (reply, error) {
	o, names := v.ontology.Input().Ontology, v.ontology.Names()
	return asJSON([]glossary{
		glossaryOf(&o.Classes, names.Class),
		glossaryOf(&o.ObjectProperties, func(p owl.ObjectProperty) string { return names.Role(p.Role()) }),
		glossaryOf(&o.DataProperties, names.DataProperty),
		glossaryOf(&o.Individuals, names.Individual),
	}), nil
}

func askStated(_ context.Context, v *version, parameters url.Values) (reply, error) {
	c, ok := v.ontology.Input().Ontology.Classes.Find(parameters.Get("iri"))
	if !ok {
		return nil, refusal{http.StatusBadRequest, "the ontology has no such class"}
	}
	return asJSON(v.ontology.Stated(c)), nil
}

func askCounterexample(ctx context.Context, v *version, parameters url.Values) (reply, error) {
	axiom, err := v.axiom(parameters)
	if err != nil {
		return nil, err
	}
	m, err := v.ontology.Counterexample(ctx, axiom)
	return asJSON(m), err
}
