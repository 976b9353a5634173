package fixedstate

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/rasterval"
)

// Offsets reports whether polygons of a mode have a depth offset.
func (r *Raster) Offsets(polygonMode gl.Enum) bool {
	return polygonMode == gl.FILL && r.OffsetFill || polygonMode == gl.LINE && r.OffsetLine || polygonMode == gl.POINT && r.OffsetPoint
}

// Faces describes culling to the stage that outlines polygons.
func (r *Raster) Faces() rasterval.Faces {
	faces := rasterval.Faces{FrontSign: 1, KeepFront: 1, KeepBack: 1}
	if r.FrontFace == gl.CW {
		faces.FrontSign = -1
	}
	if r.Cull && r.CullFace != gl.BACK {
		faces.KeepFront = 0
	}
	if r.Cull && r.CullFace != gl.FRONT {
		faces.KeepBack = 0
	}
	return faces
}

// OutlineOffset describes the depth offset to that stage, which applies it before the viewport and the depth range.
func (r *Raster) OutlineOffset(polygonMode gl.Enum, width, height int32, depthRange [2]float64, depthBits int) rasterval.Offset {
	span := depthRange[1] - depthRange[0]
	if !r.Offsets(polygonMode) || span == 0 {
		return rasterval.Offset{}
	}
	return rasterval.Offset{
		PixelWidth: 2 / float32(max(width, 1)), PixelHeight: 2 / float32(max(height, 1)),
		Factor: r.OffsetFactor * float32(math.Copysign(1, span)), Constant: r.OffsetUnits * float32(depthUnit(depthBits)/span),
	}
}

// depthUnit is two steps of the buffer, which survive rounding. A float has no more than 24 bits.
func depthUnit(depthBits int) float64 { return math.Ldexp(2, -min(depthBits, 24)) }

// Bias describes the polygon offset to a fragment shader.
func (r *Raster) Bias(depthBits int) rasterval.Bias {
	bias := rasterval.Bias{Factor: r.OffsetFactor, Constant: r.OffsetUnits * float32(depthUnit(depthBits)), Least: -math.MaxFloat32, Most: math.MaxFloat32}
	if r.OffsetClamp > 0 {
		bias.Most = r.OffsetClamp
	} else if r.OffsetClamp < 0 {
		bias.Least = r.OffsetClamp
	}
	return bias
}
