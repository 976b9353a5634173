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
	Int64
	Uint64
)

// String returns the kind's name in GLSL.
func (k Kind) String() string {
	if k > Uint64 {
		return "invalid"
	}
	return [...]string{"none", "float", "int", "uint", "double", "bool", "int64_t", "uint64_t"}[k]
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
	// a block member, an atomic counter, and fixed-function state such as "gl_LightSource[2].diffuse".
	Location int
	// Block is an index in [Program.Blocks], or -1.
	Block int
	// Offset is the byte offset in that block or in an atomic counter's buffer, or -1.
	Offset int
	// StageOffsets is the byte offset in each stage's default block, or -1. See also [Uniform.StageOffset].
	StageOffsets [StageCount]int
	// ArrayStride and MatrixStride are in bytes, and 0 where they do not
	// apply. They hold for the default blocks too, which are column-major.
	ArrayStride, MatrixStride int
	RowMajor                  bool
	// Sampler and Image mark the uniforms whose value is a unit. They have no offset.
	Sampler, Image bool
	// Initial holds the first value, or nil for zero: tightly packed words,
	// column by column, two for a double. For samplers and images they are units.
	Initial []uint32

	otherOffsets otherStages[int]
}

// Block is an active uniform or shader storage block. Each element of an array
// of blocks is a Block, named like "Lights[1]"; the members name the first.
type Block struct {
	Name string
	// Size is in bytes, with one element of an array that has no size.
	Size int
	// Binding is GL's binding point from layout(binding), or 0. For Vulkan's
	// binding, see [StageLayout.Resources].
	Binding int
	// Uniforms holds indices in [Program.Uniforms]. A storage block has none.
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
	// Set is the descriptor set of the default block and the resources. Each stage has its own, but
	// tessellation evaluation follows tessellation control in theirs: its bindings count from FirstBinding.
	Set, FirstBinding int
	// BlockSize is the size in bytes of the default block, or 0.
	BlockSize int
	// PushOffset is where the default block starts in the push constants, or
	// -1 if it is empty or a uniform buffer at binding 0. Offsets of uniforms
	// and hidden values count from the start of the block in either case.
	PushOffset int
	// Hidden locates the values that stand in for GL state.
	Hidden Hidden
	// Resources lists the descriptors by kind, in the order of [ResourceKind] but with [StorageBuffer] last.
	// Element i is binding i+1. Every array element is a descriptor of its own.
	Resources []Resource
}

// ResourceKind is a type of descriptor.
type ResourceKind uint8

// The types of descriptor.
const (
	UniformBuffer   ResourceKind = iota
	CombinedSampler              // an image with its sampler
	TexelBuffer
	StorageBuffer // used only by the FeedbackStorage variant
	StorageBlock  // a storage buffer
	CounterBuffer // a storage buffer of atomic counters
	StorageImage
	StorageTexelBuffer
	Attachment // the color attachment that Index names, as an array texture with a sampler
)

// Resource is one descriptor of a stage.
type Resource struct {
	Kind ResourceKind
	// Index is in [Program.Blocks] for a uniform buffer, in [Program.StorageBlocks] for a storage block, and in
	// [Program.Uniforms] for a sampler, an image or a texel buffer. It is GL's binding point for a counter
	// buffer, and a feedback buffer's number otherwise.
	Index int
	// Element selects from an array of samplers or images.
	Element int
	// ReadOnly says that the stage never writes to a storage block, image or counter buffer.
	ReadOnly bool
	// Texels is the kind that an attachment is read as.
	Texels Kind
}
