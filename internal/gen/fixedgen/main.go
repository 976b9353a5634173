// Fixedgen writes the fixed-point commands of OpenGL ES 1, each in terms of its form that takes floats.
package main

import (
	"cmp"
	"fmt"
	"log"
	"regexp"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// fixedName matches a command's stem, its vector marker and its suffix.
var fixedName = regexp.MustCompile(`^gl(\w+)x(v?)(OES)?$`)

// The stems of the commands that extensions alone have, and of those that are written by hand.
var (
	extensionStems = []string{"TexGen", "GetTexGen"}
	handWritten    = []string{"GetClipPlane"}
)

var goTypes = map[string]string{"GLenum": "Enum", "GLboolean": "bool", "GLfixed": "int32", "GLclampx": "int32"}

func main() {
	log.SetFlags(0)
	registry, err := gen.LoadRegistry()
	if err == nil {
		f := gen.NewFile("fixedgen")
		f.Line("package frontend")
		for _, command := range registry.Commands {
			parts := fixedName.FindStringSubmatch(command.Name)
			if parts == nil || !takesFixed(command) || slices.Contains(handWritten, parts[1]) || !command.Offer.ES1 && !slices.Contains(extensionStems, parts[1]) {
				continue
			}
			write(f, command, cmp.Or(registry.Command("gl"+parts[1]+"f"+parts[2]), registry.Command("gl"+parts[1])).Name[2:])
		}
		err = f.Save("frontend/fixedpointforms_gen.go")
	}
	if err != nil {
		log.Fatal("fixedgen: ", err)
	}
}

func takesFixed(command *gen.Command) bool {
	return slices.ContainsFunc(command.Params, func(p *gen.Param) bool { return goTypes[p.Type.Base] == "int32" })
}

func write(f *gen.File, command *gen.Command, general string) {
	var parameters, arguments []string
	name, result, body := "0", "", "c.%s(%s)"
	for _, p := range command.Params {
		variable, goType := strings.Replace(p.Name, "func", "function", 1), goTypes[p.Type.Base]
		argument := variable
		switch {
		case p.Name == "pname":
			name = p.Name
		case goType != "int32":
		case p.Type.Pointers == 0:
			argument = fmt.Sprintf("fromFixed(%s, %s)", name, variable)
		case p.Type.Const:
			goType, argument = "[]int32", fmt.Sprintf("fromFixedVector(new([16]float32), %s, %s)", name, variable)
		default:
			goType, argument, result = "[]int32", "values[:]", "int"
			body = fmt.Sprintf("var values [4]float32\ncount := %s\nreturn toFixedVector(%s, %s, values[:count])", body, variable, name)
		}
		parameters, arguments = append(parameters, variable+" "+goType), append(arguments, argument)
	}
	f.Line("\n// %s is %s in fixed point.\nfunc (c *context) %[1]s(%[3]s) %s {\n%s\n}", command.Name[2:], general,
		strings.Join(parameters, ", "), result, fmt.Sprintf(body, general, strings.Join(arguments, ", ")))
}
