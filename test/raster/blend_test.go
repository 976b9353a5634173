package raster

import (
	"fmt"
	"testing"

	gl "github.com/glvk/glvk/glenum"
)

var (
	plainFactors = []gl.Enum{
		gl.ZERO, gl.ONE, gl.SRC_COLOR, gl.ONE_MINUS_SRC_COLOR, gl.DST_COLOR, gl.ONE_MINUS_DST_COLOR, gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA,
		gl.DST_ALPHA, gl.ONE_MINUS_DST_ALPHA, gl.CONSTANT_COLOR, gl.ONE_MINUS_CONSTANT_COLOR, gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA,
		gl.SRC_ALPHA_SATURATE,
	}
	secondFactors = []gl.Enum{gl.SRC1_COLOR, gl.ONE_MINUS_SRC1_COLOR, gl.SRC1_ALPHA, gl.ONE_MINUS_SRC1_ALPHA}
	equations     = []gl.Enum{gl.FUNC_ADD, gl.FUNC_ADD, gl.FUNC_SUBTRACT, gl.FUNC_REVERSE_SUBTRACT, gl.MIN, gl.MAX}
)

func (s *scene) randomMask(buffer uint32) {
	on := func() bool { return s.random.IntN(5) > 0 }
	s.ColorMaski(buffer, on(), on(), on(), on())
}

func TestDualSourceBlendingInTheShader(t *testing.T) {
	compare(t, "dual-source-blend", likeness{tolerance: 0.02}, func(s *scene) {
		s.shade("", "layout(index = 0, location = 0) out vec4 a; layout(index = 1, location = 0) out vec4 b; void main() { a = color; b = color.gbar; }")
		s.Enable(gl.BLEND)
		s.ClearColor(0.3, 0.5, 0.7, 0.6)
		for i, factor := range plainFactors {
			format := []gl.Enum{gl.RGBA8, gl.RGB8, gl.RGBA16F}[i%3]
			s.target(int32(i%5/4*4), format)
			s.ColorMask(true, true, true, true)
			s.wipe()
			s.randomMask(0)
			factors := [4]gl.Enum{factor, secondFactors[i%4], pick(s, secondFactors...), pick(s, plainFactors...)}
			if i/4%2 == 1 {
				factors = [4]gl.Enum{factors[1], factors[0], factors[3], factors[2]}
			}
			s.BlendFuncSeparate(factors[0], factors[1], factors[2], factors[3])
			s.BlendEquationSeparate(equations[i%4], pick(s, equations...))
			for range 2 {
				s.BlendColor(s.between(0, 1), s.between(0, 1), s.between(0, 1), s.between(0, 1))
				s.scatter(gl.TRIANGLES, 6, 1)
			}
			s.snap(fmt.Sprint(format, factors))
		}
	})
}

func TestLogicOperationsInTheShader(t *testing.T) {
	compare(t, "logic-op", likeness{tolerance: 1e-4}, func(s *scene) {
		// The colors are whole steps, so that no rounding can flip a bit.
		s.shade("", `layout(location = 0) out vec4 a; layout(location = 1) out ivec4 b; layout(location = 2) out uvec2 c;
			void main() { a = round(color * 255) / 255; b = ivec4(color * 250 - 125); c = uvec2(color * 65000); }`)
		s.target(0, gl.RGBA8, gl.RGBA8I, gl.RG16UI)
		for op := gl.Enum(gl.CLEAR); op <= gl.SET; op++ {
			s.scatter(gl.TRIANGLES, 9, 1)
			s.Enable(gl.COLOR_LOGIC_OP)
			s.LogicOp(op)
			s.ColorMask(true, op%3 > 0, true, true)
			s.scatter(gl.TRIANGLES, 6, 1)
			s.Disable(gl.COLOR_LOGIC_OP)
			s.snap(fmt.Sprintf("operation %d", op-gl.CLEAR))
		}
	})
}

func TestIndependentBlendingInTheShader(t *testing.T) {
	compare(t, "independent-blend", likeness{tolerance: 0.02}, func(s *scene) {
		s.shade("", "out vec4 colors[3]; void main() { colors = vec4[](color, color.gbar, color.abgr); }")
		for i := range 8 {
			// The program does not write the last.
			s.target(0, []gl.Enum{gl.RGBA8, gl.NONE}[i%2], gl.RGB8, gl.RGBA16F, []gl.Enum{gl.NONE, gl.RGBA8}[i/2%2])
			s.ColorMask(true, true, true, true)
			s.ClearColor(0.3, 0.5, 0.7, 0.6)
			s.wipe()
			s.Enable(gl.BLEND)
			s.BlendEquation(gl.FUNC_ADD)
			s.BlendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA)
			s.scatter(gl.TRIANGLES, 6, 1)
			for buffer := range uint32(3) {
				s.BlendFunci(buffer, pick(s, plainFactors...), pick(s, plainFactors...))
				s.BlendEquationi(buffer, pick(s, equations...))
				s.randomMask(buffer)
			}
			s.Disablei(gl.BLEND, uint32(i%4))
			s.scatter(gl.TRIANGLES, 6, 1)
			s.snap(fmt.Sprint("round ", i))
		}
	})
}

func TestAlphaToOneComesAfterCoverage(t *testing.T) {
	s := newScene(t, without(t, "alpha-to-one"))
	s.target(4, gl.RGBA8)
	s.Enable(gl.SAMPLE_ALPHA_TO_ONE)
	for _, covered := range []float32{1, 0.5} {
		s.wipe()
		s.Color4f(1, 1, 1, 0.5)
		s.Rectf(-1, -1, 1, 1)
		s.snap("")
		for _, got := range s.pictures[len(s.pictures)-1].values[:4] {
			if got < covered-0.01 || got > covered+0.01 {
				t.Errorf("a component is %v, want %v", got, covered)
			}
		}
		s.Enable(gl.SAMPLE_ALPHA_TO_COVERAGE)
	}
}

func TestOperationsThatIgnoreTheDestinationShareAPass(t *testing.T) {
	s := newScene(t, without(t, "logic-op,independent-blend,dual-source-blend"))
	s.shade("", "out vec4 colors[2]; void main() { colors = vec4[](color, color); }")
	s.target(0, gl.RGBA8, gl.RGBA8, gl.RGBA8)
	s.Enable(gl.BLEND)
	s.Finish()
	before := s.passes()
	for _, op := range []gl.Enum{gl.COPY, gl.COPY_INVERTED, gl.SET, gl.CLEAR} {
		s.Disable(gl.COLOR_LOGIC_OP)
		s.scatter(gl.TRIANGLES, 3, 1)
		s.Enable(gl.COLOR_LOGIC_OP)
		s.LogicOp(op)
		s.scatter(gl.TRIANGLES, 3, 1)
	}
	if s.Finish(); s.passes() != before+1 {
		t.Errorf("the draws took %d passes", s.passes()-before)
	}
}
