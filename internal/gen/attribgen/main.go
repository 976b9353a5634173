// Attribgen writes the forms of glVertexAttrib and of the fixed-function attributes, in terms of the few that are written by hand.
package main

import (
	"errors"
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// formName matches a form's family, size, normalization marker, type and vector marker.
var formName = regexp.MustCompile(`^glVertexAttrib([ILP]?)([1-4])(N?)(b|ub|s|us|i|ui|f|d)(v?)$`)

var goTypes = map[string]string{
	"b": "int8", "ub": "uint8", "s": "int16", "us": "uint16", "i": "int32", "ui": "uint32", "f": "float32", "d": "float64",
}

type form struct {
	name, family, goType string
	size                 int
	normalized, vector   bool
}

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("attribgen: ", err)
	}
}

func run() error {
	registry, err := gen.LoadRegistry()
	if err != nil {
		return err
	}
	file := gen.NewFile("attribgen")
	file.Line("package frontend\n\nimport %q", "math")
	for _, command := range registry.Commands {
		if parts := formName.FindStringSubmatch(command.Name); parts != nil {
			form{
				name: strings.TrimPrefix(command.Name, "gl"), family: parts[1], goType: goTypes[parts[4]],
				size: int(parts[2][0] - '0'), normalized: parts[3] != "", vector: parts[5] != "",
			}.write(file)
		}
	}
	return errors.Join(file.Save("frontend/currentvalueforms_gen.go"), writeLegacyForms(registry))
}

// general returns the form that takes all four components of the same kind of input.
func (f form) general() string {
	switch {
	case f.family == "L":
		return "VertexAttribL4d"
	case f.family != "I":
		return "VertexAttrib4f"
	case f.unsigned():
		return "VertexAttribI4ui"
	}
	return "VertexAttribI4i"
}

func (f form) unsigned() bool { return f.goType[0] == 'u' }

func (f form) write(file *gen.File) {
	var doc, parameters, body string
	switch {
	case f.name == f.general(), f.normalized && !f.vector:
		return // written by hand
	case f.family == "P":
		doc = fmt.Sprintf("VertexAttrib%df with the components packed in one word", f.size)
		typ, spread := "uint32", ""
		if f.vector {
			typ, spread = "[]uint32", "..."
		}
		parameters = "typ Enum, normalized bool, value " + typ
		body = fmt.Sprintf("c.setPacked(index, %d, typ, normalized, value%s)", f.size, spread)
	case f.normalized:
		lowest := -1
		if f.unsigned() {
			lowest = 0
		}
		doc, parameters = fmt.Sprintf("VertexAttrib4f with v mapped to [%d, 1]", lowest), "v []"+f.goType
		body = fmt.Sprintf("setNormalized(c, index, v, math.Max%s%s)", strings.ToUpper(f.goType[:1]), f.goType[1:])
	case f.vector:
		doc, parameters = fmt.Sprintf("%s with v[:%d], and the rest of (0, 0, 0, 1)", f.general(), f.size), "v []"+f.goType
		if f.size == 4 {
			doc = f.general() + " with v[:4]"
		}
		body = fmt.Sprintf("setVector(c, (*context).%s, index, %d, v)", f.general(), f.size)
	default:
		given := []string{"x", "y", "z", "w"}[:f.size]
		components := []string{"0", "0", "0", "1"}
		copy(components, given)
		doc = fmt.Sprintf("%s with (%s)", f.general(), strings.Join(components, ", "))
		parameters = strings.Join(given, ", ") + " " + f.goType
		for i, name := range given {
			if f.family == "" && f.goType != "float32" {
				components[i] = "float32(" + name + ")"
			}
		}
		body = fmt.Sprintf("c.%s(index, %s)", f.general(), strings.Join(components, ", "))
	}
	file.Line("\n// %s is %s.\nfunc (c *context) %[1]s(index uint32, %[3]s) {\n%s\n}", f.name, doc, parameters, body)
}
