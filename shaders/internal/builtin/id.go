package builtin

import "github.com/glvk/glvk/shaders/internal/types"

// ID identifies a built-in variable, however a shader spells it and whichever block holds it.
type ID uint8

// The built-in variables. Each has a row in identities.
const (
	None ID = iota

	VertexID
	InstanceID
	Position
	PointSize
	ClipDistance
	PrimitiveIDIn
	PrimitiveID
	Layer
	CullDistance
	ViewportIndex
	BaseVertex
	BaseInstance
	DrawID
	ViewID

	InvocationID
	PatchVerticesIn
	TessCoord
	TessLevelOuter
	TessLevelInner
	BoundingBox

	NumWorkGroups
	WorkGroupID
	LocalInvocationID
	GlobalInvocationID
	LocalInvocationIndex

	SubGroupSize
	SubGroupInvocation
	SubGroupEqMask
	SubGroupGeMask
	SubGroupGtMask
	SubGroupLeMask
	SubGroupLtMask

	FragCoord
	FrontFacing
	PointCoord
	FragDepth
	FragColor
	FragData
	SecondaryFragColor
	SecondaryFragData
	LastFragData
	FragStencilRef
	HelperInvocation
	SampleID
	SamplePosition
	SampleMaskIn
	SampleMask

	// These are the attributes of fixed-function GL. The colors are also inputs of the fragment shader.
	Vertex
	Normal
	Color
	SecondaryColor
	FogCoord
	MultiTexCoord0
	_
	_
	_
	_
	_
	_
	_

	ClipVertex
	FrontColor
	BackColor
	FrontSecondaryColor
	BackSecondaryColor
	TexCoord
	FogFragCoord

	// State is any uniform of fixed-function GL. Its name tells which.
	State
	ClipPlanes
	ProjectedClipPlanes

	// These are members of a default block, and hold GL state. A shader can name only the first two.
	DepthRange
	NumSamples
	VertexBias
	FramebufferHeight
	FixedPointSize
	FeedbackState
	ShadowSwizzles
	SubroutineIndices
	CounterOffsets
	DefaultTessLevels
	DrawParameters

	IDCount
)

type traits uint8

const (
	perVertex traits = 1 << iota
	byLocation
	fixedVarying
	color
	patch

	fixedOutput = perVertex | byLocation | fixedVarying
)

