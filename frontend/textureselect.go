package frontend

import (
	"iter"
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// textureFace is what a call's target or texture name selects. Its texture is nil if that was an error.
type textureFace struct {
	*texture
	face int
	// allFaces selects a cube map's faces as six layers.
	allFaces bool
	// source, if set, has the memory for the storage that the call gives the texture.
	source *store.Source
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

func (rules targetRules) allow(target pixel.Target, dimensions int) bool {
	if rules&anyTargetKind != 0 || target == pixel.TargetExternal {
		return target != pixel.TargetExternal
	}
	return target != pixel.TargetBuffer && target.Multisampled() == (rules&onlyMultisample != 0) &&
		(dimensions == anyDimensions || dimensions == textureTargets[target].dimensions)
}

func cubeFace(name Enum) (face int, ok bool) {
	return int(name - gl.TEXTURE_CUBE_MAP_POSITIVE_X), name-gl.TEXTURE_CUBE_MAP_POSITIVE_X < pixel.CubeFaces
}

// selectTarget resolves the target of a call that works on images of some dimensions.
func (c *context) selectTarget(name Enum, dimensions int, rules targetRules) textureFace {
	if face, ok := cubeFace(name); ok && rules&wholeCube == 0 && rules.allow(pixel.TargetCube, dimensions) {
		return textureFace{texture: c.textureOf(c.images.activeUnit, pixel.TargetCube), face: face}
	}
	for target := range pixel.TargetCount {
		switch {
		case !c.hasTarget(target) || !rules.allow(target, dimensions):
		case name == target.Enum() && (target != pixel.TargetCube || rules&wholeCube != 0):
			return textureFace{texture: c.textureOf(c.images.activeUnit, target)}
		case name == textureTargets[target].proxy && rules&withProxies != 0 && c.isDesktop():
			if c.images.proxies[target] == nil {
				c.images.proxies[target] = c.newTexture(0, target)
				c.images.proxies[target].proxy = true
			}
			return textureFace{texture: c.images.proxies[target]}
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a target for this call in %v", name, c.level)
	return textureFace{}
}

// selectNamed is selectTarget for direct state access, where a cube map's faces are layers.
func (c *context) selectNamed(name uint32, dimensions int, rules targetRules) textureFace {
	t := c.namedTexture(name)
	if t == nil {
		return textureFace{}
	}
	target := t.Target
	allFaces := target == pixel.TargetCube && rules&wholeCube == 0
	if allFaces {
		target = pixel.Target2DArray
	}
	if !rules.allow(target, dimensions) {
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, which this call does not take", name, t.Target)
		return textureFace{}
	}
	return textureFace{texture: t, allFaces: allFaces}
}

// dimensions returns how many dimensions the selected pixels have in a program's memory.
func (s textureFace) dimensions() int {
	if s.allFaces {
		return 3
	}
	return textureTargets[s.Target].dimensions
}

// stored turns a box as GL gives it into one as images have it, and back: the rows of a 1D array are layers.
func (t *texture) stored(b pixel.Box) pixel.Box {
	if t.Target == pixel.Target1DArray {
		b.Y, b.Z, b.Height, b.Depth = b.Z, b.Y, b.Depth, b.Height
	}
	return b
}

// storedPixels is stored for pixels in a program's memory.
func (t *texture) storedPixels(p pixel.Pixels) pixel.Pixels {
	if t.Target == pixel.Target1DArray {
		p.ImagePitch = p.RowPitch
	}
	return p
}

// extent returns the stored box that covers the selection at a level.
func (s textureFace) extent(level int) pixel.Box {
	whole := s.Image(s.face, level).Whole()
	if s.allFaces {
		whole.Depth *= pixel.CubeFaces
	}
	return whole
}

// imagePart is a box of one image. It starts at some layer of a larger box.
type imagePart struct {
	image      *store.Image
	box        pixel.Box
	firstLayer int
}

// parts splits a stored box of the selection among the images that it covers.
func (s textureFace) parts(level int, b pixel.Box) iter.Seq[imagePart] {
	return func(yield func(imagePart) bool) {
		switch {
		case b.Empty():
		case !s.allFaces:
			yield(imagePart{s.Image(s.face, level), b, 0})
		default:
			for i := range b.Depth {
				if !yield(imagePart{s.Image(b.Z+i, level), pixel.Box{X: b.X, Y: b.Y, Width: b.Width, Height: b.Height, Depth: 1}, i}) {
					return
				}
			}
		}
	}
}

// checkSubImage checks a stored box of a level that must exist, and returns the level's first image or nil.
func (c *context) checkSubImage(s textureFace, level int32, b pixel.Box) *store.Image {
	if s.texture == nil || !c.checkLevel(s.Target, level) {
		return nil
	}
	img, whole := s.Image(s.face, int(level)), s.extent(int(level))
	switch {
	case b.Negative() || b.X < 0 || b.Y < 0 || b.Z < 0:
		c.fail(gl.INVALID_VALUE, "an offset or a size is negative")
	case img.Storage == nil:
		c.fail(gl.INVALID_OPERATION, "level %d of texture %d has not been defined", level, s.name)
	case s.allFaces && !s.Consistent(int(level), int(level)):
		c.fail(gl.INVALID_OPERATION, "the faces of cube map %d differ at level %d", s.name, level)
	case !b.Inside(whole):
		b, whole = s.stored(b), s.stored(whole)
		c.fail(gl.INVALID_VALUE, "%d×%d×%d texels at (%d, %d, %d) do not fit in the image's %d×%d×%d",
			b.Width, b.Height, b.Depth, b.X, b.Y, b.Z, whole.Width, whole.Height, whole.Depth)
	case !img.OnBlockEdges(b):
		c.fail(gl.INVALID_OPERATION, "the region does not follow the blocks of %v", img.Internal)
	default:
		return img
	}
	return nil
}

// checkLevel checks that textures of a target can have a level.
func (c *context) checkLevel(target pixel.Target, level int32) bool {
	levels := 1
	if target.Mipmapped() {
		levels = bits.Len(uint(c.device.store.MaxSize(target).Width))
	}
	if level < 0 || int(level) >= levels {
		c.fail(gl.INVALID_VALUE, "a %v has levels 0 to %d, not %d", target, levels-1, level)
		return false
	}
	return true
}

func newBox(x, y, z, width, height, depth int32) pixel.Box {
	return pixel.Box{X: int(x), Y: int(y), Z: int(z), Width: int(width), Height: int(height), Depth: int(depth)}
}
