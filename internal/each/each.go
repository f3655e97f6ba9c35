// Package each converts each item of a slice.
package each

// Of returns the converted items. The result is never nil, so JSON writes it as a list.
func Of[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// OrNil is [Of], but gives nil for no items, as the fields that an axiom does not use have it.
func OrNil[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	return Of(items, convert)
}
