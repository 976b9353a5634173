// Package ir defines the typed tree that the checker makes and the later steps
// read. Conversions are explicit and constant expressions are folded.
// Nothing changes a tree once the checker has returned it.
package ir

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Unit is one compiled shader.
type Unit struct {
	Dialect *language.Dialect
	// Globals holds the built-ins that the shader names too, and each member of a block.
	Globals   []*Variable
	Blocks    []*Block
	Functions []*Function
	// Initializer assigns the globals whose first value is not constant.
	Initializer *Function
	Geometry    GeometryLayout
}

// GeometryLayout holds a geometry shader's layout qualifiers, by name.
// What is not declared is "" or -1.
type GeometryLayout struct {
	Input, Output string
	MaxVertices   int
}

// InputVertices gives the size of each input primitive.
var InputVertices = map[string]int{"points": 1, "lines": 2, "lines_adjacency": 4, "triangles": 3, "triangles_adjacency": 6}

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
)

func (s Storage) String() string {
	return [...]string{"local", "global", "uniform", "input", "output", "buffer"}[s]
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
	// Name is "Block.member" for a member of an in or out block, or of a uniform block with an instance name.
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

	Interpolation       Interpolation
	Centroid, Invariant bool
	// Qualified says that the declaration names the interpolation.
	Qualified bool
	// Location, Binding and Offset are -1 unless given.
	Location, Index, Binding, Offset int
	// Convention holds the layout that gl_FragCoord or gl_FragDepth was redeclared with.
	Convention Convention

	// Block and Member place a member of a block.
	Block    *Block
	Member   int
	RowMajor bool
	// Arrayed says that Type has an extra outer dimension: the vertices of a
	// geometry shader's input, or the instances of an in or out block.
	Arrayed bool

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

// Block is a uniform, in or out block.
type Block struct {
	Name, Instance string
	Storage        Storage
	Members        []*Variable
	// IsArray marks an array of blocks. Length is 0 while its size is open.
	IsArray bool
	Length  int
	// Packing is "shared", "packed" or "std140".
	Packing string
	Binding int
}

// Function is a user-defined function.
type Function struct {
	Name       string
	Pos        diag.Pos
	Result     *types.Type
	Precision  types.Precision
	Parameters []*Variable
	Defined    bool
	Body       []*Stmt

	// Uses lists the globals that the body names, and Calls has an entry for each call.
	Uses  []Use
	Calls []*Function
	// Size counts the body's operations.
	Size      int
	HasReturn bool
	// ShadowVectors says that the body calls a shadow lookup that returns a vector.
	ShadowVectors bool
}

// Use is a mention of a global. Instance selects from an array of uniform blocks.
type Use struct {
	Variable *Variable
	Instance int
}

// Signature identifies the function among the shaders of a stage.
func (f *Function) Signature() string {
	names := make([]string, len(f.Parameters))
	for i, p := range f.Parameters {
		names[i] = p.Type.String()
	}
	return f.Name + "(" + strings.Join(names, ", ") + ")"
}

// Op is the kind of an expression.
type Op uint8

// The kinds of expression, with the fields that each uses besides Args.
const (
	Const       Op = iota // Value
	Var                   // Variable; Member is the instance of a uniform block
	Index                 // an element, column or component
	Field                 // Member
	Swizzle               // Components
	Unary                 // Operator
	Binary                // Operator; a scalar operand may meet a vector or matrix
	Assign                // Operator is token.Assign, or the binary operator to apply first, in 16 bits if the source has them
	PostAssign            // as Assign, but it yields the old value
	Conditional           //
	Sequence              // yields its last argument
	Construct             // conversions too
	Call                  // Function
	Builtin               // Builtin
	Instance              // Block; exists only within the checker, until a member is chosen

	// No shader can spell these.
	Insert // the first argument, with the second as its component Member
	Let    // Variable names the first argument within the second, which is the result
)

// Expr is an expression.
type Expr struct {
	Op         Op
	Operator   token.Kind
	Type       *types.Type
	Args       []*Expr
	Value      constant.Value
	Variable   *Variable
	Member     int
	Components []uint32
	Function   *Function
	Builtin    *builtin.Function
	Block      *Block
}

// StmtOp is the kind of a statement.
type StmtOp uint8

// The kinds of statement, with the fields that each uses.
const (
	Evaluate StmtOp = iota // Expr
	Declare                // Variable, and Expr if it has an initializer
	If                     // Expr, Body, Else
	Loop                   // Expr (nil for always), Step, Body
	DoLoop                 // Body, Expr
	Switch                 // Expr, Cases
	Break
	Continue
	Discard
	Return // Expr, or nil
)

// Stmt is a statement.
type Stmt struct {
	Op         StmtOp
	Expr, Step *Expr
	Variable   *Variable
	Body, Else []*Stmt
	Cases      []Case
}

// Case is a run of labels in a switch, with the statements up to the next label.
type Case struct {
	Values  []uint32
	Default bool
	Body    []*Stmt
}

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

// Root returns the variable that an expression is a part of, or nil.
func Root(e *Expr) *Variable {
	for e.Op == Index || e.Op == Field || e.Op == Swizzle {
		e = e.Args[0]
	}
	return e.Variable
}
