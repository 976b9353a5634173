package native

// #include "commands.h"
import "C"

import (
	"unsafe"

	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Recorder is a command pool with one command buffer. Its zero value is ready for use.
type Recorder struct{ c C.gv_recorder }

// PieceTargets describes the attachments of the pass that a secondary command buffer is a piece of.
type PieceTargets struct {
	Colors                     [vkdesc.MaxColorAttachments]vk.Format
	DepthStencil               vk.Format
	ColorCount, Samples, Views int
}

// NewPieceRecorder gives a zero recorder a secondary command buffer.
func (d *Device) NewPieceRecorder(r *Recorder) error {
	err := check(C.gv_create_recorder(d.c, &r.c, C.VK_COMMAND_BUFFER_LEVEL_SECONDARY))
	if err != nil {
		d.DestroyRecorder(r)
	}
	return err
}

// RecordPiece replays a part of a pass into such a recorder. late is as for Submit.
func (d *Device) RecordPiece(r *Recorder, l *List, late []Handle, t *PieceTargets) error {
	targets := C.gv_piece_targets{
		colors: cast[[C.GV_COLORS]C.VkFormat](t.Colors), color_count: C.uint32_t(t.ColorCount), samples: C.uint32_t(t.Samples), view_mask: 1<<t.Views - 1,
	}
	if t.DepthStencil != 0 && t.DepthStencil.Aspects()&vk.ImageAspectDepth != 0 {
		targets.depth = C.VkFormat(t.DepthStencil)
	}
	if t.DepthStencil != 0 && t.DepthStencil.Aspects()&vk.ImageAspectStencil != 0 {
		targets.stencil = C.VkFormat(t.DepthStencil)
	}
	return check(C.gv_record_piece(d.c, &r.c, unsafe.Pointer(unsafe.SliceData(l.words)), C.size_t(l.Size()),
		(*C.uint64_t)(unsafe.Pointer(unsafe.SliceData(late))), targets))
}

// RunPiece records vkCmdExecuteCommands.
func (l *List) RunPiece(r *Recorder) {
	l.handle(C.GV_RUN_PIECE, 0, Handle(uintptr(unsafe.Pointer(r.c.commands))))
}

// DestroyRecorder frees what a recorder holds.
func (d *Device) DestroyRecorder(r *Recorder) {
	if r.c.pool != 0 {
		C.gv_destroy(d.c, C.VK_OBJECT_TYPE_COMMAND_POOL, r.c.pool)
	}
	*r = Recorder{}
}
