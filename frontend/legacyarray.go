package frontend

import (
	"math/bits"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/translate"
)

// legacyArray has the rules and the names of one kind of fixed-function array.
type legacyArray struct {
	slot  attrib.Slot
	needs feature
	// sizes has a bit for each legal size, and bit 0 for GL_BGRA.
	sizes uint8
	// types are those of desktop GL, and esTypes those of ES 1.
	types, esTypes []Enum
	mode           translate.VertexMode
	// The names of its state. Size and typ are 0 where they cannot change.
	enabled, size, typ, stride, buffer, pointer Enum
}

var (
	pointSizeArrays = newFeature(since{es: 11, esBefore: 20})

	floatTypes      = []Enum{gl.FLOAT, gl.DOUBLE, gl.HALF_FLOAT}
	coordinateTypes = append([]Enum{gl.SHORT, gl.INT, gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV}, floatTypes...)
	normalTypes     = append([]Enum{gl.BYTE}, coordinateTypes...)
	colorTypes      = append([]Enum{gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.UNSIGNED_INT}, normalTypes...)
	esArrayTypes    = []Enum{gl.FLOAT, gl.FIXED, gl.BYTE, gl.SHORT}
)

// legacyArrays is in the order of the slots. The last serves all units' texture coordinates.
var legacyArrays = [...]legacyArray{
	{attrib.Position, fixedFunction, 0b11100, coordinateTypes, esArrayTypes, translate.Scaled,
		gl.VERTEX_ARRAY, gl.VERTEX_ARRAY_SIZE, gl.VERTEX_ARRAY_TYPE, gl.VERTEX_ARRAY_STRIDE, gl.VERTEX_ARRAY_BUFFER_BINDING, gl.VERTEX_ARRAY_POINTER},
	{attrib.Normal, fixedFunction, 0b01000, normalTypes, esArrayTypes, translate.Normalized,
		gl.NORMAL_ARRAY, 0, gl.NORMAL_ARRAY_TYPE, gl.NORMAL_ARRAY_STRIDE, gl.NORMAL_ARRAY_BUFFER_BINDING, gl.NORMAL_ARRAY_POINTER},
	{attrib.Color, fixedFunction, 0b11001, colorTypes, []Enum{gl.FLOAT, gl.FIXED, gl.UNSIGNED_BYTE}, translate.Normalized,
		gl.COLOR_ARRAY, gl.COLOR_ARRAY_SIZE, gl.COLOR_ARRAY_TYPE, gl.COLOR_ARRAY_STRIDE, gl.COLOR_ARRAY_BUFFER_BINDING, gl.COLOR_ARRAY_POINTER},
	{attrib.SecondaryColor, legacyGL, 0b11001, colorTypes, nil, translate.Normalized,
		gl.SECONDARY_COLOR_ARRAY, gl.SECONDARY_COLOR_ARRAY_SIZE, gl.SECONDARY_COLOR_ARRAY_TYPE, gl.SECONDARY_COLOR_ARRAY_STRIDE,
		gl.SECONDARY_COLOR_ARRAY_BUFFER_BINDING, gl.SECONDARY_COLOR_ARRAY_POINTER},
	{attrib.FogCoord, legacyGL, 0b00010, floatTypes, nil, translate.Scaled,
		gl.FOG_COORD_ARRAY, 0, gl.FOG_COORD_ARRAY_TYPE, gl.FOG_COORD_ARRAY_STRIDE, gl.FOG_COORD_ARRAY_BUFFER_BINDING, gl.FOG_COORD_ARRAY_POINTER},
	{attrib.ColorIndex, legacyGL, 0b00010, []Enum{gl.UNSIGNED_BYTE, gl.SHORT, gl.INT, gl.FLOAT, gl.DOUBLE}, nil, translate.Scaled,
		gl.INDEX_ARRAY, 0, gl.INDEX_ARRAY_TYPE, gl.INDEX_ARRAY_STRIDE, gl.INDEX_ARRAY_BUFFER_BINDING, gl.INDEX_ARRAY_POINTER},
	{attrib.EdgeFlag, legacyGL, 0b00010, []Enum{gl.UNSIGNED_BYTE}, nil, translate.Scaled,
		gl.EDGE_FLAG_ARRAY, 0, 0, gl.EDGE_FLAG_ARRAY_STRIDE, gl.EDGE_FLAG_ARRAY_BUFFER_BINDING, gl.EDGE_FLAG_ARRAY_POINTER},
	{attrib.PointSize, pointSizeArrays, 0b00010, nil, esArrayTypes[:2], translate.Scaled,
		gl.POINT_SIZE_ARRAY_OES, 0, gl.POINT_SIZE_ARRAY_TYPE_OES, gl.POINT_SIZE_ARRAY_STRIDE_OES,
		gl.POINT_SIZE_ARRAY_BUFFER_BINDING_OES, gl.POINT_SIZE_ARRAY_POINTER_OES},
	{attrib.TexCoord0, fixedFunction, 0b11110, coordinateTypes, esArrayTypes, translate.Scaled,
		gl.TEXTURE_COORD_ARRAY, gl.TEXTURE_COORD_ARRAY_SIZE, gl.TEXTURE_COORD_ARRAY_TYPE, gl.TEXTURE_COORD_ARRAY_STRIDE,
		gl.TEXTURE_COORD_ARRAY_BUFFER_BINDING, gl.TEXTURE_COORD_ARRAY_POINTER},
}

