package pixel

import (
	"testing"

	gl "github.com/glvk/glvk/glenum"
)

func TestNoTwoSamplerTypesShareAClass(t *testing.T) {
	for target := range TargetCount {
		for _, typ := range targets[target].samplers {
			if typ != 0 && ClassifySampler(typ).Target != target {
				t.Errorf("%v reads a %v, want a %v", typ, ClassifySampler(typ).Target, target)
			}
		}
	}
	// These two have the same low byte.
	for typ, want := range map[gl.Enum]SamplerClass{
		gl.SAMPLER_CUBE_MAP_ARRAY:           {TargetCubeArray, KindFloat, false},
		gl.INT_SAMPLER_2D_MULTISAMPLE_ARRAY: {TargetMultisampleArray, KindInt, false},
	} {
		if got := ClassifySampler(typ); got != want {
			t.Errorf("%v is %+v, want %+v", typ, got, want)
		}
	}
}
