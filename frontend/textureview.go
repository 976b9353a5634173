package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var textureViews = newFeature(since{desktop: 43, extensions: "ARB_texture_view EXT_texture_view OES_texture_view"})

// viewTargets lists the targets that a view of each can have (GL 4.6, table 8.21).
var viewTargets = func() [pixel.TargetCount][]pixel.Target {
	rows := []pixel.Target{pixel.Target1D, pixel.Target1DArray}
	layers := []pixel.Target{pixel.Target2D, pixel.Target2DArray, pixel.TargetCube, pixel.TargetCubeArray}
	samples := []pixel.Target{pixel.TargetMultisample, pixel.TargetMultisampleArray}
	return [pixel.TargetCount][]pixel.Target{
		pixel.Target1D: rows, pixel.Target1DArray: rows,
		pixel.Target2D: layers[:2], pixel.Target2DArray: layers, pixel.TargetCube: layers, pixel.TargetCubeArray: layers,
		pixel.Target3D: {pixel.Target3D}, pixel.TargetRectangle: {pixel.TargetRectangle},
		pixel.TargetMultisample: samples, pixel.TargetMultisampleArray: samples,
	}
}()

// viewOrigin is where a view starts in the texture that was given the storage, which has some levels.
type viewOrigin struct{ level, layer, levels int }

// layerCount returns the layers or faces of an immutable texture, and 0 for any other.
func (t *texture) layerCount() int {
	switch {
	case t.ImmutableLevels() == 0:
		return 0
	case t.Target == pixel.Target3D:
		return 1
	}
	return t.Image(0, 0).Depth * t.Target.Faces()
}

// TextureView makes a reserved name a texture that shares some levels and layers of an immutable one, with a
// target and a format of its own.
func (c *context) TextureView(texture uint32, target Enum, origtexture uint32, internalformat Enum, minlevel, numlevels, minlayer, numlayers uint32) {
	textures := &c.shared.images.textures
	original, storage := textures.get(origtexture), c.sizedFormat(internalformat)
	if original != nil && original.Image(0, 0).Internal == internalformat {
		storage = original.Image(0, 0).Storage // an EGL image's format may be unsized
	}
	switch kind, known := c.findTarget(target); {
	case original == nil:
		c.fail(gl.INVALID_VALUE, "%d is not a texture", origtexture)
	case original.ImmutableLevels() == 0:
		c.fail(gl.INVALID_OPERATION, "texture %d is not immutable", origtexture)
	case texture == 0:
		c.fail(gl.INVALID_VALUE, "the default texture cannot be a view")
	case !textures.reserved(texture) || textures.get(texture) != nil:
		c.fail(gl.INVALID_OPERATION, "%d is not a name from glGenTextures that was never bound", texture)
	case !known || !slices.Contains(viewTargets[original.Target], kind):
		c.fail(gl.INVALID_OPERATION, "a %v cannot be viewed as a %v", original.Target, target)
	case clipped.Int(minlevel) >= original.ImmutableLevels() || clipped.Int(minlayer) >= original.layerCount():
		c.fail(gl.INVALID_VALUE, "texture %d has no level %d or no layer %d", origtexture, minlevel, minlayer)
	case storage == nil || !original.Image(0, 0).Storage.Viewable(storage.Format):
		c.fail(gl.INVALID_OPERATION, "the format %v cannot be viewed as %v", original.Image(0, 0).Internal, internalformat)
	case !kind.Arrayed() && !kind.Cubic() && numlayers != 1:
		c.fail(gl.INVALID_VALUE, "a %v has one layer, not %d", kind, numlayers)
	default:
		r := store.ViewRange{
			Level: int(minlevel), Levels: min(clipped.Int(numlevels), original.ImmutableLevels()-int(minlevel)),
			Layer: int(minlayer), Layers: min(clipped.Int(numlayers), original.layerCount()-int(minlayer)),
		}
		if c.checkViewRange(kind, original, r) {
			c.makeView(c.newTexture(texture, kind), original, r, storage)
		}
	}
}

func (c *context) checkViewRange(target pixel.Target, original *texture, r store.ViewRange) bool {
	switch img := original.Image(0, 0); {
	case r.Levels == 0 || r.Layers == 0:
		c.fail(gl.INVALID_VALUE, "a view needs a level and a layer")
	case target.Cubic() && r.Layers%pixel.CubeFaces != 0, target == pixel.TargetCube && r.Layers != pixel.CubeFaces:
		c.fail(gl.INVALID_VALUE, "a %v cannot have %d layers", target, r.Layers)
	case target.Cubic() && img.Width != img.Height:
		c.fail(gl.INVALID_OPERATION, "a cube map's faces are square, not %d×%d", img.Width, img.Height)
	default:
		return true
	}
	return false
}

func (c *context) makeView(t, original *texture, r store.ViewRange, storage *pixel.Storage) {
	if from := c.device.store.Storage(original.Image(0, 0).Storage.Internal); !store.SharesMemory(from, storage) {
		c.warn("this Vulkan device stores %v and %v too differently for a view, so it is a copy that does not follow changes", from.Internal, storage.Internal)
	}
	if c.succeeded(t.MakeView(&original.Texture, r, storage.Internal, storage)) {
		t.origin = viewOrigin{original.origin.level + r.Level, original.origin.layer + r.Layer, original.origin.levels}
		t.fixedSamples = original.fixedSamples
	}
}

func (t *texture) queryView(pname Enum, out *queryResult) bool {
	switch pname {
	case gl.TEXTURE_VIEW_MIN_LEVEL:
		return out.setInt(t.origin.level)
	case gl.TEXTURE_VIEW_NUM_LEVELS:
		return out.setInt(t.ImmutableLevels())
	case gl.TEXTURE_VIEW_MIN_LAYER:
		return out.setInt(t.origin.layer)
	case gl.TEXTURE_VIEW_NUM_LAYERS:
		return out.setInt(t.layerCount())
	}
	return false
}
