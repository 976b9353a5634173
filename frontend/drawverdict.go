package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/tolerance"
)

// Sets of drawing modes, with a bit for each.
const (
	basicModes     = 1<<(gl.TRIANGLE_FAN+1) - 1
	quadModes      = 1<<gl.QUADS | 1<<gl.QUAD_STRIP | 1<<gl.POLYGON
	adjacencyModes = 1<<gl.LINES_ADJACENCY | 1<<gl.LINE_STRIP_ADJACENCY | 1<<gl.TRIANGLES_ADJACENCY | 1<<gl.TRIANGLE_STRIP_ADJACENCY
)

var geometryShaders = newFeature(since{desktop: 32, es: 32, extensions: "EXT_geometry_shader OES_geometry_shader"})

// legalModes returns the set of modes that the context can draw.
func (c *context) legalModes() uint16 {
	modes := uint16(basicModes)
	if c.has(geometryShaders) {
		modes |= adjacencyModes
	}
	if c.has(patches) {
		modes |= 1 << gl.PATCHES
	}
	if c.has(legacyGL) {
		modes |= quadModes
	}
	return modes
}

// startDraw is the first step of every draw call.
func (c *context) startDraw(mode Enum) bool {
	c.feed.StartCall()
	if c.draw.modes>>mode&1 == 0 && !(uint16(quadModes)>>mode&1 != 0 && c.tolerates(tolerance.Quads)) {
		c.fail(gl.INVALID_ENUM, "%s is not a drawing mode of %v", mode.ModeString(), c.level)
		return false
	}
	return true
}

func (c *context) checkCounts(first, count, instances int32) bool {
	if first|count|instances < 0 {
		c.fail(gl.INVALID_VALUE, "first (%d), count (%d) and the instance count (%d) must not be negative", first, count, instances)
		return false
	}
	return true
}

func (c *context) checkPaired(draws, entries int) bool {
	if entries < draws {
		c.fail(gl.INVALID_VALUE, "there are %d counts, but another slice has only %d entries", draws, entries)
	}
	return entries >= draws
}

func (c *context) checkMultiDraw(first, count []int32) bool {
	ok := c.checkPaired(len(count), len(first))
	for i := range count {
		ok = ok && c.checkCounts(first[i], count[i], 1)
	}
	return ok
}

func (c *context) checkMultiDrawElements(count []int32, typ Enum, indices []Pointer, basevertex []int32) bool {
	ok := c.checkPaired(len(count), len(indices)) && (basevertex == nil || c.checkPaired(len(count), len(basevertex)))
	for _, n := range count {
		ok = ok && c.checkCounts(0, n, 1)
	}
	return ok && c.checkIndexType(typ)
}

func (c *context) checkElementRange(mode Enum, start, end uint32) bool {
	if end < start && c.startDraw(mode) {
		c.fail(gl.INVALID_VALUE, "end %d is less than start %d", end, start)
	}
	return end >= start
}

func (c *context) checkIndexType(typ Enum) bool {
	if typ != gl.UNSIGNED_SHORT && typ != gl.UNSIGNED_INT && typ != gl.UNSIGNED_BYTE {
		c.fail(gl.INVALID_ENUM, "%v is not an index type", typ)
		return false
	}
	return true
}

func indexSize(typ Enum) int { return 1 << ((typ - gl.UNSIGNED_BYTE) / 2) }

// mayDraw reports whether the state allows a draw from the bound vertex array, and fails if it is an error
// that it does not. A good verdict stands until one of verdictBits is set.
func (c *context) mayDraw(mode Enum, indexed bool) bool {
	if array := &c.vertex.array.Array; array != c.feed.Array {
		c.feedFrom(array, 0)
	}
	c.prepareVerdict()
	if c.dirty&verdictBits != 0 && !c.judgeVertexArray() {
		return false
	}
	if indexed {
		return c.approve(mode, true) && c.judgeElements() && c.hasPositions()
	}
	return c.approve(mode, false) && c.hasPositions()
}

// mayDrawOwn is mayDraw for vertices that glvk holds.
func (c *context) mayDrawOwn(mode Enum) bool {
	c.prepareVerdict()
	return c.approve(mode, false)
}

func (c *context) prepareVerdict() {
	c.beginCommand()
	if c.dirty&c.draw.stageBits != 0 {
		c.syncStages()
	}
	if c.dirty&verdictBits&^dirtyVertexLayout != 0 {
		c.draw.approved = 0
	}
}

func (c *context) approve(mode Enum, indexed bool) bool {
	if indexed {
		return c.draw.approved>>16>>mode&1 != 0 || c.judgeState(mode, true)
	}
	return c.draw.approved>>mode&1 != 0 || c.judgeState(mode, false)
}

// hasPositions is false where the fixed vertex stage has no array of them, and so no vertices.
func (c *context) hasPositions() bool {
	slots := c.feed.Array.Slots
	if !c.legacy.stages.fixedVertex || slots[attrib.Position].Attrib.Enabled || slots[0].Attrib.Enabled {
		return true
	}
	c.feed.ReportNoPositions()
	return false
}

func (c *context) judgeState(mode Enum, indexed bool) bool {
	if c.errors.lost {
		c.fail(gl.CONTEXT_LOST, "the Vulkan device is lost")
		return false
	}
	if !c.drawFramebufferComplete() {
		c.fail(gl.INVALID_FRAMEBUFFER_OPERATION, "the draw framebuffer is not complete: %s", c.judge(c.images.draw).why)
		return false
	}
	code, why := c.programVerdict()
	if code == gl.NO_ERROR {
		code, why = c.modeVerdict(mode, indexed)
	}
	if code == gl.NO_ERROR {
		code, why = c.blendVerdict()
	}
	if code != gl.NO_ERROR {
		c.fail(code, "%s", why)
		return false
	}
	if c.linkedProgram() == nil {
		c.warn("a draw is dropped: no program is in use that can draw; see glUseProgram")
		return false
	}
	if indexed {
		mode += 16
	}
	c.draw.approved |= 1 << mode
	return true
}

func (c *context) judgeVertexArray() bool {
	array := c.boundVertexArray()
	if array == nil || c.device.mappedBuffers == 0 {
		return array != nil
	}
	for i := range array.Slots {
		a := &array.Slots[i].Attrib
		if b := array.given[a.Binding].buffer; a.Enabled && b.isMapped() && !c.drawsMapped(b) {
			c.fail(gl.INVALID_OPERATION, "%s reads buffer %d, which is mapped", attrib.Name(attrib.Slot(i)), b.name)
			return false
		}
	}
	return true
}

func (c *context) judgeElements() bool {
	switch b := c.vertex.array.elements; {
	case b == nil:
		return c.has(clientArrays) || c.tolerates(tolerance.ClientIndices)
	case b.isMapped() && !c.drawsMapped(b):
		c.fail(gl.INVALID_OPERATION, "the indices are in buffer %d, which is mapped", b.name)
		return false
	}
	return true
}
