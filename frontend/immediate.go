package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/store"
)

// immediateState is the vertices that have been given one by one, and not drawn yet.
type immediateState struct {
	// target is builder, or while a list notes a command a builder that has nothing open.
	target  *immediate.Builder
	builder immediate.Builder
	// arrays holds the vertex array of each format that has been drawn, and last the latest.
	arrays map[immediate.Format]*ownArray
	last   *ownArray
}

// flushBytes is the size from which finished primitives are drawn, while the cache still holds them.
const flushBytes = 128 << 10

func (c *context) insideBeginEnd() bool { return c.gate.bits&gateInsideBeginEnd != 0 }

// Begin starts a primitive, whose vertices follow.
func (c *context) Begin(mode Enum) {
	switch pending := c.gate.bits&gateVerticesPending != 0; {
	case c.noting():
		c.note(immediate.Call{Kind: immediate.BeginCall, Mode: mode})
	// While vertices are pending no state has changed, so the last verdict holds.
	case pending && mode <= gl.POLYGON && c.draw.approved>>mode&1 != 0, c.mayBegin(mode):
		if !pending {
			c.holdVertices((*context).drawImmediate)
		}
		c.gate.bits |= gateInsideBeginEnd
		c.legacy.immediate.builder.Begin(mode)
	}
}

// mayBegin reports whether a primitive may be opened: one that draws nothing is no error.
func (c *context) mayBegin(mode Enum) bool {
	failures := c.errors.count
	return c.startDraw(mode) && (c.mayDrawOwn(mode) || failures == c.errors.count)
}

// End finishes a primitive. It is drawn, with those that follow it, when another command could tell.
func (c *context) End() {
	switch b := &c.legacy.immediate.builder; {
	case c.noting():
		c.note(immediate.Call{Kind: immediate.EndCall})
	case !c.insideBeginEnd():
		c.fail(gl.INVALID_OPERATION, "there has been no glBegin")
	default:
		c.gate.bits &^= gateInsideBeginEnd
		if b.End(); len(b.Vertices) > flushBytes/immediate.VecBytes {
			c.flushVertices()
		}
	}
}

// drawImmediate draws the pending vertices, and makes their last attributes current.
func (c *context) drawImmediate() {
	s := &c.legacy.immediate
	b := &s.builder
	if len(b.Primitives) > 0 {
		array := c.arrayFor(&b.Format)
		array.SetClient(store.InSlice(b.Bytes()))
		c.dirty |= dirtyVertexData
		c.drawGeometry(&b.Geometry, array, nil)
	}
	for _, column := range b.Format.Columns()[1:] {
		c.storeCurrent(column.Slot, b.Latest(column))
	}
	b.Reset()
}

func (c *context) arrayFor(format *immediate.Format) *ownArray {
	const mostKept = 256
	s := &c.legacy.immediate
	if s.last != nil && s.last.format == *format {
		return s.last
	}
	if s.last = s.arrays[*format]; s.last == nil {
		if s.arrays == nil || len(s.arrays) == mostKept {
			s.arrays = map[immediate.Format]*ownArray{}
		}
		s.last = newOwnArray(format, nil)
		s.arrays[*format] = s.last
	}
	return s.last
}

// setFloats gives an attribute four floats.
func (c *context) setFloats(slot attrib.Slot, x, y, z, w float32) {
	if !c.legacy.immediate.target.SetFloats(slot, x, y, z, w) {
		c.setFloatsSlowly(slot, x, y, z, w)
	}
}

func (c *context) setFloatsSlowly(slot attrib.Slot, x, y, z, w float32) {
	switch {
	case c.gate.bits&(gateVerticesPending|gateCompiling) != 0 || slot >= attrib.Material0:
		c.setAttribute(slot, attrib.Floats(x, y, z, w))
	case slot >= attrib.Position:
		c.storeCurrent(slot, attrib.Floats(x, y, z, w))
	case c.feed.Current[slot].StoreFloats(x, y, z, w): // no other state follows a generic attribute
		c.dirty |= dirtyCurrentValues
	}
}

// setAttribute is the general way to give an attribute a value. Within a primitive, the position or attribute
// 0 completes a vertex.
func (c *context) setAttribute(slot attrib.Slot, value attrib.Value) {
	b, fits := &c.legacy.immediate.builder, true
	switch inside := c.insideBeginEnd(); {
	case c.noting():
		c.note(immediate.Call{Slot: slot, Value: value})
	case inside && (slot == attrib.Position || slot == 0):
		fits = b.Add(value)
	case slot == attrib.Position:
		// Undefined outside a primitive.
	case inside || c.gate.bits&gateVerticesPending != 0 && slot != 0 && slot < attrib.Material0:
		fits = b.Set(slot, value, c.currentValue(slot))
	case c.gate.bits&gateVerticesPending == 0 || slot == 0:
		c.storeCurrent(slot, value)
	case b.Has(slot) || c.currentValue(slot) != value:
		c.flushVertices()
		c.storeCurrent(slot, value)
	}
	if !fits {
		c.fail(gl.OUT_OF_MEMORY, "the primitive is past the limit of %d MiB, at 16 bytes for each attribute of a vertex", immediate.MaxBytes>>20)
	}
}

func (c *context) currentValue(slot attrib.Slot) attrib.Value {
	if slot >= attrib.Material0 {
		m := &c.legacy.Lighting.Materials[slot-attrib.Material0]
		return attrib.Floats(m[0], m[1], m[2], m[3])
	}
	return *c.feed.Current[slot].Get()
}

