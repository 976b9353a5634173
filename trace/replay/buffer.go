package replay

import (
	"math"
	"slices"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

var bufferBindings = map[frontend.Enum]frontend.Enum{
	gl.ARRAY_BUFFER:              gl.ARRAY_BUFFER_BINDING,
	gl.ELEMENT_ARRAY_BUFFER:      gl.ELEMENT_ARRAY_BUFFER_BINDING,
	gl.COPY_READ_BUFFER:          gl.COPY_READ_BUFFER_BINDING,
	gl.COPY_WRITE_BUFFER:         gl.COPY_WRITE_BUFFER_BINDING,
	gl.DRAW_INDIRECT_BUFFER:      gl.DRAW_INDIRECT_BUFFER_BINDING,
	gl.PIXEL_PACK_BUFFER:         gl.PIXEL_PACK_BUFFER_BINDING,
	gl.PIXEL_UNPACK_BUFFER:       gl.PIXEL_UNPACK_BUFFER_BINDING,
	gl.TEXTURE_BUFFER:            gl.TEXTURE_BUFFER_BINDING,
	gl.TRANSFORM_FEEDBACK_BUFFER: gl.TRANSFORM_FEEDBACK_BUFFER_BINDING,
	gl.SHADER_STORAGE_BUFFER:     gl.SHADER_STORAGE_BUFFER_BINDING,
	gl.ATOMIC_COUNTER_BUFFER:     gl.ATOMIC_COUNTER_BUFFER_BINDING,
	gl.DISPATCH_INDIRECT_BUFFER:  gl.DISPATCH_INDIRECT_BUFFER_BINDING,
	gl.QUERY_BUFFER:              gl.QUERY_BUFFER_BINDING,
	gl.PARAMETER_BUFFER:          gl.PARAMETER_BUFFER_BINDING,
	gl.UNIFORM_BUFFER:            gl.UNIFORM_BUFFER_BINDING,
}

func (p *player) boundBuffer(target frontend.Enum) uint32 {
	if binding, ok := bufferBindings[target]; ok {
		return uint32(p.integer(binding))
	}
	return 0
}

func (p *player) packsToBuffer() bool {
	return p.context.gl.API() != frontend.ES1 && p.boundBuffer(gl.PIXEL_PACK_BUFFER) != 0
}

// mapping says at which address the recorded program saw a mapped buffer. It holds no memory: many
// calls end a mapping, so the context is asked for it at each write.
type mapping struct {
	address uint64
	group   *shareGroup
	buffer  uint32
}

func (m mapping) memory() []byte {
	if len(m.group.contexts) == 0 {
		return nil
	}
	return door.MappedBytes(m.group.contexts[0].gl, m.buffer)
}

func (p *player) mapped(call *trace.Call, buffer uint32, memory []byte) {
	if memory == nil {
		return
	}
	fresh := mapping{call.Result().Uint(), p.context.group, buffer}
	p.mappings = slices.DeleteFunc(p.mappings, func(m mapping) bool {
		return m.group == fresh.group && m.buffer == buffer || m.memory() == nil
	})
	p.mappings = append(p.mappings, fresh)
}

// memcpy is how apitrace records what the program wrote to a mapped buffer.
func memcpy(p *player, _ *frontend.Context, call *trace.Call) {
	address, data := call.Arg(0).Uint(), call.Arg(1).Bytes()
	data = data[:min(uint64(len(data)), call.Arg(2).Uint())]
	if len(data) == 0 {
		return
	}
	for _, m := range slices.Backward(p.mappings) {
		if address < m.address {
			continue
		}
		if memory, offset := m.memory(), address-m.address; offset < uint64(len(memory)) {
			if copy(memory[offset:], data) < len(data) {
				p.problems.add(call, warning, "it writes past the end of a mapped buffer")
			}
			return
		}
	}
	p.problems.add(call, serious, "it writes to memory that is no mapped buffer")
}

// A program waits on a fence before it reuses mapped memory, so the replay must wait wherever the
// recording saw that the fence had been passed, and need not anywhere else.

func clientWaitSync(p *player, c *frontend.Context, call *trace.Call) {
	if result := enum(call.Result()); result == gl.ALREADY_SIGNALED || result == gl.CONDITION_SATISFIED {
		p.waitFor(call.Arg(0))
	}
}

func getSynciv(p *player, c *frontend.Context, call *trace.Call) {
	if enum(call.Arg(1)) == gl.SYNC_STATUS && enum(call.Arg(4).Index(0)) == gl.SIGNALED {
		p.waitFor(call.Arg(0))
	}
}

func (p *player) waitFor(sync trace.Value) {
	p.context.gl.ClientWaitSync(p.context.group.syncs[sync.Uint()], gl.SYNC_FLUSH_COMMANDS_BIT, math.MaxInt64)
}

func deleteSync(p *player, c *frontend.Context, call *trace.Call) {
	playDeleteSync(p, c, call)
	delete(p.context.group.syncs, call.Arg(0).Uint())
}

// intoQueryBuffer serves glGetQueryObject, which can change a picture only by writing to a bound buffer.
func intoQueryBuffer(get func(*frontend.Context, uint32, uint32, frontend.Enum, int)) playFunc {
	return func(p *player, c *frontend.Context, call *trace.Call) {
		if buffer := door.QueryBuffer(c); buffer != 0 {
			get(c, p.context.name(queries, call.Arg(0)), buffer, enum(call.Arg(1)), intArg(call, 2))
		}
	}
}
