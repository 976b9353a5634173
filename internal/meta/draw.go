package meta

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Drawer draws on one device, and keeps the programs that it has needed.
type Drawer struct {
	device   *store.Device
	programs map[programKey]*executable.Executable
}

// NewDrawer returns a drawer that has compiled nothing.
func NewDrawer(device *store.Device) *Drawer {
	return &Drawer{device: device, programs: map[programKey]*executable.Executable{}}
}

// Release frees the programs.
func (d *Drawer) Release() {
	for _, p := range d.programs {
		p.Release()
	}
	clear(d.programs)
}

const everyComponent = 0xf

// draw covers a rectangle of one layer of an image.
type draw struct {
	programKey
	// target is nil to keep the backend's targets.
	target *store.Image
	// area's Z is the layer.
	area pixel.Box
	srgb bool

	words  words
	source store.Binding
	// second is the colors that are accumulated.
	second *vulkan.View

	colorMask uint8
	// The stencil bits in stencilMask become those of stencil.
	stencil, stencilMask uint32
}

func (d *Drawer) draw(m *draw) error {
	p, err := d.program(m.programKey)
	if err != nil {
		return err
	}
	gpu := d.device.GPU
	gpu.Pace()
	if m.target != nil {
		targets := store.Attachment{Image: m.target, Layer: m.area.Z}.Alone(1, m.srgb)
		if err := d.device.SetTargets(&targets); err != nil {
			return err
		}
	}
	// The viewport bounds the area, because lavapipe 22.3's scissor cuts through multisampled pixels.
	gpu.SetViewport(vk.Viewport{X: float32(m.area.X), Y: float32(m.area.Y), Width: float32(m.area.Width), Height: float32(m.area.Height), MaxDepth: 1})
	gpu.SetScissor(vulkan.NoScissor)

	p.Bind()
	if m.shader != writeNothing && m.shader != fillColor {
		gpu.SetTexture(vulkan.Fragment, 0, m.source.View, m.source.Sampler)
	}
	if m.second != nil {
		gpu.SetTexture(vulkan.Fragment, 1, m.second, m.source.Sampler)
	}
	m.setFixedState(gpu)
	if !m.perSample {
		m.issue(gpu, p, 0)
		return nil
	}
	// A sample mask needs no optional feature, unlike shading each sample.
	for sample := range uint32(m.target.Samples) {
		m.words[wordSample] = sample
		m.issue(gpu, p, ^(1 << sample))
	}
	return nil
}

// setFixedState lets a triangle write what the draw is for, and nothing else.
func (m *draw) setFixedState(gpu *vulkan.Device) {
	stencil := vkdesc.StencilState{Pass: vk.StencilOpReplace, Compare: vk.CompareOpAlways, WriteMask: m.stencilMask, Reference: m.stencil}
	depth := m.shader == copyDepth
	gpu.SetDepthStencil(&vkdesc.DepthStencilState{
		DepthTest: depth, DepthWrite: depth, DepthCompare: vk.CompareOpAlways,
		StencilTest: m.stencilMask != 0, Front: stencil, Back: stencil,
	})
	var blend vkdesc.BlendState
	blend.Attachments[m.location].WriteMask = vk.ColorComponentFlags(m.colorMask)
	gpu.SetBlend(&blend)
	gpu.SetRaster(&vkdesc.RasterState{LineWidth: 1})
	gpu.SetVertexInput(nil)
	gpu.SetTopology(vk.PrimitiveTopologyTriangleList, false)
}

func (m *draw) issue(gpu *vulkan.Device, p *executable.Executable, disabledSamples uint32) {
	if l := p.Find("words"); l != nil {
		p.Store(l, m.words[:4*l.Elements])
	}
	p.UploadUniforms()
	gpu.SetMultisample(&vkdesc.MultisampleState{DisabledSamples: disabledSamples})
	gpu.Draw(0, 3, 1)
}
