package replay

import (
	"slices"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/trace"
)

// realigned is a uniform buffer range whose offset suited the recording's device and not ours. A copy
// of the range is bound in its place.
type realigned struct {
	index        uint32
	source, copy uint32
	offset, size int
}

func bindBufferBase(p *player, c *frontend.Context, call *trace.Call) {
	p.context.unalign(enum(call.Arg(0)), uint32(call.Arg(1).Uint()), 1)
	playBindBufferBase(p, c, call)
}

func bindBuffersBase(p *player, c *frontend.Context, call *trace.Call) {
	p.context.unalign(enum(call.Arg(0)), uint32(call.Arg(1).Uint()), uint32(call.Arg(2).Uint()))
	playBindBuffersBase(p, c, call)
}

func bindBufferRange(p *player, c *frontend.Context, call *trace.Call) {
	p.bindRange(enum(call.Arg(0)), uint32(call.Arg(1).Uint()), call.Arg(2), call.Arg(3), call.Arg(4))
}

func bindBuffersRange(p *player, c *frontend.Context, call *trace.Call) {
	target, first, count := enum(call.Arg(0)), uint32(call.Arg(1).Uint()), intArg(call, 2)
	if target != gl.UNIFORM_BUFFER || p.optional(call.Arg(3), count) == absent {
		p.context.unalign(target, first, uint32(max(count, 0)))
		playBindBuffersRange(p, c, call)
		return
	}
	general := p.boundBuffer(target) // which this call, unlike glBindBufferRange, leaves alone
	for i := range count {
		p.bindRange(target, first+uint32(i), call.Arg(3).Index(i), call.Arg(4).Index(i), call.Arg(5).Index(i))
	}
	c.BindBuffer(target, general)
}

func (p *player) bindRange(target frontend.Enum, index uint32, recordedBuffer, recordedOffset, recordedSize trace.Value) {
	c, buffer := p.context, p.context.name(buffers, recordedBuffer)
	offset, size := int(recordedOffset.Int()), int(recordedSize.Int())
	c.unalign(target, index, 1)
	if target != gl.UNIFORM_BUFFER || buffer == 0 || offset <= 0 || size <= 0 || offset%c.uniformAlignment == 0 ||
		index >= uint32(p.integer(gl.MAX_UNIFORM_BUFFER_BINDINGS)) {
		c.gl.BindBufferRange(target, index, buffer, offset, size)
		return
	}
	size = min(size, int(p.integer(gl.MAX_UNIFORM_BLOCK_SIZE)))
	name := scratch[uint32](p, 1)
	c.gl.CreateBuffers(name)
	c.gl.NamedBufferData(name[0], size, nil, gl.STREAM_COPY)
	c.gl.BindBufferRange(target, index, name[0], 0, size)
	c.gl.BindBuffer(target, buffer)
	c.realigned = append(c.realigned, realigned{index, buffer, name[0], offset, size})
}

// unalign drops the copies at bindings that are about to change.
func (c *context) unalign(target frontend.Enum, first, count uint32) {
	if target != gl.UNIFORM_BUFFER {
		return
	}
	c.realigned = slices.DeleteFunc(c.realigned, func(r realigned) bool {
		if r.index-first >= count {
			return false
		}
		c.gl.DeleteBuffers([]uint32{r.copy})
		return true
	})
}

// refreshRealigned comes before each draw, since anything may have written to the sources.
func (c *context) refreshRealigned() {
	for _, r := range c.realigned {
		var sourceSize [1]int64
		c.gl.GetNamedBufferParameteri64v(r.source, gl.BUFFER_SIZE, sourceSize[:])
		if size := min(r.size, int(sourceSize[0])-r.offset); size > 0 {
			c.gl.CopyNamedBufferSubData(r.source, r.copy, r.offset, 0, size)
		}
		c.gl.GetError() // a source that is deleted or mapped matters only if the draw reads it
	}
}
