package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/fixedstate"
)

var (
	clipControl         = newFeature(since{desktop: 45, extensions: "ARB_clip_control EXT_clip_control"})
	clipDistances       = newFeature(since{desktop: 10, es: 11, esBefore: 20, extensions: "APPLE_clip_distance EXT_clip_cull_distance"})
	fixedRestartIndex   = newFeature(since{desktop: 43, es: 30, extensions: "ARB_ES3_compatibility"})
	indexedBlending     = newFeature(since{desktop: 30, es: 32, extensions: "OES_draw_buffers_indexed"})
	sampleMasks         = newFeature(since{desktop: 32, es: 31})
	depthClamping       = newFeature(since{desktop: 32, extensions: "EXT_depth_clamp"})
	offsetClamping      = newFeature(since{desktop: 46, extensions: "ARB_polygon_offset_clamp EXT_polygon_offset_clamp"})
	srgbWriteSwitch     = newFeature(since{desktop: 30, extensions: "EXT_sRGB_write_control"})
	sampleShadingSwitch = newFeature(since{desktop: 40, es: 32, extensions: "ARB_sample_shading OES_sample_shading"})
	boundingBoxes       = newFeature(since{es: 32, extensions: "ARB_ES3_2_compatibility EXT_primitive_bounding_box OES_primitive_bounding_box"})
	coherentBlending    = newFeature(since{extensions: "KHR_blend_equation_advanced_coherent"})
	fetchQuery          = newFeature(since{extensions: "EXT_shader_framebuffer_fetch"})
	mipmapHint          = newFeature(since{compatibility: 14, es: 11})
)

var (
	eachDrawBuffer = &dimension{
		noun: "draw buffer", count: func(c *context) int { return c.limits.drawBuffers }, selected: always(0),
		indexed: true, indexedNeeds: indexedBlending, turnsAll: true,
	}
	eachClipDistance = &dimension{noun: "clip distance", count: always(maxClipDistances), names: maxClipDistances}
	eachMaskWord     = &dimension{noun: "word", count: always(1), indexed: true}
)

func init() {
	addState(rasterRows())
	addState(depthStencilRows())
	addState(blendRows())
}

