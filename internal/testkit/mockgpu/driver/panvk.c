// PanVK of Mesa 25.0 on a Mali of architecture 10, such as the G610.
#include "profile.h"

static const format_row formats[] = {
    {VK_FORMAT_R4G4B4A4_UNORM_PACK16, "VUTLCBS VUTLCBS VUTLCBS VUTLCBS - - VUTLCBS"},
    {VK_FORMAT_R8_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_R8G8_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_R8G8B8A8_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_B8G8R8A8_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_A8B8G8R8_UNORM_PACK32, "VUTLCBS VUTLS V V VUTCS VUTCS UTLCBS"},
    {VK_FORMAT_A2R10G10B10_UNORM_PACK32, "VUTLCBS V V V VUTCS VUTCS"},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, "VUTLCBS V V V VUTCS VUTCS"},
    {VK_FORMAT_R16_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R16G16B16_UNORM, "V V V V V V V"},
    {VK_FORMAT_R16G16B16A16_UNORM, "VUTLCBS VUTLS V V VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32G32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32G32B32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_R32G32B32A32_UINT, "VUTCS VUTCS VUTLCBS"},
    {VK_FORMAT_B10G11R11_UFLOAT_PACK32, "VUTLCBS VUTLCBS"},
    {VK_FORMAT_D16_UNORM, "TLZ TLZ TLZ TZ - TLZ TLZ"},
    {0},
};

const profile panvk = {
    .name = "panvk",
    .device = "Simulated Mali-G610 (PanVK)",
    .version = VK_API_VERSION_1_1,
    .extensions =
        "KHR_16bit_storage KHR_8bit_storage KHR_bind_memory2 KHR_buffer_device_address KHR_copy_commands2 "
        "KHR_create_renderpass2 KHR_dedicated_allocation KHR_descriptor_update_template KHR_device_group KHR_driver_properties "
        "KHR_dynamic_rendering KHR_external_fence KHR_external_fence_fd KHR_external_memory KHR_external_memory_fd "
        "KHR_external_semaphore KHR_external_semaphore_fd KHR_get_memory_requirements2 KHR_global_priority "
        "KHR_image_format_list KHR_index_type_uint8 KHR_maintenance1 KHR_maintenance2 KHR_maintenance3 KHR_map_memory2 "
        "KHR_multiview KHR_pipeline_executable_properties KHR_pipeline_library KHR_push_descriptor KHR_relaxed_block_layout "
        "KHR_sampler_mirror_clamp_to_edge KHR_shader_draw_parameters KHR_shader_expect_assume KHR_shader_float16_int8 "
        "KHR_shader_non_semantic_info KHR_shader_relaxed_extended_instruction KHR_shader_subgroup_rotate "
        "KHR_storage_buffer_storage_class KHR_swapchain KHR_synchronization2 KHR_timeline_semaphore KHR_variable_pointers "
        "KHR_vertex_attribute_divisor KHR_zero_initialize_workgroup_memory EXT_4444_formats EXT_buffer_device_address "
        "EXT_custom_border_color EXT_depth_clip_enable EXT_external_memory_dma_buf EXT_global_priority "
        "EXT_global_priority_query EXT_graphics_pipeline_library EXT_host_query_reset EXT_image_drm_format_modifier "
        "EXT_image_robustness EXT_index_type_uint8 EXT_physical_device_drm EXT_pipeline_creation_cache_control "
        "EXT_pipeline_creation_feedback EXT_pipeline_robustness EXT_private_data EXT_provoking_vertex EXT_queue_family_foreign "
        "EXT_sampler_filter_minmax EXT_scalar_block_layout EXT_shader_module_identifier EXT_subgroup_size_control "
        "EXT_tooling_info",
    .features =
        "customBorderColorWithoutFormat depthBiasClamp depthClamp drawIndirectFirstInstance fragmentStoresAndAtomics "
        "fullDrawIndexUint32 imageCubeArray independentBlend largePoints logicOp multiview occlusionQueryPrecise "
        "robustBufferAccess sampleRateShading samplerAnisotropy scalarBlockLayout shaderDrawParameters shaderInt16 shaderInt64 "
        "shaderSampledImageArrayDynamicIndexing shaderStorageBufferArrayDynamicIndexing shaderStorageImageArrayDynamicIndexing "
        "shaderUniformBufferArrayDynamicIndexing textureCompressionASTC_LDR textureCompressionETC2 wideLines",
    .limits = {
        .maxTexelBufferElements = 65536, .maxUniformBufferRange = 1048576, .maxPushConstantsSize = 128,
        .maxBoundDescriptorSets = 15, .maxPerStageDescriptorSamplers = 128, .maxPerStageDescriptorSampledImages = 256,
        .maxPerStageDescriptorUniformBuffers = 64, .maxPerStageDescriptorStorageBuffers = 64,
        .maxPerStageDescriptorStorageImages = 32, .maxPerStageResources = 553, .maxDescriptorSetUniformBuffers = 223,
        .maxDescriptorSetUniformBuffersDynamic = 16, .maxDescriptorSetStorageBuffersDynamic = 8,
        .maxDescriptorSetStorageImages = 256, .maxVertexInputAttributes = 16, .maxVertexInputBindings = 16,
        .maxVertexOutputComponents = 128, .maxFragmentInputComponents = 128, .maxFragmentOutputAttachments = 8,
        .maxColorAttachments = 8, .maxComputeSharedMemorySize = 32768, .maxViewportDimensions = {16384, 16384},
        .minTexelBufferOffsetAlignment = 64, .minUniformBufferOffsetAlignment = 16, .minTexelOffset = -8, .maxTexelOffset = 7,
        .minTexelGatherOffset = -8, .maxTexelGatherOffset = 7, .maxFramebufferWidth = 16384, .maxFramebufferHeight = 16384,
        .maxFramebufferLayers = 256, .sampledImageIntegerSampleCounts = VK_SAMPLE_COUNT_1_BIT,
        .pointSizeRange = {0.125, 4095.9375}, .lineWidthRange = {0, 7.9921875},
    },
    .formats = formats,
    .integrated = true,
    .no_timestamps = true,
    .one_provoking_vertex = true,
};
