package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
)

var (
	// inES1 is what OpenGL ES 1 alone has.
	inES1 = since{es: 10, esBefore: 20}
	es1   = newFeature(inES1)
	// desktopOrES1 is what ES 2.0 dropped and core profiles kept.
	desktopOrES1 = newFeature(since{desktop: 10, es: 10, esBefore: 20})
	// programmable is the state that came to ES with its shaders.
	programmable = newFeature(since{desktop: 10, es: 20})
)

// Orthof is Ortho with single precision.
func (c *context) Orthof(l, r, b, t, n, f float32) {
	c.Ortho(float64(l), float64(r), float64(b), float64(t), float64(n), float64(f))
}

// Frustumf is Frustum with single precision.
func (c *context) Frustumf(l, r, b, t, n, f float32) {
	c.Frustum(float64(l), float64(r), float64(b), float64(t), float64(n), float64(f))
}

// ClipPlanef is ClipPlane with single precision.
func (c *context) ClipPlanef(plane Enum, equation []float32) {
	if e := equation; c.checkLength(len(e), 4) {
		c.ClipPlane(plane, []float64{float64(e[0]), float64(e[1]), float64(e[2]), float64(e[3])})
	}
}

// GetClipPlanef is GetClipPlane with single precision.
func (c *context) GetClipPlanef(plane Enum, equation []float32) int {
	if stored := c.clipPlane(plane); stored != nil {
		return answer(equation, stored[:]...)
	}
	return 0
}

// PointSizePointerOES is VertexPointer for the sizes of points.
func (c *context) PointSizePointerOES(typ Enum, stride int32, pointer Pointer) {
	if c.has(pointSizeArrays) {
		c.legacyPointer(attrib.PointSize, 1, typ, stride, pointer)
	} else {
		c.fail(gl.INVALID_OPERATION, "%v has no array of point sizes", c.level)
	}
}

// ES 1 generates the coordinates S, T and R as one, and only for cube maps.
const jointCoordinates = 3

func (c *context) checkJointTexGen(coord, pname Enum) bool {
	known := coord == gl.TEXTURE_GEN_STR_OES && pname == gl.TEXTURE_GEN_MODE
	if !known {
		c.fail(gl.INVALID_ENUM, "%v has only GL_TEXTURE_GEN_MODE of GL_TEXTURE_GEN_STR_OES, not %v of %v", c.level, pname, coord)
	}
	return known
}

func (c *context) setJointTexGen(unit int, p *parameterValue) {
	const name = gl.TEXTURE_GEN_MODE
	if c.checkParameter(name, p, 1) && c.checkChoice(name, p, gl.REFLECTION_MAP, gl.NORMAL_MAP) {
		for i := range jointCoordinates {
			update(c, &c.legacy.Units[unit].Generators[i].Mode, p.enum(), dirtyStages)
		}
	}
}

func (c *context) initES1() {
	for unit := range c.legacy.Units {
		for i := range jointCoordinates {
			c.legacy.Units[unit].Generators[i].Mode = gl.REFLECTION_MAP
		}
	}
}

// matrixBits serves OES_matrix_get.
func matrixBits(matrix Enum) accessor {
	return computed(func(c *context, out *queryResult) {
		var values [16]float32
		var bits [len(values)]int32
		count := c.GetFloatv(matrix, values[:])
		for i, value := range values {
			bits[i] = int32(math.Float32bits(value))
		}
		out.setInt32(bits[:count]...)
	})
}

func init() {
	generating := toggleEach(eachFixedUnit, &model.legacy.Units[0].Generating[0], &model.legacy.Units[1].Generating[0])
	generating.turn = func(c *context, unit int, on bool) {
		for i := range jointCoordinates {
			update(c, &c.legacy.Units[unit].Generating[i], on, dirtyStages)
		}
	}
	addState([]stateRow{
		{gl.TEXTURE_GEN_STR_OES, es1, generating, 0, 0},
		{gl.MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES, es1, matrixBits(gl.MODELVIEW_MATRIX), 0, 0},
		{gl.PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES, es1, matrixBits(gl.PROJECTION_MATRIX), 0, 0},
		{gl.TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES, es1, matrixBits(gl.TEXTURE_MATRIX), 0, 0},
	})
}
