package frontend

import gl "github.com/glvk/glvk/glenum"

// Fogfv sets a parameter of fog.
func (c *context) Fogfv(pname Enum, params []float32) { c.setFog(pname, floatParameter(params...)) }

// Fogiv is Fogfv with integers.
func (c *context) Fogiv(pname Enum, params []int32) { c.setFog(pname, intParameter(params...)) }

// Fogf is Fogfv for one value.
func (c *context) Fogf(pname Enum, param float32) { c.setFog(pname, floatParameter(param)) }

// Fogi is Fogiv for one value.
func (c *context) Fogi(pname Enum, param int32) { c.setFog(pname, intParameter(param)) }

func (c *context) setFog(pname Enum, p parameterValue) {
	switch fog := &c.legacy.Fog; {
	case pname == gl.FOG_COLOR:
		if c.checkParameter(pname, &p, 4) {
			update(c, &fog.Color, p.rgba(), dirtyLegacyValues)
		}
	case !c.checkParameter(pname, &p, 1):
	case pname == gl.FOG_MODE:
		if c.checkChoice(pname, &p, gl.LINEAR, gl.EXP, gl.EXP2) {
			update(c, &fog.Mode, p.enum(), dirtyStages)
		}
	case pname == gl.FOG_DENSITY:
		if c.checkRange(pname, &p, 0, noBound) {
			update(c, &fog.Density, p.floats[0], dirtyLegacyValues)
		}
	case pname == gl.FOG_START:
		update(c, &fog.Start, p.floats[0], dirtyLegacyValues)
	case pname == gl.FOG_END:
		update(c, &fog.End, p.floats[0], dirtyLegacyValues)
	case pname == gl.FOG_INDEX && c.has(legacyGL):
		fog.Index = p.floats[0]
	case pname == gl.FOG_COORD_SRC && c.has(legacyGL):
		if c.checkChoice(pname, &p, gl.FOG_COORD, gl.FRAGMENT_DEPTH) {
			update(c, &fog.Source, p.enum(), dirtyStages)
		}
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of fog in %v", pname, c.level)
	}
}

func init() {
	const group = gl.FOG_BIT
	fog := &model.legacy.Fog
	addState([]stateRow{
		{gl.FOG, fixedFunction, toggle(&fog.Enabled), dirtyStages, group},
		{gl.FOG_MODE, fixedFunction, scalar(&fog.Mode), dirtyStages, group},
		{gl.FOG_COLOR, fixedFunction, stored(&fog.Color, reportColor), dirtyLegacyValues, group},
		{gl.FOG_DENSITY, fixedFunction, scalar(&fog.Density), dirtyLegacyValues, group},
		{gl.FOG_START, fixedFunction, scalar(&fog.Start), dirtyLegacyValues, group},
		{gl.FOG_END, fixedFunction, scalar(&fog.End), dirtyLegacyValues, group},
		{gl.FOG_INDEX, legacyGL, scalar(&fog.Index), 0, group},
		{gl.FOG_COORD_SRC, legacyGL, scalar(&fog.Source), dirtyStages, group},
		{gl.COLOR_SUM, legacyGL, toggle(&model.legacy.ColorSum), dirtyStages, group},
	})
}
