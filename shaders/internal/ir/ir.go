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
	// SubroutineTypes holds the declarations of subroutine types. Each has its Subroutine set, and no body.
	SubroutineTypes []*Function

	Geometry     GeometryLayout
	Tessellation TessellationLayout
	Fragment     FragmentLayout
	Feedback     FeedbackLayout
	// LocalSize is a compute shader's work group size, and Views a vertex shader's num_views. They are zero unless declared.
	LocalSize [3]int
	Views     int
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

	// Subroutine is set in the declaration of a subroutine type, and is that type.
	Subroutine *types.Type
	// Implements lists the subroutine types that may select the function, and Index is its layout(index) or -1.
	Implements []*types.Type
	Index      int
	// SubroutineCalls has the subroutine type of each call through a subroutine uniform.
	SubroutineCalls []*types.Type

	// Uses lists the globals that the body names, and Calls has an entry for each call.
	Uses  []Use
	Calls []*Function
	// Size counts the body's operations.
	Size      int
	HasReturn bool
	// ShadowVectors says that the body calls a shadow lookup that returns a vector.
	ShadowVectors bool
}

// AnyInstance is the Instance of a use with an index that is not constant.
const AnyInstance = -1

// Use is a mention of a global. Instance selects from an array of uniform or buffer blocks, counted through all its dimensions.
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
	Const          Op = iota // Value
	Var                      // Variable; Member is the instance of a uniform or buffer block, unless there is an argument, an int that selects it
	Index                    // an element, column or component
	Field                    // Member
	Swizzle                  // Components
	Unary                    // Operator
	Binary                   // Operator; a scalar operand may meet a vector or matrix
	Assign                   // Operator is token.Assign, or the binary operator to apply first, in 16 bits if the source has them
	PostAssign               // as Assign, but it yields the old value
	Conditional              //
	Sequence                 // yields its last argument
	Construct                // conversions too
	Call                     // Function
	Builtin                  // Builtin
	Length                   // of the argument, an array whose size comes from the linker or, if it is RuntimeSized, from its buffer
	CallSubroutine           // Function is the subroutine type's declaration; the first argument is a subroutine uniform, or an element of one
	Instance                 // Block; exists only within the checker, until a member is chosen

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

// Root returns the variable that an expression is a part of, or nil.
func Root(e *Expr) *Variable {
	for e.Op == Index || e.Op == Field || e.Op == Swizzle {
		e = e.Args[0]
	}
	return e.Variable
}
