// Enumgen writes the constants and names of package glenum.
package main

import (
	"errors"
	"log"
	"maps"
	"slices"
	"strconv"

	"github.com/glvk/glvk/internal/gen"
)

func main() {
	log.SetFlags(0)
	registry, err := gen.LoadRegistry()
	if err == nil {
		err = errors.Join(writeConstants(registry), writeNames(registry))
	}
	if err != nil {
		log.Fatal("enumgen: ", err)
	}
}

func writeConstants(registry *gen.Registry) error {
	f := gen.NewFile("enumgen")
	f.Line("package glenum\n\n// The constants of OpenGL, OpenGL ES and their extensions.\nconst (")
	for _, e := range registry.Enums {
		f.Line("%s = %s", e.GoName(), e.Value)
	}
	f.Line(")")
	return f.Save("glenum/constants_gen.go")
}

func writeNames(registry *gen.Registry) error {
	best := map[uint64]*gen.Enum{}
	for _, e := range registry.Enums {
		value, err := strconv.ParseUint(e.Value, 0, 32)
		small := value < 0x100 && !slices.Contains(e.Groups, "PrimitiveType")
		if err != nil || e.Bitmask || small || value < 2 {
			continue
		}
		if old := best[value]; old == nil || rank(e) < rank(old) {
			best[value] = e
		}
	}
	f := gen.NewFile("enumgen")
	f.Line("package glenum\n\n// names is sorted by value.\nvar names = [...]name{")
	for _, value := range slices.Sorted(maps.Keys(best)) {
		f.Line("{0x%04X, %q},", value, best[value].Name)
	}
	f.Line("}")
	return f.Save("glenum/names_gen.go")
}

// rank orders the names of one value: core profile, ES, compatibility profile, extensions, then ES 1;
// among equals, the shortest.
func rank(e *gen.Enum) int {
	class := 3
	switch {
	case e.Offer.GL != 0 && !e.Offer.Removed:
		class = 0
	case e.Offer.ES != 0:
		class = 1
	case e.Offer.GL != 0:
		class = 2
	case !e.Offer.BeyondES1():
		class = 4
	}
	return class*1000 + len(e.Name)
}
