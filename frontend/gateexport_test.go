package frontend

// GateControl sets the gate's conditions directly. The tests that use it are in package frontend_test,
// because gputest imports this one.
type GateControl struct{ *Context }

func (g GateControl) SetInsideBeginEnd(inside bool) {
	g.gate.bits &^= gateInsideBeginEnd
	if inside {
		g.gate.bits |= gateInsideBeginEnd
	}
}

func (g GateControl) HoldVertices(flush func()) { g.inner().holdVertices(func(*context) { flush() }) }

func (g GateControl) StartRecording(executes bool) { g.inner().startRecording(executes) }

// FinishRecording returns the length of the list, and a function that runs it on a context.
func (g GateControl) FinishRecording() (length int, call func(*Context)) {
	steps := g.inner().finishRecording()
	return len(steps), func(c *Context) {
		for _, step := range steps {
			step(c.inner())
		}
	}
}

func (g GateControl) AdmitLegacy(function string) bool {
	return g.inner().admit(gateNoLegacy, function)
}
