package frontend

// detour is another way for a draw to go, which some state asks for. It gets the feeder's call with the source
// of its indices, and returns false to leave the draw to the usual way.
type detour func(c *context, indices indexSource) bool

// detours is indexed by the bits of drawState.detours. The first that is on and takes the draw has it.
var detours [8]detour

func (c *context) takeDetour(indices indexSource) bool {
	for i, way := range detours {
		if c.draw.detours>>i&1 != 0 && way(c, indices) {
			return true
		}
	}
	return false
}
