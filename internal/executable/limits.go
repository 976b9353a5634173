package executable

import "github.com/glvk/glvk/internal/vkdesc"

// SizesLaterPoints reports whether geometry and tessellation shaders can write the point size. Those that run
// as compute shaders always can.
func SizesLaterPoints(caps *vkdesc.Capabilities) bool {
	return caps.GeometryPointSize || !caps.GeometryShader && !caps.TessellationShader
}

// StageLimits returns a device's limits, with glvk's own for the stages that it lacks. Their outputs reach the
// rasterizer through a vertex shader, and so cannot be more than that one's.
func StageLimits(caps *vkdesc.Capabilities) *vkdesc.Limits {
	const components = 128
	l := caps.Limits
	if !caps.GeometryShader {
		l.MaxGeometryInputComponents, l.MaxGeometryOutputComponents = components, l.MaxVertexOutputComponents
		l.MaxGeometryOutputVertices, l.MaxGeometryTotalOutputComponents = 256, 1024
	}
	if !caps.TessellationShader {
		l.MaxTessellationControlPerVertexInputComponents, l.MaxTessellationControlPerVertexOutputComponents = components, components
		l.MaxTessellationControlTotalOutputComponents = 4096
		l.MaxTessellationEvaluationInputComponents, l.MaxTessellationEvaluationOutputComponents = components, l.MaxVertexOutputComponents
	}
	return &l
}
