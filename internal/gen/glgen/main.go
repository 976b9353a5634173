// Glgen writes packages gl, gl/v2.1/gl and gl/v4.6-core/gl, with go-gl's names and types.
package main

import (
	"cmp"
	"errors"
	"log"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// twin is a package that stands for one of go-gl's.
type twin struct {
	folder  string
	version int
	core    bool
	// wideHandles gives GLhandleARB the type uintptr, as go-gl does where it has such functions.
	wideHandles bool
	// vendors start the names of the extensions whose constants it has, whether glvk offers them or not.
	vendors []string
}

var twins = []*twin{
	{folder: "gl", version: 33, core: true, vendors: []string{"GL_ARB_", "GL_KHR_"}},
	{folder: "gl/v4.6-core/gl", version: 46, core: true, vendors: []string{"GL_ARB_", "GL_KHR_"}},
	{folder: "gl/v2.1/gl", version: 21, wideHandles: true, vendors: []string{"GL_ARB_", "GL_KHR_", "GL_EXT_"}},
}

const gluePackage = gen.Module + "/gl/internal/glue"

func main() {
	log.SetFlags(0)
	model, err := gen.Load()
	for _, p := range twins {
		if err == nil {
			err = errors.Join(p.writeConstants(model), p.writeFunctions(model), p.writeSupport())
		}
	}
	if err != nil {
		log.Fatal("glgen: ", err)
	}
}

func (p *twin) extensionsOf(offer gen.Offer) []string {
	if p.core {
		return offer.CoreExtensions
	}
	return offer.Extensions
}

func (p *twin) covers(model *gen.Model, offer gen.Offer) bool {
	return offer.GL != 0 && offer.GL <= p.version && !(p.core && offer.Removed) ||
		slices.ContainsFunc(p.extensionsOf(offer), func(name string) bool { return slices.Contains(model.Extensions, name) })
}

// desktopValues has the constants whose first value in gl.xml is that of ES.
var desktopValues = map[string]string{"GL_ACTIVE_PROGRAM_EXT": "0x8B8D"}

// writeConstants also writes those of later versions and of other extensions, as go-gl does: programs name
// them in tables and behind checks that fail at run time.
func (p *twin) writeConstants(model *gen.Model) error {
	ofVendor := func(name string) bool {
		return slices.ContainsFunc(p.vendors, func(vendor string) bool { return strings.HasPrefix(name, vendor) })
	}
	f := gen.NewFile("glgen")
	f.Line("package gl\n\n// The constants of OpenGL and its extensions.\nconst (")
	for _, e := range model.Enums {
		if p.covers(model, e.Offer) || p.core && e.Offer.GL != 0 && !e.Offer.Removed || slices.ContainsFunc(p.extensionsOf(e.Offer), ofVendor) {
			f.Line("%s = %s", e.GoName(), cmp.Or(desktopValues[e.Name], e.Value))
		}
	}
	f.Line(")")
	return f.Save(p.folder + "/constants_gen.go")
}

func (p *twin) writeFunctions(model *gen.Model) error {
	f := gen.NewFile("glgen")
	f.Line("package gl\n\nimport (\n%q\n\n%q\n%q\n%q\n)\n", "unsafe", gen.Module+"/frontend", gluePackage, gen.Module+"/internal/arity")
	for _, command := range model.Commands {
		if !p.covers(model, command.Offer) {
			continue
		}
		fn := function{File: f, twin: p, command: command, binding: model.Binding(command)}
		if command.Name == "glGetPointerv" || command.Alias == "glGetPointerv" {
			// It has no method, since some of the pointers that it returns are the door's own.
			fn.binding = &gen.Binding{Method: &gen.Method{Name: "GetPointerv"}, Manual: true}
		}
		fn.write()
		if slices.Contains(withOffset, command.Name) {
			fn.offsets = true
			fn.write()
		}
	}
	return f.Save(p.folder + "/functions_gen.go")
}

// withOffset lists the commands that go-gl also has in a form that takes the void* as a number.
var withOffset = []string{
	"glDrawElements", "glDrawElementsBaseVertex", "glDrawElementsInstanced", "glDrawElementsInstancedBaseVertex",
	"glDrawRangeElements", "glDrawRangeElementsBaseVertex",
	"glVertexAttribPointer", "glVertexAttribIPointer", "glVertexAttribLPointer",
}
