package frontend

import (
	"bytes"
	"math"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/shaders"
)

// uniformShape is the type of a uniform, or of the values that a glUniform call brings.
type uniformShape struct {
	kind          shaders.Kind // None for a sampler
	columns, rows uint8
	// columnWords is the size of a column, in which a double takes two words.
	columnWords uint8
}

func shapeOf(kind shaders.Kind, columns, rows uint8) uniformShape {
	if kind == shaders.Double {
		return uniformShape{kind, columns, rows, 2 * rows}
	}
	return uniformShape{kind, columns, rows, rows}
}

func (s uniformShape) words() int { return int(s.columns) * int(s.columnWords) }

// uniformLocation is one element of a uniform. Offsets and strides count words.
type uniformLocation struct {
	shape uniformShape
	// stages has a bit for each stage that reads the uniform.
	stages uint8
	// copies is how many of the offsets are in use. Each locates a copy in uniformStorage.words,
	// except that a sampler's one offset is in uniformStorage.units.
	copies  uint8
	offsets [shaders.StageCount]int32
	// elements counts this one and those after it in the array.
	elements                  int32
	arrayStride, matrixStride int32
	// unpadded is how many words can be written from here with no gap between them.
	unpadded int32
	uniform  *shaders.Uniform
}

// uniformStorage holds the values of a program's loose uniforms in the layout that its shaders read.
type uniformStorage struct {
	locations []uniformLocation
	// words holds each stage's default block, and after them the uniforms that no stage reads.
	words  []uint32
	blocks [shaders.StageCount][]uint32
	// changed has a bit for each stage whose block differs from what the backend saw last.
	changed uint8
	// hiddenStages has a bit for each stage whose block holds GL state.
	hiddenStages uint8

	// units holds the texture unit of each sampler element, and samplers its uniform.
	units    []uint32
	samplers []*shaders.Uniform
}

func (u *uniformStorage) initUniforms(linked *shaders.Program) {
	var starts [shaders.StageCount + 1]int
	none := shaders.Hidden{DepthRange: -1, VertexBias: -1, FramebufferHeight: -1, PointSize: -1, Feedback: -1}
	for i := range linked.Stages {
		layout := &linked.Stages[i]
		starts[i+1] = starts[i] + layout.BlockSize/4
		if layout.BlockSize > 0 && layout.Hidden != none {
			u.hiddenStages |= 1 << i
		}
	}
	u.words = make([]uint32, starts[shaders.StageCount])
	u.locations = make([]uniformLocation, linked.UniformLocations)
	for i := range linked.Uniforms {
		if uniform := &linked.Uniforms[i]; uniform.Location >= 0 {
			u.place(uniform, starts[:shaders.StageCount])
		}
	}
	for i := range u.blocks {
		u.blocks[i] = u.words[starts[i]:starts[i+1]]
	}
}

// place gives a uniform its locations and its first value. starts has the offset of each stage's block.
func (u *uniformStorage) place(uniform *shaders.Uniform, starts []int) {
	first := uniformLocation{
		shape:       shapeOf(uniform.Kind, uint8(uniform.Columns), uint8(uniform.Rows)),
		elements:    int32(uniform.Size),
		arrayStride: int32(uniform.ArrayStride / 4), matrixStride: int32(uniform.MatrixStride / 4),
		uniform: uniform,
	}
	for stage, offset := range uniform.StageOffsets {
		if offset >= 0 && !uniform.Sampler {
			first.offsets[first.copies] = int32(starts[stage] + offset/4)
			first.copies++
			first.stages |= 1 << stage
		}
	}
	switch {
	case uniform.Sampler:
		first.shape, first.arrayStride = shapeOf(shaders.NoKind, 1, 1), 1
		first.copies, first.offsets[0] = 1, int32(len(u.units))
		u.units = append(u.units, make([]uint32, uniform.Size)...)
		u.samplers = append(u.samplers, slices.Repeat([]*shaders.Uniform{uniform}, uniform.Size)...)
		copy(u.units[first.offsets[0]:], uniform.Initial)
	case first.copies == 0:
		first.copies, first.offsets[0] = 1, int32(len(u.words))
		first.arrayStride, first.matrixStride = int32(first.shape.words()), int32(first.shape.columnWords)
		u.words = append(u.words, make([]uint32, uniform.Size*first.shape.words())...)
	}
	first.unpadded = first.unpaddedWords()
	if !uniform.Sampler {
		u.store(&first, uniform.Initial)
	}
	for element := range uniform.Size {
		u.locations[uniform.Location+element] = first
		first.elements--
		for i := range first.copies {
			first.offsets[i] += first.arrayStride
		}
	}
}

