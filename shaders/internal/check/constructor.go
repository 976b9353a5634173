package check

import (
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// construct builds a constructor that is known to be valid.
func construct(t *types.Type, args ...*ir.Expr) *ir.Expr {
	if values := operands(args); values != nil {
		return constantOf(t, constant.Construct(t, values))
	}
	return &ir.Expr{Op: ir.Construct, Type: t, Args: args}
}

func (c *checker) constructor(t *types.Type, args []*ir.Expr) *ir.Expr {
	for _, arg := range args {
		c.read(arg)
	}
	switch {
	case t.Base == types.Void || t.IsOpaque():
		c.fail("%v cannot be constructed", t)
	case len(args) == 0:
		c.fail("constructing %v needs arguments", t)
	case t.IsBasic():
		c.checkComponents(t, args)
		return construct(t, args...)
	case t.Base == types.Array:
		t = sizedLike(t, types.ArrayOf(args[0].Type, len(args)))
	}
	if len(args) != t.Parts() {
		c.fail("constructing %v takes %d arguments, not %d", t, t.Parts(), len(args))
	}
	for i, arg := range args {
		args[i] = c.assignable(arg, t.Part(i))
	}
	c.spend(t)
	return construct(t, args...)
}

func (c *checker) checkComponents(t *types.Type, args []*ir.Expr) {
	count := 0
	for _, arg := range args {
		switch {
		case !arg.Type.IsBasic():
			c.fail("%v cannot be constructed from %v", t, arg.Type)
		case count >= t.Components:
			c.fail("constructing %v has too many arguments", t)
		case t.IsMatrix() && arg.Type.IsMatrix():
			c.require(language.MatrixFromMatrix)
			if len(args) > 1 {
				c.fail("a matrix that constructs a matrix must be the only argument")
			}
			return
		}
		count += arg.Type.Components
	}
	if count < t.Components && count != 1 {
		c.fail("constructing %v needs %d components, not %d", t, t.Components, count)
	}
}
