package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Without extended dynamic state, what its commands would set is a part of the pipeline's key. Setters do not know:
// their dirty bits only lead to the pipeline as well.

type baking struct {
	// pipelineBits are the dirty bits that call for another look at the pipeline.
	pipelineBits dirtyBits
	// states has a bit for each native.State that no command can set.
	states uint32
	known  interner[native.BakedState]
}

func (d *Device) initBaking() {
	b := &d.baking
	b.pipelineBits = dirtyPipeline
	b.known.intern(native.BakedState{})
	if !d.tuning.dynamicState2 {
		b.pipelineBits |= dirtyTopology | dirtyRaster
		b.states |= 1<<native.Restart | 1<<native.Discard | 1<<native.DepthBiasEnable
	}
	if !d.tuning.dynamicState {
		b.pipelineBits |= dirtyDepthStencil | dirtyViewport
		b.states |= 1<<native.Topology | 1<<native.CullMode | 1<<native.FrontFace |
			1<<native.DepthTest | 1<<native.DepthWrite | 1<<native.DepthCompare | 1<<native.StencilTest
	}
}

// bake brings the key up to date. It leaves out what has no effect, so that such state builds no pipeline.
func (d *Device) bake() {
	f := &d.fixed
	s := native.BakedState{Restart: f.restart, Discard: f.raster.Discard, DepthBias: f.raster.DepthBias}
	// A list stands for each class of topology, and may not restart.
	if f.restart || !d.tuning.dynamicState {
		s.Topology = uint8(f.topology) + 1
	}
	if !d.tuning.dynamicState {
		s.Viewports, s.CullMode, s.FrontFace = uint8(f.viewports.count), uint8(f.raster.CullMode), uint8(f.raster.FrontFace)
		if t := &f.depthStencil; t.DepthTest && d.targets.aspects&vk.ImageAspectDepth != 0 {
			s.DepthTest, s.DepthWrite, s.DepthCompare = true, t.DepthWrite, uint8(t.DepthCompare)
		}
		if t := &f.depthStencil; t.StencilTest && d.targets.aspects&vk.ImageAspectStencil != 0 {
			s.StencilTest, s.Stencil = true, [2][4]uint8{stencilOperations(&t.Front), stencilOperations(&t.Back)}
		}
	}
	last := d.baking.known.values[d.key.baked]
	if s != last {
		d.key.baked = d.baking.known.intern(s)
	}
	// Mesa's drivers drop the state that a discarding pipeline has no use for, even where it is dynamic.
	if last.Discard && !s.Discard {
		d.recorded.known, d.recorded.viewports.count = false, 0
		d.dirty |= dirtyFixed
	}
}

func stencilOperations(s *vkdesc.StencilState) [4]uint8 {
	return [4]uint8{uint8(s.Fail), uint8(s.Pass), uint8(s.DepthFail), uint8(s.Compare)}
}
