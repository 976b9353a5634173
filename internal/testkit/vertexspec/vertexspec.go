// Package vertexspec is the tests' model of vertex formats, written from the formulas of the OpenGL
// specification (4.6, sections 2.3.4, 2.3.5 and 10.3). It shares no code with package translate.
package vertexspec

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"

	gl "github.com/glvk/glvk/glenum"
)

// Call is the GL function that sets an array.
type Call int

// The forms of glVertexAttribPointer.
const (
	Pointer Call = iota
	IPointer
	LPointer
)

// Format is the arguments that describe an element. Size may be gl.BGRA.
type Format struct {
	Call       Call
	Size       int32
	Type       gl.Enum
	Normalized bool
}

func (f Format) String() string {
	return fmt.Sprintf("%s(%d,%v,%v)", [...]string{"Ptr", "IPtr", "LPtr"}[f.Call], f.Size, f.Type, f.Normalized)
}

// Formats lists every legal format of ES 3.0, or of desktop GL.
func Formats(desktop bool) []Format {
	var formats []Format
	integers := []gl.Enum{gl.BYTE, gl.UNSIGNED_BYTE, gl.SHORT, gl.UNSIGNED_SHORT, gl.INT, gl.UNSIGNED_INT}
	others := []gl.Enum{gl.HALF_FLOAT, gl.FLOAT, gl.FIXED}
	if desktop {
		others = append(others, gl.DOUBLE)
	}
	for size := int32(1); size <= 4; size++ {
		for _, typ := range integers {
			formats = append(formats, Format{Pointer, size, typ, false}, Format{Pointer, size, typ, true}, Format{IPointer, size, typ, false})
		}
		for _, typ := range others {
			// These types ignore normalized, so half of them try it.
			formats = append(formats, Format{Pointer, size, typ, size%2 == 0})
		}
		if desktop {
			formats = append(formats, Format{LPointer, size, gl.DOUBLE, false})
		}
	}
	for _, typ := range []gl.Enum{gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV} {
		formats = append(formats, Format{Pointer, 4, typ, false}, Format{Pointer, 4, typ, true})
		if desktop {
			formats = append(formats, Format{Pointer, gl.BGRA, typ, true})
		}
	}
	if desktop {
		formats = append(formats, Format{Pointer, gl.BGRA, gl.UNSIGNED_BYTE, true}, Format{Pointer, 3, gl.UNSIGNED_INT_10F_11F_11F_REV, false})
	}
	return formats
}

// widths returns the bits of each component, lowest first.
func (f Format) widths() []int {
	bits := 32
	switch f.Type {
	case gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV:
		return []int{10, 10, 10, 2}
	case gl.UNSIGNED_INT_10F_11F_11F_REV:
		return []int{11, 11, 10}
	case gl.BYTE, gl.UNSIGNED_BYTE:
		bits = 8
	case gl.SHORT, gl.UNSIGNED_SHORT, gl.HALF_FLOAT:
		bits = 16
	case gl.DOUBLE:
		bits = 64
	}
	return []int{bits, bits, bits, bits}[:min(f.Size, 4)]
}

// Bytes returns the size of an element.
func (f Format) Bytes() int {
	bits := 0
	for _, width := range f.widths() {
		bits += width
	}
	return bits / 8
}

// Signed reports whether the type is a signed integer.
func (f Format) Signed() bool {
	return f.Type == gl.BYTE || f.Type == gl.SHORT || f.Type == gl.INT || f.Type == gl.INT_2_10_10_10_REV
}

// Value returns what a four-component input receives from an element.
func (f Format) Value(element []byte) [4]float64 {
	value := [4]float64{0, 0, 0, 1}
	position := 0
	for i, width := range f.widths() {
		var field uint64
		for bit := range width {
			field |= uint64(element[position/8]>>(position%8)&1) << bit
			position++
		}
		if value[i] = f.component(field, width); f.Call == Pointer {
			value[i] = float64(float32(value[i]))
		}
	}
	if f.Size == gl.BGRA {
		value[0], value[2] = value[2], value[0]
	}
	return value
}

