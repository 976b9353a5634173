package main

import (
	"fmt"
	"go/token"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// function writes one function of package gl.
type function struct {
	*gen.File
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
	"GLsync": "uintptr", "GLDEBUGPROC": "DebugProc", "GLDEBUGPROCARB": "DebugProc", "GLDEBUGPROCKHR": "DebugProc",
}

func goType(t gen.CType) string {
	switch {
	case t.IsVoid():
		return ""
	case t.Base == "void":
		return strings.Repeat("*", t.Pointers-1) + "unsafe.Pointer"
	}
	return strings.Repeat("*", t.Pointers) + scalarTypes[t.Base]
}

// goName keeps a parameter from hiding a keyword, a type or a function of the glue.
func goName(name string) string {
	if token.IsKeyword(name) || name == "string" || name == "pointer" || name == "text" {
		return "x" + name
	}
	return name
}

func (f function) param(a *gen.Arg) (name, typ string) {
	p := f.command.Params[a.Index]
	return goName(p.Name), goType(p.Type)
}

func (f function) name(a *gen.Arg) string {
	name, _ := f.param(a)
	return name
}

func (f function) write() {
	name := strings.TrimPrefix(f.command.Name, "gl")
	var names, params []string
	for _, p := range f.command.Params {
		typ := goType(p.Type)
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
	result := goType(f.command.Result)
	if result != "" {
		result = "(result " + result + ")"
	}
	f.Line("func %s(%s) %s {", name, strings.Join(params, ", "), result)
	switch {
	case f.binding == nil:
		f.Line("unsupported(%d)", f.command.ID)
		if result != "" {
			f.Line("return")
		}
	case f.binding.Manual:
		f.Line("if !has(%d) {\nreturn\n}", f.command.ID)
		method := f.binding.Method.Name
		call := fmt.Sprintf("%s%s(%s)", strings.ToLower(method[:1]), method[1:], strings.Join(names, ", "))
		if result != "" {
			call = "return " + call
		}
		f.Line("%s", call)
	default:
		f.Line("if !has(%d) {\nreturn\n}", f.command.ID)
		f.writeCall()
	}
	f.Line("}\n")
}

func (f function) writeCall() {
	b := f.binding
	for _, a := range b.Args {
		if a.Role == gen.Count && !strings.HasPrefix(a.GoType, "u") {
			f.Line("if %s < 0 {\nrejectNegative(%d, %q)\nreturn\n}", f.name(a), f.command.ID, a.Name)
		}
	}
	call := b.Call("current", f.argument)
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
		f.Line("return staticString(ret)")
	case "[]byte":
		f.Line("return unsafe.Pointer(unsafe.SliceData(ret))")
	default:
		f.Line("return %s", convert(goType(f.command.Result), b.Returns, "ret"))
	}
}

// convert wraps value in a conversion if the two types differ.
func convert(to, from, value string) string {
	switch {
	case to == from, to == "*byte" && from == "*uint8":
		return value
	case to[0] == '*':
		return fmt.Sprintf("(%s)(%s)", to, value)
	}
	return fmt.Sprintf("%s(%s)", to, value)
}

// first returns an array parameter as a pointer to the method's element type.
func (f function) first(a *gen.Arg) string {
	name, typ := f.param(a)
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
			return "GoStr(" + name + ")"
		}
		return fmt.Sprintf("text(%s, %s)", name, f.name(a.Lengths))
	case gen.Strings:
		if a.Lengths == nil {
			return fmt.Sprintf("texts(%s, nil, %s)", name, length)
		}
		return fmt.Sprintf("texts(%s, %s, %s)", name, f.name(a.Lengths), length)
	case gen.Pointer:
		if f.offsets {
			return "address(" + name + ")"
		}
		return "pointer(" + convert("unsafe.Pointer", typ, name) + ")"
	case gen.Pointers:
		return fmt.Sprintf("pointers(%s, %s)", name, length)
	}
	if !a.Length.Known() {
		return fmt.Sprintf("scratch[%s]()", gen.Qualify(a.GoType))
	}
	return fmt.Sprintf("view(%s, %s)", f.first(a), length)
}

func (f function) writeStore(a *gen.Arg) {
	switch a.Role {
	case gen.CountedOut:
		if !a.Length.Known() {
			f.Line("store(%s, scratch[%s]()[:written]...)", f.first(a), gen.Qualify(a.GoType))
		}
		if length := f.binding.Find(gen.ResultLength); length != nil {
			f.Line("store(%s, int32(written))", f.name(length))
		}
	case gen.ResultValue:
		f.Line("store(%s, %s)", f.first(a), strings.Join(a.Stores, ", "))
	case gen.ResultString:
		call := fmt.Sprintf("storeText(view(%s, %s), %s)", f.name(a), a.Length.Go(f.name), a.Stores[0])
		if length := f.binding.Find(gen.ResultLength); length != nil {
			call = fmt.Sprintf("store(%s, %s)", f.name(length), call)
		}
		f.Line("%s", call)
	}
}
