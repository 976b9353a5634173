package frontend

import gl "github.com/glvk/glvk/glenum"

func (c *context) checkExtent(width, height int32) bool {
	if width < 0 || height < 0 {
		c.fail(gl.INVALID_VALUE, "the size %d×%d is negative", width, height)
		return false
	}
	return true
}

// ClipControl selects the direction of y and the range of z in clip space.
func (c *context) ClipControl(origin, depth Enum) {
	switch {
	case origin != gl.LOWER_LEFT && origin != gl.UPPER_LEFT:
		c.fail(gl.INVALID_ENUM, "the origin %v is not GL_LOWER_LEFT or GL_UPPER_LEFT", origin)
	case depth != gl.NEGATIVE_ONE_TO_ONE && depth != gl.ZERO_TO_ONE:
		c.fail(gl.INVALID_ENUM, "the depth mode %v is not GL_NEGATIVE_ONE_TO_ONE or GL_ZERO_TO_ONE", depth)
	default:
		update(c, &c.fixed.raster.OriginUpperLeft, origin == gl.UPPER_LEFT, dirtyViewport|dirtyRaster)
		update(c, &c.fixed.depthZeroToOne, depth == gl.ZERO_TO_ONE, dirtyVariant)
	}
}

// CullFace selects the faces that GL_CULL_FACE discards.
func (c *context) CullFace(mode Enum) {
	if c.checkFace(mode) {
		update(c, &c.fixed.raster.CullFace, mode, dirtyRaster)
	}
}

// FrontFace selects the winding of front faces.
func (c *context) FrontFace(mode Enum) {
	if mode != gl.CW && mode != gl.CCW {
		c.fail(gl.INVALID_ENUM, "%v is not GL_CW or GL_CCW", mode)
		return
	}
	update(c, &c.fixed.raster.FrontFace, mode, dirtyRaster)
}

const polygonModeBits = dirtyRaster | dirtyVariant | dirtyPrimitive

// PolygonMode selects whether polygons are filled, outlined or drawn as their corners.
func (c *context) PolygonMode(face, mode Enum) {
	switch {
	case !c.checkFace(face):
	case face != gl.FRONT_AND_BACK && c.level.profile == coreProfile:
		c.fail(gl.INVALID_ENUM, "a core context takes only GL_FRONT_AND_BACK, not %v", face)
	case mode != gl.POINT && mode != gl.LINE && mode != gl.FILL:
		c.fail(gl.INVALID_ENUM, "%v is not GL_POINT, GL_LINE or GL_FILL", mode)
	default:
		if face != gl.BACK {
			update(c, &c.fixed.polygonModes[0], mode, polygonModeBits)
		}
		if face != gl.FRONT {
			update(c, &c.fixed.polygonModes[1], mode, polygonModeBits)
		}
	}
}

// polygonMode returns the mode of the faces that are being drawn: the front's, unless that is culled.
func (c *context) polygonMode() Enum {
	if raster := &c.fixed.raster; raster.Cull && raster.CullFace == gl.FRONT {
		return c.fixed.polygonModes[1]
	}
	return c.fixed.polygonModes[0]
}

// PolygonOffset sets the depth offset of polygons.
func (c *context) PolygonOffset(factor, units float32) { c.PolygonOffsetClamp(factor, units, 0) }

// PolygonOffsetClamp is PolygonOffset with a bound on the offset, unless that is 0.
func (c *context) PolygonOffsetClamp(factor, units, clamp float32) {
	update(c, &c.fixed.raster.OffsetFactor, factor, dirtyRaster)
	update(c, &c.fixed.raster.OffsetUnits, units, dirtyRaster)
	update(c, &c.fixed.raster.OffsetClamp, clamp, dirtyRaster)
}

// PrimitiveBoundingBox promises where the coming primitives lie in clip space. Vulkan has no use for that.
func (c *context) PrimitiveBoundingBox(minX, minY, minZ, minW, maxX, maxY, maxZ, maxW float32) {
	c.fixed.boundingBox = [8]float32{minX, minY, minZ, minW, maxX, maxY, maxZ, maxW}
}

// LineWidth sets the width of lines, in pixels.
func (c *context) LineWidth(width float32) {
	switch {
	case !(width > 0):
		c.fail(gl.INVALID_VALUE, "the width %v is not positive", width)
	case width > 1 && c.level.profile == coreProfile && c.config.ForwardCompatible:
		c.fail(gl.INVALID_VALUE, "a forward-compatible context has no lines wider than 1, and the width is %v", width)
	case !c.caps.WideLines:
		update(c, &c.fixed.raster.LineWidth, width, dirtyRaster|dirtyPrimitive)
	default:
		update(c, &c.fixed.raster.LineWidth, width, dirtyRaster)
	}
}

