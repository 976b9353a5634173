package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// family is the forms of one fixed-function command, which all come down to the one that takes floats.
type family struct {
	name string
	// general is that form, with its number of components.
	general    string
	components int
	// normalized means that integers map to [0, 1] or [-1, 1].
	normalized bool
	// lead declares a parameter that comes before the components.
	lead string
}

var families = []family{
	{"Vertex", "Vertex4f", 4, false, ""},
	{"TexCoord", "TexCoord4f", 4, false, ""},
	{"MultiTexCoord", "MultiTexCoord4f", 4, false, "target Enum"},
	{"Normal", "Normal3f", 3, true, ""},
	{"Color", "Color4f", 4, true, ""},
	{"SecondaryColor", "SecondaryColor3f", 3, true, ""},
	{"FogCoord", "FogCoordf", 1, false, ""},
	{"Index", "Indexf", 1, false, ""},
	{"Rect", "Rectf", 4, false, ""},
	{"RasterPos", "RasterPos4f", 4, false, ""},
	{"WindowPos", "WindowPos3f", 3, false, ""},
}

// legacyName matches a form's family, marker for packing, size, type and vector marker.
var legacyName = regexp.MustCompile(`^gl([A-Za-z]+?)(P?)([1-4]?)(b|ub|s|us|i|ui|f|d)(v?)$`)

func writeLegacyForms(registry *gen.Registry) error {
	file := gen.NewFile("attribgen")
	file.Line("package frontend\n\nimport %q", "math")
	for _, command := range registry.Commands {
		parts := legacyName.FindStringSubmatch(command.Name)
		if parts == nil || command.Offer.GL == 0 {
			continue
		}
		if i := slices.IndexFunc(families, func(f family) bool { return f.name == parts[1] }); i >= 0 && command.Name != "gl"+families[i].general {
			f := families[i]
			size, _ := strconv.Atoi(parts[3])
			f.write(file, form{name: command.Name[2:], family: parts[2], goType: goTypes[parts[4]], size: cmp.Or(size, f.components), vector: parts[5] != ""})
		}
	}
	return file.Save("frontend/immediateforms_gen.go")
}

// toFloat converts a component.
func (f family) toFloat(value, goType string) string {
	largest := "math.Max" + strings.ToUpper(goType[:1]) + goType[1:]
	switch {
	case goType == "float32":
		return value
	case goType == "float64" || !f.normalized:
		return "float32(" + value + ")"
	case goType[0] == 'u':
		return "float32(" + value + ") / " + largest
	}
	return "fromSigned(" + value + ", " + largest + ")"
}

func (f family) write(file *gen.File, form form) {
	names := []string{"x", "y", "z", "w"}[:form.size]
	components := []string{"0", "0", "0", "1"}[:f.components]
	parameters, doc, guard := strings.Join(names, ", ")+" "+form.goType, fmt.Sprintf("%d of %s", form.size, form.goType), ""
	for i, name := range names {
		if form.vector {
			name = fmt.Sprintf("v[%d]", i)
		}
		components[i] = f.toFloat(name, form.goType)
	}
	switch {
	case form.family == "P":
		parameters, doc = "typ Enum, value uint32", fmt.Sprintf("%d components packed in one word", form.size)
		spread := ""
		if form.vector {
			parameters, spread = "typ Enum, value []uint32", "..."
		}
		guard = fmt.Sprintf("v, ok := c.unpack(4, typ, %v, value%s); ok", f.normalized, spread)
		for i := range names {
			components[i] = fmt.Sprintf("float32(v[%d])", i)
		}
	case form.vector:
		parameters, guard = "v []"+form.goType, fmt.Sprintf("c.checkComponents(len(v), %d)", form.size)
	}
	if f.lead != "" {
		parameters, components = f.lead+", "+parameters, append([]string{strings.Fields(f.lead)[0]}, components...)
	}
	body := fmt.Sprintf("c.%s(%s)", f.general, strings.Join(components, ", "))
	if f.name == "Rect" && form.vector {
		parameters, doc, body = "v1, v2 []"+form.goType, "two corners of "+form.goType, "rectangleBetween(c, v1, v2)"
	} else if guard != "" {
		body = "if " + guard + " {\n" + body + "\n}"
	}
	file.Line("\n// %s is %s with %s.\nfunc (c *context) %[1]s(%[4]s) {\n%s\n}", form.name, f.general, doc, parameters, body)
}
