package egl

import (
	"github.com/glvk/glvk/driver/internal/session"
)

type context struct {
	*session.Context
	configID int
}

// readRequest reads the attribute list of a context.
func readRequest(es bool, list *int32) (session.Request, error) {
	r := session.Request{ES: es, Major: 1, Profile: session.CoreProfile}
	for name, value := range session.Pairs(list, none) {
		boolean := value == 0 || value == 1
		switch {
		case name == contextMajorVersion:
			r.Major = value
		case name == contextMinorVersion:
			r.Minor = value
		case name == contextProfileMask && !es:
			r.Profile = value
		case name == contextFlagsKHR && value&^(debugBit|forwardCompatibleBit|robustAccessBit) == 0 &&
			!(es && value&forwardCompatibleBit != 0):
			r.Debug = r.Debug || value&debugBit != 0
			r.ForwardCompatible = r.ForwardCompatible || value&forwardCompatibleBit != 0
			r.RobustAccess = r.RobustAccess || value&robustAccessBit != 0
		case name == contextDebug && boolean:
			r.Debug = value == 1
		case name == contextForwardCompatible && boolean && !es:
			r.ForwardCompatible = value == 1
		case (name == contextRobustAccess || name == contextRobustAccessEXT) && boolean:
			r.RobustAccess = value == 1
		case (name == contextResetStrategy || name == contextResetStrategyEXT) &&
			(value == noResetNotification || value == loseContextOnReset):
			r.LoseOnReset = value == loseContextOnReset
		case name == contextNoError && boolean:
			r.NoError = value == 1
		case name == contextReleaseBehavior && (value == releaseBehaviorNone || value == releaseBehaviorFlush):
			r.NoFlushOnRelease = value == releaseBehaviorNone
		default:
			return r, badAttribute.attribute(name, value)
		}
	}
	return r, nil
}

func createContext(c *call, n *native, configHandle, share handle, list *int32) (handle, error) {
	d, err := n.initialized()
	if err != nil {
		return 0, err
	}
	made := &context{}
	var format *session.Format
	if configHandle != 0 {
		config, err := d.config(configHandle)
		if err != nil {
			return 0, err
		}
		format, made.configID = &config.format, config.attributes[configID]
	}
	if c.API != openGLAPI && c.API != openGLESAPI {
		return 0, badMatch.because("no API is bound")
	}
	request, err := readRequest(c.API == openGLESAPI, list)
	if err != nil {
		return 0, err
	}
	request.Format = format
	if share != 0 {
		other := d.contexts[share]
		if other == nil {
			return 0, badContext.because("the context to share with does not exist")
		}
		request.Share = other.Context
	}
	if err := n.openDevice(); err != nil {
		return 0, err
	}
	if made.Context, err = c.NewContext(request); err != nil {
		return 0, err
	}
	d.contexts[made.Handle] = made
	return made.Handle, nil
}

func (n *native) context(h handle) (*display, *context, error) {
	d, err := n.initialized()
	if err != nil {
		return nil, nil, err
	}
	if c := d.contexts[h]; c != nil {
		return d, c, nil
	}
	return nil, nil, badContext
}

func destroyContext(_ *call, n *native, h handle) error {
	d, c, err := n.context(h)
	if err != nil {
		return err
	}
	delete(d.contexts, h)
	delete(d.labels, h)
	c.Destroy()
	return nil
}

func makeCurrent(c *call, n *native, draw, read, h handle) error {
	if h == 0 && draw == 0 && read == 0 {
		c.Thread.Release()
		return nil
	}
	d, err := n.initialized()
	if err != nil {
		return err
	}
	if h == 0 {
		return badMatch.because("surfaces are given without a context")
	}
	context := d.contexts[h]
	if context == nil {
		return badContext
	}
	var drawables [2]*session.Drawable
	for i, h := range []handle{draw, read} {
		switch s := d.surfaces[h]; {
		case h == 0:
		case s == nil:
			return badSurface
		case c.Thread.UsedElsewhere(s.Drawable):
			return badAccess.because("the surface is current on another thread")
		default:
			drawables[i] = s.Drawable
		}
	}
	return c.Thread.MakeCurrent(context.Context, drawables[0], drawables[1])
}

func queryContext(_ *call, n *native, h handle, name int32, out *int32) error {
	_, c, err := n.context(h)
	if err != nil {
		return err
	}
	switch {
	case name == configID:
		return answer(out, c.configID)
	case name == contextMajorVersion:
		return answer(out, c.Major)
	case name == contextClientType && c.ES:
		return answer(out, openGLESAPI)
	case name == contextClientType:
		return answer(out, openGLAPI)
	case name == renderBuffer && c.Draw() == nil:
		return answer(out, none)
	case name == renderBuffer && c.Draw().Format.SingleBuffered:
		return answer(out, singleBuffer)
	case name == renderBuffer:
		return answer(out, backBuffer)
	}
	return badAttribute.because("a context has no attribute %#x", name)
}

func releaseThread(c *call) {
	// The thread's context may be one of GLX's.
	if current := c.Thread.Context; current != nil && !current.OfGLX {
		c.Thread.Release()
	}
}

func waitClient(c *call) error {
	if current := c.Thread.Context; current != nil {
		current.Finish()
	}
	return nil
}

func waitNative(c *call, engine int32) error {
	if engine != coreNativeEngine {
		return badParameter.because("there is no engine %#x", engine)
	}
	c.Thread.WaitForServer()
	return nil
}
