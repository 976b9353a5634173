// Package types describes GLSL's types and how they lie in memory.
package types

import (
	"cmp"
	"slices"
	"strconv"
)

// Base is the class of a type. For scalars, vectors and matrices it is that of the components.
type Base uint8

// The classes of type.
const (
	Void Base = iota
	Bool
	Int
	Uint
	Int64
	Uint64
	Float
	Double
	Half // no shader can name it: lowering computes in it
	Sampler
	StorageImage // image2D and its kin
	AtomicCounter
	Subroutine
	Struct
	Array
)

// Precision is a precision qualifier.
type Precision uint8

// The precisions.
const (
	NoPrecision Precision = iota
	Low
	Medium
	High
)

// Type is immutable. Scalars, vectors, matrices and opaque types exist once each,
// so their pointers compare; arrays need Equal.
type Type struct {
	Base Base
	// Name is empty for arrays and unnamed structures.
	Name string
	// Columns and Rows are 0 unless the type is a scalar, vector or matrix. A vector is one column.
	Columns, Rows int
	// Element and Length describe an array. Length is 0 until the size is known.
	Element *Type
	Length  int
	Fields  []Field
	Image   Image

	// Components counts scalars and opaque values, and the others each count one kind of those. They stop at
	// maxCount, since a type that no variable has may be of any size.
	Components, Samplers, Images, Counters int
	// Leaves counts the fields within a structure, at any depth, and an array's as one element's.
	Leaves int
	// Depth is how deep structures nest, and Longest the most elements in any array within the type.
	Depth, Longest int
	// contains has a bit for each Base within the type.
	contains uint16
}

// Field is a member of a structure.
type Field struct {
	Name      string
	Type      *Type
	Precision Precision
}

var numerics = func() (table [Half + 1][5][5]*Type) {
	names := [...]string{Bool: "bool", Int: "int", Uint: "uint", Int64: "int64_t", Uint64: "uint64_t", Float: "float", Double: "double", Half: "half"}
	prefixes := [...]string{Bool: "b", Int: "i", Uint: "u", Int64: "i64", Uint64: "u64", Float: "", Double: "d", Half: "h"}
	for base := Bool; base <= Half; base++ {
		for columns := 1; columns <= 4; columns++ {
			for rows := 1; rows <= 4; rows++ {
				name := names[base]
				switch {
				case columns > 1 && (rows == 1 || base < Float):
					continue
				case columns > 1 && columns == rows:
					name = prefixes[base] + "mat" + strconv.Itoa(columns)
				case columns > 1:
					name = prefixes[base] + "mat" + strconv.Itoa(columns) + "x" + strconv.Itoa(rows)
				case rows > 1:
					name = prefixes[base] + "vec" + strconv.Itoa(rows)
				}
				table[base][columns][rows] = &Type{
					Base: base, Name: name, Columns: columns, Rows: rows, Components: columns * rows, contains: 1 << base,
				}
			}
		}
	}
	return table
}()

// Common types.
var (
	VoidType   = &Type{Name: "void"}
	BoolType   = Vector(Bool, 1)
	IntType    = Vector(Int, 1)
	UintType   = Vector(Uint, 1)
	FloatType  = Vector(Float, 1)
	Vec4       = Vector(Float, 4)
	AtomicUint = &Type{Base: AtomicCounter, Name: "atomic_uint", Components: 1, Counters: 1, contains: 1 << AtomicCounter}
)

// NewSubroutine returns the type of the subroutine uniforms of one signature.
func NewSubroutine(name string) *Type {
	return &Type{Base: Subroutine, Name: name, Components: 1, contains: 1 << Subroutine}
}

// Vector returns a vector type, or for size 1 a scalar.
func Vector(base Base, size int) *Type { return numerics[base][1][size] }

// Matrix returns a matrix type.
func Matrix(base Base, columns, rows int) *Type { return numerics[base][columns][rows] }

const maxCount = 1 << 30

func counted(n int64) int { return int(min(n, maxCount)) }

