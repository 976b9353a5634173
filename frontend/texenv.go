package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// TexEnvfv sets a parameter of the active unit's texture environment.
func (c *context) TexEnvfv(target, pname Enum, params []float32) {
	c.setTexEnv(c.images.activeUnit, target, pname, floatParameter(params...))
}

// TexEnviv is TexEnvfv with integers.
func (c *context) TexEnviv(target, pname Enum, params []int32) {
	c.setTexEnv(c.images.activeUnit, target, pname, intParameter(params...))
}

// TexEnvf is TexEnvfv for one value.
func (c *context) TexEnvf(target, pname Enum, param float32) {
	c.setTexEnv(c.images.activeUnit, target, pname, floatParameter(param))
}

// TexEnvi is TexEnviv for one value.
func (c *context) TexEnvi(target, pname Enum, param int32) {
	c.setTexEnv(c.images.activeUnit, target, pname, intParameter(param))
}

// GetTexEnvfv writes a parameter of the active unit's texture environment, and returns how many values that was.
func (c *context) GetTexEnvfv(target, pname Enum, params []float32) int {
	return c.queryTexEnv(c.images.activeUnit, target, pname).toFloat32s(params)
}

// GetTexEnviv is GetTexEnvfv with integers.
func (c *context) GetTexEnviv(target, pname Enum, params []int32) int {
	return c.queryTexEnv(c.images.activeUnit, target, pname).toInt32s(params)
}

// environment returns a unit's. Programs reset every unit that shaders have, so those past the fixed-function
// ones get one that is thrown away.
func (c *context) environment(unit int) *fixedfunc.Environment {
	if unit >= fixedfunc.Units {
		return new(fixedfunc.Environment)
	}
	return &c.legacy.Units[unit].Environment
}

var (
	environmentModes = []Enum{gl.MODULATE, gl.REPLACE, gl.DECAL, gl.BLEND, gl.ADD, gl.COMBINE}
	rgbFunctions     = []Enum{gl.DOT3_RGB, gl.DOT3_RGBA, gl.REPLACE, gl.MODULATE, gl.ADD, gl.ADD_SIGNED, gl.INTERPOLATE, gl.SUBTRACT}
	rgbOperands      = []Enum{gl.SRC_COLOR, gl.ONE_MINUS_SRC_COLOR, gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA}
	combinerSources  = []Enum{
		gl.TEXTURE, gl.CONSTANT, gl.PRIMARY_COLOR, gl.PREVIOUS,
		gl.TEXTURE0, gl.TEXTURE1, gl.TEXTURE2, gl.TEXTURE3, gl.TEXTURE4, gl.TEXTURE5, gl.TEXTURE6, gl.TEXTURE7,
	}
)

// combinerParameter finds a parameter of GL_COMBINE with its legal values, which are nil for a scale.
func combinerParameter(e *fixedfunc.Environment, pname Enum) (stored *uint16, choices []Enum) {
	switch {
	case pname == gl.COMBINE_RGB:
		return &e.RGB.Function, rgbFunctions
	case pname == gl.COMBINE_ALPHA:
		return &e.Alpha.Function, rgbFunctions[2:]
	case pname-gl.SRC0_RGB < 3:
		return &e.RGB.Sources[pname-gl.SRC0_RGB], combinerSources
	case pname-gl.SRC0_ALPHA < 3:
		return &e.Alpha.Sources[pname-gl.SRC0_ALPHA], combinerSources
	case pname-gl.OPERAND0_RGB < 3:
		return &e.RGB.Operands[pname-gl.OPERAND0_RGB], rgbOperands
	case pname-gl.OPERAND0_ALPHA < 3:
		return &e.Alpha.Operands[pname-gl.OPERAND0_ALPHA], rgbOperands[2:]
	case pname == gl.RGB_SCALE:
		return &e.RGB.Scale, nil
	case pname == gl.ALPHA_SCALE:
		return &e.Alpha.Scale, nil
	}
	return nil, nil
}

// checkTexEnv fails unless a target has a parameter.
func (c *context) checkTexEnv(unit int, target, pname Enum) bool {
	known := false
	switch target {
	case gl.TEXTURE_ENV:
		stored, _ := combinerParameter(&c.legacy.Units[0].Environment, pname)
		known = stored != nil || pname == gl.TEXTURE_ENV_MODE || pname == gl.TEXTURE_ENV_COLOR
	case gl.TEXTURE_FILTER_CONTROL:
		known = pname == gl.TEXTURE_LOD_BIAS
	case gl.POINT_SPRITE:
		if known = pname == gl.COORD_REPLACE; known {
			return c.checkCoordinateUnit(unit)
		}
	}
	if !known {
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a texture environment's %v", pname, target)
	}
	return known
}

