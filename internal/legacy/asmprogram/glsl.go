package asmprogram

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// Key is all that a program's shader depends on, besides the program.
type Key struct {
	// Clips means that a clip plane is on, and Clamp that a fragment's colors are kept within [0, 1].
	Clips, Clamp bool
}

// Reduce clears what the program's shader does not depend on, so that fewer shaders are made.
func (p *Program) Reduce(key Key) Key {
	return Key{Clips: key.Clips && p.options.positionInvariant, Clamp: key.Clamp && p.Kind == Fragment}
}

type writer struct {
	*fixedfunc.Writer
	*Program
	key Key
}

// Source writes the shader. Its uniforms do not list the one that Kind.ParametersName names.
func (p *Program) Source(key Key) fixedfunc.Source {
	w := writer{fixedfunc.NewWriter(p.options.fog, key.Clamp), p, key}
	w.declare()
	// A killed fragment lives until the last lookup, since its neighbors need its coordinates for a level of detail.
	lastLookup, kills := -1, false
	for i := range p.instructions {
		if p.instructions[i].form == sampleForm {
			lastLookup = i
		}
	}
	for i := range p.instructions {
		in := &p.instructions[i]
		w.instruction(in)
		if kills = kills || in.form == killForm; kills && i >= lastLookup {
			w.Line("if (killed) discard;")
			kills = false
		}
	}
	if p.Kind == Vertex {
		w.vertexResults()
	} else {
		w.fragmentResults()
	}
	return w.Finish()
}

// declare gives every register a value. GL leaves them undefined, but programs rely on these.
func (w *writer) declare() {
	if w.options.shadow {
		w.Declare("shadow2DArray", "#extension GL_EXT_texture_array : enable")
	}
	if name := w.Kind.ParametersName(); len(w.sent) > 0 {
		w.Declare(name, "uniform vec4 %s[%d];", name, len(w.sent))
	}
	var layout []string
	if w.options.upperLeft {
		layout = append(layout, "origin_upper_left")
	}
	if w.options.integerCenters {
		layout = append(layout, "pixel_center_integer")
	}
	if layout != nil {
		w.Declare("gl_FragCoord", "layout(%s) in vec4 gl_FragCoord;", strings.Join(layout, ", "))
	}
	for _, array := range w.indexed {
		w.declareArray(array)
	}
	w.Line("vec4 operand; bool killed = false;")
	for i := range w.Usage.Temporaries {
		w.Line("vec4 r%d = vec4(0);", i)
	}
	for i := range w.Usage.Addresses {
		w.Line("int a%d = 0;", i)
	}
	for _, result := range w.results {
		w.Line("vec4 %s = vec4(0, 0, 0, 1);", resultRegister(result))
	}
}

// resultRegister returns the variable of main's that holds a built-in output until the end.
var resultRegister = strings.NewReplacer("gl_", "out", "[", "", "]", "").Replace

func (w *writer) instruction(in *instruction) {
	for name := range strings.FieldsSeq(in.calls) {
		w.Declare(name, "%s", functions[name])
	}
	operands := make([]any, len(in.sources))
	for i := range in.sources {
		operands[i] = w.source(&in.sources[i], in.form)
	}
	value := fmt.Sprintf(in.glsl, operands...)
	switch in.form {
	case killForm:
		w.Line("killed = any(bvec2(killed, %s));", value)
		return
	case addressForm:
		w.Line("%s = %s;", in.destination.glsl, value)
		return
	case swizzleForm:
		w.Line("operand = %s;", value)
		value = extendedSwizzle(in.selectors)
	case sampleForm:
		w.Line("operand = %s;", value)
		value = w.lookup(in)
	}
	if in.saturate {
		value = "clamp(" + value + ", 0.0, 1.0)"
	}
	if destination := resultRegister(in.destination.glsl); in.mask == components {
		w.Line("%s = %s;", destination, value)
	} else {
		w.Line("%s.%s = %s.%[2]s;", destination, in.mask, value)
	}
}

func extendedSwizzle(selectors []string) string {
	parts := make([]string, len(selectors))
	for i, selector := range selectors {
		if last := len(selector) - 1; isDigit(selector[last]) {
			parts[i] = selector + ".0"
		} else {
			parts[i] = selector[:last] + "operand." + selector[last:]
		}
	}
	return "vec4(" + strings.Join(parts, ", ") + ")"
}

