package types

// Layout is a rule for placing values in a buffer. A bool takes four bytes. So
// does an opaque value in a structure, though nothing reads them.
type Layout struct {
	// Std140 rounds the alignment of arrays, matrices and structures up to 16. Otherwise the rule is std430.
	Std140   bool
	RowMajor bool
}

// RoundUp returns the first multiple of alignment that is at least n.
func RoundUp(n, alignment int) int { return (n + alignment - 1) / alignment * alignment }

func (l Layout) padded(alignment int) int {
	if l.Std140 {
		return max(alignment, 16)
	}
	return alignment
}

// vectors returns the type and number of the vectors that a matrix is stored as.
func (l Layout) vectors(matrix *Type) (*Type, int) {
	if l.RowMajor {
		return Vector(matrix.Base, matrix.Columns), matrix.Rows
	}
	return Vector(matrix.Base, matrix.Rows), matrix.Columns
}

// Measure returns the size and alignment of a type in bytes.
func (l Layout) Measure(t *Type) (size, alignment int) {
	switch {
	case t.Base == Array:
		size, alignment = l.Measure(t.Element)
		alignment = l.padded(alignment)
		return RoundUp(size, alignment) * t.Length, alignment
	case t.Base == Struct:
		for _, f := range t.Fields {
			fieldSize, fieldAlignment := l.Measure(f.Type)
			size = RoundUp(size, fieldAlignment) + fieldSize
			alignment = max(alignment, l.padded(fieldAlignment))
		}
		return RoundUp(size, alignment), alignment
	case t.IsMatrix():
		_, count := l.vectors(t)
		stride := l.MatrixStride(t)
		return stride * count, stride
	case t.IsOpaque():
		return 4, 4
	}
	scalar := 4
	if t.Is64Bit() {
		scalar = 8
	}
	if t.Rows == 3 {
		return 3 * scalar, 4 * scalar
	}
	return t.Rows * scalar, t.Rows * scalar
}

// Place returns the offset of a value that follows the first n bytes, and where it ends.
func (l Layout) Place(t *Type, n int) (offset, end int) {
	size, alignment := l.Measure(t)
	offset = RoundUp(n, alignment)
	return offset, offset + size
}

// ArrayStride returns the distance between an array's elements.
func (l Layout) ArrayStride(array *Type) int {
	size, alignment := l.Measure(array.Element)
	return RoundUp(size, l.padded(alignment))
}

// MatrixStride returns the distance between a matrix's columns, or rows if row-major.
func (l Layout) MatrixStride(matrix *Type) int {
	vector, _ := l.vectors(matrix)
	_, alignment := l.Measure(vector)
	return l.padded(alignment)
}

// FieldOffsets returns the offset of each field of a structure.
func (l Layout) FieldOffsets(t *Type) []int {
	offsets := make([]int, len(t.Fields))
	end := 0
	for i, f := range t.Fields {
		offsets[i], end = l.Place(f.Type, end)
	}
	return offsets
}