// ArrayOf returns an array type. Length 0 leaves the size open.
func ArrayOf(element *Type, length int) *Type {
	return &Type{
		Base: Array, Element: element, Length: length, Depth: element.Depth, Longest: max(element.Longest, length), contains: element.contains | 1<<Array,
		Components: counted(int64(element.Components) * int64(length)), Samplers: counted(int64(element.Samplers) * int64(length)),
		Images: counted(int64(element.Images) * int64(length)), Counters: counted(int64(element.Counters) * int64(length)),
	}
}

// ArraysOf returns an array with some dimensions, the outermost first. With none it is the element.
func ArraysOf(element *Type, lengths []int) *Type {
	for _, length := range slices.Backward(lengths) {
		element = ArrayOf(element, length)
	}
	return element
}

// NewStruct returns a new structure type, distinct from every other.
func NewStruct(name string, fields []Field) *Type {
	t := &Type{Base: Struct, Name: name, Fields: fields, contains: 1 << Struct}
	for _, f := range fields {
		t.Components = counted(int64(t.Components) + int64(f.Type.Components))
		t.Samplers = counted(int64(t.Samplers) + int64(f.Type.Samplers))
		t.Images = counted(int64(t.Images) + int64(f.Type.Images))
		t.Counters = counted(int64(t.Counters) + int64(f.Type.Counters))
		t.Leaves = counted(int64(t.Leaves) + 1 + int64(f.Type.Innermost().Leaves))
		t.Depth, t.Longest = max(t.Depth, f.Type.Depth+1), max(t.Longest, f.Type.Longest)
		t.contains |= f.Type.contains
	}
	return t
}

var named = func() map[string]*Type {
	byName := map[string]*Type{"void": VoidType, AtomicUint.Name: AtomicUint, ExternalSampler.Name: ExternalSampler}
	for _, byColumns := range numerics[:Half] {
		for _, byRows := range byColumns {
			for _, t := range byRows {
				if t == nil {
					continue
				}
				byName[t.Name] = t
				if t.IsMatrix() && t.Columns == t.Rows {
					byName[t.Name+"x"+strconv.Itoa(t.Rows)] = t
				}
			}
		}
	}
	for _, t := range slices.Concat(AllSamplers, AllImages) {
		byName[t.Name] = t
	}
	byName["unsigned"] = byName["uint"] // the parser's word for "unsigned int"
	return byName
}()

// Named returns a built-in type, or nil.
func Named(name string) *Type { return named[name] }

// IsBasic reports whether t is a scalar, vector or matrix.
func (t *Type) IsBasic() bool { return t.Rows > 0 }

// IsScalar reports whether t has one component and is no aggregate.
func (t *Type) IsScalar() bool { return t.Rows == 1 }

// IsVector reports whether t is a vector of two or more components.
func (t *Type) IsVector() bool { return t.Columns == 1 && t.Rows > 1 }

// IsMatrix reports whether t is a matrix.
func (t *Type) IsMatrix() bool { return t.Columns > 1 }

// IsAggregate reports whether t is an array or structure.
func (t *Type) IsAggregate() bool { return t.Base == Array || t.Base == Struct }

// IsInteger reports whether t is a scalar or vector of integers of any width.
func (t *Type) IsInteger() bool { return t.Base >= Int && t.Base <= Uint64 }

// IsSigned reports whether t's components are signed integers.
func (t *Type) IsSigned() bool { return t.Base == Int || t.Base == Int64 }

// Is64Bit reports whether t's components take eight bytes.
func (t *Type) Is64Bit() bool { return t.Base == Double || t.Base == Int64 || t.Base == Uint64 }

// IsOpaque reports whether t is or holds a sampler, an image, an atomic counter or a subroutine.
func (t *Type) IsOpaque() bool {
	return t.contains&(1<<Sampler|1<<StorageImage|1<<AtomicCounter|1<<Subroutine) != 0
}

// IsFloating reports whether t's components are float or double.
func (t *Type) IsFloating() bool { return t.Base == Float || t.Base == Double }