func (f Format) component(field uint64, width int) float64 {
	switch f.Type {
	case gl.DOUBLE:
		return math.Float64frombits(field)
	case gl.FLOAT:
		return float64(math.Float32frombits(uint32(field)))
	case gl.FIXED:
		return math.Ldexp(float64(int32(field)), -16)
	case gl.HALF_FLOAT:
		return (1 - 2*float64(field>>15)) * unsignedFloat(field&0x7FFF, 10)
	case gl.UNSIGNED_INT_10F_11F_11F_REV:
		return unsignedFloat(field, width-5)
	}
	c, scale := float64(field), math.Exp2(float64(width))
	if f.Signed() && c >= scale/2 {
		c -= scale
	}
	switch {
	case !f.Normalized:
		return c
	case f.Signed():
		return math.Max(c/(scale/2-1), -1)
	}
	return c / (scale - 1)
}

func unsignedFloat(field uint64, mantissaBits int) float64 {
	exponent := int(field >> mantissaBits)
	fraction := math.Ldexp(float64(field%(1<<mantissaBits)), -mantissaBits)
	switch {
	case exponent == 0:
		return math.Ldexp(fraction, -14)
	case exponent < 31:
		return math.Ldexp(1+fraction, exponent-15)
	case fraction == 0:
		return math.Inf(1)
	}
	return math.NaN()
}

// Extremes is the number of elements that Element makes of extreme values.
const Extremes = 6

// Element makes test data. In the first Extremes elements each component takes each extreme of its
// type in turn; later ones are random. There is no NaN, infinity or 32-bit denormal, which GL does not
// promise to keep.
func (f Format) Element(n int, random *rand.Rand) []byte {
	element := make([]byte, f.Bytes()+8)
	position := 0
	for i, width := range f.widths() {
		field := f.randomField(width, random)
		if n < Extremes {
			field = f.extremeFields(width)[(n+i)%Extremes]
		}
		at := element[position/8:]
		binary.LittleEndian.PutUint64(at, binary.LittleEndian.Uint64(at)|field<<(position%8))
		position += width
	}
	return element[:f.Bytes()]
}

func (f Format) extremeFields(width int) [Extremes]uint64 {
	all := uint64(math.MaxUint64) >> (64 - width)
	switch f.Type {
	case gl.DOUBLE:
		largest := math.Float64bits(math.MaxFloat32)
		if f.Call == LPointer {
			largest = math.Float64bits(math.MaxFloat64)
		}
		return [...]uint64{0, math.Float64bits(1) + 1, largest, largest | 1<<63, math.Float64bits(math.Pi), math.Float64bits(0x1p-126)}
	case gl.FLOAT:
		return [...]uint64{0, 0x3F800001, 0x7F7FFFFF, 0xFF7FFFFF, 0x00800000, 0xBF800000}
	case gl.HALF_FLOAT:
		return [...]uint64{0, 0x3C01, 0x7BFF, 0xFBFF, 0x0001, 0x8400}
	case gl.UNSIGNED_INT_10F_11F_11F_REV:
		one := uint64(1) << (width - 5)
		return [...]uint64{0, 1, one, 15 * one, 15*one + 1, 31*one - 1}
	}
	return [...]uint64{0, 1, all / 2, all/2 + 1, all/2 + 2, all}
}

func (f Format) randomField(width int, random *rand.Rand) uint64 {
	switch f.Type {
	case gl.DOUBLE:
		return math.Float64bits(random.NormFloat64() * 1000)
	case gl.FLOAT:
		return uint64(math.Float32bits(float32(random.NormFloat64() * 1000)))
	case gl.HALF_FLOAT:
		return random.Uint64N(0x7C00) | random.Uint64N(2)<<15
	case gl.UNSIGNED_INT_10F_11F_11F_REV:
		return random.Uint64N(31 << (width - 5))
	}
	return random.Uint64() >> (64 - width)
}

// Matches reports whether a shader saw the right value. Only normalization may round otherwise than
// the formula, by two units in the last place, and never at -1, 0 or 1.
func (f Format) Matches(got, want [4]float64) bool {
	normalizes := f.Normalized && f.Type != gl.FLOAT && f.Type != gl.HALF_FLOAT && f.Type != gl.FIXED && f.Type != gl.DOUBLE
	for i := range got {
		tolerance := 0.0
		if normalizes && want[i] != math.Trunc(want[i]) {
			tolerance = math.Abs(want[i]) * 0x1p-22
		}
		if got[i] != want[i] && !(math.Abs(got[i]-want[i]) <= tolerance) {
			return false
		}
	}
	return true
}