func rasterRows() []stateRow {
	f, r, m, d := &model.fixed, &model.fixed.raster, &model.fixed.multisample, &model.draw
	p := &model.legacy.Point
	factors := func(_ *context, factors *[3]float32, out *queryResult) { out.setFloat(factors[:]...) }
	signed := func(_ *context, mask *uint32, out *queryResult) { out.setInt32(int32(*mask)) }
	modes := func(_ *context, modes *[2]Enum, out *queryResult) { out.setEnum(modes[:]...) }
	return []stateRow{

		{gl.CLIP_ORIGIN, clipControl, either(&r.OriginUpperLeft, gl.UPPER_LEFT, gl.LOWER_LEFT), dirtyViewport | dirtyRaster, gl.TRANSFORM_BIT},
		{gl.CLIP_DEPTH_MODE, clipControl, either(&f.depthZeroToOne, gl.ZERO_TO_ONE, gl.NEGATIVE_ONE_TO_ONE), dirtyVariant, gl.TRANSFORM_BIT},
		{gl.CLIP_DISTANCE0, clipDistances, toggleEach(eachClipDistance, &f.clipDistances[0], &f.clipDistances[1]), dirtyVariant | dirtyStages, gl.TRANSFORM_BIT},
		{gl.DEPTH_CLAMP, depthClamping, toggle(&r.DepthClamp), dirtyRaster, gl.TRANSFORM_BIT},

		{gl.RASTERIZER_DISCARD, feedbackBuffers, toggle(&f.rasterizerDiscard), dirtyRaster | dirtyQueries, 0},
		{gl.PRIMITIVE_RESTART_FIXED_INDEX, fixedRestartIndex, toggle(&d.restartFixed), dirtyPrimitive, 0},
		{gl.PRIMITIVE_RESTART, desktopGL, toggle(&d.restart), dirtyPrimitive, clientGroups * gl.CLIENT_VERTEX_ARRAY_BIT},
		{gl.PRIMITIVE_RESTART_INDEX, desktopGL, scalar(&d.restartIndex), dirtyPrimitive, clientGroups * gl.CLIENT_VERTEX_ARRAY_BIT},
		{gl.PROVOKING_VERTEX, desktopGL, either(&f.provokingFirst, gl.FIRST_VERTEX_CONVENTION, gl.LAST_VERTEX_CONVENTION), dirtyPrimitive | dirtyRaster, gl.LIGHTING_BIT},

		{gl.CULL_FACE, anyContext, toggle(&r.Cull), dirtyRaster, gl.POLYGON_BIT},
		{gl.CULL_FACE_MODE, anyContext, scalar(&r.CullFace), dirtyRaster, gl.POLYGON_BIT},
		{gl.FRONT_FACE, anyContext, scalar(&r.FrontFace), dirtyRaster, gl.POLYGON_BIT},
		{gl.POLYGON_MODE, desktopGL, stored(&f.polygonModes, modes), polygonModeBits, gl.POLYGON_BIT},
		{gl.POLYGON_SMOOTH, desktopGL, toggle(&f.polygonSmooth), 0, gl.POLYGON_BIT},
		{gl.POLYGON_OFFSET_FILL, anyContext, toggle(&r.OffsetFill), dirtyRaster, gl.POLYGON_BIT},
		{gl.POLYGON_OFFSET_LINE, desktopGL, toggle(&r.OffsetLine), dirtyRaster, gl.POLYGON_BIT},
		{gl.POLYGON_OFFSET_POINT, desktopGL, toggle(&r.OffsetPoint), dirtyRaster, gl.POLYGON_BIT},
		{gl.POLYGON_OFFSET_FACTOR, anyContext, scalar(&r.OffsetFactor), dirtyRaster, gl.POLYGON_BIT},
		{gl.POLYGON_OFFSET_UNITS, anyContext, scalar(&r.OffsetUnits), dirtyRaster, gl.POLYGON_BIT},
		{gl.POLYGON_OFFSET_CLAMP, offsetClamping, scalar(&r.OffsetClamp), dirtyRaster, gl.POLYGON_BIT},
		{gl.PRIMITIVE_BOUNDING_BOX, boundingBoxes, computed(func(c *context, out *queryResult) { out.setFloat(c.fixed.boundingBox[:]...) }), 0, 0},

		{gl.LINE_WIDTH, anyContext, scalar(&r.LineWidth), dirtyRaster | dirtyPrimitive, gl.LINE_BIT},
		{gl.LINE_SMOOTH, desktopOrES1, toggle(&r.LineSmooth), dirtyRaster | dirtyPrimitive, gl.LINE_BIT},

		{gl.POINT_SIZE, desktopOrES1, scalar(&p.Size), dirtyLegacyValues, gl.POINT_BIT},
		{gl.POINT_FADE_THRESHOLD_SIZE, desktopOrES1, scalar(&p.FadeThreshold), dirtyLegacyValues, gl.POINT_BIT},
		{gl.POINT_SIZE_MIN, fixedFunction, scalar(&p.Least), dirtyLegacyValues, gl.POINT_BIT},
		{gl.POINT_SIZE_MAX, fixedFunction, scalar(&p.Most), dirtyLegacyValues, gl.POINT_BIT},
		{gl.POINT_DISTANCE_ATTENUATION, fixedFunction, stored(&p.Attenuation, factors), dirtyLegacyValues | dirtyStages, gl.POINT_BIT},
		{gl.POINT_SPRITE_COORD_ORIGIN, desktopGL, either(&f.pointCoordLowerLeft, gl.LOWER_LEFT, gl.UPPER_LEFT), dirtyVariant, gl.POINT_BIT},
		{gl.PROGRAM_POINT_SIZE, desktopGL, toggle(&f.programPointSize), dirtyVariant, gl.ENABLE_BIT},

		{gl.MULTISAMPLE, desktopOrES1, toggle(&m.Enabled), dirtyMultisample | dirtyViewport | dirtyRaster | dirtyVariant, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_ALPHA_TO_COVERAGE, anyContext, toggle(&m.AlphaToCoverage), dirtyMultisample | dirtyVariant, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_ALPHA_TO_ONE, desktopOrES1, toggle(&m.AlphaToOne), dirtyMultisample | dirtyVariant, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_COVERAGE, anyContext, toggle(&m.Coverage), dirtyMultisample, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_COVERAGE_VALUE, anyContext, scalar(&m.CoverageValue), dirtyMultisample, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_COVERAGE_INVERT, anyContext, scalar(&m.CoverageInvert), dirtyMultisample, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_SHADING, sampleShadingSwitch, toggle(&m.Shading), dirtyMultisample | dirtyVariant, gl.MULTISAMPLE_BIT},
		{gl.MIN_SAMPLE_SHADING_VALUE, sampleShadingSwitch, scalar(&m.ShadingValue), dirtyMultisample | dirtyVariant, gl.MULTISAMPLE_BIT},
		{gl.SAMPLE_MASK, sampleMasks, toggle(&m.Masked), dirtyMultisample, 0},
		{gl.SAMPLE_MASK_VALUE, sampleMasks, storedEach(eachMaskWord, &m.Mask, &m.Mask, signed), dirtyMultisample, 0},

		{gl.TEXTURE_CUBE_MAP_SEAMLESS, desktopGL, toggle(&f.seamlessCubeMaps), dirtyTextures, 0},

		{gl.FRAGMENT_SHADER_DERIVATIVE_HINT, programmable, scalar(&f.hints[0]), 0, gl.HINT_BIT},
		{gl.GENERATE_MIPMAP_HINT, mipmapHint, scalar(&f.hints[1]), 0, gl.HINT_BIT},
		{gl.LINE_SMOOTH_HINT, desktopOrES1, scalar(&f.hints[2]), 0, gl.HINT_BIT},
		{gl.POLYGON_SMOOTH_HINT, desktopGL, scalar(&f.hints[3]), 0, gl.HINT_BIT},
		{gl.TEXTURE_COMPRESSION_HINT, desktopGL, scalar(&f.hints[4]), 0, gl.HINT_BIT},
		{gl.PERSPECTIVE_CORRECTION_HINT, fixedFunction, scalar(&f.hints[5]), 0, gl.HINT_BIT},
		{gl.POINT_SMOOTH_HINT, fixedFunction, scalar(&f.hints[6]), 0, gl.HINT_BIT},
		{gl.FOG_HINT, fixedFunction, scalar(&f.hints[7]), 0, gl.HINT_BIT},
	}
}

