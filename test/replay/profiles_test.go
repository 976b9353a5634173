package replay_test

import (
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/glvk/glvk/internal/testkit/mockgpu"
)

// TestProgramsOnMobileProfiles compares a replay on each simulated driver with apitrace's own on llvmpipe.
func TestProgramsOnMobileProfiles(t *testing.T) {
	t.Cleanup(mockgpu.Remove)
	quick := program{name: "glmark2-es2", api: "egl", command: []string{
		"glmark2-es2", "--size", "160x120", "-b", ":nframes=2", "-b", "texture:texture-filter=mipmap", "-b", "ideas", "-b", "shadow",
	}}
	t.Chdir(t.TempDir())
	os.Mkdir("reference", 0o777)
	onLLVMpipe(t, slices.Concat([]string{"apitrace", "trace", "--api", quick.api, "--output", "a.trace"}, quick.command)...)
	onLLVMpipe(t, "eglretrace", "-s", "reference/", "a.trace")
	for _, profile := range mockgpu.Drivers {
		t.Run(profile, func(t *testing.T) {
			mockgpu.Use(t, profile)
			result := finish(t, exec.Command(glvkPath, "replay", "a.trace", "--validate", "--frames", "2-", "--compare", "reference", "--psnr", "35")).expect(t, 0)
			if t.Log(result.stdout); unexpected(result.stderr) {
				t.Error(result.stderr)
			}
		})
	}
}
