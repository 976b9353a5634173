// V3DV of Mesa 25.0 on the VideoCore VI (V3D 4.2) of a Raspberry Pi 4.
#include "profile.h"

static const format_row formats[] = {
    {VK_FORMAT_R4G4B4A4_UNORM_PACK16, "TLCB TLCB TLCB - TLCB - TLCB"},
    {VK_FORMAT_R8_UNORM, "VUTLCBS VUTLS - - VUTCS VUTCS"},
    {VK_FORMAT_R8G8_UNORM, "VUTLCBS VUTLS - - VUTCS VUTCS"},
    {VK_FORMAT_R8G8B8A8_UNORM, "VUTLCBS VUTLS - - VUTCS VUTCS TLCBS"},
    {VK_FORMAT_B8G8R8A8_UNORM, "VUTLCBS - - - - - TLCBS"},
    {VK_FORMAT_A8B8G8R8_UNORM_PACK32, "VUTLCBS VUTLS - - VUTCS VUTCS TLCBS"},
    {VK_FORMAT_A2R10G10B10_UNORM_PACK32, "VUTLCBS"},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, "VUTLCBS - - - UTCS"},
    {VK_FORMAT_R16_UNORM, "VUTLS VUTLS - - VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16_UNORM, "VUTLS VUTLS - - VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16B16A16_UNORM, "VUTLS VUTLS - - VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32_UINT, "VUTCS VUTCS VUTCS"},
    {VK_FORMAT_R32G32_UINT, "VUTCS VUTCS VUTCS"},
    {VK_FORMAT_R32G32B32_UINT, "V V V"},
    {VK_FORMAT_R32G32B32A32_UINT, "VUTCS VUTCS VUTCS"},
    {VK_FORMAT_B10G11R11_UFLOAT_PACK32, "UTLCBS TL"},
    {VK_FORMAT_D16_UNORM, "TZ TZ TZ - - TZ"},
    {VK_FORMAT_BC1_RGB_UNORM_BLOCK, "TL TL TL TL TL TL TL TL"},
    {0},
};

