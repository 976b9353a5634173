package frontend

import gl "github.com/glvk/glvk/glenum"

// legacySwitches are the fixed-function switches, which programs that draw with shaders often still set.
type legacySwitches struct {
	others [len(otherSwitches)]bool
}

var otherSwitches = [...]struct {
	name Enum
	// missed means that the stage would act even with shaders.
	missed bool
}{
	{gl.AUTO_NORMAL, false},
	{gl.INDEX_LOGIC_OP, false},
}

func init() {
	s := &model.fixed.legacy
	var rows []stateRow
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
