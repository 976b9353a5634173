package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	multisampleRenderbuffers = newFeature(since{desktop: 30, es: 30, extensions: "EXT_multisampled_render_to_texture"})
	multisampleIntegers      = newFeature(since{desktop: 30, es: 31})
)

// renderbuffer is a GL renderbuffer object, or a buffer of a surface.
type renderbuffer struct {
	object
	references     int
	image          *store.Image
	resolvesItself bool
}

func (c *context) newRenderbuffer(name uint32) *renderbuffer {
	r := &renderbuffer{object: object{name: name}, references: 1, image: new(store.Image)}
	c.shared.images.renderbuffers.put(name, r)
	return r
}

func (r *renderbuffer) release() {
	if r.references--; r.references == 0 {
		r.image.Free()
	}
}

// GenRenderbuffers reserves renderbuffer names.
func (c *context) GenRenderbuffers(renderbuffers []uint32) {
	c.shared.images.renderbuffers.reserve(renderbuffers)
}

// CreateRenderbuffers makes renderbuffers.
func (c *context) CreateRenderbuffers(renderbuffers []uint32) {
	for i := range renderbuffers {
		renderbuffers[i] = c.newRenderbuffer(c.shared.images.renderbuffers.reserveOne()).name
	}
}

// DeleteRenderbuffers frees renderbuffer names, and takes the renderbuffers off the bound framebuffers.
func (c *context) DeleteRenderbuffers(renderbuffers []uint32) {
	for _, name := range renderbuffers {
		r := c.shared.images.renderbuffers.remove(name)
		if r == nil {
			continue
		}
		if c.images.renderbuffer == r {
			c.bindRenderbuffer(nil)
		}
		c.detachFromBound(func(a *attachment) bool { return a.renderbuffer == r })
		r.release()
	}
}

// IsRenderbuffer reports whether a name is that of a renderbuffer.
func (c *context) IsRenderbuffer(renderbuffer uint32) bool {
	return c.shared.images.renderbuffers.get(renderbuffer) != nil
}

func (c *context) checkRenderbufferTarget(target Enum) bool {
	if target != gl.RENDERBUFFER {
		c.fail(gl.INVALID_ENUM, "the target is %v, not GL_RENDERBUFFER", target)
	}
	return target == gl.RENDERBUFFER
}

// BindRenderbuffer selects the renderbuffer that renderbuffer calls act on.
func (c *context) BindRenderbuffer(target Enum, renderbuffer uint32) {
	if !c.checkRenderbufferTarget(target) {
		return
	}
	table := &c.shared.images.renderbuffers
	r := table.get(renderbuffer)
	if r == nil && renderbuffer != 0 {
		if !c.mayCreateOnBind(table.reserved(renderbuffer), "renderbuffer", renderbuffer) {
			return
		}
		r = c.newRenderbuffer(renderbuffer)
	}
	c.bindRenderbuffer(r)
}

func (c *context) bindRenderbuffer(r *renderbuffer) {
	if r != nil {
		r.references++
	}
	if old := c.images.renderbuffer; old != nil {
		old.release()
	}
	c.images.renderbuffer = r
}

// boundRenderbuffer, like namedRenderbuffer, fails and returns nil if there is none.
func (c *context) boundRenderbuffer(target Enum) *renderbuffer {
	if !c.checkRenderbufferTarget(target) {
		return nil
	}
	if c.images.renderbuffer == nil {
		c.fail(gl.INVALID_OPERATION, "no renderbuffer is bound")
	}
	return c.images.renderbuffer
}

func (c *context) namedRenderbuffer(name uint32) *renderbuffer {
	r := c.shared.images.renderbuffers.get(name)
	if r == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not a renderbuffer", name)
	}
	return r
}

// RenderbufferStorage gives the bound renderbuffer a format and a size.
func (c *context) RenderbufferStorage(target, internalformat Enum, width, height int32) {
	c.renderbufferStorage(c.boundRenderbuffer(target), 0, internalformat, width, height)
}

// RenderbufferStorageMultisample is RenderbufferStorage with at least some number of samples.
func (c *context) RenderbufferStorageMultisample(target Enum, samples int32, internalformat Enum, width, height int32) {
	c.renderbufferStorage(c.boundRenderbuffer(target), samples, internalformat, width, height)
}

