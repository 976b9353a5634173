package replay

import (
	"fmt"
	"slices"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/trace"
)

// MaxHandles bounds the contexts, and also the surfaces, that a trace may have at one time.
const MaxHandles = 1024

// thread is what EGL and GLX keep for each thread.
type thread struct {
	context *context
	desktop bool // eglBindAPI has chosen desktop GL
}

// context is a recorded context.
type context struct {
	gl    *frontend.Context
	group *shareGroup
	names [classCount]*table[uint32]
	// users counts the handle, and each thread that has the context current.
	users      int
	draw, read *drawable

	program          *program
	clientArrays     [32][]byte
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

func (p *player) switchThread(id uint64) {
	p.threadID, p.context = id, nil
	if t := p.threads[id]; t != nil {
		p.context = t.context
	}
}

func (p *player) thread() *thread {
	if p.threads[p.threadID] == nil {
		p.threads[p.threadID] = &thread{}
	}
	return p.threads[p.threadID]
}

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
	if len(p.contexts) >= MaxHandles {
		p.fail(call, fmt.Errorf("the trace has more contexts than the limit of %d", MaxHandles))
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
		if c.names[of] = new(table[uint32]); of < sharedClasses {
			c.names[of] = &c.group.names[of]
		}
	}
	var alignment [1]int32
	c.gl.GetIntegerv(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT, alignment[:])
	c.uniformAlignment = max(1, int(alignment[0]))
	c.group.contexts = append(c.group.contexts, c)
	p.destroyContext(handle)
	p.contexts[handle] = c
	if p.options.NewContext != nil {
		p.options.NewContext(c.gl)
	}
}

// destroyContext drops a handle. The context lives on while it is current.
func (p *player) destroyContext(handle uint64) {
	p.contexts[handle].release()
	delete(p.contexts, handle)
}

func (c *context) release() {
	if c == nil {
		return
	}
	if c.users--; c.users == 0 {
		c.unalign(gl.UNIFORM_BUFFER, 0, noObject)
		c.setDrawables(nil, nil)
		c.group.contexts = slices.DeleteFunc(c.group.contexts, func(other *context) bool { return other == c })
		c.gl.Close()
	}
}

func (c *context) setDrawables(draw, read *drawable) {
	c.gl.SetSurfaces(draw.retain(), read.retain())
	c.draw.release()
	c.read.release()
	c.draw, c.read = draw, read
}

// release leaves the thread with no context.
func (p *player) release() {
	p.context.release()
	t := p.thread()
	if t.context, p.context = nil, nil; !t.desktop {
		delete(p.threads, p.threadID)
	}
}

// makeCurrent follows a call of EGL or GLX. A context that the trace never made is taken to be one
// that the program had before recording began.
func (p *player) makeCurrent(call *trace.Call, draw, read, handle trace.Value, guess frontend.API) {
	if result := call.Result(); result.Kind() != trace.Missing && result.Uint() == 0 {
		return
	}
	if handle.Uint() != 0 && p.contexts[handle.Uint()] == nil {
		p.createContext(call, handle.Uint(), trace.Value{}, guess)
	}
	p.release()
	c := p.contexts[handle.Uint()]
	if c == nil {
		return
	}
	c.users++
	p.thread().context, p.context = c, c
	c.setDrawables(p.drawableOf(call, draw.Uint()), p.drawableOf(call, read.Uint()))
}
