package interop

import (
	"slices"
	"sync"
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/vkpeer"
)

// newPeer returns a peer with a device of its own, made with some capabilities off.
func newPeer(t *testing.T, device gputest.Device, minor uint32, disable string) *vkpeer.Peer {
	t.Setenv("GLVK_CACHE", "off")
	if t.Setenv("GLVK_DEVICE", "lavapipe"); device == gputest.SwiftShader {
		t.Setenv("GLVK_DEVICE", "swiftshader")
		t.Setenv("VK_ICD_FILENAMES", gputest.SwiftShaderManifest)
	}
	peer := vkpeer.NewInstance(t, minor)
	t.Setenv("GLVK_DISABLE", disable)
	peer.NewDevice()
	t.Setenv("GLVK_DISABLE", "")
	return peer
}

func borrow(t *testing.T, peer *vkpeer.Peer) *rig {
	device, err := glvk.Open(glvk.Options{Vulkan: &peer.Vulkan})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(device.Close)
	return newRig(t, gputest.NewIn(t, device.Device, frontend.Config{}, frontend.SurfaceConfig{Width: side, Height: side}), peer)
}

// The layer would object to a feature that was not enabled, and to a device that glvk destroyed or left objects in.
func TestBorrowedDeviceUsesOnlyWhatWasEnabled(t *testing.T) {
	for name, with := range map[string]struct {
		minor   uint32
		disable string
	}{"everything": {3, ""}, "nothing optional": {3, "all,geometry-shader,anisotropy"}, "Vulkan 1.1": {1, ""}} {
		t.Run(name, func(t *testing.T) {
			r := borrow(t, newPeer(t, gputest.Lavapipe, with.minor, with.disable))
			texture, image := r.importImage(gl.RGBA8, colorImage)
			r.roundTrip(texture, image, sameQueue, sameQueue)
			if has := r.HasExtension("GL_EXT_texture_filter_anisotropic"); has != (with.disable == "") {
				t.Errorf("anisotropy is offered: %v", has)
			}
		})
	}
}

func TestUnfitDeviceIsRefused(t *testing.T) {
	peer := newPeer(t, gputest.Lavapipe, 3, "")
	for cause, spoil := range map[string]func(*glvk.Vulkan){
		"robustBufferAccess": func(v *glvk.Vulkan) {
			v.Features = slices.DeleteFunc(slices.Clone(v.Features), func(name string) bool { return name == "robustBufferAccess" })
		},
		"queue family 7":         func(v *glvk.Vulkan) { v.QueueFamily = 7 },
		"must all be given":      func(v *glvk.Vulkan) { v.Queue = 0 },
		"API version":            func(v *glvk.Vulkan) { v.APIVersion = 0 },
		"made for Vulkan 1.0":    func(v *glvk.Vulkan) { v.APIVersion = 1 << 22 },
		"not the one that is gi": func(v *glvk.Vulkan) { v.PhysicalDevice = v.Device },
	} {
		v := peer.Vulkan
		spoil(&v)
		_, err := glvk.Open(glvk.Options{Vulkan: &v})
		expectCause(t, err, cause)
	}
	v := glvk.Vulkan{Instance: peer.Vulkan.Instance, APIVersion: peer.Vulkan.APIVersion, Features: []string{"timeTravel"}}
	_, _, err := v.Prepare()
	expectCause(t, err, "timeTravel")
}

// The layer reports two threads in one queue.
func TestQueueIsSharedUnderItsLock(t *testing.T) {
	for name, open := range map[string]func(*testing.T) *rig{
		"glvk's":   func(t *testing.T) *rig { return onDeviceOf(t, gputest.New(t, frontend.ES3, side, side)) },
		"borrowed": func(t *testing.T) *rig { return borrow(t, newPeer(t, gputest.Lavapipe, 3, "")) },
	} {
		t.Run(name, func(t *testing.T) {
			r := open(t)
			var other sync.WaitGroup
			other.Go(func() {
				for range 200 {
					r.peer.Submit(sameQueue, sameQueue)
					r.peer.WaitIdle()
				}
			})
			for range 200 {
				r.clear(green)
				r.Flush()
			}
			other.Wait()
			r.ExpectPixel(0, 0, green, 0)
		})
	}
}
