package spirvsource

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// value is a result: GLSL for it, or for what it points to.
type value struct {
	typ  *typ
	text string
	// builtin is the scalar type that GLSL gives a built-in variable, where SPIR-V may choose the sign.
	builtin string
	// suffix follows the next index: a built-in that GLSL has as a member of gl_in.
	suffix string
	// declare, until it has run, finds the text of a global.
	declare func(*value)
}

type translator struct {
	model     Model
	constants map[uint32]uint32

	types     map[uint32]*typ
	values    map[uint32]*value
	functions map[uint32]*function
	decor     map[uint32]decorations
	// memberDecor is by structure and member.
	memberDecor map[[2]uint32]decorations
	standardSet uint32

	entry      uint32
	interfaces []uint32
	modes      map[uint32][]uint32
	groupSize  string

	// The parts of the text, in order.
	extensions      map[string]bool
	globals, bodies strings.Builder
	declared        map[string]bool
	// captured is the built-in outputs that must be declared as a block.
	captured     []builtinUse
	spent, depth int
}

func newTranslator(model Model, constants map[uint32]uint32) *translator {
	return &translator{
		model: model, constants: constants, types: map[uint32]*typ{}, values: map[uint32]*value{}, functions: map[uint32]*function{},
		decor: map[uint32]decorations{}, memberDecor: map[[2]uint32]decorations{}, modes: map[uint32][]uint32{},
		extensions: map[string]bool{}, declared: map[string]bool{},
	}
}

// spend counts text against the limit, since a few words can stand for a great deal of it.
func (t *translator) spend(text string) string {
	if t.spent += len(text) + 1; t.spent > 8*maxText || len(text) > maxText {
		fail("the module comes to more than the limit of %d MiB of GLSL", maxText>>20)
	}
	return text
}

func (t *translator) enter() (leave func()) {
	if t.depth++; t.depth > maxDepth {
		fail("blocks or calls nest deeper than the limit of %d, or form a cycle", maxDepth)
	}
	return func() { t.depth-- }
}

func (t *translator) global(format string, arguments ...any) {
	t.globals.WriteString(t.spend(fmt.Sprintf(format+"\n", arguments...)))
}

func (t *translator) define(id uint32, v *value) {
	if t.values[id] != nil {
		fail("%%%d is defined twice", id)
	}
	t.spend(v.text)
	t.values[id] = v
}

func (t *translator) value(id uint32) *value {
	v := t.values[id]
	if v == nil {
		fail("%%%d is used as a value, but is not one yet", id)
	}
	if declare := v.declare; declare != nil {
		v.declare = nil
		declare(v)
	}
	return v
}

func (t *translator) texts(ids []uint32) string {
	all := make([]string, len(ids))
	for i, id := range ids {
		all[i] = t.spend(t.value(id).text)
	}
	return strings.Join(all, ", ")
}

// capabilityExtensions has the capabilities that GLSL 4.60 itself lacks.
var capabilityExtensions = map[uint32]string{
	11: "GL_ARB_gpu_shader_int64", 4423: "GL_ARB_shader_ballot", 5013: "GL_ARB_shader_stencil_export", 5254: "GL_ARB_shader_viewport_layer_array",
}

func (t *translator) readModule(all []instruction, entryPoint string) {
	t.findEntryPoint(all, entryPoint)
	t.readDecorations(all)
	for i := 0; i < len(all); i++ {
		switch in := all[i]; {
		case in.op == opCapability && capabilityExtensions[in.at(0)] != "":
			t.extensions[capabilityExtensions[in.at(0)]] = true
		case in.op == opExtInstImport:
			if name, _ := in.text(1); name == "GLSL.std.450" {
				t.standardSet = in.at(0)
			}
		case in.op == opExtension:
			// One that adds instructions fails where they are used.
		case in.op == opExecutionMode && in.at(0) == t.entry:
			t.modes[in.at(1)] = in.from(2, 0)
		case in.op >= opTypeVoid && in.op <= opTypeFunction:
			t.readType(in)
		case in.op >= opConstantTrue && in.op <= opSpecConstantOp, in.op == opUndef:
			t.readConstant(in)
		case in.op == opVariable:
			t.readGlobal(in)
		case in.op == opFunction:
			length := slices.IndexFunc(all[i:], func(in instruction) bool { return in.op == opFunctionEnd })
			if length < 0 {
				fail("function %%%d has no end", in.at(1))
			}
			t.functions[in.at(1)] = &function{code: all[i : i+length]}
			i += length
		}
	}
}

func (t *translator) findEntryPoint(all []instruction, wanted string) {
	for _, in := range all {
		if in.op != opEntryPoint || Model(in.at(0)) != t.model || t.model > Compute {
			continue
		}
		if name, next := in.text(2); name == wanted {
			t.entry, t.interfaces = in.at(1), in.from(next, 0)
			return
		}
	}
	fail("%w for this stage: %q", ErrNoEntryPoint, wanted)
}