func depthStencilRows() []stateRow {
	s := &model.fixed.depthStencil
	reference := func(face *fixedstate.Stencil) accessor {
		return stored(&face.Reference, func(c *context, value *int32, out *queryResult) {
			face := fixedstate.Stencil{Reference: *value}
			out.setInt32(face.ClampedReference(c.drawStencilBits()))
		})
	}
	rows := []stateRow{
		{gl.DEPTH_TEST, anyContext, toggle(&s.DepthTest), dirtyDepthStencil, gl.DEPTH_BUFFER_BIT},
		{gl.DEPTH_FUNC, anyContext, scalar(&s.DepthFunc), dirtyDepthStencil, gl.DEPTH_BUFFER_BIT},
		{gl.DEPTH_WRITEMASK, anyContext, scalar(&s.DepthWrite), dirtyDepthStencil, gl.DEPTH_BUFFER_BIT},
	}
	for name, access := range map[Enum]accessor{
		gl.STENCIL_TEST: toggle(&s.StencilTest),
		gl.STENCIL_FUNC: scalar(&s.Front.Func), gl.STENCIL_BACK_FUNC: scalar(&s.Back.Func),
		gl.STENCIL_REF: reference(&s.Front), gl.STENCIL_BACK_REF: reference(&s.Back),
		gl.STENCIL_VALUE_MASK: scalar(&s.Front.CompareMask), gl.STENCIL_BACK_VALUE_MASK: scalar(&s.Back.CompareMask),
		gl.STENCIL_WRITEMASK: scalar(&s.Front.WriteMask), gl.STENCIL_BACK_WRITEMASK: scalar(&s.Back.WriteMask),
		gl.STENCIL_FAIL: scalar(&s.Front.Fail), gl.STENCIL_BACK_FAIL: scalar(&s.Back.Fail),
		gl.STENCIL_PASS_DEPTH_FAIL: scalar(&s.Front.DepthFail), gl.STENCIL_BACK_PASS_DEPTH_FAIL: scalar(&s.Back.DepthFail),
		gl.STENCIL_PASS_DEPTH_PASS: scalar(&s.Front.Pass), gl.STENCIL_BACK_PASS_DEPTH_PASS: scalar(&s.Back.Pass),
	} {
		needs := anyContext
		if name >= gl.STENCIL_BACK_FUNC { // the names of the back face are the later ones
			needs = programmable
		}
		rows = append(rows, stateRow{name, needs, access, dirtyDepthStencil, gl.STENCIL_BUFFER_BIT})
	}
	return rows
}

