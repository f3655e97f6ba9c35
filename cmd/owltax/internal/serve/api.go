package serve

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"

	"owltax/cmd/owltax/internal/answer"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// The limits on questions. docs/serving.md states them.
const (
	longestQuestion = 16 << 10 // bytes
	mostInFlight    = 32
)

// A question works out an answer from the parameters of a request.
type question func(context.Context, *version, url.Values) (reply, error)

type reply interface{ WriteJSON(io.Writer) error }

// A replyFunc writes JSON.
type replyFunc func(io.Writer) error

func (f replyFunc) WriteJSON(w io.Writer) error { return f(w) }

func asJSON[T any](value T) replyFunc {
	return func(w io.Writer) error { return json.NewEncoder(w).Encode(value) }
}

// answering runs a question within the limits, and for as long as its connection is open.
func (s *Server) answering(ask question) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx := r.Context()
		if limit := s.options.Timeout; limit > 0 {
			var stop context.CancelFunc
			ctx, stop = context.WithTimeoutCause(ctx, limit,
				refusal{http.StatusGatewayTimeout, fmt.Sprintf("no answer within the time limit of %s: raise --timeout", limit)})
			defer stop()
		}
		body, err := s.answer(ctx, ask, r.URL.RawQuery, w.Header())
		if err != nil {
			sendError(w, cmp.Or(context.Cause(ctx), err)) // whatever the work made of being stopped, that is no verdict
			return
		}
		w.Header().Set("Content-Type", "application/json")
		w.Write(body)
	}
}

func (s *Server) answer(ctx context.Context, ask question, query string, header http.Header) ([]byte, error) {
	parameters, err := url.ParseQuery(query)
	if err != nil {
		return nil, refusal{http.StatusBadRequest, "the question is not properly escaped: " + err.Error()}
	}
	if max(len(parameters.Get("axiom")), len(parameters.Get("class"))) > longestQuestion {
		return nil, refusal{http.StatusRequestURITooLong, fmt.Sprintf("a question may have %d bytes at most", longestQuestion)}
	}
	select {
	case s.inFlight <- struct{}{}:
		defer func() { <-s.inFlight }()
	default:
		return nil, refusal{http.StatusTooManyRequests, fmt.Sprintf("%d questions are being answered already: ask again later", mostInFlight)}
	}
	now, err := s.board.usable(ctx)
	if err != nil {
		return nil, err
	}
	header.Set("Owltax-Version", strconv.Itoa(now.version.number))
	header.Set("Owltax-Stale", strconv.FormatBool(now.isStale()))
	a, err := ask(ctx, now.version, parameters)
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer
	err = a.WriteJSON(&body)
	return body.Bytes(), err
}

func askTaxonomy(ctx context.Context, v *version, _ url.Values) (reply, error) {
	t, err := v.ontology.Taxonomy(ctx, answer.Inference{})
	return replyFunc(func(w io.Writer) error {
		return t.Write(ctx, w, taxonomy.WriteOptions{Format: taxonomy.JSON, Language: v.language})
	}), err
}

func askCheck(ctx context.Context, v *version, _ url.Values) (reply, error) {
	return v.ontology.Check(ctx)
}

func askEntails(ctx context.Context, v *version, parameters url.Values) (reply, error) {
	axiom, err := v.axiom(parameters)
	if err != nil {
		return nil, err
	}
	return v.ontology.Entails(ctx, axiom)
}

func askExplain(ctx context.Context, v *version, parameters url.Values) (reply, error) {
	limit, err := strconv.Atoi(cmp.Or(parameters.Get("max"), "1"))
	if err != nil || limit < 1 {
		return nil, refusal{http.StatusBadRequest, "give max a number from 1 up"}
	}
	if !parameters.Has("axiom") {
		return v.ontology.ExplainFaults(ctx, limit)
	}
	axiom, err := v.axiom(parameters)
	if err != nil {
		return nil, err
	}
	return v.ontology.Explain(ctx, axiom, limit)
}

func askQuery(ctx context.Context, v *version, parameters url.Values) (reply, error) {
	all, err := strconv.ParseBool(cmp.Or(parameters.Get("all"), "false"))
	if err != nil {
		return nil, refusal{http.StatusBadRequest, "give all the value true or false"}
	}
	e, err := v.class(parameters)
	if err != nil {
		return nil, err
	}
	return v.ontology.Query(ctx, e, all)
}

func askModel(ctx context.Context, v *version, parameters url.Values) (reply, error) {
	e, err := v.class(parameters)
	if err != nil {
		return nil, err
	}
	return v.ontology.Model(ctx, e, nil)
}

func (v *version) axiom(parameters url.Values) (*owl.Axiom, error) {
	if !parameters.Has("axiom") {
		return nil, refusal{http.StatusBadRequest, "ask the question with ?axiom=TEXT"}
	}
	return v.ontology.ParseAxiom(parameters.Get("axiom"))
}

func (v *version) class(parameters url.Values) (*owl.ClassExpr, error) {
	if !parameters.Has("class") {
		return nil, refusal{http.StatusBadRequest, "name the class expression with ?class=TEXT"}
	}
	return v.ontology.ParseClass(parameters.Get("class"))
}

// A refusal is an error that chooses its own status.
type refusal struct {
	status  int
	message string
}

func (r refusal) Error() string { return r.message }

// A problem is the JSON of an error.
type problem struct {
	Error  string `json:"error"`
	Column int    `json:"column,omitempty"` // of a mistake in the question, in characters from 1
}

func sendError(w http.ResponseWriter, err error) {
	status, body := http.StatusInternalServerError, problem{Error: err.Error()}
	if refused, ok := errors.AsType[refusal](err); ok {
		status = refused.status
	} else if mistake, ok := errors.AsType[*answer.TextError](err); ok {
		status, body = http.StatusBadRequest, problem{mistake.Message, mistake.Column}
	} else if errors.Is(err, answer.ErrBadQuestion) {
		status = http.StatusBadRequest
	} else if errors.Is(err, reasoner.ErrInconsistent) {
		status = http.StatusConflict
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	asJSON(body).WriteJSON(w)
}
