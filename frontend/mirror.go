package frontend

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/store"
)

// The hooks in this file serve a door that queues calls, and so mirrors some state and copies client memory.

// mirrored is that state. It has the layout of glvk_facts, in driver/icd/core.h, which explains each field.
type mirrored struct {
	program, vertexArray, elementBuffer, unit, unitCount, enabled, inputs uint32
	inside, capturing, restart, drawsToFront                              bool
	inputsKnown, lasting, byName                                          bool
}

// Mirrored returns the state that a door mirrors, and sets no error. With forDraw it also finds the arrays that a
// draw would read.
func (hooks) Mirrored(outer *Context, forDraw bool) mirrored {
	c := outer.inner()
	front := c.images.defaultDraw.drawBuffers[0]
	m := mirrored{
		program: c.currentProgramName(), vertexArray: c.vertex.array.name, unit: uint32(c.images.activeUnit), unitCount: uint32(c.limits.textureUnits),
		inside: c.insideBeginEnd(), capturing: c.capturing(), restart: c.draw.restart,
		drawsToFront: front != gl.NONE && front != gl.BACK && front != gl.BACK_LEFT,
	}
	if elements := c.vertex.array.elements; elements != nil {
		m.elementBuffer = elements.name
	}
	for slot := range c.vertex.fallback.Slots {
		if c.vertex.fallback.Slots[slot].Attrib.Enabled {
			m.enabled |= 1 << slot
		}
	}
	if forDraw && !m.inside && !c.errors.lost {
		c.findInputs(&m)
	}
	return m
}

func (c *context) findInputs(m *mirrored) {
	c.flushVertices()
	c.feedFrom(&c.vertex.array.Array, 0)
	c.prepareVerdict()
	program := c.linkedProgram()
	if program == nil || !c.hasPositions() || c.readsArraysItself() {
		return
	}
	for _, input := range program.Inputs {
		m.inputs |= 1 << input.Location
	}
	p := c.programs.current
	m.inputsKnown, m.lasting = true, p == nil && !c.usesPipeline() || p != nil && p.executable == c.programs.installed && !p.deleted
	m.byName = c.programs.executable == c.programs.installed
}

// readsArraysItself reports whether draws go a way that knows nothing of substitutes.
func (c *context) readsArraysItself() bool { return c.draw.detours&^(1<<unfilledDetour) != 0 }

// SubstituteClientArray makes the next draw call read a slot's client array from another place.
// Only the vertices that it uses need to exist there.
func (hooks) SubstituteClientArray(c *Context, slot uint32, pointer Pointer) {
	c.inner().flushVertices() // or they would be that draw
	if slot < attrib.ArrayCount {
		c.feed.Substitute(attrib.Slot(slot), store.Pointer(pointer))
	}
}

// CopiedArrayElement is ArrayElement with the client arrays of some slots at other addresses, given in their order.
func (hooks) CopiedArrayElement(c *Context, element int32, slots uint32, addresses []uint64) {
	array := c.vertex.array
	defer func() {
		for rest := slots; rest != 0; rest &= rest - 1 {
			slot := bits.TrailingZeros32(rest)
			array.Slots[slot].Client = store.Pointer(array.given[slot].pointer)
		}
	}()
	for i, rest := 0, slots; rest != 0; i, rest = i+1, rest&(rest-1) {
		array.Slots[bits.TrailingZeros32(rest)].Client = store.AtAddress(uintptr(addresses[i]))
	}
	c.ArrayElement(element)
}

// GiveVertices runs the driver's commands for as long as they only add to pending vertices, and returns how many
// words that was.
func (hooks) GiveVertices(c *Context, words []uint64) int {
	// While vertices are pending no state has changed, so the last verdict holds.
	if c.gate.bits&^gateInsideBeginEnd != gateVerticesPending || len(c.legacy.immediate.builder.Format.Columns()) == 0 {
		return 0
	}
	b := &c.legacy.immediate.builder
	taken := b.Run(words, c.draw.approved&(basicModes|quadModes), flushBytes/immediate.VecBytes)
	if c.gate.bits = gateVerticesPending; b.Open() {
		c.gate.bits |= gateInsideBeginEnd
	}
	return taken
}
