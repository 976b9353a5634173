package programs

import (
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// measure runs work inside a new query, and returns the query and its result.
func measure(c *gputest.Context, target gl.Enum, work func()) (query, result uint32) {
	query = generate(c.GenQueries)
	c.BeginQuery(target, query)
	work()
	c.EndQuery(target)
	value := []uint32{math.MaxUint32}
	c.GetQueryObjectuiv(query, gl.QUERY_RESULT, value)
	return query, value[0]
}

func TestSampleCountSpansPassesAndSkipsOtherWork(t *testing.T) {
	c := gputest.New(t, frontend.Core, 4, 4)
	p, other := newPainter(c), newPainter(gputest.New(t, frontend.Core, 4, 4))
	_, samples := measure(c, gl.SAMPLES_PASSED, func() {
		p.paint(red, 0)
		c.Pixel(0, 0)
		other.paint(red, 0)
		p.paint(red, 0)
		clearAll(c)
		c.ColorMask(true, false, true, false)
		clearAll(c)
		p.paint(red, 0)
	})
	expect(t, "the count", samples, 3*16)
}

func TestAnySamples(t *testing.T) {
	gputest.Each(t, frontend.ES3, 4, 4, func(t *testing.T, c *gputest.Context) {
		p := newPainter(c)
		_, none := measure(c, gl.ANY_SAMPLES_PASSED, func() { p.paint(red, 2) })
		_, some := measure(c, gl.ANY_SAMPLES_PASSED_CONSERVATIVE, func() { p.paint(red, 0) })
		_, empty := measure(c, gl.ANY_SAMPLES_PASSED, func() {})
		c.Enable(gl.RASTERIZER_DISCARD)
		_, discarded := measure(c, gl.ANY_SAMPLES_PASSED, func() { p.paint(red, 0) })
		_, resumed := measure(c, gl.ANY_SAMPLES_PASSED, func() {
			p.paint(red, 0)
			c.Disable(gl.RASTERIZER_DISCARD)
			p.paint(red, 0)
		})
		expectAll(t, "the results", []uint32{none, some, empty, discarded, resumed}, 0, 1, 0, 0, 1)
	})
}

func TestPrimitivesGeneratedCountsDiscardedDraws(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		p := newPainter(c)
		_, primitives := measure(c, gl.PRIMITIVES_GENERATED, func() {
			p.paint(green, 0)
			c.Enable(gl.RASTERIZER_DISCARD)
			p.paint(red, 0)
		})
		expect(t, "the count", primitives, 4)
		c.ExpectPixel(0, 0, green, 0)
	})
}

func TestConditionalRendering(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	p := newPainter(c)
	hidden, _ := measure(c, gl.SAMPLES_PASSED, func() {})
	seen, _ := measure(c, gl.SAMPLES_PASSED, func() { p.paint(red, 0) })
	c.BeginConditionalRender(seen, gl.QUERY_WAIT)
	p.paint(green, 0)
	c.EndConditionalRender()
	c.BeginConditionalRender(hidden, gl.QUERY_WAIT)
	p.paint(red, 0)
	clearAll(c)
	c.EndConditionalRender()
	c.ExpectPixel(0, 0, green, 0)
}

func TestTimestampsBracketElapsedTime(t *testing.T) {
	c := gputest.New(t, frontend.Core, 64, 64)
	p := newPainter(c)
	before, after := generate(c.GenQueries), generate(c.GenQueries)
	c.QueryCounter(before, gl.TIMESTAMP)
	_, elapsed := measure(c, gl.TIME_ELAPSED, func() { p.paint(red, 0) })
	c.QueryCounter(after, gl.TIMESTAMP)
	times := make([]uint64, 2)
	c.GetQueryObjectui64v(before, gl.QUERY_RESULT, times)
	c.GetQueryObjectui64v(after, gl.QUERY_RESULT, times[1:])
	if elapsed == 0 || times[0]+uint64(elapsed) > times[1] {
		t.Errorf("%d ns elapsed between the timestamps %v", elapsed, times)
	}
}

func TestQueryMisuse(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	first, second := generate(c.GenQueries), generate(c.GenQueries)
	c.BeginQuery(gl.ANY_SAMPLES_PASSED, 99)
	c.ExpectError(gl.INVALID_OPERATION)
	c.BeginQuery(gl.SAMPLES_PASSED, first)
	c.ExpectError(gl.INVALID_ENUM)
	c.BeginQuery(gl.ANY_SAMPLES_PASSED, first)
	c.BeginQuery(gl.ANY_SAMPLES_PASSED_CONSERVATIVE, second)
	c.ExpectError(gl.INVALID_OPERATION)
	c.GetQueryObjectuiv(first, gl.QUERY_RESULT, make([]uint32, 1))
	c.ExpectError(gl.INVALID_OPERATION)
	c.DeleteQueries([]uint32{first})
	expect(t, "a deleted query's existence", c.IsQuery(first), false)
	c.EndQuery(gl.ANY_SAMPLES_PASSED)
	c.ExpectError(gl.NO_ERROR)
	c.EndQuery(gl.ANY_SAMPLES_PASSED)
	c.ExpectError(gl.INVALID_OPERATION)
}

func TestFence(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 64, 64)
	newPainter(c).paint(red, 0)
	fence := c.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
	if outcome := c.ClientWaitSync(fence, 0, gl.TIMEOUT_IGNORED); outcome != gl.CONDITION_SATISFIED && outcome != gl.ALREADY_SIGNALED {
		t.Errorf("the wait ended with %v", outcome)
	}
	status := make([]int32, 1)
	c.GetSynciv(fence, gl.SYNC_STATUS, status)
	expect(t, "the status", status[0], gl.SIGNALED)
	expect(t, "a name that only differs in its high bits", c.IsSync(fence+1<<32), false)
	c.DeleteSync(fence)
	expect(t, "a wait on a deleted fence", c.ClientWaitSync(fence, 0, 0), gl.WAIT_FAILED)
	c.ExpectError(gl.INVALID_VALUE)
}

func TestPrimitivesGeneratedByEachMode(t *testing.T) {
	// What 11 vertices make, by GL 3.3 section 2.6.1.
	made := map[gl.Enum]uint32{
		gl.POINTS: 11, gl.LINES: 5, gl.LINE_STRIP: 10, gl.LINE_LOOP: 11, gl.TRIANGLES: 3, gl.TRIANGLE_STRIP: 9, gl.TRIANGLE_FAN: 9,
		gl.LINES_ADJACENCY: 2, gl.LINE_STRIP_ADJACENCY: 8, gl.TRIANGLES_ADJACENCY: 1, gl.TRIANGLE_STRIP_ADJACENCY: 3,
	}
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		capturer(c, gl.INTERLEAVED_ATTRIBS)
		c.Enable(gl.RASTERIZER_DISCARD)
		for mode, want := range made {
			_, primitives := measure(c, gl.PRIMITIVES_GENERATED, func() { c.DrawArraysInstanced(mode, 0, 11, 2) })
			expect(t, mode.ModeString(), primitives, 2*want)
		}
	})
}
