package replay

import (
	"fmt"
	"slices"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// maxHandles bounds the contexts that a trace may have at one time, the surfaces, and the threads with a
// current context. Those count because each can keep a context alive whose handle is gone.
const maxHandles = 1024

// context is a recorded context.
type context struct {
	gl    *frontend.Context
	group *shareGroup
	names [classCount]*table[uint32]
	// users counts the handle, and each thread that has the context current.
	users int
	// retained counts the references that CGL has added to the handle.
	retained   int
	draw, read *drawable

	program          *program
	clientArrays     [clientArrayCount][]byte
	uniformAlignment int
	realigned        []realigned
	window           windowHints

	// unread is the first GL error since the recorded program last asked for one.
	unread     *Problem
	unreadCode frontend.Enum
}

// shareGroup is what contexts that share objects have in common.
type shareGroup struct {
	contexts []*context
	names    [sharedClasses]table[uint32]
	programs table[*program] // by our name
	syncs    map[uint64]frontend.Sync
}

func (p *player) switchThread(thread uint64) { p.thread, p.context = thread, p.current[thread] }

// desktopAPI picks the profile as EGL and GLX do. The version itself does not matter: a trace replays
// as long as its calls exist.
func desktopAPI(major, minor int64, coreProfile bool) frontend.API {
	if coreProfile && (major > 3 || major == 3 && minor >= 2) {
		return frontend.Core
	}
	return frontend.Compatibility
}

func (p *player) createContext(call *trace.Call, handle uint64, share trace.Value, api frontend.API) {
	if handle == 0 {
		return
	}
	if len(p.contexts) >= maxHandles {
		p.fail(call, fmt.Errorf("the trace has more contexts than the limit of %d", maxHandles))
		return
	}
	c := &context{users: 1, group: &shareGroup{syncs: map[uint64]frontend.Sync{}}}
	config := frontend.Config{API: api, HalfPrecision: !p.options.FullPrecision}
	if other := p.contexts[share.Uint()]; other != nil {
		c.group, config.Share = other.group, other.gl
	}
	var err error
	if c.gl, err = p.device.NewContext(config); err != nil {
		p.fail(call, err)
		return
	}
	for of := range classCount {
		if of < sharedClasses {
			c.names[of] = &c.group.names[of]
		} else {
			c.names[of] = new(table[uint32])
		}
	}
	var alignment [1]int32
	c.gl.GetIntegerv(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT, alignment[:])
	c.gl.GetError() // A context without uniform buffers refuses the question.
	c.uniformAlignment = max(1, int(alignment[0]))
	c.group.contexts = append(c.group.contexts, c)
	p.destroyContext(handle)
	p.contexts[handle] = c
}

// destroyContext drops a handle. The context lives on while it is current.
func (p *player) destroyContext(handle uint64) {
	p.releaseContext(p.contexts[handle])
	delete(p.contexts, handle)
}

func (p *player) releaseContext(c *context) {
	if c == nil {
		return
	}
	if c.users--; c.users == 0 {
		door.Aside(c.gl, func() { c.unalign(gl.UNIFORM_BUFFER, 0, noObject) })
		c.setDrawables(nil, nil)
		c.group.contexts = slices.DeleteFunc(c.group.contexts, func(other *context) bool { return other == c })
		c.gl.Close()
		for _, array := range c.clientArrays {
			p.memory.clientArrays -= int64(cap(array))
		}
	}
}

func (c *context) setDrawables(draw, read *drawable) {
	c.gl.SetSurfaces(draw.retain(), read.retain())
	c.draw.release()
	c.read.release()
	c.draw, c.read = draw, read
}

// releaseCurrent leaves the thread with no context.
func (p *player) releaseCurrent() {
	p.releaseContext(p.context)
	p.context = nil
	delete(p.current, p.thread)
}

// makeCurrent follows a call whose result is true on success.
func (p *player) makeCurrent(call *trace.Call, draw, read, handle trace.Value, guess frontend.API) {
	if result := call.Result(); result.Kind() == trace.Missing || result.Uint() != 0 {
		p.switchContext(call, draw, read, handle, guess)
	}
}

// switchContext takes a context that the trace never made to be one that the program had before recording began.
func (p *player) switchContext(call *trace.Call, draw, read, handle trace.Value, guess frontend.API) {
	if handle.Uint() != 0 && p.contexts[handle.Uint()] == nil {
		p.createContext(call, handle.Uint(), trace.Value{}, guess)
	}
	p.releaseCurrent()
	c := p.contexts[handle.Uint()]
	if c == nil {
		return
	}
	if len(p.current) == maxHandles {
		p.fail(call, fmt.Errorf("the trace has more threads with a current context than the limit of %d", maxHandles))
		return
	}
	c.users++
	p.current[p.thread], p.context = c, c
	c.setDrawables(p.drawableOf(call, draw.Uint()), p.drawableOf(call, read.Uint()))
}
