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
}

// DepthRangeType is the type of gl_DepthRange.
var DepthRangeType = types.NewStruct("gl_DepthRangeParameters", []types.Field{
	{Name: "near", Type: types.FloatType, Precision: types.High},
	{Name: "far", Type: types.FloatType, Precision: types.High},
	{Name: "diff", Type: types.FloatType, Precision: types.High},
})

const (
	vertex       = language.InVertex
	fragment     = language.InFragment
	geometry     = language.InGeometry
	beforeRaster = vertex | geometry
)

var (
	glsl130    = language.Rule{GLSL: 130}
	clipping   = language.Rule{GLSL: 130, Extensions: language.AnyOf{language.APPLEClipDistance}}
	glsl150    = language.Rule{GLSL: 150}
	dualSource = language.Rule{Extensions: language.AnyOf{language.EXTBlendFuncExtended}, DroppedESSL: 300, Stages: fragment}
	distances  = types.ArrayOf(types.FloatType, 0)
)

var variables = map[string][]Variable{
	"gl_DepthRange": {{ID: DepthRange, Type: DepthRangeType, Uniform: true, Rule: always}},

	"gl_VertexID":      {{ID: VertexID, Type: types.IntType, Rule: language.Integers.In(vertex)}},
	"gl_InstanceID":    {{ID: InstanceID, Type: types.IntType, Rule: language.Rule{GLSL: 140, ESSL: 300, Extensions: language.AnyOf{language.ARBDrawInstanced, language.EXTGPUShader4}, Stages: vertex}}},
	"gl_InstanceIDARB": {{ID: InstanceID, Type: types.IntType, Rule: language.Rule{Extensions: language.AnyOf{language.ARBDrawInstanced}, Stages: vertex}}},
	"gl_Position":      {{ID: Position, Type: types.Vec4, Output: true, Rule: always.In(beforeRaster)}},
	"gl_PointSize":     {{ID: PointSize, Type: types.FloatType, Output: true, Rule: always.In(beforeRaster)}},
	"gl_ClipDistance":  {{ID: ClipDistance, Type: distances, Output: true, Rule: clipping.In(beforeRaster)}, {ID: ClipDistance, Type: distances, Rule: glsl130.In(fragment)}},

	"gl_CullDistance": {{ID: CullDistance, Type: distances}},

	"gl_PrimitiveIDIn": {{ID: PrimitiveIDIn, Type: types.IntType, Rule: glsl150.In(geometry)}},
	"gl_PrimitiveID":   {{ID: PrimitiveID, Type: types.IntType, Rule: language.Rule{GLSL: 150, Extensions: language.Shader4.Extensions, Stages: fragment}}, {ID: PrimitiveID, Type: types.IntType, Output: true, Rule: glsl150.In(geometry)}},
	"gl_Layer":         {{ID: Layer, Type: types.IntType, Output: true, Rule: glsl150.In(geometry)}},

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

// Constant is a built-in int.
type Constant struct {
	Rule  language.Rule
	Value func(*language.Limits) int
}

type limits = language.Limits

func drawBuffers(l *limits) int           { return l.MaxDrawBuffers }
func dualSourceDrawBuffers(l *limits) int { return l.MaxDualSourceDrawBuffers }
func varyingComponents(l *limits) int     { return l.MaxVaryingComponents }
func clipDistances(l *limits) int         { return l.MaxClipDistances }

func textureUnits(s language.Stage) func(*limits) int {
	return func(l *limits) int { return l.MaxTextureImageUnits[s] }
}

func uniforms(s language.Stage, unit int) func(*limits) int {
	return func(l *limits) int { return l.MaxUniformComponents[s] / unit }
}

var (
	essl  = language.Rule{ESSL: 100}
	essl3 = language.Rule{ESSL: 300}
)

// Constants holds the gl_Max constants.
var Constants = map[string]Constant{
	"gl_MaxVertexAttribs":             {always, func(l *limits) int { return l.MaxVertexAttribs }},
	"gl_MaxVertexTextureImageUnits":   {always, textureUnits(language.Vertex)},
	"gl_MaxTextureImageUnits":         {always, textureUnits(language.Fragment)},
	"gl_MaxCombinedTextureImageUnits": {always, func(l *limits) int { return l.MaxCombinedTextureImageUnits }},
	"gl_MaxDrawBuffers":               {always, drawBuffers},
	"gl_MaxDualSourceDrawBuffersEXT":  {language.Rule{Extensions: language.AnyOf{language.EXTBlendFuncExtended}}, dualSourceDrawBuffers},
	"gl_MinProgramTexelOffset":        {modern, func(l *limits) int { return l.MinProgramTexelOffset }},
	"gl_MaxProgramTexelOffset":        {modern, func(l *limits) int { return l.MaxProgramTexelOffset }},

	"gl_MaxVertexUniformVectors":   {essl, uniforms(language.Vertex, 4)},
	"gl_MaxFragmentUniformVectors": {essl, uniforms(language.Fragment, 4)},
	"gl_MaxVaryingVectors":         {language.Rule{ESSL: 100, DroppedESSL: 300}, func(l *limits) int { return l.MaxVaryingComponents / 4 }},
	"gl_MaxVertexOutputVectors":    {essl3, func(l *limits) int { return l.MaxVertexOutputComponents / 4 }},
	"gl_MaxFragmentInputVectors":   {essl3, func(l *limits) int { return l.MaxFragmentInputComponents / 4 }},

	"gl_MaxVertexUniformComponents":   {desktop, uniforms(language.Vertex, 1)},
	"gl_MaxFragmentUniformComponents": {desktop, uniforms(language.Fragment, 1)},
	"gl_MaxVaryingFloats":             {desktop, varyingComponents},
	"gl_MaxClipPlanes":                {language.Rule{GLSL: 110, DroppedGLSL: 140}, clipDistances},
	"gl_MaxVaryingComponents":         {glsl130, varyingComponents},
	"gl_MaxClipDistances":             {clipping, clipDistances},

	"gl_MaxVertexOutputComponents":        {glsl150, func(l *limits) int { return l.MaxVertexOutputComponents }},
	"gl_MaxFragmentInputComponents":       {glsl150, func(l *limits) int { return l.MaxFragmentInputComponents }},
	"gl_MaxGeometryInputComponents":       {glsl150, func(l *limits) int { return l.MaxGeometryInputComponents }},
	"gl_MaxGeometryOutputComponents":      {glsl150, func(l *limits) int { return l.MaxGeometryOutputComponents }},
	"gl_MaxGeometryOutputVertices":        {glsl150, func(l *limits) int { return l.MaxGeometryOutputVertices }},
	"gl_MaxGeometryTotalOutputComponents": {glsl150, func(l *limits) int { return l.MaxGeometryTotalOutputComponents }},
	"gl_MaxGeometryTextureImageUnits":     {glsl150, textureUnits(language.Geometry)},
	"gl_MaxGeometryUniformComponents":     {glsl150, uniforms(language.Geometry, 1)},
	"gl_MaxGeometryVaryingComponents":     {glsl150, varyingComponents},
}
