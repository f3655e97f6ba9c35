package xml

import (
	"slices"

	"owltax/internal/limits"
	"owltax/internal/scan"
)

// Window returns the document's window, or nil while the tokens come from the text of an entity.
func (t *Tokenizer) Window() *scan.Window {
	if len(t.suspended) > 0 {
		return nil
	}
	return &t.in
}

// Fork returns a tokenizer for some more children of the root, which must be the only open element.
// It shares nothing that changes with t. Where text ends it gives the root's End.
func (t *Tokenizer) Fork(text []byte) *Tokenizer {
	f := &Tokenizer{in: scan.Over(text), open: slices.Clone(t.open), seenRoot: true, forked: true}
	f.namespaces.init()
	for _, binding := range t.shadowed {
		f.prefix(binding.prefix.name).space = binding.prefix.space
	}
	f.declared = make(map[string]*entity, len(t.declared))
	for name, e := range t.declared {
		f.declared[name] = &entity{text: e.text, external: e.external}
	}
	return f
}

// Join reports whether t would have given the same tokens for the text of f, which has given the root's End.
// If so, the caller skips that text in t's window.
func (t *Tokenizer) Join(f *Tokenizer) bool {
	if metEndTag := f.forked; metEndTag || t.expanded+f.expanded > limits.EntityExpansion(t.in.Offset()) {
		return false
	}
	t.expanded += f.expanded
	return true
}
