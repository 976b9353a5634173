package replay

import (
	"maps"
	"slices"
)

// Functions lists every function that is replayed.
func Functions() []string {
	all := maps.Clone(generated)
	maps.Copy(all, written)
	maps.Copy(all, windowSystemFunctions)
	return slices.Sorted(maps.Keys(all))
}
