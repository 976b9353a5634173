package stream

import (
	"math/bits"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// The decoders in this file are those that the generator's rules do not cover.

func decodeGetBufferPointerv(d *Decoder, a *arguments) {
	if mapping, ok := d.context.GetBufferPointerv(gl.Enum(a[0]), gl.Enum(a[1])); ok {
		store(a[2], uintptr(addressOf(mapping)))
	}
}

func decodeGetNamedBufferPointerv(d *Decoder, a *arguments) {
	if mapping, ok := d.context.GetNamedBufferPointerv(uint32(a[0]), gl.Enum(a[1])); ok {
		store(a[2], uintptr(addressOf(mapping)))
	}
}

func decodeGetVertexAttribPointerv(d *Decoder, a *arguments) {
	if pointer, ok := d.context.GetVertexAttribPointerv(uint32(a[0]), gl.Enum(a[1])); ok {
		store(a[2], pointer.Value())
	}
}

func decodeGetQueryObjectiv(d *Decoder, a *arguments) {
	store(a[2], door.QueryObject(d.context, uint32(a[0]), gl.Enum(a[1]), uintptr(a[2]), scratch[int32](d),
		(*frontend.Context).GetQueryObjectiv, (*frontend.Context).GetQueryBufferObjectiv)...)
}

func decodeGetQueryObjectuiv(d *Decoder, a *arguments) {
	store(a[2], door.QueryObject(d.context, uint32(a[0]), gl.Enum(a[1]), uintptr(a[2]), scratch[uint32](d),
		(*frontend.Context).GetQueryObjectuiv, (*frontend.Context).GetQueryBufferObjectuiv)...)
}

func decodeGetQueryObjecti64v(d *Decoder, a *arguments) {
	store(a[2], door.QueryObject(d.context, uint32(a[0]), gl.Enum(a[1]), uintptr(a[2]), scratch[int64](d),
		(*frontend.Context).GetQueryObjecti64v, (*frontend.Context).GetQueryBufferObjecti64v)...)
}

func decodeGetQueryObjectui64v(d *Decoder, a *arguments) {
	store(a[2], door.QueryObject(d.context, uint32(a[0]), gl.Enum(a[1]), uintptr(a[2]), scratch[uint64](d),
		(*frontend.Context).GetQueryObjectui64v, (*frontend.Context).GetQueryBufferObjectui64v)...)
}

func decodeGetPointer(d *Decoder, a *arguments) {
	switch name := gl.Enum(a[0]); name {
	case gl.DEBUG_CALLBACK_FUNCTION:
		store(a[1], uintptr(d.callback))
	case gl.DEBUG_CALLBACK_USER_PARAM:
		store(a[1], uintptr(d.callbackData))
	default:
		if pointer, ok := door.PointerState(d.context, name); ok {
			store(a[1], pointer.Value())
		}
	}
}

func decodeGetDebugMessageLog(d *Decoder, a *arguments) {
	count, room, log := uint32(a[0]), int(int32(a[1])), a[7]
	switch {
	case log == 0:
		room = -1
	case room < 0:
		d.negative("glGetDebugMessageLog", "bufSize")
		return
	}
	messages := d.context.GetDebugMessageLog(count, room)
	for i, m := range messages {
		size := len(m.Text) + 1
		for column, value := range []uint32{uint32(m.Source), uint32(m.Type), m.ID, uint32(m.Severity), uint32(size)} {
			if values := array[uint32](a[2+column], len(messages)); values != nil {
				values[i] = value
			}
		}
		if log != 0 {
			storeText(log, size, m.Text)
			log += word(size)
		}
	}
	d.result = word(len(messages))
}

// decodeDebugCallback starts or stops keeping messages, which the vendor library collects after each call.
func decodeDebugCallback(d *Decoder, a *arguments) {
	d.callback, d.callbackData = a[0], a[1]
	if d.callback == 0 {
		d.context.DebugMessageCallback(nil)
		return
	}
	d.context.DebugMessageCallback(func(m frontend.DebugMessage) { d.messages = append(d.messages, m) })
}

// WaitingMessages returns how many messages the program's debug callback has yet to get.
func (d *Decoder) WaitingMessages() int { return len(d.messages) }

// NextMessage takes the oldest of them.
func (d *Decoder) NextMessage() (m frontend.DebugMessage, found bool) {
	if len(d.messages) == 0 {
		return m, false
	}
	m, d.messages = d.messages[0], d.messages[1:]
	return m, true
}

// decodeFacts takes the address of a glvk_facts, and whether a draw follows.
func decodeFacts(d *Decoder, a *arguments) { store(a[0], door.Mirrored(d.context, a[1].bool())) }

// decodeCopiedElement is glArrayElement. It takes the element above a mask of slots, then the address of the copy
// of each one's array.
func decodeCopiedElement(d *Decoder, a *arguments) {
	slots := uint32(a[0])
	door.CopiedArrayElement(d.context, int32(a[0]>>32), slots, numbers(a[1:1+bits.OnesCount32(slots)]))
}

// decodeSubstituteArrays takes a mask of attributes, then the address of the copy of each one's array.
func decodeSubstituteArrays(d *Decoder, a *arguments) {
	for i, rest := 1, uint32(a[0]); rest != 0; i, rest = i+1, rest&(rest-1) {
		door.SubstituteClientArray(d.context, uint32(bits.TrailingZeros32(rest)), a[i].pointer())
	}
}
