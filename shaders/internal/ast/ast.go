// Package ast defines the syntax tree that passes from the parser to the checker.
package ast

import (
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/token"
)

// Node is an expression, a statement or a declaration.
type Node interface{ Position() diag.Pos }

// At is the position that every node embeds.
type At struct{ Pos diag.Pos }

// Position returns where the node starts, or where its operator stands.
func (a At) Position() diag.Pos { return a.Pos }

// Expressions.
type (
	// Name is an identifier, or the name of a type that is being constructed.
	Name struct {
		At
		Text string
	}
	// Literal is a number, true or false. Type is the name of its type, and Value is as in a constant.Value.
	Literal struct {
		At
		Type  string
		Value float64
	}
	// Unary is a prefix operator, or a postfix ++ or --.
	Unary struct {
		At
		Op      token.Kind
		Postfix bool
		Operand Node
	}
	// Binary is an infix operator, including assignments and the comma.
	Binary struct {
		At
		Op          token.Kind
		Left, Right Node
	}
	// Conditional is the ?: operator.
	Conditional struct {
		At
		Condition, Then, Else Node
	}
	// Index is a subscript. Index is nil in a constructor such as float[](1.0).
	Index struct {
		At
		Base, Index Node
	}
	// Selector is a field, a swizzle or a method.
	Selector struct {
		At
		Base Node
		Name string
	}
	// Call is a call of a function, constructor or method.
	Call struct {
		At
		Callee Node
		Args   []Node
	}
	// List is an initializer in braces.
	List struct {
		At
		Items []Node
	}
)

// Statements. Any expression is one too, and nil is the empty statement.
type (
	// Compound is statements in braces.
	Compound struct {
		At
		Statements []Node
	}
	// If is a selection.
	If struct {
		At
		Condition, Then, Else Node
	}
	// Loop is a for, while or do loop. Condition may be a Declaration.
	Loop struct {
		At
		Init, Condition, Step, Body Node
		TestLast                    bool
	}
	// Switch holds Case labels among its statements.
	Switch struct {
		At
		Value Node
		Body  *Compound
	}
	// Case is a label. Value is nil for default.
	Case struct {
		At
		Value Node
	}
	// Jump is break, continue, discard or return.
	Jump struct {
		At
		Keyword string
		Value   Node
	}
)

// Qualifier is one qualifying word. Only "layout" has items, and "subroutine", whose items name types.
type Qualifier struct {
	At
	Word  string
	Items []LayoutItem
}

// LayoutItem is a name in a layout qualifier, with its value if it has one.
type LayoutItem struct {
	Name  string
	Value Node
}

// Dimension is a pair of brackets, and Inner the pair that follows it. Size is nil if they are empty.
type Dimension struct {
	Size  Node
	Inner *Dimension
}

// Type is a type as written, with its qualifiers.
type Type struct {
	At
	Qualifiers []Qualifier
	Name       string
	// Members is set where a structure is defined. Name may then be empty.
	Members []*Declaration
	Array   *Dimension
}

// Declarator is one name in a declaration.
type Declarator struct {
	At
	Name        string
	Array       *Dimension
	Initializer Node
}

// Declarations.
type (
	// Declaration declares variables, members or one parameter, or just a structure.
	Declaration struct {
		At
		Type  Type
		Names []Declarator
	}
	// Function is a prototype, or with a Body a definition.
	Function struct {
		At
		Result     Type
		Name       string
		Parameters []*Declaration
		Body       *Compound
	}
	// Block is an interface block. Instance.Name may be empty.
	Block struct {
		At
		Qualifiers []Qualifier
		Name       string
		Members    []*Declaration
		Instance   Declarator
	}
	// Precision sets a default precision, which is the type's only qualifier.
	Precision struct {
		At
		Type Type
	}
	// Defaults is qualifiers alone, such as "layout(std140) uniform;".
	Defaults struct {
		At
		Qualifiers []Qualifier
	}
	// Requalify makes existing variables invariant or precise.
	Requalify struct {
		At
		Qualifiers []Qualifier
		Names      []string
	}
)
