package fixed_test

import (
	"testing"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/computed/fixed"
	"github.com/glvk/glvk/internal/door/key"
)

const arenaWords = 1 << 16

// rig is a validated device with an arena.
type rig struct {
	*vulkan.Device
	arena   *vulkan.Buffer
	kernels [fixed.Count]*vulkan.Program
}

func eachDevice(t *testing.T, test func(*testing.T, *rig)) {
	for _, name := range []string{"lavapipe", "swiftshader"} {
		t.Run(name, func(t *testing.T) {
			if name == "swiftshader" {
				t.Setenv("VK_ICD_FILENAMES", "/usr/lib/chromium/vk_swiftshader_icd.json")
			}
			onMessage := func(message string) { t.Errorf("validation layer: %s", message) }
			r := &rig{Device: must(vulkan.Open(key.Key{}, vulkan.Options{Device: name, Validate: true, CacheDir: "off", OnMessage: onMessage}))}
			defer r.Close()
			r.arena = r.buffer(make([]uint32, arenaWords)...)
			test(t, r)
			if r.Finish(); r.TakeError() != nil {
				t.Error("the device failed")
			}
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// bytes makes a buffer of whole words.
func (r *rig) bytes(data []byte) *vulkan.Buffer {
	data = append(data[:len(data):len(data)], make([]byte, -len(data)&3)...)
	return must(r.NewBufferFor(vulkan.Static, len(data), data))
}

func (r *rig) buffer(words ...uint32) *vulkan.Buffer { return r.bytes(bytesOf(words)) }

func bytesOf(words []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))
}

func (r *rig) read(b *vulkan.Buffer, first, count int) []uint32 {
	words := make([]uint32, count)
	r.ReadBuffer(b, 4*first, bytesOf(words))
	return words
}

// run dispatches a kernel with the arena in its first slot, and some buffers in the others.
func (r *rig) run(k fixed.Kernel, items int, params []byte, buffers ...*vulkan.Buffer) {
	if r.kernels[k] == nil {
		r.kernels[k] = must(r.NewProgram(must(fixed.Description(k))))
	}
	r.dispatch(r.kernels[k], computed.Groups(items), params, buffers...)
}

func (r *rig) dispatch(p *vulkan.Program, groups int, params []byte, buffers ...*vulkan.Buffer) {
	r.SetComputeProgram(p)
	r.SetUniforms(vulkan.Compute, params)
	for slot, b := range append([]*vulkan.Buffer{r.arena}, buffers...) {
		r.SetStorageBuffer(vulkan.Compute, slot, b, 0, b.Size())
	}
	r.Dispatch(uint32(groups), 1, 1)
}
