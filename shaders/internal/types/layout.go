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

// Locations returns how many locations a value takes between stages.
func (t *Type) Locations() (count int) {
	switch {
	case t.Base == Array:
		return counted(int64(t.Length) * int64(t.Element.Locations()))
	case t.Base == Struct:
		for _, f := range t.Fields {
			count += f.Type.Locations()
		}
		return count
	case t.Is64Bit() && t.Rows > 2:
		return 2 * t.Columns
	}
	return t.Columns
}

// UniformLocations returns how many locations a uniform takes: one for each matrix, vector, scalar or opaque value.
func (t *Type) UniformLocations() (count int) {
	switch t.Base {
	case Array:
		return counted(int64(max(t.Length, 1)) * int64(t.Element.UniformLocations()))
	case Struct:
		for _, f := range t.Fields {
			count += f.Type.UniformLocations()
		}
		return count
	}
	return 1
}

// FeedbackAlignment returns the alignment of a value in a transform feedback buffer.
func (t *Type) FeedbackAlignment() int {
	if t.Contains64Bit() {
		return 8
	}
	return 4
}

// FeedbackSize returns the bytes that a value takes in a transform feedback buffer.
func (t *Type) FeedbackSize() (size int) {
	switch t.Base {
	case Array:
		return t.Length * t.Element.FeedbackSize()
	case Struct:
		for _, f := range t.Fields {
			size = RoundUp(size, f.Type.FeedbackAlignment()) + f.Type.FeedbackSize()
		}
		return RoundUp(size, t.FeedbackAlignment())
	}
	return t.Components * t.FeedbackAlignment()
}
