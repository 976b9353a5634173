package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// TexGenfv sets how the active unit makes a texture coordinate.
func (c *context) TexGenfv(coord, pname Enum, params []float32) {
	c.setTexGen(c.images.activeUnit, coord, pname, floatParameter(params...))
}

// TexGeniv is TexGenfv with integers.
func (c *context) TexGeniv(coord, pname Enum, params []int32) {
	c.setTexGen(c.images.activeUnit, coord, pname, intParameter(params...))
}

// TexGenf is TexGenfv for one value.
func (c *context) TexGenf(coord, pname Enum, param float32) {
	c.setTexGen(c.images.activeUnit, coord, pname, floatParameter(param))
}

// TexGeni is TexGeniv for one value.
func (c *context) TexGeni(coord, pname Enum, param int32) {
	c.setTexGen(c.images.activeUnit, coord, pname, intParameter(param))
}

// TexGendv is TexGenfv with doubles.
func (c *context) TexGendv(coord, pname Enum, params []float64) {
	c.setTexGen(c.images.activeUnit, coord, pname, doubleParameter(params))
}

// TexGend is TexGendv for one value.
func (c *context) TexGend(coord, pname Enum, param float64) { c.TexGenf(coord, pname, float32(param)) }

// GetTexGenfv writes how the active unit makes a texture coordinate, and returns how many values that was.
func (c *context) GetTexGenfv(coord, pname Enum, params []float32) int {
	return c.queryTexGen(c.images.activeUnit, coord, pname).toFloat32s(params)
}

// GetTexGeniv is GetTexGenfv with integers.
func (c *context) GetTexGeniv(coord, pname Enum, params []int32) int {
	return c.queryTexGen(c.images.activeUnit, coord, pname).toInt32s(params)
}

// GetTexGendv is GetTexGenfv with doubles.
func (c *context) GetTexGendv(coord, pname Enum, params []float64) int {
	return c.queryTexGen(c.images.activeUnit, coord, pname).toFloat64s(params)
}

func (c *context) checkCoordinateUnit(unit int) bool {
	if unit >= fixedfunc.Units {
		c.fail(gl.INVALID_OPERATION, "texture unit %d is past the last one that has coordinates, %d", unit, fixedfunc.Units-1)
	}
	return unit < fixedfunc.Units
}

// generator returns a coordinate's, or fails and returns nil.
func (c *context) generator(unit int, coord, pname Enum) *fixedfunc.Generator {
	switch {
	case !c.checkCoordinateUnit(unit):
	case c.has(es1):
		if c.checkJointTexGen(coord, pname) {
			return &c.legacy.Units[unit].Generators[0]
		}
	case coord-gl.S > gl.Q-gl.S:
		c.fail(gl.INVALID_ENUM, "%v is not GL_S, GL_T, GL_R or GL_Q", coord)
	case pname != gl.TEXTURE_GEN_MODE && pname != gl.OBJECT_PLANE && pname != gl.EYE_PLANE:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of coordinate generation", pname)
	default:
		return &c.legacy.Units[unit].Generators[coord-gl.S]
	}
	return nil
}

// generatorModes lists the modes of S and T. R lacks the last, and Q the last three.
var generatorModes = []Enum{gl.OBJECT_LINEAR, gl.EYE_LINEAR, gl.REFLECTION_MAP, gl.NORMAL_MAP, gl.SPHERE_MAP}

func (c *context) setTexGen(unit int, coord, pname Enum, p parameterValue) {
	switch g := c.generator(unit, coord, pname); {
	case g == nil:
	case c.has(es1):
		c.setJointTexGen(unit, &p)
	case pname == gl.TEXTURE_GEN_MODE:
		if c.checkParameter(pname, &p, 1) && c.checkChoice(pname, &p, generatorModes[:[...]int{5, 5, 4, 2}[coord-gl.S]]...) {
			update(c, &g.Mode, p.enum(), dirtyStages)
		}
	case !c.checkParameter(pname, &p, 4):
	case pname == gl.OBJECT_PLANE:
		update(c, &g.ObjectPlane, p.floats, dirtyLegacyValues)
	default:
		update(c, &g.EyePlane, c.legacy.ModelView.Top.Plane(p.floats), dirtyLegacyValues)
	}
}

func (c *context) queryTexGen(unit int, coord, pname Enum) *queryResult {
	g, out := c.generator(unit, coord, pname), c.scratchResult()
	switch {
	case g == nil:
	case pname == gl.TEXTURE_GEN_MODE:
		out.setEnum(g.Mode)
	case pname == gl.OBJECT_PLANE:
		out.setFloat(g.ObjectPlane[:]...)
	default:
		out.setFloat(g.EyePlane[:]...)
	}
	return out
}

func init() {
	a, b := &model.legacy.Units[0], &model.legacy.Units[1]
	rows := []stateRow{{unnamed, legacyGL, storedEach(eachFixedUnit, &a.Generators, &b.Generators, nil), dirtyStages | dirtyLegacyValues, gl.TEXTURE_BIT}}
	for i := range a.Generating {
		rows = append(rows, stateRow{gl.TEXTURE_GEN_S + Enum(i), legacyGL, toggleEach(eachCoordinateUnit, &a.Generating[i], &b.Generating[i]), dirtyStages, gl.TEXTURE_BIT})
	}
	addState(rows)
}
