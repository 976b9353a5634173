package frontend

import (
	"slices"
	"strings"

	gl "github.com/glvk/glvk/glenum"
)

const (
	maxDebugMessageLength  = 4096 // with the terminator
	maxDebugLoggedMessages = 128
	maxDebugGroupDepth     = 64
)

// DebugMessage is one message of the debug output.
type DebugMessage struct {
	Source, Type Enum
	ID           uint32
	Severity     Enum
	Text         string
}

type debugState struct {
	output, synchronous bool
	callback            func(DebugMessage)
	log                 []DebugMessage
	// groups is the stack of debug groups, above the default one at index 0.
	groups []debugGroup
	// markers is the depth of EXT_debug_marker's own stack.
	markers int
}

type debugGroup struct {
	message DebugMessage
	filter  debugFilter
}

func (d *debugState) top() *debugGroup { return &d.groups[len(d.groups)-1] }

func (c *context) initDebug() {
	c.debug = debugState{output: c.config.Debug, groups: make([]debugGroup, 1)}
}

// destroyDebug closes the groups that are still open, since the device's stack of labels outlives the context.
func (c *context) destroyDebug() {
	for range len(c.debug.groups) - 1 + min(c.debug.markers, maxDebugGroupDepth) {
		c.gpu.PopLabel()
	}
}

func (c *context) debugOutputOn() bool { return c.debug.output }

// debugMessage sends one of glvk's own messages to the debug output.
func (c *context) debugMessage(typ, severity Enum, id uint32, text string) {
	c.debug.emit(DebugMessage{gl.DEBUG_SOURCE_API, typ, id, severity, text[:min(len(text), maxDebugMessageLength-1)]})
}

func (d *debugState) emit(message DebugMessage) {
	switch {
	case !d.output || !d.top().filter.allows(&message):
	case d.callback != nil:
		d.callback(message)
	case len(d.log) < maxDebugLoggedMessages:
		d.log = append(d.log, message)
	}
}

// DebugMessageCallback sends debug messages to a function, or to the context's log if it is nil. The
// function runs inside the GL call that causes the message, and must make no GL call.
func (c *context) DebugMessageCallback(callback func(DebugMessage)) { c.debug.callback = callback }

// GetDebugMessageLog removes and returns the oldest logged messages: at most count, and no more than
// fit in bufSize bytes with a terminator after each text. A negative bufSize sets no such limit.
func (c *context) GetDebugMessageLog(count uint32, bufSize int) []DebugMessage {
	log := c.debug.log
	n, used := 0, 0
	for ; n < len(log) && uint32(n) < count; n++ {
		if used += len(log[n].Text) + 1; bufSize >= 0 && used > bufSize {
			break
		}
	}
	messages := slices.Clone(log[:n])
	c.debug.log = slices.Delete(log, 0, n)
	return messages
}

var (
	debugSources = []Enum{
		gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_SOURCE_THIRD_PARTY,
		gl.DEBUG_SOURCE_API, gl.DEBUG_SOURCE_SHADER_COMPILER, gl.DEBUG_SOURCE_WINDOW_SYSTEM, gl.DEBUG_SOURCE_OTHER,
	}
	// applicationSources are those that a program may give its own messages.
	applicationSources = debugSources[:2]
	debugTypes         = []Enum{
		gl.DEBUG_TYPE_ERROR, gl.DEBUG_TYPE_DEPRECATED_BEHAVIOR, gl.DEBUG_TYPE_UNDEFINED_BEHAVIOR, gl.DEBUG_TYPE_PORTABILITY,
		gl.DEBUG_TYPE_PERFORMANCE, gl.DEBUG_TYPE_OTHER, gl.DEBUG_TYPE_MARKER, gl.DEBUG_TYPE_PUSH_GROUP, gl.DEBUG_TYPE_POP_GROUP,
	}
	debugSeverities = []Enum{gl.DEBUG_SEVERITY_HIGH, gl.DEBUG_SEVERITY_MEDIUM, gl.DEBUG_SEVERITY_LOW, gl.DEBUG_SEVERITY_NOTIFICATION}
)

func (c *context) checkDebugEnum(value Enum, allowed []Enum, what string) bool {
	if !slices.Contains(allowed, value) {
		c.fail(gl.INVALID_ENUM, "%v is not a debug %s that this call takes", value, what)
		return false
	}
	return true
}

func (c *context) checkDebugText(text string, limit int) bool {
	if len(text) >= limit {
		c.fail(gl.INVALID_VALUE, "the text has %d bytes, and the most is %d", len(text), limit-1)
	}
	return len(text) < limit
}

// DebugMessageInsert sends a program's own message to the debug output.
func (c *context) DebugMessageInsert(source, typ Enum, id uint32, severity Enum, buf string) {
	if c.checkDebugEnum(source, applicationSources, "source") && c.checkDebugEnum(typ, debugTypes, "type") &&
		c.checkDebugEnum(severity, debugSeverities, "severity") && c.checkDebugText(buf, maxDebugMessageLength) {
		text := strings.Clone(buf)
		c.gpu.InsertLabel(text)
		c.debug.emit(DebugMessage{source, typ, id, severity, text})
	}
}

// PushDebugGroup opens a named group of commands, which Vulkan debuggers show too.
func (c *context) PushDebugGroup(source Enum, id uint32, message string) {
	switch d := &c.debug; {
	case !c.checkDebugEnum(source, applicationSources, "source"), !c.checkDebugText(message, maxDebugMessageLength):
	case len(d.groups) == maxDebugGroupDepth:
		c.fail(gl.STACK_OVERFLOW, "debug groups nest at most %d deep", maxDebugGroupDepth-1)
	default:
		opening := DebugMessage{source, gl.DEBUG_TYPE_PUSH_GROUP, id, gl.DEBUG_SEVERITY_NOTIFICATION, strings.Clone(message)}
		d.groups = append(d.groups, debugGroup{opening, d.top().filter.clone()})
		c.gpu.PushLabel(opening.Text)
		d.emit(opening)
	}
}

// PopDebugGroup closes the innermost debug group, and restores the message controls from before it.
func (c *context) PopDebugGroup() {
	d := &c.debug
	if len(d.groups) == 1 {
		c.fail(gl.STACK_UNDERFLOW, "no debug group is open")
		return
	}
	closing := d.top().message
	closing.Type = gl.DEBUG_TYPE_POP_GROUP
	d.groups = d.groups[:len(d.groups)-1]
	c.gpu.PopLabel()
	d.emit(closing)
}

// InsertEventMarkerEXT marks a place among the commands for Vulkan debuggers.
func (c *context) InsertEventMarkerEXT(marker string) { c.gpu.InsertLabel(strings.Clone(marker)) }

// PushGroupMarkerEXT opens a group of commands for Vulkan debuggers.
func (c *context) PushGroupMarkerEXT(marker string) {
	if c.debug.markers++; c.debug.markers <= maxDebugGroupDepth {
		c.gpu.PushLabel(strings.Clone(marker))
	}
}

// PopGroupMarkerEXT closes what PushGroupMarkerEXT opened, if anything.
func (c *context) PopGroupMarkerEXT() {
	if c.debug.markers > 0 && c.debug.markers <= maxDebugGroupDepth {
		c.gpu.PopLabel()
	}
	c.debug.markers = max(0, c.debug.markers-1)
}
