// Package fixedstate holds GL's blend, depth, stencil, raster and multisample state, and turns each into
// its Vulkan description. Arguments must be legal GL state.
package fixedstate
