package link

import (
	"maps"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Raster selects the fixed stages of rasterization that a variant emulates. See shaders.Raster.
type Raster struct {
	AlphaFails, CoordReplace, Outline        uint8
	PolygonStipple, SmoothPoints, FadePoints bool
	Fixed                                    rasterval.Key
}

// RasterValues are the members that those stages add to a default block. Each is nil unless it is needed.
type RasterValues struct {
	Alpha, FadeThreshold, Faces, Offset, Stipple    *Global
	BlendColor, Bias, Style, Viewports, DepthRanges *Global
}

// SpareLocation returns the first location past the outputs that reach the rasterizer.
func (p *Program) SpareLocation() int { return p.RelayedLocation() + min(len(p.Relayed), 1) }

// HasSpareLocation reports whether the device has room for SpareLocation, beside the position and the point size.
func (p *Program) HasSpareLocation() bool {
	limits := &p.options.Limits
	return p.SpareLocation()+3 <= min(limits.OutputComponents(p.LastVertexStage().Kind), limits.InputComponents(language.Fragment))/4
}

// CanOutline reports whether a geometry stage can be put after the vertex stage.
func (p *Program) CanOutline() bool {
	// Past the spare location come two of clip distances, and Vulkan counts the position too.
	limits := &p.options.Limits
	return p.LastVertexStage().Kind == language.Vertex && p.HasSpareLocation() &&
		p.SpareLocation()+4 <= min(limits.MaxGeometryInputComponents, limits.MaxGeometryOutputComponents)/4
}

// ForRaster returns the program with the uniforms and the stage that a variant adds, so that the other variants
// pay nothing for them. The vertex stage still feeds the rasterizer, since an outline only passes on its results.
func (p *Program) ForRaster(r Raster, clips bool) *Program {
	if r == (Raster{}) {
		return p
	}
	p = p.clone(clips)
	var values rasterval.Values
	fragment := p.Stages[language.Fragment]
	if r.AlphaFails != 0 && fragment != nil {
		fragment.Raster.Alpha = p.addRasterValue(fragment, types.Vector(types.Float, 2), unsafe.Offsetof(values.Alpha))
	}
	if last := p.LastVertexStage(); r.FadePoints {
		last.Raster.FadeThreshold = p.addRasterValue(last, types.FloatType, unsafe.Offsetof(values.FadeThreshold))
	}
	if r.Outline != 0 && p.CanOutline() {
		p.addOutlineStage(int(r.Outline))
		p.addPolygonValues(p.Stages[language.Geometry])
	}
	if r.PolygonStipple && fragment != nil {
		fragment.Raster.Stipple = p.addRasterValue(fragment, types.ArrayOf(types.UintType, len(values.Stipple)), unsafe.Offsetof(values.Stipple))
		fragment.Raster.Stipple.DynamicIndex = true
	}
	p.addFallbacks(r.Fixed.Fallbacks())
	pushed := 0
	for _, s := range p.Stages {
		if s != nil {
			pushed = p.push(s, pushed)
		}
	}
	return p
}

// clone copies what ForRaster changes. The clip planes of a variant that clips come before the raster values.
func (p *Program) clone(clips bool) *Program {
	c := *p
	c.Globals = maps.Clone(p.Globals)
	for kind, s := range p.Stages {
		if s == nil {
			continue
		}
		if s = new(*s); clips && s.Planes != nil {
			s = s.WithPlanes()
		}
		s.Default, s.rasterStart = slices.Clip(s.Default), types.RoundUp(s.DefaultSize, rasterval.Alignment)
		c.Stages[kind] = s
	}
	for _, s := range c.Stages {
		if s != nil && s.Next != nil {
			s.Next = c.Stages[s.Next.Kind]
		}
	}
	return &c
}

// addRasterValue must be called in order of offset.
func (p *Program) addRasterValue(s *Stage, t *types.Type, offset uintptr) *Global {
	g := &Global{Variable: ir.Variable{Type: t, Storage: ir.Uniform}}
	p.Globals[&g.Variable] = g
	g.Offsets[s.Kind], s.DefaultSize = DefaultLayout.Place(t, s.rasterStart+int(offset))
	s.Default = append(s.Default, g)
	return g
}

func (p *Program) addPolygonValues(s *Stage) {
	var values rasterval.Values
	s.Raster.Faces = p.addRasterValue(s, types.Vector(types.Float, 3), unsafe.Offsetof(values.Faces))
	s.Raster.Offset = p.addRasterValue(s, types.Vec4, unsafe.Offsetof(values.Offset))
}

func (p *Program) addOutlineStage(vertices int) {
	s := &Stage{Kind: language.Geometry, Next: p.Stages[language.Fragment], SizesPoints: !p.options.NoGeometryPointSize}
	p.Geometry = ir.GeometryLayout{Input: "triangles_adjacency", Output: "line_strip", MaxVertices: vertices, Invocations: 1}
	if vertices == 1 {
		p.Geometry.Output = "points"
	}
	s.InputVertices = ir.InputVertices[p.Geometry.Input]
	p.Stages[language.Geometry] = s
}
