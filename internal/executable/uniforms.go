package executable

import (
	"bytes"
	"iter"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// Uniforms holds the values of a program's loose uniforms, in the layout that its shaders read.
type Uniforms struct {
	// Locations is indexed by GL's uniform locations.
	Locations []Location
	// words holds each stage's default block, and after them the uniforms that no stage reads.
	words  []uint32
	starts blockStarts
	// unsent are the stages whose block the backend does not hold as it is.
	unsent, withBlock stageSet
	blocks            stage.Each[[]byte]
	// clips says that the blocks are those of a variant that clips.
	clips bool

	// State lists the values that the shaders read of GL's state.
	State []StateUniform

	// units holds the value of each element of a sampler or an image, and opaque the index of its uniform.
	units  []uint32
	opaque []int

	described []shaders.Uniform
	// byName is filled by the first search.
	byName map[string]int
}

// Words views values as 32-bit words.
func Words[T float32 | float64 | int32 | uint32 | int64 | uint64](values []T) []uint32 {
	var value T
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(value)/4))
}

func wordBytes(words []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))
}

// Index returns the place in Linked.Uniforms of the uniform with exactly that name.
func (u *Uniforms) Index(name string) (index int, found bool) {
	if u.byName == nil {
		u.byName = make(map[string]int, len(u.described))
		for i := range u.described {
			u.byName[u.described[i].Name] = i
		}
	}
	index, found = u.byName[name]
	return index, found
}

// Find returns the location of a uniform's first element, or nil if it has none.
func (u *Uniforms) Find(name string) *Location {
	if index, found := u.Index(name); found && u.described[index].Location >= 0 {
		return &u.Locations[u.described[index].Location]
	}
	return nil
}

// Store writes whole, tightly packed elements from a location on, and reports whether anything changed.
// The location is not a sampler's or an image's.
func (u *Uniforms) Store(l *Location, values []uint32) bool {
	if len(values) > int(l.unpadded) {
		return u.storePadded(l, values)
	}
	if bytes.Equal(wordBytes(u.words[l.offsets[0]:][:len(values)]), wordBytes(values)) {
		return false
	}
	for _, offset := range l.offsets[:l.copies] {
		copy(u.words[offset:], values)
	}
	u.unsent |= l.stages
	return true
}

func (u *Uniforms) storePadded(l *Location, values []uint32) bool {
	var difference uint32
	columnWords := int(l.Shape.ColumnWords)
	for _, offset := range l.offsets[:l.copies] {
		rest := values
		for element := int(offset); len(rest) > 0; element += int(l.arrayStride) {
			for column := range int(l.Shape.Columns) {
				target := u.words[element+column*int(l.matrixStride):][:columnWords]
				for i, word := range rest[:columnWords] {
					difference |= target[i] ^ word
					target[i] = word
				}
				rest = rest[columnWords:]
			}
		}
	}
	if difference != 0 {
		u.unsent |= l.stages
	}
	return difference != 0
}

// StoreUnits is Store for samplers and images. After a change, their slots must be bound again.
func (u *Uniforms) StoreUnits(l *Location, units []uint32) bool {
	target := u.units[l.offsets[0]:][:len(units)]
	changed := !slices.Equal(target, units)
	copy(target, units)
	return changed
}

// Load appends the words of one element, tightly packed.
func (u *Uniforms) Load(l *Location, words []uint32) []uint32 {
	if l.Shape.Kind == shaders.NoKind {
		return append(words, u.units[l.offsets[0]])
	}
	for column := range int32(l.Shape.Columns) {
		words = append(words, u.words[l.offsets[0]+column*l.matrixStride:][:l.Shape.ColumnWords]...)
	}
	return words
}

// Samplers yields the index in Linked.Uniforms and the texture unit of each element of each sampler.
func (u *Uniforms) Samplers() iter.Seq2[int, uint32] {
	return func(yield func(int, uint32) bool) {
		for i, unit := range u.units {
			if u.described[u.opaque[i]].Sampler && !yield(u.opaque[i], unit) {
				return
			}
		}
	}
}

// ResendUniforms notes that the backend has dropped the default blocks.
func (e *Executable) ResendUniforms() { e.unsent = e.withBlock | e.raster.stages }

// UploadUniforms gives the backend the default blocks that it lacks. The executable must be bound.
func (e *Executable) UploadUniforms() {
	if e.unsent&e.raster.stages != 0 {
		e.uploadWithRaster()
	}
	for e.unsent &= e.withBlock; e.unsent != 0; e.unsent &= e.unsent - 1 {
		s := bits.TrailingZeros8(uint8(e.unsent))
		e.gpu.SetUniforms(stage.ID(s), e.blocks[s])
	}
}
