package fuzz

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/gen"
)

// catalog is what gl.xml says about the functions that glvk has, so that a new one is fuzzed unasked.
type catalog struct {
	functions []*gen.Binding
	// rendering holds those that put the state to use.
	rendering []*gen.Binding
	// inside holds those that are legal between glBegin and glEnd.
	inside []*gen.Binding
	groups map[string][]gl.Enum
	enums  []gl.Enum
}

var loadCatalog = sync.OnceValues(func() (*catalog, error) {
	model, err := gen.Load()
	if err != nil {
		return nil, err
	}
	c := &catalog{groups: map[string][]gl.Enum{}}
	for _, binding := range model.Bindings {
		if !binding.IsAlias() && !binding.Manual {
			c.addFunction(binding)
		}
	}
	for _, enum := range model.Enums {
		value, err := strconv.ParseUint(enum.Value, 0, 32)
		offered := slices.ContainsFunc(slices.Concat(enum.Offer.Extensions, enum.Offer.ESExtensions), func(name string) bool {
			return slices.Contains(model.Extensions, name)
		})
		if err != nil || !offered && enum.Offer.ES == 0 && (enum.Offer.GL == 0 || enum.Offer.GL > 33) {
			continue
		}
		// Of numbered enums such as GL_TEXTURE31, the first few will do.
		if stem := strings.TrimRight(enum.Name, "0123456789"); stem == "GL_TEXTURE" || stem == "GL_COLOR_ATTACHMENT" {
			if number, _ := strconv.Atoi(enum.Name[len(stem):]); number > 2 {
				continue
			}
		}
		c.enums = append(c.enums, gl.Enum(value))
		for _, group := range enum.Groups {
			c.groups[group] = append(c.groups[group], gl.Enum(value))
		}
	}
	return c, nil
})

func (c *catalog) addFunction(binding *gen.Binding) {
	name := binding.Method.Name
	weight := 4
	if binding.Method.Row.Inside {
		c.inside = append(c.inside, binding)
	}
	switch {
	case hasPrefix(name, "DrawArrays", "DrawElements", "DrawRange", "MultiDraw", "Blit", "ReadPixels", "ClearBuffer") || name == "Clear",
		hasPrefix(name, "Rectf", "CallList", "DrawPixels", "CopyPixels", "Bitmap", "EvalMesh", "Accum") || name == "Begin":
		c.rendering = append(c.rendering, binding)
	case name == "Enable":
		weight = 40
	case hasPrefix(name, "Bind", "UseProgram", "Begin", "End", "Disable", "NewList", "Push", "Pop", "TexEnv", "RenderMode"):
		weight = 12
	case hasPrefix(name, "Get", "Is", "Uniform", "ProgramUniform", "RasterPos", "WindowPos"), binding.Method.Row.Inside:
		weight = 1 // There are hundreds of these.
	}
	c.functions = append(c.functions, slices.Repeat([]*gen.Binding{binding}, weight)...)
}

func hasPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
