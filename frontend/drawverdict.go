package frontend

import gl "github.com/glvk/glvk/glenum"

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
	if c.has(legacyGL) {
		modes |= quadModes
	}
	return modes
}

// startDraw is the first step of every draw call.
func (c *context) startDraw(mode Enum) bool {
	c.feed.StartCall()
	if c.draw.modes>>mode&1 == 0 {
		c.fail(gl.INVALID_ENUM, "%s is not a drawing mode of %v", mode.ModeString(), c.api)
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

func (c *context) checkIndexType(typ Enum) bool {
	if typ != gl.UNSIGNED_SHORT && typ != gl.UNSIGNED_INT && typ != gl.UNSIGNED_BYTE {
		c.fail(gl.INVALID_ENUM, "%v is not an index type", typ)
		return false
	}
	return true
}

func indexSize(typ Enum) int { return 1 << ((typ - gl.UNSIGNED_BYTE) / 2) }

// mayDraw reports whether the state allows a draw, and fails if it is an error that it does not.
// A good verdict stands until one of verdictBits is set.
func (c *context) mayDraw(mode Enum, indexed bool) bool {
	c.beginCommand()
	approval := uint32(1) << mode
	if indexed {
		approval <<= 16
	}
	if c.dirty&verdictBits&^dirtyVertexLayout != 0 {
		c.draw.approved = 0
	}
	if c.dirty&verdictBits != 0 && !c.judgeVertexArray() {
		return false
	}
	if c.draw.approved&approval == 0 {
		if !c.judgeState(mode, indexed) {
			return false
		}
		c.draw.approved |= approval
	}
	return !indexed || c.judgeElements()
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
	if code != gl.NO_ERROR {
		c.fail(code, "%s", why)
		return false
	}
	if c.linkedProgram() == nil && c.has(legacyGL) {
		c.warn("a draw with no program needs fixed-function GL, which glvk lacks; it draws nothing")
	}
	return c.linkedProgram() != nil
}

func (c *context) judgeVertexArray() bool {
	array := c.boundVertexArray()
	if array == nil || c.device.mappedBuffers == 0 {
		return array != nil
	}
	for i := range array.Slots {
		attrib := &array.Slots[i].Attrib
		if b := array.given[attrib.Binding].buffer; attrib.Enabled && b.isMapped() {
			c.fail(gl.INVALID_OPERATION, "attribute %d reads buffer %d, which is mapped", i, b.name)
			return false
		}
	}
	return true
}

// judgeElements lets a core context have client indices too. The specification removed them, but drivers keep
// them, and Khronos' own tests of GL 3.3 use them.
func (c *context) judgeElements() bool {
	b := c.vertex.array.elements
	if b.isMapped() {
		c.fail(gl.INVALID_OPERATION, "the indices are in buffer %d, which is mapped", b.name)
		return false
	}
	return true
}
