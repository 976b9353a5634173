// Package immediate gathers the vertices between glBegin and glEnd into arrays, for drawing at once or for
// keeping in a display list. It trusts its caller that the calls come in a legal order, and knows no device.
package immediate

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/translate"
)

// VecBytes is the size of a Vec.
const VecBytes = 16

// MaxBytes bounds the vertices that a builder holds.
const MaxBytes = 512 << 20

// Column is the place of one attribute in each vertex.
type Column struct {
	Slot attrib.Slot
	Kind translate.InputKind
	// At counts Vecs, and width is how many the column has.
	At, width uint8
}

// Format is the layout of a vertex, which starts with its position. Formats can be compared.
type Format struct {
	// Width is the Vecs in a vertex.
	Width   uint8
	count   uint8
	columns [attrib.Count]Column
}

// Columns lists the attributes.
func (f *Format) Columns() []Column { return f.columns[:f.count] }

// maxWidth allows each slot a column, and then a wider one for doubles.
const maxWidth = 3 * attrib.Count

// Primitive is the vertices of one glBegin and glEnd.
type Primitive struct {
	Mode         gl.Enum
	First, Count int32
}

// Builder gathers vertices. Each holds only the attributes that were set since the last Reset; the others keep
// their current values throughout.
type Builder struct {
	// quick means that a primitive is open, and that its positions are floats in the first Vec.
	quick, open bool
	// floatAt holds the place of each slot that has a column of floats, and otherwise 0.
	floatAt [attrib.Count]uint8
	// next is the vertex that the next position completes.
	next  [maxWidth]attrib.Vec
	count int32
	Geometry
}

// SetFloats is the quick form of Set. It does nothing, and returns false, if the slot has no column of floats.
func (b *Builder) SetFloats(slot attrib.Slot, x, y, z, w float32) bool {
	at := b.floatAt[slot]
	if at != 0 {
		v := &b.next[at]
		v[0], v[1], v[2], v[3] = math.Float32bits(x), math.Float32bits(y), math.Float32bits(z), math.Float32bits(w)
	}
	return at != 0
}

// AddFloats is the quick form of Add. It returns false if it has done nothing.
func (b *Builder) AddFloats(x, y, z, w float32) bool {
	start := len(b.Vertices)
	end := start + int(b.Format.Width)
	if !b.quick || end > cap(b.Vertices) {
		return false
	}
	b.Vertices = b.Vertices[:end]
	vertex := b.Vertices[start:]
	v := &vertex[0]
	v[0], v[1], v[2], v[3] = math.Float32bits(x), math.Float32bits(y), math.Float32bits(z), math.Float32bits(w)
	for i := 1; i < len(vertex); i++ {
		vertex[i] = b.next[i]
	}
	b.count++
	return true
}

// Has reports whether a slot has a column.
func (b *Builder) Has(slot attrib.Slot) bool { return b.column(slot) != nil }

func (b *Builder) column(slot attrib.Slot) *Column {
	for i := range b.Format.count {
		if column := &b.Format.columns[i]; column.Slot == slot {
			return column
		}
	}
	return nil
}

// Set gives an attribute a value for the vertices that follow. If it has no column yet, those before get the
// earlier value. It returns false if they have no room for that.
func (b *Builder) Set(slot attrib.Slot, value, earlier attrib.Value) bool {
	if b.Format.count == 0 {
		b.addPosition()
	}
	column := b.column(slot)
	if column == nil || int(column.width) < value.Width() {
		if !b.widen(earlier.Vecs[:value.Width()]) {
			return false
		}
		if column == nil {
			column = &b.Format.columns[b.Format.count]
			b.Format.count++
		}
		*column = Column{Slot: slot, At: b.Format.Width - uint8(value.Width()), width: uint8(value.Width())}
	}
	// A shader reads an input as one kind, so where the kinds differ GL leaves the earlier vertices undefined.
	column.Kind, b.floatAt[slot] = value.Kind, 0
	if value.Kind == translate.FloatInput && slot != attrib.Position {
		b.floatAt[slot] = column.At
	}
	copy(b.next[column.At:], value.Vecs[:value.Width()])
	b.quick = b.open && b.Format.columns[0] == floatPosition
	return true
}

