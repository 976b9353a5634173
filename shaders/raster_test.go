package shaders_test

import (
	"fmt"
	"testing"

	"github.com/glvk/glvk/shaders"
)

var rasterized = sources{
	shaders.Vertex: `#version 330 compatibility
		flat out int id;
		void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; gl_BackColor = 1 - gl_Color; gl_TexCoord[1] = gl_Vertex; id = 1; }`,
	shaders.Fragment: `#version 330 compatibility
		flat in int id;
		uniform float gain;
		void main() { gl_FragColor = gl_FrontFacing ? gl_Color * gain : gl_TexCoord[1] * id * gl_PrimitiveID; }`,
}

func TestRasterVariantsAreValid(t *testing.T) {
	p := rasterized.build(t, &shaders.LinkOptions{PushConstantBytes: 256, ClipPlanes: true})
	for _, raster := range []shaders.Raster{
		{AlphaFails: 3, PolygonStipple: true},
		{AlphaFails: 7},
		{SmoothPoints: true},
		{FadePoints: true, CoordReplace: 0xFF, Outline: 1},
		{Outline: 2, AlphaFails: 5},
		{Outline: 5},
	} {
		t.Run(fmt.Sprint(raster), func(t *testing.T) {
			variant := drawn
			variant.Raster, variant.TwoSided, variant.FlatColors = raster, true, true
			variant.Points, variant.ClipDistances = raster.Outline < 2, 0x3F*(raster.Outline&1)
			validate(t, p, variant)
			module, err := p.SPIRV(shaders.Geometry, variant)
			if (err == nil) != (raster.Outline != 0) {
				t.Fatalf("the geometry stage gives the error %v", err)
			}
			if err == nil {
				runTool(t, module, "spirv-val", "--target-env", "vulkan1.1", "--uniform-buffer-standard-layout")
			}
		})
	}
}

func TestRasterValuesFollowTheDefaultBlock(t *testing.T) {
	// The vertex stage pushes a matrix and the point size, and the fragment stage one float.
	for _, c := range []struct {
		pushBytes        int
		raster           shaders.Raster
		size, pushOffset int
	}{
		{128, shaders.Raster{}, 4, 68},
		{128, shaders.Raster{AlphaFails: 1}, 16 + 8, 72},
		{80, shaders.Raster{AlphaFails: 1}, 16 + 8, -1},
		{256, shaders.Raster{PolygonStipple: true}, 16 + 48 + 128, -1},
	} {
		p := rasterized.link(t, &shaders.LinkOptions{PushConstantBytes: c.pushBytes})
		if size, pushOffset := p.DefaultBlock(shaders.Fragment, shaders.Variant{Raster: c.raster}); size != c.size || pushOffset != c.pushOffset {
			t.Errorf("%+v: the block has %d bytes at %d", c, size, pushOffset)
		}
	}
}
