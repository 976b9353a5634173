package driver_test

import (
	"testing"

	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
)

func TestDmaBufsAndNativeFences(t *testing.T) {
	build(t, compiler("dmabuf.c", "dmabuf"))
	t.Cleanup(mockgpu.Remove)
	mockgpu.Use(t, mockgpu.Sharing)
	runCases(t, "dmabuf")
}

func TestMemoryObjectsAndSemaphores(t *testing.T) {
	build(t, compiler("memory.c", "memory", "-lvulkan"))
	runCases(t, "memory", "GLVK_DEVICE=swiftshader", "VK_ICD_FILENAMES="+gputest.SwiftShaderManifest)
}
