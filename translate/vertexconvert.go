package translate

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
)

// Conversion rewrites vertex elements from a GL format to one that a device fetches, keeping the
// values that the shader receives. [VertexPlan.Build] chooses the pair.
type Conversion struct {
	From, To VertexFormat
}

// Convert rewrites count elements. In each slice the last element needs only its own bytes, not a
// whole stride. It panics if a slice is shorter than that, if a stride is negative, or if no plan has
// the pair of formats.
func (c Conversion) Convert(dst []byte, dstStride int, src []byte, srcStride, count int) {
	if count <= 0 {
		return
	}
	dst, src = elements(dst, dstStride, c.To.Bytes(), count), elements(src, srcStride, c.From.Bytes(), count)
	run := elementRun{
		dst: unsafe.Pointer(&dst[0]), src: unsafe.Pointer(&src[0]),
		dstStride: dstStride, srcStride: srcStride, count: count, components: int(c.From.Size),
	}
	switch from := c.From; {
	case from == c.To && dstStride == srcStride:
		copy(dst, src)
	case from == c.To:
		run.repack(from.Bytes())
	case c.pads() && from.componentBytes() == 1:
		pad(run, 1<<24-1, uint32(from.one())<<24)
	case c.pads() && from.componentBytes() == 2:
		pad(run, 1<<48-1, uint64(from.one())<<48)
	case !c.widens():
		panic(fmt.Sprintf("translate: no plan converts %v to %v", from, c.To))
	case c.To.Mode == Double || from.BGRA || !run.widen(from):
		for i := range count {
			c.convertElement(dst[i*dstStride:], src[i*srcStride:])
		}
	}
}

// elements cuts memory to count elements. The loops below trust it for their bounds.
func elements(memory []byte, stride, size, count int) []byte {
	overflow, lastStart := bits.Mul(uint(count-1), uint(stride))
	if stride < 0 || overflow != 0 || size > len(memory) || lastStart > uint(len(memory)-size) {
		panic(fmt.Sprintf("translate: %d bytes do not hold %d elements of %d, at a stride of %d", len(memory), count, size, stride))
	}
	return memory[:int(lastStart)+size]
}

// pads reports whether the conversion only adds a fourth component.
func (c Conversion) pads() bool {
	return c.From.Size == 3 && c.To == VertexFormat{Type: c.From.Type, Size: 4, Mode: c.From.Mode}
}

// widens reports whether the conversion gives each component 32 bits, or 64 for an input of doubles.
func (c Conversion) widens() bool {
	to := c.To
	return c.From.isLegal() && to == wideFormat(to.Kind(), to.Size) && (to.Mode == Double || to.Size == c.From.Size)
}

// convertElement serves every pair of formats, at the cost of speed.
func (c Conversion) convertElement(dst, src []byte) {
	value := c.From.Decode(src)
	for i, component := range value[:c.To.Size] {
		if c.To.Mode == Double {
			binary.LittleEndian.PutUint64(dst[8*i:], math.Float64bits(component))
		} else {
			binary.LittleEndian.PutUint32(dst[4*i:], math.Float32bits(float32(component)))
		}
	}
}

// one returns the bits of an 8- or 16-bit component that a shader receives as 1.
func (f VertexFormat) one() uint16 {
	switch {
	case f.Type == gl.HALF_FLOAT:
		return 0x3C00
	case f.Mode != Normalized:
		return 1
	case f.isSigned():
		return 1<<(8*f.componentBytes()-1) - 1
	}
	return 0xFFFF
}

// elementRun is a conversion whose bounds have been checked, so that its loops need no checks.
type elementRun struct {
	dst, src             unsafe.Pointer
	dstStride, srcStride int
	count, components    int
}

func source[T any](r *elementRun, element, component int) T {
	var value T
	return *(*T)(unsafe.Add(r.src, element*r.srcStride+component*int(unsafe.Sizeof(value))))
}

