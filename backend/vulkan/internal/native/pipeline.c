#include "native.h"

// The size of one slot in the data of an update template, whatever the slot holds.
enum { DESCRIPTOR_SIZE = 24 };

gv_result gv_create_set_layout(gv_device *d, const gv_binding *bindings, uint32_t count) {
  VkDescriptorSetLayoutBinding list[count + 1];
  for (uint32_t i = 0; i < count; i++)
    list[i] = (VkDescriptorSetLayoutBinding){bindings[i].binding, bindings[i].type, bindings[i].count, bindings[i].stage, NULL};
  VkDescriptorSetLayoutCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, NULL, 0, count, list};
  GV_CREATE(DescriptorSetLayout, &info);
}

gv_result gv_create_template(gv_device *d, VkDescriptorSetLayout layout, const gv_binding *bindings, uint32_t count) {
  VkDescriptorUpdateTemplateEntry entries[count];
  size_t offset = 0;
  for (uint32_t i = 0; i < count; offset += bindings[i++].count * DESCRIPTOR_SIZE)
    entries[i] = (VkDescriptorUpdateTemplateEntry){bindings[i].binding, 0, bindings[i].count, bindings[i].type, offset, DESCRIPTOR_SIZE};
  VkDescriptorUpdateTemplateCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
      .descriptorUpdateEntryCount = count,
      .pDescriptorUpdateEntries = entries,
      .descriptorSetLayout = layout,
  };
  GV_CREATE(DescriptorUpdateTemplate, &info);
}

gv_result gv_create_pipeline_layout(gv_device *d, const VkDescriptorSetLayout *sets, uint32_t set_count,
                                    const VkPushConstantRange *ranges, uint32_t range_count) {
  VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, set_count, sets, range_count, ranges};
  GV_CREATE(PipelineLayout, &info);
}

gv_result gv_create_descriptor_pool(gv_device *d, uint32_t sets, uint32_t descriptors) {
  VkDescriptorPoolSize sizes[] = {
      {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, descriptors}, {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, descriptors},
      {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, descriptors},         {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, descriptors},
      {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, descriptors},         {VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER, descriptors},
      {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, descriptors},          {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, descriptors},
  };
  VkDescriptorPoolCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, sets, GV_COUNT(sizes), sizes};
  GV_CREATE(DescriptorPool, &info);
}

gv_result gv_create_set(gv_device *d, VkDescriptorPool pool, VkDescriptorSetLayout layout,
                        VkDescriptorUpdateTemplate update, const void *descriptors) {
  VkDescriptorSetAllocateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pool, 1, &layout};
  gv_result made = {0};
  made.result = d->AllocateDescriptorSets(d->handle, &info, &made.value);
  if (!made.result) d->UpdateDescriptorSetWithTemplate(d->handle, made.value, update, descriptors);
  return made;
}

gv_result gv_create_module(gv_device *d, const uint32_t *code, size_t words) {
  VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0, words * 4, code};
  GV_CREATE(ShaderModule, &info);
}

gv_result gv_create_cache(gv_device *d, const void *data, size_t size) {
  VkPipelineCacheCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, NULL, 0, size, data};
  GV_CREATE(PipelineCache, &info);
}

gv_result gv_cache_data(gv_device *d, VkPipelineCache cache, void *data, size_t size) {
  VkResult result = d->GetPipelineCacheData(d->handle, cache, &size, data);
  return (gv_result){result, size};
}

enum { MOST_DYNAMIC_STATES = 32 };

