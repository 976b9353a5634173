package interop

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/vkpeer"
)

// beside returns a context whose peer has another instance and device of the same driver.
func beside(t *testing.T, device gputest.Device) *rig {
	peer := newPeer(t, device, 3, "")
	return newRig(t, gputest.NewIn(t, gputest.OpenPrivate(t, device), frontend.Config{}, frontend.SurfaceConfig{Width: side, Height: side}), peer)
}

func eachBeside(t *testing.T, test func(*rig)) {
	for _, device := range []gputest.Device{gputest.Lavapipe, gputest.SwiftShader} {
		t.Run(device.String(), func(t *testing.T) { test(beside(t, device)) })
	}
}

func (r *rig) importMemory(m vkpeer.Memory) uint32 {
	var name [1]uint32
	r.CreateMemoryObjectsEXT(name[:])
	r.ImportMemoryFdEXT(name[0], m.Size, gl.HANDLE_TYPE_OPAQUE_FD_EXT, m.FD)
	return name[0]
}

// externalTexture outlives its memory object.
func (r *rig) externalTexture() (uint32, uint64) {
	image, memory := r.peer.ExportedImage(side)
	object, texture := r.importMemory(memory), r.newTexture(gl.TEXTURE_2D)
	r.TexStorageMem2DEXT(gl.TEXTURE_2D, 1, gl.RGBA8, side, side, object, memory.Offset)
	r.DeleteMemoryObjectsEXT([]uint32{object})
	r.ExpectError(gl.NO_ERROR)
	return texture, image
}

func TestMemoryObjectsAreShared(t *testing.T) {
	eachBeside(t, func(r *rig) {
		var device, driver [16]byte
		r.GetUnsignedBytei_vEXT(gl.DEVICE_UUID_EXT, 0, device[:])
		r.GetUnsignedBytevEXT(gl.DRIVER_UUID_EXT, driver[:])
		if wantDevice, wantDriver := r.peer.Identity(); device != wantDevice || driver != wantDriver || !r.HasExtension("GL_EXT_memory_object_fd") {
			r.t.Fatalf("the UUIDs are %x and %x, want %x and %x", device, driver, wantDevice, wantDriver)
		}

		texture, image := r.externalTexture()
		r.peer.Transition(image, vkpeer.Undefined, vkpeer.General)
		r.peer.Clear(image, vkpeer.General, green)
		r.peer.Transfer(image, vkpeer.General, true)
		r.peer.Submit(sameQueue, sameQueue)
		r.peer.WaitIdle()
		r.sample(texture)
		r.ExpectPixel(0, 0, green, 0)

		contents, memory := r.peer.ExportedBuffer(bufferBytes)
		source := r.Buffer(gl.COPY_READ_BUFFER, red[:])
		r.BindBuffer(gl.ARRAY_BUFFER, source+100)
		r.BufferStorageMemEXT(gl.ARRAY_BUFFER, bufferBytes, r.importMemory(memory), memory.Offset)
		r.useColors(source + 100)
		for _, color := range [][4]uint8{blue, green} {
			copy(contents, color[:])
			var read [4]uint8
			r.GetBufferSubData(gl.ARRAY_BUFFER, 0, read[:])
			r.expect("the buffer", read, color)
			r.drawColor()
			r.ExpectPixel(0, 0, color, 0)
		}
		r.CopyBufferSubData(gl.COPY_READ_BUFFER, gl.ARRAY_BUFFER, 0, 4, 4)
		r.Finish()
		r.expect("what GL copied", [4]uint8(contents[4:]), red)
		r.MapBufferRange(gl.ARRAY_BUFFER, 0, 4, gl.MAP_READ_BIT)
		r.ExpectError(gl.INVALID_OPERATION)
	})
}

