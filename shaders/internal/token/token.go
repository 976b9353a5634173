// Package token defines the tokens that pass from the preprocessor to the parser.
package token

import (
	"strconv"
	"strings"

	"github.com/glvk/glvk/shaders/internal/diag"
)

// Kind is the type of a token.
type Kind uint8

// The kinds of token. The preprocessor calls every word an Ident, and the
// parser sorts out Keyword, TypeName and Reserved.
const (
	EOF Kind = iota
	Newline
	Invalid
	Number
	Path // in quotes or angle brackets, in a directive
	Ident
	Keyword
	TypeName
	Reserved

	Hash
	Paste
	LeftParen
	RightParen
	LeftBracket
	RightBracket
	LeftBrace
	RightBrace
	Dot
	Comma
	Colon
	Semicolon
	Question
	Not
	Complement
	Increment
	Decrement

	Less
	Greater
	LessEqual
	GreaterEqual
	Equal
	NotEqual
	LogicalAnd
	LogicalOr
	LogicalXor

	Add
	Subtract
	Multiply
	Divide
	Remainder
	ShiftLeft
	ShiftRight
	And
	Or
	Xor

	AddAssign
	SubtractAssign
	MultiplyAssign
	DivideAssign
	RemainderAssign
	ShiftLeftAssign
	ShiftRightAssign
	AndAssign
	OrAssign
	XorAssign
	Assign

	// KindCount is the number of kinds.
	KindCount
)

var spellings = [KindCount]string{
	Hash: "#", Paste: "##", LeftParen: "(", RightParen: ")", LeftBracket: "[", RightBracket: "]",
	LeftBrace: "{", RightBrace: "}", Dot: ".", Comma: ",", Colon: ":", Semicolon: ";", Question: "?",
	Not: "!", Complement: "~", Increment: "++", Decrement: "--",
	Less: "<", Greater: ">", LessEqual: "<=", GreaterEqual: ">=", Equal: "==", NotEqual: "!=",
	LogicalAnd: "&&", LogicalOr: "||", LogicalXor: "^^",
	Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Remainder: "%", ShiftLeft: "<<", ShiftRight: ">>",
	And: "&", Or: "|", Xor: "^",
	AddAssign: "+=", SubtractAssign: "-=", MultiplyAssign: "*=", DivideAssign: "/=", RemainderAssign: "%=",
	ShiftLeftAssign: "<<=", ShiftRightAssign: ">>=", AndAssign: "&=", OrAssign: "|=", XorAssign: "^=", Assign: "=",
}

// String returns the spelling of an operator or separator.
func (k Kind) String() string { return spellings[k] }

// IsAssignment reports whether k is = or a compound assignment.
func (k Kind) IsAssignment() bool { return k >= AddAssign && k <= Assign }

// Operator returns the binary operator within a compound assignment.
func (k Kind) Operator() Kind { return k - AddAssign + Add }

var precedences = [KindCount]uint8{
	LogicalOr: 1, LogicalXor: 2, LogicalAnd: 3, Or: 4, Xor: 5, And: 6, Equal: 7, NotEqual: 7,
	Less: 8, Greater: 8, LessEqual: 8, GreaterEqual: 8, ShiftLeft: 9, ShiftRight: 9,
	Add: 10, Subtract: 10, Multiply: 11, Divide: 11, Remainder: 11,
}

// Precedence is higher for binary operators that bind tighter, and 0 for other kinds.
func (k Kind) Precedence() int { return int(precedences[k]) }

// Token is one word, number or operator.
type Token struct {
	Text string
	Pos  diag.Pos
	Kind Kind
	// Spaced says that white space came before the token.
	Spaced bool
	// Final marks a macro's name that was met inside its own expansion.
	Final bool
}

// String quotes the token for a message.
func (t Token) String() string {
	switch t.Kind {
	case EOF:
		return "the end of the shader"
	case Newline:
		return "the end of the line"
	}
	return "'" + t.Text + "'"
}

// ParseInteger reads a decimal, octal or hexadecimal literal. Its errors are those of [strconv.ParseUint].
func ParseInteger(text string) (value uint64, unsigned bool, err error) {
	digits, unsigned := strings.CutSuffix(strings.ToLower(text), "u")
	base := 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	} else if strings.HasPrefix(digits, "0") {
		base = 8
	}
	value, err = strconv.ParseUint(digits, base, 64)
	return value, unsigned, err
}