func (l *uniformLocation) unpaddedWords() int32 {
	size := int32(l.shape.words())
	switch {
	case l.shape.columns > 1 && l.matrixStride != int32(l.shape.columnWords):
		return 0
	case l.arrayStride == size:
		return math.MaxInt32
	}
	return size
}

// store writes whole, tightly packed elements from a location on, and reports whether anything changed.
func (u *uniformStorage) store(l *uniformLocation, values []uint32) bool {
	if len(values) > int(l.unpadded) {
		return u.storePadded(l, values)
	}
	if bytes.Equal(wordBytes(u.words[l.offsets[0]:][:len(values)]), wordBytes(values)) {
		return false
	}
	for _, offset := range l.offsets[:l.copies] {
		copy(u.words[offset:], values)
	}
	u.changed |= l.stages
	return true
}

func (u *uniformStorage) storePadded(l *uniformLocation, values []uint32) bool {
	var difference uint32
	columnWords := int(l.shape.columnWords)
	for _, offset := range l.offsets[:l.copies] {
		rest := values
		for element := int(offset); len(rest) > 0; element += int(l.arrayStride) {
			for column := range int(l.shape.columns) {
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
		u.changed |= l.stages
	}
	return difference != 0
}

// load appends the words of one element, tightly packed.
func (u *uniformStorage) load(l *uniformLocation, words []uint32) []uint32 {
	if l.uniform.Sampler {
		return append(words, u.units[l.offsets[0]])
	}
	for column := range int32(l.shape.columns) {
		words = append(words, u.words[l.offsets[0]+column*l.matrixStride:][:l.shape.columnWords]...)
	}
	return words
}

// resendUniforms notes that the backend has dropped the default blocks.
func (c *context) resendUniforms() {
	c.programs.staleStages = allStages
	c.dirty |= dirtyUniforms
}

func (c *context) syncUniforms(e *executable) {
	if e.hiddenStages != 0 {
		c.storeHiddenValues(e)
	}
	stages := e.changed | c.programs.staleStages
	e.changed, c.programs.staleStages = 0, 0
	for stage := range e.blocks {
		if block := e.blocks[stage]; stages&(1<<stage) != 0 && len(block) > 0 {
			c.gpu.SetUniforms(vulkan.Stage(stage), wordBytes(block))
		}
	}
}

// storeHiddenValues writes the GL state that shaders read from their default blocks.
func (c *context) storeHiddenValues(e *executable) {
	near, far := float32(c.fixed.depthRange[0]), float32(c.fixed.depthRange[1])
	for stage := range e.blocks {
		if e.hiddenStages&(1<<stage) == 0 {
			continue
		}
		hidden := &e.linked.Stages[stage].Hidden
		e.storeHidden(stage, hidden.DepthRange, math.Float32bits(near), math.Float32bits(far), math.Float32bits(far-near))
		e.storeHidden(stage, hidden.VertexBias, uint32(c.draw.vertexBias))
		e.storeHidden(stage, hidden.FramebufferHeight, math.Float32bits(float32(c.images.target.height)))
		e.storeHidden(stage, hidden.PointSize, math.Float32bits(c.fixed.pointSize))
		e.storeHidden(stage, hidden.Feedback, c.feedback.emulation[:]...)
	}
}

func (u *uniformStorage) storeHidden(stage, offset int, words ...uint32) {
	if offset < 0 {
		return
	}
	if target := u.blocks[stage][offset/4:][:len(words)]; !slices.Equal(target, words) {
		copy(target, words)
		u.changed |= 1 << stage
	}
}

func wordBytes(words []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))
}
