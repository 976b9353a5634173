package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// CopyState gives a compatibility context some of another's attribute groups. Texture bindings are copied only
// between contexts that share objects, and the draw and read buffers stay with their framebuffers.
func (hooks) CopyState(from, to *Context, groups uint32) {
	src, dst := from.inner(), to.inner()
	src.flushVertices()
	dst.flushVertices()
	for _, span := range src.spansOf(uint64(groups)) {
		copy(span.in(dst), span.in(src))
		dst.dirty |= span.dirty
	}
	if groups&gl.TEXTURE_BIT != 0 && src.shared == dst.shared {
		for unit := range src.limits.textureUnits {
			for target, t := range src.images.units[unit].textures {
				dst.bindTexture(unit, pixel.Target(target), t)
			}
		}
	}
	dst.trackColor()
}
