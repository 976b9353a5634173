package frontend

import gl "github.com/glvk/glvk/glenum"

// CopyImageSubDataNV is CopyImageSubData between images of one format.
func (c *context) CopyImageSubDataNV(srcName uint32, srcTarget Enum, srcLevel, srcX, srcY, srcZ int32,
	dstName uint32, dstTarget Enum, dstLevel, dstX, dstY, dstZ, width, height, depth int32) {
	src, ok := c.findCopyEnd(srcName, srcTarget, srcLevel)
	if !ok {
		return
	}
	switch dst, ok := c.findCopyEnd(dstName, dstTarget, dstLevel); {
	case !ok:
	case src.first.Internal != dst.first.Internal:
		c.fail(gl.INVALID_OPERATION, "the formats %v and %v differ", src.first.Internal, dst.first.Internal)
	default:
		c.CopyImageSubData(srcName, srcTarget, srcLevel, srcX, srcY, srcZ, dstName, dstTarget, dstLevel, dstX, dstY, dstZ, width, height, depth)
	}
}
