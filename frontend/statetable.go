package frontend

import (
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
)

// stateRow is one piece of state, as glGet, glEnable and glPushAttrib see it. Each area lists its own rows.
type stateRow struct {
	name   Enum
	needs  feature
	access accessor
	// dirty is what depends on the state.
	dirty dirtyBits
	// groups has the bit of each attribute group that saves it. Switches are in GL_ENABLE_BIT as well.
	groups uint64
}

// clientGroups moves the bits of glPushClientAttrib past those of glPushAttrib.
const clientGroups = 1 << 32

// accessor reaches a piece of state.
type accessor struct {
	read func(c *context, index int, out *queryResult)
	// offset and size place stored state in a context, and stride is the distance to the next index's.
	offset, size, stride uintptr
	isSwitch             bool
	// turn, if set, turns a switch on or off in place of a plain store. One that is not stored needs it.
	turn func(c *context, index int, on bool)
	over *dimension
}

// dimension is something of which each has its own value of a piece of state, such as a draw buffer.
type dimension struct {
	noun  string
	count func(c *context) int
	// selected gives the index that a call without one means. If it is nil, such calls lack the state.
	selected func(c *context) int
	// indexed says whether calls with an index reach the state, and indexedNeeds in which contexts.
	indexed      bool
	indexedNeeds feature
	// ignoresRest means that a texture unit past the last index is no error, and does nothing.
	ignoresRest bool
	// turnsAll means that glEnable sets every index.
	turnsAll bool
	// names, if not 0, is how many consecutive names stand for the indices, as GL_LIGHT0 and the rest do.
	names int
}

// unnamed is for a row that only the attribute stacks read.
const unnamed = 0

// anyContext is the feature that all contexts have.
const anyContext feature = 0

var (
	stateRows = make([]stateRow, 1, 512)
	// stateRowOf has the position of each name's row, or 0.
	stateRowOf [1 << 16]uint16
	// model is a context that is never used. Rows name a field of every context by pointing to this one's.
	model context
)

// addState enters rows in the table. It is for init functions.
func addState(rows []stateRow) {
	for _, row := range rows {
		names := 1
		if over := row.access.over; row.name == unnamed {
			names = 0
		} else if over != nil {
			names = max(1, over.names)
		}
		for name := row.name; name < row.name+Enum(names); name++ {
			if stateRowOf[name] != 0 {
				panic("frontend: two rows for " + name.String())
			}
			stateRowOf[name] = uint16(len(stateRows))
		}
		if row.access.isSwitch && row.groups%clientGroups != 0 {
			row.groups |= gl.ENABLE_BIT
		}
		stateRows = append(stateRows, row)
	}
}

// findState returns the row of a name, or nil if the context has no such state.
func (c *context) findState(name Enum) *stateRow {
	if clipped.Int(name) >= len(stateRowOf) || stateRowOf[name] == 0 {
		return nil
	}
	if row := &stateRows[stateRowOf[name]]; c.has(row.needs) {
		return row
	}
	return nil
}

// selectState finds what a call without an index means by a name. The row is nil if that is nothing.
func (c *context) selectState(name Enum) (row *stateRow, index int) {
	if row = c.findState(name); row == nil || row.access.over == nil {
		return row, 0
	}
	switch over := row.access.over; {
	case over.names != 0 && clipped.Int(name-row.name) < over.count(c):
		return row, int(name - row.name)
	case over.selected != nil:
		return row, over.selected(c)
	}
	return nil, 0
}

// indexedState returns the row of a name that a call with an index can reach, or nil.
func (c *context) indexedState(name Enum) *stateRow {
	if row := c.findState(name); row != nil {
		if over := row.access.over; over != nil && over.indexed && c.has(over.indexedNeeds) {
			return row
		}
	}
	return nil
}

