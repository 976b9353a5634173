package replay

import (
	"math"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/trace"
)

// class is a kind of object with names of its own.
type class uint8

const (
	buffers class = iota
	textures
	renderbuffers
	samplers
	programs // and shaders, which have the same names
	assemblyPrograms
	framebuffers
	vertexArrays
	queries
	feedbacks
	pipelines

	classCount
	sharedClasses = framebuffers // those below it are shared between contexts
)

// noObject stands for a name that the recorded program never made. GL rejects it, as it did then.
const noObject = math.MaxUint32

// maxSamples bounds a recorded sample count, which may come from a device that had more.
const maxSamples = gl.MAX_SAMPLES

// table maps recorded numbers, which are nearly always small, to values. Zero means none.
type table[V comparable] struct {
	dense  []V
	sparse map[uint32]V
}

const denseKeys = 4096

func (t *table[V]) get(key uint32) V {
	if uint(key) < uint(len(t.dense)) {
		return t.dense[key]
	}
	return t.sparse[key]
}

func (t *table[V]) set(key uint32, value V) {
	var none V
	switch {
	case key < denseKeys:
		t.dense = append(t.dense, make([]V, max(0, int(key)+1-len(t.dense)))...)
		t.dense[key] = value
	case value == none:
		delete(t.sparse, key)
	case t.sparse == nil:
		t.sparse = map[uint32]V{key: value}
	default:
		t.sparse[key] = value
	}
}

// name returns this replay's name for a recorded one.
func (c *context) name(of class, value trace.Value) uint32 {
	recorded := uint32(value.Uint())
	if name := c.names[of].get(recorded); name != 0 || recorded == 0 {
		return name
	}
	// Outside core profiles a program may pick these names itself. Its pick may be one that we have
	// given out already, so it gets a fresh one.
	var name [1]uint32
	switch api := c.gl.API(); {
	case api == frontend.Core:
		return noObject
	case of == buffers:
		c.gl.GenBuffers(name[:])
	case of == textures:
		c.gl.GenTextures(name[:])
	case of == assemblyPrograms:
		c.gl.GenProgramsARB(name[:])
	case of == renderbuffers:
		c.gl.GenRenderbuffers(name[:])
	case of == framebuffers:
		c.gl.GenFramebuffers(name[:])
	case of == queries && api == frontend.Compatibility:
		c.gl.GenQueries(name[:])
	default:
		return noObject
	}
	c.names[of].set(recorded, name[0])
	return name[0]
}

func (c *context) created(of class, recorded trace.Value, names []uint32) {
	for i, name := range names {
		if key := uint32(recorded.Index(i).Uint()); key != 0 {
			c.names[of].set(key, name)
		}
	}
}

func (p *player) names(of class, array trace.Value, length int) []uint32 {
	names := scratch[uint32](p, length)
	for i := range names {
		names[i] = p.context.name(of, array.Index(i))
	}
	return names
}

// deletedNames is names for a call that deletes them. An unknown one becomes 0, which GL passes over.
func (p *player) deletedNames(of class, array trace.Value, length int) []uint32 {
	names := scratch[uint32](p, length)
	for i := range names {
		recorded := uint32(array.Index(i).Uint())
		if names[i] = p.context.names[of].get(recorded); names[i] != 0 {
			p.context.names[of].set(recorded, 0)
		}
	}
	return names
}

var labelClasses = map[frontend.Enum]class{
	gl.BUFFER: buffers, gl.TEXTURE: textures, gl.RENDERBUFFER: renderbuffers, gl.SAMPLER: samplers,
	gl.PROGRAM: programs, gl.SHADER: programs, gl.FRAMEBUFFER: framebuffers, gl.VERTEX_ARRAY: vertexArrays,
	gl.QUERY: queries, gl.TRANSFORM_FEEDBACK: feedbacks, gl.PROGRAM_PIPELINE: pipelines,
}

func objectLabel(p *player, c *frontend.Context, call *trace.Call) {
	if of, ok := labelClasses[enum(call.Arg(0))]; ok {
		c.ObjectLabel(enum(call.Arg(0)), p.context.name(of, call.Arg(1)), string(call.Arg(3).Bytes()))
	}
}

// copyImageSubData takes names of textures or of renderbuffers, as the target after each says.
func copyImageSubData(p *player, c *frontend.Context, call *trace.Call) {
	name := func(i int) uint32 {
		if enum(call.Arg(i+1)) == gl.RENDERBUFFER {
			return p.context.name(renderbuffers, call.Arg(i))
		}
		return p.context.name(textures, call.Arg(i))
	}
	n := func(i int) int32 { return int32(call.Arg(i).Int()) }
	c.CopyImageSubData(name(0), enum(call.Arg(1)), n(2), n(3), n(4), n(5),
		name(6), enum(call.Arg(7)), n(8), n(9), n(10), n(11), n(12), n(13), n(14))
}