// Lists the state that commands set, and returns how many kinds there are.
static uint32_t list_dynamic_states(const gv_device *d, const gv_pipeline *p, VkDynamicState out[MOST_DYNAMIC_STATES]) {
  const struct {
    VkDynamicState state;
    bool dynamic;
  } all[] = {
      {VK_DYNAMIC_STATE_LINE_WIDTH, true},
      {VK_DYNAMIC_STATE_DEPTH_BIAS, true},
      {VK_DYNAMIC_STATE_BLEND_CONSTANTS, true},
      {VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK, true},
      {VK_DYNAMIC_STATE_STENCIL_WRITE_MASK, true},
      {VK_DYNAMIC_STATE_STENCIL_REFERENCE, true},
      {d->dynamic_state ? VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT : VK_DYNAMIC_STATE_VIEWPORT, true},
      {d->dynamic_state ? VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT : VK_DYNAMIC_STATE_SCISSOR, true},
      {VK_DYNAMIC_STATE_CULL_MODE, d->dynamic_state},
      {VK_DYNAMIC_STATE_FRONT_FACE, d->dynamic_state},
      {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, d->dynamic_state},
      {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, d->dynamic_state},
      {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, d->dynamic_state},
      {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, d->dynamic_state},
      {VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, d->dynamic_state},
      {VK_DYNAMIC_STATE_STENCIL_OP, d->dynamic_state},
      {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE, d->dynamic_state2},
      {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, d->dynamic_state2},
      {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, d->dynamic_state2},
      {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, p->dynamic_input},
      {VK_DYNAMIC_STATE_LINE_STIPPLE_EXT, p->dynamic_stipple},
      {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, p->dynamic_blend},
      {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT, p->dynamic_blend},
      {VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, p->dynamic_blend},
  };
  _Static_assert(GV_COUNT(all) <= MOST_DYNAMIC_STATES, "the list has no room");
  uint32_t count = 0;
  for (size_t i = 0; i < GV_COUNT(all); i++)
    if (all[i].dynamic) out[count++] = all[i].state;
  return count;
}

// A pipeline fits every render pass with the same formats and samples, and needs this one only while it is built.
static gv_result create_fitting_pass(gv_device *d, const gv_pipeline *p) {
  gv_pass pass = {.color_count = p->color_count, .samples = p->samples, .view_mask = p->view_mask};
  for (uint32_t i = 0; i < GV_COUNT(pass.attachments); i++) {
    VkFormat format = i < GV_COLORS ? p->colors[i] : i == GV_COLORS ? p->depth : p->stencil;
    VkImageLayout layout = i < GV_COLORS ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    pass.attachments[i] = (gv_pass_attachment){.format = format, .layout = layout};
  }
  return gv_create_render_pass(d, &pass);
}

static VkPipelineShaderStageCreateInfo stage_info(const gv_pipeline *p, uint32_t s) {
  return (VkPipelineShaderStageCreateInfo){
      VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, p->stages[s], p->modules[s], "main", NULL};
}

static gv_result create_compute_pipeline(gv_device *d, const gv_pipeline *p) {
  VkComputePipelineCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, .stage = stage_info(p, 0), .layout = p->layout};
  gv_result made = {0};
  made.result = d->CreateComputePipelines(d->handle, p->cache, 1, &info, NULL, &made.value);
  return made;
}

