package gen

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// goTypes lists, for each C type, the Go types of the same size and meaning. The first is the usual one.
var goTypes = map[string][]string{
	"GLenum": {"Enum", "uint32"}, "GLbitfield": {"uint32"}, "GLuint": {"uint32"}, "GLboolean": {"bool"},
	"GLint": {"int32"}, "GLsizei": {"int32"}, "GLfixed": {"int32"}, "GLclampx": {"int32"},
	"GLbyte": {"int8"}, "GLubyte": {"uint8", "byte"}, "GLshort": {"int16"}, "GLushort": {"uint16"},
	"GLintptr": {"int"}, "GLsizeiptr": {"int"}, "GLint64": {"int64"}, "GLuint64": {"uint64"},
	"GLfloat": {"float32"}, "GLclampf": {"float32"}, "GLdouble": {"float64"}, "GLclampd": {"float64"},
	"GLsync": {"Sync"}, "void": {"byte", "uint8"},
}

func fits(cType, goType string) bool { return slices.Contains(goTypes[cType], goType) }

// binder walks a command's parameters and a method's side by side.
type binder struct {
	*Binding
	params  []Field // those not yet matched
	results []Field
}

func bind(command *Command, method *Method, lookups map[string]*Lookup) (*Binding, error) {
	b := binder{&Binding{Command: command, Method: method}, method.Params, method.Results}
	if method.Row.Manual {
		b.Manual = true
		return b.Binding, nil
	}
	for i, p := range command.Params {
		b.Args = append(b.Args, &Arg{Param: p, Index: i})
	}
	for _, a := range b.Args {
		if formula, given := method.Row.Lengths[a.Name]; given {
			var err error
			if a.Length, err = parseLength(formula, b.Args, lookups); err != nil {
				return nil, fmt.Errorf("%s: %w", method.Row.Position, err)
			}
		} else if a.Type.Pointers > 0 {
			a.Length, _ = parseLength(strings.TrimSuffix(a.Len, "*1"), b.Args, nil) // COMPSIZE and the like leave it unknown
		}
	}
	if err := b.bindReturn(); err != nil {
		return nil, err
	}
	for _, a := range b.Args {
		if err := b.bindArg(a); err != nil {
			return nil, fmt.Errorf("parameter %s: %w", a.Name, err)
		}
	}
	if len(b.results) == 1 && b.results[0].Type == "bool" {
		b.HasOK = true
		b.takeResult("ok")
	}
	return b.Binding, b.checkLeftovers()
}

func (b *binder) checkLeftovers() error {
	if len(b.params) > 0 {
		return fmt.Errorf("Go parameter %s matches nothing", b.params[0].Name)
	}
	if len(b.results) > 0 {
		return fmt.Errorf("Go result of type %s matches nothing", b.results[0].Type)
	}
	for _, a := range b.Args {
		if a.Role == Pointer && a.Length.Count != nil && a.Length.Count.Role == Count {
			return fmt.Errorf("a Pointer has no length, so the method must take %s", a.Length.Count.Name)
		}
		if a.Role == Pointer {
			a.Length = Length{}
		}
	}
	if slices.Contains(b.Results, "written") && b.Find(CountedOut) == nil {
		return errors.New("an int result needs an output slice to count")
	}
	if b.Find(ResultLength) != nil && b.Find(CountedOut, ResultString) == nil {
		return errors.New("the method must return the number of elements written, as an int")
	}
	return nil
}

func (b *binder) takeResult(name string) {
	b.Results = append(b.Results, name)
	b.results = b.results[1:]
}

func (b *binder) bindReturn() error {
	next := first(b.results)
	switch {
	case b.Result.IsVoid():
		if next == "int" {
			b.takeResult("written")
		}
		return nil
	case b.Result.Pointers == 0 && fits(b.Result.Base, next),
		b.Result.Pointers == 1 && b.Result.Base == "void" && next == "[]byte",
		b.Result.Pointers == 1 && b.Result.Base == "GLubyte" && next == "string":
		b.Returns = next
		b.takeResult("ret")
		return nil
	}
	return fmt.Errorf("the first result must stand for %s", b.Result.Decl)
}

func first(fields []Field) string {
	if len(fields) == 0 {
		return "nothing"
	}
	return fields[0].Type
}

func (b *binder) pass(a *Arg, role Role, goType string) error {
	a.Role, a.GoType = role, goType
	b.params = b.params[1:]
	return nil
}

func (b *binder) bindArg(a *Arg) error {
	switch {
	case a.Role == StringLength:
		return nil
	case a.Type.Pointers == 0:
		return b.bindScalar(a)
	case a.Type.Pointers == 1 && first(b.params) == "Pointer":
		return b.pass(a, Pointer, "Pointer")
	case a.Name == "ptr" && first(b.params) == "Sync":
		return b.pass(a, Value, "Sync")
	case a.Type.Const:
		return b.bindInput(a)
	}
	return b.bindOutput(a)
}

