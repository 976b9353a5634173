// Drivergen writes both ends of the driver's command stream: the C entry points that append GL calls,
// and the Go functions that decode them.
package main

import (
	"cmp"
	"errors"
	"log"

	"github.com/glvk/glvk/internal/gen"
)

// An operation is one command of the stream: a method of the frontend, under all its names.
type operation struct {
	*gen.Binding
	names []*gen.Command
}

// ownOpcodes are the commands that are no GL function, as C and Go name them. They come first.
var ownOpcodes = [][2]string{
	{"OP_UNSUPPORTED", "opUnsupported"},
	{"OP_DEBUG_CALLBACK", "opDebugCallback"},
	{"OP_GET_POINTER", "opGetPointer"},
	{"OP_FACTS", "opFacts"},
	{"OP_COPIED_ELEMENT", "opCopiedElement"},
	{"OP_NULL_VECTOR", "opNullVector"},
	{"OP_SUBSTITUTE_ARRAYS", "opSubstituteArrays"},
}

func main() {
	log.SetFlags(0)
	model, err := gen.Load()
	if err == nil {
		freeLocalNames(model)
		all := operations(model)
		err = errors.Join(writeOpcodes(all), writeEntries(model, all), writeDecoders(all))
	}
	if err != nil {
		log.Fatal("drivergen: ", err)
	}
}

// freeLocalNames renames the parameters that would hide an entry point's own stream.
func freeLocalNames(model *gen.Model) {
	for _, command := range model.Commands {
		for _, p := range command.Params {
			if p.Name == "stream" {
				p.Name = "vertex_stream"
			}
		}
	}
}

func operations(model *gen.Model) []*operation {
	var all []*operation
	byMethod := map[*gen.Method]*operation{}
	for _, b := range model.Bindings {
		if !b.IsAlias() && handWritten[b.Name] == "" {
			byMethod[b.Method] = &operation{Binding: b}
			all = append(all, byMethod[b.Method])
		}
	}
	for _, b := range model.Bindings {
		if op := byMethod[b.Method]; op != nil {
			op.names = append(op.names, b.Command)
		}
	}
	return all
}

// handWritten names the entry points in driver/icd/entry.c, which keeps the debug callback and calls it.
var handWritten = map[string]string{"glDebugMessageCallback": "set_debug_callback", "glGetPointerv": "get_pointer"}

// brackets names those in driver/icd/attribute.c, whose decoders are generated all the same.
var brackets = map[string]string{"Begin": "begin_primitive", "End": "end_primitive"}

// entryPoint returns the name of the C function that serves a command, or "".
func entryPoint(model *gen.Model, command *gen.Command) string {
	if name := handWritten[cmp.Or(command.Alias, command.Name)]; name != "" {
		return name
	}
	if b := model.Binding(command); b != nil {
		return cmp.Or(brackets[b.Method.Name], "entry_"+b.Method.Name)
	}
	return ""
}
