// Glgen writes the constants and functions of package gl, with go-gl's names and types.
package main

import (
	"errors"
	"log"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// version is that of the core profile that the package covers.
const version = 33

func main() {
	log.SetFlags(0)
	model, err := gen.Load()
	if err == nil {
		err = errors.Join(writeConstants(model), writeFunctions(model))
	}
	if err != nil {
		log.Fatal("glgen: ", err)
	}
}

func covered(model *gen.Model, offer gen.Offer) bool {
	return offer.GL != 0 && offer.GL <= version && !offer.Removed ||
		slices.ContainsFunc(offer.CoreExtensions, func(name string) bool { return slices.Contains(model.Extensions, name) })
}

// writeConstants also writes those of later versions and of Khronos' other extensions, as go-gl does:
// programs name them in tables and behind checks that fail at run time.
func writeConstants(model *gen.Model) error {
	khronos := func(name string) bool {
		return strings.HasPrefix(name, "GL_ARB_") || strings.HasPrefix(name, "GL_KHR_")
	}
	f := gen.NewFile("glgen")
	f.Line("package gl\n\n// The constants of OpenGL's core profile and its extensions.\nconst (")
	for _, e := range model.Enums {
		if covered(model, e.Offer) || e.Offer.GL != 0 && !e.Offer.Removed || slices.ContainsFunc(e.Offer.CoreExtensions, khronos) {
			f.Line("%s = %s", e.GoName(), e.Value)
		}
	}
	f.Line(")")
	return f.Save("gl/constants_gen.go")
}

func writeFunctions(model *gen.Model) error {
	f := gen.NewFile("glgen")
	f.Line("package gl\n\nimport (\n%q\n\n%q\n%q\n)\n", "unsafe", gen.Module+"/frontend", gen.Module+"/internal/arity")
	for _, command := range model.Commands {
		if !covered(model, command.Offer) {
			continue
		}
		fn := function{File: f, command: command, binding: model.Binding(command)}
		if command.Name == "glGetPointerv" || command.Alias == "glGetPointerv" {
			// It has no method, since the pointers that it returns are the door's own.
			fn.binding = &gen.Binding{Method: &gen.Method{Name: "GetPointerv"}, Manual: true}
		}
		fn.write()
		if slices.Contains(withOffset, command.Name) {
			fn.offsets = true
			fn.write()
		}
	}
	return f.Save("gl/functions_gen.go")
}

// withOffset lists the commands that go-gl also has in a form that takes the void* as a number.
var withOffset = []string{
	"glDrawElements", "glDrawElementsBaseVertex", "glDrawElementsInstanced", "glDrawElementsInstancedBaseVertex",
	"glDrawRangeElements", "glDrawRangeElementsBaseVertex",
	"glVertexAttribPointer", "glVertexAttribIPointer", "glVertexAttribLPointer",
}
