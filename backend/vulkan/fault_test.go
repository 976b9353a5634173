package vulkan_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// scene makes one of everything, and reports whether that worked.
func scene(r *rig, p *vulkan.Program, value uint32) error {
	source, err := r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: side})
	if err != nil {
		return err
	}
	defer source.Release()
	buffer, err := r.NewBuffer(5<<20+1, false)
	if err != nil {
		return err
	}
	defer buffer.Release()
	r.WriteBuffer(buffer, 0, bytesOf(value))
	copy(r.WriteImage(source, wholeRow), bytesOf(value))
	q := r.BeginQuery(vulkan.Samples)
	defer q.Release()
	r.SetProgram(p)
	r.SetTexture(vulkan.Vertex, 0, view(source), r.Sampler(vkdesc.SamplerState{MaxLod: float32(value)}))
	r.Draw(0, 1, 1)
	r.EndQuery(q)
	pixels := r.read(r.target)
	if err := r.TakeError(); err != nil {
		return err
	}
	expect(r.t, "pixel", pixels[0], value)
	return nil
}

func TestEachAllocationCanFail(t *testing.T) {
	for _, disable := range []string{"", "all"} {
		failures := 0
		for after := range 18 {
			t.Run(disable, func(t *testing.T) {
				r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{disable}})
				p := r.textureProgram()
				r.Inject(vulkan.FaultAllocation, after, 1000)
				if err := scene(r, p, 1); errors.Is(err, vulkan.ErrOutOfMemory) {
					failures++
				} else if err != nil {
					t.Errorf("after %d allocations: %v", after, err)
				}
				r.Inject(vulkan.FaultAllocation, 0, 0)
				r.Finish()
				_ = r.TakeError()
				if err := scene(r, p, 2); err != nil {
					t.Errorf("no recovery from a failure after %d allocations: %v", after, err)
				}
			})
		}
		if failures < 10 || failures == 18 {
			t.Errorf("%d of 18 runs failed: the sweep does not span the scene's allocations", failures)
		}
	}
}

func TestHugeResourcesAreRefused(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true})
	if _, err := r.NewBuffer(1<<40, false); !errors.Is(err, vulkan.ErrOutOfMemory) {
		t.Errorf("buffer: %v", err)
	}
	huge := vulkan.ImageDescription{Format: vk.FormatR32G32B32A32Sfloat, Width: 16384, Height: 16384, Layers: 2048}
	if _, err := r.NewImage(huge); !errors.Is(err, vulkan.ErrOutOfMemory) {
		t.Errorf("image: %v", err)
	}
}

func TestLostDeviceIsReportedAndNeverHangs(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		p := r.textureProgram()
		r.Inject(vulkan.FaultDeviceLost, 1, 1)
		expect(t, "before the loss", scene(r, p, 1), nil)
		for range 3 {
			expect(t, "after the loss", scene(r, p, 2), vulkan.ErrDeviceLost)
		}
		expect(t, "lost", r.Lost(), true)
		expect(t, "wait", r.WaitUnlocked(r.Flush(), time.Hour), true)
		expect(t, "time", r.Now(), 0)
	})
}

func TestAPanicInTheBackgroundIsAnError(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		p := r.textureProgram()
		r.Finish()
		r.Settle()
		r.Inject(vulkan.FaultPanic, 0, 1)
		if err := scene(r, p, 1); err == nil || !strings.Contains(err.Error(), "building a pipeline: internal error") {
			t.Errorf("a panic in a pipeline's build gave %v", err)
		}
		expect(t, "the next draw", scene(r, p, 2), nil)
		r.Inject(vulkan.FaultPanic, 0, 1)
		expect(t, "a panic in a submission", scene(r, p, 3), vulkan.ErrDeviceLost)
	})
}

func TestWorkThatIsNeverFlushedStaysBounded(t *testing.T) {
	for _, disable := range []string{"", "unified-memory"} {
		r := newRig(t, vulkan.Options{Device: "lavapipe", Disable: []string{disable}})
		r.SetProgram(r.attributeProgram())
		r.SetVertexInput(r.wordInput())
		data := make([]byte, 1<<20)
		orphaned := must(r.NewBuffer(len(data), false))
		var peak uint64
		for range 300 {
			r.Pace()
			r.Stream(100<<10, 4)
			r.WriteBuffer(orphaned, 0, data)
			r.SetVertexBuffer(0, orphaned, 0)
			r.Draw(0, 1, 1)
			image := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: 512, Height: 512}))
			copy(r.WriteImage(image, vulkan.Region{Width: 512, Height: 512}), data)
			image.Release()
			peak = max(peak, r.Stats().MemoryBytes)
		}
		if peak > 256<<20 {
			t.Errorf("disabling %q: 930 MiB of traffic held %d MiB at once", disable, peak>>20)
		}
	}
}