func (c *context) setTexEnv(unit int, target, pname Enum, p parameterValue) {
	e := c.environment(unit)
	switch {
	case !c.checkTexEnv(unit, target, pname):
	case pname == gl.TEXTURE_ENV_COLOR:
		if c.checkParameter(pname, &p, 4) {
			update(c, &e.Color, p.rgba(), dirtyLegacyValues)
		}
	case !c.checkParameter(pname, &p, 1):
	case pname == gl.TEXTURE_ENV_MODE:
		if c.checkChoice(pname, &p, environmentModes...) {
			update(c, &e.Mode, p.enum(), dirtyStages)
		}
	case pname == gl.TEXTURE_LOD_BIAS:
		update(c, &c.legacy.lodBias[unit], p.floats[0], dirtyTextures)
	case pname == gl.COORD_REPLACE && p.floats[0] != gl.TRUE && p.floats[0] != gl.FALSE:
		c.fail(gl.INVALID_VALUE, "%v is not GL_TRUE or GL_FALSE", p.floats[0])
	case pname == gl.COORD_REPLACE:
		update(c, &c.legacy.coordReplace[unit], p.floats[0] == gl.TRUE, dirtyVariant)
	default:
		c.setCombiner(e, pname, &p)
	}
}

func (c *context) setCombiner(e *fixedfunc.Environment, pname Enum, p *parameterValue) {
	// EXT_texture_env_dot3 has its own numbers for the same functions.
	switch p.enum() {
	case gl.DOT3_RGB_EXT:
		p.integers[0] = gl.DOT3_RGB
	case gl.DOT3_RGBA_EXT:
		p.integers[0] = gl.DOT3_RGBA
	}
	switch stored, choices := combinerParameter(e, pname); {
	case choices == nil && p.floats[0] != 1 && p.floats[0] != 2 && p.floats[0] != 4:
		c.fail(gl.INVALID_VALUE, "%v is %v, not 1, 2 or 4", pname, p.floats[0])
	case choices == nil || c.checkChoice(pname, p, choices...):
		update(c, stored, uint16(p.enum()), dirtyStages)
	}
}

func (c *context) queryTexEnv(unit int, target, pname Enum) *queryResult {
	e, out := c.environment(unit), c.scratchResult()
	switch {
	case !c.checkTexEnv(unit, target, pname):
	case pname == gl.TEXTURE_ENV_COLOR:
		reportColor(c, &e.Color, out)
	case pname == gl.TEXTURE_ENV_MODE:
		out.setEnum(e.Mode)
	case pname == gl.TEXTURE_LOD_BIAS:
		out.setFloat(c.legacy.lodBias[unit])
	case pname == gl.COORD_REPLACE:
		out.setBool(c.legacy.coordReplace[unit])
	default:
		stored, _ := combinerParameter(e, pname)
		out.setInt(int(*stored))
	}
	return out
}

// fixedTargets has the texture target behind each of a unit's switches.
var fixedTargets = [fixedfunc.TargetCount]pixel.Target{
	fixedfunc.Target1D: pixel.Target1D, fixedfunc.Target2D: pixel.Target2D, fixedfunc.TargetRectangle: pixel.TargetRectangle,
	fixedfunc.Target3D: pixel.Target3D, fixedfunc.TargetCube: pixel.TargetCube,
}

// eachFixedUnit ignores the further units of shaders, which programs often switch off too.
var eachFixedUnit = &dimension{
	noun: "texture unit", count: always(fixedfunc.Units), selected: func(c *context) int { return c.images.activeUnit },
	indexed: true, indexedNeeds: legacyGL, ignoresRest: true,
}

func init() {
	const group = gl.TEXTURE_BIT
	l, a, b := &model.legacy, &model.legacy.Units[0], &model.legacy.Units[1]
	enabled := func(target fixedfunc.Target) accessor {
		return toggleEach(eachFixedUnit, &a.Enabled[target], &b.Enabled[target])
	}
	addState([]stateRow{
		{gl.TEXTURE_1D, legacyGL, enabled(fixedfunc.Target1D), dirtyStages, group},
		{gl.TEXTURE_2D, fixedFunction, enabled(fixedfunc.Target2D), dirtyStages, group},
		{gl.TEXTURE_RECTANGLE, legacyGL, enabled(fixedfunc.TargetRectangle), dirtyStages, group},
		{gl.TEXTURE_3D, legacyGL, enabled(fixedfunc.Target3D), dirtyStages, group},
		{gl.TEXTURE_CUBE_MAP, fixedFunction, enabled(fixedfunc.TargetCube), dirtyStages, group},
		{unnamed, fixedFunction, storedEach(eachFixedUnit, &a.Environment, &b.Environment, nil), dirtyStages | dirtyLegacyValues, group},
		{unnamed, fixedFunction, saved(&l.lodBias), dirtyTextures, group},
		{unnamed, fixedFunction, saved(&l.coordReplace), dirtyVariant, gl.POINT_BIT},
		{gl.CLAMP_FRAGMENT_COLOR, legacyGL, scalar(&l.clampFragment), dirtyStages | dirtyVariant, gl.COLOR_BUFFER_BIT | gl.ENABLE_BIT},
		{gl.MAX_TEXTURE_UNITS, fixedFunction, constant(fixedfunc.Units), 0, 0},
		{gl.MAX_TEXTURE_COORDS, legacyGL, constant(fixedfunc.Units), 0, 0},
	})
}
