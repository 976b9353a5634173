// Turnip of Mesa 25.0 on an Adreno 630.
#include "profile.h"

static const format_row formats[] = {
    {VK_FORMAT_R4G4B4A4_UNORM_PACK16, "UTLCB UTLCB UTLCB UTLCB UTLCB UTLCB UTLCB"},
    {VK_FORMAT_R8_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_R8G8_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_R8G8B8_UNORM, "VU VU V V VU VU"},
    {VK_FORMAT_R8G8B8A8_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_B8G8R8A8_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_A8B8G8R8_UNORM_PACK32, "VUTLCBS VUTLCBS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_A2R10G10B10_UNORM_PACK32, "VUTLCBS V V V VUTCS V"},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, "VUTLCBS V V V VUTCS V"},
    {VK_FORMAT_R16_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16B16_UNORM, "VU VU V V VU VU VU"},
    {VK_FORMAT_R16G16B16A16_UNORM, "VUTLCBS VUTLCBS V V VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32G32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32G32B32_UINT, "VU VU VU"},
    {VK_FORMAT_R32G32B32A32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_B10G11R11_UFLOAT_PACK32, "VUTLCBS UTL"},
    {VK_FORMAT_D16_UNORM, "TLZ TLZ TLZ TZ - TLZ TLZ"},
    {0},
};

const profile turnip = {
    .name = "turnip",
    .device = "Simulated Adreno 630 (Turnip)",
    .version = VK_API_VERSION_1_3,
    .extensions =
        "KHR_bind_memory2 KHR_buffer_device_address KHR_copy_commands2 KHR_create_renderpass2 KHR_dedicated_allocation "
        "KHR_deferred_host_operations KHR_depth_stencil_resolve KHR_descriptor_update_template KHR_device_group "
        "KHR_draw_indirect_count KHR_driver_properties KHR_dynamic_rendering KHR_dynamic_rendering_local_read "
        "KHR_external_fence KHR_external_fence_fd KHR_external_memory KHR_external_memory_fd KHR_external_semaphore "
        "KHR_external_semaphore_fd KHR_format_feature_flags2 KHR_get_memory_requirements2 KHR_global_priority "
        "KHR_image_format_list KHR_imageless_framebuffer KHR_incremental_present KHR_index_type_uint8 KHR_line_rasterization "
        "KHR_load_store_op_none KHR_maintenance1 KHR_maintenance2 KHR_maintenance3 KHR_maintenance4 KHR_maintenance5 "
        "KHR_maintenance6 KHR_map_memory2 KHR_multiview KHR_pipeline_executable_properties KHR_pipeline_library "
        "KHR_push_descriptor KHR_relaxed_block_layout KHR_sampler_mirror_clamp_to_edge KHR_sampler_ycbcr_conversion "
        "KHR_separate_depth_stencil_layouts KHR_shader_draw_parameters KHR_shader_expect_assume KHR_shader_float16_int8 "
        "KHR_shader_float_controls KHR_shader_float_controls2 KHR_shader_integer_dot_product KHR_shader_non_semantic_info "
        "KHR_shader_relaxed_extended_instruction KHR_shader_subgroup_extended_types KHR_shader_subgroup_rotate "
        "KHR_shader_subgroup_uniform_control_flow KHR_shader_terminate_invocation KHR_spirv_1_4 "
        "KHR_storage_buffer_storage_class KHR_swapchain KHR_swapchain_mutable_format KHR_synchronization2 "
        "KHR_timeline_semaphore KHR_uniform_buffer_standard_layout KHR_variable_pointers KHR_vertex_attribute_divisor "
        "KHR_vulkan_memory_model KHR_workgroup_memory_explicit_layout KHR_zero_initialize_workgroup_memory EXT_4444_formats "
        "EXT_attachment_feedback_loop_dynamic_state EXT_attachment_feedback_loop_layout EXT_border_color_swizzle "
        "EXT_color_write_enable EXT_conditional_rendering EXT_custom_border_color EXT_depth_clamp_zero_one "
        "EXT_depth_clip_control EXT_depth_clip_enable EXT_descriptor_buffer EXT_descriptor_indexing "
        "EXT_device_address_binding_report EXT_extended_dynamic_state EXT_extended_dynamic_state2 EXT_extended_dynamic_state3 "
        "EXT_external_memory_dma_buf EXT_fragment_density_map EXT_global_priority EXT_global_priority_query "
        "EXT_graphics_pipeline_library EXT_host_image_copy EXT_host_query_reset EXT_image_2d_view_of_3d "
        "EXT_image_drm_format_modifier EXT_image_robustness EXT_image_view_min_lod EXT_index_type_uint8 "
        "EXT_inline_uniform_block EXT_legacy_dithering EXT_legacy_vertex_attributes EXT_line_rasterization "
        "EXT_load_store_op_none EXT_map_memory_placed EXT_memory_budget EXT_multi_draw EXT_mutable_descriptor_type "
        "EXT_nested_command_buffer EXT_non_seamless_cube_map EXT_physical_device_drm EXT_pipeline_creation_cache_control "
        "EXT_pipeline_creation_feedback EXT_post_depth_coverage EXT_primitive_topology_list_restart "
        "EXT_primitives_generated_query EXT_private_data EXT_provoking_vertex EXT_queue_family_foreign "
        "EXT_rasterization_order_attachment_access EXT_robustness2 EXT_scalar_block_layout EXT_separate_stencil_usage "
        "EXT_shader_demote_to_helper_invocation EXT_shader_module_identifier EXT_shader_replicated_composites "
        "EXT_shader_stencil_export EXT_shader_viewport_index_layer EXT_subgroup_size_control EXT_swapchain_maintenance1 "
        "EXT_texel_buffer_alignment EXT_tooling_info EXT_transform_feedback EXT_vertex_attribute_divisor "
        "EXT_vertex_input_dynamic_state",
    .features =
        "alphaToOne bresenhamLines customBorderColorWithoutFormat depthBiasClamp depthBounds depthClamp drawIndirectCount "
        "drawIndirectFirstInstance dualSrcBlend extendedDynamicState3ColorBlendEnable extendedDynamicState3ColorBlendEquation "
        "extendedDynamicState3ColorWriteMask fillModeNonSolid fragmentStoresAndAtomics fullDrawIndexUint32 geometryShader "
        "imageCubeArray independentBlend inheritedQueries largePoints logicOp multiDrawIndirect multiViewport multiview "
        "nullDescriptor occlusionQueryPrecise pipelineStatisticsQuery rectangularLines robustBufferAccess robustBufferAccess2 "
        "robustImageAccess2 sampleRateShading samplerAnisotropy scalarBlockLayout shaderClipDistance shaderCullDistance "
        "shaderDrawParameters shaderFloat16 shaderImageGatherExtended shaderInt16 shaderInt64 shaderOutputLayer "
        "shaderOutputViewportIndex shaderSampledImageArrayDynamicIndexing shaderStorageBufferArrayDynamicIndexing "
        "shaderStorageImageArrayDynamicIndexing shaderStorageImageExtendedFormats shaderStorageImageReadWithoutFormat "
        "shaderStorageImageWriteWithoutFormat shaderTessellationAndGeometryPointSize shaderUniformBufferArrayDynamicIndexing "
        "tessellationShader textureCompressionASTC_LDR textureCompressionBC textureCompressionETC2 variableMultisampleRate "
        "vertexPipelineStoresAndAtomics",
    .limits = {
        .maxImageDimension2D = 16384, .maxImageDimension3D = 2048, .maxImageDimensionCube = 16384, .maxImageArrayLayers = 2048,
        .maxTexelBufferElements = 134217728, .maxUniformBufferRange = 65536, .maxStorageBufferRange = 134217728,
        .maxPushConstantsSize = 256, .maxSamplerAllocationCount = 65536, .maxDescriptorSetUniformBuffersDynamic = 16,
        .maxDescriptorSetStorageBuffersDynamic = 8, .maxVertexInputAttributes = 32, .maxVertexInputBindings = 32,
        .maxVertexInputAttributeOffset = 4095, .maxVertexInputBindingStride = 2048, .maxVertexOutputComponents = 128,
        .maxTessellationControlPerPatchOutputComponents = 120, .maxGeometryInputComponents = 64,
        .maxGeometryOutputComponents = 128, .maxGeometryOutputVertices = 256, .maxGeometryTotalOutputComponents = 1024,
        .maxFragmentInputComponents = 124, .maxFragmentOutputAttachments = 8, .maxColorAttachments = 8,
        .maxComputeSharedMemorySize = 32768, .maxSamplerLodBias = 15.99609375, .maxViewportDimensions = {16384, 16384},
        .minTexelBufferOffsetAlignment = 64, .minUniformBufferOffsetAlignment = 64, .minTexelOffset = -16, .maxTexelOffset = 15,
        .minTexelGatherOffset = -32, .maxTexelGatherOffset = 31, .maxFramebufferWidth = 16384, .maxFramebufferHeight = 16384,
        .maxFramebufferLayers = 1024, .pointSizeRange = {1, 4092},
    },
    .formats = formats,
    .integrated = true,
};