func legacyArrayOf(slot attrib.Slot) *legacyArray {
	return &legacyArrays[min(slot, attrib.TexCoord0)-attrib.Position]
}

// initLegacyArrays gives the fixed-function slots their first formats.
func (a *vertexArray) initLegacyArrays() {
	for slot := attrib.Slot(attrib.Position); int(slot) < len(a.Slots); slot++ {
		format := &a.Slots[slot].Attrib.Format
		format.Size = uint8(bits.Len8(legacyArrayOf(slot).sizes) - 1)
		if slot == attrib.SecondaryColor {
			format.Size = 3
		}
	}
}

// checkLegacyFormat applies the rules of a slot's Pointer call.
func (c *context) checkLegacyFormat(slot attrib.Slot, size int32, typ Enum) (format translate.VertexFormat, ok bool) {
	rules := legacyArrayOf(slot)
	types, sizes := rules.types, rules.sizes
	if c.isES() {
		types, sizes = rules.esTypes, sizes&^1
		if slot == attrib.Color {
			sizes = 1 << 4
		} else if slot >= attrib.TexCoord0 {
			sizes &^= 1 << 1
		}
	}
	bgra, packed := size == gl.BGRA && sizes&1 != 0, typ == gl.INT_2_10_10_10_REV || typ == gl.UNSIGNED_INT_2_10_10_10_REV
	switch {
	case !bgra && (size < 1 || size > 4 || sizes>>size&1 == 0):
		c.fail(gl.INVALID_VALUE, "%v cannot have the size %d", rules.enabled, size)
	case !slices.Contains(types, typ):
		c.fail(gl.INVALID_ENUM, "%v cannot have the type %v in %v", rules.enabled, typ, c.level)
	case bgra && !packed && typ != gl.UNSIGNED_BYTE:
		c.fail(gl.INVALID_OPERATION, "size GL_BGRA needs GL_UNSIGNED_BYTE or a 2_10_10_10 type, not %v", typ)
	case packed && !bgra && size != 4 && slot != attrib.Normal:
		c.fail(gl.INVALID_OPERATION, "%v has 4 components, but size is %d", typ, size)
	case packed:
		return translate.VertexFormat{Type: typ, Size: 4, BGRA: bgra, Mode: rules.mode}, true
	default:
		return translate.VertexFormat{Type: typ, Size: uint8(min(size, 4)), BGRA: bgra, Mode: rules.mode}, true
	}
	return format, false
}

func (c *context) legacyPointer(slot attrib.Slot, size int32, typ Enum, stride int32, pointer Pointer) {
	if format, ok := c.checkLegacyFormat(slot, size, typ); ok {
		c.setPointer(c.vertex.array, c.buffers.array, uint32(slot), format, stride, pointer)
	}
}

// VertexPointer says where the array of positions is. As for VertexAttribPointer, the pointer is an offset into
// the array buffer, or client memory if none is bound.
func (c *context) VertexPointer(size int32, typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.Position, size, typ, stride, pointer)
}

// NormalPointer is VertexPointer for normals.
func (c *context) NormalPointer(typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.Normal, 3, typ, stride, pointer)
}

// ColorPointer is VertexPointer for colors.
func (c *context) ColorPointer(size int32, typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.Color, size, typ, stride, pointer)
}

// SecondaryColorPointer is VertexPointer for secondary colors.
func (c *context) SecondaryColorPointer(size int32, typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.SecondaryColor, size, typ, stride, pointer)
}

// FogCoordPointer is VertexPointer for fog coordinates.
func (c *context) FogCoordPointer(typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.FogCoord, 1, typ, stride, pointer)
}

// IndexPointer is VertexPointer for color indices.
func (c *context) IndexPointer(typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.ColorIndex, 1, typ, stride, pointer)
}

// EdgeFlagPointer is VertexPointer for edge flags, which are bytes.
func (c *context) EdgeFlagPointer(stride int32, pointer Pointer) {
	c.legacyPointer(attrib.EdgeFlag, 1, gl.UNSIGNED_BYTE, stride, pointer)
}

