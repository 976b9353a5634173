package check

import (
	"slices"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// pass converts the arguments of a call, and checks that each can be read or written as its parameter asks.
func (c *checker) pass(o overload, args []*ir.Expr) {
	for i, arg := range args {
		p := o.parameter(i)
		if p.Direction != builtin.Out {
			c.read(arg)
		}
		if p.Direction == builtin.In {
			args[i] = c.convert(arg, p.Type.Base)
		} else {
			c.write(arg)
		}
		if o.user != nil && p.Type.Innermost().Base == types.StorageImage {
			c.passImage(arg, o.user.Parameters[i])
		}
	}
}

// passImage lets a parameter add memory qualifiers, and drop none but restrict, which ARB_shader_image_load_store keeps too.
func (c *checker) passImage(arg *ir.Expr, parameter *ir.Variable) {
	image := c.imageOf(arg)
	for _, word := range memoryWords {
		if bit := memoryQualifier(word); (bit != ir.Restrict || !c.dialect.Has(language.Since(420, 310))) && image.Memory&^parameter.Memory&bit != 0 {
			c.fail("'%s' is %s, so its parameter must be too", image.Name, word)
		}
	}
}

func (c *checker) imageOf(e *ir.Expr) *ir.Variable {
	for ir.Root(e) == nil {
		if e.Op == ir.Sequence {
			e = e.Args[len(e.Args)-1]
		} else {
			e = e.Args[0]
		}
	}
	return ir.Root(e)
}

// checkBuiltinCall applies the rules that a built-in function has beyond the types of its parameters.
func (c *checker) checkBuiltinCall(f *builtin.Function, args []*ir.Expr) {
	for i, p := range f.Parameters {
		switch {
		case p.Role == builtin.Memory && ir.Root(args[i]).Storage != ir.Buffer && ir.Root(args[i]).Storage != ir.Shared:
			c.fail("%s works only on buffer and shared variables", f.Name)
		case p.Role == builtin.Interpolant:
			c.checkInterpolant(f.Name, args[i])
		case p.Role == builtin.ConstantArgument && args[i].Op != ir.Const:
			c.fail("argument %d of %s must be a constant expression", i+1, f.Name)
		}
	}
	switch {
	case f.Lookup != nil:
		c.checkLookup(f, args)
	case f.Reads || f.Writes:
		c.checkImageAccess(f, c.imageOf(args[0]))
	case c.inStage(language.Geometry):
		c.noteStream(f.Name, args)
	case f.Name == "barrier" && c.inStage(language.TessControl):
		if c.function.Name != "main" || c.branches > 0 || c.function.HasReturn {
			c.fail("in a control shader, barrier() must stand in main, outside all flow control and before any return")
		}
	}
}

func (c *checker) checkInterpolant(name string, e *ir.Expr) {
	if v := ir.Root(e); v == nil || v.Storage != ir.Input {
		c.fail("%s works only on inputs", name)
	}
	for ; e.Op != ir.Var; e = e.Args[0] {
		if e.Op == ir.Swizzle {
			c.requireOr(tolerance.InterpolantSwizzle, language.InterpolantSwizzles)
		} else if e.Op == ir.Field && c.dialect.ES {
			c.fail("%s does not work on a member of a structure in %v", name, c.dialect)
		}
	}
}

func (c *checker) checkLookup(f *builtin.Function, list []*ir.Expr) {
	l, limits := f.Lookup, &c.dialect.Limits
	if l.Filters() && list[0].Type.Image.Shadow && f.Result == types.Vec4 {
		c.function.ShadowVectors = true
	}
	if !l.Offset && !l.Component {
		return
	}
	args := builtin.ArgumentsOf(l, list)
	if l.Component {
		c.checkBetween("the component of a gather", args.Component, 0, 3)
	}
	switch {
	case !l.Offset:
	case !l.Gather:
		c.checkBetween("a texel offset", args.Offset, limits.MinProgramTexelOffset, limits.MaxProgramTexelOffset)
	case args.Offset.Op != ir.Const:
		c.require(language.VariableGatherOffset)
	case l.Offsets || !c.has(language.VariableGatherOffset):
		c.checkBetween("a gather's offset", args.Offset, limits.MinProgramTextureGatherOffset, limits.MaxProgramTextureGatherOffset)
	}
}

func (c *checker) checkBetween(what string, e *ir.Expr, low, high int) {
	if e.Op != ir.Const {
		c.fail("%s must be a constant expression", what)
	}
	if int(slices.Min(e.Value)) < low || int(slices.Max(e.Value)) > high {
		c.fail("%s must lie between %d and %d", what, low, high)
	}
}

func (c *checker) checkImageAccess(f *builtin.Function, image *ir.Variable) {
	switch {
	case f.Reads && image.Memory&ir.WriteOnly != 0:
		c.fail("%s reads '%s', which is writeonly", f.Name, image.Name)
	case f.Writes && image.Memory&ir.ReadOnly != 0:
		c.fail("%s writes '%s', which is readonly", f.Name, image.Name)
	case f.Atomic && image.Format != types.NoFormat && !slices.Contains(wordFormats, image.Format):
		c.fail("%s needs an image of one 32-bit component, and '%s' is %v", f.Name, image.Name, image.Format)
	}
}

// noteStream records the stream that a geometry shader's function emits to. The linker bounds them.
func (c *checker) noteStream(name string, args []*ir.Expr) {
	switch name {
	case "EmitVertex", "EndPrimitive":
		c.unit.Geometry.Streams |= 1
	case "EmitStreamVertex", "EndStreamPrimitive":
		const last = 31
		c.unit.Geometry.Streams |= 1 << min(uint32(int32(args[0].Value[0])), last)
	}
}
