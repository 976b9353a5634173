package frontend

import (
	"iter"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// textureFace is what a call's target or texture name selects. Its texture is nil if that was an error.
type textureFace struct {
	*texture
	face int
	// allFaces selects a cube map's faces as six layers.
	allFaces bool
}

// targetRules says which targets a call takes.
type targetRules uint8

const (
	withProxies     targetRules = 1 << iota
	wholeCube                   // GL_TEXTURE_CUBE_MAP itself, and not its faces
	onlyMultisample             // the multisample targets, and no others
	anyTargetKind               // multisample and buffer targets too

	anyDimensions = -1
)

func (rules targetRules) allow(target textureTarget, dimensions int) bool {
	if rules&anyTargetKind != 0 {
		return true
	}
	return target != targetBuffer && target.multisampled() == (rules&onlyMultisample != 0) &&
		(dimensions == anyDimensions || dimensions == textureTargets[target].dimensions)
}

func cubeFace(name Enum) (face int, ok bool) {
	return int(name - gl.TEXTURE_CUBE_MAP_POSITIVE_X), name-gl.TEXTURE_CUBE_MAP_POSITIVE_X < cubeFaces
}

// selectTarget resolves the target of a call that works on images of some dimensions.
func (c *context) selectTarget(name Enum, dimensions int, rules targetRules) textureFace {
	if face, ok := cubeFace(name); ok && rules&wholeCube == 0 && rules.allow(targetCube, dimensions) {
		return textureFace{texture: c.textureOf(c.images.activeUnit, targetCube), face: face}
	}
	for target := range c.targetsOffered() {
		switch names := &textureTargets[target]; {
		case !rules.allow(target, dimensions):
		case name == names.name && (target != targetCube || rules&wholeCube != 0):
			return textureFace{texture: c.textureOf(c.images.activeUnit, target)}
		case name == names.proxy && rules&withProxies != 0 && c.isDesktop():
			if c.images.proxies[target] == nil {
				c.images.proxies[target] = c.newTexture(0, target)
				c.images.proxies[target].proxy = true
			}
			return textureFace{texture: c.images.proxies[target]}
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a target for this call in %v", name, c.api)
	return textureFace{}
}

// selectNamed is selectTarget for direct state access, where a cube map's faces are layers.
func (c *context) selectNamed(name uint32, dimensions int, rules targetRules) textureFace {
	t := c.namedTexture(name)
	if t == nil {
		return textureFace{}
	}
	target := t.target
	allFaces := target == targetCube && rules&wholeCube == 0
	if allFaces {
		target = target2DArray
	}
	if !rules.allow(target, dimensions) {
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, which this call does not take", name, t.target)
		return textureFace{}
	}
	return textureFace{texture: t, allFaces: allFaces}
}

// dimensions returns how many dimensions the selected pixels have in a program's memory.
func (s textureFace) dimensions() int {
	if s.allFaces {
		return 3
	}
	return textureTargets[s.target].dimensions
}

// stored turns a box as GL gives it into one as images have it, and back: the rows of a 1D array are layers.
func (t *texture) stored(b box) box {
	if t.target == target1DArray {
		b.y, b.z, b.height, b.depth = b.z, b.y, b.depth, b.height
	}
	return b
}

// storedPixels is stored for pixels in a program's memory.
func (t *texture) storedPixels(p pixel.Pixels) pixel.Pixels {
	if t.target == target1DArray {
		p.ImagePitch = p.RowPitch
	}
	return p
}

// extent returns the stored box that covers the selection at a level.
func (s textureFace) extent(level int) box {
	whole := s.image(s.face, level).whole()
	if s.allFaces {
		whole.depth *= cubeFaces
	}
	return whole
}

// imagePart is a box of one image. It starts at some layer of a larger box.
type imagePart struct {
	*glImage
	box        box
	firstLayer int
}

// parts splits a stored box of the selection among the images that it covers.
func (s textureFace) parts(level int, b box) iter.Seq[imagePart] {
	return func(yield func(imagePart) bool) {
		switch {
		case b.empty():
		case !s.allFaces:
			yield(imagePart{s.image(s.face, level), b, 0})
		default:
			for i := range b.depth {
				if !yield(imagePart{s.image(b.z+i, level), box{b.x, b.y, 0, b.width, b.height, 1}, i}) {
					return
				}
			}
		}
	}
}

// checkSubImage checks a stored box of a level that must exist, and returns the level's first image or nil.
func (c *context) checkSubImage(s textureFace, level int32, b box) *glImage {
	if s.texture == nil || !c.checkLevel(s.target, level) {
		return nil
	}
	img, whole := s.image(s.face, int(level)), s.extent(int(level))
	switch {
	case b.negative() || b.x < 0 || b.y < 0 || b.z < 0:
		c.fail(gl.INVALID_VALUE, "an offset or a size is negative")
	case img.storage == nil:
		c.fail(gl.INVALID_OPERATION, "level %d of texture %d has not been defined", level, s.name)
	case s.allFaces && !s.consistent(int(level), int(level)):
		c.fail(gl.INVALID_OPERATION, "the faces of cube map %d differ at level %d", s.name, level)
	case !b.inside(whole):
		b, whole = s.stored(b), s.stored(whole)
		c.fail(gl.INVALID_VALUE, "%d×%d×%d texels at (%d, %d, %d) do not fit in the image's %d×%d×%d",
			b.width, b.height, b.depth, b.x, b.y, b.z, whole.width, whole.height, whole.depth)
	case !img.onBlockEdges(b):
		c.fail(gl.INVALID_OPERATION, "the region does not follow the blocks of %v", img.internal)
	default:
		return img
	}
	return nil
}