// TexCoordPointer is VertexPointer for the texture coordinates of the client's active unit.
func (c *context) TexCoordPointer(size int32, typ Enum, stride int32, pointer Pointer) {
	c.legacyPointer(attrib.TexCoord0+attrib.Slot(c.legacy.clientUnit), size, typ, stride, pointer)
}

// ClientActiveTexture selects the unit whose array of coordinates the other calls mean.
func (c *context) ClientActiveTexture(texture Enum) {
	if texture-gl.TEXTURE0 >= fixedfunc.Units {
		c.fail(gl.INVALID_ENUM, "%v is not one of the %d units that have coordinates", texture, fixedfunc.Units)
		return
	}
	c.legacy.clientUnit = int(texture - gl.TEXTURE0)
}

// EnableClientState makes a fixed-function attribute read its array.
func (c *context) EnableClientState(array Enum) {
	c.enableLegacyArray(c.vertex.array, array, c.legacy.clientUnit, true)
}

// DisableClientState makes a fixed-function attribute read its current value.
func (c *context) DisableClientState(array Enum) {
	c.enableLegacyArray(c.vertex.array, array, c.legacy.clientUnit, false)
}

func (c *context) enableLegacyArray(array *vertexArray, name Enum, unit int, on bool) {
	for i := range legacyArrays {
		if rules := &legacyArrays[i]; rules.enabled == name && c.has(rules.needs) {
			c.enableSlot(array, rules.slotFor(unit), on)
			return
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not an array of %v", name, c.level)
}

func (a *legacyArray) slotFor(unit int) attrib.Slot {
	if a.slot == attrib.TexCoord0 {
		return a.slot + attrib.Slot(unit)
	}
	return a.slot
}

func (a *legacyArray) rows() (rows []stateRow) {
	var over *dimension
	if a.slot == attrib.TexCoord0 {
		over = &dimension{
			noun: "texture unit", count: always(fixedfunc.Units), selected: func(c *context) int { return c.legacy.clientUnit },
			indexed: true, indexedNeeds: legacyGL,
		}
	}
	for name, generic := range map[Enum]Enum{
		a.enabled: gl.VERTEX_ATTRIB_ARRAY_ENABLED, a.size: gl.VERTEX_ATTRIB_ARRAY_SIZE, a.typ: gl.VERTEX_ATTRIB_ARRAY_TYPE,
		a.stride: gl.VERTEX_ATTRIB_ARRAY_STRIDE, a.buffer: gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING,
	} {
		access := computedEach(over, func(c *context, unit int, out *queryResult) {
			value, _ := c.attribParameter(c.vertex.array, uint32(a.slotFor(unit)), generic)
			out.setInt64(value)
		})
		if name == a.enabled {
			// Drivers let glEnable reach the arrays too.
			access.isSwitch = true
			access.turn = func(c *context, unit int, on bool) { c.enableSlot(c.vertex.array, a.slotFor(unit), on) }
		}
		if name != 0 {
			rows = append(rows, stateRow{name, a.needs, access, 0, 0})
		}
	}
	return rows
}

func init() {
	for i := range legacyArrays {
		addState(legacyArrays[i].rows())
	}
	unit := func(_ *context, unit *int, out *queryResult) { out.setInt(gl.TEXTURE0 + *unit) }
	const group = clientGroups * gl.CLIENT_VERTEX_ARRAY_BIT
	addState([]stateRow{
		{gl.CLIENT_ACTIVE_TEXTURE, fixedFunction, stored(&model.legacy.clientUnit, unit), 0, group},
		{gl.ARRAY_ELEMENT_LOCK_FIRST_EXT, legacyGL, scalar(&model.legacy.lockedFirst), 0, group},
		{gl.ARRAY_ELEMENT_LOCK_COUNT_EXT, legacyGL, scalar(&model.legacy.lockedCount), 0, group},
	})
}

// LockArraysEXT promises that some elements of the arrays will not change. Each draw copies them all the same.
func (c *context) LockArraysEXT(first, count int32) {
	switch {
	case first < 0 || count <= 0:
		c.fail(gl.INVALID_VALUE, "first (%d) must not be negative, and count (%d) must be positive", first, count)
	case c.legacy.lockedCount != 0:
		c.fail(gl.INVALID_OPERATION, "the arrays are locked already")
	default:
		c.legacy.lockedFirst, c.legacy.lockedCount = first, count
	}
}

// UnlockArraysEXT takes that promise back.
func (c *context) UnlockArraysEXT() {
	if c.legacy.lockedCount == 0 {
		c.fail(gl.INVALID_OPERATION, "the arrays are not locked")
	}
	c.legacy.lockedFirst, c.legacy.lockedCount = 0, 0
}
