package explain

import (
	"fmt"
	"strings"

	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// essential drops the state that has no effect, so that draws which differ only in that share a description.
func essential(p inspect.Pipeline) inspect.Pipeline {
	if r := &p.Raster; !r.DepthBias {
		r.BiasConstant, r.BiasSlope, r.BiasClamp = 0, 0, 0
	}
	if s := &p.DepthStencil; !s.StencilTest {
		s.Front, s.Back = vkdesc.StencilState{}, vkdesc.StencilState{}
	}
	if s := &p.DepthStencil; !s.DepthTest {
		s.DepthCompare = 0
	}
	clear(p.Blend.Attachments[p.ColorCount:])
	return p
}

// structs writes Vulkan's structures as C initializers. A member that is left out is zero.
type structs struct{ strings.Builder }

// member is a line of an initializer, or empty for a zero that says nothing.
func member(name string, value any) string {
	switch value {
	case false, 0, uint32(0), float32(0):
		return ""
	case true:
		value = "VK_TRUE"
	}
	return fmt.Sprintf(".%s = %v", name, value)
}

func memberIf(wanted bool, name string, value any) string {
	if !wanted {
		return ""
	}
	return member(name, value)
}

func (s *structs) add(declaration string, members ...string) {
	fmt.Fprintf(s, "%s = {\n", declaration)
	for _, m := range members {
		if m != "" {
			fmt.Fprintf(s, "    %s,\n", m)
		}
	}
	s.WriteString("};\n")
}

func (s *structs) addInfo(typeName, variable, sType string, members ...string) {
	s.add(typeName+" "+variable, append([]string{".sType = VK_STRUCTURE_TYPE_PIPELINE_" + sType}, members...)...)
}

func describeVertexInput(attributes []vk.VertexInputAttributeDescription, bindings []vk.VertexBinding) string {
	var s structs
	var attributeLines, bindingLines, divisorLines []string
	for _, a := range attributes {
		attributeLines = append(attributeLines, fmt.Sprintf("{.location = %d, .binding = %d, .format = %v, .offset = %d}", a.Location, a.Binding, a.Format, a.Offset))
	}
	for _, b := range bindings {
		bindingLines = append(bindingLines, fmt.Sprintf("{.binding = %d, .stride = %d, .inputRate = %v}", b.Binding, b.Stride, b.InputRate))
		if b.InputRate == vk.VertexInputRateInstance && b.Divisor != 1 {
			divisorLines = append(divisorLines, fmt.Sprintf("{.binding = %d, .divisor = %d}", b.Binding, b.Divisor))
		}
	}
	if len(attributes) == 0 {
		return "// The shader has no inputs.\n"
	}
	s.add("VkVertexInputAttributeDescription attributes[]", attributeLines...)
	s.add("VkVertexInputBindingDescription bindings[]", bindingLines...)
	if len(divisorLines) > 0 {
		s.add("VkVertexInputBindingDivisorDescriptionEXT divisors[]", divisorLines...)
	}
	return s.String()
}

func describePipeline(p *inspect.Pipeline) string {
	var s structs
	s.addInfo("VkPipelineInputAssemblyStateCreateInfo", "assembly", "INPUT_ASSEMBLY_STATE_CREATE_INFO",
		member("topology", p.Topology), member("primitiveRestartEnable", p.Restart))
	if p.PatchSize > 0 {
		s.addInfo("VkPipelineTessellationStateCreateInfo", "tessellation", "TESSELLATION_STATE_CREATE_INFO", member("patchControlPoints", p.PatchSize))
	}
	s.addRaster(&p.Raster)
	m := &p.Multisample
	if m.DisabledSamples != 0 {
		fmt.Fprintf(&s, "VkSampleMask sampleMask = %#x;\n", ^m.DisabledSamples)
	}
	s.addInfo("VkPipelineMultisampleStateCreateInfo", "multisample", "MULTISAMPLE_STATE_CREATE_INFO",
		fmt.Sprintf(".rasterizationSamples = VK_SAMPLE_COUNT_%d_BIT", p.Samples),
		member("sampleShadingEnable", m.MinSampleShading > 0), member("minSampleShading", m.MinSampleShading),
		memberIf(m.DisabledSamples != 0, "pSampleMask", "&sampleMask"),
		member("alphaToCoverageEnable", m.AlphaToCoverage), member("alphaToOneEnable", m.AlphaToOne))
	d := &p.DepthStencil
	s.addInfo("VkPipelineDepthStencilStateCreateInfo", "depthStencil", "DEPTH_STENCIL_STATE_CREATE_INFO",
		member("depthTestEnable", d.DepthTest), member("depthWriteEnable", d.DepthWrite), memberIf(d.DepthTest, "depthCompareOp", d.DepthCompare),
		member("stencilTestEnable", d.StencilTest), memberIf(d.StencilTest, "front", stencil(d.Front)), memberIf(d.StencilTest, "back", stencil(d.Back)))
	s.addTargets(p)
	return s.String()
}

func (s *structs) addRaster(r *vkdesc.RasterState) {
	if r.ProvokingLast {
		s.addInfo("VkPipelineRasterizationProvokingVertexStateCreateInfoEXT", "provoking", "RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT",
			".provokingVertexMode = VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT")
	}
	cullModes := [...]string{"NONE", "FRONT_BIT", "BACK_BIT", "FRONT_AND_BACK"}
	s.addInfo("VkPipelineRasterizationStateCreateInfo", "raster", "RASTERIZATION_STATE_CREATE_INFO",
		memberIf(r.ProvokingLast, "pNext", "&provoking"), member("depthClampEnable", r.DepthClamp), member("rasterizerDiscardEnable", r.Discard),
		member("polygonMode", r.PolygonMode), member("cullMode", "VK_CULL_MODE_"+cullModes[r.CullMode&vk.CullModeFrontAndBack]), member("frontFace", r.FrontFace),
		member("depthBiasEnable", r.DepthBias), member("depthBiasConstantFactor", r.BiasConstant), member("depthBiasClamp", r.BiasClamp),
		member("depthBiasSlopeFactor", r.BiasSlope), member("lineWidth", r.LineWidth))
}

func stencil(s vkdesc.StencilState) string {
	return fmt.Sprintf("{.failOp = %v, .passOp = %v, .depthFailOp = %v,\n        .compareOp = %v, .compareMask = %#x, .writeMask = %#x, .reference = %d}",
		s.Fail, s.Pass, s.DepthFail, s.Compare, s.CompareMask, s.WriteMask, s.Reference)
}

func (s *structs) addTargets(p *inspect.Pipeline) {
	var blends, formats []string
	for i, a := range p.Blend.Attachments[:p.ColorCount] {
		blend := fmt.Sprintf("{.colorWriteMask = %#x", uint32(a.WriteMask))
		if a.Enable {
			blend += fmt.Sprintf(", .blendEnable = VK_TRUE,\n     .srcColorBlendFactor = %v, .dstColorBlendFactor = %v, .colorBlendOp = %v,"+
				"\n     .srcAlphaBlendFactor = %v, .dstAlphaBlendFactor = %v, .alphaBlendOp = %v", a.SrcColor, a.DstColor, a.ColorOp, a.SrcAlpha, a.DstAlpha, a.AlphaOp)
		}
		blends, formats = append(blends, blend+"}"), append(formats, p.Colors[i].String())
	}
	hasColors, b, aspects := p.ColorCount > 0, &p.Blend, p.DepthStencilFormat.Aspects()
	if hasColors {
		s.add("VkPipelineColorBlendAttachmentState blends[]", blends...)
		s.addInfo("VkPipelineColorBlendStateCreateInfo", "blend", "COLOR_BLEND_STATE_CREATE_INFO",
			member("logicOpEnable", b.LogicOpEnable), memberIf(b.LogicOpEnable, "logicOp", b.LogicOp), member("attachmentCount", p.ColorCount), ".pAttachments = blends",
			memberIf(b.Constants != [4]float32{}, "blendConstants", fmt.Sprintf("{%v, %v, %v, %v}", b.Constants[0], b.Constants[1], b.Constants[2], b.Constants[3])))
		s.add("VkFormat colorFormats[]", formats...)
	}
	s.addInfo("VkPipelineRenderingCreateInfo", "rendering", "RENDERING_CREATE_INFO",
		member("viewMask", 1<<p.Views-1), member("colorAttachmentCount", p.ColorCount), memberIf(hasColors, "pColorAttachmentFormats", "colorFormats"),
		memberIf(aspects&vk.ImageAspectDepth != 0, "depthAttachmentFormat", p.DepthStencilFormat),
		memberIf(aspects&vk.ImageAspectStencil != 0, "stencilAttachmentFormat", p.DepthStencilFormat))
}
