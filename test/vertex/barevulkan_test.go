package vertex

import (
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
)

// Each layout is a pipeline on such a device, so this takes a part of the matrix. docs/devices.md shows how to run it all.
func TestPartOfTheMatrixOnBareVulkan11(t *testing.T) {
	const oneIn = 11
	t.Cleanup(mockgpu.Remove)
	mockgpu.Use(t, mockgpu.Vulkan11)
	device := gputest.OpenPrivate(t, gputest.Lavapipe)
	p := newProbe(t, gputest.NewIn(t, device, frontend.Config{API: frontend.Compatibility}, frontend.SurfaceConfig{Width: 1, Height: 1}))
	random := rand.New(rand.NewPCG(5, 6))
	for index, f := range vertexspec.Formats(true) {
		if index%oneIn != 0 {
			continue
		}
		if right, all := p.drawFormat(f, random), 2*len(matrixCases(f)); right != all {
			t.Errorf("%v: %d of %d draws are right", f, right, all)
		}
	}
}
