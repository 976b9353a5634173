package executable

import (
	"fmt"
	"math"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// Shape is the type of a uniform's element, or of values that are meant for one.
type Shape struct {
	// Kind is NoKind for a sampler or an image.
	Kind          shaders.Kind
	Columns, Rows uint8
	// ColumnWords is the size of a column, in which a 64-bit value takes two words.
	ColumnWords uint8
}

// ShapeOf returns the shape of a scalar, a vector, which is one column, or a matrix.
func ShapeOf(kind shaders.Kind, columns, rows uint8) Shape {
	if kind == shaders.Double || kind == shaders.Int64 || kind == shaders.Uint64 {
		return Shape{kind, columns, rows, 2 * rows}
	}
	return Shape{kind, columns, rows, rows}
}

// Words returns the size of a tightly packed element.
func (s Shape) Words() int { return int(s.Columns) * int(s.ColumnWords) }

// String returns the shape's name in GLSL.
func (s Shape) String() string {
	prefix := ""
	if s.Kind != shaders.Float {
		prefix = s.Kind.String()[:1]
	}
	if s.Kind == shaders.Int64 || s.Kind == shaders.Uint64 {
		prefix += "64"
	}
	switch {
	case s.Columns > 1:
		return fmt.Sprintf("%smat%dx%d", prefix, s.Columns, s.Rows)
	case s.Rows > 1:
		return fmt.Sprintf("%svec%d", prefix, s.Rows)
	}
	return s.Kind.String()
}

// stageSet has a bit for each stage.
type stageSet uint8

// Location is where one element of a uniform is kept. Offsets and strides count words.
type Location struct {
	Shape Shape
	// stages are those that read the uniform.
	stages stageSet
	// copies is how many of the offsets are in use. Each locates a copy in Uniforms.words, except that a
	// sampler's or an image's one offset is in Uniforms.units.
	copies uint8
	// unpadded is how many words can be written from here with no gap between them.
	unpadded int32
	offsets  stage.Each[int32]
	// Elements counts this one and those after it in the array.
	Elements                  int32
	arrayStride, matrixStride int32
	// Uniform is nil for a location that no uniform has, and for a value that stands in for fixed state.
	Uniform *shaders.Uniform
}

func (l *Location) unpaddedWords() int32 {
	size := int32(l.Shape.Words())
	switch {
	case l.Shape.Columns > 1 && l.matrixStride != int32(l.Shape.ColumnWords):
		return 0
	case l.arrayStride == size:
		return math.MaxInt32
	}
	return size
}

// next returns the location of the following element.
func (l Location) next() Location {
	l.Elements--
	for i := range l.copies {
		l.offsets[i] += l.arrayStride
	}
	return l
}

// span returns the words from the start of an element to the end of the last of count.
func (l *Location) span(count int) int {
	return (count-1)*int(l.arrayStride) + int(l.Shape.Columns-1)*int(l.matrixStride) + int(l.Shape.ColumnWords)
}
