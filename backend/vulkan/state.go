package vulkan

import (
	"math"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// fixedState is the fixed-function state that was set, beyond what the pipeline key holds.
type fixedState struct {
	sampleShading float32
	topology      vk.PrimitiveTopology
	restart       bool
	patchSize     uint8
	raster        vkdesc.RasterState
	depthStencil  vkdesc.DepthStencilState
	blend         blendKey
	constants     [4]float32
	viewports     viewports
	// writes is the mask of attachments that a draw may change.
	writes uint32
}

// recordedState is the state that the batch's commands have set so far.
type recordedState struct {
	pipeline *pipeline
	layout   *pipelineLayout
	sets     [stage.SetCount]struct {
		handle  native.Handle
		offsets []uint32
	}
	input     *VertexInput
	indices   *storage
	indexType vk.IndexType
	vertices  [native.MaxAttributes]struct {
		store  *storage
		offset int
	}

	// known is false until the batch's first draw has set all the rest.
	known        bool
	scalars      [native.StateCount]uint32
	floats       [native.StateCount][4]float32
	stencil      [2]vkdesc.StencilState
	blend        blendKey
	blendFormats uint32
	viewports    viewports
}

func (d *Device) initState() {
	var blend vkdesc.BlendState
	for index := range blend.Attachments {
		blend.Attachments[index].WriteMask = vkdesc.ColorComponentAll
	}
	d.SetBlend(&blend)
	d.SetViewport(vk.Viewport{})
	d.SetScissor(NoScissor)
	d.SetPatchSize(3)
	d.SetTopology(vk.PrimitiveTopologyTriangleList, false)
	d.vertices.none = d.VertexInput(nil, nil)
	d.SetVertexInput(nil)
	d.targets.area = rect(0, 0, 1, 1)
	d.forgetRecorded()
}

// forgetRecorded starts a batch: a new command buffer has no state.
func (d *Device) forgetRecorded() {
	d.recorded = recordedState{sets: d.recorded.sets}
	d.last.end = -1
	d.dirty = dirtyAll
}

// SetRaster sets the rasterization state. What the device cannot do is left out.
func (d *Device) SetRaster(s *vkdesc.RasterState) {
	if *s == d.fixed.raster {
		return
	}
	d.fixed.raster = *s
	d.dirty |= dirtyRaster
	key := d.key
	key.depthClamp = s.DepthClamp && d.caps.DepthClamp
	key.provokingLast = s.ProvokingLast && d.caps.ProvokingVertexLast
	key.lines = d.lineStyleOf(s)
	if d.caps.FillModeNonSolid {
		key.polygonMode = uint8(s.PolygonMode)
	}
	d.setKey(key)
}

// SetDepthStencil sets the depth and stencil tests. A test with no attachment passes.
func (d *Device) SetDepthStencil(s *vkdesc.DepthStencilState) {
	if *s != d.fixed.depthStencil {
		d.fixed.depthStencil = *s
		d.fixed.writes = d.fixed.writes&colorAttachments | depthStencilWrites(s)
		d.dirty |= dirtyDepthStencil
	}
}

// SetMultisample sets the coverage state. What the device cannot do is left out.
func (d *Device) SetMultisample(s *vkdesc.MultisampleState) {
	key := d.key
	key.disabledSamples, key.alphaToCoverage, key.alphaToOne = s.DisabledSamples, s.AlphaToCoverage, s.AlphaToOne && d.caps.AlphaToOne
	if d.caps.SampleShading {
		d.fixed.sampleShading = clamp(s.MinSampleShading, 0, 1)
	}
	key.sampleShading = d.sampleShading()
	d.setKey(key)
}

// sampleShading returns the key's part, which is 0 for one sample so that no second pipeline is built.
func (d *Device) sampleShading() uint32 {
	if d.pipelines.formats.values[d.key.formats].samples == 1 {
		return 0
	}
	return math.Float32bits(d.fixed.sampleShading)
}

func (d *Device) setKey(key pipelineKey) {
	if key != d.key {
		d.key = key
		d.dirty |= dirtyPipeline
	}
}

// topologies gives for each topology the one that stands for its class in a pipeline, and for a list
// the vertices of one primitive.
var topologies = [...]struct {
	class    vk.PrimitiveTopology
	listStep uint32
}{
	vk.PrimitiveTopologyPointList:                  {vk.PrimitiveTopologyPointList, 1},
	vk.PrimitiveTopologyLineList:                   {vk.PrimitiveTopologyLineList, 2},
	vk.PrimitiveTopologyLineStrip:                  {vk.PrimitiveTopologyLineList, 0},
	vk.PrimitiveTopologyTriangleList:               {vk.PrimitiveTopologyTriangleList, 3},
	vk.PrimitiveTopologyTriangleStrip:              {vk.PrimitiveTopologyTriangleList, 0},
	vk.PrimitiveTopologyTriangleFan:                {vk.PrimitiveTopologyTriangleList, 0},
	vk.PrimitiveTopologyLineListWithAdjacency:      {vk.PrimitiveTopologyLineListWithAdjacency, 4},
	vk.PrimitiveTopologyLineStripWithAdjacency:     {vk.PrimitiveTopologyLineListWithAdjacency, 0},
	vk.PrimitiveTopologyTriangleListWithAdjacency:  {vk.PrimitiveTopologyTriangleListWithAdjacency, 6},
	vk.PrimitiveTopologyTriangleStripWithAdjacency: {vk.PrimitiveTopologyTriangleListWithAdjacency, 0},
	vk.PrimitiveTopologyPatchList:                  {vk.PrimitiveTopologyPatchList, 0},
}

// SetTopology sets how vertices make primitives, and whether the highest index restarts one. Patches
// restart only with PatchRestart.
func (d *Device) SetTopology(t vk.PrimitiveTopology, restart bool) {
	if t != d.fixed.topology || restart != d.fixed.restart {
		d.changeTopology(t, restart)
	}
}

func (d *Device) changeTopology(t vk.PrimitiveTopology, restart bool) {
	d.fixed.topology, d.fixed.restart = t, restart
	d.dirty |= dirtyTopology
	if class := uint8(topologies[t].class); class != d.key.topology {
		d.key.topology, d.key.patchSize = class, 0
		if t == vk.PrimitiveTopologyPatchList {
			d.key.patchSize = d.fixed.patchSize
		}
		d.dirty |= dirtyPipeline
	}
}

// SetPatchSize sets the number of vertices in a patch, which is 3 at first.
func (d *Device) SetPatchSize(vertices int) {
	d.fixed.patchSize = uint8(vertices)
	if d.fixed.topology == vk.PrimitiveTopologyPatchList {
		key := d.key
		key.patchSize = d.fixed.patchSize
		d.setKey(key)
	}
}

// recordFixed records the dynamic state that differs from what the batch has.
func (d *Device) recordFixed(dirty dirtyBits) {
	f := &d.fixed
	if dirty&dirtyTopology != 0 {
		d.recordScalar(native.Topology, uint32(f.topology))
		d.recordSwitch(native.Restart, f.restart)
	}
	if dirty&dirtyRaster != 0 {
		d.recordRaster(&f.raster)
	}
	if dirty&dirtyDepthStencil != 0 {
		d.recordDepthStencil(&f.depthStencil)
	}
	if dirty&dirtyBlend != 0 {
		d.recordBlend()
	}
	if dirty&dirtyViewport != 0 {
		d.recordViewports()
	}
	d.recorded.known = true
}

func (d *Device) recordRaster(s *vkdesc.RasterState) {
	d.recordSwitch(native.Discard, s.Discard)
	d.recordScalar(native.CullMode, uint32(s.CullMode))
	d.recordScalar(native.FrontFace, uint32(s.FrontFace))
	d.recordSwitch(native.DepthBiasEnable, s.DepthBias)
	var bias [4]float32
	if s.DepthBias {
		bias[0], bias[2] = s.BiasConstant*d.targets.biasUnit, s.BiasSlope
		if d.caps.DepthBiasClamp {
			bias[1] = s.BiasClamp
		}
	}
	d.recordFloats(native.DepthBias, bias)
	d.recordFloats(native.LineWidth, [4]float32{clamp(s.LineWidth, 1, d.caps.Limits.LineWidthRange[1])})
	d.recordLineStipple(s)
}

// amdBiasUnit returns how many of AMD's hardware units of depth bias are sure to change a stored depth. RADV
// passes the caller's number on as it is, where Mesa's GL driver for the same chips applies these factors.
func amdBiasUnit(depth vk.Format) float32 {
	switch depth {
	case vk.FormatD16Unorm, vk.FormatD16UnormS8Uint:
		return 4
	case vk.FormatX8D24UnormPack32, vk.FormatD24UnormS8Uint:
		return 2
	}
	return 1
}

func (d *Device) recordDepthStencil(s *vkdesc.DepthStencilState) {
	r := &d.recorded
	depth := s.DepthTest && d.targets.aspects&vk.ImageAspectDepth != 0
	stencil := s.StencilTest && d.targets.aspects&vk.ImageAspectStencil != 0
	d.recordSwitch(native.DepthTest, depth)
	d.recordSwitch(native.DepthWrite, depth && s.DepthWrite)
	d.recordScalar(native.DepthCompare, uint32(s.DepthCompare))
	d.recordSwitch(native.StencilTest, stencil)
	for face, state := range [2]vkdesc.StencilState{s.Front, s.Back} {
		if !r.known || stencil && state != r.stencil[face] {
			r.stencil[face] = state
			d.pass.commands.SetStencil(face, state)
		}
	}
}

func (d *Device) recordScalar(state native.State, value uint32) {
	if r := &d.recorded; !r.known || r.scalars[state] != value {
		if r.scalars[state] = value; d.baking.states>>state&1 == 0 {
			d.pass.commands.Set(state, value)
		}
	}
}

func (d *Device) recordSwitch(state native.State, on bool) {
	var value uint32
	if on {
		value = 1
	}
	d.recordScalar(state, value)
}

func (d *Device) recordFloats(state native.State, values [4]float32) {
	if r := &d.recorded; !r.known || r.floats[state] != values {
		r.floats[state] = values
		d.pass.commands.SetFloats(state, values)
	}
}