func blendRows() []stateRow {
	const group, dirty = gl.COLOR_BUFFER_BIT, dirtyBlend | dualSourceBits
	f, a, b := &model.fixed, &model.fixed.blend[0], &model.fixed.blend[1]
	blending := toggleEach(eachDrawBuffer, &a.Enabled, &b.Enabled)
	blending.turn = (*context).enableBlend
	mask := func(_ *context, mask *uint8, out *queryResult) {
		out.setBool(*mask&1 != 0, *mask&2 != 0, *mask&4 != 0, *mask&8 != 0)
	}
	return []stateRow{
		{gl.BLEND, anyContext, blending, dirty, group},
		{gl.BLEND_SRC_RGB, anyContext, scalarEach(eachDrawBuffer, &a.Factors.SourceRGB, &b.Factors.SourceRGB), dirty, group},
		{gl.BLEND_DST_RGB, anyContext, scalarEach(eachDrawBuffer, &a.Factors.DestinationRGB, &b.Factors.DestinationRGB), dirty, group},
		{gl.BLEND_SRC_ALPHA, anyContext, scalarEach(eachDrawBuffer, &a.Factors.SourceAlpha, &b.Factors.SourceAlpha), dirty, group},
		{gl.BLEND_DST_ALPHA, anyContext, scalarEach(eachDrawBuffer, &a.Factors.DestinationAlpha, &b.Factors.DestinationAlpha), dirty, group},
		{gl.BLEND_SRC, desktopOrES1, scalarEach(eachDrawBuffer, &a.Factors.SourceRGB, &b.Factors.SourceRGB), 0, 0},
		{gl.BLEND_DST, desktopOrES1, scalarEach(eachDrawBuffer, &a.Factors.DestinationRGB, &b.Factors.DestinationRGB), 0, 0},
		{gl.BLEND_EQUATION_RGB, anyContext, scalarEach(eachDrawBuffer, &a.EquationRGB, &b.EquationRGB), dirty, group},
		{gl.BLEND_EQUATION_ALPHA, anyContext, scalarEach(eachDrawBuffer, &a.EquationAlpha, &b.EquationAlpha), dirtyBlend, group},
		{gl.COLOR_WRITEMASK, anyContext, storedEach(eachDrawBuffer, &a.WriteMask, &b.WriteMask, mask), dirtyBlend, group},
		{gl.BLEND_COLOR, programmable, stored(&f.blendColor, reportColor), dirtyBlend, group},
		{gl.COLOR_LOGIC_OP, desktopOrES1, toggle(&f.logicOpOn), dirty, group},
		{gl.LOGIC_OP_MODE, desktopOrES1, scalar(&f.logicOp), dirtyBlend, group},
		{gl.INDEX_LOGIC_OP, legacyGL, toggle(&f.indexLogicOp), 0, group},
		{gl.BLEND_ADVANCED_COHERENT_KHR, coherentBlending, toggle(&f.coherentBlending), 0, group},
		{gl.FRAGMENT_SHADER_DISCARDS_SAMPLES_EXT, fetchQuery, constant(true), 0, 0},
		{gl.DITHER, anyContext, toggle(&f.dither), 0, group},
		{gl.FRAMEBUFFER_SRGB, srgbWriteSwitch, toggle(&f.framebufferSRGB), dirtyFramebuffer, group},
	}
}
