package check

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// value checks an expression whose result is used.
func (c *checker) value(node ast.Node) *ir.Expr {
	return c.read(c.target(node))
}

// target checks an expression that may be only written.
func (c *checker) target(node ast.Node) *ir.Expr {
	e := c.whole(node)
	if e.Type == types.VoidType {
		c.fail("a void expression has no value")
	}
	return e
}

// effect checks an expression that may be void.
func (c *checker) effect(node ast.Node) *ir.Expr { return c.read(c.whole(node)) }

// read checks that an expression can be read.
func (c *checker) read(e *ir.Expr) *ir.Expr {
	if c.hasWriteOnly {
		if v := ir.Root(e); v != nil && v.Storage == ir.Buffer && v.Memory&ir.WriteOnly != 0 {
			c.fail("'%s' is writeonly, and cannot be read", v.Name)
		}
	}
	return e
}

// whole checks an expression that nothing more is selected from.
func (c *checker) whole(node ast.Node) *ir.Expr {
	e := c.expression(node)
	switch {
	case e.Type.Contains(types.Subroutine):
		c.fail("a subroutine uniform can only be called")
	case e.Op == ir.Instance:
		c.fail("block '%s' cannot be used whole", e.Block.Instance)
	case e.Type.IsUnsized():
		c.fail("an array cannot be used whole until it has a size")
	case isState(e):
		e = c.readState(e)
	}
	if c.hasOversized {
		if v := ir.Root(e); v != nil && v.Storage == ir.Local {
			c.checkSize(v.Type)
		}
	}
	noteTexCoords(e, allTexCoords)
	c.spend(e.Type)
	return e
}

// expression also accepts what can only be indexed or selected from.
func (c *checker) expression(node ast.Node) *ir.Expr {
	c.pos = node.Position()
	c.function.Size++
	switch n := node.(type) {
	case *ast.Literal:
		return constantOf(types.Named(n.Type), constant.Value{n.Value})
	case *ast.Name:
		return c.name(n.Text)
	case *ast.Index:
		return c.narrowState(c.index(n))
	case *ast.Selector:
		return c.narrowState(c.selector(n))
	case *ast.Call:
		return c.call(n)
	case *ast.Unary:
		return c.unaryExpression(n)
	case *ast.Binary:
		return c.binaryExpression(n)
	}
	return c.conditional(node.(*ast.Conditional))
}

func constantOf(t *types.Type, value constant.Value) *ir.Expr {
	return &ir.Expr{Op: ir.Const, Type: t, Value: value}
}

func operand(e *ir.Expr) constant.Operand { return constant.Operand{Type: e.Type, Value: e.Value} }

// operands returns nil unless every argument is constant.
func operands(args []*ir.Expr) []constant.Operand {
	if slices.ContainsFunc(args, func(e *ir.Expr) bool { return e.Op != ir.Const }) {
		return nil
	}
	list := make([]constant.Operand, len(args))
	for i, e := range args {
		list[i] = operand(e)
	}
	return list
}

func (c *checker) name(name string) *ir.Expr {
	sym := c.lookup(name)
	switch {
	case sym == nil && c.dialect.Classify(name) != language.TypeName:
		c.undeclared("identifier", name)
	case sym != nil && sym.instance != nil:
		return &ir.Expr{Op: ir.Instance, Type: types.VoidType, Block: sym.instance}
	case sym == nil || sym.variable == nil:
		c.fail("'%s' is not a variable", name)
	case sym.variable.Builtin == builtin.State:
		return c.narrowState(&ir.Expr{Op: ir.Var, Type: sym.variable.Type, Variable: sym.variable})
	}
	if sym.variable.Storage != ir.Local {
		return c.use(sym.variable, 0)
	}
	// Expressions never change, so all mentions of a local can share one.
	if sym.mention == nil || sym.mention.Type != sym.variable.Type {
		sym.mention = c.use(sym.variable, 0)
	}
	return sym.mention
}

func (c *checker) use(v *ir.Variable, instance int) *ir.Expr {
	if v.Const && v.Value != nil {
		return constantOf(v.Type, v.Value)
	}
	v.Used = true
	if v.Storage != ir.Local {
		c.function.Uses = append(c.function.Uses, ir.Use{Variable: v, Instance: instance})
	}
	return &ir.Expr{Op: ir.Var, Type: v.Type, Variable: v, Member: instance}
}

func (c *checker) index(n *ast.Index) *ir.Expr {
	base := c.expression(n.Base)
	if n.Index == nil {
		c.fail("the brackets need an index")
	}
	index := c.value(n.Index)
	c.pos = n.Pos
	if !isIndex(index.Type) {
		c.fail("an index must be an integer of 32 bits, not %v", index.Type)
	}
	if base.Op != ir.Instance {
		return c.subscript(base, index)
	}
	if len(base.Args) == len(base.Block.Dimensions) {
		c.fail("block '%s' is not an array", base.Block.Instance)
	}
	base.Args = append(base.Args, index)
	return base
}

func isIndex(t *types.Type) bool { return t == types.IntType || t == types.UintType }

// constantIndex checks an index against a length, which is 0 if not yet known.
func (c *checker) constantIndex(index *ir.Expr, length int) int {
	i := int(index.Value[0])
	if i < 0 || length > 0 && i >= length {
		c.fail("index %d is out of range", i)
	}
	return i
}

