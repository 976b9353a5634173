package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/translate"
)

const (
	maxVertexAttribs        = translate.MaxVertexAttribs
	maxVertexAttribBindings = translate.MaxVertexAttribs
	maxRelativeOffset       = 2047
	// maxVertexAttribStride is far above what devices fetch, since longer strides are converted, and since
	// programs written for GL 3.3 know no limit.
	maxVertexAttribStride = 1 << 20
)

// vertexState is a context's share of vertex input. Vertex arrays are not shared between contexts.
type vertexState struct {
	arrays   nameTable[vertexArray]
	array    *vertexArray // never nil: name 0 is fallback
	fallback *vertexArray
}

var (
	// clientArrays is vertices in client memory, and the default vertex array that goes with them.
	clientArrays = newFeature(since{compatibility: 11, es: 10})
	// limitedStrides is GL_MAX_VERTEX_ATTRIB_STRIDE.
	limitedStrides = newFeature(since{desktop: 44, es: 31})
	// clientArraysInObjects lets the other vertex arrays hold them too. ES 3.0 took that away.
	clientArraysInObjects = newFeature(since{compatibility: 11, es: 10, esBefore: 30})
)

// vertexArray is a vertex array object.
type vertexArray struct {
	feed.Array
	object
	elements *buffer
	given    []givenSlot
}

// givenSlot is what GL knows of a slot beyond what draws need.
type givenSlot struct {
	buffer *buffer // the binding's
	// stride and pointer are as the attribute's Pointer call gave them.
	stride  int32
	pointer Pointer
}

// vertexSource is the memory behind a binding: a buffer, client memory or neither.
type vertexSource struct {
	buffer *buffer
	client Pointer
}

func (c *context) newVertexArray(name uint32) *vertexArray {
	slots := maxVertexAttribs
	if c.has(fixedFunction) {
		slots = attrib.ArrayCount
	}
	a := &vertexArray{Array: feed.NewArray(slots), object: object{name: name}, given: make([]givenSlot, slots)}
	a.initLegacyArrays()
	return a
}

func (a *vertexArray) destroy() {
	rebind(&a.elements, nil)
	for i := range a.given {
		rebind(&a.given[i].buffer, nil)
	}
}

// detach unbinds a deleted buffer, and reports whether a binding held it.
func (a *vertexArray) detach(b *buffer) (held bool) {
	if a.elements == b {
		rebind(&a.elements, nil)
	}
	for i := range a.given {
		if a.given[i].buffer == b {
			rebind(&a.given[i].buffer, nil)
			a.Slots[i].Buffer, a.Slots[i].Binding.Source, held = nil, translate.NoSource, true
			a.Replan()
		}
	}
	return held
}

func (c *context) initVertexState() {
	c.vertex.fallback = c.newVertexArray(0)
	c.feed.Init(c.device.store)
	c.feed.Report = c.logFinding
	c.draw.modes = c.legalModes()
	c.selectVertexArray(c.vertex.fallback)
}

func (c *context) destroyVertexState() {
	c.vertex.fallback.destroy()
	for array := range c.vertex.arrays.all() {
		array.destroy()
	}
	c.feed.Release()
}

// GenVertexArrays fills arrays with unused names.
func (c *context) GenVertexArrays(arrays []uint32) { c.vertex.arrays.reserve(arrays) }

// CreateVertexArrays fills arrays with the names of new vertex arrays.
func (c *context) CreateVertexArrays(arrays []uint32) {
	c.GenVertexArrays(arrays)
	for _, name := range arrays {
		c.vertex.arrays.put(name, c.newVertexArray(name))
	}
}

// IsVertexArray reports whether a name belongs to a vertex array that has been created or bound.
func (c *context) IsVertexArray(array uint32) bool { return c.vertex.arrays.get(array) != nil }

// DeleteVertexArrays deletes vertex arrays. Deleting the bound one binds 0.
func (c *context) DeleteVertexArrays(arrays []uint32) {
	for _, name := range arrays {
		if array := c.vertex.arrays.remove(name); array != nil {
			if array == c.vertex.array {
				c.BindVertexArray(0)
			}
			array.destroy()
		}
	}
}

// BindVertexArray selects the vertex array that draws and attribute calls use.
func (c *context) BindVertexArray(array uint32) {
	bound := c.vertex.arrays.get(array)
	switch {
	case bound != nil:
	case array == 0:
		bound = c.vertex.fallback
	case c.vertex.arrays.reserved(array):
		bound = c.newVertexArray(array)
		c.vertex.arrays.put(array, bound)
	default:
		c.fail(gl.INVALID_OPERATION, "vertex array name %d did not come from glGenVertexArrays, or was deleted", array)
		return
	}
	c.selectVertexArray(bound)
}

func (c *context) selectVertexArray(array *vertexArray) {
	if array != c.vertex.array {
		c.vertex.array = array
		c.feedFrom(&array.Array, 0)
	}
}

// boundVertexArray returns the bound vertex array. A core context has no default one, so there it may
// fail and return nil.
func (c *context) boundVertexArray() *vertexArray {
	if c.vertex.array == c.vertex.fallback && !c.has(clientArrays) && !c.tolerates(tolerance.DefaultVertexArray) {
		c.fail(gl.INVALID_OPERATION, "no vertex array is bound, and a core context has no default one")
		return nil
	}
	return c.vertex.array
}

// existingVertexArray returns the vertex array of a name, or fails and returns nil.
func (c *context) existingVertexArray(name uint32) *vertexArray {
	if name == 0 && c.has(clientArrays) {
		return c.vertex.fallback
	}
	array := c.vertex.arrays.get(name)
	if array == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not the name of a vertex array", name)
	}
	return array
}

// layoutChanged follows a change that may need another plan.
func (c *context) layoutChanged(array *vertexArray) {
	array.Replan()
	if array == c.vertex.array {
		c.dirty |= dirtyVertexLayout
	}
}

// VertexArrayElementBuffer sets the buffer that a named vertex array takes indices from.
func (c *context) VertexArrayElementBuffer(vaobj, buffer uint32) {
	array := c.existingVertexArray(vaobj)
	if array == nil {
		return
	}
	if buffer == 0 {
		rebind(&array.elements, nil)
	} else if b := c.existingBuffer(buffer); b != nil {
		rebind(&array.elements, b)
	}
}

// vertexObject returns the buffer or vertex array of a name, for labels.
func (c *context) vertexObject(identifier Enum, name uint32) *object {
	if b := c.shared.buffers.get(name); b != nil && identifier == gl.BUFFER {
		return &b.object
	}
	if array := c.vertex.arrays.get(name); array != nil && identifier == gl.VERTEX_ARRAY {
		return &array.object
	}
	return nil
}

// checkStride fails if a stride is negative or too long.
func (c *context) checkStride(stride int32) bool {
	switch {
	case stride < 0:
		c.fail(gl.INVALID_VALUE, "stride %d is negative", stride)
	case stride > maxVertexAttribStride && c.has(limitedStrides):
		c.fail(gl.INVALID_VALUE, "stride %d is past the limit, %d", stride, maxVertexAttribStride)
	default:
		return true
	}
	return false
}

// vertexArrayForBindings is boundVertexArray for the calls that set formats and bindings apart, which ES keeps
// from the default one.
func (c *context) vertexArrayForBindings() *vertexArray {
	if c.vertex.array == c.vertex.fallback && c.isES() {
		c.fail(gl.INVALID_OPERATION, "no vertex array is bound, and the default one has no separate formats and bindings")
		return nil
	}
	return c.boundVertexArray()
}
