package native

// #include "native.h"
import "C"

import (
	"unsafe"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// MaxAttributes is the most vertex attributes, and bindings, that a pipeline can have.
const MaxAttributes = C.GV_ATTRIBUTES

var stageBits = stage.Each[struct{ shader, pipeline C.VkFlags }]{
	stage.Vertex:         {C.VK_SHADER_STAGE_VERTEX_BIT, C.VK_PIPELINE_STAGE_VERTEX_SHADER_BIT},
	stage.TessControl:    {C.VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, C.VK_PIPELINE_STAGE_TESSELLATION_CONTROL_SHADER_BIT},
	stage.TessEvaluation: {C.VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, C.VK_PIPELINE_STAGE_TESSELLATION_EVALUATION_SHADER_BIT},
	stage.Geometry:       {C.VK_SHADER_STAGE_GEOMETRY_BIT, C.VK_PIPELINE_STAGE_GEOMETRY_SHADER_BIT},
	stage.Fragment:       {C.VK_SHADER_STAGE_FRAGMENT_BIT, C.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT},
	stage.Compute:        {C.VK_SHADER_STAGE_COMPUTE_BIT, C.VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT},
}

// BindPoint is a VkPipelineBindPoint.
type BindPoint uint8

// The bind points.
const (
	Graphics BindPoint = C.VK_PIPELINE_BIND_POINT_GRAPHICS
	Compute  BindPoint = C.VK_PIPELINE_BIND_POINT_COMPUTE
)

// DescriptorType is a VkDescriptorType.
type DescriptorType uint32

// The types of descriptor.
const (
	Texture            DescriptorType = C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER
	TexelBuffer        DescriptorType = C.VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
	Uniform            DescriptorType = C.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
	DynamicUniform     DescriptorType = C.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC
	Storage            DescriptorType = C.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
	DynamicStorage     DescriptorType = C.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC
	StorageImage       DescriptorType = C.VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
	StorageTexelBuffer DescriptorType = C.VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
)

// Binding is one binding of a set layout.
type Binding struct{ c C.gv_binding }

// NewBinding returns a binding that one stage sees.
func NewBinding(s stage.ID, number int, t DescriptorType, count int) Binding {
	return Binding{C.gv_binding{C.uint32_t(number), C.uint32_t(t), C.uint32_t(count), stageBits[s].shader}}
}

// Descriptor is one slot of a set: sampler, view and layout; buffer, offset and size; or a buffer view.
type Descriptor [3]uint64

// Set fills the slot word by word, which is faster than copying an array that was just made.
func (d *Descriptor) Set(first Handle, second, third uint64) {
	d[0], d[1], d[2] = uint64(first), second, third
}

func cBindings(bindings []Binding) (*C.gv_binding, C.uint32_t) {
	return (*C.gv_binding)(unsafe.Pointer(unsafe.SliceData(bindings))), C.uint32_t(len(bindings))
}

// NewSetLayout creates the layout of a descriptor set.
func (d *Device) NewSetLayout(bindings []Binding) (Handle, error) {
	list, count := cBindings(bindings)
	return d.create(func() C.gv_result { return C.gv_create_set_layout(d.c, list, count) })
}

// NewTemplate creates the template that fills a set from a Descriptor for each slot.
func (d *Device) NewTemplate(layout Handle, bindings []Binding) (Handle, error) {
	list, count := cBindings(bindings)
	return d.create(func() C.gv_result { return C.gv_create_template(d.c, C.uint64_t(layout), list, count) })
}

// PushRange is the bytes of push constants that one stage reads.
type PushRange struct{ Offset, Size int }

// NewPipelineLayout creates a pipeline layout with at most one push range for each stage.
func (d *Device) NewPipelineLayout(sets []Handle, push stage.Each[PushRange]) (Handle, error) {
	var ranges []C.VkPushConstantRange
	for s, r := range push {
		if r.Size > 0 {
			ranges = append(ranges, C.VkPushConstantRange{stageBits[s].shader, C.uint32_t(r.Offset), C.uint32_t(r.Size)})
		}
	}
	return d.create(func() C.gv_result {
		return C.gv_create_pipeline_layout(d.c, (*C.uint64_t)(unsafe.SliceData(sets)), C.uint32_t(len(sets)),
			unsafe.SliceData(ranges), C.uint32_t(len(ranges)))
	})
}

// NewDescriptorPool creates a pool with room for the given number of descriptors of each type.
func (d *Device) NewDescriptorPool(sets, descriptors int) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_descriptor_pool(d.c, C.uint32_t(sets), C.uint32_t(descriptors)) })
}

