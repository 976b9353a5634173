package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/asmprogram"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/software"
	"github.com/glvk/glvk/shaders"
)

// rasterPosition is where bitmaps and pixels are drawn, with the attributes of their fragments.
type rasterPosition struct {
	// Position is x, y and z in the window, and the clip coordinate w.
	Position              [4]float32
	Valid                 bool
	Color, SecondaryColor [4]float32
	TexCoords             [fixedfunc.Units][4]float32
	Distance              float32
}

func (r *rasterPosition) init() {
	origin := [4]float32{0, 0, 0, 1}
	*r = rasterPosition{Position: origin, Valid: true, Color: [4]float32{1, 1, 1, 1}, SecondaryColor: origin}
	for i := range r.TexCoords {
		r.TexCoords[i] = origin
	}
}

// RasterPos4f sets the raster position as if it were a point that is drawn. If that is clipped, it becomes invalid.
func (c *context) RasterPos4f(x, y, z, w float32) {
	var v software.Vertex
	made, view := true, c.softwareView()
	if c.programs.installed.has(shaders.Vertex) || c.assemblyInUse(asmprogram.Vertex) != nil {
		made = c.shadeRasterPosition(attrib.Floats(x, y, z, w), &v)
	} else {
		in, stage := c.currentAttributes(), software.NewStage(&c.legacy.State)
		in[attrib.Position] = software.Vec{x, y, z, w}
		stage.Transform(&in, fixedfunc.Units, &v)
	}
	if c.raster.Valid = made && view.Contains(&v); c.raster.Valid {
		c.setRaster(view.Window(v.Position), &v)
	}
}

// WindowPos3f sets the raster position in window coordinates, with the current attributes as they are.
func (c *context) WindowPos3f(x, y, z float32) {
	v, view := c.currentVertex(), c.softwareView()
	c.setRaster(software.Vec{x, y, view.Depth(z), 1}, &v)
}

func (c *context) setRaster(position software.Vec, v *software.Vertex) {
	if c.clamps(c.legacy.clampVertex) {
		v.ClampColors()
	}
	c.raster = rasterPosition{position, true, v.Colors[fixedfunc.Front], v.SecondaryColors[fixedfunc.Front], v.TexCoords, v.Fog}
	if c.render.mode == gl.SELECT {
		c.render.selection.Hit(position[2])
	}
}

// rasterCommand starts glBitmap, glDrawPixels or glCopyPixels, given its feedback token, and reports whether to draw.
func (c *context) rasterCommand(token Enum) bool {
	r := &c.raster
	if r.Valid && c.render.mode == gl.FEEDBACK {
		c.render.feedback.Add(float32(token))
		c.render.feedback.AddVertex(r.Position, r.Color, r.TexCoords[0])
	}
	return r.Valid && c.rendering()
}

// currentVertex returns the current values as a vertex that no stage has changed.
func (c *context) currentVertex() (v software.Vertex) {
	in := c.currentAttributes()
	for face := range v.Colors {
		v.Colors[face], v.SecondaryColors[face] = in[attrib.Color], in[attrib.SecondaryColor]
	}
	copy(v.TexCoords[:], in[attrib.TexCoord0:])
	if c.legacy.Fog.Source == gl.FOG_COORD {
		v.Fog = in[attrib.FogCoord][0]
	}
	return v
}

// currentAttributes returns the current values of the fixed stages.
func (c *context) currentAttributes() (in software.Attributes) {
	for slot := attrib.Position; slot < attrib.Material0; slot++ {
		in[slot] = c.feed.Current[slot].Get().Floats()
	}
	copy(in[attrib.Material0:], c.legacy.Lighting.Materials[:])
	return in
}

func (c *context) softwareView() software.View {
	f := &c.fixed
	return software.View{
		X: float32(f.viewport.x), Y: float32(f.viewport.y), Width: float32(f.viewport.width), Height: float32(f.viewport.height),
		Near: float32(f.depthRange[0]), Far: float32(f.depthRange[1]), Planes: f.clipDistances,
		DepthClamp: f.raster.DepthClamp, DepthZeroToOne: f.depthZeroToOne, TopDown: f.raster.OriginUpperLeft,
	}
}

func init() {
	r := &model.raster
	floats := func(_ *context, v *[4]float32, out *queryResult) { out.setFloat(v[:]...) }
	const group = gl.CURRENT_BIT
	addState([]stateRow{
		{gl.CURRENT_RASTER_POSITION, legacyGL, stored(&r.Position, floats), 0, group},
		{gl.CURRENT_RASTER_POSITION_VALID, legacyGL, scalar(&r.Valid), 0, group},
		{gl.CURRENT_RASTER_COLOR, legacyGL, color(&r.Color), 0, group},
		{gl.CURRENT_RASTER_SECONDARY_COLOR, legacyGL, color(&r.SecondaryColor), 0, group},
		{gl.CURRENT_RASTER_TEXTURE_COORDS, legacyGL, storedEach(eachCoordinateUnit, &r.TexCoords[0], &r.TexCoords[1], floats), 0, group},
		{gl.CURRENT_RASTER_DISTANCE, legacyGL, scalar(&r.Distance), 0, group},
		// Only a context in color index mode would change it.
		{gl.CURRENT_RASTER_INDEX, legacyGL, constant[float32](1), 0, 0},
	})
}
