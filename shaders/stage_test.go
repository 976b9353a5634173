package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

func TestAccessorsTakeEveryStage(t *testing.T) {
	p := sources{
		glsl330 + "uniform vec4 u; void main() { gl_Position = u; }",
		glsl330 + "uniform B { vec4 b; }; out vec4 color; void main() { color = b; }",
	}.build(t, nil)
	for s := range shaders.Stage(stage.Count + 1) {
		offset := -1
		if s == vertex {
			offset = 0
		}
		expectEqual(t, "presence of "+s.String(), p.Stage(s).Present, s == vertex || s == fragment)
		expectEqual(t, "push offset in "+s.String(), p.Stage(s).PushOffset, -1)
		expectEqual(t, "offset in "+s.String(), p.Uniforms[0].StageOffset(s), offset)
		expectEqual(t, "use by "+s.String(), p.Blocks[0].UsedBy(s), s == fragment)
	}
	p.Stages[geometry].BlockSize, p.Uniforms[0].StageOffsets[geometry], p.Blocks[0].Stages[geometry] = 16, 8, true
	expectEqual(t, "a written size", p.Stage(geometry).BlockSize, 16)
	expectEqual(t, "a written offset", p.Uniforms[0].StageOffset(geometry), 8)
	expectEqual(t, "a written use", p.Blocks[0].UsedBy(geometry), true)
}

func TestEachStageHasLimitsOfItsOwn(t *testing.T) {
	own := func(s shaders.Stage) shaders.StageLimits {
		return shaders.StageLimits{MaxUniformComponents: 10 + int(s), MaxTextureImageUnits: 20 + int(s), MaxUniformBlocks: 30 + int(s)}
	}
	limits := shaders.DefaultLimits()
	for s := range shaders.Stage(stage.Count + 1) {
		limits.SetStage(s, own(s))
	}
	for s := range shaders.Stage(stage.Count) {
		expectEqual(t, "limits of "+s.String(), limits.Stage(s), own(s))
	}
	expectEqual(t, "limits of no stage", limits.Stage(stage.Count), shaders.StageLimits{})
	expectEqual(t, "the array", limits.MaxTextureImageUnits, [3]int{20, 21, 22})

	limits.MaxUniformBlocks[fragment] = 5
	expectEqual(t, "a written limit", limits.Stage(fragment).MaxUniformBlocks, 5)

	limits.SetStage(shaders.Stage(stage.Compute), shaders.StageLimits{MaxUniformBlocks: -1})
	p := sources{position}.link(t, &shaders.LinkOptions{Limits: limits})
	expectError(t, p.OK, p.Log, "MaxUniformBlocks is -1")
}
