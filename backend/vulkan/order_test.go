package vulkan_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// model runs each command on the device and, in plain order, on slices.
type model struct {
	*rig
	random  *rand.Rand
	buffers [3]*vulkan.Buffer
	images  [3]*vulkan.Image
	// What each buffer and image must hold.
	words, pixels [3][side]uint32

	attribute, texture, uniform, texel, block, store, load *vulkan.Program
}

func newModel(r *rig) *model {
	m := &model{rig: r, random: rand.New(rand.NewPCG(1, 2)), attribute: r.attributeProgram(), texture: r.textureProgram()}
	m.uniform = r.program(`layout(binding = 1) uniform B { uvec4 data[16]; };`, "data[n / 4][n % 4]", reading(vulkan.UniformBuffer))
	m.block = r.program(`layout(binding = 0) uniform B { uvec4 data[16]; };`, "data[n / 4][n % 4]", vulkan.StageDescription{UniformSize: 4 * side})
	m.texel = r.program(`layout(binding = 1) uniform usamplerBuffer data;`, "texelFetch(data, n).x", reading(vulkan.TexelBuffer))
	m.store = r.program(`layout(binding = 1) buffer B { uint data[]; };`, "data[n] = 7 * n", reading(vulkan.StorageBuffer))
	m.load = r.program(`layout(binding = 1) readonly buffer B { uint data[]; };`, "data[n]",
		vulkan.StageDescription{Resources: []vulkan.Resource{{Kind: vulkan.StorageBuffer, ReadOnly: true}}})
	r.SetComputeProgram(r.addingProgram())
	for i := range m.buffers {
		m.newBuffer(i)
		m.images[i] = r.row()
	}
	return m
}

func (m *model) newBuffer(index int) {
	m.buffers[index] = must(m.NewBuffer(4*side, index == 0))
	m.WriteBuffer(m.buffers[index], 0, m.fill(m.words[index][:]))
}

// fill puts random values in a part of the model, and returns their bytes.
func (m *model) fill(part []uint32) []byte {
	for i := range part {
		part[i] = m.random.Uint32()
	}
	return bytesOf(part...)
}

func (m *model) step() {
	a := m.random.IntN(3)
	b := (a + 1 + m.random.IntN(2)) % 3
	start, end := 0, side
	if m.random.IntN(3) > 0 {
		start = m.random.IntN(side)
		end = start + 1 + m.random.IntN(side-start)
	}
	region, layout := vulkan.Region{X: start, Width: end - start, Height: 1}, vulkan.BufferLayout{Offset: 4 * start}
	switch m.random.IntN(26) {
	case 0, 1, 2:
		m.WriteBuffer(m.buffers[a], 4*start, m.fill(m.words[a][start:end]))
	case 3:
		m.DiscardBuffer(m.buffers[a])
		m.WriteBuffer(m.buffers[a], 0, m.fill(m.words[a][:start]))
		m.WriteBuffer(m.buffers[a], 4*start, m.fill(m.words[a][start:]))
	case 4:
		m.CopyBuffer(m.buffers[a], 4*start, m.buffers[b], 4*start, 4*(end-start))
		copy(m.words[a][start:end], m.words[b][start:])
	case 5:
		copy(m.WriteImage(m.images[a], region), m.fill(m.pixels[a][start:end]))
	case 6:
		m.CopyImage(m.images[a], region, m.images[b], region)
		copy(m.pixels[a][start:end], m.pixels[b][start:])
	case 7, 8:
		m.CopyImageToBuffer(m.buffers[b], layout, m.images[a], region)
		copy(m.words[b][start:end], m.pixels[a][start:])
	case 9:
		m.drawTo(m.images[a])
		value := m.random.Uint32()
		m.Clear(1, 0, vulkan.ClearValue{Color: [4]uint32{value}}, vk.Rect2D{Offset: vk.Offset2D{X: int32(start)}, Extent: vk.Extent2D{Width: uint32(end - start), Height: 1}})
		copy(m.pixels[a][start:end], slices.Repeat([]uint32{value}, side))
	case 10:
		m.buffers[a].Release()
		m.images[b].Release()
		m.newBuffer(a)
		m.images[b], m.pixels[b] = m.row(), [side]uint32{}
	case 11:
		if start%4 == 1 {
			m.Flush()
		}
	case 12, 13:
		m.dispatch(a, b, end)
	default:
		// Mostly one target, so that passes grow long.
		if m.random.IntN(4) > 0 {
			a, b = 0, 1+b%2
		}
		m.draw(a, b, start, end)
	}
}