// IsNumeric reports whether t takes arithmetic.
func (t *Type) IsNumeric() bool { return t.IsInteger() || t.IsFloating() }

// IsUnsized reports whether t is an array whose size is still open.
func (t *Type) IsUnsized() bool { return t.Base == Array && t.Length == 0 }

// Contains reports whether t, or any part of it, has the given base.
func (t *Type) Contains(base Base) bool { return t.contains&(1<<base) != 0 }

// Contains64Bit reports whether any part of t has components of eight bytes.
func (t *Type) Contains64Bit() bool { return t.contains&(1<<Double|1<<Int64|1<<Uint64) != 0 }

// WithBase returns the basic type of the same shape with other components.
func (t *Type) WithBase(base Base) *Type { return numerics[base][t.Columns][t.Rows] }

// Scalar returns the type of a basic type's components.
func (t *Type) Scalar() *Type { return Vector(t.Base, 1) }

// Innermost strips arrays.
func (t *Type) Innermost() *Type {
	for t.Base == Array {
		t = t.Element
	}
	return t
}

// Dimensions returns the lengths of the arrays that Innermost strips, the outermost first.
func (t *Type) Dimensions() (lengths []int) {
	for ; t.Base == Array; t = t.Element {
		lengths = append(lengths, t.Length)
	}
	return lengths
}

// Parts returns the number of elements, fields, columns or components.
func (t *Type) Parts() int {
	switch {
	case t.Base == Array:
		return t.Length
	case t.Base == Struct:
		return len(t.Fields)
	case t.IsMatrix():
		return t.Columns
	}
	return t.Rows
}

// Part returns the type of element, field, column or component i.
func (t *Type) Part(i int) *Type {
	switch {
	case t.Base == Array:
		return t.Element
	case t.Base == Struct:
		return t.Fields[i].Type
	case t.IsMatrix():
		return Vector(t.Base, t.Rows)
	}
	return t.Scalar()
}

// Before returns how many components and samplers come before part i.
func (t *Type) Before(i int) (components, samplers int) {
	if t.Base != Struct {
		return i * t.Part(0).Components, i * t.Part(0).Samplers
	}
	for _, f := range t.Fields[:i] {
		components += f.Type.Components
		samplers += f.Type.Samplers
	}
	return components, samplers
}

// ImagesBefore returns how many images come before part i.
func (t *Type) ImagesBefore(i int) (images int) {
	if t.Base != Struct {
		return i * t.Part(0).Images
	}
	for _, f := range t.Fields[:i] {
		images += f.Type.Images
	}
	return images
}

// FieldIndex returns the index of a field, or -1.
func (t *Type) FieldIndex(name string) int {
	return slices.IndexFunc(t.Fields, func(f Field) bool { return f.Name == name })
}

// Equal reports whether two types of one shader are the same.
func Equal(a, b *Type) bool {
	return a == b || a.Base == Array && b.Base == Array && a.Length == b.Length && Equal(a.Element, b.Element)
}

// Match reports whether types from two shaders are the same: structures match
// by name and members, and if asked by the members' precisions.
func Match(a, b *Type, precisions bool) bool {
	switch {
	case a == b:
		return true
	case a.Base == Array && b.Base == Array:
		return a.Length == b.Length && Match(a.Element, b.Element, precisions)
	case a.Base == Subroutine && b.Base == Subroutine:
		return a.Name == b.Name
	case a.Base == Struct && b.Base == Struct:
		return a.Name == b.Name && slices.EqualFunc(a.Fields, b.Fields, func(f, g Field) bool {
			return f.Name == g.Name && (!precisions || f.Precision == g.Precision) && Match(f.Type, g.Type, precisions)
		})
	}
	return false
}

func (t *Type) String() string {
	text := cmp.Or(t.Innermost().Name, "struct")
	for ; t.Base == Array; t = t.Element {
		if t.Length == 0 {
			text += "[]"
		} else {
			text += "[" + strconv.Itoa(t.Length) + "]"
		}
	}
	return text
}
