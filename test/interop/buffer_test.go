package interop

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/vkpeer"
)

const bufferBytes = 16

func (r *rig) exportBuffer() (uint32, uint64) {
	name := r.Buffer(gl.ARRAY_BUFFER, make([]byte, bufferBytes))
	buffer, err := r.library.ExportBuffer(name)
	r.check(err)
	return name, buffer.Handle
}

func (r *rig) importBuffer() (uint32, uint64) {
	r.t.Helper()
	own, _ := r.library.ExportBuffer(r.Buffer(gl.ARRAY_BUFFER, []byte{0}))
	buffer := r.peer.Buffer(bufferBytes, own.Usage)
	name, err := r.library.ImportBuffer(buffer)
	r.check(err)
	r.t.Cleanup(func() {
		r.DeleteBuffers([]uint32{name})
		r.Finish()
	})
	r.peer.Fill(buffer.Handle, 0)
	r.peer.Submit(sameQueue, sameQueue)
	r.check(r.library.FromVulkan(glvk.Handover{Buffers: []uint32{name}}))
	return name, buffer.Handle
}

// GL keeps a copy of the contents, and gives a busy buffer new storage. Neither may show.
func TestSharedBufferFollowsAModel(t *testing.T) {
	each(t, func(r *rig) {
		for _, share := range []func() (uint32, uint64){r.exportBuffer, r.importBuffer} {
			name, handle := share()
			r.useColors(name)
			shared, random := glvk.Handover{Buffers: []uint32{name}}, rand.New(rand.NewPCG(3, 4))
			var want [4]uint8
			for step := range 150 {
				color := [4]uint8{uint8(step), uint8(random.Uint32()), 7, 255}
				whole := bytes.Repeat(color[:], bufferBytes/4)
				switch random.IntN(7) {
				case 0:
					r.drawColor()
					r.BufferSubData(gl.ARRAY_BUFFER, 0, whole[:4+12*random.IntN(2)])
					want = color
				case 1:
					r.drawColor()
					copy(r.MapBufferRange(gl.ARRAY_BUFFER, 0, bufferBytes, gl.MAP_WRITE_BIT|gl.MAP_INVALIDATE_BUFFER_BIT), whole)
					r.UnmapBuffer(gl.ARRAY_BUFFER)
					want = color
				case 2:
					r.drawColor()
					r.ExpectPixel(0, 0, want, 0)
				case 3:
					r.expect("the mapping", [4]uint8(r.MapBufferRange(gl.ARRAY_BUFFER, 0, 4, gl.MAP_READ_BIT)), want)
					r.UnmapBuffer(gl.ARRAY_BUFFER)
				case 4, 5:
					r.check(r.library.ToVulkan(shared))
					r.peer.Fill(handle, word(color))
					r.peer.Submit(sameQueue, sameQueue)
					r.check(r.library.FromVulkan(shared))
					want = color
				case 6:
					r.check(r.library.ToVulkan(shared))
					r.peer.ReadWord(handle, 0)
					r.peer.Submit(sameQueue, sameQueue)
					r.check(r.library.FromVulkan(shared))
					r.expect("what Vulkan read", r.peer.Result(), want)
				}
			}
		}
	})
}

func TestBufferWithVulkanIsLeftAlone(t *testing.T) {
	each(t, func(r *rig) {
		other := r.Buffer(gl.COPY_WRITE_BUFFER, bytes.Repeat(red[:], 4))
		name, _ := r.exportBuffer()
		r.useColors(name)
		r.BufferSubData(gl.ARRAY_BUFFER, 0, green[:])
		r.drawColor()
		r.BufferData(gl.ARRAY_BUFFER, 2*bufferBytes, nil, gl.STREAM_DRAW)
		r.ExpectError(gl.INVALID_OPERATION)

		shared := glvk.Handover{Buffers: []uint32{name}}
		r.MapBufferRange(gl.ARRAY_BUFFER, 0, 4, gl.MAP_READ_BIT)
		expectCause(r.t, r.library.ToVulkan(shared), "is mapped")
		r.UnmapBuffer(gl.ARRAY_BUFFER)
		expectCause(r.t, r.library.ToVulkan(glvk.Handover{Buffers: []uint32{other}}), "neither imported nor exported")
		r.check(r.library.ToVulkan(shared))
		for _, use := range []func(){
			r.drawColor,
			func() { r.BufferSubData(gl.ARRAY_BUFFER, 0, red[:]) },
			func() { r.GetBufferSubData(gl.ARRAY_BUFFER, 0, make([]byte, 4)) },
			func() { r.ClearBufferData(gl.ARRAY_BUFFER, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, glvk.Slice(red[:])) },
			func() { r.InvalidateBufferData(name) },
			func() { r.CopyBufferSubData(gl.ARRAY_BUFFER, gl.COPY_WRITE_BUFFER, 0, 0, 4) },
			func() { r.CopyBufferSubData(gl.COPY_WRITE_BUFFER, gl.ARRAY_BUFFER, 0, 0, 4) },
			func() {
				copy(r.MapBufferRange(gl.ARRAY_BUFFER, 0, 4, gl.MAP_WRITE_BIT), red[:])
				r.UnmapBuffer(gl.ARRAY_BUFFER)
			},
			func() {
				r.BindBuffer(gl.PIXEL_PACK_BUFFER, name)
				r.ReadPixels(1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, glvk.Offset(0))
				r.BindBuffer(gl.PIXEL_PACK_BUFFER, 0)
			},
		} {
			use()
			expectCause(r.t, r.Err(), "is with Vulkan")
		}
		r.check(r.library.FromVulkan(shared))
		r.clear(blue)
		r.drawColor()
		r.ExpectPixel(0, 0, green, 0)

		_, err := r.library.ImportBuffer(r.peer.Buffer(bufferBytes, vkpeer.Transfers))
		expectCause(r.t, err, "lacks the VkBufferUsageFlags")
	})
}
