package frontend

import (
	"slices"
	"strings"
	"unicode"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/tolerance"
)

// toleranceState has the rows that hold in a context, and those of them that need no more reports.
type toleranceState struct{ held, reported tolerance.Set }

func (c *context) initTolerance() {
	strict := tolerance.Strict()
	for row := range tolerance.Count {
		if row.Holds(c.isES(), strict) {
			c.tolerance.held.Add(row)
		}
	}
}

// tolerates reports whether a row lets pass what the running call has just been found to do, and tells of it if so.
// After the first time it is a test of one bit.
func (c *context) tolerates(row tolerance.Row) bool {
	return c.tolerance.reported.Has(row) || c.toleratesFirst(row)
}

func (c *context) toleratesFirst(row tolerance.Row) bool {
	if !c.tolerance.held.Has(row) {
		return false
	}
	c.reportTolerated(row, runningFunction()+": ", row.Describe().What)
	return true
}

// reportShaders tells of the rows that a linked program has needed.
func (c *context) reportShaders(result *linkResult) {
	report := func(where, log string) {
		for row, message := range tolerance.InLog(log) {
			if !c.tolerance.reported.Has(row) {
				c.reportTolerated(row, "", where+message)
			}
		}
	}
	for _, s := range result.input.shaders {
		report(s.stage.String()+" shader ", s.wait().Log)
	}
	report("", result.Linked.Log)
}

func (c *context) reportTolerated(row tolerance.Row, function, problem string) {
	if observer := c.errors.observer; observer != nil {
		observer(inspect.Notice{Kind: inspect.Tolerated, Name: row.String(), Problem: problem, Fix: row.Describe().Fix})
		return
	}
	c.tolerance.reported.Add(row)
	message := row.Message(function + problem)
	c.device.log.Warn(message)
	c.debugMessage(gl.DEBUG_TYPE_PORTABILITY, gl.DEBUG_SEVERITY_MEDIUM, uint32(row)+1, message)
}

// drawsMapped reports whether a draw may read a buffer that is mapped.
func (c *context) drawsMapped(b *buffer) bool {
	if !c.tolerates(tolerance.MappedBuffer) {
		return false
	}
	if b.IsWrittenByGPU() {
		// The draw may read the buffer back, which would undo what the program has written so far.
		mapped := b.Memory()[b.mapping.offset:][:b.mapping.length]
		written := slices.Clone(mapped)
		b.Bytes()
		copy(mapped, written)
	}
	return true
}

// logDropped tells the log why a draw shows nothing, once for each cause. Programs seldom look for errors.
func (c *context) logDropped(function, cause string) {
	// The same cause comes with the names of many objects.
	if c.firstTime(strings.Map(withoutDigits, cause)) {
		c.device.log.Warn(function + " is dropped: " + cause)
	}
}

func withoutDigits(r rune) rune {
	if unicode.IsDigit(r) {
		return -1
	}
	return r
}

// drawsPrimitives reports whether a GL function is a draw.
func drawsPrimitives(function string) bool {
	rest, draws := strings.CutPrefix(strings.Replace(function, "glMulti", "gl", 1), "glDraw")
	return draws && !strings.HasPrefix(rest, "Buffer") || function == "glBegin"
}