func (c *checker) subscript(base, index *ir.Expr) *ir.Expr {
	t := base.Type
	if t.Base != types.Array && !t.IsVector() && !t.IsMatrix() {
		c.fail("%v cannot be indexed", t)
	}
	e := &ir.Expr{Op: ir.Index, Type: t.Part(0), Args: []*ir.Expr{base, index}}
	if index.Op != ir.Const {
		c.dynamicIndex(base)
		noteTexCoords(base, allTexCoords)
		return e
	}
	i := c.constantIndex(index, t.Parts())
	noteTexCoords(base, 1<<min(i, builtin.FixedUnits))
	switch {
	case base.Op == ir.Const:
		return constantOf(e.Type, base.Value.Part(t, i))
	case base.Op == ir.Var && base.Variable.Arrayed:
		c.extend(&base.Variable.OuterExtent, t, i+1)
	default:
		if v := wholeVariable(base); v != nil && !v.RuntimeSized {
			c.extend(&v.Extent, t, i+1)
		}
	}
	return e
}

// wholeVariable returns the variable that an expression names, in one vertex or instance if it has those, or nil.
func wholeVariable(e *ir.Expr) *ir.Variable {
	indices := 0
	for ; e.Op == ir.Index && indices <= language.MaxArrayDepth; e = e.Args[0] {
		indices++
	}
	if e.Op != ir.Var || indices != e.Variable.ExtraDimensions() {
		return nil
	}
	return e.Variable
}

// extend notes that a variable of type t has at least count parts. An array without a size grows to that.
func (c *checker) extend(extent *int, t *types.Type, count int) {
	if count <= *extent {
		return
	}
	if t.IsUnsized() {
		c.checkSize(types.ArrayOf(t.Element, count))
		c.spendScalars((count - *extent) * t.Element.Components)
	}
	*extent = count
}

func (c *checker) dynamicIndex(base *ir.Expr) {
	t, v := base.Type, ir.Root(base)
	switch {
	case t.IsUnsized() && !v.RuntimeSized && !(base.Op == ir.Var && v.PerVertex && v.Storage == ir.Output):
		c.fail("an array without a size needs a constant index")
	case t.Innermost().Base == types.Sampler && !c.has(language.EarlySamplerIndex):
		c.require(language.DynamicSamplerIndex)
	case t.Innermost().Base == types.StorageImage:
		c.require(language.DynamicImageIndex)
	case t.Base == types.Array && v != nil && v.ColorStyle() == ir.UserColor && c.dialect.ES && c.inStage(language.Fragment):
		c.fail("an array of fragment outputs needs a constant index")
	}
	if v != nil {
		v.DynamicIndex = true
	}
}

func (c *checker) selector(n *ast.Selector) *ir.Expr {
	base := c.expression(n.Base)
	c.pos = n.Pos
	switch t := base.Type; {
	case base.Op == ir.Instance:
		return c.selectMember(base, n.Name)
	case t.IsScalar():
		c.require(language.ScalarSwizzles)
	case t.Base == types.Struct && t.FieldIndex(n.Name) >= 0:
		i := t.FieldIndex(n.Name)
		if base.Op == ir.Const {
			return constantOf(t.Part(i), base.Value.Part(t, i))
		}
		return &ir.Expr{Op: ir.Field, Type: t.Part(i), Member: i, Args: []*ir.Expr{base}}
	case !t.IsVector():
		c.fail("%v has no member '%s'", t, n.Name)
	}
	return c.swizzle(base, n.Name)
}

func (c *checker) swizzle(base *ir.Expr, letters string) *ir.Expr {
	const sets = "xyzwrgbastpq"
	components := make([]uint32, len(letters))
	set := strings.IndexByte(sets, letters[0]) / 4
	for i := range components {
		at := strings.IndexByte(sets, letters[i])
		if at < 0 || at/4 != set || at%4 >= base.Type.Rows || i >= 4 {
			c.fail("'%s' is not a swizzle of %v", letters, base.Type)
		}
		components[i] = uint32(at % 4)
	}
	t := types.Vector(base.Type.Base, len(components))
	if base.Op != ir.Const {
		return &ir.Expr{Op: ir.Swizzle, Type: t, Components: components, Args: []*ir.Expr{base}}
	}
	value := make(constant.Value, len(components))
	for i, component := range components {
		value[i] = base.Value[component]
	}
	return constantOf(t, value)
}

// write checks that an expression can be assigned to, and notes the write.
func (c *checker) write(e *ir.Expr) {
	v := ir.Root(e)
	switch {
	case v == nil:
		c.fail("only a variable, or a part of one, can be assigned to")
	case v.Const:
		c.fail("const '%s' cannot be assigned to", v.Name)
	case v.Storage == ir.Uniform || v.Storage == ir.Input:
		c.fail("%v '%s' cannot be assigned to", v.Storage, v.Name)
	case e.Type.IsOpaque():
		c.fail("a sampler, an image or an atomic counter cannot be assigned to")
	case v.Memory&ir.ReadOnly != 0:
		c.fail("'%s' is readonly, and cannot be assigned to", v.Name)
	case v.PerVertex:
		c.checkOwnVertex(e)
	}
	for ; e.Op != ir.Var; e = e.Args[0] {
		for i, component := range e.Components {
			if slices.Contains(e.Components[:i], component) {
				c.fail("a swizzle that repeats a component cannot be assigned to")
			}
		}
	}
	v.Written = true
}