func (m *model) dispatch(to, from, count int) {
	image, more := m.random.IntN(3), m.random.Uint32()
	m.SetUniforms(vulkan.Compute, bytesOf(more))
	m.SetStorageBuffer(vulkan.Compute, 0, m.buffers[from], 0, 4*count)
	m.SetStorageBuffer(vulkan.Compute, 1, m.buffers[to], 0, 4*count)
	m.SetTexture(vulkan.Compute, 2, view(m.images[image]), m.Sampler(vkdesc.SamplerState{}))
	m.Dispatch(uint32(count), 1, 1)
	for n := range count {
		m.words[to][n] = m.words[from][n] + m.pixels[image][n] + more
	}
}

func (m *model) draw(target, source, start, end int) {
	m.Pace()
	m.drawTo(m.images[target])
	m.SetVertexInput(nil)
	index := m.random.IntN(3)
	buffer, values := m.buffers[index], &m.words[index]
	switch m.random.IntN(8) {
	case 0:
		m.SetProgram(m.attribute)
		m.SetVertexInput(m.wordInput())
		m.SetVertexBuffer(0, buffer, 0)
	case 1:
		values = new([side]uint32)
		streamed, offset, memory := m.Stream(4*side, 12)
		copy(memory, m.fill(values[:]))
		m.SetProgram(m.attribute)
		m.SetVertexInput(m.wordInput())
		m.SetVertexBuffer(0, streamed, offset)
	case 2:
		values = &m.pixels[source]
		m.SetProgram(m.texture)
		m.SetTexture(vulkan.Vertex, 0, view(m.images[source]), m.Sampler(vkdesc.SamplerState{}))
	case 3:
		m.SetProgram(m.uniform)
		m.SetUniformBuffer(vulkan.Vertex, 0, buffer, 0, 4*side)
	case 4:
		m.SetProgram(m.texel)
		m.SetTexelBuffer(vulkan.Vertex, 0, buffer, vk.FormatR32Uint, 0, 4*side)
	case 5:
		values = new([side]uint32)
		m.SetProgram(m.block)
		m.SetUniforms(vulkan.Vertex, m.fill(values[:]))
	case 6:
		m.SetProgram(m.load)
		m.SetStorageBuffer(vulkan.Vertex, 0, buffer, 0, 4*end)
	case 7:
		m.SetProgram(m.store)
		m.SetStorageBuffer(vulkan.Vertex, 0, buffer, 0, 4*end)
		for n := start; n < end; n++ {
			values[n] = uint32(7 * n)
		}
	}
	m.Draw(uint32(start), uint32(end-start), 1)
	copy(m.pixels[target][start:end], values[start:])
}

// Uploads are hoisted, storage is replaced and clears become load operations, and none of it may show.
func TestCommandsTakeEffectInOrder(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		m := newModel(r)
		for round := range 60 {
			for range 25 {
				m.step()
			}
			for i := range m.buffers {
				data := make([]byte, 4*side)
				m.ReadBuffer(m.buffers[i], 0, data)
				if got := words(data); !slices.Equal(got, m.words[i][:]) {
					t.Fatalf("round %d, buffer %d:\n got %x\nwant %x", round, i, got, m.words[i])
				}
				if got := m.read(m.images[i]); !slices.Equal(got, m.pixels[i][:]) {
					t.Fatalf("round %d, image %d:\n got %x\nwant %x", round, i, got, m.pixels[i])
				}
			}
		}
	})
}