// Of the test devices, only SwiftShader shares semaphores.
func TestSemaphoresOrderTwoDevices(t *testing.T) {
	r := beside(t, gputest.SwiftShader)
	texture, image := r.externalTexture()
	var names [3]uint32
	var handovers [2]glvk.Handover
	r.GenSemaphoresEXT(names[:])
	for i := range handovers {
		semaphore, fd := r.peer.ExportedSemaphore()
		handovers[i].Semaphore = semaphore
		r.ImportSemaphoreFdEXT(names[i], gl.HANDLE_TYPE_OPAQUE_FD_EXT, fd)
	}
	textures := []uint32{texture, r.newTexture(gl.TEXTURE_2D)}
	r.peer.Transition(image, vkpeer.Undefined, vkpeer.TransferFrom)
	for _, colors := range [][2][4]uint8{{red, blue}, {green, red}} {
		r.attach(texture)
		r.clear(colors[0])
		r.SignalSemaphoreEXT(names[0], 0, nil, 2, textures, []gl.Enum{gl.LAYOUT_TRANSFER_SRC_EXT, gl.NONE})
		r.peer.Transfer(image, vkpeer.TransferFrom, false)
		r.peer.ReadTexel(image, vkpeer.TransferFrom, 0, 0)
		r.peer.Transition(image, vkpeer.TransferFrom, vkpeer.TransferTo)
		r.peer.Clear(image, vkpeer.TransferTo, colors[1])
		r.peer.Transfer(image, vkpeer.TransferTo, true)
		r.peer.Submit(handovers[0], handovers[1])
		r.WaitSemaphoreEXT(names[1], 0, nil, 1, textures, []gl.Enum{gl.LAYOUT_TRANSFER_DST_EXT})
		r.sample(texture)
		r.ExpectPixel(0, 0, colors[1], 0)
		r.expect("what Vulkan read", r.peer.Result(), colors[0])
	}

	for code, misuses := range map[gl.Enum][]func(){
		gl.INVALID_VALUE: {
			func() { r.WaitSemaphoreEXT(99, 0, nil, 0, nil, nil) },
			func() { r.WaitSemaphoreEXT(names[0], 1, nil, 0, nil, nil) },
			func() { r.ImportSemaphoreFdEXT(names[2], gl.HANDLE_TYPE_OPAQUE_FD_EXT, -1) },
		},
		gl.INVALID_OPERATION: {
			func() { r.SignalSemaphoreEXT(names[2], 0, nil, 0, nil, nil) },
			func() {
				r.SignalSemaphoreEXT(names[0], 0, nil, 1, textures, []gl.Enum{gl.LAYOUT_DEPTH_STENCIL_ATTACHMENT_EXT})
			},
		},
		gl.INVALID_ENUM: {
			func() { r.SignalSemaphoreEXT(names[0], 0, nil, 1, textures, []gl.Enum{gl.RGBA}) },
			func() { r.SemaphoreParameterui64vEXT(names[0], gl.RGBA, []uint64{0}) },
		},
	} {
		for _, misuse := range misuses {
			misuse()
			r.ExpectError(code)
		}
	}
	if r.DeleteSemaphoresEXT(names[:1]); r.IsSemaphoreEXT(names[0]) || !r.IsSemaphoreEXT(names[1]) {
		t.Error("deleting a semaphore does not delete just that")
	}
}

func TestBadMemoryIsRefused(t *testing.T) {
	r := beside(t, gputest.Lavapipe)
	if r.HasExtension("GL_EXT_semaphore") {
		t.Error("semaphores are offered on a device that cannot share them")
	}
	_, memory := r.peer.ExportedImage(side)
	good := r.importMemory(memory)
	var empty [1]uint32
	r.CreateMemoryObjectsEXT(empty[:])
	fd, err := unix.Open(os.DevNull, unix.O_RDWR, 0)
	r.check(err)
	notMemory := r.importMemory(vkpeer.Memory{FD: int32(fd), Size: memory.Size})

	r.newTexture(gl.TEXTURE_2D)
	storage := func(size int32, object uint32, offset uint64) func() {
		return func() { r.TexStorageMem2DEXT(gl.TEXTURE_2D, 1, gl.RGBA8, size, size, object, offset) }
	}
	for cause, misuse := range map[string]func(){
		"0 is not a memory object (GL_INVALID_VALUE)": storage(side, 0, 0),
		"has no memory (GL_INVALID_OPERATION)":        storage(side, empty[0], 0),
		"at offset 0 do not fit":                      storage(1024, good, 0),
		"at offset 18446744073709551615 do not fit":   storage(side, good, 1<<64-1),
		"must be a multiple":                          storage(side, good, 1),
		"does not take the file":                      storage(side, notMemory, 0),
		"not an open file":                            func() { r.ImportMemoryFdEXT(empty[0], 1, gl.HANDLE_TYPE_OPAQUE_FD_EXT, -1) },
		"(GL_INVALID_ENUM)":                           func() { r.ImportMemoryFdEXT(empty[0], 1, gl.NONE, 0) },
		"already has its memory":                      func() { r.MemoryObjectParameterivEXT(good, gl.DEDICATED_MEMORY_OBJECT_EXT, []int32{1}) },
		"lacks opaque files":                          func() { r.ImportSemaphoreFdEXT(1, gl.HANDLE_TYPE_OPAQUE_FD_EXT, 0) },
	} {
		misuse()
		expectCause(t, r.Err(), cause)
	}

	var tilings [2]int32
	if r.GetInternalformativ(gl.TEXTURE_2D, gl.RGBA8, gl.TILING_TYPES_EXT, tilings[:]); tilings != [2]int32{gl.OPTIMAL_TILING_EXT, gl.LINEAR_TILING_EXT} {
		t.Errorf("the tilings are %#x", tilings)
	}
	r.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_TILING_EXT, gl.LINEAR_TILING_EXT)
	storage(side, good, memory.Offset)()
	r.ExpectError(gl.NO_ERROR)
	r.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_TILING_EXT, gl.OPTIMAL_TILING_EXT)
	r.ExpectError(gl.INVALID_OPERATION)

	r.DeleteMemoryObjectsEXT([]uint32{notMemory})
	if _, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err == nil || r.IsMemoryObjectEXT(notMemory) {
		t.Error("a deleted memory object keeps its file or its name")
	}
}
