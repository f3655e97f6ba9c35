package xml

import (
	"cmp"
	"slices"

	"owltax/internal/scan"
)

// AppendCanonical reads the content of the element that has just started, up to and with its End, and appends it
// to out as Exclusive XML Canonicalization with comments gives it. That is the form of an rdf:XMLLiteral.
// If atChild is set, the content starts with the present token, the Start of the element's first child.
func (t *Tokenizer) AppendCanonical(out []byte, atChild bool) ([]byte, error) {
	t.remarks, t.InLiteral = true, true
	defer func() { t.remarks, t.InLiteral = false, false }()
	c := canonicalizer{out: out, rendered: map[string]string{"xml": Namespace}}
	if atChild {
		c.startTag(t.name, t.attributes)
	}
	for {
		kind, err := t.Next()
		switch {
		case err != nil:
			return nil, err
		case kind == Start:
			c.startTag(t.name, t.attributes)
		case kind == Text:
			c.out = AppendText(c.out, scan.View(t.text))
		case kind == remark:
			c.out = appendWithLineFeeds(c.out, t.text)
		case len(c.shadowed) == 0:
			return c.out, nil
		default:
			c.endTag(t.name)
		}
	}
}

type canonicalizer struct {
	out      []byte
	rendered map[string]string // the namespace of each prefix in the output so far
	shadowed [][]Binding       // for each open element, the bindings that it has replaced
}

// startTag declares only the prefixes that the tag uses, and that no tag around it has declared alike.
func (c *canonicalizer) startTag(name *Name, attributes []Attribute) {
	used := []Binding{{name.Prefix, name.Space}}
	for _, a := range attributes {
		if a.Name.Prefix != "" {
			used = append(used, Binding{a.Name.Prefix, a.Name.Space})
		}
	}
	slices.SortFunc(used, func(a, b Binding) int { return cmp.Compare(a.Prefix, b.Prefix) })
	slices.SortFunc(attributes, func(a, b Attribute) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})

	c.out = append(append(c.out, '<'), name.String()...)
	var shadowed []Binding
	for _, b := range used {
		if c.rendered[b.Prefix] == b.IRI {
			continue
		}
		shadowed = append(shadowed, Binding{b.Prefix, c.rendered[b.Prefix]})
		c.rendered[b.Prefix] = b.IRI
		if b.Prefix == "" {
			c.out = AppendAttribute(c.out, "xmlns", b.IRI)
		} else {
			c.out = AppendAttribute(c.out, "xmlns:"+b.Prefix, b.IRI)
		}
	}
	c.shadowed = append(c.shadowed, shadowed)
	for _, a := range attributes {
		c.out = AppendAttribute(c.out, a.Name.String(), scan.View(a.Value))
	}
	c.out = append(c.out, '>')
}

func (c *canonicalizer) endTag(name *Name) {
	last := len(c.shadowed) - 1
	for _, b := range c.shadowed[last] {
		c.rendered[b.Prefix] = b.IRI
	}
	c.shadowed = c.shadowed[:last]
	c.out = append(c.out, "</"+name.String()+">"...)
}

// AppendText appends text with the escapes of canonical XML, which any processor reads back unchanged.
func AppendText(out []byte, text string) []byte {
	return appendEscaped(out, text, &textEscapes)
}

// AppendAttribute appends a space and name="value", with the escapes of canonical XML.
func AppendAttribute(out []byte, name, value string) []byte {
	out = append(append(append(out, ' '), name...), `="`...)
	return append(appendEscaped(out, value, &attributeEscapes), '"')
}

type escapes ['>' + 1]string

var (
	textEscapes      = escapes{'&': "&amp;", '<': "&lt;", '>': "&gt;", '\r': "&#xD;"}
	attributeEscapes = escapes{'&': "&amp;", '<': "&lt;", '"': "&quot;", '\t': "&#x9;", '\n': "&#xA;", '\r': "&#xD;"}
)

func appendEscaped(out []byte, text string, escape *escapes) []byte {
	start := 0
	for i := range len(text) {
		if c := text[i]; int(c) < len(escape) && escape[c] != "" {
			out = append(append(out, text[start:i]...), escape[c]...)
			start = i + 1
		}
	}
	return append(out, text[start:]...)
}
