package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/translate/pixel"
)

//go:generate go run ../internal/gen/directgen

// Most commands of EXT_direct_state_access are another command with a selector pointed somewhere else. No draw
// comes before the selector is put back, so the object is only lent: nothing is flagged, and no reference is taken.

var directStateAccess = newFeature(since{extensions: "EXT_direct_state_access"})

// selectors is what says which object a command means.
type selectors struct {
	matrixMode       Enum
	unit, clientUnit int
	array            *vertexArray
	arrayBuffer      *buffer
	read             *framebuffer
}

// lentBindings has the binding that has been lent an object, if any, and what it held.
type lentBindings struct {
	texture loan[texture]
	program loan[assemblyProgram]
}

type loan[T any] struct {
	binding **T
	held    *T
}

func (l *loan[T]) lend(binding **T, object *T) {
	l.binding, l.held = binding, *binding
	*binding = object
}

func (l *loan[T]) end() {
	if l.binding != nil {
		*l.binding = l.held
		*l = loan[T]{}
	}
}

func (c *context) saveSelectors() selectors {
	return selectors{c.legacy.matrixMode, c.images.activeUnit, c.legacy.clientUnit, c.vertex.array, c.buffers.array, c.images.read}
}

func (c *context) restoreSelectors(s selectors) {
	c.legacy.matrixMode, c.images.activeUnit, c.legacy.clientUnit = s.matrixMode, s.unit, s.clientUnit
	c.vertex.array, c.buffers.array, c.images.read = s.array, s.arrayBuffer, s.read
	c.lent.texture.end()
	c.lent.program.end()
}

// Each of the following sets selectors, or fails and returns false.

func (c *context) directMatrix(mode Enum) bool {
	if unit := mode - gl.TEXTURE0; unit < fixedfunc.Units {
		mode, c.images.activeUnit = gl.TEXTURE, int(unit)
	}
	c.MatrixMode(mode)
	return c.legacy.matrixMode == mode
}

func (c *context) directUnit(unit Enum) bool {
	c.ActiveTexture(unit)
	return c.images.activeUnit == int(unit-gl.TEXTURE0)
}

func (c *context) directClientUnit(unit Enum) bool {
	c.ClientActiveTexture(unit)
	return c.legacy.clientUnit == int(unit-gl.TEXTURE0)
}

// directTexture takes the target of any call. Name 0 is the default texture, or the proxy.
func (c *context) directTexture(name uint32, target Enum) bool {
	if _, isFace := cubeFace(target); isFace {
		target = gl.TEXTURE_CUBE_MAP
	}
	for kind := range pixel.TargetCount {
		if target == textureTargets[kind].proxy && target != kind.Enum() {
			if name != 0 {
				c.fail(gl.INVALID_OPERATION, "%v goes with texture 0, not %d", target, name)
			}
			return name == 0
		}
	}
	kind, ok := c.checkTarget(target)
	if !ok {
		return false
	}
	t := c.shared.images.textures.get(name)
	if t == nil && name != 0 {
		t = c.newTexture(name, kind)
	} else if t != nil && t.Target != kind {
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, not a %v", name, t.Target, kind)
		return false
	}
	c.lent.texture.lend(&c.images.units[c.images.activeUnit].textures[kind], t)
	return true
}

func (c *context) directProgram(name uint32, target Enum) bool {
	p := c.namedAssembly(target, name)
	if p != nil {
		c.lent.program.lend(&c.assembly.targets[p.kind].bound, p)
	}
	return p != nil
}

// directFramebuffer selects the read framebuffer, on which no draw depends.
func (c *context) directFramebuffer(name uint32) bool {
	c.makeFramebuffer(name)
	c.images.read = c.namedFramebuffer(name, gl.DRAW_FRAMEBUFFER)
	return true
}

func (c *context) directArray(name uint32) bool {
	arrays := &c.vertex.arrays
	if !arrays.reserved(name) {
		c.fail(gl.INVALID_OPERATION, "vertex array name %d did not come from glGenVertexArrays, or was deleted", name)
		return false
	}
	if arrays.get(name) == nil {
		arrays.put(name, c.newVertexArray(name))
	}
	c.vertex.array = arrays.get(name)
	return true
}

func (c *context) directArrayBuffer(array, buffer uint32, offset int) bool {
	if offset < 0 {
		c.fail(gl.INVALID_VALUE, "the offset %d is negative", offset)
	} else if c.directArray(array) {
		c.buffers.array, _ = c.bufferToBind(buffer, false)
		return true
	}
	return false
}

// Each of the following makes an object, as its first binding would, unless it exists or the name is 0.

func (c *context) makeBuffer(name uint32) { c.bufferToBind(name, false) }

func (c *context) makeRenderbuffer(name uint32) {
	if name != 0 && !c.IsRenderbuffer(name) {
		c.newRenderbuffer(name)
	}
}

func (c *context) makeFramebuffer(name uint32) {
	if name != 0 && !c.IsFramebuffer(name) {
		c.newFramebuffer(name)
	}
}
