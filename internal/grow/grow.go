// Package grow lengthens lists that may get very long. Left to itself, append grows such a list by a quarter, and so
// copies it five times over. And [slices.Grow] clears all the new room, which makes the system supply pages that may
// never be used.
package grow

// By returns the list with room for n more. If it has to move, it at least doubles.
func By[T any](list []T, n int) []T {
	if cap(list)-len(list) >= n {
		return list
	}
	moved := make([]T, len(list), len(list)+max(n, len(list)))
	copy(moved, list)
	return moved
}

// Append is append for one item.
func Append[T any](list []T, item T) []T { return append(By(list, 1), item) }