// NamedRenderbufferStorage is RenderbufferStorage for a named renderbuffer.
func (c *context) NamedRenderbufferStorage(renderbuffer uint32, internalformat Enum, width, height int32) {
	c.renderbufferStorage(c.namedRenderbuffer(renderbuffer), 0, internalformat, width, height)
}

// NamedRenderbufferStorageMultisample is RenderbufferStorageMultisample for a named renderbuffer.
func (c *context) NamedRenderbufferStorageMultisample(renderbuffer uint32, samples int32, internalformat Enum, width, height int32) {
	c.renderbufferStorage(c.namedRenderbuffer(renderbuffer), samples, internalformat, width, height)
}

func (c *context) renderbufferStorage(r *renderbuffer, samples int32, internal Enum, width, height int32) {
	if r == nil {
		return
	}
	storage, limit := c.renderbufferFormat(internal), int32(c.device.store.MaxImageSize())
	switch {
	case storage == nil:
		c.fail(gl.INVALID_ENUM, "%v is not a format that %v can draw to", internal, c.level)
	case width < 0 || height < 0 || width > limit || height > limit:
		c.fail(gl.INVALID_VALUE, "the size %d×%d is not between 0 and %d", width, height, limit)
	case samples < 0:
		c.fail(gl.INVALID_VALUE, "the number of samples is negative: %d", samples)
	case int(samples) > c.mostSamples(storage):
		c.fail(gl.INVALID_OPERATION, "%v cannot have %d samples", internal, samples)
	default:
		shape := store.Shape{Storage: storage, Width: int(width), Height: int(height), Depth: 1, Samples: c.device.store.GrantSamples(storage, int(samples))}
		if shape.TooLarge() {
			c.fail(gl.OUT_OF_MEMORY, "%d×%d pixels of %v exceed the limit of %d bytes", width, height, internal, store.MaxImageBytes)
			return
		}
		c.device.store.Reshape(r.image, internal, shape)
		r.resolvesItself = false
	}
}

// offeredSampleCounts is the device's sampleCounts, less those that the context lacks.
func (c *context) offeredSampleCounts(storage *pixel.Storage) []int {
	if !c.has(multisampleIntegers) && storage.IsColor() && storage.Kind.Integer() {
		return nil
	}
	return c.device.store.SampleCounts(storage)
}

// mostSamples returns the most samples that a renderbuffer of a format may be asked for.
func (c *context) mostSamples(storage *pixel.Storage) int {
	if c.isES() && len(c.offeredSampleCounts(storage)) == 0 {
		return 0
	}
	return c.device.store.MaxSamples(storage)
}

// GetRenderbufferParameteriv describes the bound renderbuffer.
func (c *context) GetRenderbufferParameteriv(target, pname Enum, params []int32) int {
	return c.queryRenderbuffer(c.boundRenderbuffer(target), pname).toInt32s(params)
}

// GetNamedRenderbufferParameteriv describes a named renderbuffer.
func (c *context) GetNamedRenderbufferParameteriv(renderbuffer uint32, pname Enum, params []int32) int {
	return c.queryRenderbuffer(c.namedRenderbuffer(renderbuffer), pname).toInt32s(params)
}

// bufferComponents is the order of the size queries of renderbuffers, of attachments and of framebuffers.
var bufferComponents = [...]Enum{gl.RED, gl.GREEN, gl.BLUE, gl.ALPHA, gl.DEPTH, gl.STENCIL}

func (c *context) queryRenderbuffer(r *renderbuffer, pname Enum) *queryResult {
	out := c.emptyResult()
	switch {
	case r == nil:
	case pname == gl.RENDERBUFFER_WIDTH:
		out.setInt(r.image.Width)
	case pname == gl.RENDERBUFFER_HEIGHT:
		out.setInt(r.image.Height)
	case pname == gl.RENDERBUFFER_SAMPLES && c.has(multisampleRenderbuffers):
		out.setInt(r.image.Samples)
	case pname == gl.RENDERBUFFER_INTERNAL_FORMAT && r.image.Storage == nil && c.isES():
		out.setEnum(gl.RGBA4)
	case pname == gl.RENDERBUFFER_INTERNAL_FORMAT:
		out.setEnum(reportedFormat(r.image))
	case pname >= gl.RENDERBUFFER_RED_SIZE && pname <= gl.RENDERBUFFER_STENCIL_SIZE:
		out.setInt(componentBits(r.image.Storage, bufferComponents[pname-gl.RENDERBUFFER_RED_SIZE]))
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a renderbuffer parameter of %v", pname, c.level)
	}
	return out
}
