package frontend

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/vkdesc"
)

// Enum is GL's GLenum. Package glenum has the values.
type Enum = gl.Enum

// API is the kind of GL that a context speaks.
type API uint8

// The APIs that a context can speak.
const (
	ES3           API = iota // OpenGL ES 3.0 or later
	ES2                      // OpenGL ES 2.0, which rejects what 3.0 added
	Core                     // OpenGL 3.3 or later, core profile
	Compatibility            // OpenGL 3.3 or later, compatibility profile
	ES1                      // OpenGL ES 1.1, which has fixed-function GL and no shaders
)

// String returns the API's name and least version.
func (api API) String() string {
	if int(api) >= len(levels) {
		return fmt.Sprintf("API(%d)", uint8(api))
	}
	return levels[api].String()
}

func (api API) isES() bool { return levels[api].profile == esProfile }

// Config describes the context to make. Its zero value is a plain OpenGL ES 3 context.
type Config struct {
	API API
	// MaxVersion, if set, is the highest version wanted, as 33 for 3.3. Without it, a context has the device's highest.
	MaxVersion int
	// Share, if set, is a context of the same device whose objects the new one shares.
	Share *Context
	// Debug starts the context with debug output on.
	Debug bool
	// ForwardCompatible and RobustAccess set the context flags of those names.
	ForwardCompatible, RobustAccess bool
	// LoseOnReset selects the reset notification strategy GL_LOSE_CONTEXT_ON_RESET.
	LoseOnReset bool
	// NoError sets the context flag of that name. Calls are checked all the same, but GetError returns only
	// GL_OUT_OF_MEMORY and GL_CONTEXT_LOST.
	NoError bool
	// NoFlushOnRelease makes GL_CONTEXT_RELEASE_BEHAVIOR GL_NONE. Whoever makes contexts current must follow it.
	NoFlushOnRelease bool
	// HalfPrecision does the mediump and lowp arithmetic of ES fragment shaders in 16 bits where the device
	// can, as Mesa and mobile GPUs do. Without it, all arithmetic has 32 bits.
	HalfPrecision bool
}

// Context is one GL context. It draws to nothing until it has surfaces or a framebuffer object.
type Context struct {
	gate   gateState
	dirty  dirtyBits
	api    API
	level  level
	device *Device
	gpu    *vulkan.Device
	caps   *vkdesc.Capabilities
	shared *shareGroup
	config Config

	features   featureSet
	extensions extensionSet
	limits     contextLimits
	errors     errorState
	tolerance  toleranceState
	buffers    bufferBindings
	vertex     vertexState
	draw       drawState
	images     imageState
	fixed      fixedState
	programs   programState
	queries    queryState
	feedback   feedbackState
	debug      debugState
	feed       feed.Feeder
	legacy     legacyState
	raster     rasterPosition
	render     renderModeState
	evaluators evaluatorState
	lent       lentBindings
	assembly   assemblyState
}

// shareGroup holds the objects that contexts made to share have in common.
type shareGroup struct {
	contexts int
	buffers  nameTable[buffer]
	images   sharedImages
	programs sharedPrograms
	lists    nameTable[displayList]
	assembly nameTable[assemblyProgram]
	external externalObjects
}

// dirtyBits says which parts of a context's state the backend has not seen yet.
type dirtyBits = store.Dirty

const (
	// dirtyVerdict means that whether a draw is legal may have changed for a reason that no other bit
	// of verdictBits covers: a mapping, transform feedback, a uniform buffer's size.
	dirtyVerdict dirtyBits = 1 << (feed.DirtyCount + iota)
	dirtyFramebuffer
	dirtyProgram // another program is current, or the current one was linked again
	dirtyStages  // state that selects the shaders of the fixed stages
	dirtyVariant // state that selects among the program's shader variants
	dirtyTextures
	dirtyUniforms
	dirtyUniformBuffers
	dirtyStorageBuffers // and atomic counter buffers
	dirtyImageUnits
	dirtyViewport // viewport, depth range and scissor
	dirtyRaster
	dirtyDepthStencil
	dirtyBlend
	dirtyMultisample
	dirtyFeedback
	dirtyQueries
	dirtyPrimitive // restart and the provoking vertex

	dirtyAll dirtyBits = 1<<(feed.DirtyCount+iota) - 1 | dirtyFixedValues

	dirtyVertexLayout  = feed.DirtyLayout
	dirtyVertexData    = feed.DirtyData
	dirtyCurrentValues = feed.DirtyValues

	verdictBits = dirtyVerdict | dirtyFramebuffer | dirtyProgram | dirtyFeedback | dirtyVertexLayout
)

