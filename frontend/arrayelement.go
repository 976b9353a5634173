package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/translate/assembly"
)

// ArrayElement gives the attributes of one element of the enabled arrays, as the calls for each would.
func (c *context) ArrayElement(i int32) {
	switch d := &c.draw; {
	case i < 0:
		c.fail(gl.INVALID_VALUE, "the element %d is negative", i)
	case d.restart && uint32(i) == d.restartIndex && c.insideBeginEnd() && !c.noting():
		mode := c.legacy.immediate.builder.Mode()
		c.End()
		c.Begin(mode)
	case c.judgeVertexArray():
		c.giveElement(int(i))
	}
}

func (c *context) giveElement(element int) {
	array := &c.vertex.array.Array
	position := array.Resolve(attrib.Position)
	for slot := attrib.Slot(1); int(slot) < len(array.Slots); slot++ {
		if slot != attrib.Position && array.Slots[slot].Attrib.Enabled {
			c.giveAttribute(slot, slot, element)
		}
	}
	if array.Slots[position].Attrib.Enabled {
		c.giveAttribute(attrib.Position, position, element)
	}
}

func (c *context) giveAttribute(to, from attrib.Slot, element int) {
	if value, exists := c.vertex.array.Read(from, element); exists {
		c.setAttribute(to, value)
	} else {
		c.warn("an element lies past the end of the array of %s, and is left out", attrib.Name(from))
	}
}

// A display list holds the vertices of an array draw as if each had been given by glArrayElement.

func (c *context) captureDrawArrays(mode Enum, first, count int32) listStep {
	return c.captureMultiDrawArrays(mode, []int32{first}, []int32{count})
}

func (c *context) captureMultiDrawArrays(mode Enum, first, count []int32) listStep {
	if !c.startDraw(mode) || !c.checkMultiDraw(first, count) || !c.judgeVertexArray() {
		return nil
	}
	for i := range count {
		c.noteElements(mode, int(count[i]), func(n int) (int, bool) { return int(first[i]) + n, true })
	}
	if c.executesNow("glDrawArrays") {
		c.MultiDrawArrays(mode, first, count)
	}
	return nil
}

func (c *context) captureDrawElements(mode Enum, count int32, typ Enum, indices Pointer) listStep {
	return c.captureDrawElementsBaseVertex(mode, count, typ, indices, 0)
}

func (c *context) captureDrawElementsBaseVertex(mode Enum, count int32, typ Enum, indices Pointer, basevertex int32) listStep {
	return c.captureMultiDrawElementsBaseVertex(mode, []int32{count}, typ, []Pointer{indices}, []int32{basevertex})
}

func (c *context) captureDrawRangeElements(mode Enum, start, end uint32, count int32, typ Enum, indices Pointer) listStep {
	return c.captureDrawRangeElementsBaseVertex(mode, start, end, count, typ, indices, 0)
}

func (c *context) captureDrawRangeElementsBaseVertex(mode Enum, start, end uint32, count int32, typ Enum, indices Pointer, basevertex int32) listStep {
	if !c.checkElementRange(mode, start, end) {
		return nil
	}
	return c.captureDrawElementsBaseVertex(mode, count, typ, indices, basevertex)
}

func (c *context) captureMultiDrawElements(mode Enum, count []int32, typ Enum, indices []Pointer) listStep {
	return c.captureMultiDrawElementsBaseVertex(mode, count, typ, indices, nil)
}

func (c *context) captureMultiDrawElementsBaseVertex(mode Enum, count []int32, typ Enum, indices []Pointer, basevertex []int32) listStep {
	if !c.startDraw(mode) || !c.checkMultiDrawElements(count, typ, indices, basevertex) || !c.judgeVertexArray() || !c.judgeElements() {
		return nil
	}
	for i := range count {
		source, ok := c.boundIndices(typ, indices[i])
		if !ok {
			return nil
		}
		base := 0
		if basevertex != nil {
			base = int(basevertex[i])
		}
		wide := c.readIndices(source, int(count[i])).AppendWide(nil)
		c.noteElements(mode, len(wide), func(n int) (int, bool) { return base + int(wide[n]), wide[n] != assembly.RestartIndex })
	}
	if c.executesNow("glDrawElements") {
		c.MultiDrawElementsBaseVertex(mode, count, typ, indices, basevertex)
	}
	return nil
}

// noteElements puts a primitive in the open list. The function gives each element, or false for a restart.
func (c *context) noteElements(mode Enum, count int, element func(n int) (int, bool)) {
	if count > maxNotedCalls {
		c.fail(gl.OUT_OF_MEMORY, "the draw has %d vertices, and a display list takes at most %d in one", count, maxNotedCalls)
		return
	}
	c.compileNoted()
	c.setNoting(true)
	c.Begin(mode)
	for n := range count {
		if index, continues := element(n); continues {
			c.giveElement(index)
		} else {
			c.End()
			c.Begin(mode)
		}
	}
	c.End()
	c.setNoting(false)
	// The current values stay as they are, as after the draw itself. GL leaves them undefined, but programs rely on that.
	pieces := immediate.Compile(c.legacy.lists.noted)
	if last := len(pieces) - 1; last >= 0 && pieces[last].Geometry != nil {
		pieces[last].Calls = nil
	}
	if c.replaceNoted(pieces); len(pieces) == 0 {
		// A draw of nothing is still an error inside a primitive.
		c.record(func(c *context) { c.admit(gateInsideBeginEnd, "an array draw") })
	}
}
