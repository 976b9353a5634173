package builtin

import (
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Variable is a built-in input, output or uniform in some stages.
type Variable struct {
	ID              ID
	Type            *types.Type
	Output, Uniform bool
	Rule            language.Rule
	// Length gives the size of an array that depends on a limit.
	Length func(*language.Limits) int
	// Precision is ESSL's, where that is not highp.
	Precision types.Precision
}

// DepthRangeType is the type of gl_DepthRange.
var DepthRangeType = types.NewStruct("gl_DepthRangeParameters", []types.Field{
	{Name: "near", Type: types.FloatType, Precision: types.High},
	{Name: "far", Type: types.FloatType, Precision: types.High},
	{Name: "diff", Type: types.FloatType, Precision: types.High},
})

const (
	vertex     = language.InVertex
	fragment   = language.InFragment
	geometry   = language.InGeometry
	control    = language.InTessControl
	evaluation = language.InTessEvaluation
	// A control shader reaches its vertices only through gl_out.
	beforeRaster = vertex | evaluation | geometry
)

var (
	clipping   = language.ClipDistances
	dualSource = language.Rule{Extensions: language.AnyOf{language.EXTBlendFuncExtended}, DroppedESSL: 300, Stages: fragment}
	distances  = types.ArrayOf(types.FloatType, 0)
)

var variables = map[string][]Variable{
	"gl_DepthRange": {{ID: DepthRange, Type: DepthRangeType, Uniform: true, Rule: always}},

	"gl_VertexID":      {{ID: VertexID, Type: types.IntType, Rule: language.Integers.In(vertex)}},
	"gl_InstanceID":    {{ID: InstanceID, Type: types.IntType, Rule: language.Rule{GLSL: 140, ESSL: 300, Extensions: language.AnyOf{language.ARBDrawInstanced, language.EXTGPUShader4}, Stages: vertex}}},
	"gl_InstanceIDARB": {{ID: InstanceID, Type: types.IntType, Rule: language.Rule{Extensions: language.AnyOf{language.ARBDrawInstanced}, Stages: vertex}}},
	"gl_Position":      {{ID: Position, Type: types.Vec4, Output: true, Rule: always.In(beforeRaster)}},

	"gl_FragCoord":    {{ID: FragCoord, Type: types.Vec4, Rule: always.In(fragment)}},
	"gl_FrontFacing":  {{ID: FrontFacing, Type: types.BoolType, Rule: always.In(fragment)}},
	"gl_PointCoord":   {{ID: PointCoord, Type: types.Vector(types.Float, 2), Rule: always.In(fragment)}},
	"gl_FragDepth":    {{ID: FragDepth, Type: types.FloatType, Output: true, Rule: language.Rule{GLSL: 110, ESSL: 300, Stages: fragment}}},
	"gl_FragDepthEXT": {{ID: FragDepth, Type: types.FloatType, Output: true, Rule: language.Rule{Extensions: language.AnyOf{language.EXTFragDepth}, Stages: fragment}}},
	"gl_FragColor":    {{ID: FragColor, Type: types.Vec4, Output: true, Rule: legacy.In(fragment)}},
	"gl_FragData":     {{ID: FragData, Type: types.Vec4, Output: true, Rule: legacy.In(fragment), Length: drawBuffers}},

	"gl_SecondaryFragColorEXT": {{ID: SecondaryFragColor, Type: types.Vec4, Output: true, Rule: dualSource}},
	"gl_SecondaryFragDataEXT":  {{ID: SecondaryFragData, Type: types.Vec4, Output: true, Rule: dualSource, Length: dualSourceDrawBuffers}},
}

// Variables returns the meanings of a name, which differ by stage.
func Variables(name string) []Variable { return variables[name] }

func input(id ID, t *types.Type, rule language.Rule) {
	variables[id.String()] = append(variables[id.String()], Variable{ID: id, Type: t, Rule: rule})
}

func output(id ID, t *types.Type, rule language.Rule) {
	variables[id.String()] = append(variables[id.String()], Variable{ID: id, Type: t, Output: true, Rule: rule})
}

// alias gives a variable the name that it has in an extension.
func alias(id ID, suffix string, extension language.Extension) {
	v := variables[id.String()][0]
	v.Rule = since(0, 0, extension).In(v.Rule.Stages)
	variables[id.String()+suffix] = []Variable{v}
}

func init() {
	addVertexVariables()
	addPrimitiveVariables()
	addPatchVariables()
	addSampleVariables()
	addGroupVariables()
}

func addVertexVariables() {
	for _, id := range []ID{BaseVertex, BaseInstance, DrawID} {
		input(id, types.IntType, since(460, 0).In(vertex))
		alias(id, "ARB", language.ARBShaderDrawParameters)
	}
	alias(InstanceID, "EXT", language.EXTDrawInstanced)
	input(ViewID, types.UintType, language.Multiview.In(language.BeforeRaster|fragment))
	output(PointSize, types.FloatType, always.In(vertex))
	output(PointSize, types.FloatType, since(110, 0, language.EXTGeometryPointSize, language.OESGeometryPointSize).In(geometry))
	output(PointSize, types.FloatType, since(110, 0, language.EXTTessellationPointSize, language.OESTessellationPointSize).In(evaluation))
	output(ClipDistance, distances, clipping.In(beforeRaster))
	input(ClipDistance, distances, since(130, 0, language.EXTClipCullDistance).In(fragment))
	output(CullDistance, distances, language.CullDistances.In(beforeRaster))
	input(CullDistance, distances, language.CullDistances.In(fragment))
}

func addPrimitiveVariables() {
	integer, inGeometry := types.IntType, always.In(geometry)
	input(PrimitiveIDIn, integer, inGeometry)
	input(PrimitiveID, integer, since(150, 320, language.EXTGPUShader4, language.EXTGeometryShader, language.OESGeometryShader).In(fragment))
	input(PrimitiveID, integer, always.In(control|evaluation))
	output(PrimitiveID, integer, inGeometry)
	input(InvocationID, integer, since(400, 310, language.ARBGPUShader5).In(geometry))
	input(InvocationID, integer, always.In(control))

	output(Layer, integer, inGeometry)
	output(Layer, integer, since(0, 0, language.ARBShaderViewportLayerArray, language.AMDVertexShaderLayer).In(vertex))
	output(Layer, integer, since(0, 0, language.ARBShaderViewportLayerArray).In(evaluation))
	input(Layer, integer, since(430, 320, language.ARBFragmentLayerViewport, language.EXTGeometryShader, language.OESGeometryShader).In(fragment))
	output(ViewportIndex, integer, viewports.In(geometry))
	output(ViewportIndex, integer, since(0, 0, language.ARBShaderViewportLayerArray, language.AMDVertexShaderViewportIndex).In(vertex))
	output(ViewportIndex, integer, since(0, 0, language.ARBShaderViewportLayerArray).In(evaluation))
	input(ViewportIndex, integer, since(430, 0, language.ARBFragmentLayerViewport, language.OESViewportArray).In(fragment))
}

func addPatchVariables() {
	input(PatchVerticesIn, types.IntType, always.In(control|evaluation))
	input(TessCoord, types.Vector(types.Float, 3), always.In(evaluation))
	for id, length := range map[ID]int{TessLevelOuter: 4, TessLevelInner: 2} {
		output(id, types.ArrayOf(types.FloatType, length), always.In(control))
		input(id, types.ArrayOf(types.FloatType, length), always.In(evaluation))
	}
	output(BoundingBox, types.ArrayOf(types.Vec4, 2), since(0, 320).In(control))
	alias(BoundingBox, "EXT", language.EXTPrimitiveBoundingBox)
	alias(BoundingBox, "OES", language.OESPrimitiveBoundingBox)
	alias(BoundingBox, "ARB", language.ARBES32Compatibility)
}

func addSampleVariables() {
	samples, mask := language.SampleVariables.In(fragment), types.ArrayOf(types.IntType, 1)
	input(SampleID, types.IntType, samples)
	input(SamplePosition, types.Vector(types.Float, 2), samples)
	output(SampleMask, mask, samples)
	input(SampleMaskIn, mask, since(400, 320, language.ARBGPUShader5, language.OESSampleVariables).In(fragment))
	variables[NumSamples.String()] = []Variable{{ID: NumSamples, Type: types.IntType, Uniform: true, Rule: samples}}
	input(HelperInvocation, types.BoolType, since(450, 310, language.ARBES31Compatibility).In(fragment))
	output(FragStencilRef, types.IntType, since(0, 0, language.ARBShaderStencilExport).In(fragment))
	variables["gl_FragStencilRefAMD"] = []Variable{{ID: FragStencilRef, Type: types.IntType, Output: true, Rule: since(0, 0, language.AMDShaderStencilExport).In(fragment)}}

	fetch := language.FramebufferFetch.In(fragment)
	fetch.DroppedESSL = 300
	variables[LastFragData.String()] = []Variable{{ID: LastFragData, Type: types.Vec4, Rule: fetch, Length: drawBuffers, Precision: types.Medium}}
}

func addGroupVariables() {
	compute, ballot := always.In(language.InCompute), since(0, 0, language.ARBShaderBallot)
	for _, id := range []ID{NumWorkGroups, WorkGroupID, LocalInvocationID, GlobalInvocationID} {
		input(id, types.Vector(types.Uint, 3), compute)
	}
	input(LocalInvocationIndex, types.UintType, compute)
	input(SubGroupSize, types.UintType, ballot)
	input(SubGroupInvocation, types.UintType, ballot)
	for id := SubGroupEqMask; id <= SubGroupLtMask; id++ {
		input(id, types.Vector(types.Uint64, 1), ballot)
	}
}
