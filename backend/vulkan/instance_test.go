package vulkan

import (
	"testing"

	"github.com/glvk/glvk/vk"
)

func TestChoosePrefersUsableHardware(t *testing.T) {
	devices := []Info{
		{Index: 0, Name: "SwiftShader Device", Type: vk.PhysicalDeviceTypeCPU},
		{Index: 1, Name: "llvmpipe", Driver: "lavapipe", Type: vk.PhysicalDeviceTypeCPU},
		{Index: 2, Name: "Old 580", Type: vk.PhysicalDeviceTypeDiscreteGPU, Unusable: "too old"},
		{Index: 3, Name: "Built-in", Type: vk.PhysicalDeviceTypeIntegratedGPU},
		{Index: 4, Name: "Card 4090", Type: vk.PhysicalDeviceTypeDiscreteGPU},
	}
	const refused = -1
	for _, c := range []struct {
		count  int
		wanted string
		want   int
	}{{5, "", 4}, {4, "", 3}, {3, "", 1}, {5, "0", 0}, {5, "swift", 0}, {5, "lavapipe", 1}, {5, "4090", 4}, {5, "old", refused}, {5, "7", refused}} {
		got, _, err := choose(devices[:c.count], c.wanted)
		if err != nil {
			got.Index = refused
		}
		if got.Index != c.want {
			t.Errorf("%q among %d: got %d (%v), want %d", c.wanted, c.count, got.Index, err, c.want)
		}
	}
}
