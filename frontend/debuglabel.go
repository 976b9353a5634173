package frontend

import (
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/tolerance"
)

const maxLabelLength = 256 // with the terminator

// labeledObject returns the object of a kind and name, or fails and returns nil. For a label that is ignored, its name is 0.
func (c *context) labeledObject(identifier Enum, name uint32) *object {
	var found *object
	switch entry := c.shared.programs.names.get(name); identifier {
	case gl.BUFFER, gl.VERTEX_ARRAY:
		found = c.vertexObject(identifier, name)
	case gl.TEXTURE, gl.SAMPLER, gl.RENDERBUFFER, gl.FRAMEBUFFER:
		found = c.imageObject(identifier, name)
	case gl.SHADER:
		if entry != nil && entry.shader != nil {
			found = &entry.shader.object
		}
	case gl.PROGRAM:
		if entry != nil && entry.program != nil {
			found = &entry.program.object
		}
	case gl.PROGRAM_PIPELINE:
		found = c.pipelineObject(name)
	case gl.QUERY:
		if q := c.queries.objects.get(name); q != nil {
			found = &q.object
		}
	case gl.TRANSFORM_FEEDBACK:
		if f := c.feedback.objects.get(name); f != nil {
			found = &f.object
		}
	case gl.DISPLAY_LIST:
		if c.has(legacyGL) {
			found = c.listObject(name)
			break
		}
		fallthrough
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a kind of object", identifier)
		return nil
	}
	if found == nil && c.isReserved(identifier, name) && c.tolerates(tolerance.EarlyLabel) {
		return new(object)
	}
	if found == nil {
		c.fail(gl.INVALID_VALUE, "no %v has the name %d", identifier, name)
	}
	return found
}

// isReserved reports whether a name of a kind has been generated, whether or not it has an object yet.
func (c *context) isReserved(identifier Enum, name uint32) bool {
	switch identifier {
	case gl.BUFFER:
		return c.shared.buffers.reserved(name)
	case gl.VERTEX_ARRAY:
		return c.vertex.arrays.reserved(name)
	case gl.TEXTURE:
		return c.shared.images.textures.reserved(name)
	case gl.RENDERBUFFER:
		return c.shared.images.renderbuffers.reserved(name)
	case gl.FRAMEBUFFER:
		return c.images.framebuffers.reserved(name)
	case gl.QUERY:
		return c.queries.objects.reserved(name)
	case gl.TRANSFORM_FEEDBACK:
		return c.feedback.objects.reserved(name)
	}
	return false
}

// listObject makes the empty list that a generated name stands for.
func (c *context) listObject(name uint32) *object {
	lists := &c.shared.lists
	if !lists.reserved(name) {
		return nil
	}
	if lists.get(name) == nil {
		lists.put(name, &displayList{})
	}
	return &lists.get(name).object
}

// ObjectLabel gives an object a label, which Vulkan debuggers show too. An empty one removes it.
func (c *context) ObjectLabel(identifier Enum, name uint32, label string) {
	o := c.labeledObject(identifier, name)
	if o == nil || !c.checkDebugText(label, maxLabelLength) {
		return
	}
	if o.label = strings.Clone(label); o.name == 0 {
		return
	}
	switch identifier {
	case gl.PROGRAM:
		if e := c.programNamed(name).executable; e != nil {
			e.SetLabel(o.label)
		}
	case gl.TEXTURE, gl.RENDERBUFFER:
		c.labelImages(identifier, name, o.label)
	case gl.BUFFER:
		c.existingBuffer(name).SetLabel(o.label)
	}
}

// GetObjectLabel returns an object's label.
func (c *context) GetObjectLabel(identifier Enum, name uint32) (string, bool) {
	if o := c.labeledObject(identifier, name); o != nil {
		return o.label, true
	}
	return "", false
}

// ObjectPtrLabel gives a fence a label.
func (c *context) ObjectPtrLabel(ptr Sync, label string) {
	if f := c.fenceNamed(ptr); f != nil && c.checkDebugText(label, maxLabelLength) {
		f.label = strings.Clone(label)
	}
}

// GetObjectPtrLabel returns a fence's label.
func (c *context) GetObjectPtrLabel(ptr Sync) (string, bool) {
	if f := c.fenceNamed(ptr); f != nil {
		return f.label, true
	}
	return "", false
}
