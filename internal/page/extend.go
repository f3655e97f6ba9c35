package page

import (
	"bytes"
	"strings"
)

// An Extension makes the page one that gets its tables from a server.
type Extension struct {
	Markup string // goes below the header
	Style  string
	Script string // has the slot "// {{viewer}}" for the script of the plain page, which it may run once for each table
}

// Extend returns a page with an empty table, and its content security policy.
func Extend(x Extension) (page, securityPolicy string) {
	style, script := style+x.Style, strict+strings.Replace(x.Script, "// {{viewer}}", viewer(), 1)
	securityPolicy = policy(style, script) + "; connect-src 'self'; base-uri 'none'; form-action 'none'"
	extended := strings.NewReplacer("{{data}}", "{}", "</header>", "</header>\n"+x.Markup).Replace(skeleton)
	return fill("owltax", securityPolicy, style, script).Replace(extended), securityPolicy
}

// TableOf cuts the table, which is one line of JSON, out of what [Write] wrote.
// The ontology's own text cannot pass for the tag, as Write escapes it.
func TableOf(written []byte) []byte {
	_, rest, _ := bytes.Cut(written, []byte(`<script id="data" type="application/json">`))
	table, _, _ := bytes.Cut(rest, []byte("\n"))
	return table
}
