package check

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// subroutineType declares "subroutine void name(...);".
func (c *checker) subroutineType(f *ir.Function, d *ast.Function) {
	c.requireGlobal("a subroutine type")
	if d.Body != nil {
		c.fail("a subroutine type has no body; a function lists its types, as in subroutine(%s)", f.Name)
	}
	f.Subroutine = types.NewSubroutine(f.Name)
	c.declare(f.Name, &symbol{structure: f.Subroutine, subroutine: f})
	c.unit.SubroutineTypes = append(c.unit.SubroutineTypes, f)
}

// implement checks a function against the subroutine types that it lists.
func (c *checker) implement(f *ir.Function, q *qualifiers, d *ast.Function) {
	if d.Body == nil {
		c.fail("subroutine(...) belongs on the definition of a function, not on its prototype")
	}
	listed := make(map[*symbol]bool, len(q.implements))
	for _, item := range q.implements {
		sym := c.lookup(item.Name)
		switch {
		case sym == nil || sym.subroutine == nil || item.Value != nil:
			c.fail("'%s' is not a subroutine type", item.Name)
		case !types.Equal(f.Result, sym.subroutine.Result) || !sameParameters(f, sym.subroutine) || !sameDirections(f, sym.subroutine):
			c.fail("%s does not match the subroutine type %s", f.Signature(), sym.subroutine.Signature())
		case !listed[sym]:
			listed[sym], f.Implements = true, append(f.Implements, sym.structure)
		}
	}
	if f.Index = q.index; f.Index >= 0 {
		c.require(language.SubroutineIndices)
		c.checkRange("index", f.Index, 0, c.dialect.Limits.MaxSubroutines-1)
	}
}

func sameDirections(f, g *ir.Function) bool {
	return slices.EqualFunc(f.Parameters, g.Parameters, func(p, q *ir.Variable) bool { return p.Direction == q.Direction })
}

func (c *checker) qualifySubroutineUniform(v *ir.Variable, q *qualifiers) {
	const what = "a subroutine uniform"
	c.forbidInterface(q, what)
	c.forbidMemory(q, what)
	c.allowLayout(q, layoutLocation, what)
	if v.Type.Innermost().Base != types.Subroutine {
		c.fail("%v is not a subroutine type", v.Type)
	}
	c.locateUniform(v, q, c.dialect.Limits.MaxSubroutineUniformLocations)
}

// subroutineCall calls the function that a subroutine uniform selects.
func (c *checker) subroutineCall(selector *ir.Expr, args []*ir.Expr) *ir.Expr {
	if selector.Type.Base != types.Subroutine {
		c.fail("only a function, a type or a subroutine uniform can be called")
	}
	i := slices.IndexFunc(c.unit.SubroutineTypes, func(f *ir.Function) bool { return f.Subroutine == selector.Type })
	f := c.unit.SubroutineTypes[i]
	if c.worstCost(overload{user: f}, args) == costImpossible {
		c.fail("the call %s does not match %s", spellCall(ir.Root(selector).Name, args), f.Signature())
	}
	c.pass(overload{user: f}, args)
	c.function.SubroutineCalls = append(c.function.SubroutineCalls, selector.Type)
	return &ir.Expr{Op: ir.CallSubroutine, Type: f.Result, Function: f, Args: slices.Insert(args, 0, selector)}
}
