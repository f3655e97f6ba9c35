package imports

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"owltax/internal/source"
)

// retryAfter returns how long a response asks us to wait (RFC 9110, 10.2.3).
func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	then, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	if now, err := http.ParseTime(header.Get("Date")); err == nil { // the server's clock may differ from ours
		return then.Sub(now)
	}
	return time.Until(then)
}

// link matches a value of a Link header: its target and its parameters (RFC 8288, 3).
var link = regexp.MustCompile(`<([^>]*)>((?:"[^"]*"|[^",])*)`)

// alternate returns the address of a form that can be read, if the response is not one but links to one
// (JSON-LD 1.1 API, 9.4.1).
func alternate(response *http.Response, kind documentKind) string {
	served, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	if kind == jsonContext && strings.HasSuffix(served, "json") || kind == ontology && !strings.Contains(served, "html") {
		return ""
	}
	wanted := []string{"application/ld+json"}
	if kind == ontology {
		wanted = append(wanted, "application/rdf+xml", "text/turtle", "application/owl+xml")
	}
	for _, match := range link.FindAllStringSubmatch(strings.Join(response.Header.Values("Link"), ","), -1) {
		parameters := make(map[string]string)
		for parameter := range strings.SplitSeq(strings.ToLower(match[2]), ";") {
			name, value, _ := strings.Cut(parameter, "=")
			parameters[strings.TrimSpace(name)] = strings.Trim(value, `" `)
		}
		target, err := response.Request.URL.Parse(match[1])
		if err == nil && isWeb(target.String()) && slices.Contains(strings.Fields(parameters["rel"]), "alternate") && slices.Contains(wanted, parameters["type"]) {
			return target.String()
		}
	}
	return ""
}

// keep copies a body to file in a form that can be read without its headers, and reports why it is not of the
// kind that was asked for. Only a document that can be read is worth keeping, and it is checked while it arrives.
func (r *Resolver) keep(ctx context.Context, file io.Writer, body io.Reader, header http.Header, kind documentKind, d Document) error {
	_, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	body, err := source.WithCharset(body, parameters["charset"])
	if err != nil {
		return err
	}
	body = io.TeeReader(body, file)
	if kind == jsonContext {
		return checkContext(body)
	}
	outline, err := r.options.Parse(ctx, body, d)
	if err != nil {
		return fmt.Errorf("what the server sends cannot be read: %w", err)
	}
	if !outline.HasContent {
		return errors.New("what the server sends is empty, or JSON that is not JSON-LD")
	}
	_, err = io.Copy(io.Discard, body)
	return err
}

// checkContext looks no further than the top, since the terms may rest on those of the document that uses them.
func checkContext(body io.Reader) error {
	text, err := ReadContext(body)
	if err != nil {
		return err
	}
	var entries map[string]json.RawMessage
	if json.Unmarshal(text, &entries) != nil || !bytes.ContainsAny(append(entries["@context"], ' ')[:1], `{["n`) {
		return errors.New("what the server sends is not JSON-LD with a @context")
	}
	return nil
}

// ReadContext returns the text of a JSON-LD context, however it was compressed and encoded.
func ReadContext(r io.Reader) ([]byte, error) {
	text, err := source.New(r, source.JSONLD)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(text)
}
