// Uniformgen writes the forms of glUniform and glProgramUniform, which differ only in type and shape.
package main

import (
	"cmp"
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

var setterName = regexp.MustCompile(`^gl(?P<program>Program)?Uniform(?P<matrix>Matrix)?(?P<size>[1-4])(?:x(?P<rows>[2-4]))?(?P<type>f|d|i|ui|i64|ui64)(?P<slice>v?)(?:ARB)?$`)

var componentTypes = map[string]struct{ goType, kind string }{
	"f": {"float32", "Float"}, "d": {"float64", "Double"}, "i": {"int32", "Int"}, "ui": {"uint32", "Uint"},
	"i64": {"int64", "Int64"}, "ui64": {"uint64", "Uint64"},
}

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("uniformgen: ", err)
	}
}

func run() error {
	registry, err := gen.LoadRegistry()
	if err != nil {
		return err
	}
	f := gen.NewFile("uniformgen")
	f.Line("package frontend\n\nimport (\n%q\n%q\n)", gen.Module+"/internal/executable", gen.Module+"/shaders")
	for _, command := range registry.Commands {
		if parts := setterName.FindStringSubmatch(command.Name); parts != nil && command.Alias == "" {
			writeSetter(f, parts)
		}
	}
	return f.Save("frontend/uniformforms_gen.go")
}

func writeSetter(f *gen.File, parts []string) {
	part := func(group string) string { return parts[setterName.SubexpIndex(group)] }
	name, component := strings.TrimPrefix(parts[0], "gl"), componentTypes[part("type")]
	parameters, executable, whose := "location int32", "c.currentExecutable()", "the current program"
	if part("program") != "" {
		parameters, executable, whose = "program uint32, "+parameters, "c.executableNamed(program)", "a program"
	}
	columns, rows := "1", part("size")
	if part("matrix") != "" {
		columns, rows = part("size"), cmp.Or(part("rows"), part("size"))
	}
	arguments := fmt.Sprintf("%s, location, executable.ShapeOf(shaders.%s, %s, %s)", executable, component.kind, columns, rows)

	switch {
	case part("matrix") != "":
		f.Line("\n// %s sets one or more matrices of %s columns and %s rows in %s.", name, columns, rows, whose)
		f.Line("func (c *context) %s(%s, transpose bool, values []%s) {", name, parameters, component.goType)
		f.Line("c.setUniformMatrix(%s, transpose, executable.Words(values))\n}", arguments)
	case part("slice") != "":
		f.Line("\n// %s sets one or more %s-component uniform values in %s.", name, rows, whose)
		f.Line("func (c *context) %s(%s, values []%s) {", name, parameters, component.goType)
		f.Line("c.setUniform(%s, executable.Words(values))\n}", arguments)
	default:
		values := strings.Join([]string{"v0", "v1", "v2", "v3"}[:rows[0]-'0'], ", ")
		f.Line("\n// %s sets a %s-component uniform in %s.", name, rows, whose)
		f.Line("func (c *context) %s(%s, %s %s) {", name, parameters, values, component.goType)
		f.Line("c.setUniform(%s, executable.Words([]%s{%s}))\n}", arguments, component.goType, values)
	}
}