// NewContext makes a context, or says why the device cannot.
func (d *Device) NewContext(config Config) (*Context, error) {
	if d.contexts == nil {
		return nil, errors.New("the device is closed")
	}
	if !d.Supports(config.API) {
		return nil, fmt.Errorf("%v is not a known API", config.API)
	}
	if err := checkMaxVersion(config); err != nil {
		return nil, err
	}
	shared := &shareGroup{}
	if other := config.Share; other != nil {
		if _, live := d.contexts[(*context)(other)]; !live {
			return nil, errors.New("the context to share with is closed or belongs to another device")
		}
		shared, config.Share = other.shared, nil
	}
	config.HalfPrecision = config.HalfPrecision && d.caps.Float16 && config.API.isES() && config.API != ES1
	return d.addContext(config, shared), nil
}

func (d *Device) addContext(config Config, shared *shareGroup) *Context {
	c := new(context)
	c.init(d, config, shared)
	d.contexts[c] = struct{}{}
	return (*Context)(c)
}

// init gives the context GL's initial state, which holds nothing of the device's.
func (c *context) init(d *Device, config Config, shared *shareGroup) {
	shared.contexts++
	*c = context{dirty: dirtyAll, api: config.API, level: d.levelFor(config), device: d, gpu: d.gpu, caps: d.caps, shared: shared, config: config}
	c.extensions = offeredExtensions(c.level, c.caps)
	c.initFeatures()
	c.initTolerance()
	c.initGate()
	c.initVertexState()
	c.initState()
	c.initImages()
	c.initLegacy()
}

// Close frees the context, and the shared objects if no other context shares them. It then acts as a
// lost context with no objects: it draws nothing, and [Context.Err] says that it is closed.
func (c *context) Close() {
	if _, live := c.device.contexts[c]; !live {
		return
	}
	c.destroyLegacy()
	c.destroyState()
	c.destroyImages()
	c.destroyVertexState()
	c.unbindBuffers()
	if c.shared.contexts--; c.shared.contexts == 0 {
		c.destroySharedPrograms()
		c.destroySharedImages()
		c.shared.external.release()
		for list := range c.shared.lists.all() {
			list.release()
		}
		for b := range c.shared.buffers.all() {
			b.release()
		}
	}
	delete(c.device.contexts, c)
	if c.device.active == c {
		c.device.setActive(nil)
	}
	c.device.rememberClosed(c)
	c.forgetAll()
}

// forgetAll leaves the context closed, with nothing in it that names an object of the backend.
func (c *context) forgetAll() {
	c.init(c.device, c.config, &shareGroup{})
	c.errors.closed, c.errors.lost = true, true
}

// API returns the kind of GL that the context speaks.
func (c *context) API() API { return c.api }

// Version returns the version of GL or of GL ES that the context implements.
func (c *context) Version() (major, minor int) { return c.level.version.split() }

// Device returns the device that the context was made from.
func (c *context) Device() *Device { return c.device }

func (c *context) isES() bool      { return c.level.profile == esProfile }
func (c *context) isDesktop() bool { return c.level.profile != esProfile }

// beginCommand comes before anything that sets the backend's draw state: a draw, a clear, a blit or
// the start of a query.
func (c *context) beginCommand() {
	if c.device.active != c {
		c.activate()
	}
	if c.gpu.Pace() {
		c.resendUniforms()
		c.dirty |= dirtyVertexData | dirtyCurrentValues
	}
}

func (c *context) activate() {
	if previous := c.device.active; previous != nil {
		previous.suspend()
	}
	c.device.setActive(c)
	c.dirty = dirtyAll
}