// NewSet allocates and fills a descriptor set, which lives as long as its pool.
func (d *Device) NewSet(pool, layout, template Handle, slots []Descriptor) (Handle, error) {
	return made(C.gv_create_set(d.c, C.uint64_t(pool), C.uint64_t(layout), C.uint64_t(template), unsafe.Pointer(&slots[0])))
}

// LineMode is a VkLineRasterizationModeEXT.
type LineMode uint8

// The ways to rasterize lines. All but the first need the extension.
const (
	DefaultLines     LineMode = C.VK_LINE_RASTERIZATION_MODE_DEFAULT_EXT
	RectangularLines LineMode = C.VK_LINE_RASTERIZATION_MODE_RECTANGULAR_EXT
	BresenhamLines   LineMode = C.VK_LINE_RASTERIZATION_MODE_BRESENHAM_EXT
	SmoothLines      LineMode = C.VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH_EXT
)

// Part is what a library holds of a pipeline. The zero value is a whole pipeline, and no library.
type Part uint8

// The parts.
const (
	InputPart   Part = C.VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT
	ShadersPart Part = C.VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT | C.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
	OutputPart  Part = C.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT
)

// LinkPipeline makes a pipeline of its three parts, with no compiling. It is safe on any goroutine.
func (d *Device) LinkPipeline(parts [3]Handle, layout Handle) (Handle, error) {
	return d.create(func() C.gv_result {
		return C.gv_link_pipeline(d.c, (*C.uint64_t)(&parts[0]), C.uint32_t(len(parts)), C.uint64_t(layout))
	})
}

// BakedState is what a pipeline fixes on a device whose commands cannot set it, and is zero where they can.
type BakedState struct {
	// Topology is one more than the topology, in the place of the one that stands for its class.
	Topology                                     uint8
	Viewports, CullMode, FrontFace, DepthCompare uint8
	DepthTest, DepthWrite, StencilTest           bool
	Restart, Discard, DepthBias                  bool
	// Stencil has each face's operations on failing, passing and failing in depth, and then its comparison.
	Stencil [2][4]uint8
}

func (b *BakedState) flatten(c *C.gv_pipeline) {
	if b.Topology != 0 {
		c.topology = C.VkPrimitiveTopology(b.Topology - 1)
	}
	c.viewport_count, c.cull_mode, c.front_face = C.uint32_t(b.Viewports), C.uint32_t(b.CullMode), C.VkFrontFace(b.FrontFace)
	c.depth_test, c.depth_write, c.depth_compare = C.bool(b.DepthTest), C.bool(b.DepthWrite), C.VkCompareOp(b.DepthCompare)
	c.stencil_test, c.restart, c.discard, c.depth_bias = C.bool(b.StencilTest), C.bool(b.Restart), C.bool(b.Discard), C.bool(b.DepthBias)
	for face, s := range b.Stencil {
		c.stencil_faces[face] = C.VkStencilOpState{
			failOp: C.VkStencilOp(s[0]), passOp: C.VkStencilOp(s[1]), depthFailOp: C.VkStencilOp(s[2]), compareOp: C.VkCompareOp(s[3]),
		}
	}
}

// PipelineState is all that a pipeline fixes, apart from its shaders and layout.
type PipelineState struct {
	Part                                       Part
	DynamicInput, DynamicBlend, DynamicStipple bool

	Attributes []vk.VertexInputAttributeDescription
	Bindings   []vk.VertexBinding
	Topology   vk.PrimitiveTopology
	PatchSize  int

	PolygonMode                            vk.PolygonMode
	DepthClamp, ProvokingLast, LineStipple bool
	LineMode                               LineMode

	Samples     int
	Multisample vkdesc.MultisampleState
	Blend       vkdesc.BlendState

	Colors       []vk.Format
	DepthStencil vk.Format
	// Views is 0 without multiview.
	Views int
	Baked BakedState
}

