package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/fixedstate"
)

func (c *context) checkComparison(function Enum) bool {
	_, known := fixedstate.CompareOp(function)
	if !known {
		c.fail(gl.INVALID_ENUM, "%v is not a comparison function", function)
	}
	return known
}

func (c *context) checkFace(face Enum) bool {
	if face != gl.FRONT && face != gl.BACK && face != gl.FRONT_AND_BACK {
		c.fail(gl.INVALID_ENUM, "%v is not GL_FRONT, GL_BACK or GL_FRONT_AND_BACK", face)
		return false
	}
	return true
}

// DepthFunc sets the depth test's comparison.
func (c *context) DepthFunc(function Enum) {
	if c.checkComparison(function) {
		update(c, &c.fixed.depthStencil.DepthFunc, function, dirtyDepthStencil)
	}
}

// DepthMask turns writes to the depth buffer on or off.
func (c *context) DepthMask(flag bool) {
	update(c, &c.fixed.depthStencil.DepthWrite, flag, dirtyDepthStencil)
}

// changeStencil applies a change to the stencil state of one face or both.
func (c *context) changeStencil(face Enum, change func(fixedstate.Stencil) fixedstate.Stencil) {
	state := &c.fixed.depthStencil
	if face != gl.BACK {
		update(c, &state.Front, change(state.Front), dirtyDepthStencil)
	}
	if face != gl.FRONT {
		update(c, &state.Back, change(state.Back), dirtyDepthStencil)
	}
}

// StencilFunc sets the stencil test of both faces.
func (c *context) StencilFunc(function Enum, ref int32, mask uint32) {
	c.StencilFuncSeparate(gl.FRONT_AND_BACK, function, ref, mask)
}

// StencilFuncSeparate sets the stencil test of a face.
func (c *context) StencilFuncSeparate(face, function Enum, ref int32, mask uint32) {
	if c.checkFace(face) && c.checkComparison(function) {
		c.changeStencil(face, func(s fixedstate.Stencil) fixedstate.Stencil {
			s.Func, s.Reference, s.CompareMask = function, ref, mask
			return s
		})
	}
}

// StencilOp sets what the stencil and depth tests' outcomes do to the stencil buffer, for both faces.
func (c *context) StencilOp(fail, zfail, zpass Enum) {
	c.StencilOpSeparate(gl.FRONT_AND_BACK, fail, zfail, zpass)
}

// StencilOpSeparate is StencilOp for a face.
func (c *context) StencilOpSeparate(face, sfail, dpfail, dppass Enum) {
	if !c.checkFace(face) {
		return
	}
	for _, operation := range [...]Enum{sfail, dpfail, dppass} {
		if _, known := fixedstate.StencilOp(operation); !known {
			c.fail(gl.INVALID_ENUM, "%v is not a stencil operation", operation)
			return
		}
	}
	c.changeStencil(face, func(s fixedstate.Stencil) fixedstate.Stencil {
		s.Fail, s.DepthFail, s.Pass = sfail, dpfail, dppass
		return s
	})
}

// StencilMask selects the stencil bits that are written, for both faces.
func (c *context) StencilMask(mask uint32) { c.StencilMaskSeparate(gl.FRONT_AND_BACK, mask) }

// StencilMaskSeparate is StencilMask for a face.
func (c *context) StencilMaskSeparate(face Enum, mask uint32) {
	if c.checkFace(face) {
		c.changeStencil(face, func(s fixedstate.Stencil) fixedstate.Stencil {
			s.WriteMask = mask
			return s
		})
	}
}
