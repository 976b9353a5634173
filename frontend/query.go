package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/counter"
	"github.com/glvk/glvk/internal/tolerance"
)

var (
	timerQueries     = newFeature(since{desktop: 33, extensions: "ARB_timer_query EXT_disjoint_timer_query"})
	queryCounterBits = newFeature(since{desktop: 15, extensions: "EXT_disjoint_timer_query"})
	queryTargetQuery = newFeature(since{desktop: 45, extensions: "ARB_direct_state_access"})
	overflowQueries  = newFeature(since{desktop: 46, extensions: "ARB_transform_feedback_overflow_query"})
	statistics       = newFeature(since{desktop: 46, extensions: "ARB_pipeline_statistics_query"})
	// ownQueryNames is ownNames for queries, which ES has never allowed.
	ownQueryNames = newFeature(since{compatibility: 15})
)

// queryTargets has what each target measures, and the contexts that have it.
var queryTargets = [...]struct {
	target  Enum
	kind    counter.Kind
	feature feature
}{
	{gl.SAMPLES_PASSED, counter.Samples, newFeature(since{desktop: 15})},
	{gl.ANY_SAMPLES_PASSED, counter.AnySamples, newFeature(since{desktop: 33, es: 30, extensions: "ARB_occlusion_query2 EXT_occlusion_query_boolean"})},
	{gl.ANY_SAMPLES_PASSED_CONSERVATIVE, counter.AnySamples, newFeature(since{desktop: 43, es: 30, extensions: "ARB_ES3_compatibility EXT_occlusion_query_boolean"})},
	{gl.PRIMITIVES_GENERATED, counter.PrimitivesGenerated, newFeature(since{desktop: 30, es: 32, extensions: "EXT_geometry_shader OES_geometry_shader"})},
	{gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, counter.PrimitivesWritten, feedbackBuffers},
	{gl.TIME_ELAPSED, counter.TimeElapsed, timerQueries},
	{gl.TIMESTAMP, counter.Timestamp, timerQueries},
	{gl.TRANSFORM_FEEDBACK_OVERFLOW, counter.AnyOverflow, overflowQueries},
	{gl.TRANSFORM_FEEDBACK_STREAM_OVERFLOW, counter.StreamOverflow, overflowQueries},
	{gl.VERTICES_SUBMITTED, counter.InputVertices, statistics},
	{gl.PRIMITIVES_SUBMITTED, counter.InputPrimitives, statistics},
	{gl.VERTEX_SHADER_INVOCATIONS, counter.VertexInvocations, statistics},
	{gl.GEOMETRY_SHADER_INVOCATIONS, counter.GeometryInvocations, statistics},
	{gl.GEOMETRY_SHADER_PRIMITIVES_EMITTED, counter.GeometryPrimitives, statistics},
	{gl.CLIPPING_INPUT_PRIMITIVES, counter.ClippingInputs, statistics},
	{gl.CLIPPING_OUTPUT_PRIMITIVES, counter.ClippingOutputs, statistics},
	{gl.FRAGMENT_SHADER_INVOCATIONS, counter.FragmentInvocations, statistics},
	{gl.TESS_CONTROL_SHADER_PATCHES, counter.ControlPatches, statistics},
	{gl.TESS_EVALUATION_SHADER_INVOCATIONS, counter.EvaluationInvocations, statistics},
	{gl.COMPUTE_SHADER_INVOCATIONS, counter.ComputeInvocations, statistics},
}

type queryState struct {
	objects nameTable[query]
	// active holds the query of each counter that is running. The last is for timestamps, and stays nil.
	active   [counter.SlotCount + 1]*query
	counters counter.Set

	// condition is the query of the conditional rendering in progress, and discarding its outcome.
	condition  *query
	discarding bool

	// scratch holds the answer to a glGet.
	scratch queryResult
}

type query struct {
	object
	target  Enum
	active  bool
	counter counter.Counter
}

// queryKind returns what a target measures, or fails. Only some calls take GL_TIMESTAMP.
func (c *context) queryKind(target Enum, takesTimestamp bool) (kind counter.Kind, ok bool) {
	for _, row := range queryTargets {
		if row.target == target && c.has(row.feature) && (takesTimestamp || target != gl.TIMESTAMP) {
			return row.kind, true
		}
	}
	c.failQueryTarget(target)
	return 0, false
}

// querySlot is queryKind for a target and an index, and also returns where such a query runs.
func (c *context) querySlot(target Enum, index uint32, takesTimestamp bool) (kind counter.Kind, slot counter.Slot, ok bool) {
	switch kind, ok = c.queryKind(target, takesTimestamp); {
	case !ok:
	case index != 0 && !kind.HasStreams():
		c.fail(gl.INVALID_VALUE, "%v has no streams, so the index must be 0, not %d", target, index)
	case c.checkStream(index):
		return kind, kind.Slot(int(index)), true
	}
	return 0, 0, false
}

