package frontend

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"unicode"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/store"
)

// Error is a GL error with its cause.
type Error struct {
	Code Enum
	// Message names the function and what was wrong with the call.
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%s (%v)", e.Message, e.Code) }

type errorState struct {
	first  Error  // the first error since the last GetError
	count  uint32 // of all errors, for a step to tell whether it has failed
	logged map[string]struct{}
	// observer, if set, gets every notice in place of the log and the debug output.
	observer func(inspect.Notice)

	// lost means that the context has seen the device's loss, or is closed.
	lost, closed bool
	// lossJustRead means that the last GetError returned GL_CONTEXT_LOST.
	lossJustRead bool
	// resetReported means that GetGraphicsResetStatus has told of the loss.
	resetReported bool
}

// maxLoggedOnce bounds the memory that once-only messages take.
const maxLoggedOnce = 4096

// GetError returns the first error since it was last called, and clears it.
//
// Once the device is lost it returns GL_CONTEXT_LOST, whatever calls came before, but not twice in a
// row unless one between has failed. So a loop that runs until GL_NO_ERROR ends.
func (c *context) GetError() Enum {
	// Answering for the setters here spares each of them a check for the loss.
	if !c.errors.lossJustRead {
		c.pollBackend()
	}
	code := c.errors.first.Code
	c.errors.first, c.errors.lossJustRead = Error{}, code == gl.CONTEXT_LOST
	return code
}

// Err is GetError with the cause: it returns an [*Error] or nil, and clears the error. Once the device
// is lost it never returns nil.
func (c *context) Err() error {
	c.pollBackend()
	if c.errors.first.Code == gl.NO_ERROR {
		return nil
	}
	first := c.errors.first
	c.errors.first = Error{}
	return &first
}

func (c *context) reject(code Enum, message string) {
	c.errors.count++
	if c.errors.closed {
		code, message = gl.CONTEXT_LOST, "the context is closed"
	} else if code != gl.CONTEXT_LOST && c.gpu.Lost() {
		code, message = gl.CONTEXT_LOST, message+", and the Vulkan device is lost"
	}
	if c.errors.first.Code == gl.NO_ERROR && (!c.config.NoError || code == gl.OUT_OF_MEMORY || code == gl.CONTEXT_LOST) {
		c.errors.first = Error{code, message}
	}
	c.device.log.Debug("GL error", zap.Stringer("code", code), zap.String("cause", message))
	c.debugMessage(gl.DEBUG_TYPE_ERROR, gl.DEBUG_SEVERITY_HIGH, uint32(code), message)
}

// unsupported fails a call to a function that the context lacks. The message names it, and is logged once.
func (c *context) unsupported(message string) {
	if c.firstTime(message) {
		c.device.log.Warn(message)
	}
	c.reject(gl.INVALID_OPERATION, message)
}

// fail records a misuse of the GL function that is running.
func (c *context) fail(code Enum, format string, arguments ...any) {
	function, cause := runningFunction(), fmt.Sprintf(format, arguments...)
	if code != gl.CONTEXT_LOST && !c.errors.closed && drawsPrimitives(function) {
		c.logDropped(function, cause)
	}
	c.reject(code, function+": "+cause)
}

// checkLength fails if a slice from a Go caller is shorter than the call needs.
func (c *context) checkLength(have, need int) bool {
	if have < need {
		c.fail(gl.INVALID_VALUE, "the slice has %d elements, and the call needs %d", have, need)
	}
	return have >= need
}

// failBackend records a failure of the device in the GL function that is running.
func (c *context) failBackend(err error) { c.fail(c.noteFailure(err), "%v", err) }

// pollBackend collects a failure that happened while recording or submitting, in a call that is not known.
func (c *context) pollBackend() {
	if c.errors.closed {
		// The device's errors belong to the contexts that are left.
		c.reject(gl.CONTEXT_LOST, "")
	} else if err := c.gpu.TakeError(); err != nil {
		c.reject(c.noteFailure(err), err.Error())
	}
}

// noteFailure returns the GL error for a failure of the device, and stops later draws if it is a loss.
func (c *context) noteFailure(err error) Enum {
	switch {
	case errors.Is(err, store.ErrRefused):
		return gl.INVALID_OPERATION
	case errors.Is(err, vulkan.ErrUnfit):
		return gl.INVALID_VALUE
	case !errors.Is(err, vulkan.ErrDeviceLost):
		return gl.OUT_OF_MEMORY
	}
	c.errors.lost = true
	c.dirty |= dirtyVerdict
	if c.config.LoseOnReset {
		// An open list or primitive would keep commands from being refused for the true cause.
		c.gate.bits = c.gate.bits&^(gateInsideBeginEnd|gateCompiling) | gateLost
	}
	return gl.CONTEXT_LOST
}

// warn tells the log and the debug output, once, of something legal that is probably a bug.
func (c *context) warn(format string, arguments ...any) {
	if message := fmt.Sprintf(format, arguments...); c.firstTime(message) {
		c.device.log.Warn(message)
		c.debugMessage(gl.DEBUG_TYPE_UNDEFINED_BEHAVIOR, gl.DEBUG_SEVERITY_MEDIUM, 0, message)
	}
}

func (c *context) firstTime(message string) bool {
	if _, seen := c.errors.logged[message]; seen || len(c.errors.logged) >= maxLoggedOnce {
		return false
	}
	if c.errors.logged == nil {
		c.errors.logged = map[string]struct{}{}
	}
	c.errors.logged[message] = struct{}{}
	return true
}

// runningFunction names the exported method through which the caller entered the package. Reading it
// from the stack keeps the cost of naming a function on the error path.
func runningFunction() string {
	var counters [24]uintptr
	frames := runtime.CallersFrames(counters[:runtime.Callers(3, counters[:])])
	name := "GL"
	for {
		frame, more := frames.Next()
		_, local, inside := strings.Cut(frame.Function, "/glvk/frontend.")
		if method, ok := strings.CutPrefix(local, "(*Context)."); ok && unicode.IsUpper(rune(method[0])) {
			method, _, _ = strings.Cut(method, ".")
			name = "gl" + method
		}
		if !more || !inside && name != "GL" {
			return name
		}
	}
}

func (c *context) logFinding(finding inspect.Finding) {
	message := finding.Problem + "; " + finding.Fix
	switch {
	case finding.Kind == inspect.ForcedCopy:
		c.emulated(finding.Problem, finding.Fix)
	case finding.Kind == inspect.ArrayNotEnabled && finding.Location != attrib.Position:
		// Some programs mean it, so it stays below the default log level.
		c.device.log.Info(message)
		c.debugMessage(gl.DEBUG_TYPE_OTHER, gl.DEBUG_SEVERITY_LOW, 0, message)
	default:
		c.warn("%s", message)
	}
}

// isVerbose reports whether a logger wants more than warnings.
func isVerbose(log *zap.Logger) bool { return log.Core().Enabled(zap.InfoLevel) }
