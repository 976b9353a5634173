package frontend

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/glvk/glvk/internal/vkdesc"
)

var (
	inES            = since{es: 20}
	inES3           = since{es: 30}
	inES31          = since{es: 31}
	inDesktop       = since{desktop: 10}
	inCompatibility = since{compatibility: 10}
	inAny           = since{desktop: 10, es: 10}
	inDesktopAndES3 = since{desktop: 10, es: 30}
	// inAll leaves out ES 1, as inES does.
	inAll = since{desktop: 10, es: 20}
)

// extensionGroup is extensions, without their GL_ prefix, that are offered in the same places.
type extensionGroup struct {
	where since
	needs needs
	names string
}

var extensionTable = []extensionGroup{
	{inAny, nil, `OES_EGL_image`},
	{inAll, nil, `
		EXT_multi_draw_arrays EXT_polygon_offset_clamp EXT_shader_framebuffer_fetch_non_coherent EXT_texture_compression_dxt1
		EXT_texture_compression_s3tc EXT_texture_sRGB_decode KHR_context_flush_control KHR_debug KHR_no_error
		KHR_parallel_shader_compile KHR_robustness`},
	{inAll, needs{needRobustImages}, `KHR_robust_buffer_access_behavior`},
	{inAll, needs{needAnisotropy}, `EXT_texture_filter_anisotropic`},
	{inAll, needs{needCoherentFetch}, `EXT_shader_framebuffer_fetch KHR_blend_equation_advanced_coherent`},
	{inDesktopAndES3, nil, `EXT_texture_shadow_lod EXT_EGL_image_storage KHR_texture_compression_astc_sliced_3d`},
	{inDesktopAndES3, needs{needExternalMemory}, `EXT_memory_object EXT_memory_object_fd`},
	{inDesktopAndES3, needs{needExternalSemaphores}, `EXT_semaphore EXT_semaphore_fd`},

	{inES1, nil, `
		EXT_blend_minmax EXT_discard_framebuffer EXT_map_buffer_range EXT_multi_draw_arrays EXT_read_format_bgra
		EXT_texture_compression_dxt1 EXT_texture_format_BGRA8888 EXT_texture_lod_bias KHR_debug OES_EGL_sync
		OES_blend_equation_separate OES_blend_func_separate OES_blend_subtract OES_byte_coordinates
		OES_compressed_ETC1_RGB8_texture OES_compressed_paletted_texture OES_depth24 OES_draw_texture OES_element_index_uint
		OES_fbo_render_mipmap OES_fixed_point OES_framebuffer_object OES_mapbuffer OES_matrix_get OES_packed_depth_stencil
		OES_point_size_array OES_point_sprite OES_query_matrix OES_read_format OES_rgb8_rgba8 OES_single_precision OES_stencil8
		OES_stencil_wrap OES_surfaceless_context OES_texture_cube_map OES_texture_env_crossbar OES_texture_mirrored_repeat
		OES_texture_npot OES_vertex_array_object`},
	{inES1, needs{needAnisotropy}, `EXT_texture_filter_anisotropic`},

	{inES, nil, `
		APPLE_clip_distance EXT_blend_minmax EXT_clip_control EXT_debug_marker EXT_discard_framebuffer
		EXT_draw_elements_base_vertex EXT_draw_instanced EXT_frag_depth EXT_instanced_arrays EXT_map_buffer_range
		EXT_multisampled_render_to_texture EXT_multisampled_render_to_texture2 EXT_occlusion_query_boolean EXT_read_format_bgra
		EXT_robustness EXT_separate_shader_objects EXT_shader_texture_lod EXT_shadow_samplers EXT_texture_border_clamp
		EXT_texture_format_BGRA8888 EXT_texture_rg EXT_texture_storage EXT_texture_type_2_10_10_10_REV EXT_unpack_subimage
		KHR_blend_equation_advanced NV_read_depth NV_read_depth_stencil NV_read_stencil OES_EGL_image_external OES_EGL_sync
		OES_compressed_ETC1_RGB8_texture OES_depth24 OES_depth_texture OES_depth_texture_cube_map OES_draw_elements_base_vertex
		OES_element_index_uint OES_fbo_render_mipmap OES_fragment_precision_high OES_mapbuffer OES_packed_depth_stencil
		OES_required_internalformat OES_rgb8_rgba8 OES_standard_derivatives OES_surfaceless_context OES_texture_3D
		OES_texture_border_clamp OES_texture_float OES_texture_half_float OES_texture_half_float_linear OES_texture_npot
		OES_vertex_array_object OES_vertex_half_float`},
	{inES, needs{needFloatFiltering}, `OES_texture_float_linear`},

	{inES3, nil, `
		EXT_base_instance EXT_blend_func_extended EXT_clip_cull_distance EXT_color_buffer_float EXT_color_buffer_half_float
		EXT_conservative_depth EXT_copy_image EXT_depth_clamp EXT_draw_buffers EXT_draw_buffers_indexed EXT_sRGB_write_control
		EXT_shader_integer_mix EXT_texture_compression_bptc EXT_texture_compression_rgtc EXT_texture_compression_s3tc_srgb
		EXT_texture_query_lod EXT_texture_sRGB_R8 EXT_texture_sRGB_RG8 KHR_texture_compression_astc_ldr NV_fbo_color_attachments
		NV_shader_noperspective_interpolation OES_EGL_image_external_essl3 OES_copy_image OES_draw_buffers_indexed
		OES_get_program_binary OES_texture_stencil8`},
	{inES3, needs{needFloatBlending}, `EXT_float_blend`},
	{inES3, needs{needMirrorClampToEdge}, `EXT_texture_mirror_clamp_to_edge`},
	{inES3, needs{needMultiview}, `OVR_multiview OVR_multiview2`},
	{inES3, needs{needSampleShading}, `OES_sample_shading OES_sample_variables OES_shader_multisample_interpolation`},
	{inES3, needs{needSubgroupVote}, `EXT_shader_group_vote`},

	{inES31, nil, `
		EXT_buffer_storage EXT_clear_texture EXT_gpu_shader5 EXT_multi_draw_indirect EXT_primitive_bounding_box EXT_render_snorm
		EXT_shader_implicit_conversions EXT_shader_io_blocks EXT_texture_buffer EXT_texture_norm16 EXT_texture_view
		OES_gpu_shader5 OES_primitive_bounding_box OES_shader_image_atomic OES_shader_io_blocks OES_texture_buffer
		OES_texture_storage_multisample_2d_array OES_texture_view OES_viewport_array`},
	{inES31, nil, `EXT_geometry_shader EXT_tessellation_shader OES_geometry_shader OES_tessellation_shader`},
	{inES31, needs{needImageCubeArray}, `EXT_texture_cube_map_array OES_texture_cube_map_array`},
	{inES31, needs{needImageExtendedFormats}, `NV_image_formats`},
	{inES31, needs{needGeometryPointSize}, `
		EXT_geometry_point_size EXT_tessellation_point_size OES_geometry_point_size OES_tessellation_point_size`},
	{inES31, needs{needImageCubeArray, needSampleShading, needFragmentStores}, `
		ANDROID_extension_pack_es31a`},

	{inDesktop, nil, `
		AMD_conservative_depth AMD_shader_trinary_minmax AMD_vertex_shader_viewport_index ARB_ES2_compatibility
		ARB_ES3_compatibility ARB_arrays_of_arrays ARB_base_instance ARB_blend_func_extended ARB_buffer_storage
		ARB_clear_buffer_object ARB_clear_texture ARB_clip_control ARB_compressed_texture_pixel_storage ARB_compute_shader
		ARB_conditional_render_inverted ARB_conservative_depth ARB_copy_buffer ARB_copy_image ARB_cull_distance ARB_debug_output
		ARB_depth_buffer_float ARB_depth_clamp ARB_derivative_control ARB_direct_state_access ARB_draw_buffers
		ARB_draw_buffers_blend ARB_draw_elements_base_vertex ARB_draw_indirect ARB_draw_instanced ARB_enhanced_layouts
		ARB_explicit_attrib_location ARB_explicit_uniform_location ARB_fragment_coord_conventions ARB_fragment_layer_viewport
		ARB_framebuffer_no_attachments ARB_framebuffer_object ARB_framebuffer_sRGB ARB_get_program_binary
		ARB_get_texture_sub_image ARB_gl_spirv ARB_half_float_pixel ARB_half_float_vertex ARB_indirect_parameters
		ARB_instanced_arrays ARB_internalformat_query ARB_internalformat_query2 ARB_invalidate_subdata ARB_map_buffer_alignment
		ARB_map_buffer_range ARB_multi_bind ARB_multi_draw_indirect ARB_occlusion_query2 ARB_parallel_shader_compile
		ARB_pixel_buffer_object ARB_polygon_offset_clamp ARB_program_interface_query ARB_provoking_vertex
		ARB_query_buffer_object ARB_robustness ARB_sampler_objects ARB_seamless_cube_map
		ARB_separate_shader_objects ARB_shader_bit_encoding ARB_shader_precision ARB_shader_subroutine
		ARB_shader_texture_image_samples ARB_shader_texture_lod ARB_shader_viewport_layer_array ARB_shading_language_420pack
		ARB_shading_language_include ARB_shading_language_packing ARB_spirv_extensions ARB_stencil_texturing ARB_sync
		ARB_texture_barrier ARB_texture_buffer_object_rgb32 ARB_texture_buffer_range ARB_texture_compression_bptc
		ARB_texture_compression_rgtc ARB_texture_float ARB_texture_gather ARB_texture_multisample ARB_texture_non_power_of_two
		ARB_texture_query_levels ARB_texture_query_lod ARB_texture_rectangle ARB_texture_rg ARB_texture_rgb10_a2ui
		ARB_texture_stencil8 ARB_texture_storage ARB_texture_storage_multisample ARB_texture_swizzle ARB_texture_view
		ARB_transform_feedback2 ARB_transform_feedback_instanced ARB_uniform_buffer_object ARB_vertex_array_bgra
		ARB_vertex_array_object ARB_vertex_attrib_binding ARB_vertex_type_10f_11f_11f_rev ARB_vertex_type_2_10_10_10_rev
		ARB_viewport_array EXT_EGL_sync EXT_blend_equation_separate EXT_draw_buffers2 EXT_draw_instanced EXT_framebuffer_blit
		EXT_framebuffer_multisample EXT_framebuffer_multisample_blit_scaled EXT_framebuffer_sRGB EXT_packed_depth_stencil
		EXT_packed_float EXT_provoking_vertex EXT_shader_integer_mix EXT_texture_array EXT_texture_compression_rgtc
		EXT_texture_integer EXT_texture_sRGB EXT_texture_shared_exponent EXT_texture_swizzle EXT_transform_feedback
		EXT_vertex_array_bgra KHR_blend_equation_advanced KHR_texture_compression_astc_ldr NV_conditional_render NV_copy_image
		NV_texture_barrier`},
	{inDesktop, nil, `
		AMD_vertex_shader_layer ARB_pipeline_statistics_query ARB_shader_draw_parameters ARB_tessellation_shader
		ARB_transform_feedback3 ARB_transform_feedback_overflow_query`},
	{inDesktop, needs{needAnisotropy}, `ARB_texture_filter_anisotropic`},
	{inDesktop, needs{needFloat64}, `ARB_gpu_shader_fp64 ARB_vertex_attrib_64bit`},
	{inDesktop, needs{needFragmentStores}, `
		ARB_shader_atomic_counter_ops ARB_shader_atomic_counters ARB_shader_storage_buffer_object`},
	{inDesktop, needs{needImageCubeArray}, `ARB_texture_cube_map_array`},
	{inDesktop, needs{needInt64}, `ARB_gpu_shader_int64`},
	{inDesktop, needs{needMirrorClampToEdge}, `ARB_texture_mirror_clamp_to_edge`},
	{inDesktop, needs{needMultiview}, `OVR_multiview OVR_multiview2`},
	{inDesktop, needs{needRobustImages}, `ARB_robust_buffer_access_behavior`},
	{inDesktop, needs{needSampleShading}, `ARB_sample_shading`},
	{inDesktop, needs{needStencilExport}, `AMD_shader_stencil_export ARB_shader_stencil_export`},
	{inDesktop, needs{needSubgroupVote}, `ARB_shader_group_vote`},
	{inDesktop, needs{needTimestamps}, `ARB_timer_query EXT_timer_query`},
	{inDesktop, needs{needInt64, needSubgroupBallot}, `ARB_shader_ballot`},
	{inDesktop, needs{needFragmentStores, needImageWriteWithoutFormat, needImageExtendedFormats}, `
		ARB_ES3_1_compatibility ARB_shader_image_load_store ARB_shader_image_size`},
	{inDesktop, needs{needSampleShading}, `ARB_gpu_shader5`},
	{inDesktop, needs{needSampleShading, needImageCubeArray, needFragmentStores}, `
		ARB_ES3_2_compatibility`},

	{inCompatibility, nil, `
		ARB_color_buffer_float ARB_compatibility ARB_depth_texture ARB_fragment_program ARB_fragment_program_shadow
		ARB_fragment_shader ARB_multisample ARB_multitexture ARB_occlusion_query ARB_point_parameters ARB_point_sprite
		ARB_shader_objects ARB_shading_language_100 ARB_shadow ARB_texture_border_clamp ARB_texture_buffer_object
		ARB_texture_compression ARB_texture_cube_map ARB_texture_env_add ARB_texture_env_combine ARB_texture_env_crossbar
		ARB_texture_env_dot3 ARB_texture_mirrored_repeat ARB_transpose_matrix ARB_vertex_buffer_object ARB_vertex_program
		ARB_vertex_shader ARB_window_pos ATI_draw_buffers ATI_texture_float EXT_abgr EXT_bgra EXT_blend_color
		EXT_blend_func_separate EXT_blend_minmax EXT_blend_subtract EXT_compiled_vertex_array EXT_copy_texture
		EXT_direct_state_access EXT_draw_range_elements EXT_fog_coord EXT_framebuffer_object EXT_gpu_program_parameters
		EXT_gpu_shader4 EXT_packed_pixels EXT_pixel_buffer_object EXT_point_parameters EXT_rescale_normal EXT_secondary_color
		EXT_separate_specular_color EXT_shadow_funcs EXT_stencil_wrap EXT_subtexture EXT_texture EXT_texture3D
		EXT_texture_buffer_object EXT_texture_cube_map EXT_texture_edge_clamp EXT_texture_env_add EXT_texture_env_combine
		EXT_texture_env_dot3 EXT_texture_lod_bias EXT_texture_object EXT_texture_rectangle EXT_texture_snorm EXT_vertex_array
		IBM_texture_mirrored_repeat NV_blend_square NV_texgen_reflection NV_texture_rectangle OES_read_format
		SGIS_generate_mipmap SGIS_texture_border_clamp SGIS_texture_edge_clamp SGIS_texture_lod`},
}

