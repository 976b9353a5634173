package vulkan

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/spirv"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/vk"
)

// Stage is a shader stage. Its Set method gives the descriptor set of its resources.
type Stage = stage.ID

// The stages.
const (
	Vertex         = stage.Vertex
	TessControl    = stage.TessControl
	TessEvaluation = stage.TessEvaluation
	Geometry       = stage.Geometry
	Fragment       = stage.Fragment
	Compute        = stage.Compute

	StageCount Stage = stage.Count
)

// ResourceKind says what a shader's binding holds.
type ResourceKind uint8

// The kinds of resource.
const (
	UniformBuffer ResourceKind = iota
	Texture
	TexelBuffer
	StorageBuffer
	StorageImage
	StorageTexelBuffer
	// Attachment is a color target, as a texture that is a 2D array. Its slot is never set.
	Attachment
)

// Resource is one binding of a stage.
type Resource struct {
	Kind ResourceKind
	// Count is the number of array elements, each of which is a slot. 0 stands for 1.
	Count int
	// ReadOnly says that the shader never writes a storage buffer or image, so that its draws need not wait for
	// each other.
	ReadOnly bool
	// Racing lets the stores of draws overlap in time, until MemoryBarrier.
	Racing bool
	// Index is an Attachment's place in Targets.Colors. Where there is none, zeros of Format are read.
	Index  int
	Format vk.Format
}

// StageDescription is one shader and what it reads.
type StageDescription struct {
	// SPIRV has the entry point "main". It is nil if there is no such stage, and is kept, not copied.
	SPIRV []uint32
	// UniformSize is the bytes of the stage's default block. That is push constants at PushOffset if
	// Push is set, and otherwise the stage's first binding.
	UniformSize int
	Push        bool
	PushOffset  int
	// Resources are the bindings after the first. Slots are numbered from FirstSlot through all of them.
	Resources []Resource
	FirstSlot int

	// stored means that the SPIR-V has the default block as a storage buffer.
	stored bool
}

func (s *StageDescription) hasBlock() bool { return s.UniformSize > 0 && !s.Push }

// ProgramDescription is a set of shaders that draw together, or a compute shader alone. The two tessellation
// stages come together, and draw only patches.
type ProgramDescription struct {
	Stages stage.Each[StageDescription]
	// Mergeable says that no shader can tell two adjacent draws from one long draw.
	Mergeable bool
}

// FirstBinding returns the binding that is kept for a stage's default block. It is 0, except in a stage that
// shares its set with an earlier one, whose last binding it follows.
func (p *ProgramDescription) FirstBinding(s Stage) (first int) {
	for earlier := range s {
		if other := &p.Stages[earlier]; earlier.Set() == s.Set() && other.SPIRV != nil {
			first += 1 + len(other.Resources)
		}
	}
	return first
}

// Program is a set of shaders to draw with, or one to dispatch.
type Program struct {
	*shaderSet
	device *Device
	// uniformSizes holds the size of each default block that is not pushed.
	uniformSizes        stage.Each[int]
	blockAlignment      int
	mergeable, released bool
}

// shaderSet is SPIR-V with the pipelines that were built from it. Programs of the same code share one,
// since applications often link the same shaders many times.
type shaderSet struct {
	shaderKey
	code  stage.Each[[]uint32]
	label string
	users int
	used  Serial
	// recent is the pipeline that was used last.
	recent    *pipeline
	pipelines map[pipelineKey]*pipeline
	// libraries holds the shaders alone, by the part of the key that they fix.
	libraries map[libraryKey]*pipeline
	// needed lists the states that draws have had, in this run and earlier ones. It is nil if none are remembered.
	needed []neededState
}

type shaderKey struct {
	digest [sha256.Size]byte
	layout *pipelineLayout
}

// maxUnusedShaders is how many sets are kept after their last program has gone, in case it is made again.
const maxUnusedShaders = 8

