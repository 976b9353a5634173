package frontend

import (
	"math"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
)

// querySlot is a place for an active query. The occlusion targets share one.
type querySlot uint8

const (
	occlusionQuery querySlot = iota
	generatedQuery
	writtenQuery
	elapsedQuery
	querySlots
)

type queryState struct {
	objects nameTable[query]
	active  [querySlots]*query
	// generatedOnCPU is the active query of generated primitives, if the device cannot count them.
	generatedOnCPU *query

	// condition is the query of the conditional rendering in progress, and discarding its outcome.
	condition  *query
	discarding bool

	// scratch holds the answer to a glGet.
	scratch queryResult
}

type query struct {
	object
	target Enum
	active bool
	// gpu is the device's query until its result has been fetched. It is nil for one that the CPU counts.
	gpu    *vulkan.Query
	result uint64
}

func (q *query) isBoolean() bool {
	return q.target == gl.ANY_SAMPLES_PASSED || q.target == gl.ANY_SAMPLES_PASSED_CONSERVATIVE
}

// queryTarget returns where a target's query goes and what the device counts for it.
func (c *context) queryTarget(target Enum) (slot querySlot, kind vulkan.QueryKind, known bool) {
	switch target {
	case gl.ANY_SAMPLES_PASSED, gl.ANY_SAMPLES_PASSED_CONSERVATIVE:
		return occlusionQuery, vulkan.AnySamples, true
	case gl.SAMPLES_PASSED:
		return occlusionQuery, vulkan.Samples, c.isDesktop()
	case gl.PRIMITIVES_GENERATED:
		return generatedQuery, vulkan.PrimitivesGenerated, c.isDesktop()
	case gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN:
		return writtenQuery, vulkan.PrimitivesWritten, c.api != ES2
	case gl.TIME_ELAPSED:
		return elapsedQuery, vulkan.TimeElapsed, c.isDesktop()
	}
	return 0, 0, false
}

func (c *context) failQueryTarget(target Enum) {
	c.fail(gl.INVALID_ENUM, "%v is not a query target of %v for this call", target, c.api)
}

func (c *context) destroyQueries() {
	for _, q := range c.queries.active {
		if q != nil {
			c.endQuery(q)
		}
	}
	for q := range c.queries.objects.all() {
		q.reset()
	}
}

func (q *query) reset() {
	if q.gpu != nil {
		q.gpu.Release()
	}
	q.gpu, q.result = nil, 0
}

// suspendQueries stops the counts. Time goes on.
func (c *context) suspendQueries() {
	for _, q := range c.queries.active[:elapsedQuery] {
		if q != nil && q.gpu != nil {
			c.gpu.PauseQuery(q.gpu)
		}
	}
}

func (c *context) syncQueries() {
	for slot, q := range c.queries.active[:elapsedQuery] {
		switch {
		case q == nil || q.gpu == nil:
		case querySlot(slot) == occlusionQuery && c.fixed.rasterizerDiscard:
			// No sample can pass, and SwiftShader never finishes a query that holds such a draw.
			c.gpu.PauseQuery(q.gpu)
		default:
			c.gpu.ResumeQuery(q.gpu)
		}
	}
}

// GenQueries fills ids with unused names.
func (c *context) GenQueries(ids []uint32) { c.queries.objects.reserve(ids) }

// CreateQueries fills ids with the names of new queries of a target.
func (c *context) CreateQueries(target Enum, ids []uint32) {
	if _, _, known := c.queryTarget(target); !known && target != gl.TIMESTAMP {
		c.failQueryTarget(target)
		return
	}
	c.GenQueries(ids)
	for _, id := range ids {
		c.queries.objects.put(id, &query{object: object{name: id}, target: target})
	}
}

// IsQuery reports whether a name belongs to a query that has been created or begun.
func (c *context) IsQuery(id uint32) bool { return c.queries.objects.get(id) != nil }

// DeleteQueries frees names. An active query lives on, nameless, until it ends.
func (c *context) DeleteQueries(ids []uint32) {
	for _, id := range ids {
		if q := c.queries.objects.remove(id); q != nil && !q.active {
			q.reset()
		}
	}
}

// queryToStart returns a query, emptied, that may start on a target, or fails and returns nil.
func (c *context) queryToStart(target Enum, id uint32) *query {
	objects := &c.queries.objects
	switch q := objects.get(id); {
	case id == 0, !objects.reserved(id) && c.api != Compatibility:
		c.fail(gl.INVALID_OPERATION, "the name %d did not come from glGenQueries, or was deleted", id)
	case q == nil:
		q = &query{object: object{name: id}, target: target}
		objects.put(id, q)
		return q
	case q.active:
		c.fail(gl.INVALID_OPERATION, "query %d is active", id)
	case q.target != target:
		c.fail(gl.INVALID_OPERATION, "query %d is a query of %v", id, q.target)
	case q == c.queries.condition:
		c.fail(gl.INVALID_OPERATION, "conditional rendering is using query %d", id)
	default:
		q.reset()
		return q
	}
	return nil
}