// extensionSet is the extensions of one context.
type extensionSet struct {
	names   []string // sorted
	offered map[string]bool
}

// extensionIndex has the groups of each extension by its full name, and those names in order.
var extensionIndex = sync.OnceValues(func() (map[string][]*extensionGroup, []string) {
	groups := map[string][]*extensionGroup{}
	for i := range extensionTable {
		for name := range strings.FieldsSeq(extensionTable[i].names) {
			groups["GL_"+name] = append(groups["GL_"+name], &extensionTable[i])
		}
	}
	return groups, slices.Sorted(maps.Keys(groups))
})

// groupOffering returns the group that says what an extension needs at a level, or nil if it is not for that level.
func groupOffering(name string, l level) *extensionGroup {
	groups, _ := extensionIndex()
	for _, group := range groups[name] {
		if group.where.covers(l) {
			return group
		}
	}
	return nil
}

func offeredExtensions(l level, caps *vkdesc.Capabilities) extensionSet {
	_, names := extensionIndex()
	set := extensionSet{offered: map[string]bool{}}
	for _, name := range names {
		if group := groupOffering(name, l); group != nil && group.needs.unmet(caps) == nil {
			set.names, set.offered[name] = append(set.names, name), true
		}
	}
	return set
}

// HasExtension reports whether the context offers an extension, named in full: "GL_KHR_debug".
func (c *context) HasExtension(name string) bool { return c.extensions.offered[name] }
