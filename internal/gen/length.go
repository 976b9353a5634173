package gen

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// Length is the number of elements behind a pointer, as a formula over the command's scalar parameters.
// Its zero value is an unknown length.
type Length struct {
	// Count is set if the length is that parameter, or a constant multiple or fraction of it.
	Count *Arg
	// Computed means that the length is neither that, nor a number, nor a single lookup.
	Computed bool

	formula ast.Expr
	args    []*Arg
}

// Known reports whether glue can work the length out before the call.
func (l Length) Known() bool { return l.formula != nil }

// Bounded reports whether the length is a number or a lookup, which no argument can make large.
func (l Length) Bounded() bool { return l.Known() && l.Count == nil && !l.Computed }

// Go returns the length as an expression of type int, given one for each scalar parameter.
func (l Length) Go(scalar func(*Arg) string) string {
	return l.spell(l.formula, "int(%s)", "arity.%s(frontend.Enum(%s))", scalar)
}

// C returns the length as an expression of type int64_t over the command's parameters.
func (l Length) C() string {
	return l.spell(l.formula, "(int64_t)%s", "length_%s(%s)", func(a *Arg) string { return a.Name })
}

func (l Length) spell(e ast.Expr, number, lookup string, scalar func(*Arg) string) string {
	switch e := e.(type) {
	case *ast.BasicLit:
		return e.Value
	case *ast.Ident:
		return fmt.Sprintf(number, scalar(l.arg(e)))
	case *ast.CallExpr:
		return fmt.Sprintf(lookup, e.Fun, scalar(l.arg(e.Args[0])))
	case *ast.ParenExpr:
		return "(" + l.spell(e.X, number, lookup, scalar) + ")"
	case *ast.BinaryExpr:
		return l.spell(e.X, number, lookup, scalar) + e.Op.String() + l.spell(e.Y, number, lookup, scalar)
	}
	return "0"
}

// arg returns the scalar parameter that e names, or nil.
func (l Length) arg(e ast.Expr) *Arg {
	name := strings.TrimSuffix(types.ExprString(e), "_")
	if i := slices.IndexFunc(l.args, func(a *Arg) bool { return a.Name == name && a.Type.Pointers == 0 }); i >= 0 {
		return l.args[i]
	}
	return nil
}

// goKeywords are the names of parameters that Go's parser would not take.
var goKeywords = regexp.MustCompile(`\b(type|map|range|func)\b`)

// parseLength reads a formula of the table, or a len attribute of gl.xml.
func parseLength(text string, args []*Arg, lookups map[string]*Lookup) (Length, error) {
	formula, err := parser.ParseExpr(goKeywords.ReplaceAllString(text, "${1}_"))
	l := Length{formula: formula, args: args}
	if err == nil {
		err = l.check(formula, lookups)
	}
	if err != nil {
		return Length{}, fmt.Errorf("length %s: %w", text, err)
	}
	counted := formula
	if e, ok := formula.(*ast.BinaryExpr); ok && (e.Op == token.MUL || e.Op == token.QUO) && isNumber(e.Y) {
		counted = e.X
	}
	_, isLookup := formula.(*ast.CallExpr)
	l.Count = l.arg(counted)
	l.Computed = l.Count == nil && !isLookup && !isNumber(formula)
	return l, nil
}

func isNumber(e ast.Expr) bool {
	literal, ok := e.(*ast.BasicLit)
	return ok && literal.Kind == token.INT
}

func (l Length) check(e ast.Expr, lookups map[string]*Lookup) error {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return l.check(e.X, lookups)
	case *ast.BinaryExpr:
		// Dividing by a parameter could fault.
		if e.Op == token.ADD || e.Op == token.SUB || e.Op == token.MUL || e.Op == token.QUO && isNumber(e.Y) {
			if err := l.check(e.X, lookups); err != nil {
				return err
			}
			return l.check(e.Y, lookups)
		}
	case *ast.CallExpr:
		if name := types.ExprString(e.Fun); lookups[name] == nil {
			return fmt.Errorf("the table has no line \"length %s\"", name)
		}
		if len(e.Args) == 1 && l.arg(e.Args[0]) != nil {
			return nil
		}
	default:
		if isNumber(e) || l.arg(e) != nil {
			return nil
		}
	}
	return fmt.Errorf("%s is not a number, a scalar parameter, a lookup of one, or arithmetic on those", types.ExprString(e))
}