func (w *writer) lookup(in *instruction) string {
	target, bias := w.targets[in.unit], ""
	if in.name == "TXP" && target.projected != "" {
		w.Line("operand.%s /= operand.w;", target.projected)
	} else if in.name == "TXB" && target.takesBias {
		bias = ", operand.w"
	}
	return fmt.Sprintf("%s(%s, operand.%s%s)", target.function, w.Sampler(target.sampler, in.unit), target.coordinates, bias)
}

// source returns an expression that a swizzle can follow.
func (w *writer) source(s *source, f form) string {
	value := w.register(s)
	if len(s.swizzle) == 1 && f != scalarForm && f != addressForm {
		value += "." + strings.Repeat(s.swizzle, 4)
	} else if s.swizzle != "" {
		value += "." + s.swizzle
	}
	if s.negative {
		return "(-" + value + ")"
	}
	return value
}

func (w *writer) register(s *source) string {
	switch {
	case s.declaration != "":
		return w.Declare(s.glsl, "%s", s.declaration)
	case s.elements == nil:
		return s.glsl
	case s.address != nil:
		return fmt.Sprintf("array%d(%s + %d)", s.base, s.address.glsl, s.offset)
	}
	return w.parameter(&s.elements[s.offset], s.place)
}

func (w *writer) parameter(element *parameter, place int) string {
	switch element.origin {
	case fromText:
		var numbers [4]string
		for i, x := range element.value {
			numbers[i] = strconv.FormatFloat(float64(x), 'e', -1, 32)
		}
		return "vec4(" + strings.Join(numbers[:], ", ") + ")"
	case fromState:
		return w.state(element.state)
	}
	return fmt.Sprintf("%s[%d]", w.Kind.ParametersName(), place)
}

func (w *writer) state(expression string) string {
	return stateUniform.ReplaceAllStringFunc(expression, func(uniform string) string {
		typ, name, _ := strings.Cut(strings.Trim(uniform, "{}"), " ")
		if typ == "color" {
			return w.Clamped(w.State("vec4", name))
		}
		return w.State(typ, name)
	})
}

// declareArray writes a function that gives an array's element, and zeros for an index outside it. An array
// that holds state is put together first; any other is read where it is sent.
func (w *writer) declareArray(array *variable) {
	storage, base, length := w.Kind.ParametersName(), array.base, len(array.elements)
	if slices.ContainsFunc(array.elements, func(p parameter) bool { return p.origin == fromState }) {
		storage, base = fmt.Sprint("elements", array.base), 0
		w.Declare(storage, "vec4 %s[%d];", storage, length)
		for i := range array.elements {
			w.Line("%s[%d] = %s;", storage, i, w.parameter(&array.elements[i], array.base+i))
		}
	}
	name := fmt.Sprint("array", array.base)
	w.Declare(name, "vec4 %s(int i) { return mix(%s[%d + clamp(i, 0, %d)], vec4(0), bvec4(uint(i) > %[4]du)); }", name, storage, base, length-1)
}

// scalarResults has the component that each scalar output takes.
var scalarResults = map[string]string{"gl_FogFragCoord": ".x", "gl_PointSize": ".x", "gl_FragDepth": ".z"}

func (w *writer) vertexResults() {
	if w.options.positionInvariant {
		w.Line("gl_Position = %s * gl_Vertex;", w.State("mat4", "gl_ModelViewProjectionMatrix"))
	} else if !slices.Contains(w.results, "gl_Position") {
		w.Line("gl_Position = vec4(0);")
	}
	if w.key.Clips {
		w.Line("gl_ClipVertex = %s * gl_Vertex;", w.State("mat4", "gl_ModelViewMatrix"))
	}
	for _, result := range w.results {
		w.Line("%s = %s%s;", result, resultRegister(result), scalarResults[result])
	}
}

func (w *writer) fragmentResults() {
	if w.options.fog != 0 {
		w.Line("float fog = %s;", w.FogFactor())
	}
	for _, result := range w.results {
		register := resultRegister(result)
		switch {
		case result == "gl_FragDepth":
			register = "clamp(" + register + ", 0.0, 1.0)"
		case w.options.fog != 0:
			w.Line("%s.rgb = mix(%s.rgb, %s.rgb, fog);", register, w.state("{color gl_Fog.color}"), w.Clamped(register))
		}
		w.Line("%s = %s%s;", result, register, scalarResults[result])
	}
}
