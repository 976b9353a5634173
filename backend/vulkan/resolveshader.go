package vulkan

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/spirv"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Vulkan 1.1 cannot resolve depth or stencil, nor copy samples to a buffer. So a compute shader writes sample 0 to a
// buffer as a copy would, and the buffer is copied to the image.

// resolveByShader leaves the caller's compute state and queries as they were.
func (d *Device) resolveByShader(dst *Image, to Region, src *Image, from Region) {
	format := src.description.Format
	rowLength := (from.Width + spirv.SampleGroup - 1) / spirv.SampleGroup * spirv.SampleGroup
	rows := min(from.Height, max(maxTransferBytes/(4*rowLength), 1))
	texels, err := d.NewBuffer(4*rowLength*rows, false)
	if err != nil {
		d.fail(err)
		return
	}
	defer texels.Release()
	d.endPass(inspect.Resolved)
	program, state, queries := d.compute, d.stages[Compute], d.queries.active
	d.stages[Compute].slots, d.queries.active = slices.Clone(state.slots), nil
	defer func() {
		slots := append(state.slots, d.stages[Compute].slots[len(state.slots):]...) // layouts count on their number
		d.compute, d.stages[Compute], d.queries.active = program, state, queries
		d.stages[Compute].slots = slots
		d.dirty |= dirtyQueries
	}()
	for index, aspect := range depthStencilAspects {
		if cmp.Or(from.Aspect, format.Aspects())&aspect == 0 {
			continue
		}
		if d.compute = d.sampleReader(index); d.compute == nil {
			return
		}
		d.SetStorageBuffer(Compute, 1, texels, 0, texels.size)
		for layer := range max(from.Depth, 1) {
			view := src.View(ViewDescription{Type: vk.ImageViewType2D, Aspect: aspect, Layer: from.Z + layer})
			d.SetTexture(Compute, 0, view, d.Sampler(vkdesc.SamplerState{}))
			for y := 0; y < from.Height; y += rows {
				band := Region{Level: to.Level, X: to.X, Y: to.Y + y, Z: to.Z + layer, Width: from.Width, Height: min(rows, from.Height-y), Aspect: aspect}
				constants, _ := binary.Append(nil, binary.NativeEndian, spirv.SampleConstants{ // cannot fail for plain numbers
					X: uint32(from.X), Y: uint32(from.Y + y), LastX: uint32(from.X + from.Width - 1), RowLength: uint32(rowLength),
					Bytes: uint32(format.CopySize(aspect)), Scale: depthScale(format),
				})
				d.SetUniforms(Compute, constants)
				d.FillBuffer(texels, 0, texels.size, 0)
				d.Dispatch(uint32(rowLength/spirv.SampleGroup), uint32(band.Height), 1)
				d.copyToImage(dst, band, texels.store, BufferLayout{RowLength: rowLength})
			}
		}
	}
}

// depthScale returns the integer that a depth of 1 is stored as, or 0 if the format holds floats.
func depthScale(format vk.Format) float32 {
	switch format {
	case vk.FormatD16Unorm, vk.FormatD16UnormS8Uint:
		return math.MaxUint16
	case vk.FormatX8D24UnormPack32, vk.FormatD24UnormS8Uint:
		return 1<<24 - 1
	}
	return 0
}

// sampleReader returns the program for an index of depthStencilAspects, or nil on failure.
func (d *Device) sampleReader(index int) *Program {
	if d.sampleReaders[index] == nil {
		var description ProgramDescription
		description.Stages[Compute] = StageDescription{
			SPIRV:       spirv.SampleReader(uint32(Compute.Set()), depthStencilAspects[index] == vk.ImageAspectStencil),
			UniformSize: binary.Size(spirv.SampleConstants{}), Push: true, Resources: []Resource{{Kind: Texture}, {Kind: StorageBuffer}},
		}
		var err error
		if d.sampleReaders[index], err = d.NewProgram(&description); err != nil {
			d.fail(err)
		}
	}
	return d.sampleReaders[index]
}

func (d *Device) copyToImage(dst *Image, r Region, src *storage, l BufferLayout) {
	if !d.orderImageTransfer(dst, r, nil, Region{}) {
		return
	}
	read := hazard.Access{Uses: hazard.TransferRead, Span: span(0, src.size)}
	d.hazards.order.Require(&src.history, read)
	d.barrier()
	d.hazards.order.Record(&src.history, read)
	src.used = d.serial
	d.noteImageCopy(inspect.ImageCopy, dst, r)
	d.batch.commands.Upload(dst.box(r), l.rows(src))
}
