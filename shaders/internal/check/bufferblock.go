package check

import (
	"cmp"
	"math/bits"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// packingDefaults holds what "layout(...) uniform;" or "layout(...) buffer;" has set.
type packingDefaults struct{ packing, order string }

func (c *checker) defaultsFor(storage ir.Storage) *packingDefaults {
	if storage == ir.Buffer {
		return &c.bufferDefaults
	}
	return &c.uniformDefaults
}

func (c *checker) checkPacking(storage ir.Storage, q *qualifiers) {
	if storage == ir.Uniform {
		c.require(language.UniformBlocks)
		if q.packing == "std430" {
			c.fail("std430 applies only to buffer blocks")
		}
	}
}

func (c *checker) defaultPacking(storage ir.Storage, q *qualifiers) {
	c.checkPacking(storage, q)
	c.allowLayout(q, layoutPacking|layoutOrder, "all "+q.storage+" blocks")
	d := c.defaultsFor(storage)
	d.packing, d.order = cmp.Or(q.packing, d.packing), cmp.Or(q.order, d.order)
}

// qualifyBufferBlock applies the rules for a uniform or buffer block.
func (c *checker) qualifyBufferBlock(b *openBlock) {
	q, limits := b.q, &c.dialect.Limits
	c.checkPacking(b.Storage, q)
	c.forbidInterface(q, "a whole block")
	c.allowLayout(q, layoutPacking|layoutOrder|layoutBinding|layoutAlign, "a uniform or buffer block")
	if b.IsArray {
		if b.Length = b.instances; b.Length == 0 {
			c.fail("an array of %v blocks needs a size", b.Storage)
		}
	}
	b.Packing, b.Binding = cmp.Or(q.packing, c.defaultsFor(b.Storage).packing, "shared"), q.binding
	if b.Storage == ir.Buffer {
		c.checkBinding(b.Binding, b.Length, limits.MaxShaderStorageBufferBindings, "storage buffer binding")
		return
	}
	if b.Instance != "" {
		c.require(language.NamedUniformBlocks)
	}
	c.checkBinding(b.Binding, b.Length, limits.MaxUniformBufferBindings, "uniform buffer binding")
}

func (c *checker) qualifyBufferMember(b *openBlock, v *ir.Variable, q *qualifiers) {
	const what = "a member of a uniform or buffer block"
	c.forbidInterface(q, what)
	c.allowLayout(q, layoutOrder|layoutOffset|layoutAlign, what)
	if v.Type.IsOpaque() {
		c.fail("a %v block cannot hold a sampler, an image or an atomic counter", b.Storage)
	}
	if b.Storage == ir.Uniform {
		c.forbidMemory(q, "a member of a uniform block")
		c.spend(v.Type)
	} else {
		c.checkStoredSize(v.Type)
		v.Memory = q.memory | b.q.memory
		c.hasWriteOnly = c.hasWriteOnly || v.Memory&ir.WriteOnly != 0
	}
	v.RowMajor = cmp.Or(q.order, b.q.order, c.defaultsFor(b.Storage).order) == "row_major"
	if q.gives(layoutOffset|layoutAlign) || b.q.gives(layoutAlign) {
		c.placeMember(b, v, q)
	}
	_, b.nextOffset = b.Place(v, v.Type, b.nextOffset)
}

// checkStoredSize bounds a member of a buffer block. It can be far larger than a value, since it is used in parts.
func (c *checker) checkStoredSize(t *types.Type) {
	if t.IsUnsized() {
		t = t.Element
	}
	if t.Components > language.MaxStoredComponents {
		c.fail("%v holds too many scalars; the limit is %d", t, language.MaxStoredComponents)
	}
	if t.Innermost().Base == types.Struct {
		c.spendScalars(t.Innermost().Leaves)
	}
}

func (c *checker) placeMember(b *openBlock, v *ir.Variable, q *qualifiers) {
	c.requireOr(tolerance.MemberOffset, language.MemberOffsets)
	if b.Packing != "std140" && b.Packing != "std430" {
		c.tolerate(tolerance.MemberOffset, "offset and align apply only within std140 and std430 blocks")
	}
	for _, align := range []int{b.q.align, q.align} {
		if align >= 0 && bits.OnesCount(uint(align)) != 1 {
			c.fail("align is %d, and must be a power of 2", align)
		}
		if align > 0 {
			v.Align = align
		}
	}
	switch _, alignment := b.Layout(v).Measure(v.Type); {
	case q.offset < 0:
	case q.offset%alignment != 0:
		c.fail("the offset of '%s' is %d, and must be a multiple of %d", v.Name, q.offset, alignment)
	case q.offset < b.nextOffset:
		c.fail("the offset of '%s' is %d, and the members before it reach to %d", v.Name, q.offset, b.nextOffset)
	}
	v.Offset = q.offset
}

// bufferInstance returns a member of one block in an array of uniform or buffer blocks.
func (c *checker) bufferInstance(v *ir.Variable, indices []*ir.Expr) *ir.Expr {
	integer := func(n int) *ir.Expr { return constantOf(types.IntType, constant.Value{float64(n)}) }
	var dynamic *ir.Expr
	instance, stride := 0, v.Block.Length
	for i, index := range indices {
		length := v.Block.Dimensions[i]
		if stride /= length; index.Op == ir.Const {
			instance += stride * c.constantIndex(index, length)
			continue
		}
		if index.Type != types.IntType {
			index = construct(types.IntType, index)
		}
		if stride > 1 {
			index = c.binary(token.Multiply, index, integer(stride))
		}
		if dynamic != nil {
			index = c.binary(token.Add, dynamic, index)
		}
		dynamic = index
	}
	if dynamic == nil {
		return c.use(v, instance)
	}
	if v.Storage == ir.Uniform {
		c.require(language.DynamicUniformIndex)
	} else {
		c.require(language.DynamicBufferIndex)
	}
	if instance > 0 {
		dynamic = c.binary(token.Add, dynamic, integer(instance))
	}
	e := c.use(v, ir.AnyInstance)
	e.Member, e.Args = 0, []*ir.Expr{dynamic}
	return e
}
