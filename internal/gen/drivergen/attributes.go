package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// attribute is a family of commands that the stream holds as four floats. See driver/icd/attribute.h.
type attribute struct {
	// slot is its name in C, or "" if a target gives it.
	slot string
	// general is the method that takes the floats, and components how many of them.
	general    string
	components int
	normalized bool
}

var attributes = map[string]attribute{
	"Vertex":         {"POSITION", "Vertex4f", 4, false},
	"TexCoord":       {"TEX_COORD", "TexCoord4f", 4, false},
	"MultiTexCoord":  {"", "MultiTexCoord4f", 4, false},
	"Normal":         {"NORMAL", "Normal3f", 3, true},
	"Color":          {"COLOR", "Color4f", 4, true},
	"SecondaryColor": {"SECONDARY_COLOR", "SecondaryColor3f", 3, true},
}

// attributeForm matches a form's family, size, type and vector marker.
var attributeForm = regexp.MustCompile(`^([A-Za-z]+)([1-4])(b|ub|s|us|i|ui|f|d)(v?)$`)

var normalizers = map[string]string{
	"b": "from_signed(%s, INT8_MAX)", "s": "from_signed(%s, INT16_MAX)", "i": "from_signed(%s, INT32_MAX)",
	"ub": "%s / (float)UINT8_MAX", "us": "%s / (float)UINT16_MAX", "ui": "%s / (float)UINT32_MAX",
}

// attribute returns the family of an operation with the parts of its name, which are nil if it has none.
func (op *operation) attribute() (attribute, []string) {
	if parts := attributeForm.FindStringSubmatch(op.Method.Name); parts != nil {
		if family, known := attributes[parts[1]]; known {
			return family, parts[2:]
		}
	}
	return attribute{}, nil
}

func (a attribute) writeEntry(f *gen.File, op *operation, form []string) {
	size, _ := strconv.Atoi(form[0])
	call, destination, params := "give", a.slot, op.Params
	if a.slot == "" {
		call, destination, params = "give_to_unit", params[0].Name, params[1:]
	}
	vector := form[2] != ""
	if vector {
		f.Line("  if (UNLIKELY(!%s)) return null_vector(%q);", params[0].Name, op.Name)
	}
	values := []string{"0", "0", "0", "1"}
	for i := range size {
		if values[i] = fmt.Sprintf("%s[%d]", params[0].Name, i); !vector {
			values[i] = params[i].Name
		}
		if a.normalized {
			values[i] = fmt.Sprintf(cmp.Or(normalizers[form[1]], "%s"), values[i])
		}
	}
	f.Line("  %s(OP_%s, %s, (components){%s});\n}\n", call, op.Method.Name, destination, strings.Join(values, ", "))
}

func (a attribute) writeDecoder(f *gen.File) {
	values := []string{"a[0].float32()", "(a[0] >> 32).float32()", "a[1].float32()", "(a[1] >> 32).float32()"}[:a.components]
	if a.slot == "" {
		values = append([]string{"frontend.Enum(a[2])"}, values...)
	}
	f.Line("\nfunc decode%s(d *Decoder, a *arguments) {\nd.context.%[1]s(%s)\n}", a.general, strings.Join(values, ", "))
}
