// The open driver of Imagination, in the branch that led to Mesa 26.0, on a PowerVR Rogue.
#include "profile.h"

static const format_row formats[] = {
    {VK_FORMAT_R4G4B4A4_UNORM_PACK16, "- VTLCB VTLCB - - - VTLCB"},
    {VK_FORMAT_R8_UNORM, "VUTLCBS VUTLCBS - - VUTCS VUTCS -"},
    {VK_FORMAT_R8G8_UNORM, "VUTLCBS VUTLCBS - V VUTCS VUTCS -"},
    {VK_FORMAT_R8G8B8_UNORM, "- - - - VUTC"},
    {VK_FORMAT_R8G8B8A8_UNORM, "VUTLCBS VUTLCBS - - VUTCS VUTCS TLCB"},
    {VK_FORMAT_B8G8R8A8_UNORM, "VUTLCB - - - - - TLCB"},
    {VK_FORMAT_A8B8G8R8_UNORM_PACK32, "VUTLCBS VUTLCBS - - VUTCS VUTCS TLCB"},
    {VK_FORMAT_A2R10G10B10_UNORM_PACK32, "- - V V"},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, "VUTLCBS V V V VUTCS"},
    {VK_FORMAT_R16_UNORM, "VUTLCBS VUTLCBS - - VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16_UNORM, "VUTLCBS VUTLCBS - - VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16B16_UNORM, "- VUTLCB - - VUTC VUTC"},
    {VK_FORMAT_R16G16B16A16_UNORM, "VUTLCBS VUTLCBS - - VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32_UINT, "VUTCS VUTCS VUTCBS"},
    {VK_FORMAT_R32G32_UINT, "VUTCS VUTCS VUTCBS"},
    {VK_FORMAT_R32G32B32_UINT, "VTC VTC VTCB"},
    {VK_FORMAT_R32G32B32A32_UINT, "VUTCS VUTCS VUTCBS"},
    {VK_FORMAT_B10G11R11_UFLOAT_PACK32, "UTLCBS VTL"},
    {VK_FORMAT_D16_UNORM, "TZ TZ TZ TZ - TZ TZ"},
    {0},
};

const profile powervr = {
    .name = "powervr",
    .device = "Simulated PowerVR Rogue",
    .version = VK_API_VERSION_1_2,
    .extensions =
        "KHR_bind_memory2 KHR_buffer_device_address KHR_copy_commands2 KHR_create_renderpass2 KHR_dedicated_allocation "
        "KHR_depth_stencil_resolve KHR_descriptor_update_template KHR_device_group KHR_driver_properties KHR_dynamic_rendering "
        "KHR_external_fence KHR_external_fence_fd KHR_external_memory KHR_external_memory_fd KHR_external_semaphore "
        "KHR_external_semaphore_fd KHR_get_memory_requirements2 KHR_image_format_list KHR_imageless_framebuffer "
        "KHR_line_rasterization KHR_maintenance1 KHR_maintenance2 KHR_maintenance3 KHR_map_memory2 KHR_multiview "
        "KHR_present_id2 KHR_present_wait2 KHR_relaxed_block_layout KHR_robustness2 KHR_sampler_mirror_clamp_to_edge "
        "KHR_separate_depth_stencil_layouts KHR_shader_draw_parameters KHR_shader_float_controls KHR_shader_non_semantic_info "
        "KHR_shader_relaxed_extended_instruction KHR_shader_subgroup_extended_types KHR_shader_terminate_invocation "
        "KHR_spirv_1_4 KHR_storage_buffer_storage_class KHR_swapchain KHR_swapchain_mutable_format KHR_timeline_semaphore "
        "KHR_uniform_buffer_standard_layout KHR_vertex_attribute_divisor EXT_border_color_swizzle EXT_color_write_enable "
        "EXT_custom_border_color EXT_depth_clamp_zero_one EXT_depth_clip_enable EXT_extended_dynamic_state "
        "EXT_extended_dynamic_state2 EXT_extended_dynamic_state3 EXT_external_memory_dma_buf EXT_host_query_reset "
        "EXT_image_2d_view_of_3d EXT_line_rasterization EXT_map_memory_placed EXT_physical_device_drm EXT_private_data "
        "EXT_provoking_vertex EXT_queue_family_foreign EXT_robustness2 EXT_scalar_block_layout EXT_separate_stencil_usage "
        "EXT_shader_demote_to_helper_invocation EXT_shader_replicated_composites EXT_tooling_info EXT_vertex_attribute_divisor "
        "EXT_zero_initialize_device_memory",
    .features =
        "alphaToOne bresenhamLines drawIndirectFirstInstance imageCubeArray independentBlend largePoints logicOp multiview "
        "nullDescriptor robustBufferAccess sampleRateShading samplerAnisotropy scalarBlockLayout shaderClipDistance "
        "shaderCullDistance shaderDrawParameters shaderStorageImageExtendedFormats shaderStorageImageReadWithoutFormat "
        "shaderStorageImageWriteWithoutFormat textureCompressionETC2",
    .limits = {
        .maxImageDimension2D = 4096, .maxImageDimension3D = 256, .maxImageDimensionCube = 4096, .maxImageArrayLayers = 256,
        .maxTexelBufferElements = 65536, .maxUniformBufferRange = 16384, .maxStorageBufferRange = 134217728,
        .maxPushConstantsSize = 128, .maxSamplerAllocationCount = 4000, .maxBoundDescriptorSets = 4,
        .maxPerStageDescriptorSamplers = 16, .maxPerStageDescriptorUniformBuffers = 12,
        .maxPerStageDescriptorStorageBuffers = 4, .maxPerStageDescriptorSampledImages = 16,
        .maxPerStageDescriptorStorageImages = 4, .maxPerStageResources = 44, .maxDescriptorSetSamplers = 48,
        .maxDescriptorSetUniformBuffers = 36, .maxDescriptorSetUniformBuffersDynamic = 8, .maxDescriptorSetStorageBuffers = 12,
        .maxDescriptorSetStorageBuffersDynamic = 4, .maxDescriptorSetSampledImages = 48, .maxDescriptorSetStorageImages = 12,
        .maxVertexInputAttributes = 16, .maxVertexInputBindings = 16, .maxVertexInputAttributeOffset = 2047,
        .maxVertexInputBindingStride = 2048, .maxVertexOutputComponents = 64, .maxFragmentInputComponents = 64,
        .maxFragmentOutputAttachments = 4, .maxColorAttachments = 4, .maxFragmentCombinedOutputResources = 4,
        .maxComputeSharedMemorySize = 16384, .maxComputeWorkGroupInvocations = 128, .maxComputeWorkGroupSize = {128, 128, 64},
        .subPixelPrecisionBits = 4, .maxDrawIndexedIndexValue = 0xffffff, .maxSamplerLodBias = 16,
        .maxViewportDimensions = {4096, 4096}, .viewportBoundsRange = {-8192, 8191}, .minTexelBufferOffsetAlignment = 16,
        .minTexelOffset = -8, .maxTexelOffset = 7, .maxFramebufferWidth = 4096, .maxFramebufferHeight = 4096,
        .maxFramebufferLayers = 256, .pointSizeRange = {1, 511},
    },
    .formats = formats,
    .integrated = true,
    .no_timestamps = true,
};
