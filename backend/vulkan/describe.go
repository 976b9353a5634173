package vulkan

import (
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// CurrentTargets returns what was last given to SetTargets, and whether a pass is open on that. It changes nothing, so
// even an observer may call it.
func (d *Device) CurrentTargets() (t Targets, inPass bool) {
	return d.targets.Targets, d.pass.open && (d.pass.drawn || d.pass.cleared)
}

// CurrentAssembly returns the topology that was last set.
func (d *Device) CurrentAssembly() inspect.Assembly {
	return inspect.Assembly{Topology: d.fixed.topology, Restart: d.fixed.restart, PatchSize: int(d.key.patchSize)}
}

// CurrentVertexInput returns the layout that was last set. The caller must not change it.
func (d *Device) CurrentVertexInput() ([]vk.VertexInputAttributeDescription, []vk.VertexBinding) {
	return d.vertices.input.attributes, d.vertices.input.bindings
}

// CurrentPipeline returns the state that a draw would have, without what the device cannot do.
func (d *Device) CurrentPipeline() inspect.Pipeline {
	built, formats := d.describePipeline(d.key), &d.pipelines.formats.values[d.key.formats]
	p := inspect.Pipeline{
		Assembly: d.CurrentAssembly(), Raster: d.fixed.raster, DepthStencil: d.fixed.depthStencil,
		Blend: d.blendFor(&d.fixed.blend, formats), Multisample: built.Multisample,
		Colors: formats.colors, DepthStencilFormat: formats.depthStencil, ColorCount: formats.colorCount, Samples: formats.samples, Views: formats.views,
	}
	p.Blend.Constants = d.fixed.constants
	r, s := &p.Raster, &p.DepthStencil
	r.PolygonMode, r.DepthClamp, r.ProvokingLast = built.PolygonMode, built.DepthClamp, built.ProvokingLast
	r.LineWidth = clamp(r.LineWidth, 1, d.caps.Limits.LineWidthRange[1])
	r.BiasConstant *= d.targets.biasUnit
	if !d.caps.DepthBiasClamp {
		r.BiasClamp = 0
	}
	s.DepthTest = s.DepthTest && d.targets.aspects&vk.ImageAspectDepth != 0
	s.DepthWrite = s.DepthWrite && s.DepthTest
	s.StencilTest = s.StencilTest && d.targets.aspects&vk.ImageAspectStencil != 0
	return p
}
