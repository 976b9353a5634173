package check

import (
	"strconv"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// The uniforms of fixed-function GL are large, and a shader reads little of them. So the variable that it names
// is no global. Each part that it selects becomes one, such as "gl_LightSource[2].diffuse", and a variable
// index selects from an array of that member alone, "gl_LightSource[].diffuse".

// isState reports whether an expression is such a uniform, or a selection from one, that has yet to be read.
func isState(e *ir.Expr) bool {
	v := ir.Root(e)
	return v != nil && v.Builtin == builtin.State && !v.Used
}

// narrowState reads a selection from the state once it has got down to a scalar, vector or matrix.
func (c *checker) narrowState(e *ir.Expr) *ir.Expr {
	if e.Type.IsAggregate() || !isState(e) {
		return e
	}
	return c.readState(e)
}

func (c *checker) readState(e *ir.Expr) *ir.Expr {
	if e.Type.IsAggregate() {
		return c.gatherState(e)
	}
	name, member, owner := ir.Root(e).Name, "", e
	if e.Op == ir.Field {
		owner = e.Args[0]
		member = "." + owner.Type.Fields[e.Member].Name
	}
	if owner.Op == ir.Var {
		return c.statePart(name+member, e.Type)
	}
	index := owner.Args[1]
	if index.Op == ir.Const {
		return c.statePart(name+"["+strconv.Itoa(int(index.Value[0]))+"]"+member, e.Type)
	}
	return c.subscript(c.statePart(name+"[]"+member, types.ArrayOf(e.Type, builtin.FixedUnits)), index)
}

// gatherState puts a whole array or structure together from its parts.
func (c *checker) gatherState(e *ir.Expr) *ir.Expr {
	whole := &ir.Expr{Op: ir.Construct, Type: e.Type}
	result := whole
	if e.Op == ir.Index && e.Args[1].Op != ir.Const {
		// The index is computed once for all members.
		index := &ir.Variable{Type: e.Args[1].Type}
		result = &ir.Expr{Op: ir.Let, Type: e.Type, Variable: index, Args: []*ir.Expr{e.Args[1], whole}}
		e = &ir.Expr{Op: ir.Index, Type: e.Type, Args: []*ir.Expr{e.Args[0], c.use(index, 0)}}
	}
	for i := range e.Type.Parts() {
		part := &ir.Expr{Op: ir.Field, Type: e.Type.Part(i), Member: i, Args: []*ir.Expr{e}}
		if e.Type.Base == types.Array {
			part = c.subscript(e, constantOf(types.IntType, constant.Value{float64(i)}))
		}
		whole.Args = append(whole.Args, c.readState(part))
	}
	return result
}

func (c *checker) statePart(name string, t *types.Type) *ir.Expr {
	if c.stateParts[name] == nil {
		if c.stateParts == nil {
			c.stateParts = map[string]*ir.Variable{}
		}
		c.stateParts[name] = c.newVariable(name, t, ir.Uniform)
		c.stateParts[name].Builtin = builtin.State
	}
	return c.use(c.stateParts[name], 0)
}

// fixedTransform is ftransform(), as the very product that it must agree with.
func (c *checker) fixedTransform() *ir.Expr {
	return c.binary(token.Multiply, c.name(builtin.ModelViewProjection), c.name(builtin.Vertex.String()))
}

// noteTexCoords records the elements that are used, if an expression is the array gl_TexCoord.
func noteTexCoords(array *ir.Expr, elements uint8) {
	if t := array.Type; t.Base == types.Array && t.Element == types.Vec4 {
		if v := ir.Root(array); v != nil && v.Builtin == builtin.TexCoord {
			v.Elements |= elements
		}
	}
}

const allTexCoords = 1<<builtin.FixedUnits - 1
