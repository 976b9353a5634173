package executable

import (
	"github.com/glvk/glvk/internal/vkdesc"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// rasterBlocks is what the variants that emulate stages of rasterization add to the default blocks.
type rasterBlocks struct {
	// stages are those of the selected variant that read the values.
	stages stageSet
	values *rasterval.Values
	// joined is scratch for a block with the values after it.
	joined []byte
}

// ReadsRaster reports whether the selected variant needs StoreRaster.
func (e *Executable) ReadsRaster() bool { return e.raster.stages != 0 }

// StoreRaster sets the values that the selected variant's emulated stages read.
func (e *Executable) StoreRaster(values *rasterval.Values) {
	if r := &e.raster; string(e.rasterBytes(r.values)) != string(e.rasterBytes(values)) {
		copy(e.rasterBytes(r.values), e.rasterBytes(values))
		e.unsent |= r.stages
	}
}

// rasterBytes leaves out the values that only fallbacks read, unless the selected variant has any.
func (e *Executable) rasterBytes(values *rasterval.Values) []byte {
	size := unsafe.Sizeof(*values)
	if e.selectedFor.Fallbacks.Fixed == (rasterval.Key{}) {
		size = unsafe.Offsetof(values.BlendColor)
	}
	return unsafe.Slice((*byte)(unsafe.Pointer(values)), size)
}

func stagesReadingRaster(linked *shaders.Program, key shaders.Variant) (stages stageSet) {
	plain := key
	plain.Raster, plain.Fallbacks.Fixed = shaders.Raster{}, rasterval.Key{}
	for s := range shaders.Stage(stage.Count) {
		with, _ := linked.DefaultBlock(s, key)
		if without, _ := linked.DefaultBlock(s, plain); with > without {
			stages |= 1 << s
		}
	}
	return stages
}

// selectRaster follows a change of variant.
func (e *Executable) selectRaster(stages stageSet) {
	if e.raster.stages = stages; stages != 0 && e.raster.values == nil {
		e.raster.values = new(rasterval.Values)
	}
}

// uploadWithRaster sends the blocks that have the values after them. The backend takes as much as each stage reads.
func (e *Executable) uploadWithRaster() {
	var padding [rasterval.Alignment]byte
	r := &e.raster
	for stages := e.unsent & r.stages; stages != 0; stages &= stages - 1 {
		s := bits.TrailingZeros8(uint8(stages))
		r.joined = append(r.joined[:0], e.blocks[s]...)
		r.joined = append(r.joined, padding[:-len(r.joined)&(len(padding)-1)]...)
		r.joined = append(r.joined, e.rasterBytes(r.values)...)
		e.gpu.SetUniforms(stage.ID(s), r.joined)
	}
	e.unsent &^= r.stages
}

// ForDevice adds the fallbacks that a device needs whatever the state. Select and Prepare do so by themselves.
func ForDevice(caps *vkdesc.Capabilities, v shaders.Variant) shaders.Variant {
	f := &v.Fallbacks
	f.PlainGathers, f.DiscardClipped, f.DiscardCulled = !caps.ImageGather, !caps.ClipDistance, !caps.CullDistance
	return v
}

// withTargets adds the attachments that a variant's fallbacks read to the fragment stage's resources.
func withTargets(resources []shaders.Resource, key rasterval.Key) []shaders.Resource {
	for i, t := range key.Fallbacks().Targets {
		if t.ReadsAttachment() && !slices.ContainsFunc(resources, func(r shaders.Resource) bool { return r.Kind == shaders.Attachment && r.Index == i }) {
			// The attachment exists, so nothing stands in for it and the kind of its texels does not matter.
			resources = append(slices.Clip(resources), shaders.Resource{Kind: shaders.Attachment, Index: i, Texels: shaders.Float})
		}
	}
	return resources
}
