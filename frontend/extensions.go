package frontend

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

var (
	inES            = since{es: 20}
	inES3           = since{es: 30}
	inDesktop       = since{desktop: 10}
	inCompatibility = since{compatibility: 10}
	inAll           = since{desktop: 10, es: 20}
)

// extensionTable lists every extension, without its GL_ prefix, by where it is offered.
var extensionTable = []struct {
	where since
	// needs is nil if every device will do.
	needs func(*vkdesc.Capabilities) bool
	names string
}{
	{inAll, nil, `
		EXT_multi_draw_arrays EXT_texture_compression_dxt1 EXT_texture_compression_s3tc KHR_debug
		KHR_parallel_shader_compile KHR_robustness`},
	{inAll, func(caps *vkdesc.Capabilities) bool { return caps.Anisotropy }, `EXT_texture_filter_anisotropic`},
	{inES1, nil, `
		EXT_blend_minmax EXT_discard_framebuffer EXT_map_buffer_range EXT_multi_draw_arrays EXT_read_format_bgra
		EXT_texture_compression_dxt1 EXT_texture_format_BGRA8888 EXT_texture_lod_bias KHR_debug OES_EGL_sync
		OES_blend_equation_separate OES_blend_func_separate OES_blend_subtract OES_byte_coordinates
		OES_compressed_ETC1_RGB8_texture OES_compressed_paletted_texture OES_depth24 OES_draw_texture
		OES_element_index_uint OES_fbo_render_mipmap OES_fixed_point OES_framebuffer_object OES_mapbuffer OES_matrix_get
		OES_packed_depth_stencil OES_point_size_array OES_point_sprite OES_query_matrix OES_read_format OES_rgb8_rgba8
		OES_single_precision OES_stencil8 OES_stencil_wrap OES_surfaceless_context OES_texture_cube_map
		OES_texture_env_crossbar OES_texture_mirrored_repeat OES_texture_npot OES_vertex_array_object`},
	{inES1, func(caps *vkdesc.Capabilities) bool { return caps.Anisotropy }, `EXT_texture_filter_anisotropic`},
	{inES, nil, `
		EXT_blend_minmax EXT_clip_control EXT_debug_marker EXT_discard_framebuffer EXT_draw_elements_base_vertex
		EXT_frag_depth EXT_map_buffer_range EXT_occlusion_query_boolean EXT_read_format_bgra EXT_robustness
		EXT_shader_texture_lod EXT_texture_format_BGRA8888 EXT_texture_rg EXT_texture_storage EXT_unpack_subimage
		OES_EGL_sync OES_compressed_ETC1_RGB8_texture OES_depth24 OES_depth_texture OES_depth_texture_cube_map
		OES_draw_elements_base_vertex OES_element_index_uint OES_fbo_render_mipmap OES_fragment_precision_high
		OES_mapbuffer OES_packed_depth_stencil OES_rgb8_rgba8 OES_standard_derivatives OES_surfaceless_context
		OES_texture_float OES_texture_half_float OES_texture_half_float_linear OES_texture_npot
		OES_vertex_array_object OES_vertex_half_float`},
	{inES, floatImagesCan(vk.FormatFeatureSampledImageFilterLinear), `OES_texture_float_linear`},
	{inES, func(caps *vkdesc.Capabilities) bool { return caps.ClipDistance }, `APPLE_clip_distance`},
	{inES3, floatImagesCan(vk.FormatFeatureColorAttachmentBlend), `EXT_float_blend`},
	{inES3, nil, `
		EXT_base_instance EXT_color_buffer_float EXT_color_buffer_half_float EXT_draw_buffers
		EXT_texture_compression_rgtc EXT_texture_compression_s3tc_srgb EXT_texture_sRGB_R8 EXT_texture_sRGB_RG8
		KHR_texture_compression_astc_ldr NV_fbo_color_attachments OES_get_program_binary`},
	{inES3, func(caps *vkdesc.Capabilities) bool { return caps.DualSourceBlend }, `EXT_blend_func_extended`},
	{inES3, func(caps *vkdesc.Capabilities) bool { return caps.IndependentBlend }, `EXT_draw_buffers_indexed OES_draw_buffers_indexed`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.IndependentBlend }, `ARB_draw_buffers_blend`},
	{inDesktop, nil, `
		ARB_ES2_compatibility ARB_ES3_compatibility ARB_base_instance ARB_blend_func_extended ARB_buffer_storage
		ARB_clip_control ARB_conservative_depth ARB_copy_buffer ARB_copy_image ARB_debug_output ARB_depth_buffer_float
		ARB_direct_state_access ARB_draw_buffers ARB_draw_elements_base_vertex ARB_draw_indirect ARB_draw_instanced
		ARB_explicit_attrib_location ARB_fragment_coord_conventions ARB_framebuffer_object ARB_framebuffer_sRGB
		ARB_get_program_binary ARB_half_float_pixel ARB_half_float_vertex ARB_instanced_arrays
		ARB_internalformat_query ARB_invalidate_subdata ARB_map_buffer_alignment ARB_map_buffer_range ARB_multi_bind
		ARB_multi_draw_indirect ARB_occlusion_query2 ARB_parallel_shader_compile ARB_pixel_buffer_object
		ARB_provoking_vertex ARB_robustness ARB_sampler_objects ARB_seamless_cube_map ARB_shader_bit_encoding
		ARB_shader_texture_lod ARB_shading_language_420pack ARB_shading_language_packing ARB_sync
		ARB_texture_buffer_range ARB_texture_compression_rgtc ARB_texture_float ARB_texture_multisample
		ARB_texture_non_power_of_two ARB_texture_rectangle ARB_texture_rg ARB_texture_rgb10_a2ui ARB_texture_storage
		ARB_texture_storage_multisample ARB_texture_swizzle ARB_transform_feedback2
		ARB_uniform_buffer_object ARB_vertex_array_bgra
		ARB_vertex_array_object ARB_vertex_attrib_binding ARB_vertex_type_10f_11f_11f_rev
		ARB_vertex_type_2_10_10_10_rev EXT_EGL_sync EXT_blend_equation_separate EXT_draw_buffers2 EXT_draw_instanced
		EXT_framebuffer_blit EXT_framebuffer_multisample EXT_framebuffer_sRGB EXT_packed_depth_stencil
		EXT_packed_float EXT_provoking_vertex EXT_texture_array EXT_texture_compression_rgtc EXT_texture_integer
		EXT_texture_sRGB EXT_texture_shared_exponent EXT_texture_swizzle EXT_transform_feedback EXT_vertex_array_bgra
		NV_conditional_render`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.MirrorClampToEdge }, `ARB_texture_mirror_clamp_to_edge`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.DepthClamp }, `ARB_depth_clamp`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.ImageCubeArray }, `ARB_texture_cube_map_array`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.Timestamps }, `ARB_timer_query EXT_timer_query`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.Anisotropy }, `ARB_texture_filter_anisotropic`},
	{inDesktop, func(caps *vkdesc.Capabilities) bool { return caps.Float64 }, `ARB_gpu_shader_fp64 ARB_vertex_attrib_64bit`},
	{inCompatibility, nil, `ARB_fragment_program ARB_fragment_program_shadow ARB_vertex_program EXT_gpu_program_parameters EXT_direct_state_access EXT_gpu_shader4`},
	{inCompatibility, nil, `
		ARB_shadow ARB_texture_buffer_object ATI_texture_float EXT_abgr EXT_shadow_funcs EXT_texture_lod_bias EXT_texture_snorm
		SGIS_generate_mipmap`},
	// What GL 1.x and 2.x took in, and older programs still look for.
	{inCompatibility, nil, `
		ARB_depth_texture ARB_multisample ARB_occlusion_query ARB_shader_objects ARB_texture_border_clamp
		ARB_texture_compression ARB_texture_cube_map ARB_texture_mirrored_repeat ARB_vertex_buffer_object ARB_window_pos EXT_bgra
		EXT_blend_color EXT_blend_func_separate EXT_blend_minmax EXT_blend_subtract EXT_draw_range_elements
		EXT_framebuffer_object EXT_stencil_wrap EXT_texture3D EXT_texture_edge_clamp`},
	{inCompatibility, nil, `
		ARB_color_buffer_float ARB_compatibility ARB_fragment_shader ARB_multitexture ARB_point_parameters ARB_point_sprite
		ARB_shading_language_100 ARB_texture_env_add ARB_texture_env_combine ARB_texture_env_crossbar ARB_texture_env_dot3
		ARB_transpose_matrix ARB_vertex_shader ATI_draw_buffers EXT_compiled_vertex_array EXT_copy_texture EXT_fog_coord
		EXT_packed_pixels EXT_pixel_buffer_object EXT_point_parameters EXT_rescale_normal EXT_secondary_color
		EXT_separate_specular_color EXT_subtexture EXT_texture EXT_texture_cube_map EXT_texture_env_add
		EXT_texture_env_combine EXT_texture_env_dot3 EXT_texture_object EXT_texture_rectangle EXT_vertex_array
		IBM_texture_mirrored_repeat NV_blend_square NV_texgen_reflection NV_texture_rectangle SGIS_texture_border_clamp
		SGIS_texture_edge_clamp SGIS_texture_lod`},
}

func floatImagesCan(feature vk.FormatFeatureFlags) func(*vkdesc.Capabilities) bool {
	return func(caps *vkdesc.Capabilities) bool { return caps.Supports(vk.FormatR32G32B32A32Sfloat, feature) }
}

// extensionSet is the extensions of one context.
type extensionSet struct {
	names   []string // sorted
	offered map[string]bool
}

func offeredExtensions(l level, caps *vkdesc.Capabilities) extensionSet {
	set := extensionSet{offered: map[string]bool{}}
	for _, group := range extensionTable {
		if !group.where.covers(l) || group.needs != nil && !group.needs(caps) {
			continue
		}
		for name := range strings.FieldsSeq(group.names) {
			set.names = append(set.names, "GL_"+name)
			set.offered["GL_"+name] = true
		}
	}
	slices.Sort(set.names)
	return set
}

// HasExtension reports whether the context offers an extension, named in full: "GL_KHR_debug".
func (c *context) HasExtension(name string) bool { return c.extensions.offered[name] }