// ignoresIndex reports whether an index is that of a texture unit which lacks a switch, and reads as off.
func (c *context) ignoresIndex(row *stateRow, index int) bool {
	over := row.access.over
	return over != nil && over.ignoresRest && index >= over.count(c) && index < c.limits.textureUnits
}

// checkStateIndex fails with a code if a row has no such index.
func (c *context) checkStateIndex(row *stateRow, index int, code Enum) bool {
	over := row.access.over
	if over != nil && index >= over.count(c) {
		if !c.ignoresIndex(row, index) {
			c.fail(code, "%s %d is past the last one that has %v, %d", over.noun, index, row.name, over.count(c)-1)
		}
		return false
	}
	return true
}

// place returns where a context keeps stored state.
func (a *accessor) place(c *context, index int) unsafe.Pointer {
	return unsafe.Add(unsafe.Pointer(c), a.offset+uintptr(index)*a.stride)
}

// stored is state in a field of model, which holds no pointer, with a function that reports it.
func stored[T any](field *T, report func(c *context, value *T, out *queryResult)) accessor {
	return storedEach(nil, field, field, report)
}

// storedEach is stored for state that has a dimension, given the fields of its first two indices.
func storedEach[T any](over *dimension, first, second *T, report func(c *context, value *T, out *queryResult)) accessor {
	address := uintptr(unsafe.Pointer(first))
	a := accessor{
		offset: address - uintptr(unsafe.Pointer(&model)), size: unsafe.Sizeof(*first),
		stride: uintptr(unsafe.Pointer(second)) - address, over: over,
	}
	if a.offset >= unsafe.Sizeof(model) {
		panic("frontend: a row's field is not model's")
	}
	a.read = func(c *context, index int, out *queryResult) { report(c, (*T)(a.place(c, index)), out) }
	return a
}

// saved is stored for a row without a name.
func saved[T any](field *T) accessor { return stored(field, nil) }

type scalarState interface {
	bool | Enum | int | int32 | uint32 | float32
}

func reportScalar[T scalarState](_ *context, value *T, out *queryResult) { setScalar(out, *value) }

func setScalar[T scalarState](out *queryResult, value T) {
	switch value := any(value).(type) {
	case bool:
		out.setBool(value)
	case Enum:
		out.setEnum(value)
	case int:
		out.setInt(value)
	case int32:
		out.setInt32(value)
	case uint32:
		out.setUint(value)
	case float32:
		out.setFloat(value)
	}
}

// scalar is a field that is reported as it is.
func scalar[T scalarState](field *T) accessor { return stored(field, reportScalar[T]) }

func scalarEach[T scalarState](over *dimension, first, second *T) accessor {
	return storedEach(over, first, second, reportScalar[T])
}

// toggle is a switch of glEnable.
func toggle(field *bool) accessor { return toggleEach(nil, field, field) }

func toggleEach(over *dimension, first, second *bool) accessor {
	a := scalarEach(over, first, second)
	a.isSwitch = true
	return a
}

// either is a flag that is reported as one of two names.
func either(field *bool, yes, no Enum) accessor {
	return stored(field, func(_ *context, value *bool, out *queryResult) { out.setEnum(choose(*value, yes, no)) })
}

func color(field *[4]float32) accessor {
	return stored(field, func(_ *context, value *[4]float32, out *queryResult) { out.setNormalized(value[:]...) })
}

// computed is state that no single field holds.
func computed(read func(c *context, out *queryResult)) accessor {
	return accessor{read: func(c *context, _ int, out *queryResult) { read(c, out) }}
}

func computedEach(over *dimension, read func(c *context, index int, out *queryResult)) accessor {
	return accessor{read: read, over: over}
}

// derived is computed for one value.
func derived[T scalarState](value func(c *context) T) accessor {
	return computed(func(c *context, out *queryResult) { setScalar(out, value(c)) })
}

func constant[T scalarState](value T) accessor { return derived(func(*context) T { return value }) }

func always(count int) func(*context) int { return func(*context) int { return count } }
