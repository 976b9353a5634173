package native

// #include "commands.h"
import "C"

import (
	"math/bits"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/vk"
)

// scope is one side of a barrier.
type scope struct{ stages, reads, writes C.VkFlags }

// scopes goes by the bit of a use.
var scopes = func() (table [32]scope) {
	set := func(use hazard.Uses, stages, reads, writes C.VkFlags) {
		table[bits.TrailingZeros32(uint32(use))] = scope{stages, reads, writes}
	}
	set(hazard.TransferRead, C.VK_PIPELINE_STAGE_TRANSFER_BIT, C.VK_ACCESS_TRANSFER_READ_BIT, 0)
	set(hazard.TransferWrite, C.VK_PIPELINE_STAGE_TRANSFER_BIT, 0, C.VK_ACCESS_TRANSFER_WRITE_BIT)
	set(hazard.HostRead, C.VK_PIPELINE_STAGE_HOST_BIT, C.VK_ACCESS_HOST_READ_BIT, 0)
	set(hazard.IndexRead, C.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, C.VK_ACCESS_INDEX_READ_BIT, 0)
	set(hazard.VertexRead, C.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, C.VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT, 0)
	set(hazard.IndirectRead, C.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, C.VK_ACCESS_INDIRECT_COMMAND_READ_BIT, 0)
	set(hazard.CounterRead, C.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, C.VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT, 0)
	set(hazard.FeedbackWrite, C.VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT, 0, C.VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT)
	set(hazard.FeedbackCounter, C.VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT|C.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
		C.VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT, C.VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT)
	set(hazard.ColorTarget, C.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
		C.VK_ACCESS_COLOR_ATTACHMENT_READ_BIT, C.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT)
	set(hazard.DepthTarget, C.VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT|C.VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
		C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT, C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT)
	for s := range stage.ID(stage.Count) {
		runs := stageBits[s].pipeline
		set(hazard.UniformRead(s), runs, C.VK_ACCESS_UNIFORM_READ_BIT, 0)
		set(hazard.ShaderRead(s), runs, C.VK_ACCESS_SHADER_READ_BIT, 0)
		set(hazard.ShaderWrite(s), runs, C.VK_ACCESS_SHADER_READ_BIT, C.VK_ACCESS_SHADER_WRITE_BIT)
	}
	return table
}()

func scopeOf(uses hazard.Uses) (all scope) {
	for ; uses != 0; uses &= uses - 1 {
		s := &scopes[bits.TrailingZeros32(uint32(uses))]
		all = scope{all.stages | s.stages, all.reads | s.reads, all.writes | s.writes}
	}
	return all
}

// ImageBarrier orders some uses of a whole image after others, and moves it between layouts.
type ImageBarrier struct {
	Image    Handle
	Aspects  vk.ImageAspectFlags
	Old, New Layout
	From, To hazard.Uses
}

// MaxImageBarriers is the most images that one Barrier takes.
const MaxImageBarriers = C.GV_IMAGE_BARRIERS

// Barrier records one vkCmdPipelineBarrier. It orders some uses of any buffer after others, which may be
// none, and holds the barriers of some images.
func (l *List) Barrier(from, to hazard.Uses, images []ImageBarrier) {
	command := l.add(C.GV_BARRIER, C.sizeof_gv_barrier+uintptr(len(images))*C.sizeof_gv_image_barrier)
	c, src, dst := (*C.gv_barrier)(command), scopeOf(from), scopeOf(to)
	c.count, c.src_stages, c.dst_stages = C.uint32_t(len(images)), src.stages, dst.stages
	c.src_access, c.dst_access = src.writes, dst.reads|dst.writes
	for index, i := range images {
		src, dst := scopeOf(i.From), scopeOf(i.To)
		c.src_stages |= src.stages
		c.dst_stages |= dst.stages
		*(*C.gv_image_barrier)(unsafe.Add(command, C.sizeof_gv_barrier+index*C.sizeof_gv_image_barrier)) = C.gv_image_barrier{
			image: C.uint64_t(i.Image), aspects: C.uint32_t(i.Aspects), from: C.VkImageLayout(i.Old), to: C.VkImageLayout(i.New),
			src_access: src.writes, dst_access: dst.reads | dst.writes,
		}
	}
}