// PointSize sets the size of points while GL_PROGRAM_POINT_SIZE is off.
func (c *context) PointSize(size float32) {
	if !(size > 0) {
		c.fail(gl.INVALID_VALUE, "the size %v is not positive", size)
		return
	}
	update(c, &c.legacy.Point.Size, size, dirtyLegacyValues)
}

// PointParameterfv sets how distance changes the size of points, or the origin of gl_PointCoord.
func (c *context) PointParameterfv(pname Enum, params []float32) {
	c.setPointParameter(pname, floatParameter(params...))
}

// PointParameteriv is PointParameterfv with integers.
func (c *context) PointParameteriv(pname Enum, params []int32) {
	c.setPointParameter(pname, intParameter(params...))
}

// PointParameterf is PointParameterfv for one value.
func (c *context) PointParameterf(pname Enum, param float32) {
	c.setPointParameter(pname, floatParameter(param))
}

// PointParameteri is PointParameteriv for one value.
func (c *context) PointParameteri(pname Enum, param int32) {
	c.setPointParameter(pname, intParameter(param))
}

func (c *context) setPointParameter(pname Enum, p parameterValue) {
	point := &c.legacy.Point
	setSize := func(size *float32) {
		if c.checkRange(pname, &p, 0, noBound) {
			update(c, size, p.floats[0], dirtyLegacyValues)
		}
	}
	switch {
	case pname == gl.POINT_DISTANCE_ATTENUATION && c.has(fixedFunction):
		if c.checkParameter(pname, &p, 3) {
			update(c, &point.Attenuation, [3]float32(p.floats[:]), dirtyLegacyValues|dirtyStages)
		}
	case p.count == 0:
		c.fail(gl.INVALID_VALUE, "the call gives no value for %v", pname)
	case pname == gl.POINT_FADE_THRESHOLD_SIZE:
		setSize(&point.FadeThreshold)
	case pname == gl.POINT_SIZE_MIN && c.has(fixedFunction):
		setSize(&point.Least)
	case pname == gl.POINT_SIZE_MAX && c.has(fixedFunction):
		setSize(&point.Most)
	case pname != gl.POINT_SPRITE_COORD_ORIGIN:
		c.fail(gl.INVALID_ENUM, "%v is not a point parameter of %v", pname, c.level)
	case c.checkChoice(pname, &p, gl.LOWER_LEFT, gl.UPPER_LEFT):
		update(c, &c.fixed.pointCoordLowerLeft, p.enum() == gl.LOWER_LEFT, dirtyVariant)
	}
}

// ProvokingVertex selects the vertex whose flat outputs a primitive takes.
func (c *context) ProvokingVertex(mode Enum) {
	if mode != gl.FIRST_VERTEX_CONVENTION && mode != gl.LAST_VERTEX_CONVENTION {
		c.fail(gl.INVALID_ENUM, "%v is not GL_FIRST_VERTEX_CONVENTION or GL_LAST_VERTEX_CONVENTION", mode)
		return
	}
	update(c, &c.fixed.provokingFirst, mode == gl.FIRST_VERTEX_CONVENTION, dirtyPrimitive|dirtyRaster)
}

// SampleCoverage sets the fraction of samples that GL_SAMPLE_COVERAGE keeps.
func (c *context) SampleCoverage(value float32, invert bool) {
	update(c, &c.fixed.multisample.CoverageValue, clampUnit(value), dirtyMultisample)
	update(c, &c.fixed.multisample.CoverageInvert, invert, dirtyMultisample)
}

// SampleMaski sets the samples that GL_SAMPLE_MASK keeps.
func (c *context) SampleMaski(maskNumber, mask uint32) {
	if c.checkMaskWord(maskNumber) {
		update(c, &c.fixed.multisample.Mask, mask, dirtyMultisample)
	}
}

func (c *context) checkMaskWord(word uint32) bool {
	if word != 0 {
		c.fail(gl.INVALID_VALUE, "the sample mask has one word, so word %d does not exist", word)
	}
	return word == 0
}

// MinSampleShading sets the least share of samples that GL_SAMPLE_SHADING shades apart.
func (c *context) MinSampleShading(value float32) {
	update(c, &c.fixed.multisample.ShadingValue, clampUnit(value), dirtyMultisample|dirtyVariant)
}
