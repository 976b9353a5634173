package fuzz

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/gen"
)

// chooser makes up arguments. They are mostly small and plausible, so that calls get past validation,
// and now and then extreme.
type chooser struct {
	*rand.Rand
	catalog *catalog
	// length is that of most slices of one call.
	length int
}

var assemblyTexts = []string{
	"!!ARBvp1.0 ADDRESS a; PARAM p[] = {program.env[0..3], state.matrix.mvp}; ARL a.x, vertex.attrib[1].x;" +
		"MOV result.position, vertex.position; MOV result.pointsize, p[a.x]; MOV result.color, vertex.color; END",
	"!!ARBfp1.0 OPTION ARB_fog_exp; KIL program.local[1]; TXP result.color, fragment.texcoord, texture[1], 2D; END",
	"!!ARBfp1.0 MOV",
}

func pick[T any](c chooser, options ...T) T { return options[c.IntN(len(options))] }

func (c chooser) arguments(function *gen.Binding, method reflect.Type) []reflect.Value {
	var values []reflect.Value
	c.length = pick(c, 0, 1, 1, 1, 2, 3, 4, 4, 4, 16)
	for _, arg := range function.Args {
		if arg.Passed() {
			values = append(values, c.value(function, arg, method.In(len(values))))
		}
	}
	return values
}

func (c chooser) value(function *gen.Binding, arg *gen.Arg, typ reflect.Type) reflect.Value {
	value := reflect.New(typ).Elem()
	switch {
	case typ == reflect.TypeFor[frontend.Pointer]():
		value.Set(reflect.ValueOf(c.pointer(function)))
	case typ == reflect.TypeFor[gl.Enum]():
		value.SetUint(uint64(c.enum(arg.Group)))
	case function.Name == "glProgramStringARB" && arg.Name == "string":
		value.SetBytes([]byte(pick(c, assemblyTexts...)))
	case typ == reflect.TypeFor[[]byte]():
		value.SetBytes(c.bytes())
	case typ.Kind() == reflect.Slice:
		for range pick(c, c.length, c.length, c.length, c.length, 1) {
			value = reflect.Append(value, c.value(function, arg, typ.Elem()))
		}
	case typ.Kind() == reflect.Bool:
		value.SetBool(c.IntN(2) == 0)
	case typ.Kind() == reflect.String:
		value.SetString(c.text(function))
	case value.CanFloat():
		value.SetFloat(pick(c, 0, 0.5, 1, 1, 2, -1, 0.25, 1e30, math.Inf(-1), math.NaN()))
	default:
		value = reflect.ValueOf(c.integer(function, arg)).Convert(typ)
	}
	return value
}

func (c chooser) enum(group string) gl.Enum {
	if members := c.catalog.groups[group]; len(members) > 0 && c.IntN(20) > 0 {
		return pick(c, members...)
	}
	return pick(c, c.catalog.enums...)
}

func (c chooser) integer(function *gen.Binding, arg *gen.Arg) int64 {
	switch {
	case arg.Type.Base == "GLbitfield" && c.IntN(8) > 0:
		bits := c.enum(arg.Group)
		return int64(bits | c.enum(arg.Group))
	case arg.Class != "" || arg.Name == "list":
		return pick[int64](c, 0, 1, 1, 2, 2, 3, 4, 5, 6)
	case strings.HasPrefix(arg.Name, "param") && c.IntN(2) == 0:
		return int64(c.enum(pick(c, "TextureMinFilter", "TextureWrapMode", "TextureSwizzle", "TextureCompareMode", "TextureEnvMode", "TextureEnvParameter", "TextureGenMode", "FogMode")))
	case c.IntN(16) == 0 && !scalesWork(function, arg):
		return pick[int64](c, -1, -5, 100, math.MaxInt32, math.MinInt32, math.MaxInt64)
	case arg.Type.Base == "GLsizeiptr":
		return pick[int64](c, 0, 1, 4, 16, 64, 256, 1024)
	case arg.Type.Base == "GLsizei":
		return pick[int64](c, 0, 1, 1, 2, 3, 4, 4, 6, 8, 16)
	}
	return pick[int64](c, 0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4)
}

// scalesWork reports whether a huge value would be legal, and only make the call take minutes or gigabytes.
func scalesWork(function *gen.Binding, arg *gen.Arg) bool {
	name := function.Method.Name
	return strings.Contains(name, "Draw") && strings.Contains(arg.Name, "count") || strings.HasPrefix(name, "EvalMesh") ||
		arg.Name == "size" && (strings.HasSuffix(name, "BufferData") || strings.HasSuffix(name, "BufferStorage"))
}

// bytes returns memory that holds small numbers when read as 32-bit counts or indices.
func (c chooser) bytes() []byte {
	data := make([]byte, pick(c, 0, 4, 16, 64, 256, 1024, 1024, 4096))
	for i := 0; i < len(data); i += 4 {
		data[i] = byte(c.IntN(8))
	}
	return data
}

func (c chooser) pointer(function *gen.Binding) frontend.Pointer {
	if c.IntN(2) == 0 {
		return frontend.Slice(c.bytes())
	}
	if strings.Contains(function.Name, "Indirect") {
		return frontend.Offset(pick(c, 0, 4, 20, 1<<20))
	}
	return frontend.Offset(pick(c, 0, 0, 0, 1, 2, 4, 16, 1000, -1, math.MaxInt64))
}

func (c chooser) text(function *gen.Binding) string {
	if function.Name == "glShaderSource" {
		return pick(c, vertexSource, fragmentSource, integerSource, "")
	}
	return pick(c, "at", "extra", "shade", "id", "tint", "tints[1]", "image", "Block", "pixel", "gl_Position", "", "[", "a\x00\xff")
}
