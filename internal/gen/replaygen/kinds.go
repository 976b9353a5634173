package main

import (
	"cmp"
	"fmt"
	"log"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// A parameter's kind says what its recorded value stands for. It is gl.xml's class, unless the command's
// row gives one, and is a key of classes or of mappings.

// classes names the replayer's table for each kind of object.
var classes = map[string]string{
	"buffer": "buffers", "texture": "textures", "renderbuffer": "renderbuffers", "sampler": "samplers",
	"program": "programs", "shader": "programs", "framebuffer": "framebuffers", "query": "queries",
	"vertex array": "vertexArrays", "vertexArray": "vertexArrays", "transform feedback": "feedbacks", "feedback": "feedbacks",
	"assembly": "assemblyPrograms", "program pipeline": "pipelines", "pipeline": "pipelines",
}

// mappings gives the method's argument for each other kind. Nil leaves the value to the rules for its type.
var mappings = map[string]func(*gen.Binding, *gen.Arg) string{
	"number": nil, "sync": nil,

	"uniform":        around("p.context.program.location(c, %s)"),
	"programUniform": around("p.context.programOf(call.Arg(0)).location(c, %s)"),
	"uniformBlock":   around("p.context.programOf(call.Arg(0)).uniformBlock(c, %s)"),
	"samples":        around("min(%s, p.integer(maxSamples))"),
	"legacyArray":    legacyArray,
	"attribArray": func(b *gen.Binding, a *gen.Arg) string {
		return fmt.Sprintf("p.genericArray(%s, %s)", scalar(b.Args[0]), recorded(a))
	},
	// The results of selection and feedback change no picture, so they go nowhere.
	"unread": func(*gen.Binding, *gen.Arg) string { return "frontend.Pointer{}" },
}

// legacySlots gives the replayer's copy for each fixed-function array, by the start of its command's name.
var legacySlots = map[string]string{
	"VertexPointer": "attrib.Position", "NormalPointer": "attrib.Normal", "ColorPointer": "attrib.Color",
	"SecondaryColorPointer": "attrib.SecondaryColor", "FogCoordPointer": "attrib.FogCoord", "IndexPointer": "attrib.ColorIndex",
	"EdgeFlagPointer": "attrib.EdgeFlag", "PointSizePointer": "attrib.PointSize", "InterleavedArrays": "interleavedSlot",
	"TexCoordPointer": "p.clientUnitSlot()", "MultiTexCoordPointer": "unitSlot(enum(call.Arg(0)))",
}

func legacyArray(b *gen.Binding, a *gen.Arg) string {
	for prefix, slot := range legacySlots {
		if strings.HasPrefix(b.Method.Name, prefix) {
			return fmt.Sprintf("p.clientArray(%s, %s)", slot, recorded(a))
		}
	}
	log.Fatalf("replaygen: legacySlots in internal/gen/replaygen/kinds.go lacks %s", b.Method.Name)
	return ""
}

func around(format string) func(*gen.Binding, *gen.Arg) string {
	return func(_ *gen.Binding, a *gen.Arg) string { return fmt.Sprintf(format, scalar(a)) }
}

func kindOf(b *gen.Binding, a *gen.Arg) string { return cmp.Or(b.Method.Row.Kinds[a.Name], a.Class) }

// classOf returns the table of the objects that a parameter names, or "".
func classOf(b *gen.Binding, a *gen.Arg) string { return classes[kindOf(b, a)] }

// checkKinds finds the kinds that the replayer lacks. It also finds each parameter that has no kind although
// its like in another command has one, since a name that is replayed unmapped goes unnoticed.
func checkKinds(played []*gen.Binding) (problems []error) {
	like := func(a *gen.Arg) [2]string { return [2]string{a.Type.Decl, a.Name} }
	elsewhere := map[[2]string]string{}
	for _, b := range played {
		for _, a := range b.Args {
			if kind := kindOf(b, a); kind != "" && kind != "number" {
				elsewhere[like(a)] = kind
			}
		}
	}
	for _, b := range played {
		for _, a := range b.Args {
			kind, problem := kindOf(b, a), ""
			_, mapped := mappings[kind]
			switch {
			case kind != "" && !mapped && classes[kind] == "":
				problem = fmt.Sprintf("internal/gen/replaygen/kinds.go lacks the kind of %s, %q", a.Name, kind)
			case a.Role == gen.Out && classes[kind] == "":
				problem = fmt.Sprintf("add %s=KIND for the objects that it makes, or unplayed", a.Name)
			case kind == "" && elsewhere[like(a)] != "":
				problem = fmt.Sprintf("add %s=KIND (%q in another command), or %[1]s=number", a.Name, elsewhere[like(a)])
			default:
				continue
			}
			problems = append(problems, fmt.Errorf("%s: %s: %s", b.Method.Row.Position, b.Method.Name, problem))
		}
	}
	return problems
}
