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
	c.declare(f.Name, &symbol{structure: f.Subroutine})
	if c.subroutines == nil {
		c.subroutines = map[*types.Type]*ir.Function{}
	}
	c.subroutines[f.Subroutine] = f
	c.unit.SubroutineTypes = append(c.unit.SubroutineTypes, f)
}

// implement checks a function against the subroutine types that it lists.
func (c *checker) implement(f *ir.Function, q *qualifiers, d *ast.Function) {
	if d.Body == nil {
		c.fail("subroutine(...) belongs on the definition of a function, not on its prototype")
	}
	listed := make(map[*ir.Function]bool, len(q.implements))
	for _, item := range q.implements {
		switch declared := c.subroutines[c.typeNamed(item.Name)]; {
		case declared == nil || item.Value != nil:
			c.fail("'%s' is not a subroutine type", item.Name)
		case listed[declared]:
		case !types.Equal(f.Result, declared.Result) || !sameParameters(f, declared) || !sameDirections(f, declared):
			c.fail("%s does not match the subroutine type %s", f.Signature(), declared.Signature())
		default:
			listed[declared], f.Implements = true, append(f.Implements, declared.Subroutine)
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
	f := c.subroutines[selector.Type]
	if c.worstCost(overload{user: f}, args) == costImpossible {
		c.fail("the call %s does not match %s", spellCall(ir.Root(selector).Name, args), f.Signature())
	}
	c.pass(overload{user: f}, args)
	c.function.SubroutineCalls = append(c.function.SubroutineCalls, selector.Type)
	return &ir.Expr{Op: ir.CallSubroutine, Type: f.Result, Function: f, Args: slices.Insert(args, 0, selector)}
}
