package frontend

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/arity"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/evaluator"
)

// mapSlots has the attribute of each kind of map, in the order of their names. Of two for one attribute the later wins.
var mapSlots = [...]attrib.Slot{
	attrib.Color, attrib.ColorIndex, attrib.Normal,
	attrib.TexCoord0, attrib.TexCoord0, attrib.TexCoord0, attrib.TexCoord0, attrib.Position, attrib.Position,
}

// mapSet is the maps of one parameter, or of two.
type mapSet struct {
	enabled [len(mapSlots)]bool
	maps    [len(mapSlots)]evaluator.Map
	u, v    evaluator.Grid
}

type evaluatorState struct {
	curves, surfaces mapSet
	autoNormal       bool
}

func (s *evaluatorState) init() {
	grid := evaluator.Grid{Segments: 1, To: 1}
	s.curves.u, s.curves.v = grid, grid
	for kind, slot := range mapSlots {
		point := [4]float32{0, 0, 0, 1}
		switch slot {
		case attrib.Color, attrib.ColorIndex:
			point = [4]float32{1, 1, 1, 1}
		case attrib.Normal:
			point[2] = 1
		}
		s.curves.maps[kind] = evaluator.Map{U: evaluator.Constant, V: evaluator.Constant, Points: [][4]float32{point}}
	}
	s.surfaces = s.curves
}

// find returns the map of a target and its number of parameters, which is 0 if there is none.
func (s *evaluatorState) find(target Enum) (m *evaluator.Map, parameters int) {
	if kind := target - gl.MAP1_COLOR_4; kind < Enum(len(mapSlots)) {
		return &s.curves.maps[kind], 1
	} else if kind := target - gl.MAP2_COLOR_4; kind < Enum(len(mapSlots)) {
		return &s.surfaces.maps[kind], 2
	}
	return nil, 0
}

// givenAxis is one parameter of a map, as glMap gives it.
type givenAxis struct {
	evaluator.Axis
	stride int
}

func axisOf[T float32 | float64](from, to T, stride, order int32) givenAxis {
	return givenAxis{evaluator.Axis{Order: int(order), From: float32(from), To: float32(to)}, int(stride)}
}

// fault says what is wrong with the axis, or is empty.
func (a givenAxis) fault(components int) string {
	switch {
	case a.From == a.To:
		return fmt.Sprintf("the domain from %v to %v is empty", a.From, a.To)
	case a.Order < 1 || a.Order > evaluator.MaxOrder:
		return fmt.Sprintf("the order %d is not from 1 to %d", a.Order, evaluator.MaxOrder)
	case a.stride < components:
		return fmt.Sprintf("the stride %d is less than the %d components of a point", a.stride, components)
	}
	return ""
}

func failingStep(code Enum, why string) listStep { return func(c *context) { c.fail(code, "%s", why) } }

// mapStep copies the control points, if the other arguments say where they are, for a step that sets the map.
func mapStep[T float32 | float64](c *context, target Enum, points []T, axes ...givenAxis) listStep {
	if _, parameters := c.evaluators.find(target); parameters != len(axes) {
		return failingStep(gl.INVALID_ENUM, fmt.Sprintf("%v is not a map of %d parameters", target, len(axes)))
	}
	components := arity.MapComponents(target)
	for _, axis := range axes {
		if why := axis.fault(components); why != "" {
			return failingStep(gl.INVALID_VALUE, why)
		}
	}
	u, v := axes[0], givenAxis{Axis: evaluator.Constant}
	if len(axes) == 2 {
		v = axes[1]
	}
	if need := (u.Order-1)*u.stride + (v.Order-1)*v.stride + components; len(points) < need {
		return failingStep(gl.INVALID_VALUE, fmt.Sprintf("the control points take %d values, and there are %d", need, len(points)))
	}
	made := evaluator.Map{U: u.Axis, V: v.Axis, Points: make([][4]float32, u.Order*v.Order)}
	for i := range made.Points {
		made.Points[i][3] = 1
		for k, value := range points[i/v.Order*u.stride+i%v.Order*v.stride:][:components] {
			made.Points[i][k] = float32(value)
		}
	}
	return func(c *context) {
		if c.images.activeUnit != 0 {
			c.fail(gl.INVALID_OPERATION, "evaluators serve texture unit 0, and unit %d is active", c.images.activeUnit)
			return
		}
		m, _ := c.evaluators.find(target)
		*m = made
	}
}

// Map1f defines the curve of one attribute by its control points, which are stride values apart.
func (c *context) Map1f(target Enum, u1, u2 float32, stride, order int32, points []float32) {
	c.captureMap1f(target, u1, u2, stride, order, points)(c)
}

func (c *context) captureMap1f(target Enum, u1, u2 float32, stride, order int32, points []float32) listStep {
	return mapStep(c, target, points, axisOf(u1, u2, stride, order))
}

// Map1d is Map1f with doubles.
func (c *context) Map1d(target Enum, u1, u2 float64, stride, order int32, points []float64) {
	c.captureMap1d(target, u1, u2, stride, order, points)(c)
}

func (c *context) captureMap1d(target Enum, u1, u2 float64, stride, order int32, points []float64) listStep {
	return mapStep(c, target, points, axisOf(u1, u2, stride, order))
}

// Map2f is Map1f for a surface.
func (c *context) Map2f(target Enum, u1, u2 float32, ustride, uorder int32, v1, v2 float32, vstride, vorder int32, points []float32) {
	c.captureMap2f(target, u1, u2, ustride, uorder, v1, v2, vstride, vorder, points)(c)
}

