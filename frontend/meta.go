package frontend

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// A meta draw is a draw with built-in shaders. It stands in for a clear or a blit that Vulkan has no
// command for.

type metaShader uint8

const (
	metaNothing metaShader = iota
	metaFill
	metaCopyColor
	metaCopyDepth
	metaCopyStencilBit
)

const metaVertexSource = `#version 330
void main() {
	gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`

// metaFragmentHeader takes the prefix of the vector and sampler types, the cast from words to that
// vector, and whether the source is multisampled.
const metaFragmentHeader = `#version 330
uniform uvec4 words[2];
out %[1]svec4 color;
%[1]svec4 given() { return %[2]s(words[0]); }
vec2 place() {
	vec4 map = uintBitsToFloat(words[0]);
	return (gl_FragCoord.xy - vec2(words[1].xy)) * map.xy + map.zw;
}
#if %[3]d
uniform %[1]ssampler2DMS source;
%[1]svec4 fetch() { return texelFetch(source, ivec2(place() * vec2(textureSize(source))), int(words[1].w)); }
#else
uniform %[1]ssampler2D source;
%[1]svec4 fetch() { return textureLod(source, place(), 0.0); }
#endif
`

// metaWords is the shaders' uniform. A fill has its color in the first four words; a copy has these.
type metaWords [8]uint32

const (
	wordScale      = 0 // two floats that turn a pixel's distance from the origin into a texture coordinate
	wordOffset     = 2 // two floats: the texture coordinate of the origin
	wordOrigin     = 4 // x and y in the target
	wordStencilBit = 6
	wordSample     = 7
)

var metaFragmentMains = [...]string{
	metaNothing:        `void main() {}`,
	metaFill:           `void main() { color = given(); }`,
	metaCopyColor:      `void main() { color = fetch(); }`,
	metaCopyDepth:      `void main() { gl_FragDepth = fetch().r; }`,
	metaCopyStencilBit: `void main() { if ((fetch().r & words[1].z) == 0u) discard; }`,
}

type metaKey struct {
	shader metaShader
	// kind is that of the values written or read: float, int or uint.
	kind pixel.ComponentKind
	// perSample copies each sample of a multisampled source to the same sample of the target.
	perSample bool
}

type metaProgram struct{ *executable.Executable }

func (d *Device) metaProgram(key metaKey) (*metaProgram, error) {
	if program := d.images.metaPrograms[key]; program != nil {
		return program, nil
	}
	prefix, cast := "", "uintBitsToFloat"
	switch key.kind {
	case pixel.KindInt:
		prefix, cast = "i", "ivec4"
	case pixel.KindUint:
		prefix, cast = "u", "uvec4"
	}
	header := fmt.Sprintf(metaFragmentHeader, prefix, cast, glBoolean(key.perSample))
	variant := shaders.Variant{SingleLayer: true}
	if key.shader == metaFill || key.shader == metaCopyColor {
		variant.Attachments[0] = outputKind(&colorTarget{present: true, kind: key.kind})
	}
	built, err := executable.Build(d.store, nil, variant,
		executable.Source{Stage: shaders.Vertex, Text: metaVertexSource},
		executable.Source{Stage: shaders.Fragment, Text: header + metaFragmentMains[key.shader]})
	if err != nil {
		return nil, err
	}
	program := &metaProgram{built}
	if d.images.metaPrograms == nil {
		d.images.metaPrograms = map[metaKey]*metaProgram{}
	}
	d.images.metaPrograms[key] = program
	return program, nil
}

// metaDraw covers a rectangle of one layer of a realized image.
type metaDraw struct {
	metaKey
	target *glImage
	// area's z is the layer.
	area box
	srgb bool

	words   metaWords
	source  *vulkan.View
	sampler *vulkan.Sampler

	colorMask uint8
	// The stencil bits in stencilMask become those of stencil.
	stencil, stencilMask uint32
}

func (c *context) drawMeta(m *metaDraw) {
	program, err := c.device.metaProgram(m.metaKey)
	if err != nil {
		c.failBackend(err)
		return
	}
	gpu := c.gpu
	view := m.target.store.gpu.View(m.target.layerView(m.area.z, 1, m.srgb))
	if view == nil {
		return
	}
	c.beginCommand()
	c.suspend()
	c.dirty = dirtyAll

	targets := vulkan.Targets{Width: m.target.width, Height: m.target.height, DepthStencil: view}
	if m.target.storage.IsColor() {
		targets.Colors[0], targets.DepthStencil = view, nil
	}
	gpu.SetTargets(&targets)
	// The viewport bounds the area, because lavapipe 22.3's scissor cuts through multisampled pixels.
	gpu.SetViewport(vk.Viewport{X: float32(m.area.x), Y: float32(m.area.y), Width: float32(m.area.width), Height: float32(m.area.height), MaxDepth: 1})
	gpu.SetScissor(vulkan.NoScissor)

	program.Bind()
	if m.shader != metaNothing && m.shader != metaFill {
		gpu.SetTexture(vulkan.Fragment, 0, m.source, m.sampler)
	}
	m.setFixedState(gpu)
	if !m.perSample {
		program.draw(gpu, &m.words, 0)
		return
	}
	// A sample mask needs no optional feature, unlike shading each sample.
	for sample := range uint32(m.target.samples) {
		m.words[wordSample] = sample
		program.draw(gpu, &m.words, ^(1 << sample))
	}
}

// setFixedState lets a triangle write what the draw is for, and nothing else.
func (m *metaDraw) setFixedState(gpu *vulkan.Device) {
	stencil := vkdesc.StencilState{Pass: vk.StencilOpReplace, Compare: vk.CompareOpAlways, WriteMask: m.stencilMask, Reference: m.stencil}
	depth := m.shader == metaCopyDepth
	gpu.SetDepthStencil(&vkdesc.DepthStencilState{
		DepthTest: depth, DepthWrite: depth, DepthCompare: vk.CompareOpAlways,
		StencilTest: m.stencilMask != 0, Front: stencil, Back: stencil,
	})
	var blend vkdesc.BlendState
	blend.Attachments[0].WriteMask = vk.ColorComponentFlags(m.colorMask)
	gpu.SetBlend(&blend)
	gpu.SetRaster(&vkdesc.RasterState{LineWidth: 1})
	gpu.SetVertexInput(nil)
	gpu.SetTopology(vk.PrimitiveTopologyTriangleList, false)
}

func (p *metaProgram) draw(gpu *vulkan.Device, words *metaWords, disabledSamples uint32) {
	if l := p.Find("words"); l != nil {
		p.Store(l, words[:4*l.Elements])
	}
	p.UploadUniforms()
	gpu.SetMultisample(&vkdesc.MultisampleState{DisabledSamples: disabledSamples})
	gpu.Draw(0, 3, 1)
}
