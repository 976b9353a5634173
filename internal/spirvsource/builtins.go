package spirvsource

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	builtinClipDistance = 3
	builtinCullDistance = 4
	builtinPrimitiveID  = 7
	builtinSampleMask   = 20
)

// builtins has the name of each built-in variable, and the scalar type if that is an integer.
var builtins = map[uint32][2]string{
	0: {"gl_Position"}, 1: {"gl_PointSize"}, builtinClipDistance: {"gl_ClipDistance"}, builtinCullDistance: {"gl_CullDistance"},
	5: {"gl_VertexID", "int"}, 6: {"gl_InstanceID", "int"}, builtinPrimitiveID: {"gl_PrimitiveID", "int"}, 8: {"gl_InvocationID", "int"},
	9: {"gl_Layer", "int"}, 10: {"gl_ViewportIndex", "int"}, 11: {"gl_TessLevelOuter"}, 12: {"gl_TessLevelInner"}, 13: {"gl_TessCoord"},
	14: {"gl_PatchVerticesIn", "int"}, 15: {"gl_FragCoord"}, 16: {"gl_PointCoord"}, 17: {"gl_FrontFacing"}, 18: {"gl_SampleID", "int"},
	19: {"gl_SamplePosition"}, builtinSampleMask: {"gl_SampleMask", "int"}, 22: {"gl_FragDepth"}, 23: {"gl_HelperInvocation"},
	24: {"gl_NumWorkGroups", "uint"}, workgroupSize: {"gl_WorkGroupSize", "uint"}, 26: {"gl_WorkGroupID", "uint"},
	27: {"gl_LocalInvocationID", "uint"}, 28: {"gl_GlobalInvocationID", "uint"}, 29: {"gl_LocalInvocationIndex", "uint"},
	36: {"gl_SubGroupSizeARB", "uint"}, 41: {"gl_SubGroupInvocationARB", "uint"},
	42: {"gl_VertexID", "int"}, 43: {"(gl_InstanceID + gl_BaseInstance)", "int"},
	4416: {mask("Eq"), "uint"}, 4417: {mask("Ge"), "uint"}, 4418: {mask("Gt"), "uint"}, 4419: {mask("Le"), "uint"}, 4420: {mask("Lt"), "uint"},
	4424: {"gl_BaseVertex", "int"}, 4425: {"gl_BaseInstance", "int"}, 4426: {"gl_DrawID", "int"}, 5014: {"gl_FragStencilRefARB", "int"},
}

func mask(relation string) string {
	return "uvec4(unpackUint2x32(gl_SubGroup" + relation + "MaskARB), 0u, 0u)"
}

// builtinUse is a variable or member that stands for a built-in.
type builtinUse struct {
	decor   decorations
	typ     *typ
	storage storage
}

func (t *translator) isBuiltinBlock(y *typ) bool {
	return y.op == opTypeStruct && t.memberDecorations(y, 0).has(decorBuiltIn)
}

// builtin returns a pointer to a built-in variable, or to a member of the block that another pointer is to.
func (t *translator) builtin(use builtinUse, pointer *typ, block *value) *value {
	id := use.decor[decorBuiltIn]
	row, known := builtins[id]
	if !known {
		fail("built-in %d is not for OpenGL", id)
	}
	v := &value{typ: pointer, text: row[0], builtin: row[1]}
	direction, perVertex := map[storage]string{input: "in", output: "out"}[use.storage], id <= builtinCullDistance
	switch {
	case strings.Contains(v.text, "SubGroup"):
		t.extensions["GL_ARB_shader_ballot"], t.extensions["GL_ARB_gpu_shader_int64"] = true, true
	case use.storage == input && (id == builtinSampleMask || id == builtinPrimitiveID && t.model == Geometry):
		v.text += "In"
	case perVertex && block != nil && block.text != "":
		v.text = block.text + "." + v.text
	case perVertex && t.hasVertexIndex(use.storage):
		v.text, v.suffix = "gl_"+direction, "."+v.text
	case perVertex && use.storage == output:
		t.noteOutput(use)
	case perVertex && !t.declared[v.text]:
		t.declared[v.text] = true
		t.global("in %s %s;", t.name(use.typ), v.text)
	}
	return v
}

// noteOutput has a member of gl_PerVertex declared, which gives it its size and its place in transform feedback.
func (t *translator) noteOutput(use builtinUse) {
	same := func(other builtinUse) bool { return other.decor[decorBuiltIn] == use.decor[decorBuiltIn] }
	if !slices.ContainsFunc(t.captured, same) {
		t.captured = append(t.captured, use)
	}
}

func (t *translator) noteCapturedMembers(block *typ, ofVariable decorations) {
	for i, member := range block.members {
		if d := maps.Clone(t.memberDecorations(block, i)); d.has(decorOffset) && d.has(decorBuiltIn) && d[decorBuiltIn] <= builtinCullDistance {
			maps.Copy(d, ofVariable)
			t.noteOutput(builtinUse{d, member, output})
		}
	}
}

func (t *translator) capturedBuiltins() string {
	var members, loose string
	ofBlock, needed := decorations{}, false
	for _, use := range t.captured {
		name := builtins[use.decor[decorBuiltIn]][0]
		own := decorations{}
		for which, operand := range use.decor {
			switch which {
			case decorXfbBuffer, decorXfbStride:
				ofBlock[which] = operand
			case decorOffset, decorInvariant:
				own[which] = operand
			}
		}
		needed = needed || own.has(decorOffset)
		members += fmt.Sprintf(" %s%s %s;", own.qualifiers(varyingLayouts, varyingWords), t.name(use.typ), name)
		if use.typ.isArray() {
			loose += fmt.Sprintf("out %s %s;\n", t.name(use.typ), name)
		}
		if own.has(decorInvariant) {
			loose += "invariant " + name + ";\n"
		}
	}
	if !needed {
		return loose
	}
	return fmt.Sprintf("%sout gl_PerVertex {%s };\n", ofBlock.qualifiers(varyingLayouts, nil), members)
}
