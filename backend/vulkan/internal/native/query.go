package native

// #include "commands.h"
import "C"

// QueryType is a VkQueryType.
type QueryType uint32

// The types of query.
const (
	QueryOcclusion  QueryType = C.VK_QUERY_TYPE_OCCLUSION
	QueryTimestamp  QueryType = C.VK_QUERY_TYPE_TIMESTAMP
	QueryFeedback   QueryType = C.VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT
	QueryGenerated  QueryType = C.VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT
	QueryStatistics QueryType = C.VK_QUERY_TYPE_PIPELINE_STATISTICS
)

// NewQueryPool creates a pool of queries.
func (d *Device) NewQueryPool(t QueryType, count int) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_query_pool(d.c, C.VkQueryType(t), C.uint32_t(count)) })
}

// Stride returns the bytes of one query's results, which have 64 bits each.
func (t QueryType) Stride() int {
	switch t {
	case QueryFeedback:
		return 2 * 8
	case QueryStatistics:
		return C.GV_STATISTICS * 8
	}
	return 8
}

func (l *List) query(op uint16, pool Handle, index int) *C.gv_query {
	c := (*C.gv_query)(l.add(op, C.sizeof_gv_query))
	c.pool, c.index = C.uint64_t(pool), C.uint32_t(index)
	return c
}

// ResetQueries makes the first queries of a pool ready for use.
func (l *List) ResetQueries(pool Handle, count int) {
	l.query(C.GV_RESET_QUERY, pool, 0).count = C.uint32_t(count)
}

// BeginQuery starts a query. The stream is 0 unless it counts primitives.
func (l *List) BeginQuery(pool Handle, index, stream int, precise bool) {
	c := l.query(C.GV_BEGIN_QUERY, pool, index)
	c.flags, c.stream = bool32(precise)*C.VK_QUERY_CONTROL_PRECISE_BIT, C.uint32_t(stream)
}

// EndQuery stops a query.
func (l *List) EndQuery(pool Handle, index, stream int) {
	l.query(C.GV_END_QUERY, pool, index).stream = C.uint32_t(stream)
}

// Timestamp writes the time at which all earlier commands are done.
func (l *List) Timestamp(pool Handle, index int) { l.query(C.GV_TIMESTAMP, pool, index) }

// CopyQueries writes the results of some queries to a buffer, each at its index times the stride.
func (l *List) CopyQueries(pool Handle, first, count int, buffer Handle, stride int) {
	c := l.query(C.GV_COPY_QUERY, pool, first)
	c.buffer, c.count, c.stride = C.uint64_t(buffer), C.uint32_t(count), C.uint32_t(stride)
}
