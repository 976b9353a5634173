package main

import (
	"fmt"
	"go/token"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// function writes one function of a package.
type function struct {
	*gen.File
	*twin
	command *gen.Command
	binding *gen.Binding // nil if glvk lacks the command
	offsets bool         // the WithOffset form
}

var scalarTypes = map[string]string{
	"GLenum": "uint32", "GLbitfield": "uint32", "GLuint": "uint32", "GLboolean": "bool",
	"GLint": "int32", "GLsizei": "int32", "GLfixed": "int32", "GLchar": "uint8",
	"GLbyte": "int8", "GLubyte": "uint8", "GLshort": "int16", "GLushort": "uint16", "GLhalf": "uint16",
	"GLintptr": "int", "GLsizeiptr": "int",
	"GLint64": "int64", "GLuint64": "uint64", "GLint64EXT": "int64", "GLuint64EXT": "uint64",
	"GLfloat": "float32", "GLclampf": "float32", "GLdouble": "float64", "GLclampd": "float64",
	"GLeglImageOES": "unsafe.Pointer",
	"GLsync":        "uintptr", "GLDEBUGPROC": "DebugProc", "GLDEBUGPROCARB": "DebugProc", "GLDEBUGPROCKHR": "DebugProc",
}

func (p *twin) goType(t gen.CType) string {
	switch {
	case p.wideHandles && strings.Contains(t.Decl, "GLhandleARB"):
		return strings.Repeat("*", t.Pointers) + "uintptr"
	case t.IsVoid():
		return ""
	case t.Base == "void":
		return strings.Repeat("*", t.Pointers-1) + "unsafe.Pointer"
	}
	return strings.Repeat("*", t.Pointers) + scalarTypes[t.Base]
}

// goName keeps a parameter from hiding a keyword, a type or a common name.
func goName(name string) string {
	if token.IsKeyword(name) || name == "string" || name == "pointer" || name == "text" {
		return "x" + name
	}
	return name
}

func (f function) param(a *gen.Arg) (name, typ string) {
	p := f.command.Params[a.Index]
	return goName(p.Name), f.goType(p.Type)
}

func (f function) name(a *gen.Arg) string {
	name, _ := f.param(a)
	return name
}

func (f function) write() {
	name := strings.TrimPrefix(f.command.Name, "gl")
	var names, params []string
	for _, p := range f.command.Params {
		typ := f.goType(p.Type)
		if f.offsets && typ == "unsafe.Pointer" {
			typ = "uintptr"
		}
		names = append(names, goName(p.Name))
		params = append(params, goName(p.Name)+" "+typ)
	}
	if f.offsets {
		f.Line("// %sWithOffset is %s with a position in the bound buffer.", name, f.command.Name)
		name += "WithOffset"
	} else {
		f.Line("// %s is %s.", name, f.command.Name)
	}
	result := f.goType(f.command.Result)
	if result != "" {
		result = "(result " + result + ")"
	}
	f.Line("func %s(%s) %s {", name, strings.Join(params, ", "), result)
	switch {
	case f.binding == nil:
		f.Line("glue.Unsupported(%d)", f.command.ID)
		if result != "" {
			f.Line("return")
		}
	case f.binding.Manual:
		f.Line("if !glue.Has(%d) {\nreturn\n}", f.command.ID)
		call := fmt.Sprintf("glue.%s(%s)", f.binding.Method.Name, strings.Join(names, ", "))
		if result != "" {
			call = "return " + call
		}
		f.Line("%s", call)
	default:
		f.Line("if !glue.Has(%d) {\nreturn\n}", f.command.ID)
		f.writeCall()
	}
	f.Line("}\n")
}

func (f function) writeCall() {
	b := f.binding
	for _, a := range b.Args {
		if a.Role == gen.Count && !strings.HasPrefix(a.GoType, "u") {
			f.Line("if %s < 0 {\nglue.RejectNegative(%d, %q)\nreturn\n}", f.name(a), f.command.ID, a.Name)
		}
	}
	call := b.Call("glue.Current", f.argument)
	counted := b.Find(gen.CountedOut)
	countUnused := counted != nil && counted.Length.Known() && b.Find(gen.ResultLength) == nil
	if len(b.Results) == 0 || countUnused && b.Find(gen.ResultValue) == nil {
		f.Line("%s", call)
		return
	}
	f.Line("%s := %s", strings.Join(b.Results, ", "), call)
	if b.HasOK {
		f.Line("if !ok {\nreturn\n}")
	}
	for _, a := range b.Args {
		f.writeStore(a)
	}
	switch b.Returns {
	case "":
	case "string":
		f.Line("return glue.StaticString(ret)")
	case "[]byte":
		f.Line("return unsafe.Pointer(unsafe.SliceData(ret))")
	default:
		f.Line("return %s", convert(f.goType(f.command.Result), b.Returns, "ret"))
	}
}

// convert wraps value in a conversion if the two types differ.
func convert(to, from, value string) string {
	switch {
	case to == from, to == "*byte" && from == "*uint8":
		return value
	case from == "*uintptr": // go-gl has GL fill such an array with 32-bit handles
		return fmt.Sprintf("(%s)(unsafe.Pointer(%s))", to, value)
	case to[0] == '*':
		return fmt.Sprintf("(%s)(%s)", to, value)
	}
	return fmt.Sprintf("%s(%s)", to, value)
}

// first returns an array parameter as a pointer to the method's element type.
func (f function) first(a *gen.Arg) string {
	name, typ := f.param(a)
	if typ == "*unsafe.Pointer" {
		name = "unsafe.Pointer(" + name + ")"
	}
	return convert("*"+gen.Qualify(a.GoType), typ, name)
}

func (f function) argument(a *gen.Arg) string {
	name, typ := f.param(a)
	length := a.Length.Go(f.name)
	switch a.Role {
	case gen.Value:
		if typ == "unsafe.Pointer" {
			name = "uintptr(" + name + ")"
		}
		return convert(gen.Qualify(a.GoType), typ, name)
	case gen.String:
		if a.Lengths == nil {
			return "glue.GoStr(" + name + ")"
		}
		return fmt.Sprintf("glue.Text(%s, %s)", name, f.name(a.Lengths))
	case gen.Strings:
		if a.Lengths == nil {
			return fmt.Sprintf("glue.Texts(%s, nil, %s)", name, length)
		}
		return fmt.Sprintf("glue.Texts(%s, %s, %s)", name, f.name(a.Lengths), length)
	case gen.Pointer:
		if f.offsets {
			return "glue.Address(" + name + ")"
		}
		return "glue.Pointer(" + convert("unsafe.Pointer", typ, name) + ")"
	case gen.Pointers:
		return fmt.Sprintf("glue.Pointers(%s, %s)", name, length)
	}
	if !a.Length.Known() {
		return fmt.Sprintf("glue.Scratch[%s]()", gen.Qualify(a.GoType))
	}
	return fmt.Sprintf("glue.View(%s, %s)", f.first(a), length)
}

func (f function) writeStore(a *gen.Arg) {
	switch a.Role {
	case gen.CountedOut:
		if !a.Length.Known() {
			f.Line("glue.Store(%s, glue.Scratch[%s]()[:written]...)", f.first(a), gen.Qualify(a.GoType))
		}
		if length := f.binding.Find(gen.ResultLength); length != nil {
			f.Line("glue.Store(%s, int32(written))", f.name(length))
		}
	case gen.ResultValue:
		f.Line("glue.Store(%s, %s)", f.first(a), strings.Join(a.Stores, ", "))
	case gen.ResultString:
		call := fmt.Sprintf("glue.StoreText(glue.View(%s, %s), %s)", f.name(a), a.Length.Go(f.name), a.Stores[0])
		if length := f.binding.Find(gen.ResultLength); length != nil {
			call = fmt.Sprintf("glue.Store(%s, %s)", f.name(length), call)
		}
		f.Line("%s", call)
	}
}
