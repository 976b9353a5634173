package frontend

// detour is another way for a draw to go, which some state asks for. It gets the feeder's call with the source
// of its indices, and returns false to leave the draw to the usual way.
type detour func(c *context, indices indexSource) bool

// detours is indexed by the bits of drawState.detours. The first that is on and takes the draw has it.
var detours [8]detour

func (c *context) takeDetour(indices indexSource) bool {
	c.doChores()
	for i, way := range detours {
		if c.draw.detours>>i&1 != 0 && way(c, indices) {
			return true
		}
	}
	return false
}

// The bits of drawState.chores.
const (
	choreParameters = 1 << iota // the vertex shader reads the draw's arguments
	choreLeaveIndirect
)

// syncChores follows a change of program.
func (c *context) syncChores() {
	if c.draw.chores &^= choreParameters; c.programs.executable.details.ReadsDrawParameters {
		c.draw.chores |= choreParameters
	}
}

func (c *context) doChores() {
	d, call := &c.draw, &c.feed.Call
	if d.chores&choreLeaveIndirect != 0 {
		d.chores &^= choreLeaveIndirect
		update(c, &d.indirect, false, dirtyVariant)
	}
	if d.chores&choreParameters != 0 {
		// Vulkan's own values are of no use here, since the feeder moves bindings in their place.
		parameters := [4]int32{2: int32(call.BaseInstance), 3: d.id}
		if call.Indexed {
			parameters[1] = int32(call.Base)
		}
		update(c, &d.parameters, parameters, dirtyUniforms)
	}
}