const profile v3dv = {
    .name = "v3dv",
    .device = "Simulated V3D 4.2 (V3DV)",
    .version = VK_API_VERSION_1_3,
    .extensions =
        "KHR_16bit_storage KHR_8bit_storage KHR_bind_memory2 KHR_buffer_device_address KHR_copy_commands2 "
        "KHR_create_renderpass2 KHR_dedicated_allocation KHR_depth_stencil_resolve KHR_descriptor_update_template "
        "KHR_device_group KHR_driver_properties KHR_dynamic_rendering KHR_external_fence KHR_external_fence_fd "
        "KHR_external_memory KHR_external_memory_fd KHR_external_semaphore KHR_external_semaphore_fd KHR_format_feature_flags2 "
        "KHR_get_memory_requirements2 KHR_image_format_list KHR_imageless_framebuffer KHR_incremental_present "
        "KHR_index_type_uint8 KHR_line_rasterization KHR_load_store_op_none KHR_maintenance1 KHR_maintenance2 KHR_maintenance3 "
        "KHR_maintenance4 KHR_maintenance5 KHR_multiview KHR_pipeline_executable_properties KHR_relaxed_block_layout "
        "KHR_sampler_mirror_clamp_to_edge KHR_sampler_ycbcr_conversion KHR_separate_depth_stencil_layouts "
        "KHR_shader_expect_assume KHR_shader_float_controls KHR_shader_integer_dot_product KHR_shader_non_semantic_info "
        "KHR_shader_relaxed_extended_instruction KHR_shader_terminate_invocation KHR_spirv_1_4 KHR_storage_buffer_storage_class "
        "KHR_swapchain KHR_swapchain_mutable_format KHR_synchronization2 KHR_timeline_semaphore "
        "KHR_uniform_buffer_standard_layout KHR_variable_pointers KHR_vertex_attribute_divisor KHR_vulkan_memory_model "
        "KHR_workgroup_memory_explicit_layout KHR_zero_initialize_workgroup_memory EXT_4444_formats "
        "EXT_attachment_feedback_loop_layout EXT_border_color_swizzle EXT_color_write_enable EXT_custom_border_color "
        "EXT_depth_clip_control EXT_extended_dynamic_state EXT_extended_dynamic_state2 EXT_external_memory_dma_buf "
        "EXT_host_query_reset EXT_image_drm_format_modifier EXT_image_robustness EXT_index_type_uint8 EXT_inline_uniform_block "
        "EXT_line_rasterization EXT_load_store_op_none EXT_memory_budget EXT_multi_draw EXT_physical_device_drm "
        "EXT_pipeline_creation_cache_control EXT_pipeline_creation_feedback EXT_pipeline_robustness "
        "EXT_primitive_topology_list_restart EXT_private_data EXT_provoking_vertex EXT_queue_family_foreign "
        "EXT_separate_stencil_usage EXT_shader_demote_to_helper_invocation EXT_shader_module_identifier "
        "EXT_subgroup_size_control EXT_swapchain_maintenance1 EXT_texel_buffer_alignment EXT_tooling_info "
        "EXT_vertex_attribute_divisor",
    .features =
        "alphaToOne bresenhamLines depthBiasClamp drawIndirectFirstInstance fillModeNonSolid fragmentStoresAndAtomics "
        "geometryShader imageCubeArray independentBlend inheritedQueries largePoints logicOp multiview occlusionQueryPrecise "
        "rectangularLines robustBufferAccess sampleRateShading samplerAnisotropy shaderClipDistance shaderImageGatherExtended "
        "shaderStorageImageExtendedFormats shaderStorageImageReadWithoutFormat shaderTessellationAndGeometryPointSize "
        "smoothLines textureCompressionASTC_LDR textureCompressionETC2 vertexPipelineStoresAndAtomics wideLines",
    .limits = {
        .maxImageDimension2D = 4096, .maxImageDimension3D = 4096, .maxImageDimensionCube = 4096, .maxImageArrayLayers = 2048,
        .maxPushConstantsSize = 128, .maxSamplerAllocationCount = 65536, .maxBoundDescriptorSets = 16,
        .maxPerStageDescriptorSamplers = 24, .maxPerStageDescriptorUniformBuffers = 16,
        .maxPerStageDescriptorStorageBuffers = 8, .maxPerStageDescriptorSampledImages = 16,
        .maxPerStageDescriptorStorageImages = 4, .maxPerStageResources = 128, .maxDescriptorSetSamplers = 96,
        .maxDescriptorSetUniformBuffers = 64, .maxDescriptorSetUniformBuffersDynamic = 8, .maxDescriptorSetStorageBuffers = 32,
        .maxDescriptorSetStorageBuffersDynamic = 4, .maxDescriptorSetSampledImages = 64, .maxDescriptorSetStorageImages = 16,
        .maxVertexInputAttributes = 16, .maxVertexInputBindings = 16, .maxVertexOutputComponents = 64,
        .maxGeometryInputComponents = 64, .maxGeometryOutputComponents = 64, .maxGeometryOutputVertices = 256,
        .maxGeometryTotalOutputComponents = 1024, .maxFragmentInputComponents = 64, .maxFragmentOutputAttachments = 4,
        .maxColorAttachments = 4, .maxFragmentCombinedOutputResources = 16, .maxComputeSharedMemorySize = 16384,
        .maxComputeWorkGroupInvocations = 256, .maxComputeWorkGroupSize = {256, 256, 256}, .subPixelPrecisionBits = 6,
        .maxDrawIndexedIndexValue = 0xffffff, .maxSamplerLodBias = 14, .maxViewportDimensions = {4096, 4096},
        .viewportBoundsRange = {-8192, 8191}, .minTexelBufferOffsetAlignment = 64, .minUniformBufferOffsetAlignment = 32,
        .minStorageBufferOffsetAlignment = 32, .minTexelOffset = -8, .maxTexelOffset = 7, .minTexelGatherOffset = -8,
        .maxTexelGatherOffset = 7, .maxFramebufferWidth = 4096, .maxFramebufferHeight = 4096, .maxFramebufferLayers = 256,
        .pointSizeRange = {0.03125, 512}, .lineWidthRange = {1, 32},
    },
    .formats = formats,
    .integrated = true,
    .subgroup_operations = VK_SUBGROUP_FEATURE_BASIC_BIT,
    .divisor = 0xffff,
};
