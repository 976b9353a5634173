package fixedstate_test

import (
	"math/bits"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/fixedstate"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// GL and Vulkan number their comparisons and their logic operations in the same order.
func TestComparisonsAndLogicOpsKeepTheirOrder(t *testing.T) {
	for i := range gl.Enum(17) {
		if op, known := fixedstate.CompareOp(gl.NEVER + i); known != (i < 8) || known && op != vk.CompareOp(i) {
			t.Errorf("%v becomes %v, %v", gl.NEVER+i, op, known)
		}
		if op, known := fixedstate.LogicOp(gl.CLEAR + i); known != (i < 16) || known && op != vk.LogicOp(i) {
			t.Errorf("%v becomes %v, %v", gl.CLEAR+i, op, known)
		}
	}
}

func TestStateWithNoEffectMakesNoDistinctDescription(t *testing.T) {
	tests := fixedstate.DefaultDepthStencil()
	tests.DepthTest, tests.StencilTest = true, true
	if got := tests.Vulkan(0, 0); got != (vkdesc.DepthStencilState{}) {
		t.Errorf("tests without buffers become %+v", got)
	}
	blend := fixedstate.DefaultBlend()
	blend.Enabled, blend.WriteMask = true, 0
	if got := blend.Vulkan(true); got != (vkdesc.BlendAttachment{}) {
		t.Errorf("blending that writes nothing becomes %+v", got)
	}
	raster := fixedstate.DefaultRaster()
	raster.OffsetFill, raster.OffsetUnits = true, 3
	if got := raster.Vulkan(gl.NONE, false); got.DepthBias || got.BiasConstant != 0 {
		t.Errorf("polygon offset reaches points and lines: %+v", got)
	}
}

func TestSampleCoverageIsProportionalAndInvertible(t *testing.T) {
	for _, samples := range []int{2, 4, 8, 32} {
		for kept := range samples + 1 {
			state := fixedstate.DefaultMultisample()
			state.Coverage, state.CoverageValue = true, float32(kept)/float32(samples)
			disabled := state.Vulkan(samples).DisabledSamples
			state.CoverageInvert = true
			inverse := state.Vulkan(samples).DisabledSamples
			if bits.OnesCount32(disabled) != samples-kept || bits.OnesCount32(inverse) != kept || disabled&inverse != 0 {
				t.Errorf("keeping %d of %d samples disables %b, and its inverse %b", kept, samples, disabled, inverse)
			}
		}
	}
}
