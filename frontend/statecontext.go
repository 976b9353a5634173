package frontend

import gl "github.com/glvk/glvk/glenum"

var (
	versionQueries = newFeature(since{desktop: 30, es: 30})
	contextFlags   = newFeature(since{desktop: 30, es: 32, extensions: "KHR_no_error"})
	flushControl   = newFeature(since{desktop: 45, extensions: "KHR_context_flush_control"})
	timestamps     = newFeature(since{desktop: 33})
)

// The state of the context itself, and of its program, feedback and debug output.
func init() {
	debug := &model.debug
	addState([]stateRow{
		{gl.MAJOR_VERSION, versionQueries, derived(func(c *context) int { major, _ := c.Version(); return major }), 0, 0},
		{gl.MINOR_VERSION, versionQueries, derived(func(c *context) int { _, minor := c.Version(); return minor }), 0, 0},
		{gl.NUM_EXTENSIONS, versionQueries, derived(func(c *context) int { return len(c.extensions.names) }), 0, 0},
		{gl.CONTEXT_PROFILE_MASK, desktopGL, derived((*context).profileMask), 0, 0},
		{gl.CONTEXT_FLAGS, contextFlags, derived((*context).flags), 0, 0},
		{gl.CONTEXT_ROBUST_ACCESS, programmable, scalar(&model.config.RobustAccess), 0, 0},
		{gl.RESET_NOTIFICATION_STRATEGY, programmable, derived((*context).resetStrategy), 0, 0},
		{gl.CONTEXT_RELEASE_BEHAVIOR, flushControl, either(&model.config.NoFlushOnRelease, gl.NONE, gl.CONTEXT_RELEASE_BEHAVIOR_FLUSH), 0, 0},
		{gl.TIMESTAMP, timestamps, computed(func(c *context, out *queryResult) { out.setInt64(int64(c.gpu.Now())) }), 0, 0},

		{gl.CURRENT_PROGRAM, programmable, derived((*context).currentProgramName), 0, 0},
		{gl.MAX_SHADER_COMPILER_THREADS_KHR, programmable, scalar(&model.programs.compilerThreads), 0, 0},

		{gl.TRANSFORM_FEEDBACK_BINDING, feedbackObjects, derived(func(c *context) uint32 { return c.feedback.bound.name }), 0, 0},
		{gl.TRANSFORM_FEEDBACK_ACTIVE, feedbackObjects, derived((*context).feedbackActive), 0, 0},
		{gl.TRANSFORM_FEEDBACK_PAUSED, feedbackObjects, derived(func(c *context) bool { return c.isPaused(c.feedback.bound) }), 0, 0},

		{gl.DEBUG_OUTPUT, anyContext, toggle(&debug.output), 0, 0},
		{gl.DEBUG_OUTPUT_SYNCHRONOUS, anyContext, toggle(&debug.synchronous), 0, 0},
		{gl.DEBUG_GROUP_STACK_DEPTH, anyContext, derived(func(c *context) int { return len(c.debug.groups) }), 0, 0},
		{gl.DEBUG_LOGGED_MESSAGES, anyContext, derived(func(c *context) int { return len(c.debug.log) }), 0, 0},
		{gl.DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, anyContext, derived((*context).nextMessageLength), 0, 0},
	})
}

func (c *context) profileMask() Enum {
	return choose(c.level.profile == coreProfile, gl.CONTEXT_CORE_PROFILE_BIT, gl.CONTEXT_COMPATIBILITY_PROFILE_BIT)
}

func (c *context) flags() Enum {
	return choose(c.config.Debug, gl.CONTEXT_FLAG_DEBUG_BIT, 0) |
		choose(c.config.ForwardCompatible, gl.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT, 0) |
		choose(c.config.NoError, gl.CONTEXT_FLAG_NO_ERROR_BIT, 0) |
		choose(c.config.RobustAccess, gl.CONTEXT_FLAG_ROBUST_ACCESS_BIT, 0)
}

func (c *context) currentProgramName() uint32 {
	if p := c.programs.current; p != nil {
		return p.name
	}
	return 0
}

func (c *context) nextMessageLength() int {
	if len(c.debug.log) == 0 {
		return 0
	}
	return len(c.debug.log[0].Text) + 1
}
