package egl

import (
	"errors"

	"github.com/glvk/glvk/driver/internal/session"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/eglimage"
)

func readSource[T int32 | int](target, name uint32, list *T) (eglimage.Source, error) {
	source := eglimage.Source{Name: name}
	switch {
	case target == glRenderbuffer:
		source.Target = gl.RENDERBUFFER
	case target == glTexture2D:
		source.Target = gl.TEXTURE_2D
	case target >= glTextureCubeMapPositiveX && target <= glTextureCubeMapNegativeZ:
		source.Target = gl.TEXTURE_CUBE_MAP_POSITIVE_X + gl.Enum(target-glTextureCubeMapPositiveX)
	default:
		return source, badParameter.because("an image cannot be made of a %#x", target)
	}
	for name, value := range session.Pairs(list, none) {
		switch {
		case name == imagePreserved && (value == 0 || value == 1): // contents are always preserved
		case name == glTextureLevel:
			source.Level = value
		default:
			return source, badParameter.attribute(name, value)
		}
	}
	return source, nil
}

func createImage[T int32 | int](_ *call, n *native, contextHandle handle, target, name uint32, list *T) (handle, error) {
	d, err := n.initialized()
	if err != nil {
		return 0, err
	}
	var image *session.Image
	if target == linuxDmaBuf {
		image, err = importDmaBuf(n, contextHandle, name, list)
	} else {
		image, err = shareObject(n, contextHandle, target, name, list)
	}
	if err != nil {
		return 0, err
	}
	d.images[image.Handle] = image
	return image.Handle, nil
}

func shareObject[T int32 | int](n *native, contextHandle handle, target, name uint32, list *T) (*session.Image, error) {
	source, err := readSource(target, name, list)
	if err != nil {
		return nil, err
	}
	_, context, err := n.context(contextHandle)
	if err != nil {
		return nil, err
	}
	image, err := context.NewImage(source)
	switch {
	case errors.Is(err, eglimage.ErrUnfit):
		return nil, badParameter.because("%v", err)
	case errors.Is(err, eglimage.ErrLevel):
		return nil, badMatch.because("%v", err)
	}
	return image, err
}

func (d *display) image(h handle) (*session.Image, error) {
	if d.images[h] == nil {
		return nil, badParameter.because("the image does not exist")
	}
	return d.images[h], nil
}

func destroyImage(_ *call, n *native, h handle) error {
	d, err := n.initialized()
	if err != nil {
		return err
	}
	image, err := d.image(h)
	if err != nil {
		return err
	}
	image.Destroy()
	delete(d.images, h)
	delete(d.labels, h)
	return nil
}
