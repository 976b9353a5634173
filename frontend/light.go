package frontend

import (
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// Lightfv sets a parameter of a light. Its position and direction are in the object coordinates of the moment.
func (c *context) Lightfv(light, pname Enum, params []float32) {
	c.setLight(light, pname, floatParameter(params...))
}

// Lightiv is Lightfv with integers.
func (c *context) Lightiv(light, pname Enum, params []int32) {
	c.setLight(light, pname, intParameter(params...))
}

// Lightf is Lightfv for one value.
func (c *context) Lightf(light, pname Enum, param float32) {
	c.setLight(light, pname, floatParameter(param))
}

// Lighti is Lightiv for one value.
func (c *context) Lighti(light, pname Enum, param int32) {
	c.setLight(light, pname, intParameter(param))
}

// GetLightfv writes a parameter of a light, and returns how many values that was.
func (c *context) GetLightfv(light, pname Enum, params []float32) int {
	return c.queryLight(light, pname).toFloat32s(params)
}

// GetLightiv is GetLightfv with integers.
func (c *context) GetLightiv(light, pname Enum, params []int32) int {
	return c.queryLight(light, pname).toInt32s(params)
}

// lightParameter returns where a light keeps a parameter, or fails and returns nil.
func (c *context) lightParameter(name, pname Enum) []float32 {
	if name-gl.LIGHT0 >= fixedfunc.Lights {
		c.fail(gl.INVALID_ENUM, "%v is not one of the %d lights", name, fixedfunc.Lights)
		return nil
	}
	switch light := &c.legacy.Lighting.Lights[name-gl.LIGHT0]; pname {
	case gl.AMBIENT:
		return light.Ambient[:]
	case gl.DIFFUSE:
		return light.Diffuse[:]
	case gl.SPECULAR:
		return light.Specular[:]
	case gl.POSITION:
		return light.Position[:]
	case gl.SPOT_DIRECTION:
		return light.SpotDirection[:3]
	case gl.SPOT_EXPONENT:
		return unsafe.Slice(&light.SpotExponent, 1)
	case gl.SPOT_CUTOFF:
		return unsafe.Slice(&light.SpotCutoff, 1)
	case gl.CONSTANT_ATTENUATION, gl.LINEAR_ATTENUATION, gl.QUADRATIC_ATTENUATION:
		return light.Attenuation[pname-gl.CONSTANT_ATTENUATION:][:1]
	}
	c.fail(gl.INVALID_ENUM, "%v is not a parameter of a light", pname)
	return nil
}

func (c *context) setLight(name, pname Enum, p parameterValue) {
	stored := c.lightParameter(name, pname)
	if stored == nil || !c.checkParameter(pname, &p, len(stored)) {
		return
	}
	value, ok := p.floats, true
	switch modelView := &c.legacy.ModelView.Top; pname {
	case gl.AMBIENT, gl.DIFFUSE, gl.SPECULAR:
		value = p.rgba()
	case gl.POSITION:
		if value = modelView.Point(value); (value[3] == 0) != (stored[3] == 0) {
			c.dirty |= dirtyStages
		}
	case gl.SPOT_DIRECTION:
		value[3] = 0
		value = modelView.Point(value)
	case gl.SPOT_EXPONENT:
		ok = c.checkRange(pname, &p, 0, maxExponent)
	case gl.SPOT_CUTOFF:
		ok = value[0] == fixedfunc.NoSpot || c.checkRange(pname, &p, 0, 90)
		c.dirty |= dirtyStages
	default:
		ok = c.checkRange(pname, &p, 0, noBound)
	}
	if ok {
		copy(stored, value[:])
		c.dirty |= dirtyLights
	}
}

// maxExponent bounds shininess and the exponent of a spotlight.
const maxExponent = 128

func (c *context) queryLight(name, pname Enum) *queryResult {
	stored, out := c.lightParameter(name, pname), c.scratchResult()
	if pname == gl.AMBIENT || pname == gl.DIFFUSE || pname == gl.SPECULAR {
		out.setNormalized(stored...)
	} else {
		out.setFloat(stored...)
	}
	return out
}

// LightModelfv sets a parameter of the lighting model.
func (c *context) LightModelfv(pname Enum, params []float32) {
	c.setLightModel(pname, floatParameter(params...))
}

// LightModeliv is LightModelfv with integers.
func (c *context) LightModeliv(pname Enum, params []int32) {
	c.setLightModel(pname, intParameter(params...))
}

// LightModelf is LightModelfv for one value.
func (c *context) LightModelf(pname Enum, param float32) {
	c.setLightModel(pname, floatParameter(param))
}

// LightModeli is LightModeliv for one value.
func (c *context) LightModeli(pname Enum, param int32) {
	c.setLightModel(pname, intParameter(param))
}

func (c *context) setLightModel(pname Enum, p parameterValue) {
	switch l := &c.legacy.Lighting; {
	case pname == gl.LIGHT_MODEL_AMBIENT:
		if c.checkParameter(pname, &p, 4) {
			update(c, &l.Ambient, p.rgba(), dirtyLights)
		}
	case !c.checkParameter(pname, &p, 1):
	case pname == gl.LIGHT_MODEL_TWO_SIDE:
		update(c, &l.TwoSide, p.floats[0] != 0, dirtyStages|dirtyVariant)
	case pname == gl.LIGHT_MODEL_LOCAL_VIEWER && c.has(legacyGL):
		update(c, &l.LocalViewer, p.floats[0] != 0, dirtyStages)
	case pname == gl.LIGHT_MODEL_COLOR_CONTROL && c.has(legacyGL):
		if c.checkChoice(pname, &p, gl.SINGLE_COLOR, gl.SEPARATE_SPECULAR_COLOR) {
			update(c, &l.ColorControl, p.enum(), dirtyStages)
		}
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of the lighting model in %v", pname, c.level)
	}
}

func init() {
	const group = gl.LIGHTING_BIT
	l := &model.legacy.Lighting
	eachLight := &dimension{noun: "light", count: always(fixedfunc.Lights), names: fixedfunc.Lights}
	addState([]stateRow{
		{gl.LIGHTING, fixedFunction, toggle(&l.Enabled), dirtyStages | dirtyVariant, group},
		{gl.LIGHT0, fixedFunction, toggleEach(eachLight, &l.LightsEnabled[0], &l.LightsEnabled[1]), dirtyStages, group},
		{unnamed, fixedFunction, saved(&l.Lights), dirtyStages | dirtyLights, group},
		{gl.LIGHT_MODEL_AMBIENT, fixedFunction, color(&l.Ambient), dirtyLights, group},
		{gl.LIGHT_MODEL_TWO_SIDE, fixedFunction, scalar(&l.TwoSide), dirtyStages | dirtyVariant, group},
		{gl.LIGHT_MODEL_LOCAL_VIEWER, legacyGL, scalar(&l.LocalViewer), dirtyStages, group},
		{gl.LIGHT_MODEL_COLOR_CONTROL, legacyGL, scalar(&l.ColorControl), dirtyStages, group},
		{gl.SHADE_MODEL, fixedFunction, either(&model.legacy.flatShading, gl.FLAT, gl.SMOOTH), dirtyVariant | dirtyPrimitive, group},
		{gl.CLAMP_VERTEX_COLOR, legacyGL, scalar(&model.legacy.clampVertex), dirtyVariant, group | gl.ENABLE_BIT},
		{gl.MAX_LIGHTS, fixedFunction, constant(fixedfunc.Lights), 0, 0},
	})
}
