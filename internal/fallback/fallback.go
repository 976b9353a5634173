// Package fallback holds the part of a shader variant that stands in for what a device lacks. It is no promise to
// users: shaders.Variant.Fallbacks has the fields of [Key], and converts to it.
package fallback

import "github.com/glvk/glvk/internal/rasterval"

// Key selects the fallbacks. Its zero value has none.
type Key struct {
	// Computed replaces the stages before rasterization with a vertex stage that reads what their kernels
	// wrote. See package computed.
	Computed bool
	// LayersAsViews is for a computed draw in a pass with a view for each layer, from computed.Draw.Layer on. The
	// relay writes no layer, and leaves a primitive out of all views but its own.
	LayersAsViews bool
	// SingleViewport drops writes to gl_ViewportIndex.
	SingleViewport bool
	// PlainGathers is for a device without shaderImageGatherExtended. It applies to compute programs too.
	PlainGathers bool
	// DiscardClipped and DiscardCulled have the fragment shader apply the clip and the cull distances.
	DiscardClipped, DiscardCulled bool
	// Fixed is the other fixed stages that shaders do. They read values as those of shaders.Raster do.
	Fixed rasterval.Key
}
