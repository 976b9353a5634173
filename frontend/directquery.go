package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// GetFloati_v is GetFloatv for state that has an index.
func (c *context) GetFloati_v(target Enum, index uint32, out []float32) int {
	return c.queryIndexed(target, index).toFloat32s(out)
}

// GetDoublei_v is GetDoublev for state that has an index.
func (c *context) GetDoublei_v(target Enum, index uint32, out []float64) int {
	return c.queryIndexed(target, index).toFloat64s(out)
}

// GetPointeri_vEXT returns the pointer that the texture coordinates of a unit were last given.
func (c *context) GetPointeri_vEXT(pname Enum, index uint32) (pointer Pointer, ok bool) {
	if pname != gl.TEXTURE_COORD_ARRAY_POINTER {
		c.fail(gl.INVALID_ENUM, "%v is not GL_TEXTURE_COORD_ARRAY_POINTER", pname)
	} else if slot, ok := c.coordinateSlot(index); ok {
		return c.vertex.array.given[slot].pointer, true
	}
	return pointer, false
}

// GetPointerIndexedvEXT is GetPointeri_vEXT.
func (c *context) GetPointerIndexedvEXT(target Enum, index uint32) (pointer Pointer, ok bool) {
	return c.GetPointeri_vEXT(target, index)
}

// GetNamedBufferPointervEXT returns the mapping of a buffer, which comes into being if the name is new.
func (c *context) GetNamedBufferPointervEXT(buffer uint32, pname Enum) (pointer Pointer, ok bool) {
	c.makeBuffer(buffer)
	mapping, ok := c.GetNamedBufferPointerv(buffer, pname)
	return Slice(mapping), ok
}

// GetVertexArrayPointervEXT returns the pointer of a fixed-function array in a named vertex array.
func (c *context) GetVertexArrayPointervEXT(vaobj uint32, pname Enum) (pointer Pointer, ok bool) {
	defer c.restoreSelectors(c.saveSelectors())
	if slot, found := c.pointerSlot(pname); !found {
		c.fail(gl.INVALID_ENUM, "%v is not the pointer of an array", pname)
	} else if c.directArray(vaobj) {
		return c.vertex.array.given[slot].pointer, true
	}
	return pointer, false
}

// GetVertexArrayPointeri_vEXT is GetVertexArrayPointervEXT for a generic attribute or a unit's coordinates.
func (c *context) GetVertexArrayPointeri_vEXT(vaobj, index uint32, pname Enum) (pointer Pointer, ok bool) {
	defer c.restoreSelectors(c.saveSelectors())
	switch {
	case !c.directArray(vaobj):
		return pointer, false
	case pname == gl.VERTEX_ATTRIB_ARRAY_POINTER:
		return c.GetVertexAttribPointerv(index, pname)
	}
	return c.GetPointeri_vEXT(pname, index)
}

// hasState reports whether a name is one of the array's for glGet.
func (a *legacyArray) hasState(name Enum) bool {
	return name != 0 && slices.Contains([]Enum{a.enabled, a.size, a.typ, a.stride, a.buffer}, name)
}

// GetVertexArrayIntegervEXT is GetIntegerv for the fixed-function state of a named vertex array.
func (c *context) GetVertexArrayIntegervEXT(vaobj uint32, pname Enum, param []int32) int {
	defer c.restoreSelectors(c.saveSelectors())
	if !c.directArray(vaobj) {
		return 0
	}
	if slot, found := c.pointerSlot(pname); found {
		return answer(param, int32(c.vertex.array.given[slot].pointer.Value()))
	}
	if pname == gl.CLIENT_ACTIVE_TEXTURE || pname == gl.ARRAY_BUFFER_BINDING || pname == gl.ELEMENT_ARRAY_BUFFER_BINDING ||
		slices.ContainsFunc(legacyArrays[:], func(a legacyArray) bool { return a.hasState(pname) }) {
		return c.GetIntegerv(pname, param)
	}
	c.fail(gl.INVALID_ENUM, "%v is not state of a vertex array", pname)
	return 0
}

// GetVertexArrayIntegeri_vEXT is GetVertexArrayIntegervEXT for a generic attribute or a unit's coordinates.
func (c *context) GetVertexArrayIntegeri_vEXT(vaobj, index uint32, pname Enum, param []int32) int {
	defer c.restoreSelectors(c.saveSelectors())
	switch {
	case !c.directArray(vaobj):
		return 0
	case legacyArrayOf(attrib.TexCoord0).hasState(pname):
		return c.GetIntegeri_v(pname, index, param)
	}
	return c.GetVertexAttribiv(index, pname, param)
}

// GetFramebufferParameterivEXT writes a draw buffer or the read buffer of a framebuffer, which comes into being
// if the name is new. It returns how many values that was.
func (c *context) GetFramebufferParameterivEXT(framebuffer uint32, pname Enum, params []int32) int {
	c.makeFramebuffer(framebuffer)
	if pname == gl.DRAW_BUFFER {
		pname = gl.DRAW_BUFFER0
	}
	if i := pname - gl.DRAW_BUFFER0; i < Enum(c.limits.drawBuffers) {
		return answer(params, int32(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER).drawBuffers[i]))
	} else if pname == gl.READ_BUFFER {
		return answer(params, int32(c.namedFramebuffer(framebuffer, gl.READ_FRAMEBUFFER).readBuffer))
	}
	c.fail(gl.INVALID_ENUM, "%v is not a draw buffer or GL_READ_BUFFER", pname)
	return 0
}

// GetNamedProgramivEXT is GetProgramivARB for a named program, which comes into being if the name is new.
func (c *context) GetNamedProgramivEXT(program uint32, target, pname Enum, params []int32) int {
	defer c.restoreSelectors(c.saveSelectors())
	if pname == gl.PROGRAM_BINDING_ARB || c.directProgram(program, target) {
		return c.GetProgramivARB(target, pname, params)
	}
	return 0
}

func init() {
	each := &dimension{noun: "program matrix", count: always(fixedfunc.ProgramMatrices), indexed: true}
	addState([]stateRow{
		{gl.PROGRAM_MATRIX_EXT, directStateAccess, computedEach(each, func(c *context, i int, out *queryResult) {
			out.setFloat(c.legacy.ProgramMatrices[i].Top[:]...)
		}), 0, 0},
		{gl.TRANSPOSE_PROGRAM_MATRIX_EXT, directStateAccess, computedEach(each, func(c *context, i int, out *queryResult) {
			transposed := c.legacy.ProgramMatrices[i].Top.Transpose()
			out.setFloat(transposed[:]...)
		}), 0, 0},
		{gl.PROGRAM_MATRIX_STACK_DEPTH_EXT, directStateAccess, computedEach(each, func(c *context, i int, out *queryResult) {
			out.setInt(c.legacy.ProgramMatrices[i].Depth())
		}), 0, 0},
	})
}
