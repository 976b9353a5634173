// Gategen writes the methods of frontend.Context, through which every door reaches a command.
package main

import (
	"log"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

func main() {
	log.SetFlags(0)
	model, err := gen.Load()
	if err == nil {
		err = writeGate(model)
	}
	if err != nil {
		log.Fatal("gategen: ", err)
	}
}

func writeGate(model *gen.Model) error {
	f := gen.NewFile("gategen")
	f.Line("package frontend\n\nimport %q\n", "image")
	for _, method := range model.Methods {
		f.Line("// %s", strings.ReplaceAll(strings.TrimSpace(method.Doc), "\n", "\n// "))
		f.Line("func (c *Context) %s(%s) (%s) {", method.Name, declare(method.Params), declare(method.Results))
		call := "c.inner()." + method.Name + "(" + names(method.Params) + ")"
		if len(method.Results) > 0 {
			call = "return " + call
		}
		f.Line("%s\n}\n", call)
	}
	return f.Save("frontend/gate_gen.go")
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
