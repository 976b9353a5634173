// Directgen writes the commands of EXT_direct_state_access that only point a selector somewhere, call another
// command, and put the selector back. frontend/direct.go has the selectors.
package main

import (
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

const output = "frontend/directforms_gen.go"

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("directgen: ", err)
	}
}

func run() error {
	// The rows of methods that are not written yet are errors, which gategen reports if they remain.
	model, err := gen.Load()
	if model == nil {
		return err
	}
	methods := map[string]*gen.Method{}
	for _, method := range model.Methods {
		if !strings.HasPrefix(method.Position, output) {
			methods[method.Name] = method
		}
	}
	file := gen.NewFile("directgen")
	file.Line("package frontend\n\nimport gl %q", gen.Module+"/glenum")
	for _, command := range model.Commands {
		name := strings.TrimPrefix(command.Name, "gl")
		if methods[name] != nil || !slices.Contains(command.Offer.Extensions, "GL_EXT_direct_state_access") {
			continue
		}
		// A command with no base belongs to an extension that glvk lacks.
		if f, base := familyOf(name); f != nil && methods[base] != nil {
			f.write(file, name, methods[base])
		}
	}
	return file.Save(output)
}

func (f *family) write(file *gen.File, name string, base *gen.Method) {
	var parameters, arguments, results []string
	if f.lead != "" {
		parameters = append(parameters, f.lead)
	}
	for _, p := range base.Params {
		s, replaced := f.replaces[p.Name]
		if !replaced {
			s = substitute{p.Name + " " + p.Type, p.Name}
		}
		if arguments = append(arguments, s.argument); s.parameter != "" {
			parameters = append(parameters, s.parameter)
		}
	}
	call := fmt.Sprintf("%s(%s)", base.Name, strings.Join(arguments, ", "))
	body, last := "c."+call, ""
	for _, result := range base.Results {
		results = append(results, "_ "+result.Type)
		if body = "return c." + call; f.selects != "" {
			last = "return\n"
		}
	}
	signature := fmt.Sprintf("%s(%s)", name, strings.Join(parameters, ", "))
	file.Line("\n// %s is %s %s.\nfunc (c *context) %s (%s) {\n%s\n%s}", name, base.Name, f.doc, signature, strings.Join(results, ", "), f.around(body), last)
	if base.HasCapture {
		file.Line("\nfunc (c *context) capture%s listStep {\nstep := c.capture%s\nif step == nil {\nreturn nil\n}", signature, call)
		file.Line("return func(c *context) {\n%s\n}\n}", f.around("step(c)"))
	}
}

// around has a statement run with the family's selectors.
func (f *family) around(statement string) string {
	if f.selects == "" {
		return f.makes + "\n" + statement
	}
	return fmt.Sprintf("defer c.restoreSelectors(c.saveSelectors())\nif %s {\n%s\n}", f.selects, statement)
}
