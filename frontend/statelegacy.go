package frontend

import gl "github.com/glvk/glvk/glenum"

// legacyUnits is the number of fixed-function texture units and lights that a program is told of.
const legacyUnits = 8

// legacySwitches are the fixed-function switches, which programs that draw with shaders often still set.
type legacySwitches struct {
	units  [maxTextureUnits][len(unitSwitches)]bool
	lights [legacyUnits]bool
	others [len(otherSwitches)]bool
}

var unitSwitches = [...]Enum{
	gl.TEXTURE_1D, gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_RECTANGLE,
	gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_T, gl.TEXTURE_GEN_R, gl.TEXTURE_GEN_Q,
}

var otherSwitches = [...]struct {
	name Enum
	// missed means that the stage would act even with shaders.
	missed bool
}{
	{gl.LIGHTING, false}, {gl.COLOR_MATERIAL, false}, {gl.NORMALIZE, false}, {gl.RESCALE_NORMAL, false}, {gl.AUTO_NORMAL, false},
	{gl.FOG, false}, {gl.COLOR_SUM, false}, {gl.POINT_SPRITE, false}, {gl.INDEX_LOGIC_OP, false},
	{gl.ALPHA_TEST, true}, {gl.LINE_STIPPLE, true}, {gl.POLYGON_STIPPLE, true}, {gl.POINT_SMOOTH, true}, {gl.VERTEX_PROGRAM_TWO_SIDE, true},
}

func init() {
	s := &model.fixed.legacy
	eachLight := &dimension{noun: "light", count: always(legacyUnits), names: legacyUnits}
	rows := []stateRow{{gl.LIGHT0, legacyGL, toggleEach(eachLight, &s.lights[0], &s.lights[1]), 0, gl.LIGHTING_BIT}}
	for _, name := range []Enum{gl.MAX_TEXTURE_UNITS, gl.MAX_TEXTURE_COORDS, gl.MAX_LIGHTS} {
		rows = append(rows, stateRow{name, legacyGL, constant(legacyUnits), 0, 0})
	}
	for i, name := range unitSwitches {
		rows = append(rows, stateRow{name, legacyGL, toggleEach(eachTextureUnit, &s.units[0][i], &s.units[1][i]), 0, gl.TEXTURE_BIT})
	}
	for i, other := range otherSwitches {
		access := toggle(&s.others[i])
		access.turn = func(c *context, _ int, on bool) {
			if c.fixed.legacy.others[i] = on; on && other.missed {
				c.warn("%v has no effect: glvk has no fixed-function GL", other.name)
			}
		}
		rows = append(rows, stateRow{other.name, legacyGL, access, 0, gl.ENABLE_BIT})
	}
	addState(rows)
}
