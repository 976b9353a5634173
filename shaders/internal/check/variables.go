package check

import (
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

const looseBuffer = "a buffer variable must be a member of a block"

func (c *checker) declaration(out *[]*ir.Stmt, d *ast.Declaration) {
	declared := 0
	defer func() {
		// After an error, keep quiet about later uses of these names.
		for _, name := range d.Names[declared:] {
			if c.current(name.Name) == nil && !strings.HasPrefix(name.Name, "gl_") {
				c.insert(name.Name, &symbol{})
			}
		}
	}()
	q, base := c.qualifiers(d.Type.Qualifiers), c.resolveType(&d.Type)
	if len(d.Names) == 0 {
		if storage := c.storageOf(q); storage == ir.Buffer {
			c.fail(looseBuffer)
		} else if storage == ir.Uniform && base == types.AtomicUint {
			c.defaultCounterOffset(q)
		}
		if base.IsUnsized() && c.dialect.ES {
			c.fail("the array needs a size")
		}
		if q.precision != types.NoPrecision {
			c.precisionOf(q, base)
		}
	}
	for _, name := range d.Names {
		c.variable(out, q, c.declaredType(base, name), name)
		declared++
	}
}

func (c *checker) variable(out *[]*ir.Stmt, q *qualifiers, t *types.Type, name ast.Declarator) {
	if strings.HasPrefix(name.Name, "gl_") && name.Initializer == nil {
		c.redeclareBuiltin(name.Name, t, q)
		return
	}
	storage := c.storageOf(q)
	var initial *ir.Expr
	if name.Initializer != nil {
		folds := c.earlyFolds
		initial = c.initializer(name.Initializer, t)
		if t, c.pos = initial.Type, name.Pos; q.isConst {
			c.checkFolds(folds)
		}
	} else if c.checkInnerSizes(t); t.IsUnsized() && !c.isPerVertex(storage, q.auxiliary == "patch") {
		c.require(language.ImplicitArraySize)
	}
	if old := c.current(name.Name); old != nil && old.variable != nil && old.variable.Type.IsUnsized() &&
		old.variable.Storage == storage && old.variable.Block == nil && t.Base == types.Array {
		c.resize(old.variable, t)
		if initial != nil {
			old.variable.Written = true
			c.initialize(out, old.variable, initial)
		}
		return
	}
	// Such a local has a length() and no storage, so it is an error only to use its values.
	oversized := storage == ir.Local && initial == nil && isArrayOfArrays(t) && t.Components > language.MaxTypeComponents
	if oversized {
		c.hasOversized, out = true, new([]*ir.Stmt)
	} else {
		c.spend(t)
	}
	v := c.newVariable(name.Name, t, storage)
	v.Const, v.Precise, v.Precision = q.isConst, q.precise, c.precisionOf(q, t)
	if t.IsOpaque() && storage != ir.Uniform && storage != ir.SubroutineUniform {
		c.fail("'%s' holds an opaque type, so it must be a uniform or a parameter", v.Name)
	}
	switch storage {
	case ir.Input, ir.Output:
		c.qualifyInterface(v, q)
	case ir.Uniform:
		c.qualifyUniform(v, q)
	case ir.SubroutineUniform:
		c.qualifySubroutineUniform(v, q)
	case ir.Buffer:
		c.fail(looseBuffer)
	default:
		c.forbidInterface(q, "an ordinary variable")
		c.forbidMemory(q, "an ordinary variable")
		c.allowLayout(q, 0, "an ordinary variable")
	}
	c.initialize(out, v, initial)
	c.declare(v.Name, &symbol{variable: v})
}

// resize gives a size to an array that was declared without one.
func (c *checker) resize(v *ir.Variable, t *types.Type) {
	extent := v.Extent
	if v.Arrayed {
		extent = v.OuterExtent
		c.agreeOnVertices(v.Storage, t.Length)
	}
	switch {
	case t.Base != types.Array || !types.Equal(t.Element, v.Type.Element) || !v.Type.IsUnsized() && !types.Equal(t, v.Type):
		c.fail("'%s' is already declared as %v", v.Name, v.Type)
	case !t.IsUnsized() && t.Length < extent:
		c.fail("'%s' needs at least %d elements, since element %d is used", v.Name, extent, extent-1)
	}
	c.spend(t)
	v.Type = t
}

func (c *checker) initialize(out *[]*ir.Stmt, v *ir.Variable, initial *ir.Expr) {
	isConstant := initial != nil && initial.Op == ir.Const
	switch {
	case initial == nil && v.Const:
		c.fail("const '%s' needs an initializer", v.Name)
	case v.Const && isConstant:
		v.Value = initial.Value
	case v.Const && (c.depth == 0 || !c.has(language.RuntimeConst)):
		c.fail("the initializer of const '%s' is not a constant expression", v.Name)
	case v.Storage == ir.Local:
		*out = append(*out, &ir.Stmt{Op: ir.Declare, Variable: v, Expr: initial})
	case initial == nil:
	case v.Storage == ir.Input || v.Storage == ir.Output:
		c.fail("an %v cannot have an initializer", v.Storage)
	case v.Storage == ir.Shared || v.Storage == ir.SubroutineUniform:
		c.fail("a %v variable cannot have an initializer", v.Storage)
	case v.Storage == ir.Uniform:
		c.require(language.UniformInitializers)
		if !isConstant {
			c.fail("the initializer of uniform '%s' is not a constant expression", v.Name)
		}
		v.Value = initial.Value
	case isConstant:
		v.Value = initial.Value
	default:
		c.requireOr(tolerance.RuntimeGlobal, language.RuntimeGlobals)
		v.Written, v.RuntimeInitializer = true, true
		assignment := &ir.Expr{Op: ir.Assign, Operator: token.Assign, Type: v.Type, Args: []*ir.Expr{c.use(v, 0), initial}}
		*out = append(*out, &ir.Stmt{Op: ir.Evaluate, Expr: assignment})
	}
}

// initializer returns a value of type t, which takes its size from it if it has none.
func (c *checker) initializer(node ast.Node, t *types.Type) *ir.Expr {
	if t.Base == types.Array {
		c.require(language.ArrayValues)
	}
	list, isList := node.(*ast.List)
	if !isList {
		e := c.value(node)
		return c.assignable(e, sizedLike(t, e.Type))
	}
	c.pos = list.Pos
	if t.IsUnsized() {
		t = types.ArrayOf(t.Element, len(list.Items))
	}
	if t.IsScalar() || t.IsOpaque() || t.Parts() != len(list.Items) {
		c.fail("a list of %d values cannot initialize %v", len(list.Items), t)
	}
	args := make([]*ir.Expr, len(list.Items))
	for i, item := range list.Items {
		if args[i] = c.initializer(item, t.Part(i)); i == 0 && isArrayOfArrays(t) {
			t = types.ArrayOf(args[0].Type, t.Length)
		}
	}
	c.spend(t)
	return construct(t, args...)
}

// sizeLocals settles the size of each local array that was declared without one.
func sizeLocals(statements []*ir.Stmt) {
	for _, s := range statements {
		if s.Op == ir.Declare && s.Variable.Type.IsUnsized() {
			s.Variable.Type = types.ArrayOf(s.Variable.Type.Element, max(s.Variable.Extent, 1))
		}
		sizeLocals(s.Body)
		sizeLocals(s.Else)
		for _, c := range s.Cases {
			sizeLocals(c.Body)
		}
	}
}
