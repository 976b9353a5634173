package porting

import (
	"image"
	"image/color"
	"strings"
	"testing"
)

func TestInteropExample(t *testing.T) {
	files := map[string]string{}
	for _, name := range []string{"main.go", "vulkan.go", "pass.h", "pass.c"} {
		files[name] = read(t, "../../examples/interop/"+name)
	}
	dir := buildFilesOutside(t, files)
	// The loader puts the layer on the example's own instance too. These checks span submissions.
	const synchronization = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION"
	validated := []string{"env", "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation",
		"VK_LAYER_ENABLES=" + synchronization + "_EXT:VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT"}
	for _, flag := range []string{"-own=false", "-own=true"} {
		if output := run(t, dir, append(validated, "./program", "-frames=3", flag)...); strings.TrimSpace(output) != "" {
			t.Errorf("%s printed:\n%s", flag, output)
		}
		// Each triangle is the nearer one on its own side, and alone at its wide end.
		picture := readPicture(t, dir, "interop.png")
		fromGL, fromVulkan := color.NRGBA{255, 128, 0, 255}, color.NRGBA{0, 128, 255, 255}
		for at, want := range map[image.Point]color.NRGBA{
			{240, 256}: fromGL, {40, 100}: fromGL, {272, 256}: fromVulkan, {472, 100}: fromVulkan, {256, 20}: {26, 26, 26, 255},
		} {
			got := color.NRGBAModel.Convert(picture.At(at.X, at.Y)).(color.NRGBA)
			for _, difference := range []uint8{got.R - want.R, got.G - want.G, got.B - want.B} {
				if difference+1 > 2 {
					t.Errorf("%s: the pixel at %v is %v, want %v", flag, at, got, want)
				}
			}
		}
	}
}
