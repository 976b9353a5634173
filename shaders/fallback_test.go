package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders"
)

func TestShapesAreValid(t *testing.T) {
	p := rasterized.build(t, &shaders.LinkOptions{PushConstantBytes: 256, ClipPlanes: true})
	for i, shape := range []rasterval.Shape{
		{Source: rasterval.Points, Ends: 1, Widen: true},
		{Source: rasterval.Lines, Ends: 2, Stipple: true},
		{Source: rasterval.Lines, Ends: 2, Widen: true, Rectangular: true, Smooth: true},
		{Source: rasterval.Triangles, Ends: 1},
		{Source: rasterval.Quads, Ends: 2, Widen: true, Stipple: true},
		{Source: rasterval.PolygonEdges, Ends: 2, Stipple: true, Joined: true},
	} {
		variant, fixed := drawn, rasterval.Fallbacks{Shape: shape, ClampDepth: i%2 == 0, ManyViewports: i == 2}
		variant.Points, variant.Raster.SmoothPoints, variant.TwoSided, variant.ClipDistances = shape.Ends == 1, i == 0, true, 5
		variant.Fallbacks.Computed, variant.Fallbacks.DiscardClipped, variant.Fallbacks.Fixed = true, true, fixed.Key()
		for _, stage := range []shaders.Stage{shaders.Vertex, shaders.Fragment} {
			module, err := p.SPIRV(stage, variant)
			if err != nil {
				t.Fatalf("%+v: %v", shape, err)
			}
			runTool(t, module, "spirv-val", "--target-env", "vulkan1.1", "--uniform-buffer-standard-layout")
		}
	}
}