// BeginQuery starts to count into a query.
func (c *context) BeginQuery(target Enum, id uint32) {
	slot, kind, known := c.queryTarget(target)
	if !known {
		c.failQueryTarget(target)
		return
	}
	if other := c.queries.active[slot]; other != nil {
		c.fail(gl.INVALID_OPERATION, "a query of %v is already active", other.target)
		return
	}
	q := c.queryToStart(target, id)
	if q == nil {
		return
	}
	c.beginCommand()
	q.active, c.queries.active[slot] = true, q
	c.dirty |= dirtyQueries
	switch {
	case slot == generatedQuery && !c.caps.PrimitivesGeneratedQuery:
		c.queries.generatedOnCPU = q
	case slot == writtenQuery && !c.caps.TransformFeedback: // captureDraw counts.
	default:
		q.gpu = c.gpu.BeginQuery(kind)
	}
}

// EndQuery ends the active query of a target.
func (c *context) EndQuery(target Enum) {
	switch slot, _, known := c.queryTarget(target); {
	case !known:
		c.failQueryTarget(target)
	case c.queries.active[slot] == nil || c.queries.active[slot].target != target:
		c.fail(gl.INVALID_OPERATION, "no query of %v is active", target)
	default:
		c.endQuery(c.queries.active[slot])
	}
}

func (c *context) endQuery(q *query) {
	slot, _, _ := c.queryTarget(q.target)
	q.active, c.queries.active[slot] = false, nil
	if q.gpu != nil {
		c.gpu.EndQuery(q.gpu)
	}
	if c.queries.generatedOnCPU == q {
		c.queries.generatedOnCPU = nil
	}
	if c.queries.objects.get(q.name) != q {
		q.reset()
	}
}

// QueryCounter records in a query the time at which the device has done all earlier commands.
func (c *context) QueryCounter(id uint32, target Enum) {
	if target != gl.TIMESTAMP {
		c.failQueryTarget(target)
	} else if q := c.queryToStart(target, id); q != nil {
		q.gpu = c.gpu.BeginQuery(vulkan.Timestamp)
	}
}

// GetQueryiv returns a target's active query, or the size of its counter.
func (c *context) GetQueryiv(target, pname Enum, out []int32) int {
	slot, kind, known := c.queryTarget(target)
	timestamp := target == gl.TIMESTAMP && c.isDesktop()
	switch q := c.queries.active[slot]; {
	case !known && !timestamp:
		c.failQueryTarget(target)
	case pname == gl.CURRENT_QUERY && q != nil && q.target == target:
		return answer(out, int32(q.name))
	case pname == gl.CURRENT_QUERY:
		return answer(out, 0)
	case pname != gl.QUERY_COUNTER_BITS || c.isES():
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a query target in %v", pname, c.api)
	case (timestamp || slot == elapsedQuery) && !c.caps.Timestamps:
		return answer(out, 0)
	case known && kind == vulkan.AnySamples:
		return answer(out, 1)
	default:
		return answer(out, 64)
	}
	return 0
}

// fetch reports whether a query's result is known, waiting for it if asked to.
func (c *context) fetch(q *query, wait bool) bool {
	if q.gpu == nil {
		return true
	}
	result, ready := c.gpu.QueryResult(q.gpu, wait)
	if ready {
		q.reset()
		if q.result = result; q.isBoolean() {
			q.result = min(result, 1)
		}
	}
	return ready
}

// getQueryObject answers the glGetQueryObject calls. A result too large for T saturates at limit.
func getQueryObject[T int32 | uint32 | int64 | uint64](c *context, id uint32, pname Enum, out []T, limit uint64) int {
	switch q := c.queries.objects.get(id); {
	case c.failIfLost():
		if pname == gl.QUERY_RESULT_AVAILABLE {
			return answer(out, gl.TRUE)
		}
	case q == nil:
		c.fail(gl.INVALID_OPERATION, "%d is not the name of a query that has been begun", id)
	case q.active:
		c.fail(gl.INVALID_OPERATION, "query %d is active", id)
	case pname == gl.QUERY_RESULT:
		c.fetch(q, true)
		return answer(out, T(min(q.result, limit)))
	case pname == gl.QUERY_RESULT_AVAILABLE:
		return answer(out, T(glBoolean(c.fetch(q, false))))
	case pname == gl.QUERY_TARGET && c.isDesktop():
		return answer(out, T(q.target))
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a query in %v", pname, c.api)
	}
	return 0
}

// GetQueryObjectiv returns a query's result, waiting for it, or whether it is available.
func (c *context) GetQueryObjectiv(id uint32, pname Enum, out []int32) int {
	return getQueryObject(c, id, pname, out, math.MaxInt32)
}

// GetQueryObjectuiv is GetQueryObjectiv with an unsigned result.
func (c *context) GetQueryObjectuiv(id uint32, pname Enum, out []uint32) int {
	return getQueryObject(c, id, pname, out, math.MaxUint32)
}

// GetQueryObjecti64v is GetQueryObjectiv with a 64-bit result.
func (c *context) GetQueryObjecti64v(id uint32, pname Enum, out []int64) int {
	return getQueryObject(c, id, pname, out, math.MaxInt64)
}

// GetQueryObjectui64v is GetQueryObjectiv with an unsigned 64-bit result.
func (c *context) GetQueryObjectui64v(id uint32, pname Enum, out []uint64) int {
	return getQueryObject(c, id, pname, out, math.MaxUint64)
}
