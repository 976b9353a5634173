package glx

import (
	"errors"
	"maps"

	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

type context struct {
	*session.Context
	display *display
	config  *config // nil for a context that fits any drawable
	screen  int
}

// contexts keeps a destroyed context for as long as it is current, since GLX lets its name be used until then.
var contexts = session.Handles[context]{}

func findContext(h handle) (*context, error) {
	if c := contexts[h]; c != nil && !c.Gone() {
		return c, nil
	}
	return nil, badContext
}

func (made *context) create(c *call, share handle, request session.Request) (_ handle, err error) {
	maps.DeleteFunc(contexts, func(_ handle, old *context) bool { return old.Gone() })
	if share != 0 {
		other, err := findContext(share)
		if err != nil {
			return 0, err
		}
		request.Share = other.Context
	}
	if made.config != nil {
		made.screen = made.config.attributes[screenNumber]
	}
	request.OfGLX = true
	if made.Context, err = c.NewContext(request); err != nil {
		return 0, err
	}
	contexts[made.Handle] = made
	return made.Handle, nil
}

func createContext(c *call, native x11.Display, info *x11.VisualInfo, share handle) (handle, error) {
	d, config, err := openVisual(c, native, info)
	if err != nil {
		return 0, err
	}
	return (&context{display: d, config: config}).create(c, share, session.Request{Major: 1})
}

func checkRenderType(kind int) error {
	switch kind {
	case rgbaType:
		return nil
	case colorIndexType:
		return badMatch.because("no config has color indices")
	}
	return badValue.because("%#x is not a render type", kind)
}

func createNewContext(c *call, native x11.Display, h handle, kind int32, share handle) (handle, error) {
	d, config, err := openConfig(c, native, h)
	if err == nil {
		err = checkRenderType(int(kind))
	}
	if err != nil {
		return 0, err
	}
	return (&context{display: d, config: config}).create(c, share, session.Request{Major: 1})
}

// readRequest reads the attribute list of a context, which also names the screen of one without a config.
func (made *context) readRequest(list *int32) (session.Request, error) {
	r := session.Request{Major: 1, Profile: session.CoreProfile}
	for name, value := range session.Pairs(list, 0) {
		switch {
		case name == contextMajorVersion:
			r.Major = value
		case name == contextMinorVersion:
			r.Minor = value
		case name == contextProfileMask:
			r.Profile, r.ES = value, value == esProfileBit
		case name == contextFlags && value&^(debugBit|forwardCompatibleBit|robustAccessBit) == 0:
			r.Debug = value&debugBit != 0
			r.ForwardCompatible = value&forwardCompatibleBit != 0
			r.RobustAccess = value&robustAccessBit != 0
		case name == contextResetStrategy && (value == noResetNotification || value == loseContextOnReset):
			r.LoseOnReset = value == loseContextOnReset
		case name == contextNoError && (value == 0 || value == 1):
			r.NoError = value == 1
		case name == contextReleaseBehavior && (value == releaseBehaviorNone || value == releaseBehaviorFlush):
			r.NoFlushOnRelease = value == releaseBehaviorNone
		case name == screenNumber && made.config == nil:
			made.screen = value
		case name == renderType:
			if err := checkRenderType(value); err != nil {
				return r, err
			}
		default:
			return r, badValue.because("attribute %#x cannot be %#x here", name, value)
		}
	}
	return r, nil
}

func createContextAttribs(c *call, native x11.Display, h, share handle, _ int32, list *int32) (handle, error) {
	d, err := open(c, native)
	if err != nil {
		return 0, err
	}
	made := &context{display: d, screen: -1}
	if h != 0 {
		if _, made.config, err = openConfig(c, native, h); err != nil {
			return 0, err
		}
	}
	r, err := made.readRequest(list)
	if err != nil {
		return 0, err
	}
	if h == 0 && !d.connection.HasScreen(made.screen) {
		return 0, badValue.because("a context without a config needs a screen")
	}
	if !r.ES && r.Profile != session.CoreProfile && r.Profile != session.CompatibilityProfile {
		return 0, session.ErrProfile
	}
	created, err := made.create(c, share, r)
	if r.ES && errors.Is(err, session.ErrVersion) {
		return 0, badProfile.because("%v", err)
	}
	return created, err
}

func destroyContext(_ *call, _ x11.Display, h handle) error {
	c, err := findContext(h)
	if err == nil {
		c.Destroy()
	}
	return err
}

func copyContext(_ *call, _ x11.Display, source, destination handle, groups uint32) error {
	from, err := findContext(source)
	if err != nil {
		return err
	}
	switch to, err := findContext(destination); {
	case err != nil:
		return err
	case from.screen != to.screen || from.GL().API() != frontend.Compatibility || to.GL().API() != frontend.Compatibility:
		return badMatch.because("state is copied only between compatibility contexts of one screen")
	case to.IsCurrent():
		return badAccess.because("the context to copy to is current")
	default:
		door.CopyState(from.GL(), to.GL(), groups)
		return nil
	}
}

func isDirect(_ *call, _ x11.Display, h handle) error {
	_, err := findContext(h)
	return err
}

func queryContext(_ *call, _ x11.Display, h handle, name int32, out *int32) int {
	c, err := findContext(h)
	switch {
	case err != nil:
		return resultBadContext
	case out == nil:
		return resultBadValue
	case name == screenNumber:
		*out = int32(c.screen)
	case name == renderType:
		*out = rgbaType
	case name != fbConfigID && name != visualID:
		return resultBadAttribute
	case c.config == nil:
		*out = 0
	default:
		return c.config.answer(name, out)
	}
	return resultSuccess
}

func makeCurrent(c *call, native x11.Display, id x11.ID, h handle) error {
	return makeContextCurrent(c, native, id, id, h)
}

func makeContextCurrent(c *call, native x11.Display, draw, read x11.ID, h handle) error {
	if h == 0 {
		if draw != 0 || read != 0 {
			return badMatch.because("drawables are given without a context")
		}
		c.Thread.Release()
		return nil
	}
	context, err := findContext(h)
	if err != nil {
		return err
	}
	d, err := open(c, native)
	if err != nil {
		return err
	}
	var drawables [2]*session.Drawable
	for i, id := range []x11.ID{draw, read} {
		if id == 0 {
			continue
		}
		found, err := d.drawable(id, context.config)
		if err != nil {
			return err
		}
		drawables[i] = found.Drawable
	}
	return c.Thread.MakeCurrent(context.Context, drawables[0], drawables[1])
}

func waitGL(c *call) {
	if current := c.Thread.Context; current != nil {
		current.Finish()
	}
}
