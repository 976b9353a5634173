package frontend

import gl "github.com/glvk/glvk/glenum"

// drawsAllowed is false while conditional rendering discards draws, clears and blits.
func (c *context) drawsAllowed() bool { return !c.queries.discarding }

// BeginConditionalRender discards rendering until EndConditionalRender if an occlusion query saw no samples.
func (c *context) BeginConditionalRender(id uint32, mode Enum) {
	wait := mode == gl.QUERY_WAIT || mode == gl.QUERY_BY_REGION_WAIT
	switch q := c.queries.objects.get(id); {
	case c.queries.condition != nil:
		c.fail(gl.INVALID_OPERATION, "conditional rendering is already in progress")
	case q == nil:
		c.fail(gl.INVALID_VALUE, "%d is not the name of a query that has been begun", id)
	case !wait && mode != gl.QUERY_NO_WAIT && mode != gl.QUERY_BY_REGION_NO_WAIT:
		c.fail(gl.INVALID_ENUM, "%v is not a mode of conditional rendering", mode)
	case q.target != gl.SAMPLES_PASSED && q.target != gl.ANY_SAMPLES_PASSED && q.target != gl.ANY_SAMPLES_PASSED_CONSERVATIVE:
		c.fail(gl.INVALID_OPERATION, "query %d is a query of %v, not of samples", id, q.target)
	case q.active:
		c.fail(gl.INVALID_OPERATION, "query %d is active", id)
	default:
		samples, ready := c.queries.counters.Result(&q.counter, wait)
		c.queries.condition, c.queries.discarding = q, ready && samples == 0
	}
}

// EndConditionalRender ends what BeginConditionalRender began.
func (c *context) EndConditionalRender() {
	if c.queries.condition == nil {
		c.fail(gl.INVALID_OPERATION, "conditional rendering is not in progress")
	}
	c.queries.condition, c.queries.discarding = nil, false
}
