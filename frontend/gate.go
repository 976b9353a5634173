package frontend

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
)

//go:generate go run ../internal/gen/gategen

// context is a Context as seen from inside the package. Its exported methods do the work of GL's commands,
// and each method of Context is a generated gate to one of them. So every door passes the gate, and a
// command that calls another does not.
type context Context

func (c *Context) inner() *context { return (*context)(c) }

// gateBits are the conditions under which a command does not simply run. Each gate tests them once, against
// a constant mask that comes from the command's row in internal/gen/table.
type gateBits uint8

const (
	gateInsideBeginEnd  gateBits = 1 << iota
	gateVerticesPending          // finished glBegin/glEnd pairs have not been drawn yet
	gateCompiling                // a display list is open
	gateNoLegacy                 // the context lacks the compatibility profile's commands
	gateNoFixedFunction          // and those of them that ES 1 has too
	gateLost                     // the context has seen a reset, and was made to be lost by one
)

type gateState struct {
	bits gateBits
	// flush draws the pending vertices.
	flush func(*context)
	// steps is the open list. executes means that its mode is GL_COMPILE_AND_EXECUTE.
	steps    []listStep
	executes bool
}

// listStep is one command of a display list. It runs on whichever context calls the list, and is never
// recorded again.
//
// A command whose row says "captured" makes its own step, in a method captureName with the command's
// parameters. That copies what the command would read, and returns a step that uses the copy. It returns
// nil if nothing is to be recorded or run: it has failed, or has run the command itself, as for a proxy target.
type listStep func(*context)

func (c *context) initGate() {
	if !c.has(legacyGL) {
		c.gate.bits = gateNoLegacy
	}
	if !c.has(fixedFunction) {
		c.gate.bits |= gateNoFixedFunction
	}
}

// admit reports whether a command may run, given the bits that matter to it, and gets ready for it if so.
func (c *context) admit(checks gateBits, function string) bool {
	return c.gate.bits&checks == 0 || c.admitHeld(checks, function)
}

func (c *context) admitHeld(checks gateBits, function string) bool {
	switch held := c.gate.bits & checks; {
	case held&gateLost != 0:
		c.feed.StartCall()
		c.reject(gl.CONTEXT_LOST, function+": the context is lost")
	case held&(gateNoLegacy|gateNoFixedFunction) != 0:
		c.unsupported(fmt.Sprintf("%s is not part of %v: it needs the compatibility profile", function, c.API()))
	case held&gateInsideBeginEnd != 0:
		c.refuse(function + " is not allowed between glBegin and glEnd")
	default:
		c.flushVertices()
		return true
	}
	return false
}

// refuse fails a command that has not run. If that is a draw, it uses up its substitute arrays all the same.
func (c *context) refuse(message string) {
	c.feed.StartCall()
	c.reject(gl.INVALID_OPERATION, message)
}

// holdVertices has flush called once, before the next command that could tell that vertices are undrawn.
func (c *context) holdVertices(flush func(*context)) {
	c.gate.bits |= gateVerticesPending
	c.gate.flush = flush
}

// flushVertices draws the pending vertices, unless a primitive is open.
func (c *context) flushVertices() {
	if c.gate.bits&(gateVerticesPending|gateInsideBeginEnd) == gateVerticesPending {
		c.gate.bits &^= gateVerticesPending
		c.gate.flush(c)
	}
}

func (c *context) compiling() bool { return c.gate.bits&gateCompiling != 0 }

// startRecording opens a list. If executes is set, its commands also run as they come.
func (c *context) startRecording(executes bool) {
	c.gate.bits |= gateCompiling
	c.gate.executes = executes
}

// record appends to the open list, and reports whether the command should also run now.
func (c *context) record(step listStep) bool {
	c.compileNoted()
	c.gate.steps = append(c.gate.steps, step)
	return c.gate.executes
}

// executesNow reports whether a command that has put itself in the open list should also run, and gets ready for that.
func (c *context) executesNow(function string) bool {
	return c.gate.executes && c.admit(gateInsideBeginEnd|gateVerticesPending, function)
}

// finishRecording closes the open list and returns it.
func (c *context) finishRecording() []listStep {
	c.compileNoted()
	steps := c.gate.steps
	c.gate.bits &^= gateCompiling
	c.gate.steps = nil
	return steps
}

func (c *context) refuseToCompile(function string) {
	c.refuse(function + " cannot be compiled into a display list")
}

// copySlice differs from slices.Clone in that the compiler can see that the result shares nothing with
// the original, which therefore stays on its caller's stack.
func copySlice[T any](original []T) []T {
	if original == nil {
		return nil
	}
	return append(make([]T, 0, len(original)), original...)
}
