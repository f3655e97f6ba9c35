package rdf

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"owltax/internal/limits"
	"owltax/internal/scan"
)

// A jsonValue is parsed JSON that knows its place, and loses neither a repeated key nor a number's digits.
type jsonValue struct {
	kind  jsonKind
	at    position    // of its key, if it has one
	key   string      // in the object around it
	text  string      // of a string, a number or a truth value
	items []jsonValue // of an array, or of an object in the order of their keys
}

type jsonKind uint8

const (
	jsonNull jsonKind = iota
	jsonBool
	jsonNumber
	jsonString
	jsonArray
	jsonObject
)

// get returns nil if v is no object with that key.
func (v *jsonValue) get(key string) *jsonValue {
	if v.kind != jsonObject {
		return nil
	}
	i, found := slices.BinarySearchFunc(v.items, key, func(item jsonValue, key string) int { return strings.Compare(item.key, key) })
	if !found {
		return nil
	}
	return &v.items[i]
}

// members treats a single value as an array of one.
func (v *jsonValue) members() []jsonValue {
	if v.kind == jsonArray {
		return v.items
	}
	return []jsonValue{*v}
}

// write gives v with sorted keys and no white space.
func (v *jsonValue) write(out *bytes.Buffer) {
	switch v.kind {
	case jsonString:
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		encoder.Encode(v.text) // neither a string nor a buffer can make it fail
		out.Truncate(out.Len() - len("\n"))
	case jsonArray, jsonObject:
		brackets := map[jsonKind]string{jsonArray: "[]", jsonObject: "{}"}[v.kind]
		out.WriteByte(brackets[0])
		for i, item := range v.items {
			if i > 0 {
				out.WriteByte(',')
			}
			if v.kind == jsonObject {
				(&jsonValue{kind: jsonString, text: item.key}).write(out)
				out.WriteByte(':')
			}
			item.write(out)
		}
		out.WriteByte(brackets[1])
	default:
		out.WriteString(v.text)
	}
}

// parseJSON returns an object or an array, or a [*SyntaxError]. Of the values of a repeated key it keeps the last,
// and tells repeated of that one unless they are plainly the same.
func parseJSON(text []byte, repeated func(*jsonValue)) (*jsonValue, error) {
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	if err := checkJSON(text); err != nil {
		return nil, err
	}
	p := jsonParser{scan.Over(text), repeated}
	document := p.value()
	if document.kind < jsonArray {
		return nil, &SyntaxError{1, 1, "expected a JSON object or array"}
	}
	return &document, nil
}

func checkJSON(text []byte) error {
	errorAt := func(offset int, message string) error {
		w := scan.Over(text)
		w.Advance(max(0, offset))
		line, column := w.Position()
		return &SyntaxError{line, column, message}
	}
	if !utf8.Valid(text) {
		return &SyntaxError{Message: notUTF8}
	}
	if offset := tooDeepAt(text); offset >= 0 {
		return errorAt(offset, fmt.Sprintf("JSON nested more than %d levels deep: give the inner nodes an @id, and put them in a @graph", limits.JSONDepth))
	}
	if json.Valid(text) {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	err := decoder.Decode(new(json.RawMessage))
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		return errorAt(int(fault.Offset)-1, "this is not valid JSON: "+fault.Error())
	} else if err != nil {
		return errorAt(len(text), "the file ends inside the JSON: it may have been cut off")
	}
	return errorAt(int(decoder.InputOffset()), "more follows the end of the JSON: put the parts in one array")
}

// tooDeepAt returns the index of the first bracket beyond the limit, or -1.
func tooDeepAt(text []byte) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == ']' || c == '}':
			depth--
		case c == '[' || c == '{':
			if depth++; depth > limits.JSONDepth {
				return i
			}
		}
	}
	return -1
}

// A jsonParser takes only JSON that has been checked.
type jsonParser struct {
	scan.Window
	repeated func(*jsonValue)
}

// next skips white space and separators.
func (p *jsonParser) next() byte {
	for ; ; p.Pos++ {
		if c, _ := p.SkipSpace(); c != ',' && c != ':' {
			return c
		}
	}
}

func (p *jsonParser) value() jsonValue {
	c := p.next()
	line, column := p.Position()
	v := jsonValue{at: position{uint32(line), uint32(column)}}
	switch start := p.Pos; c {
	case '"':
		v.kind, v.text = jsonString, p.string()
	case '[':
		for p.Pos++; p.next() != ']'; {
			v.items = append(v.items, p.value())
		}
		v.kind = jsonArray
		p.Pos++
	case '{':
		v.kind, v.items = jsonObject, p.entries()
	default:
		for p.Pos < len(p.Bytes) && strings.IndexByte(",]} \t\r\n", p.Bytes[p.Pos]) < 0 {
			p.Pos++
		}
		if v.text = scan.View(p.Bytes[start:p.Pos]); c == 't' || c == 'f' {
			v.kind = jsonBool
		} else if c != 'n' {
			v.kind = jsonNumber
		}
	}
	return v
}

func (p *jsonParser) entries() (entries []jsonValue) {
	for p.Pos++; p.next() != '}'; {
		key, value := p.value(), p.value()
		value.key, value.at = key.text, key.at
		entries = append(entries, value)
	}
	p.Pos++
	slices.SortStableFunc(entries, func(a, b jsonValue) int { return strings.Compare(a.key, b.key) })
	kept := entries[:0]
	for i := range entries {
		if v := &entries[i]; i+1 == len(entries) || entries[i+1].key != v.key {
			kept = append(kept, *v)
		} else if next := &entries[i+1]; v.kind != next.kind || v.text != next.text || len(v.items)+len(next.items) > 0 {
			p.repeated(next)
		}
	}
	return kept
}

func (p *jsonParser) string() (text string) {
	start, escaped := p.Pos, false
	for p.Pos = scan.Find(p.Bytes, start+1, 0, '"', '\\'); p.Bytes[p.Pos] != '"'; escaped = true {
		p.Pos = scan.Find(p.Bytes, p.Pos+2, 0, '"', '\\')
	}
	if p.Pos++; !escaped {
		return scan.View(p.Bytes[start+1 : p.Pos-1])
	}
	json.Unmarshal(p.Bytes[start:p.Pos], &text) // it has been checked
	return text
}
