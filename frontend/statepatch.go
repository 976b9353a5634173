package frontend

import gl "github.com/glvk/glvk/glenum"

// maxPatchVertices is what both GL and Vulkan promise.
const maxPatchVertices = 32

var (
	patches            = newFeature(since{desktop: 40, es: 32, extensions: "ARB_tessellation_shader EXT_tessellation_shader OES_tessellation_shader"})
	defaultPatchLevels = newFeature(since{desktop: 40, extensions: "ARB_tessellation_shader"})
	patchRestartQuery  = newFeature(since{desktop: 44, es: 32, extensions: "ARB_tessellation_shader EXT_tessellation_shader OES_tessellation_shader"})
)

// PatchParameteri sets the number of vertices in a patch.
func (c *context) PatchParameteri(pname Enum, value int32) {
	switch {
	case pname != gl.PATCH_VERTICES:
		c.fail(gl.INVALID_ENUM, "%v is not GL_PATCH_VERTICES", pname)
	case value <= 0 || value > maxPatchVertices:
		c.fail(gl.INVALID_VALUE, "a patch has from 1 to %d vertices, not %d", maxPatchVertices, value)
	default:
		update(c, &c.fixed.patchVertices, value, dirtyPrimitive|dirtyVariant|dirtyUniforms)
	}
}

// PatchParameterfv sets the inner or outer tessellation levels of a program without a control shader.
func (c *context) PatchParameterfv(pname Enum, values []float32) {
	levels := c.fixed.patchOuter[:]
	if pname == gl.PATCH_DEFAULT_INNER_LEVEL {
		levels = c.fixed.patchInner[:]
	} else if pname != gl.PATCH_DEFAULT_OUTER_LEVEL {
		c.fail(gl.INVALID_ENUM, "%v is not GL_PATCH_DEFAULT_OUTER_LEVEL or GL_PATCH_DEFAULT_INNER_LEVEL", pname)
		return
	}
	if c.checkLength(len(values), len(levels)) {
		copy(levels, values)
		c.dirty |= dirtyUniforms
	}
}

func init() {
	addState([]stateRow{
		{gl.PATCH_VERTICES, patches, scalar(&model.fixed.patchVertices), 0, 0},
		{gl.PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED, patchRestartQuery, constant(false), 0, 0},
		{gl.PATCH_DEFAULT_OUTER_LEVEL, defaultPatchLevels, computed(func(c *context, out *queryResult) { out.setFloat(c.fixed.patchOuter[:]...) }), 0, 0},
		{gl.PATCH_DEFAULT_INNER_LEVEL, defaultPatchLevels, computed(func(c *context, out *queryResult) { out.setFloat(c.fixed.patchInner[:]...) }), 0, 0},
	})
}