func isLength(a *Arg) bool { return a.Name == "length" || a.Name == "namelen" || a.Name == "stringlen" }

func (b *binder) bindScalar(a *Arg) error {
	next := first(b.params)
	if following := a.Index + 1; isLength(a) && following < len(b.Args) && b.Args[following].Type.Base == "GLchar" {
		a.Role, a.GoType, b.Args[following].Lengths = StringLength, "int32", a
		return nil
	}
	if fits(a.Type.Base, next) || a.Name == "internalformat" && next == "Enum" {
		return b.pass(a, Value, next)
	}
	if slices.ContainsFunc(b.Args, func(other *Arg) bool { return other.Length.Count == a }) {
		a.Role, a.GoType = Count, goTypes[a.Type.Base][0]
		return nil
	}
	return fmt.Errorf("want %s for %s, have %s", strings.Join(goTypes[a.Type.Base], " or "), a.Type.Decl, next)
}

func (b *binder) bindInput(a *Arg) error {
	next := first(b.params)
	element, isSlice := strings.CutPrefix(next, "[]")
	switch {
	case a.Type.Base == "GLchar" && a.Type.Pointers == 1 && next == "string":
		a.Length = Length{}
		return b.pass(a, String, "string")
	case !isSlice:
		return fmt.Errorf("want a slice, a string or a Pointer for %s, have %s", a.Type.Decl, next)
	case !a.Length.Known():
		return fmt.Errorf("gl.xml gives no usable length; add %s[formula] to the row at %s", a.Name, b.Method.Row.Position)
	case a.Type.Base == "GLchar" && a.Type.Pointers == 2 && element == "string":
		if following := a.Index + 1; following < len(b.Args) && b.Args[following].Name == "length" {
			a.Lengths = b.Args[following]
			a.Lengths.Role, a.Lengths.GoType = StringLength, "int32"
		}
		return b.pass(a, Strings, element)
	case a.Type.Base == "void" && a.Type.Pointers == 2 && element == "Pointer":
		return b.pass(a, Pointers, element)
	case a.Type.Pointers == 1 && fits(a.Type.Base, element):
		return b.pass(a, In, element)
	}
	return fmt.Errorf("%s does not stand for %s", next, a.Type.Decl)
}

func (b *binder) bindOutput(a *Arg) error {
	if a.Type.Base == "GLsizei" && (a.Name == "length" || a.Name == "count") || a.Name == "stringlen" {
		a.Role, a.GoType = ResultLength, "int32"
		return nil
	}
	if element, isSlice := strings.CutPrefix(first(b.params), "[]"); isSlice && fits(a.Type.Base, element) {
		switch {
		case slices.Contains(b.Results, "written"):
			if a.Length.Count == nil && b.Method.Row.Lengths[a.Name] == "" {
				a.Length = Length{} // gl.xml's fixed lengths of queries hold for some pnames only
			}
			return b.pass(a, CountedOut, element)
		case a.Length.Count != nil, a.Length.Known() && b.arg("pname") == nil, b.Method.Row.Lengths[a.Name] != "":
			return b.pass(a, Out, element)
		}
		return errors.New("its length is unknown, so the method must return how many it wrote, as an int")
	}
	next := first(b.results)
	if a.Type.Base == "GLchar" && next == "string" && a.Length.Count != nil {
		a.Role, a.GoType, a.Stores = ResultString, next, []string{b.nameResult()}
		return nil
	}
	a.Role = ResultValue
	if next == "Pointer" && a.Type.Base == "void" && a.Type.Pointers == 2 {
		a.GoType, a.Stores = "uintptr", []string{b.nameResult() + ".Value()"}
		return nil
	}
	elements := 1
	if a.Length.Count == nil && b.arg("pname") == nil {
		fixed, _ := strconv.Atoi(a.Len)
		elements = max(1, fixed)
	}
	if element, isArray := strings.CutPrefix(next, fmt.Sprintf("[%d]", elements)); isArray && fits(a.Type.Base, element) {
		a.GoType = element
		name := b.nameResult()
		for i := range elements {
			a.Stores = append(a.Stores, fmt.Sprintf("%s[%d]", name, i))
		}
		return nil
	}
	for range elements {
		if a.GoType = first(b.results); a.Type.Pointers != 1 || !fits(a.Type.Base, a.GoType) {
			return fmt.Errorf("no slice parameter or result stands for %s", a.Type.Decl)
		}
		a.Stores = append(a.Stores, b.nameResult())
	}
	return nil
}

func (b *binder) nameResult() string {
	name := fmt.Sprintf("r%d", len(b.Results))
	b.takeResult(name)
	return name
}

func (b *binder) arg(name string) *Arg {
	for _, a := range b.Args {
		if a.Name == name && a.Type.Pointers == 0 {
			return a
		}
	}
	return nil
}