// NewPipeline compiles a pipeline. It is safe on any goroutine. If caching is set, it starts from the
// cache data in seed, and returns the data that would speed up the same call. A compute shader comes alone,
// and ignores the state.
func (d *Device) NewPipeline(code stage.Each[[]uint32], layout Handle, s *PipelineState, caching bool, seed []byte) (Handle, []byte, error) {
	c := s.flatten()
	c.layout = C.uint64_t(layout)
	for id, words := range code {
		if len(words) == 0 {
			continue
		}
		module, err := made(C.gv_create_module(d.c, (*C.uint32_t)(&words[0]), C.size_t(len(words))))
		if err != nil {
			return 0, nil, err
		}
		defer C.gv_destroy(d.c, C.VK_OBJECT_TYPE_SHADER_MODULE, C.uint64_t(module))
		c.stages[c.stage_count], c.modules[c.stage_count] = C.VkShaderStageFlagBits(stageBits[id].shader), C.uint64_t(module)
		c.stage_count++
	}
	if caching {
		// Without a cache the pipeline is only slower to build.
		if cache, err := made(C.gv_create_cache(d.c, unsafe.Pointer(unsafe.SliceData(seed)), C.size_t(len(seed)))); err == nil {
			defer C.gv_destroy(d.c, C.VK_OBJECT_TYPE_PIPELINE_CACHE, C.uint64_t(cache))
			c.cache = C.uint64_t(cache)
		}
	}
	pipeline, err := d.create(func() C.gv_result { return C.gv_create_pipeline(d.c, c) })
	if err != nil || c.cache == 0 {
		return pipeline, nil, err
	}
	data := make([]byte, C.gv_cache_data(d.c, c.cache, nil, 0).value)
	got := C.gv_cache_data(d.c, c.cache, unsafe.Pointer(unsafe.SliceData(data)), C.size_t(len(data)))
	if got.result != C.VK_SUCCESS {
		return pipeline, nil, nil
	}
	return pipeline, data[:got.value], nil
}

func (s *PipelineState) flatten() *C.gv_pipeline {
	c := &C.gv_pipeline{
		dynamic_input: C.bool(s.DynamicInput), dynamic_blend: C.bool(s.DynamicBlend), topology: C.VkPrimitiveTopology(s.Topology),
		attribute_count: C.uint32_t(len(s.Attributes)), binding_count: C.uint32_t(len(s.Bindings)),
		polygon_mode: C.VkPolygonMode(s.PolygonMode), depth_clamp: C.bool(s.DepthClamp),
		provoking_last: C.bool(s.ProvokingLast), line_mode: C.VkLineRasterizationModeEXT(s.LineMode),
		line_stipple: C.bool(s.LineStipple), dynamic_stipple: C.bool(s.DynamicStipple),
		samples: C.VkSampleCountFlagBits(s.Samples), sample_shading: C.float(s.Multisample.MinSampleShading),
		sample_mask:       [2]C.uint32_t{^C.uint32_t(s.Multisample.DisabledSamples), ^C.uint32_t(0)},
		alpha_to_coverage: C.bool(s.Multisample.AlphaToCoverage), alpha_to_one: C.bool(s.Multisample.AlphaToOne),
		logic: C.bool(s.Blend.LogicOpEnable), logic_op: C.VkLogicOp(s.Blend.LogicOp),
		color_count: C.uint32_t(len(s.Colors)), patch_size: C.uint32_t(s.PatchSize), view_mask: 1<<s.Views - 1,
		parts: C.uint32_t(s.Part),
	}
	s.Baked.flatten(c)
	for i, a := range s.Attributes {
		c.attributes[i] = cast[C.VkVertexInputAttributeDescription](a)
	}
	for i, b := range s.Bindings {
		c.bindings[i] = C.VkVertexInputBindingDescription{C.uint32_t(b.Binding), C.uint32_t(b.Stride), C.VkVertexInputRate(b.InputRate)}
		if divisor(b) != 1 {
			c.divisors[c.divisor_count] = C.VkVertexInputBindingDivisorDescriptionEXT{C.uint32_t(b.Binding), divisor(b)}
			c.divisor_count++
		}
	}
	for i, format := range s.Colors {
		a := &s.Blend.Attachments[i]
		c.colors[i] = C.VkFormat(format)
		c.blend[i] = C.VkPipelineColorBlendAttachmentState{
			bool32(a.Enable), C.VkBlendFactor(a.SrcColor), C.VkBlendFactor(a.DstColor), C.VkBlendOp(a.ColorOp),
			C.VkBlendFactor(a.SrcAlpha), C.VkBlendFactor(a.DstAlpha), C.VkBlendOp(a.AlphaOp), C.uint32_t(a.WriteMask),
		}
	}
	if s.DepthStencil.Aspects()&vk.ImageAspectDepth != 0 {
		c.depth = C.VkFormat(s.DepthStencil)
	}
	if s.DepthStencil.Aspects()&vk.ImageAspectStencil != 0 {
		c.stencil = C.VkFormat(s.DepthStencil)
	}
	return c
}

func divisor(b vk.VertexBinding) C.uint32_t {
	if b.InputRate == vk.VertexInputRateVertex {
		return 1
	}
	return C.uint32_t(max(b.Divisor, 1))
}