// storeCurrent sets a value that no pending vertex depends on.
func (c *context) storeCurrent(slot attrib.Slot, value attrib.Value) {
	l := &c.legacy.Lighting
	if slot >= attrib.Material0 {
		if index := slot - attrib.Material0; l.Tracked()>>index&1 == 0 {
			update(c, &l.Materials[index], value.Floats(), dirtyMaterials)
		}
	} else if c.feed.Current[slot].Store(&value) {
		c.dirty |= dirtyCurrentValues
		if slot == attrib.Color && l.ColorMaterial {
			c.trackColor()
		}
	}
}

// Vertex4f completes a vertex of the open primitive, with the current value of every other attribute.
func (c *context) Vertex4f(x, y, z, w float32) {
	if !c.legacy.immediate.target.AddFloats(x, y, z, w) {
		c.setAttribute(attrib.Position, attrib.Floats(x, y, z, w))
	}
}

// Color4f sets the current color.
func (c *context) Color4f(red, green, blue, alpha float32) {
	c.setFloats(attrib.Color, red, green, blue, alpha)
}

// SecondaryColor3f sets the color that is added after texturing.
func (c *context) SecondaryColor3f(red, green, blue float32) {
	c.setFloats(attrib.SecondaryColor, red, green, blue, 1)
}

// Normal3f sets the current normal.
func (c *context) Normal3f(nx, ny, nz float32) { c.setFloats(attrib.Normal, nx, ny, nz, 1) }

// TexCoord4f sets the current texture coordinates of unit 0.
func (c *context) TexCoord4f(s, t, r, q float32) { c.setFloats(attrib.TexCoord0, s, t, r, q) }

// MultiTexCoord4f sets the current texture coordinates of a unit.
func (c *context) MultiTexCoord4f(target Enum, s, t, r, q float32) {
	if unit := target - gl.TEXTURE0; unit < fixedfunc.Units {
		c.setFloats(attrib.TexCoord0+attrib.Slot(unit), s, t, r, q)
	} else {
		c.fail(gl.INVALID_ENUM, "%v is not one of the %d units that have coordinates", target, fixedfunc.Units)
	}
}

// FogCoordf sets the current distance for fog.
func (c *context) FogCoordf(coord float32) { c.setFloats(attrib.FogCoord, coord, 0, 0, 1) }

// Indexf sets the current color index, which no context draws with.
func (c *context) Indexf(index float32) { c.setFloats(attrib.ColorIndex, index, 0, 0, 1) }

// EdgeFlag says whether the edges that start at the following vertices are on their polygon's boundary.
func (c *context) EdgeFlag(flag bool) {
	c.setFloats(attrib.EdgeFlag, float32(glBoolean(flag)), 0, 0, 1)
}

// EdgeFlagv is EdgeFlag with flag[0].
func (c *context) EdgeFlagv(flag []bool) {
	if c.checkComponents(len(flag), 1) {
		c.EdgeFlag(flag[0])
	}
}

// Rectf draws the rectangle between two corners, at z = 0.
func (c *context) Rectf(x1, y1, x2, y2 float32) {
	if c.Begin(gl.QUADS); c.insideBeginEnd() || c.noting() {
		c.Vertex4f(x1, y1, 0, 1)
		c.Vertex4f(x2, y1, 0, 1)
		c.Vertex4f(x2, y2, 0, 1)
		c.Vertex4f(x1, y2, 0, 1)
		c.End()
	}
}

// rectangleBetween serves the vector forms of glRect.
func rectangleBetween[T attribComponent](c *context, v1, v2 []T) {
	if c.checkComponents(min(len(v1), len(v2)), 2) {
		c.Rectf(float32(v1[0]), float32(v1[1]), float32(v2[0]), float32(v2[1]))
	}
}

func init() {
	current := &model.feed.Current
	floats := func(count int) func(*context, *feed.Value, *queryResult) {
		return func(_ *context, value *feed.Value, out *queryResult) {
			v := value.Get().Floats()
			out.setFloat(v[:count]...)
		}
	}
	normalized := func(count int) func(*context, *feed.Value, *queryResult) {
		return func(_ *context, value *feed.Value, out *queryResult) {
			v := value.Get().Floats()
			out.setNormalized(v[:count]...)
		}
	}
	flag := func(_ *context, value *feed.Value, out *queryResult) { out.setBool(value.Get().Floats()[0] != 0) }
	const dirty, group = dirtyCurrentValues, gl.CURRENT_BIT
	addState([]stateRow{
		{unnamed, legacyGL, saved((*[attrib.GenericCount]feed.Value)(current[:])), dirty, group},
		{gl.CURRENT_COLOR, fixedFunction, stored(&current[attrib.Color], normalized(4)), dirty, group},
		{gl.CURRENT_SECONDARY_COLOR, legacyGL, stored(&current[attrib.SecondaryColor], normalized(4)), dirty, group},
		{gl.CURRENT_NORMAL, fixedFunction, stored(&current[attrib.Normal], normalized(3)), dirty, group},
		{gl.CURRENT_FOG_COORD, legacyGL, stored(&current[attrib.FogCoord], floats(1)), dirty, group},
		{gl.CURRENT_INDEX, legacyGL, stored(&current[attrib.ColorIndex], floats(1)), dirty, group},
		{gl.EDGE_FLAG, legacyGL, stored(&current[attrib.EdgeFlag], flag), dirty, group},
		{gl.CURRENT_TEXTURE_COORDS, fixedFunction, storedEach(eachCoordinateUnit, &current[attrib.TexCoord0], &current[attrib.TexCoord0+1], floats(4)), dirty, group},
	})
}
