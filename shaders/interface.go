package shaders

import "github.com/glvk/glvk/glenum"

// Kind is the type of a value's components.
type Kind uint8

// The kinds of component.
const (
	NoKind Kind = iota
	Float
	Int
	Uint
	Double
	Bool
)

// String returns the kind's name in GLSL.
func (k Kind) String() string {
	if k > Bool {
		return "invalid"
	}
	return [...]string{"none", "float", "int", "uint", "double", "bool"}[k]
}

// Variable is what GL reports of any active variable.
type Variable struct {
	// Name is the full path, such as "lights[1].color". For an array it
	// lacks the final "[0]" that GL's queries add.
	Name string
	// Type is the GL type of one element, such as FLOAT_VEC3.
	Type glenum.Enum
	// TypeName is the same type in GLSL, such as "vec3".
	TypeName string
	// Size is the number of elements, and 1 unless Array is set.
	Size  int
	Array bool
	// Kind is the type of the components; for a sampler, of those it returns.
	Kind Kind
	// Columns and Rows give an element's shape. A vector is one column.
	Columns, Rows int
}

// Attribute is an active input of the vertex shader.
type Attribute struct {
	Variable
	// Location is the first location, or -1 for a built-in such as gl_VertexID.
	Location int
}

// Input is one GL location that the vertex shader reads. Matrix columns and
// array elements are separate inputs, and aliased attributes share one.
// gl_Vertex, gl_Normal, gl_Color, gl_SecondaryColor and gl_FogCoord have locations 16 to 20,
// and gl_MultiTexCoord0 to 7 have 24 to 31.
type Input struct {
	Name       string
	Location   int
	Kind       Kind
	Components int
	// VulkanLocation counts from 0 with no gaps. Doubles arrive as pairs of
	// uint words, so a dvec3 or dvec4 also takes the next location.
	VulkanLocation int
}

// Uniform is an active uniform, loose or in a block. Structures are split
// into their members.
type Uniform struct {
	Variable
	// Location is that of element 0, and the others follow it. It is -1 for
	// a block member, and for fixed-function state such as "gl_LightSource[2].diffuse".
	Location int
	// Block is an index in [Program.Blocks], or -1.
	Block int
	// Offset is the byte offset in that block, or -1.
	Offset int
	// StageOffsets is the byte offset in each stage's default block, or -1. See also [Uniform.StageOffset].
	StageOffsets [StageCount]int
	// ArrayStride and MatrixStride are in bytes, and 0 where they do not
	// apply. They hold for the default blocks too, which are column-major.
	ArrayStride, MatrixStride int
	RowMajor                  bool
	// Sampler marks a sampler, which has no offset.
	Sampler bool
	// Initial holds the first value, or nil for zero: tightly packed words,
	// column by column, two for a double. For samplers they are texture units.
	Initial []uint32

	otherOffsets otherStages[int]
}

// Block is an active uniform block, in std140 layout. Each element of an array
// of blocks is a Block, named like "Lights[1]"; the members name the first.
type Block struct {
	Name string
	// Size is in bytes.
	Size int
	// Binding is GL's binding point from layout(binding), or 0. For Vulkan's
	// binding, see [StageLayout.Resources].
	Binding int
	// Uniforms holds indices in [Program.Uniforms].
	Uniforms []int
	// Stages says which stages use the block. See also [Block.UsedBy].
	Stages [StageCount]bool

	otherStages otherStages[bool]
}

// Output is a user-defined output of the fragment shader.
type Output struct {
	Variable
	OutputLocation
}

// FeedbackVarying is an output that transform feedback captures. Its Name is
// spelled as in [LinkOptions.FeedbackVaryings].
type FeedbackVarying struct {
	Variable
	// Buffer is the binding index, and Offset the byte offset in a vertex.
	Buffer, Offset int
}

// GeometryLayout is the declared layout of a geometry shader.
type GeometryLayout struct {
	// Input is POINTS, LINES, LINES_ADJACENCY, TRIANGLES or TRIANGLES_ADJACENCY.
	Input glenum.Enum
	// Output is POINTS, LINE_STRIP or TRIANGLE_STRIP.
	Output      glenum.Enum
	MaxVertices int
}

// StageLayout is what one stage needs from the pipeline layout.
type StageLayout struct {
	// Present says that the program has the stage. A desktop program may
	// have no fragment stage.
	Present bool
	// Set is the descriptor set of the default block and the resources. The vertex,
	// fragment and geometry stages each have their own.
	Set int
	// BlockSize is the size in bytes of the default block, or 0.
	BlockSize int
	// PushOffset is where the default block starts in the push constants, or
	// -1 if it is empty or a uniform buffer at binding 0. Offsets of uniforms
	// and hidden values count from the start of the block in either case.
	PushOffset int
	// Hidden locates the values that stand in for GL state.
	Hidden Hidden
	// Resources lists the descriptors by kind, in the order of [ResourceKind].
	// Element i is binding i+1. Every array element is a descriptor of its own.
	Resources []Resource
}

// Hidden holds byte offsets in a stage's default block, at which the caller must
// write the GL state that each names. It is -1 if the stage has no use for the value.
type Hidden struct {
	// DepthRange is three floats: near, far, and far minus near.
	DepthRange int
	// VertexBias is an int that is added to gl_VertexID. Write 0, unless the
	// draw renumbers its vertices.
	VertexBias int
	// FramebufferHeight is a float, for a gl_FragCoord with origin_upper_left.
	FramebufferHeight int
	// PointSize is a float, glPointSize's value. ESSL never has it.
	PointSize int
	// Feedback is six ints for [FeedbackStorage]: the offset of the draw's first
	// vertex in each of four buffers, in words; the vertices in an instance;
	// and the number of vertices to capture, past which nothing is written.
	Feedback int
	// ClipPlanes is eight vec4s, the user clip planes in eye space. A stage that writes no gl_ClipVertex has
	// ProjectedClipPlanes instead, in clip space. They lie past the block's end; see [Program.DefaultBlock].
	ClipPlanes, ProjectedClipPlanes int
	// ShadowSwizzles is a word for each shadow sampler, in the order of [StageLayout.Resources], that says what
	// shadow2D and its relatives return. Zero gives a luminance. Otherwise take a signed byte for each
	// component from the lowest up, with 0 for zero, 127 for one and -127 for the comparison, and XOR 0x7f818181.
	ShadowSwizzles int
}

// ResourceKind is a type of descriptor.
type ResourceKind uint8

// The types of descriptor.
const (
	UniformBuffer   ResourceKind = iota
	CombinedSampler              // an image with its sampler
	TexelBuffer
	StorageBuffer // used only by the FeedbackStorage variant
)

// Resource is one descriptor of a stage.
type Resource struct {
	Kind ResourceKind
	// Index is in [Program.Blocks] for a uniform buffer, in [Program.Uniforms]
	// for a sampler or texel buffer, and a feedback buffer's number otherwise.
	Index int
	// Element selects from an array of samplers.
	Element int
}