func (c *context) failQueryTarget(target Enum) {
	c.fail(gl.INVALID_ENUM, "%v is not a query target of %v for this call", target, c.level)
}

func (c *context) initQueries() { c.queries.counters = counter.NewSet(c.device.gpu) }

func (c *context) destroyQueries() {
	for slot, q := range c.queries.active {
		if q != nil {
			c.endQuery(counter.Slot(slot))
		}
	}
	for q := range c.queries.objects.all() {
		q.counter.Reset()
	}
	c.queries.counters.Release()
}

func (c *context) suspendQueries() { c.queries.counters.Suspend() }
func (c *context) syncQueries()    { c.queries.counters.Resume(!c.fixed.rasterizerDiscard) }

// GenQueries fills ids with unused names.
func (c *context) GenQueries(ids []uint32) { c.queries.objects.reserve(ids) }

// CreateQueries fills ids with the names of new queries of a target.
func (c *context) CreateQueries(target Enum, ids []uint32) {
	if _, ok := c.queryKind(target, true); !ok {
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
			q.counter.Reset()
		}
	}
}

// queryToStart returns a query that may start on a target, or fails and returns nil.
func (c *context) queryToStart(target Enum, id uint32) *query {
	objects := &c.queries.objects
	switch q := objects.get(id); {
	case id == 0, !objects.reserved(id) && !c.has(ownQueryNames) && !(c.isDesktop() && c.tolerates(tolerance.UngeneratedName)):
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
		return q
	}
	return nil
}

// BeginQuery starts to count into a query.
func (c *context) BeginQuery(target Enum, id uint32) { c.BeginQueryIndexed(target, 0, id) }

// BeginQueryIndexed is BeginQuery for one vertex stream.
func (c *context) BeginQueryIndexed(target Enum, index, id uint32) {
	kind, slot, ok := c.querySlot(target, index, false)
	if !ok {
		return
	}
	if other := c.queries.active[slot]; other != nil {
		c.fail(gl.INVALID_OPERATION, "a query of %v is already active", other.target)
	} else if q := c.queryToStart(target, id); q != nil {
		c.beginCommand()
		q.active, c.queries.active[slot] = true, q
		c.queries.counters.Begin(&q.counter, kind, int(index))
		if c.dirty |= dirtyQueries; kind.ComesBeforeClipping() {
			c.dirty |= dirtyPrimitive
		}
	}
}

// EndQuery ends the active query of a target.
func (c *context) EndQuery(target Enum) { c.EndQueryIndexed(target, 0) }

// EndQueryIndexed is EndQuery for one vertex stream.
func (c *context) EndQueryIndexed(target Enum, index uint32) {
	_, slot, ok := c.querySlot(target, index, false)
	switch q := c.queries.active[slot]; {
	case !ok:
	case q == nil || q.target != target:
		c.fail(gl.INVALID_OPERATION, "no query of %v is active", target)
	default:
		c.endQuery(slot)
	}
}

func (c *context) endQuery(slot counter.Slot) {
	q := c.queries.active[slot]
	q.active, c.queries.active[slot] = false, nil
	if c.queries.counters.End(&q.counter); c.feed.Assembly.Unbroken {
		c.dirty |= dirtyPrimitive // draws may have been so only to be counted
	}
	if c.queries.objects.get(q.name) != q {
		q.counter.Reset()
	}
}

// QueryCounter records in a query the time at which the device has done all earlier commands.
func (c *context) QueryCounter(id uint32, target Enum) {
	if target != gl.TIMESTAMP {
		c.failQueryTarget(target)
	} else if q := c.queryToStart(target, id); q != nil {
		c.queries.counters.Begin(&q.counter, counter.Timestamp, 0)
	}
}

// GetQueryiv returns a target's active query, or the size of its counter.
func (c *context) GetQueryiv(target, pname Enum, out []int32) int {
	return c.GetQueryIndexediv(target, 0, pname, out)
}

// GetQueryIndexediv is GetQueryiv for one vertex stream.
func (c *context) GetQueryIndexediv(target Enum, index uint32, pname Enum, out []int32) int {
	kind, slot, ok := c.querySlot(target, index, true)
	switch q := c.queries.active[slot]; {
	case !ok:
	case pname == gl.CURRENT_QUERY && q != nil && q.target == target:
		return answer(out, int32(q.name))
	case pname == gl.CURRENT_QUERY:
		return answer(out, 0)
	case pname == gl.QUERY_COUNTER_BITS && c.has(queryCounterBits):
		return answer(out, int32(c.queries.counters.Bits(kind)))
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a query target in %v", pname, c.level)
	}
	return 0
}
