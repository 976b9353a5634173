package check

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// qualifyUniform applies the rules for a uniform outside any block.
func (c *checker) qualifyUniform(v *ir.Variable, q *qualifiers) {
	c.forbidInterface(q, "a uniform")
	limits := &c.dialect.Limits
	switch v.Type.Innermost().Base {
	case types.Sampler:
		c.allowLayout(q, layoutLocation|layoutBinding, "a sampler")
		c.checkBinding(q.binding, v.Type.Samplers, limits.MaxCombinedTextureImageUnits, "texture unit")
	case types.StorageImage:
		c.allowLayout(q, layoutLocation|layoutBinding|layoutFormat, "an image")
		c.checkBinding(q.binding, v.Type.Images, limits.MaxImageUnits, "image unit")
		c.checkImageFormat(v.Type.Innermost(), q)
	case types.AtomicCounter:
		c.placeCounter(v, q)
	default:
		c.allowLayout(q, layoutLocation, "this uniform")
	}
	c.qualifyMemory(v, q)
	v.Binding = q.binding
	c.locateUniform(v, q, limits.MaxUniformLocations)
}

func (c *checker) locateUniform(v *ir.Variable, q *qualifiers, limit int) {
	if v.Location = q.location; v.Location < 0 {
		return
	}
	c.require(language.UniformLocations)
	if v.Location+v.Type.UniformLocations() > limit {
		c.fail("'%s' reaches past the last location, %d", v.Name, limit-1)
	}
}

// qualifyMemory gives a uniform or a parameter the qualifiers that only images take.
func (c *checker) qualifyMemory(v *ir.Variable, q *qualifiers) {
	if v.Type.Innermost().Base != types.StorageImage {
		c.forbidMemory(q, "anything but images and buffer blocks")
	}
	v.Memory, v.Format = q.memory, q.format
}

var (
	esFormats = []types.Format{
		types.RGBA32F, types.RGBA16F, types.R32F, types.RGBA8, types.RGBA8Snorm, types.RGBA32I, types.RGBA16I, types.RGBA8I, types.R32I,
		types.RGBA32UI, types.RGBA16UI, types.RGBA8UI, types.R32UI,
	}
	wordFormats = []types.Format{types.R32F, types.R32I, types.R32UI}
)

func (c *checker) checkImageFormat(t *types.Type, q *qualifiers) {
	switch {
	case q.format == types.NoFormat && c.dialect.ES:
		c.fail("an image needs a format in %v", c.dialect)
	case q.format == types.NoFormat && q.memory&ir.WriteOnly == 0:
		c.fail("an image needs a format, unless it is writeonly")
	case q.format == types.NoFormat:
	case q.format.Result() != t.Image.Result:
		c.fail("the format %v does not fit %v", q.format, t)
	case c.dialect.ES && q.memory&(ir.ReadOnly|ir.WriteOnly) == 0 && !slices.Contains(wordFormats, q.format):
		c.fail("an image of the format %v must be readonly or writeonly in %v", q.format, c.dialect)
	case !slices.Contains(esFormats, q.format):
		c.require(language.MoreImageFormats)
	}
}

const counterBytes = 4

// counterOffset checks the qualifiers of atomic counters, and returns the offset of the next in their buffer.
func (c *checker) counterOffset(q *qualifiers) int {
	c.allowLayout(q, layoutBinding|layoutOffset, "an atomic counter")
	c.checkBinding(q.binding, 1, c.dialect.Limits.MaxAtomicCounterBufferBindings, "atomic counter buffer binding")
	if c.counterOffsets == nil {
		c.counterOffsets = map[int]int{}
	}
	switch {
	case q.binding < 0:
		c.fail("an atomic counter needs a binding")
	case q.offset < 0:
		return c.counterOffsets[q.binding]
	case q.offset%counterBytes != 0:
		c.fail("the offset of an atomic counter must be a multiple of %d", counterBytes)
	}
	return q.offset
}

func (c *checker) placeCounter(v *ir.Variable, q *qualifiers) {
	v.Offset = c.counterOffset(q)
	end := v.Offset + counterBytes*v.Type.Counters
	switch limit := c.dialect.Limits.MaxAtomicCounterBufferSize; {
	case v.Type.IsUnsized():
		c.fail("an array of atomic counters needs a size")
	case end > limit:
		c.fail("'%s' reaches past the %d bytes that a buffer of atomic counters may have", v.Name, limit)
	}
	c.counterOffsets[q.binding] = end
}

// defaultCounterOffset handles a declaration of atomic counters that names none.
func (c *checker) defaultCounterOffset(q *qualifiers) {
	if q.gives(layoutBinding | layoutOffset) {
		offset := c.counterOffset(q)
		c.counterOffsets[q.binding] = offset
	}
}