func store[T any](r *elementRun, element, component int, value T) {
	*(*T)(unsafe.Add(r.dst, element*r.dstStride+component*int(unsafe.Sizeof(value)))) = value
}

func (r elementRun) repack(bytes int) {
	switch bytes {
	case 4:
		move[uint32](r)
	case 6:
		move[[6]byte](r)
	case 8:
		move[uint64](r)
	case 12:
		move[[12]byte](r)
	case 16:
		move[[16]byte](r)
	default:
		for i := range r.count {
			for b := range bytes {
				store(&r, i, b, source[byte](&r, i, b))
			}
		}
	}
}

func move[T any](r elementRun) {
	for i := range r.count {
		store(&r, i, 0, source[T](&r, i, 0))
	}
}

// pad gives three-component elements a w. It moves each as one word, except for the last few, where a
// word would reach past the source.
func pad[T uint32 | uint64](r elementRun, xyz, w T) {
	bytes := int(unsafe.Sizeof(w)) / 4 * 3
	whole := 0
	if r.srcStride > 0 {
		whole = max(0, r.count-2)
	}
	for i := range whole {
		store(&r, i, 0, source[T](&r, i, 0)&xyz|w)
	}
	for i := whole; i < r.count; i++ {
		word := w
		for b := range bytes {
			word |= T(source[byte](&r, i, b)) << (8 * b)
		}
		store(&r, i, 0, word)
	}
}

// widen writes 32-bit components, and reports false for a type that has no loop of its own.
func (r elementRun) widen(from VertexFormat) bool {
	switch from.Type {
	case gl.BYTE:
		widenIntegers[int8](r, from.Mode, math.MaxInt8)
	case gl.UNSIGNED_BYTE:
		widenIntegers[uint8](r, from.Mode, math.MaxUint8)
	case gl.SHORT:
		widenIntegers[int16](r, from.Mode, math.MaxInt16)
	case gl.UNSIGNED_SHORT:
		widenIntegers[uint16](r, from.Mode, math.MaxUint16)
	case gl.INT:
		widenIntegers[int32](r, from.Mode, math.MaxInt32)
	case gl.UNSIGNED_INT:
		widenIntegers[uint32](r, from.Mode, math.MaxUint32)
	case gl.FIXED:
		scale[int32](r, 1.0/65536)
	case gl.DOUBLE:
		scale[float64](r, 1)
	case gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV:
		r.unpack(from)
	default:
		return false
	}
	return true
}

type componentInteger interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32
}

func widenIntegers[T componentInteger](r elementRun, mode VertexMode, largest float64) {
	switch mode {
	case Integer:
		for i := range r.count {
			for k := range r.components {
				store(&r, i, k, uint32(source[T](&r, i, k)))
			}
		}
	case Normalized:
		for i := range r.count {
			for k := range r.components {
				value := max(int64(source[T](&r, i, k)), -int64(largest))
				store(&r, i, k, float32(float64(value)/largest))
			}
		}
	default:
		scale[T](r, 1)
	}
}

// scale is exact only for a factor that is a power of two.
func scale[T componentInteger | float64](r elementRun, factor float32) {
	for i := range r.count {
		for k := range r.components {
			store(&r, i, k, float32(source[T](&r, i, k))*factor)
		}
	}
}

// unpack widens 2_10_10_10 words.
func (r elementRun) unpack(from VertexFormat) {
	var sign, lowest, lowestW int32
	largest, largestW := float32(1023), float32(3)
	if from.isSigned() {
		sign, lowest, lowestW, largest, largestW = 512, -511, -1, 511, 1
	}
	if from.Mode != Normalized {
		lowest, lowestW, largest, largestW = -512, -2, 1, 1
	}
	for i := range r.count {
		word := source[int32](&r, i, 0)
		for k := range 3 {
			store(&r, i, k, float32(max((word>>(10*k)&1023^sign)-sign, lowest))/largest)
		}
		store(&r, i, 3, float32(max((word>>30&3^sign>>8)-sign>>8, lowestW))/largestW)
	}
}
