package ir

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Storage says where a variable lives.
type Storage uint8

// The kinds of storage.
const (
	Local Storage = iota // parameters too
	Private
	Uniform
	Input
	Output
	Buffer // a storage buffer
	Shared // within a work group
	SubroutineUniform
)

func (s Storage) String() string {
	return [...]string{"local", "global", "uniform", "input", "output", "buffer", "shared", "subroutine uniform"}[s]
}

// Interpolation says how a value varies over a primitive.
type Interpolation uint8

// The ways to interpolate.
const (
	Smooth Interpolation = iota
	Flat
	NoPerspective
)

func (i Interpolation) String() string { return [...]string{"smooth", "flat", "noperspective"}[i] }

// Variable is a global, local or parameter, or a member of a block.
type Variable struct {
	// Name is "Block.member" for a member of an in or out block, or of another block with an instance name.
	Name      string
	Builtin   builtin.ID
	Type      *types.Type
	Pos       diag.Pos
	Storage   Storage
	Precision types.Precision
	Const     bool
	// Value is the constant initializer of a const, a uniform or a global.
	Value constant.Value
	// RuntimeInitializer marks a global whose initializer is not constant.
	RuntimeInitializer bool

	// Direction applies to parameters.
	Direction builtin.Direction

	Interpolation                               Interpolation
	Centroid, Sample, Patch, Invariant, Precise bool
	// Fetched marks a fragment output that is declared inout, and starts with the framebuffer's color.
	Fetched bool
	// Qualified says that the declaration names the interpolation.
	Qualified bool
	// Location, Binding and Offset are -1 unless given. A member of a block with a location has its own, and
	// an atomic counter always has a binding and an offset.
	Location, Index, Binding, Offset int
	// Component and Align are 0 unless given.
	Component, Align int
	// Stream, FeedbackBuffer and FeedbackOffset apply to outputs, with what they inherit filled in.
	// FeedbackOffset counts only if Captured is set.
	Stream, FeedbackBuffer, FeedbackOffset int
	Captured                               bool
	// Memory and Format apply to images. Memory also applies to the members of a buffer block, and includes the block's.
	Memory Memory
	Format types.Format
	// Convention holds the layout that gl_FragCoord or gl_FragDepth was redeclared with.
	Convention Convention

	// Block and Member place a member of a block.
	Block    *Block
	Member   int
	RowMajor bool
	// Arrayed says that Type has an extra outer dimension: vertices, or the instances of an in or out block.
	// A member of an in or out block has all its block's Dimensions.
	Arrayed bool
	// PerVertex says that the outermost dimension is the vertices of a primitive or patch.
	PerVertex bool
	// RuntimeSized marks the last member of a buffer block, if it is an array that takes its size from the buffer.
	RuntimeSized bool

	// Used and Written record any mention and any assignment, reachable or not.
	Used, Written bool
	// Extent is one more than the highest element used, and OuterExtent the same for the extra dimension.
	Extent, OuterExtent int
	// DynamicIndex says that some part is chosen by a value that is not constant.
	DynamicIndex bool
	// Elements has a bit for each element of gl_TexCoord that may be used.
	Elements uint8
}

// IsBuiltin reports whether GL predeclares the variable.
func (v *Variable) IsBuiltin() bool { return v.Builtin != builtin.None }

// PerVertexType returns the type without the extra dimension that Arrayed stands for.
func (v *Variable) PerVertexType() *types.Type {
	if v.Arrayed {
		return v.Type.Element
	}
	return v.Type
}

// ExtraDimensions counts the dimensions that the variable has from its block or its vertices.
func (v *Variable) ExtraDimensions() int {
	switch {
	case !v.Arrayed:
		return 0
	case v.Block == nil:
		return 1
	}
	return max(len(v.Block.Dimensions), 1)
}

// OwnType returns the type without those.
func (v *Variable) OwnType() *types.Type {
	t := v.Type
	for range v.ExtraDimensions() {
		t = t.Element
	}
	return t
}

// Memory is a set of memory qualifiers.
type Memory uint8

// The memory qualifiers.
const (
	Coherent Memory = 1 << iota
	Volatile
	Restrict
	ReadOnly
	WriteOnly
)

// Convention is a set of layout qualifiers of a built-in.
type Convention uint8

// The layout qualifiers of built-ins.
const (
	Redeclared Convention = 1 << iota
	OriginUpperLeft
	PixelCenterInteger
	DepthAny
	DepthGreater
	DepthLess
	DepthUnchanged
)

// ColorStyle is one of the ways to output color, of which a fragment shader may use only one.
type ColorStyle uint8

// The ways to output color.
const (
	NotColor  ColorStyle = iota
	FragColor            // gl_FragColor, and its second source
	FragData             // gl_FragData, and its second source
	UserColor            // an output that the shader declares
)

// ColorStyle says how a global of a fragment shader outputs color.
func (v *Variable) ColorStyle() ColorStyle {
	switch {
	case v.Storage == Output && !v.IsBuiltin():
		return UserColor
	case v.Builtin == builtin.FragColor, v.Builtin == builtin.SecondaryFragColor:
		return FragColor
	case v.Builtin == builtin.FragData, v.Builtin == builtin.SecondaryFragData:
		return FragData
	}
	return NotColor
}
