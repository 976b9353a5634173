package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
)

// Enable turns a capability on.
func (c *context) Enable(capability Enum) { c.setCapability(capability, true) }

// Disable turns a capability off.
func (c *context) Disable(capability Enum) { c.setCapability(capability, false) }

// IsEnabled reports whether a capability is on.
func (c *context) IsEnabled(capability Enum) bool {
	row, index := c.capability(capability)
	return row != nil && c.isOn(row, index)
}

// Enablei turns a capability on for one index, such as blending for one draw buffer.
func (c *context) Enablei(target Enum, index uint32) {
	if row := c.indexedCapability(target, index); row != nil {
		c.turn(row, int(index), true)
	}
}

// Disablei turns a capability off for one index.
func (c *context) Disablei(target Enum, index uint32) {
	if row := c.indexedCapability(target, index); row != nil {
		c.turn(row, int(index), false)
	}
}

// IsEnabledi reports whether a capability is on for one index.
func (c *context) IsEnabledi(target Enum, index uint32) bool {
	row := c.indexedCapability(target, index)
	return row != nil && c.isOn(row, int(index))
}

// capability finds a switch, or fails and returns nil.
func (c *context) capability(name Enum) (*stateRow, int) {
	row, index := c.selectState(name)
	if row == nil || !row.access.isSwitch {
		c.fail(gl.INVALID_ENUM, "%v is not a capability of %v", name, c.level)
	} else if c.checkStateIndex(row, index, gl.INVALID_OPERATION) {
		return row, index
	}
	return nil, 0
}

func (c *context) indexedCapability(name Enum, index uint32) *stateRow {
	row := c.findState(name)
	if row == nil || !row.access.isSwitch || row.access.over == nil || !row.access.over.indexed ||
		row.access.over == eachViewport && !c.has(viewportArrays) {
		c.fail(gl.INVALID_ENUM, "%v is not an indexed capability of %v", name, c.level)
	} else if c.checkStateIndex(row, clipped.Int(index), gl.INVALID_VALUE) {
		return row
	}
	return nil
}

func (c *context) setCapability(name Enum, on bool) {
	switch row, index := c.capability(name); {
	case row == nil:
	case row.access.over != nil && row.access.over.turnsAll:
		for index := range row.access.over.count(c) {
			c.turn(row, index, on)
		}
	default:
		c.turn(row, index, on)
	}
}

func (c *context) isOn(row *stateRow, index int) bool {
	if row.access.size > 0 {
		return *(*bool)(row.access.place(c, index))
	}
	out := c.scratchResult()
	row.access.read(c, index, out)
	return out.float(0) != 0
}

func (c *context) turn(row *stateRow, index int, on bool) {
	switch {
	case c.isOn(row, index) == on:
	case row.access.turn != nil:
		row.access.turn(c, index, on)
	default:
		*(*bool)(row.access.place(c, index)) = on
		c.dirty |= row.dirty
	}
}