gv_result gv_create_pipeline(gv_device *d, const gv_pipeline *p) {
  if (p->stages[0] == VK_SHADER_STAGE_COMPUTE_BIT) return create_compute_pipeline(d, p);
  VkPipelineShaderStageCreateInfo stages[GV_GRAPHICS_STAGES];
  for (uint32_t s = 0; s < p->stage_count; s++) stages[s] = stage_info(p, s);

  VkPipelineVertexInputDivisorStateCreateInfoEXT divisors = {
      VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT, NULL, p->divisor_count, p->divisors};
  VkPipelineVertexInputStateCreateInfo input = {
      VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, p->divisor_count ? &divisors : NULL, 0,
      p->binding_count, p->bindings, p->attribute_count, p->attributes};
  VkPipelineInputAssemblyStateCreateInfo assembly = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = p->topology, .primitiveRestartEnable = p->restart};
  // With this origin, a shader's cw and ccw mean what GLSL says.
  VkPipelineTessellationDomainOriginStateCreateInfo origin = {
      VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO, NULL, VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT};
  VkPipelineTessellationStateCreateInfo tessellation = {
      VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, &origin, 0, p->patch_size};
  VkPipelineViewportStateCreateInfo viewport = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = p->viewport_count, .scissorCount = p->viewport_count};

  VkPipelineRasterizationStateCreateInfo raster = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
      .depthClampEnable = p->depth_clamp,
      .rasterizerDiscardEnable = p->discard,
      .polygonMode = p->polygon_mode,
      .cullMode = p->cull_mode,
      .frontFace = p->front_face,
      .depthBiasEnable = p->depth_bias,
      .lineWidth = 1,
  };
  VkPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking = {
      VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT, NULL, VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT};
  VkPipelineRasterizationLineStateCreateInfoEXT lines = {
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT,
      .lineRasterizationMode = p->line_mode,
      .stippledLineEnable = p->line_stipple,
      .lineStippleFactor = 1};
  if (p->provoking_last) GV_LINK(raster, provoking);
  if (p->line_mode) GV_LINK(raster, lines);

  VkPipelineMultisampleStateCreateInfo multisample = {
      VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, NULL, 0, p->samples,
      p->sample_shading > 0, p->sample_shading, p->sample_mask, p->alpha_to_coverage, p->alpha_to_one};
  VkPipelineDepthStencilStateCreateInfo depth = {
      VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO, NULL, 0, p->depth_test, p->depth_write, p->depth_compare,
      VK_FALSE, p->stencil_test, p->stencil_faces[0], p->stencil_faces[1], 0, 1};
  VkPipelineColorBlendStateCreateInfo blend = {
      VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, NULL, 0, p->logic, p->logic_op, p->color_count, p->blend, {0}};
  VkDynamicState states[MOST_DYNAMIC_STATES];
  uint32_t state_count = list_dynamic_states(d, p, states);
  VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0, state_count, states};
  VkPipelineRenderingCreateInfo rendering = {
      VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, NULL, p->view_mask, p->color_count, p->colors, p->depth, p->stencil};

  VkGraphicsPipelineCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
      .pNext = d->dynamic_rendering ? &rendering : NULL,
      .stageCount = p->stage_count,
      .pStages = stages,
      .pVertexInputState = p->dynamic_input ? NULL : &input,
      .pInputAssemblyState = &assembly,
      .pTessellationState = p->patch_size ? &tessellation : NULL,
      .pViewportState = &viewport,
      .pRasterizationState = &raster,
      .pMultisampleState = &multisample,
      .pDepthStencilState = &depth,
      .pColorBlendState = &blend,
      .pDynamicState = &dynamic,
      .layout = p->layout,
  };
  VkGraphicsPipelineLibraryCreateInfoEXT library = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, NULL, p->parts};
  if (p->parts) {
    GV_LINK(info, library);
    info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    // Shaders that had this state would fit only an output interface with the same.
    if (!(p->parts & VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT)) info.pMultisampleState = NULL;
  }
  gv_result made = {0};
  if (!d->dynamic_rendering) {
    if ((made = create_fitting_pass(d, p)).result) return made;
    info.renderPass = made.value;
  }
  made.result = d->CreateGraphicsPipelines(d->handle, p->cache, 1, &info, NULL, &made.value);
  if (info.renderPass) d->DestroyRenderPass(d->handle, info.renderPass, NULL);
  return made;
}

gv_result gv_link_pipeline(gv_device *d, const VkPipeline *libraries, uint32_t count, VkPipelineLayout layout) {
  VkPipelineLibraryCreateInfoKHR parts = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, count, libraries};
  VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, .pNext = &parts, .layout = layout};
  gv_result made = {0};
  made.result = d->CreateGraphicsPipelines(d->handle, 0, 1, &info, NULL, &made.value);
  return made;
}
