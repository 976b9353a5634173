package frontend

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// Materialfv sets a property of the material of one face or both.
func (c *context) Materialfv(face, pname Enum, params []float32) {
	c.setMaterial(face, pname, floatParameter(params...))
}

// Materialiv is Materialfv with integers.
func (c *context) Materialiv(face, pname Enum, params []int32) {
	c.setMaterial(face, pname, intParameter(params...))
}

// Materialf is Materialfv for one value.
func (c *context) Materialf(face, pname Enum, param float32) {
	c.setMaterial(face, pname, floatParameter(param))
}

// Materiali is Materialiv for one value.
func (c *context) Materiali(face, pname Enum, param int32) {
	c.setMaterial(face, pname, intParameter(param))
}

// GetMaterialfv writes a property of one face's material, and returns how many values that was.
func (c *context) GetMaterialfv(face, pname Enum, params []float32) int {
	return c.queryMaterial(face, pname).toFloat32s(params)
}

// GetMaterialiv is GetMaterialfv with integers.
func (c *context) GetMaterialiv(face, pname Enum, params []int32) int {
	return c.queryMaterial(face, pname).toInt32s(params)
}

func materialSize(pname Enum) int {
	switch pname {
	case gl.SHININESS:
		return 1
	case gl.COLOR_INDEXES:
		return 3
	}
	return 4
}

// setMaterial treats the properties as attributes, since vertices may each have their own.
func (c *context) setMaterial(face, pname Enum, p parameterValue) {
	materials, size := fixedfunc.MaterialsOf(face, pname), materialSize(pname)
	switch {
	case !c.checkFace(face):
	case face != gl.FRONT_AND_BACK && !c.has(legacyGL):
		c.fail(gl.INVALID_ENUM, "%v takes only GL_FRONT_AND_BACK, not %v", c.level, face)
	case materials == 0 || pname == gl.COLOR_INDEXES && !c.has(legacyGL):
		c.fail(gl.INVALID_ENUM, "%v is not a property of a material", pname)
	case !c.checkParameter(pname, &p, size):
	case pname == gl.SHININESS && !c.checkRange(pname, &p, 0, maxExponent):
	default:
		value := p.rgba()
		if size < 4 {
			value = p.floats
			clear(value[size:])
		}
		for ; materials != 0; materials &= materials - 1 {
			c.setFloats(attrib.Material0+attrib.Slot(bits.TrailingZeros16(uint16(materials))), value[0], value[1], value[2], value[3])
		}
	}
}

func (c *context) queryMaterial(face, pname Enum) *queryResult {
	materials, out := fixedfunc.MaterialsOf(face, pname), c.scratchResult()
	switch size := materialSize(pname); {
	case face != gl.FRONT && face != gl.BACK:
		c.fail(gl.INVALID_ENUM, "%v is not GL_FRONT or GL_BACK", face)
	case bits.OnesCount16(uint16(materials)) != 1:
		c.fail(gl.INVALID_ENUM, "%v is not one property of a material", pname)
	case size == 4:
		out.setNormalized(c.legacy.Lighting.Materials[bits.TrailingZeros16(uint16(materials))][:]...)
	default:
		out.setFloat(c.legacy.Lighting.Materials[bits.TrailingZeros16(uint16(materials))][:size]...)
	}
	return out
}

// ColorMaterial says which properties follow the color while GL_COLOR_MATERIAL is on.
func (c *context) ColorMaterial(face, mode Enum) {
	switch l := &c.legacy.Lighting; {
	case !c.checkFace(face):
	case fixedfunc.MaterialsOf(face, mode) == 0 || materialSize(mode) != 4:
		c.fail(gl.INVALID_ENUM, "%v is not a color of a material", mode)
	default:
		update(c, &l.ColorMaterialFace, face, dirtyStages)
		update(c, &l.ColorMaterialParts, mode, dirtyStages)
		c.trackColor()
	}
}

// trackColor gives the current color to the properties that follow it.
func (c *context) trackColor() {
	l, color := &c.legacy.Lighting, c.feed.Current[attrib.Color].Get().Floats()
	for tracked := l.Tracked(); tracked != 0; tracked &= tracked - 1 {
		update(c, &l.Materials[bits.TrailingZeros16(uint16(tracked))], color, dirtyMaterials)
	}
}

func init() {
	const group = gl.LIGHTING_BIT
	l := &model.legacy.Lighting
	tracking := toggle(&l.ColorMaterial)
	tracking.turn = func(c *context, _ int, on bool) {
		update(c, &c.legacy.Lighting.ColorMaterial, on, dirtyStages)
		c.trackColor()
	}
	addState([]stateRow{
		{unnamed, fixedFunction, saved(&l.Materials), dirtyMaterials, group},
		{gl.COLOR_MATERIAL, fixedFunction, tracking, dirtyStages, group},
		{gl.COLOR_MATERIAL_FACE, legacyGL, scalar(&l.ColorMaterialFace), dirtyStages, group},
		{gl.COLOR_MATERIAL_PARAMETER, legacyGL, scalar(&l.ColorMaterialParts), dirtyStages, group},
	})
}
