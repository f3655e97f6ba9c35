// Package jsonld lets translate tell the reader of JSON-LD more than the options of package rdf can.
package jsonld

import "context"

// A Locator takes the place of rdf.ReadOptions.LoadContext. It also returns where the context was found, after any
// redirects, and the contexts that this one names are resolved against that. The referrer is such a location,
// or "" for the document itself.
type Locator func(ctx context.Context, iri, referrer string) (text []byte, location string, err error)

type locatorKey struct{}

// WithLocator returns a context under which remote contexts are found by locate, unless that is nil.
func WithLocator(ctx context.Context, locate Locator) context.Context {
	return context.WithValue(ctx, locatorKey{}, locate)
}

// LocatorOf returns nil if ctx has none.
func LocatorOf(ctx context.Context) Locator {
	locate, _ := ctx.Value(locatorKey{}).(Locator)
	return locate
}
