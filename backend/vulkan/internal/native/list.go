package native

// #include "commands.h"
import "C"

import (
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// List is a sequence of commands in Go's memory. Recording one makes no cgo call. The zero value is empty.
type List struct{ words []uint64 }

// Size returns the list's length in bytes.
func (l *List) Size() int { return len(l.words) * 8 }

// Reset empties the list and keeps its memory.
func (l *List) Reset() { l.words = l.words[:0] }

// Reclaim is Reset for a list that another processor has read. Taking all its memory back at once is quicker than
// waiting for each line of it.
func (l *List) Reclaim() {
	clear(l.words)
	l.Reset()
}

// Append adds all the commands of another list.
func (l *List) Append(other *List) { l.words = append(l.words, other.words...) }

// add makes room for a command and writes its header. The rest holds old bytes.
func (l *List) add(op uint16, size uintptr) unsafe.Pointer {
	start, count := len(l.words), int(size+7)/8
	if start+count > cap(l.words) {
		l.words = slices.Grow(l.words, count)
	}
	l.words = l.words[:start+count]
	command := unsafe.Pointer(&l.words[start])
	*(*C.gv_header)(command) = C.gv_header{C.uint16_t(op), C.uint16_t(count * 8)}
	return command
}

// Draw records vkCmdDraw or vkCmdDrawIndexed. A joinable draw has one instance, and may be replayed in
// one multi-draw with joinable neighbors.
func (l *List) Draw(indexed bool, first, count, instances uint32, vertexOffset int32, joinable bool) {
	c := (*C.gv_draw)(l.add(C.GV_DRAW+uint16(bool32(indexed)), C.sizeof_gv_draw))
	c.first, c.count, c.instances = C.uint32_t(first), C.uint32_t(count), C.uint32_t(instances)
	c.vertex_offset, c.joinable = C.int32_t(vertexOffset), bool32(joinable)
}

// ExtendDraw adds vertices or indices to the draw that was recorded when the list had the given size.
func (l *List) ExtendDraw(at int, count uint32) {
	(*C.gv_draw)(unsafe.Pointer(&l.words[at/8])).count += C.uint32_t(count)
}

func (l *List) handle(op uint16, index uint32, h Handle) {
	c := (*C.gv_handle)(l.add(op, C.sizeof_gv_handle))
	c.index, c.handle = C.uint32_t(index), C.uint64_t(h)
}

// Dispatch records vkCmdDispatch.
func (l *List) Dispatch(x, y, z uint32) {
	c := (*C.gv_dispatch)(l.add(C.GV_DISPATCH, C.sizeof_gv_dispatch))
	c.x, c.y, c.z = C.uint32_t(x), C.uint32_t(y), C.uint32_t(z)
}

// DispatchIndirect records vkCmdDispatchIndirect.
func (l *List) DispatchIndirect(buffer Handle, offset int) {
	c := (*C.gv_buffer_offset)(l.add(C.GV_DISPATCH_INDIRECT, C.sizeof_gv_buffer_offset))
	c.buffer, c.offset = C.uint64_t(buffer), C.uint64_t(offset)
}

// Place is an offset in a buffer.
type Place struct {
	Buffer Handle
	Offset int
}

func (l *List) indirect(op uint16, commands, counter Place, count, stride int) {
	c := (*C.gv_indirect)(l.add(op, C.sizeof_gv_indirect))
	c.buffer, c.offset = C.uint64_t(commands.Buffer), C.uint64_t(commands.Offset)
	c.counter, c.counter_offset = C.uint64_t(counter.Buffer), C.uint64_t(counter.Offset)
	c.count, c.stride = C.uint32_t(count), C.uint32_t(stride)
}

// DrawIndirect records count draws from a buffer, or fewer if there is a counter and it says so.
func (l *List) DrawIndirect(indexed bool, commands, counter Place, count, stride int) {
	l.indirect(C.GV_DRAW_INDIRECT+uint16(bool32(indexed)), commands, counter, count, stride)
}

// DrawFeedback draws as many vertices as a counter of transform feedback has bytes for.
func (l *List) DrawFeedback(counter Place, stride, instances int) {
	l.indirect(C.GV_DRAW_FEEDBACK, Place{}, counter, instances, stride)
}

func (l *List) bindPipeline(op uint16, point BindPoint, handle uint64) {
	c := (*C.gv_bind_pipeline)(l.add(op, C.sizeof_gv_bind_pipeline))
	c.point, c.handle = C.VkPipelineBindPoint(point), C.uint64_t(handle)
}

// BindPipeline binds a pipeline that is built.
func (l *List) BindPipeline(point BindPoint, pipeline Handle) {
	l.bindPipeline(C.GV_BIND_PIPELINE, point, uint64(pipeline))
}

// BindLatePipeline binds a pipeline whose handle Submit will be given.
func (l *List) BindLatePipeline(point BindPoint, index int) {
	l.bindPipeline(C.GV_BIND_LATE_PIPELINE, point, uint64(index))
}

// BindSet binds a descriptor set.
func (l *List) BindSet(point BindPoint, layout Handle, number int, set Handle, offsets []uint32) {
	command := l.add(C.GV_BIND_SET, C.sizeof_gv_bind_set+uintptr(4*len(offsets)))
	c := (*C.gv_bind_set)(command)
	c.point, c.index, c.count = C.uint8_t(point), C.uint8_t(number), C.uint16_t(len(offsets))
	c.layout, c.set = C.uint64_t(layout), C.uint64_t(set)
	for index, offset := range offsets {
		*(*uint32)(unsafe.Add(command, C.sizeof_gv_bind_set+4*index)) = offset
	}
}

// Push sets a stage's push constants: from 4 to 1020 bytes, in whole words.
func (l *List) Push(layout Handle, s stage.ID, offset int, data []byte) {
	command := l.add(C.GV_PUSH, C.sizeof_gv_push+uintptr(len(data)))
	c := (*C.gv_push)(command)
	c.offset, c.words, c.stage, c.layout = C.uint16_t(offset), C.uint8_t(len(data)/4), C.uint8_t(stageBits[s].shader), C.uint64_t(layout)
	copy(unsafe.Slice((*byte)(unsafe.Add(command, C.sizeof_gv_push)), len(data)), data)
}

// BindVertices binds one vertex buffer.
func (l *List) BindVertices(binding int, buffer Handle, offset int) {
	c := (*C.gv_buffer_offset)(l.add(C.GV_BIND_VERTICES, C.sizeof_gv_buffer_offset))
	c.index, c.buffer, c.offset = C.uint32_t(binding), C.uint64_t(buffer), C.uint64_t(offset)
}

// BindIndices binds an index buffer from its start.
func (l *List) BindIndices(buffer Handle, t vk.IndexType) {
	l.handle(C.GV_BIND_INDICES, uint32(t), buffer)
}

// SetVertexInput records vkCmdSetVertexInputEXT.
func (l *List) SetVertexInput(attributes []vk.VertexInputAttributeDescription, bindings []vk.VertexBinding) {
	const bindingSize, attributeSize = C.sizeof_VkVertexInputBindingDescription2EXT, C.sizeof_VkVertexInputAttributeDescription2EXT
	at := C.sizeof_gv_vertex_input
	command := l.add(C.GV_VERTEX_INPUT, uintptr(at+len(bindings)*bindingSize+len(attributes)*attributeSize))
	c := (*C.gv_vertex_input)(command)
	c.bindings, c.attributes = C.uint16_t(len(bindings)), C.uint16_t(len(attributes))
	// These structs have a pNext, so they are written as plain words, which the collector ignores.
	put := func(sType C.VkStructureType, a, b, c, d uint32) {
		*(*vertexInputWords)(unsafe.Add(command, at)) = vertexInputWords{sType: uintptr(sType), fields: [4]uint32{a, b, c, d}}
		at += bindingSize
	}
	// This compiles only if both structs have the size that put writes.
	const size = unsafe.Sizeof(vertexInputWords{})
	const _, _ = (size - bindingSize) + (bindingSize - size), (size - attributeSize) + (attributeSize - size)
	for _, b := range bindings {
		put(C.VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT, b.Binding, b.Stride, uint32(b.InputRate), uint32(divisor(b)))
	}
	for _, a := range attributes {
		put(C.VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT, a.Location, a.Binding, uint32(a.Format), a.Offset)
	}
}

// vertexInputWords is the layout of a binding's or an attribute's description, for any size of pointer.
type vertexInputWords struct {
	sType, _ uintptr
	fields   [4]uint32
}

// State names a piece of dynamic state.
type State uint16

// The state that Set takes.
const (
	CullMode        State = C.GV_CULL_MODE
	FrontFace       State = C.GV_FRONT_FACE
	Topology        State = C.GV_TOPOLOGY
	Restart         State = C.GV_RESTART
	Discard         State = C.GV_DISCARD
	DepthBiasEnable State = C.GV_DEPTH_BIAS_ENABLE
	LineStipple     State = C.GV_LINE_STIPPLE // the factor, above 16 bits of pattern
	DepthTest       State = C.GV_DEPTH_TEST
	DepthWrite      State = C.GV_DEPTH_WRITE
	DepthCompare    State = C.GV_DEPTH_COMPARE
	StencilTest     State = C.GV_STENCIL_TEST
)

// The state that SetFloats takes.
const (
	LineWidth      State = C.GV_LINE_WIDTH
	DepthBias      State = C.GV_DEPTH_BIAS // constant, clamp, slope
	BlendConstants State = C.GV_BLEND_CONSTANTS
)

// StateCount is more than any State.
const StateCount = StencilTest + 1

// Set sets state that is one enum or boolean.
func (l *List) Set(state State, value uint32) {
	(*C.gv_scalar)(l.add(uint16(state), C.sizeof_gv_scalar)).value = C.uint32_t(value)
}

// SetFloats sets state that is up to four floats.
func (l *List) SetFloats(state State, values [4]float32) {
	(*C.gv_floats)(l.add(uint16(state), C.sizeof_gv_floats)).values = cast[[4]C.float](values)
}

// SetViewports sets all the viewports.
func (l *List) SetViewports(v []vk.Viewport) { addArray(l, C.GV_VIEWPORT, v) }

// SetScissors sets a scissor for each viewport.
func (l *List) SetScissors(r []vk.Rect2D) { addArray(l, C.GV_SCISSOR, r) }

func addArray[T vk.Viewport | vk.Rect2D](l *List, op uint16, items []T) {
	command := l.add(op, C.sizeof_gv_scalar+uintptr(len(items))*unsafe.Sizeof(items[0]))
	(*C.gv_scalar)(command).value = C.uint32_t(len(items))
	copy(unsafe.Slice((*T)(unsafe.Add(command, C.sizeof_gv_scalar)), len(items)), items)
}

// SetBlend sets the blending and write masks of the first color attachments.
func (l *List) SetBlend(attachments []vkdesc.BlendAttachment) {
	c := (*C.gv_blend)(l.add(C.GV_BLEND, C.sizeof_gv_blend))
	c.count = C.uint32_t(len(attachments))
	for i, a := range attachments {
		c.enables[i], c.masks[i] = bool32(a.Enable), C.uint32_t(a.WriteMask)
		c.equations[i] = C.VkColorBlendEquationEXT{
			C.VkBlendFactor(a.SrcColor), C.VkBlendFactor(a.DstColor), C.VkBlendOp(a.ColorOp),
			C.VkBlendFactor(a.SrcAlpha), C.VkBlendFactor(a.DstAlpha), C.VkBlendOp(a.AlphaOp),
		}
	}
}

// SetStencil sets the stencil state of the front (0) or back (1) face.
func (l *List) SetStencil(face int, s vkdesc.StencilState) {
	c := (*C.gv_stencil)(l.add(C.GV_STENCIL, C.sizeof_gv_stencil))
	c.face, c.state = C.VK_STENCIL_FACE_FRONT_BIT<<face, cast[C.VkStencilOpState](s)
}

// FeedbackBuffers is the number of transform feedback bindings, and CounterBytes the size of their counters.
const (
	FeedbackBuffers = C.GV_FEEDBACK_BUFFERS
	CounterBytes    = FeedbackBuffers * C.GV_COUNTER_STRIDE
)

// FeedbackRange is the part of a buffer that transform feedback fills.
type FeedbackRange struct {
	Buffer       Handle
	Offset, Size int
}

// BindFeedback binds consecutive transform feedback buffers, if there are any.
func (l *List) BindFeedback(first int, ranges []FeedbackRange) {
	if len(ranges) == 0 {
		return
	}
	c := (*C.gv_bind_feedback)(l.add(C.GV_BIND_FEEDBACK, C.sizeof_gv_bind_feedback))
	c.first, c.count = C.uint16_t(first), C.uint16_t(len(ranges))
	for i, r := range ranges {
		c.buffers[i], c.offsets[i], c.sizes[i] = C.uint64_t(r.Buffer), C.uint64_t(r.Offset), C.uint64_t(r.Size)
	}
}

// BeginFeedback starts capturing. The bindings in the mask go on from their counters.
func (l *List) BeginFeedback(counters Handle, mask uint32) {
	l.handle(C.GV_BEGIN_FEEDBACK, mask, counters)
}

// EndFeedback stops capturing, and stores the counters of the bindings in the mask.
func (l *List) EndFeedback(counters Handle, mask uint32) { l.handle(C.GV_END_FEEDBACK, mask, counters) }

func (l *List) label(op uint16, name string) {
	const longest = 1024
	name = name[:min(len(name), longest)]
	command := l.add(op, uintptr(C.sizeof_gv_header+len(name)+1))
	text := unsafe.Slice((*byte)(unsafe.Add(command, C.sizeof_gv_header)), len(name)+1)
	text[copy(text, name)] = 0
}

// PushLabel opens a named region for debuggers.
func (l *List) PushLabel(name string) { l.label(C.GV_PUSH_LABEL, name) }

// InsertLabel leaves a mark for debuggers.
func (l *List) InsertLabel(name string) { l.label(C.GV_INSERT_LABEL, name) }

// PopLabel closes the region that was opened last.
func (l *List) PopLabel() { l.add(C.GV_POP_LABEL, C.sizeof_gv_header) }