var identities = [IDCount]struct {
	name string
	traits
}{
	VertexID:      {"gl_VertexID", 0},
	InstanceID:    {"gl_InstanceID", 0},
	Position:      {"gl_Position", perVertex},
	PointSize:     {"gl_PointSize", perVertex | byLocation},
	ClipDistance:  {"gl_ClipDistance", perVertex | byLocation},
	PrimitiveIDIn: {"gl_PrimitiveIDIn", 0},
	PrimitiveID:   {"gl_PrimitiveID", 0},
	Layer:         {"gl_Layer", 0},
	CullDistance:  {"gl_CullDistance", perVertex | byLocation},
	ViewportIndex: {"gl_ViewportIndex", 0},
	BaseVertex:    {"gl_BaseVertex", 0},
	BaseInstance:  {"gl_BaseInstance", 0},
	DrawID:        {"gl_DrawID", 0},
	ViewID:        {"gl_ViewID_OVR", 0},

	InvocationID:    {"gl_InvocationID", 0},
	PatchVerticesIn: {"gl_PatchVerticesIn", 0},
	TessCoord:       {"gl_TessCoord", 0},
	TessLevelOuter:  {"gl_TessLevelOuter", patch},
	TessLevelInner:  {"gl_TessLevelInner", patch},
	BoundingBox:     {"gl_BoundingBox", patch},

	NumWorkGroups:        {"gl_NumWorkGroups", 0},
	WorkGroupID:          {"gl_WorkGroupID", 0},
	LocalInvocationID:    {"gl_LocalInvocationID", 0},
	GlobalInvocationID:   {"gl_GlobalInvocationID", 0},
	LocalInvocationIndex: {"gl_LocalInvocationIndex", 0},

	SubGroupSize:       {"gl_SubGroupSizeARB", 0},
	SubGroupInvocation: {"gl_SubGroupInvocationARB", 0},
	SubGroupEqMask:     {"gl_SubGroupEqMaskARB", 0},
	SubGroupGeMask:     {"gl_SubGroupGeMaskARB", 0},
	SubGroupGtMask:     {"gl_SubGroupGtMaskARB", 0},
	SubGroupLeMask:     {"gl_SubGroupLeMaskARB", 0},
	SubGroupLtMask:     {"gl_SubGroupLtMaskARB", 0},

	FragCoord:          {"gl_FragCoord", 0},
	FrontFacing:        {"gl_FrontFacing", 0},
	PointCoord:         {"gl_PointCoord", 0},
	FragDepth:          {"gl_FragDepth", 0},
	FragColor:          {"gl_FragColor", 0},
	FragData:           {"gl_FragData", 0},
	SecondaryFragColor: {"gl_SecondaryFragColorEXT", 0},
	SecondaryFragData:  {"gl_SecondaryFragDataEXT", 0},
	LastFragData:       {"gl_LastFragData", 0},
	FragStencilRef:     {"gl_FragStencilRefARB", 0},
	HelperInvocation:   {"gl_HelperInvocation", 0},
	SampleID:           {"gl_SampleID", 0},
	SamplePosition:     {"gl_SamplePosition", 0},
	SampleMaskIn:       {"gl_SampleMaskIn", 0},
	SampleMask:         {"gl_SampleMask", 0},

	Vertex:         {"gl_Vertex", 0},
	Normal:         {"gl_Normal", 0},
	Color:          {"gl_Color", byLocation | fixedVarying | color},
	SecondaryColor: {"gl_SecondaryColor", byLocation | fixedVarying | color},
	FogCoord:       {"gl_FogCoord", 0},

	ClipVertex:          {"gl_ClipVertex", fixedOutput},
	FrontColor:          {"gl_FrontColor", fixedOutput | color},
	BackColor:           {"gl_BackColor", fixedOutput | color},
	FrontSecondaryColor: {"gl_FrontSecondaryColor", fixedOutput | color},
	BackSecondaryColor:  {"gl_BackSecondaryColor", fixedOutput | color},
	TexCoord:            {"gl_TexCoord", fixedOutput},
	FogFragCoord:        {"gl_FogFragCoord", fixedOutput},

	ClipPlanes:          {"gl_ClipPlanes", 0},
	ProjectedClipPlanes: {"gl_ProjectedClipPlanes", 0},

	DepthRange:        {"gl_DepthRange", 0},
	VertexBias:        {"gl_VertexBias", 0},
	FramebufferHeight: {"gl_FramebufferHeight", 0},
	FixedPointSize:    {"gl_FixedPointSize", 0},
	ShadowSwizzles:    {"gl_ShadowSwizzles", 0},
	FeedbackState:     {"gl_FeedbackState", 0},
	NumSamples:        {"gl_NumSamples", 0},
	SubroutineIndices: {"gl_SubroutineIndices", 0},
	CounterOffsets:    {"gl_CounterOffsets", 0},
	DefaultTessLevels: {"gl_DefaultTessLevels", 0},
	DrawParameters:    {"gl_DrawParameters", 0},
}

// String returns the variable's usual name.
func (id ID) String() string { return identities[id].name }

// IDNamed returns the variable that a shader means by a name, or None.
func IDNamed(name string) ID {
	if meanings := variables[name]; len(meanings) > 0 {
		return meanings[0].ID
	}
	return None
}

// Type returns the type of a variable that shaders can name, as it is before any redeclaration.
func (id ID) Type() *types.Type { return variables[id.String()][0].Type }

// PerVertexName names the block of built-ins that vertex stages pass on.
const PerVertexName = "gl_PerVertex"

// PerVertex reports whether the variable is a member of gl_PerVertex.
func (id ID) PerVertex() bool { return identities[id].traits&perVertex != 0 }

// PerVertexMembers lists the members of gl_PerVertex.
func PerVertexMembers() (members []ID) {
	for id := range IDCount {
		if id.PerVertex() {
			members = append(members, id)
		}
	}
	return members
}

// IsFixedVarying reports whether the variable is one that fixed-function GL passes between stages.
func (id ID) IsFixedVarying() bool { return identities[id].traits&fixedVarying != 0 }

// IsColor reports whether the variable is a primary or secondary color of fixed-function GL.
func (id ID) IsColor() bool { return identities[id].traits&color != 0 }

// ByLocation reports whether the next stage gets the variable as it gets a shader's own outputs.
// Vulkan's built-in, if there is one, then serves the rasterizer alone.
func (id ID) ByLocation() bool { return identities[id].traits&byLocation != 0 }

// IsPatch reports whether the variable belongs to a whole patch.
func (id ID) IsPatch() bool { return identities[id].traits&patch != 0 }

// IsSubGroupMask reports whether the variable has a bit for each invocation of a subgroup.
func (id ID) IsSubGroupMask() bool { return id >= SubGroupEqMask && id <= SubGroupLtMask }
