package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/vk"
)

// What the device's rasterizer cannot draw goes as a computed draw, whose last vertex stage sees whole primitives
// and makes others of them: see rasterval.Shape.

// The largest sizes that are offered where triangles stand in for lines and points.
const (
	largestShapedLine  = 255
	largestShapedPoint = 1024
)

func (c *context) largestLine() float32 {
	if c.caps.WideLines {
		return c.caps.Limits.LineWidthRange[1]
	}
	return largestShapedLine
}

func (c *context) largestPoint() float32 {
	if c.caps.LargePoints {
		return c.caps.Limits.PointSizeRange[1]
	}
	return largestShapedPoint
}

// deviceRasterizes reports whether the device can draw points or lines in the present state, to any framebuffer.
func (c *context) deviceRasterizes(class primitiveClass) bool {
	r, caps := &c.fixed.raster, c.caps
	if class == primitivePoints {
		return caps.LargePoints
	}
	return (r.LineWidth <= 1 || caps.WideLines) && (!r.LineStipple || caps.LineStipple) && (!r.LineSmooth || caps.SmoothLines)
}

// needsShape reports whether the relay has to rasterize a class of primitives.
func (c *context) needsShape(class primitiveClass) bool {
	switch rasterized := c.rasterizedClass(class); {
	case rasterized == primitiveTriangles:
		return false
	case !c.deviceRasterizes(rasterized):
		return true
	case c.feed.Outline != assembly.NoOutline:
		return c.fixed.stages.relayOutlines
	}
	return class == primitiveTriangles && !c.caps.FillModeNonSolid
}

// modesNeedingRecords returns the modes whose rasterization, in the present state, needs a computed draw.
func (c *context) modesNeedingRecords() (modes uint16) {
	const points, lines = 1 << gl.POINTS, 1<<gl.LINES | 1<<gl.LINE_LOOP | 1<<gl.LINE_STRIP | 1<<gl.LINES_ADJACENCY | 1<<gl.LINE_STRIP_ADJACENCY
	if c.fixed.stages.fallbackBits == 0 {
		return 0
	}
	if output := c.programs.executable.traits.geometryOutput; output != noGeometryShader {
		if c.needsShape(classOf(output)) {
			return math.MaxUint16
		}
		return 0
	}
	for class, ofClass := range [...]uint16{primitivePoints: points, primitiveLines: lines, primitiveTriangles: math.MaxUint16 &^ (points | lines)} {
		if c.needsShape(primitiveClass(class)) {
			modes |= ofClass
		}
	}
	return modes
}

// shapeOf returns what a computed draw makes of the primitives of a class.
func (c *context) shapeOf(class primitiveClass) (shape rasterval.Shape) {
	switch outline := c.feed.Outline; {
	case outline == assembly.FacedQuads:
		shape.Source = rasterval.Quads
	case outline >= assembly.FacedCorners:
		shape.Source = rasterval.PolygonEdges
	case c.needsShape(class):
		shape.Source = [...]rasterval.Source{primitivePoints: rasterval.Points, primitiveLines: rasterval.Lines, primitiveTriangles: rasterval.Triangles}[class]
	default:
		return shape
	}
	c.emulated("the device cannot rasterize these lines, points or unfilled polygons, so their vertex shader runs as a compute shader",
		"draw plain lines of width 1, or triangles, or make few large draws")
	if c.rasterizedClass(class) == primitivePoints {
		shape.Ends, shape.Widen = 1, !c.caps.LargePoints
		return shape
	}
	r, caps := &c.fixed.raster, c.caps
	// A stipple's counter follows the diamond-exit rule, from which a device's own lines may be a pixel off.
	shape.Ends, shape.Widen = 2, c.lineWidth() > 1 && !caps.WideLines || c.smoothsLines() && !caps.SmoothLines || r.LineStipple && !caps.LineStipple
	shape.Smooth, shape.Stipple = shape.Widen && c.smoothsLines(), r.LineStipple && (shape.Widen || shape.Faced() || !caps.LineStipple)
	shape.Rectangular = (shape.Widen || shape.Stipple) && (c.multisampled() || c.smoothsLines())
	shape.Joined = shape.Stipple && c.fixed.stages.joinsLines && !c.remakesPrimitives()
	return shape
}

func (c *context) smoothsLines() bool {
	return c.fixed.raster.LineSmooth && c.images.target.samples == 1
}

// lineWidth is whole for aliased lines.
func (c *context) lineWidth() float32 {
	width := min(c.fixed.raster.LineWidth, c.largestLine())
	if !c.multisampled() && !c.smoothsLines() {
		width = float32(math.Round(float64(width)))
	}
	return max(width, 1)
}

// relayShape returns how a computed draw rasterizes primitives of so many corners.
func (c *context) relayShape(corners int) (verticesPerEntry int, topology vk.PrimitiveTopology) {
	verticesPerEntry = corners
	if shape := c.fixed.stages.fallbacks.Shape; shape.Source != 0 {
		verticesPerEntry, corners = shape.Parts()*shape.PartVertices(), min(shape.PartVertices(), 3)
	}
	return verticesPerEntry, [...]vk.PrimitiveTopology{1: vk.PrimitiveTopologyPointList, vk.PrimitiveTopologyLineList, vk.PrimitiveTopologyTriangleList}[corners]
}
