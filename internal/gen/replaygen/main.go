// Replaygen writes the replayer's dispatch: for each GL function that frontend has, a function that
// takes the arguments from a recorded call, maps the names and locations among them, and makes the call.
package main

import (
	"errors"
	"fmt"
	"log"
	"slices"

	"github.com/glvk/glvk/internal/gen"
)

func main() {
	log.SetFlags(0)
	model, err := gen.Load()
	if err == nil {
		err = writeDispatch(model)
	}
	if err != nil {
		log.Fatal("replaygen: ", err)
	}
}

func writeDispatch(model *gen.Model) error {
	played := slices.DeleteFunc(slices.Clone(model.Bindings), func(b *gen.Binding) bool { return !needsPlayer(b) })
	if err := errors.Join(checkKinds(played)...); err != nil {
		return err
	}
	f := gen.NewFile("replaygen")
	f.Line("package replay\n")
	f.Line("import (\n%q\n%q\n%q\n%q\n)\n", gen.Module+"/frontend", gen.Module+"/internal/arity", gen.Module+"/internal/attrib", gen.Module+"/trace")

	f.Line("// aliases gives the usual name of each function that has another.")
	f.Line("var aliases = map[string]string{")
	for _, b := range model.Bindings {
		if b.IsAlias() {
			f.Line("%q: %q,", b.Name, "gl"+b.Method.Name)
		}
	}
	f.Line("}\n")

	f.Line("// roles has the functions whose role is not plain.\nvar roles = map[string]role{")
	for _, b := range model.Bindings {
		if role := roleOf(b.Method.Row); role != "" && !b.IsAlias() {
			f.Line("%q: %s,", b.Name, role)
		}
	}
	f.Line("}\n")

	f.Line("var generated = map[string]playFunc{")
	for _, b := range played {
		f.Line("%q: play%s,", b.Name, b.Method.Name)
	}
	f.Line("}")
	for _, b := range played {
		writePlayer(f, b)
	}
	return f.Save("trace/replay/dispatch_gen.go")
}

func roleOf(row *gen.Row) string {
	switch {
	case row.Draws:
		return "drawing"
	case row.Clears:
		return "clearing"
	case row.Unplayed:
		return "ignored"
	}
	return ""
}

func needsPlayer(b *gen.Binding) bool { return !b.Manual && !b.IsAlias() && !b.Method.Row.Unplayed }

// packs reports whether a function reads pixels, which changes something only if they go to a buffer.
func packs(b *gen.Binding) bool {
	pointer := b.Find(gen.Pointer)
	return pointer != nil && !pointer.Type.Const && kindOf(b, pointer) == ""
}

func writePlayer(f *gen.File, b *gen.Binding) {
	f.Line("\nfunc play%s(p *player, c *frontend.Context, call *trace.Call) {", b.Method.Name)
	defer f.Line("}")
	if packs(b) {
		f.Line("if !p.packsToBuffer() {\nreturn\n}")
	}
	hasArrays := false
	for _, a := range b.Args {
		if array := arrayOf(b, a); array != "" {
			f.Line("a%d := %s", a.Index, array)
			hasArrays = true
		}
	}
	if hasArrays {
		f.Line("if p.malformed {\nreturn\n}")
	}
	invocation := b.Call("c", func(a *gen.Arg) string { return argument(b, a) })
	switch out := b.Find(gen.Out); {
	case out != nil:
		f.Line("%s\np.context.created(%s, call.Arg(%d), a%d)", invocation, classOf(b, out), out.Index, out.Index)
	case b.Returns == "[]byte":
		f.Line("p.mapped(call, %s, %s)", mappedBuffer(b), invocation)
	case b.Returns == "Sync":
		f.Line("p.context.group.syncs[call.Result().Uint()] = %s", invocation)
	case classes[b.Result.Class] == "programs":
		f.Line("p.context.group.createdProgram(call.Result(), %s)", invocation)
	default:
		f.Line("%s", invocation)
	}
}

func mappedBuffer(b *gen.Binding) string {
	if b.Args[0].GoType == "Enum" {
		return fmt.Sprintf("p.boundBuffer(%s)", argument(b, b.Args[0]))
	}
	return argument(b, b.Args[0])
}
