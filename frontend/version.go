package frontend

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/vkdesc"
)

// versionStep is what a version adds to the one before it, as the extensions that it took in.
type versionStep struct {
	version    version
	extensions string
	// needs is what it takes beyond those.
	needs needs
}

// The extensions are offered with less, but a version promises its least limits.
var (
	needLargeWorkGroups = need{"1,024 invocations and 32 KiB of shared memory in a work group", func(c *vkdesc.Capabilities) bool {
		return c.Limits.MaxComputeWorkGroupInvocations >= 1024 && c.Limits.MaxComputeSharedMemorySize >= 32<<10
	}}
	needStageBuffers = need{"15 uniform buffers and 8 storage buffers in a stage", func(c *vkdesc.Capabilities) bool {
		return c.Limits.MaxPerStageDescriptorUniformBuffers >= 15 && c.Limits.MaxPerStageDescriptorStorageBuffers >= 8
	}}
	needLargePatches = need{"128 components for each vertex of a patch, and 4,096 in all", func(c *vkdesc.Capabilities) bool {
		l := executable.StageLimits(c)
		return l.MaxTessellationControlPerVertexInputComponents >= 128 && l.MaxTessellationControlTotalOutputComponents >= 4096
	}}
)

var desktopSteps = []versionStep{
	{40, `ARB_draw_buffers_blend ARB_gpu_shader5 ARB_gpu_shader_fp64 ARB_sample_shading ARB_shader_subroutine
		ARB_tessellation_shader ARB_texture_buffer_object_rgb32 ARB_texture_cube_map_array ARB_texture_gather
		ARB_texture_query_lod ARB_transform_feedback3`, needs{needLargePatches}},
	{41, `ARB_separate_shader_objects ARB_shader_precision ARB_vertex_attrib_64bit ARB_viewport_array`, nil},
	{42, `ARB_compressed_texture_pixel_storage ARB_shader_atomic_counters ARB_shader_image_load_store
		ARB_texture_compression_bptc ARB_transform_feedback_instanced`, nil},
	{43, `ARB_arrays_of_arrays ARB_clear_buffer_object ARB_compute_shader ARB_explicit_uniform_location
		ARB_fragment_layer_viewport ARB_framebuffer_no_attachments ARB_internalformat_query2 ARB_program_interface_query
		ARB_robust_buffer_access_behavior ARB_shader_image_size ARB_shader_storage_buffer_object ARB_stencil_texturing
		ARB_texture_query_levels ARB_texture_view`, needs{needLargeWorkGroups, needStageBuffers}},
	{44, `ARB_clear_texture ARB_enhanced_layouts ARB_query_buffer_object ARB_texture_mirror_clamp_to_edge
		ARB_texture_stencil8`, nil},
	{45, `ARB_ES3_1_compatibility ARB_conditional_render_inverted ARB_cull_distance ARB_derivative_control
		ARB_get_texture_sub_image ARB_shader_texture_image_samples ARB_texture_barrier KHR_context_flush_control`, nil},
	{46, `ARB_gl_spirv ARB_indirect_parameters ARB_pipeline_statistics_query ARB_polygon_offset_clamp
		ARB_shader_atomic_counter_ops ARB_shader_draw_parameters ARB_shader_group_vote ARB_spirv_extensions
		ARB_texture_filter_anisotropic ARB_transform_feedback_overflow_query KHR_no_error`, nil},
}

var esSteps = []versionStep{
	{31, `EXT_separate_shader_objects`, nil},
	{32, `KHR_blend_equation_advanced OES_copy_image OES_draw_buffers_indexed OES_geometry_shader OES_gpu_shader5
		OES_primitive_bounding_box OES_sample_shading OES_sample_variables OES_shader_image_atomic OES_shader_io_blocks
		OES_shader_multisample_interpolation OES_tessellation_shader OES_texture_border_clamp OES_texture_buffer
		OES_texture_cube_map_array OES_texture_stencil8 OES_texture_storage_multisample_2d_array`, needs{needFragmentStores}},
}

// obstacles names what keeps a device from a step of a profile.
func (s *versionStep) obstacles(p profile, caps *vkdesc.Capabilities) []string {
	names := s.needs.unmet(caps)
	var unknown []string
	for name := range strings.FieldsSeq(s.extensions) {
		if group := groupOffering("GL_"+name, level{p, s.version}); group != nil {
			names = append(names, group.needs.unmet(caps)...)
		} else {
			unknown = append(unknown, name)
		}
	}
	slices.Sort(names)
	return append(slices.Compact(names), unknown...)
}

// reach is the highest level of an API on a device, and what keeps the device from the next, if there is one.
type reach struct {
	level
	next      version
	obstacles []string
}

func reachOf(api API, caps *vkdesc.Capabilities) reach {
	r := reach{level: levels[api]}
	for _, step := range [len(levels)][]versionStep{ES3: esSteps, Core: desktopSteps, Compatibility: desktopSteps}[api] {
		if r.obstacles = step.obstacles(r.profile, caps); len(r.obstacles) > 0 {
			r.next = step.version
			break
		}
		r.version = step.version
	}
	return r
}

func (d *Device) reach(api API) *reach {
	if d.reaches[api].version == 0 {
		d.reaches[api] = reachOf(api, d.caps)
	}
	return &d.reaches[api]
}

// Supports reports whether the device can run contexts of an API. Fallbacks give every device the least version of each.
func (d *Device) Supports(api API) bool { return int(api) < len(levels) }

// Version returns the highest version that the device's contexts of an API can have, or zeros if it has none.
func (d *Device) Version(api API) (major, minor int) {
	if !d.Supports(api) {
		return 0, 0
	}
	return d.reach(api).version.split()
}

// NextVersionNeeds says what keeps the device from an API's next version, as in "4.0 needs shaderFloat64".
// It is empty if there is no later version.
func (d *Device) NextVersionNeeds(api API) string {
	if !d.Supports(api) || d.reach(api).next == 0 {
		return ""
	}
	return fmt.Sprintf("%v needs %s", d.reach(api).next, strings.Join(d.reach(api).obstacles, ", "))
}

func (d *Device) levelFor(config Config) level {
	l := d.reach(config.API).level
	if config.MaxVersion != 0 && config.MaxVersion < int(l.version) {
		l.version = version(config.MaxVersion)
	}
	return l
}

func checkMaxVersion(config Config) error {
	least, asked := levels[config.API], config.MaxVersion
	if asked != 0 && (asked < int(least.version) || asked > 33 && asked < 40 && least.profile != esProfile) {
		return fmt.Errorf("MaxVersion is %d, which is not %v or a later version", asked, least)
	}
	return nil
}
