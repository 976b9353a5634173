// Gategen writes the methods of frontend.Context, through which every door reaches a command. Each makes
// the checks that its row asks for, with the runtime in frontend/gate.go.
package main

import (
	"fmt"
	"log"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

func main() {
	log.SetFlags(0)
	model, err := gen.Load()
	if err == nil {
		f := gen.NewFile("gategen")
		f.Line("package frontend\n\nimport %q\n", "image")
		for _, method := range model.Methods {
			f.Line("%s", gate(method))
		}
		err = f.Save("frontend/gate_gen.go")
	}
	if err != nil {
		log.Fatal("gategen: ", err)
	}
}

// gate returns the public method, followed by its slow path if a list can hold the command.
func gate(m *gen.Method) string {
	test, slowPath := "", ""
	switch row, checks := m.Row, checks(m); {
	case row.Flushes:
		test = "c.inner().flushVertices()\n"
	case row.Listed || row.Captured || row.Noted:
		mask := strings.Join(append(checks, "gateCompiling"), "|")
		test = fmt.Sprintf("if c.gate.bits&(%s) != 0 && !c.inner().gate%s(%s) {\nreturn\n}\n", mask, m.Name, names(m.Params))
		slowPath = recording(m)
	case len(checks) > 0:
		test = fmt.Sprintf("if !c.inner().%s {\nreturn %s\n}\n", admission(m), zeros(m.Results))
	}
	call := fmt.Sprintf("c.inner().%s(%s)", m.Name, names(m.Params))
	if len(m.Results) > 0 {
		call = "return " + call
	}
	doc := strings.ReplaceAll(strings.TrimSpace(m.Doc), "\n", "\n// ")
	return fmt.Sprintf("// %s\nfunc (c *Context) %s(%s) (%s) {\n%s%s\n}\n%s", doc, m.Name, declare(m.Params), declare(m.Results), test, call, slowPath)
}

// checks returns the bits that matter to a command whenever it runs, from a list or not.
func checks(m *gen.Method) (bits []string) {
	row := m.Row
	switch {
	case row.Library, row.Inside:
	case row.Begins:
		bits = append(bits, "gateInsideBeginEnd")
	default:
		bits = append(bits, "gateInsideBeginEnd", "gateVerticesPending")
	}
	if row.Legacy && m.InES1 {
		bits = append(bits, "gateNoFixedFunction")
	} else if row.Legacy {
		bits = append(bits, "gateNoLegacy")
	}
	if !row.Library && !row.Survives {
		bits = append(bits, "gateLost")
	}
	return bits
}

// admission returns the call that makes those checks, or "" if there are none.
func admission(m *gen.Method) string {
	if bits := checks(m); len(bits) > 0 {
		return fmt.Sprintf("admit(%s, %q)", strings.Join(bits, "|"), "gl"+m.Name)
	}
	return ""
}

// recording returns the slow path, which reports whether the command should run now. It is a function of
// its own, and its closure holds only copies, so that no argument escapes from the public method.
func recording(m *gen.Method) string {
	var prepare, step string
	switch {
	case m.Row.Listed:
		var arguments []string
		for _, p := range m.Params {
			if copier := copier(p.Type); copier != "" {
				prepare += fmt.Sprintf("%sCopy := "+copier+"\n", p.Name)
				p.Name += "Copy"
			}
			arguments = append(arguments, p.Name)
		}
		step = fmt.Sprintf("c.%s(%s)", m.Name, strings.Join(arguments, ", "))
	case m.HasCapture:
		prepare = fmt.Sprintf("captured := c.capture%s(%s)\nif captured == nil {\nreturn false\n}\n", m.Name, names(m.Params))
		step = "captured(c)"
	}
	admitted := "true"
	if admit := admission(m); admit != "" {
		admitted = "c." + admit
	}
	compile := fmt.Sprintf("c.refuseToCompile(%q)\nreturn false", "gl"+m.Name)
	if m.Row.Noted {
		compile = fmt.Sprintf("c.setNoting(true)\nc.%s(%s)\nc.setNoting(false)\nif !c.gate.executes {\nreturn false\n}", m.Name, names(m.Params))
	} else if step != "" {
		if admitted != "true" {
			step = fmt.Sprintf("if %s {\n%s\n}", admitted, step)
		}
		compile = fmt.Sprintf("%sif !c.record(func(c *context) {\n%s\n}) {\nreturn false\n}", prepare, step)
	}
	return fmt.Sprintf("\n//go:noinline\nfunc (c *context) gate%s(%s) bool {\nif c.compiling() {\n%s\n}\nreturn %s\n}\n",
		m.Name, declare(m.Params), compile, admitted)
}

// copier returns the format of an expression that copies a parameter, or "" if it is a plain value.
func copier(goType string) string {
	switch {
	case goType == "string":
		return "string([]byte(%[1]s))"
	case strings.HasPrefix(goType, "[]"):
		return "copySlice(%[1]s)" // strings never change, so an array of them needs no deeper copy
	}
	return ""
}

func zeros(results []gen.Field) string {
	var list []string
	for _, result := range results {
		zero := "0"
		switch {
		case result.Type == "bool":
			zero = "false"
		case result.Type == "string":
			zero = `""`
		case strings.HasPrefix(result.Type, "[]"):
			zero = "nil"
		case result.Type == "Pointer", result.Type[0] == '[':
			zero = result.Type + "{}"
		}
		list = append(list, zero)
	}
	return strings.Join(list, ", ")
}

func declare(fields []gen.Field) string {
	var list []string
	for i, field := range fields {
		if field.Name != "" && i+1 < len(fields) && fields[i+1].Type == field.Type {
			field.Type = ""
		}
		list = append(list, strings.TrimSpace(field.Name+" "+field.Type))
	}
	return strings.Join(list, ", ")
}

func names(fields []gen.Field) string {
	var list []string
	for _, field := range fields {
		list = append(list, field.Name)
	}
	return strings.Join(list, ", ")
}