// NewProgram returns a program. On a GPU it starts to compile the shaders in the background.
func (d *Device) NewProgram(description *ProgramDescription) (*Program, error) {
	description = d.withStoredBlocks(*description)
	layout, err := d.pipelineLayout(description)
	if err != nil {
		return nil, err
	}
	p := &Program{device: d, mergeable: description.Mergeable && d.tuning.mergeDraws}
	p.blockAlignment = int(d.caps.Limits.MinUniformBufferOffsetAlignment)
	var code stage.Each[[]uint32]
	for id, s := range description.Stages {
		if s.stored {
			p.blockAlignment = max(p.blockAlignment, int(d.caps.Limits.MinStorageBufferOffsetAlignment))
		}
		code[id] = s.SPIRV
		if !s.Push {
			p.uniformSizes[id] = (s.UniformSize + 15) &^ 15
		}
	}
	all, key := &d.pipelines, shaderKey{digest(code), layout}
	if p.shaderSet = all.shaders[key]; p.shaderSet == nil {
		p.shaderSet = &shaderSet{shaderKey: key, code: code, pipelines: map[pipelineKey]*pipeline{}}
		all.shaders[key] = p.shaderSet
		d.buildAhead(p.shaderSet)
	}
	all.unused = slices.DeleteFunc(all.unused, func(s *shaderSet) bool { return s == p.shaderSet })
	p.users++
	d.live[p] = struct{}{}
	return p, nil
}

// withStoredBlocks turns into storage buffers the default blocks that cannot be uniform buffers: those whose layout
// the device lacks, and those of a stage whose other blocks take all that it may have.
func (d *Device) withStoredBlocks(description ProgramDescription) *ProgramDescription {
	for id := range StageCount {
		s, blocks := &description.Stages[id], uint32(0)
		for _, r := range s.Resources {
			if r.Kind == UniformBuffer {
				blocks += uint32(max(r.Count, 1))
			}
		}
		if hasRoom := blocks < d.caps.Limits.MaxPerStageDescriptorUniformBuffers; s.hasBlock() && !(hasRoom && d.tuning.std430Uniforms) {
			if code := spirv.AsStorage(s.SPIRV, uint32(description.FirstBinding(id)), hasRoom); code != nil {
				s.SPIRV, s.stored = code, true
			}
		}
	}
	return &description
}

func digest(code stage.Each[[]uint32]) [sha256.Size]byte {
	var all []byte
	for _, words := range code {
		all = binary.LittleEndian.AppendUint32(all, uint32(len(words)))
		all, _ = binary.Append(all, binary.LittleEndian, words) // cannot fail for integers
	}
	return sha256.Sum256(all)
}

// Release frees the program once the GPU is done with it. If it is still set, draws or dispatches are dropped.
func (p *Program) Release() {
	if p == nil || p.released {
		return
	}
	d := p.device
	if d.program == p {
		d.SetProgram(nil)
	}
	if d.compute == p {
		d.compute = nil
	}
	p.released = true
	delete(d.live, p)
	if p.users--; p.users == 0 {
		d.pipelines.unused = append(d.pipelines.unused, p.shaderSet)
		d.dropUnusedShaders(maxUnusedShaders)
	}
}

// dropUnusedShaders frees the sets that have been unused longest, until only some are left.
func (d *Device) dropUnusedShaders(left int) {
	all := &d.pipelines
	for len(all.unused) > left {
		s := all.unused[0]
		all.unused = slices.Delete(all.unused, 0, 1)
		delete(all.shaders, s.shaderKey)
		for _, built := range s.pipelines {
			d.retirePipeline(built, s.used)
			d.retirePipeline(built.better, s.used)
		}
		for _, library := range s.libraries {
			d.retirePipeline(library, s.used)
		}
	}
}

// SetProgram sets the shaders to draw with. What is set in each stage's slots stays.
func (d *Device) SetProgram(p *Program) {
	if p == d.program {
		return
	}
	if p != nil && p.released {
		p = nil
	}
	if p == nil || d.program == nil || p.layout != d.program.layout {
		d.dirty |= dirtySets | dirtyPushes
	}
	d.program = p
	d.dirty |= dirtyPipeline
}