func (c *context) captureMap2f(target Enum, u1, u2 float32, ustride, uorder int32, v1, v2 float32, vstride, vorder int32, points []float32) listStep {
	return mapStep(c, target, points, axisOf(u1, u2, ustride, uorder), axisOf(v1, v2, vstride, vorder))
}

// Map2d is Map2f with doubles.
func (c *context) Map2d(target Enum, u1, u2 float64, ustride, uorder int32, v1, v2 float64, vstride, vorder int32, points []float64) {
	c.captureMap2d(target, u1, u2, ustride, uorder, v1, v2, vstride, vorder, points)(c)
}

func (c *context) captureMap2d(target Enum, u1, u2 float64, ustride, uorder int32, v1, v2 float64, vstride, vorder int32, points []float64) listStep {
	return mapStep(c, target, points, axisOf(u1, u2, ustride, uorder), axisOf(v1, v2, vstride, vorder))
}

func (c *context) queryMap(target, query Enum) *queryResult {
	out := c.scratchResult()
	switch m, parameters := c.evaluators.find(target); {
	case m == nil:
		c.fail(gl.INVALID_ENUM, "%v is not a map", target)
	case query == gl.ORDER:
		out.setInt([]int{m.U.Order, m.V.Order}[:parameters]...)
	case query == gl.DOMAIN:
		out.setFloat([]float32{m.U.From, m.U.To, m.V.From, m.V.To}[:2*parameters]...)
	case query == gl.COEFF:
		var values []float32
		for _, point := range m.Points {
			values = append(values, point[:arity.MapComponents(target)]...)
		}
		out.setFloat(values...)
	default:
		c.fail(gl.INVALID_ENUM, "%v is not GL_ORDER, GL_DOMAIN or GL_COEFF", query)
	}
	return out
}

// GetMapfv writes a map's orders, domain or control points, and returns how many values that was.
func (c *context) GetMapfv(target, query Enum, v []float32) int {
	return c.queryMap(target, query).toFloat32s(v)
}

// GetMapdv is GetMapfv with doubles.
func (c *context) GetMapdv(target, query Enum, v []float64) int {
	return c.queryMap(target, query).toFloat64s(v)
}

// GetMapiv is GetMapfv with the values rounded.
func (c *context) GetMapiv(target, query Enum, v []int32) int {
	return c.queryMap(target, query).toInt32s(v)
}

// queryMapWithin is queryMap for a call that writes all of the answer or none.
func (c *context) queryMapWithin(target, query Enum, room int) *queryResult {
	out := c.queryMap(target, query)
	if out.len() > room {
		c.fail(gl.INVALID_OPERATION, "the answer has %d values, and there is room for %d", out.len(), room)
		return c.scratchResult()
	}
	return out
}

// GetnMapfvARB is GetMapfv, but fails if the answer does not fit.
func (c *context) GetnMapfvARB(target, query Enum, v []float32) int {
	return c.queryMapWithin(target, query, len(v)).toFloat32s(v)
}

// GetnMapdvARB is GetnMapfvARB with doubles.
func (c *context) GetnMapdvARB(target, query Enum, v []float64) int {
	return c.queryMapWithin(target, query, len(v)).toFloat64s(v)
}

// GetnMapivARB is GetnMapfvARB with the values rounded.
func (c *context) GetnMapivARB(target, query Enum, v []int32) int {
	return c.queryMapWithin(target, query, len(v)).toInt32s(v)
}

func init() {
	const group = gl.EVAL_BIT
	curves, surfaces := &model.evaluators.curves, &model.evaluators.surfaces
	eachMap := &dimension{noun: "map", count: always(len(mapSlots)), names: len(mapSlots)}
	addState([]stateRow{
		{gl.MAP1_COLOR_4, legacyGL, toggleEach(eachMap, &curves.enabled[0], &curves.enabled[1]), 0, group},
		{gl.MAP2_COLOR_4, legacyGL, toggleEach(eachMap, &surfaces.enabled[0], &surfaces.enabled[1]), 0, group},
		{gl.AUTO_NORMAL, legacyGL, toggle(&model.evaluators.autoNormal), 0, group},
		{gl.MAX_EVAL_ORDER, legacyGL, constant(evaluator.MaxOrder), 0, 0},
		{unnamed, legacyGL, saved(&curves.u), 0, group},
		{unnamed, legacyGL, saved(&surfaces.u), 0, group},
		{unnamed, legacyGL, saved(&surfaces.v), 0, group},
		{gl.MAP1_GRID_SEGMENTS, legacyGL, scalar(&curves.u.Segments), 0, 0},
		{gl.MAP1_GRID_DOMAIN, legacyGL, computed(func(c *context, out *queryResult) {
			out.setFloat(c.evaluators.curves.u.From, c.evaluators.curves.u.To)
		}), 0, 0},
		{gl.MAP2_GRID_SEGMENTS, legacyGL, computed(func(c *context, out *queryResult) {
			out.setInt32(c.evaluators.surfaces.u.Segments, c.evaluators.surfaces.v.Segments)
		}), 0, 0},
		{gl.MAP2_GRID_DOMAIN, legacyGL, computed(func(c *context, out *queryResult) {
			s := &c.evaluators.surfaces
			out.setFloat(s.u.From, s.u.To, s.v.From, s.v.To)
		}), 0, 0},
	})
}
