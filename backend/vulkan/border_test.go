package vulkan_test

import (
	"math"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func TestBorderGoesThroughTheSwizzle(t *testing.T) {
	const r, g, b, a = vk.ComponentSwizzleR, vk.ComponentSwizzleG, vk.ComponentSwizzleB, vk.ComponentSwizzleA
	const zero, one = vk.ComponentSwizzleZero, vk.ComponentSwizzleOne
	black, custom := [4]float32{3: 1}, [4]float32{0.2, 0.4, 0.6, 0.8}
	// The colors that are read are 0xAABBGGRR. Without the extension, near stands in for exact where it is set.
	cases := []struct {
		format      vk.Format
		swizzle     [4]vk.ComponentSwizzle
		border      [4]float32
		exact, near uint32
	}{
		{vk.FormatR8Unorm, [4]vk.ComponentSwizzle{r, zero, zero, one}, black, 0xff000000, 0},
		{vk.FormatR8Unorm, [4]vk.ComponentSwizzle{r, zero, zero, one}, custom, 0xff000033, 0},
		{vk.FormatR8Unorm, [4]vk.ComponentSwizzle{r, r, r, one}, custom, 0xff333333, 0},
		{vk.FormatR8G8Unorm, [4]vk.ComponentSwizzle{r, g, zero, one}, custom, 0xff006633, 0},
		{vk.FormatR8G8B8A8Unorm, [4]vk.ComponentSwizzle{r, g, b, one}, black, 0xff000000, 0},
		{vk.FormatR8G8B8A8Unorm, [4]vk.ComponentSwizzle{r, g, b, one}, custom, 0xff996633, 0},
		{vk.FormatD16Unorm, [4]vk.ComponentSwizzle{r, r, r, one}, black, 0xff000000, 0},
		{vk.FormatD16Unorm, [4]vk.ComponentSwizzle{r, zero, zero, one}, custom, 0xff000033, 0},
		{vk.FormatR8G8B8A8Unorm, [4]vk.ComponentSwizzle{a, b, g, one}, custom, 0xff6699cc, 0xffffffff},
	}
	for _, disable := range []string{"", "border-swizzle"} {
		rig := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{disable}})
		rig.SetProgram(rig.program(`layout(binding = 1) uniform sampler2D image;`, "packUnorm4x8(textureLod(image, vec2(-1), 0))", reading(vulkan.Texture)))
		for index, c := range cases {
			state := vkdesc.SamplerState{AddressU: vk.SamplerAddressModeClampToBorder, AddressV: vk.SamplerAddressModeClampToBorder}
			for i, value := range c.border {
				state.Border[i] = math.Float32bits(value)
			}
			s := c.swizzle
			v := must(rig.NewImage(vulkan.ImageDescription{Format: c.format})).View(vulkan.ViewDescription{
				Type: vk.ImageViewType2D, Swizzle: vk.ComponentMapping{R: s[0], G: s[1], B: s[2], A: s[3]},
			})
			rig.SetTexture(vulkan.Vertex, 0, v, rig.Sampler(state))
			rig.Draw(uint32(index), 1, 1)
		}
		for index, got := range rig.read(rig.target)[:len(cases)] {
			want := cases[index].exact
			if disable != "" && cases[index].near != 0 {
				want = cases[index].near
			}
			if got != want {
				t.Errorf("disabling %q, case %d: got %08x, want %08x", disable, index, got, want)
			}
		}
	}
}
