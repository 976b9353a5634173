package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
)

// drawsAllowed is false while conditional rendering discards draws, clears and blits.
func (c *context) drawsAllowed() bool { return !c.queries.discarding }

var invertedConditions = newFeature(since{desktop: 45, extensions: "ARB_conditional_render_inverted"})

// conditionTargets are those of the queries that rendering can depend on.
var conditionTargets = []Enum{
	gl.SAMPLES_PASSED, gl.ANY_SAMPLES_PASSED, gl.ANY_SAMPLES_PASSED_CONSERVATIVE,
	gl.TRANSFORM_FEEDBACK_OVERFLOW, gl.TRANSFORM_FEEDBACK_STREAM_OVERFLOW,
}

// BeginConditionalRender discards rendering until EndConditionalRender if a query's result is 0, or in an
// inverted mode if it is not.
func (c *context) BeginConditionalRender(id uint32, mode Enum) {
	inverted := mode >= gl.QUERY_WAIT_INVERTED && mode <= gl.QUERY_BY_REGION_NO_WAIT_INVERTED && c.has(invertedConditions)
	if inverted {
		mode -= gl.QUERY_WAIT_INVERTED - gl.QUERY_WAIT
	}
	wait := mode == gl.QUERY_WAIT || mode == gl.QUERY_BY_REGION_WAIT
	switch q := c.queries.objects.get(id); {
	case c.queries.condition != nil:
		c.fail(gl.INVALID_OPERATION, "conditional rendering is already in progress")
	case q == nil:
		c.fail(gl.INVALID_VALUE, "%d is not the name of a query that has been begun", id)
	case !wait && mode != gl.QUERY_NO_WAIT && mode != gl.QUERY_BY_REGION_NO_WAIT:
		c.fail(gl.INVALID_ENUM, "%v is not a mode of conditional rendering", mode)
	case !slices.Contains(conditionTargets, q.target):
		c.fail(gl.INVALID_OPERATION, "query %d is a query of %v, not of samples or of overflow", id, q.target)
	case q.active:
		c.fail(gl.INVALID_OPERATION, "query %d is active", id)
	default:
		result, ready := c.queries.counters.Result(&q.counter, wait)
		c.queries.condition, c.queries.discarding = q, ready && (result == 0) != inverted
	}
}

// EndConditionalRender ends what BeginConditionalRender began.
func (c *context) EndConditionalRender() {
	if c.queries.condition == nil {
		c.fail(gl.INVALID_OPERATION, "conditional rendering is not in progress")
	}
	c.queries.condition, c.queries.discarding = nil, false
}