func decorate[K comparable](all map[K]decorations, target K, more decorations) {
	if all[target] == nil {
		all[target] = decorations{}
	}
	maps.Copy(all[target], more)
}

func (t *translator) readDecorations(all []instruction) {
	one := func(words []uint32) decorations {
		if decoration(words[0]) > decorNoContraction {
			return nil
		}
		return decorations{decoration(words[0]): words[min(1, len(words)-1)]}
	}
	known := map[uint32]bool{}
	for _, in := range all {
		switch in.op {
		case opDecorate:
			decorate(t.decor, in.at(0), one(in.from(1, 1)))
			if decoration(in.at(1)) == decorSpecID {
				known[in.at(2)] = true
			}
		case opMemberDecorate:
			decorate(t.memberDecor, [2]uint32{in.at(0), in.at(1)}, one(in.from(2, 1)))
		case opGroupDecorate:
			for _, target := range in.from(1, 0) {
				decorate(t.decor, target, t.decor[in.at(0)])
			}
		case opGroupMemberDecorate:
			for i := 1; i < len(in.words); i += 2 {
				decorate(t.memberDecor, [2]uint32{in.at(i), in.at(i + 1)}, t.decor[in.at(0)])
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(t.constants)) {
		if !known[id] {
			fail("%w: %d", ErrNoConstant, id)
		}
	}
}

func (t *translator) source() string {
	// An output that nothing writes still has its place in transform feedback, and an input its location.
	for _, id := range t.interfaces {
		if v := t.values[id]; v != nil && !t.decor[id].has(decorBuiltIn) || t.decor[id].has(decorOffset) {
			t.value(id)
		}
	}
	t.functionNamed(t.entry)
	layouts, perVertex := t.stageLayouts(), t.capturedBuiltins()
	text := "#version 460\n"
	for _, name := range slices.Sorted(maps.Keys(t.extensions)) {
		text += "#extension " + name + " : require\n"
	}
	return text + layouts + perVertex + t.globals.String() + t.bodies.String()
}

// modeLayouts has each stage's execution modes, as layout qualifiers with the declaration that they belong to.
var modeLayouts = map[Model]map[uint32][2]string{
	TessControl: {26: {"vertices = %d", "out"}},
	TessEvaluation: {
		1: {"equal_spacing", "in"}, 2: {"fractional_even_spacing", "in"}, 3: {"fractional_odd_spacing", "in"}, 4: {"cw", "in"},
		5: {"ccw", "in"}, 10: {"point_mode", "in"}, 22: {"triangles", "in"}, 24: {"quads", "in"}, 25: {"isolines", "in"},
	},
	Geometry: {
		0: {"invocations = %d", "in"}, 19: {"points", "in"}, 20: {"lines", "in"}, 21: {"lines_adjacency", "in"}, 22: {"triangles", "in"},
		23: {"triangles_adjacency", "in"}, 26: {"max_vertices = %d", "out"}, 27: {"points", "out"}, 28: {"line_strip", "out"},
		29: {"triangle_strip", "out"},
	},
	Fragment: {
		6: {"pixel_center_integer", "in vec4 gl_FragCoord"}, 7: {"origin_upper_left", "in vec4 gl_FragCoord"}, 9: {"early_fragment_tests", "in"},
		14: {"depth_greater", "out float gl_FragDepth"}, 15: {"depth_less", "out float gl_FragDepth"}, 16: {"depth_unchanged", "out float gl_FragDepth"},
	},
}

func (t *translator) stageLayouts() (text string) {
	const localSize = 17
	if size := t.modes[localSize]; t.model == Compute && t.groupSize != "" {
		return fmt.Sprintf("layout(local_size_x = %s.x, local_size_y = %[1]s.y, local_size_z = %[1]s.z) in;\n", t.groupSize)
	} else if t.model == Compute && len(size) == 3 {
		return fmt.Sprintf("layout(local_size_x = %d, local_size_y = %d, local_size_z = %d) in;\n", size[0], size[1], size[2])
	}
	qualifiers := map[string][]string{}
	for _, mode := range slices.Sorted(maps.Keys(t.modes)) {
		if row, known := modeLayouts[t.model][mode]; known {
			if operands := t.modes[mode]; strings.Contains(row[0], "%d") && len(operands) > 0 {
				row[0] = fmt.Sprintf(row[0], operands[0])
			}
			qualifiers[row[1]] = append(qualifiers[row[1]], row[0])
		}
	}
	for _, declaration := range slices.Sorted(maps.Keys(qualifiers)) {
		text += layout(qualifiers[declaration]) + declaration + ";\n"
	}
	return text
}

func layout(qualifiers []string) string {
	if len(qualifiers) == 0 {
		return ""
	}
	return "layout(" + strings.Join(qualifiers, ", ") + ") "
}
