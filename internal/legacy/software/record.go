package software

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// Record is the words that are bound for a program's buffer.
type Record struct {
	// Size is the most words that it keeps.
	Size       int
	Words      []uint32
	Overflowed bool
}

func (r *Record) add(words ...uint32) {
	room := r.Size - len(r.Words)
	r.Overflowed = r.Overflowed || len(words) > room
	r.Words = append(r.Words, words[:min(room, len(words))]...)
}

// Clear empties the record.
func (r *Record) Clear() { r.Words, r.Overflowed = r.Words[:0], false }

// Selection is the sink of selection mode, by GL 2.1, section 5.2.
type Selection struct {
	Record
	// Names is the name stack. Flush comes before any change to it.
	Names []uint32
	// Hits counts the hit records.
	Hits int

	hit       bool
	near, far float32
}

// Hit notes that something is in the clip volume, at a depth in the window.
func (s *Selection) Hit(depth float32) {
	if !s.hit {
		s.hit, s.near, s.far = true, depth, depth
	}
	s.near, s.far = min(s.near, depth), max(s.far, depth)
}

// Flush writes a hit record, if there has been a hit since the last.
func (s *Selection) Flush() {
	if s.hit {
		scaled := func(depth float32) uint32 { return uint32(math.Round(float64(depth) * math.MaxUint32)) }
		s.add(uint32(len(s.Names)), scaled(s.near), scaled(s.far))
		s.add(s.Names...)
		s.hit = false
		s.Hits++
	}
}

// Point is a hit.
func (s *Selection) Point(v *Vertex) { s.Hit(v.Position[2]) }

// Line is a hit.
func (s *Selection) Line(from, to *Vertex, _ bool) {
	s.Point(from)
	s.Point(to)
}

// Polygon is a hit.
func (s *Selection) Polygon(corners []Vertex) {
	for i := range corners {
		s.Point(&corners[i])
	}
}

// Feedback is the sink of feedback mode, by GL 2.1, section 5.3. Its words are floats.
type Feedback struct {
	Record
	// Type is one of GL_2D to GL_4D_COLOR_TEXTURE.
	Type gl.Enum
}

// Add writes numbers.
func (f *Feedback) Add(values ...float32) {
	for _, value := range values {
		f.add(math.Float32bits(value))
	}
}

// AddVertex writes as much of a vertex as the type has.
func (f *Feedback) AddVertex(position, color, coordinates Vec) {
	switch f.Type {
	case gl.GL_2D:
		f.Add(position[:2]...)
	case gl.GL_4D_COLOR_TEXTURE:
		f.Add(position[:]...)
	default:
		f.Add(position[:3]...)
	}
	if f.Type >= gl.GL_3D_COLOR {
		f.Add(color[:]...)
	}
	if f.Type >= gl.GL_3D_COLOR_TEXTURE {
		f.Add(coordinates[:]...)
	}
}

func (f *Feedback) vertex(v *Vertex) {
	f.AddVertex(v.Position, v.Colors[fixedfunc.Front], v.TexCoords[0])
}

// Point writes a point.
func (f *Feedback) Point(v *Vertex) {
	f.Add(gl.POINT_TOKEN)
	f.vertex(v)
}

// Line writes a line.
func (f *Feedback) Line(from, to *Vertex, reset bool) {
	if reset {
		f.Add(gl.LINE_RESET_TOKEN)
	} else {
		f.Add(gl.LINE_TOKEN)
	}
	f.vertex(from)
	f.vertex(to)
}

// Polygon writes a polygon.
func (f *Feedback) Polygon(corners []Vertex) {
	f.Add(gl.POLYGON_TOKEN, float32(len(corners)))
	for i := range corners {
		f.vertex(&corners[i])
	}
}