var floatPosition = Column{Slot: attrib.Position, width: 1}

func (b *Builder) addPosition() {
	b.Format.columns[0], b.Format.count, b.Format.Width = floatPosition, 1, 1
}

// widen appends some Vecs to each vertex.
func (b *Builder) widen(fill []attrib.Vec) bool {
	old, width := int(b.Format.Width), int(b.Format.Width)+len(fill)
	if !b.reserve(int(b.count) * width) {
		return false
	}
	b.Vertices = b.Vertices[:int(b.count)*width]
	for i := int(b.count) - 1; i >= 0; i-- {
		copy(b.Vertices[i*width:], b.Vertices[i*old:][:old])
		copy(b.Vertices[i*width+old:], fill)
	}
	b.Format.Width = uint8(width)
	return true
}

// reserve makes room for some Vecs in all.
func (b *Builder) reserve(vecs int) bool {
	const most = MaxBytes / VecBytes
	if vecs > cap(b.Vertices) && vecs <= most {
		b.Vertices = append(make([]attrib.Vec, 0, min(2*vecs, most)), b.Vertices...)
	}
	return vecs <= most
}

// Add completes a vertex of the open primitive with its position. It returns false if there is no room.
func (b *Builder) Add(position attrib.Value) bool {
	if !b.Set(attrib.Position, position, position) || !b.reserve(len(b.Vertices)+int(b.Format.Width)) {
		return false
	}
	b.Vertices = append(b.Vertices, b.next[:b.Format.Width]...)
	b.count++
	return true
}

// Begin opens a primitive.
func (b *Builder) Begin(mode gl.Enum) {
	if b.Format.count == 0 {
		b.addPosition()
	}
	b.open, b.quick = true, b.Format.columns[0] == floatPosition
	b.Primitives = append(b.Primitives, Primitive{Mode: mode, First: b.count})
}

// shapes has the vertices of each mode's first primitive and of each further one. End is too brief to copy an
// assembly.Primitive.
var shapes = func() (all [gl.PATCHES + 1]struct{ first, step int32 }) {
	for mode := range all {
		p := assembly.PrimitiveOf(gl.Enum(mode))
		all[mode].first, all[mode].step = int32(p.First), int32(p.Step)
	}
	return all
}()

// End closes the open primitive, and drops the vertices that complete nothing.
func (b *Builder) End() {
	b.open, b.quick = false, false
	last := len(b.Primitives) - 1
	p := &b.Primitives[last]
	p.Count = b.count - p.First
	if shape := &shapes[p.Mode]; p.Count == shape.first {
		return
	} else if p.Count < shape.first {
		p.Count = 0
	} else if shape.step > 1 {
		p.Count -= (p.Count - shape.first) % shape.step
	}
	b.count = p.First + p.Count
	b.Vertices = b.Vertices[:int(b.count)*int(b.Format.Width)]
	if p.Count == 0 {
		b.Primitives = b.Primitives[:last]
	}
}

// Mode returns that of the primitive that was begun last, of which there must be one.
func (b *Builder) Mode() gl.Enum { return b.Primitives[len(b.Primitives)-1].Mode }

// Latest returns the value that a column's attribute was given last.
func (b *Builder) Latest(column Column) attrib.Value {
	value := attrib.Value{Kind: column.Kind}
	copy(value.Vecs[:value.Width()], b.next[column.At:])
	return value
}

// DropVertices forgets the vertices and primitives, but not the attributes.
func (b *Builder) DropVertices() {
	const keptVecs = 1 << 20
	if cap(b.Vertices) > keptVecs {
		b.Geometry = Geometry{Format: b.Format}
	}
	b.Vertices, b.Primitives, b.Runs, b.Indices, b.count = b.Vertices[:0], b.Primitives[:0], b.Runs[:0], b.Indices[:0], 0
	b.open, b.quick = false, false
}

// Reset forgets everything.
func (b *Builder) Reset() {
	b.DropVertices()
	b.Format, b.floatAt = Format{}, [attrib.Count]uint8{}
}
