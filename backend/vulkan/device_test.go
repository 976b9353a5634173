package vulkan_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func TestOpenNamesWhatIsWrong(t *testing.T) {
	_, err := vulkan.Open(key.Key{}, vulkan.Options{Device: "voodoo"})
	if !errors.Is(err, vulkan.ErrNoDevice) || !strings.Contains(err.Error(), "voodoo") || !strings.Contains(err.Error(), "llvmpipe") {
		t.Errorf("unknown device: %v", err)
	}
	_, err = vulkan.Open(key.Key{}, vulkan.Options{Disable: []string{"divisor,divsor"}})
	if err == nil || !strings.Contains(err.Error(), `"divsor"`) {
		t.Errorf("unknown capability: %v", err)
	}
	t.Setenv("VK_ICD_FILENAMES", "/no/such/driver.json")
	if _, err = vulkan.Devices(key.Key{}); !errors.Is(err, vulkan.ErrNoDevice) || !strings.Contains(err.Error(), "mesa-vulkan-drivers") {
		t.Errorf("no driver: %v", err)
	}
}

func TestDisablingAllLeavesTheGuarantees(t *testing.T) {
	t.Setenv("GLVK_DISABLE", "all")
	t.Setenv("GLVK_DEVICE", "LAVApipe")
	caps, least := newRig(t, vulkan.Options{}).Capabilities(), vkdesc.MinimumCapabilities()
	if caps.VertexAttributeDivisor || caps.TransformFeedback || caps.UnifiedMemory || caps.DynamicVertexInput {
		t.Errorf("still on: %+v", *caps)
	}
	expect(t, "doubles, which have no fallback", caps.Float64, true)
	expect(t, "uniform alignment", caps.Limits.MinUniformBufferOffsetAlignment, 256)
	for format := range vkdesc.FormatCount {
		expect(t, "fetching "+format.String(), caps.CanFetch(format), least.CanFetch(format))
	}
}

// Two conformant drivers check the table of guarantees.
func TestDevicesHaveEveryGuaranteedFormat(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		for format := range vkdesc.FormatCount {
			has, must := r.Capabilities().FormatFeatures(format), vkdesc.MinimumCapabilities().FormatFeatures(format)
			if must.Buffer&^has.Buffer != 0 || must.Optimal&^has.Optimal != 0 || must.Samples&^has.Samples != 0 {
				t.Errorf("%v has %+v, but %+v is listed as guaranteed", format, has, must)
			}
		}
	})
}

func TestValidationHearsAMistake(t *testing.T) {
	heard := make(chan string, 16)
	d := must(vulkan.Open(key.Key{}, vulkan.Options{Device: "lavapipe", Validate: true, OnMessage: func(message string) { heard <- message }}))
	defer d.Close()
	image := must(d.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint}))
	image.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Aspect: vk.ImageAspectColor | vk.ImageAspectDepth})
	if len(heard) == 0 {
		t.Error("a view with the wrong aspect drew no message")
	}
}

func TestDiskCacheIsKeptForOneDriver(t *testing.T) {
	folder, key := t.TempDir(), []byte("key")
	open := func(device, cache string) *rig {
		r := newRig(t, vulkan.Options{Device: device, Validate: true, CacheDir: cache})
		r.drawPushed(r.pushProgram(), 7, 0, 1)
		expect(t, "pixel", r.read(r.target)[0], 7)
		return r
	}
	first := open("lavapipe", folder)
	first.Cache().Store(key, []byte("value"))
	first.Settle()
	expect(t, "the same driver", string(open("lavapipe", folder).Cache().Load(key)), "value")
	expect(t, "with the cache off", string(open("lavapipe", "off").Cache().Load(key)), "")
	t.Setenv("VK_ICD_FILENAMES", swiftShaderManifest)
	expect(t, "another driver", string(open("swiftshader", folder).Cache().Load(key)), "")
}
