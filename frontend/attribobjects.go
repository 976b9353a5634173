package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/translate/pixel"
)

func init() {
	objectSavers = append(objectSavers,
		objectSaver{gl.TEXTURE_BIT, saveTextures},
		objectSaver{gl.COLOR_BUFFER_BIT, func(c *context) savedObjects { return savedDrawBuffers{c.images.draw, c.images.draw.drawBuffers} }},
		objectSaver{gl.PIXEL_MODE_BIT, func(c *context) savedObjects { return savedReadBuffer{c.images.read, c.images.read.readBuffer} }},
		objectSaver{clientGroups * gl.CLIENT_PIXEL_STORE_BIT, savePixelBuffers},
		objectSaver{clientGroups * gl.CLIENT_VERTEX_ARRAY_BIT, saveVertexArray},
	)
}

// savedTextures is the bindings of all units, and the parameters of the textures that they held.
type savedTextures []savedTexture

type savedTexture struct {
	// unit is -1 for a default texture.
	unit    int
	texture *texture

	sampler             pixel.Sampler
	baseLevel, maxLevel int32
	swizzle             [4]Enum
	depthMode           Enum
	generateMipmap      bool
	priority            float32
}

func (t *texture) saved(unit int) savedTexture {
	return savedTexture{unit, t, t.Sampler.Sampler, t.BaseLevel, t.MaxLevel, t.Swizzle, t.depthMode, t.generateMipmap, t.priority}
}

func saveTextures(c *context) savedObjects {
	saved := make(savedTextures, 0, 2*len(c.images.defaults))
	add := func(unit int, textures *[pixel.TargetCount]*texture) {
		for _, t := range textures {
			if t != nil {
				t.references++
				saved = append(saved, t.saved(unit))
			}
		}
	}
	add(-1, &c.images.defaults)
	for unit := range c.limits.textureUnits {
		add(unit, &c.images.units[unit].textures)
	}
	return saved
}

func (saved savedTextures) restore(c *context) {
	for unit := range c.limits.textureUnits {
		for target, t := range &c.images.units[unit].textures {
			if t != nil {
				c.bindTexture(unit, pixel.Target(target), nil)
			}
		}
	}
	for _, s := range saved {
		t := s.texture
		if s.unit >= 0 {
			if c.shared.images.textures.get(t.name) != t {
				continue // deleted meanwhile
			}
			c.bindTexture(s.unit, t.Target, t)
		}
		if t.saved(s.unit) != s {
			c.device.store.SetSampler(&t.Sampler, s.sampler)
			t.BaseLevel, t.MaxLevel, t.Swizzle = s.baseLevel, s.maxLevel, s.swizzle
			t.depthMode, t.generateMipmap, t.priority = s.depthMode, s.generateMipmap, s.priority
			t.Changed()
		}
	}
}

func (saved savedTextures) release() {
	for _, s := range saved {
		s.texture.release()
	}
}

// The draw and read buffers belong to a framebuffer, and mean nothing for another.
type (
	savedDrawBuffers struct {
		framebuffer *framebuffer
		names       [maxDrawBuffers]Enum
	}
	savedReadBuffer struct {
		framebuffer *framebuffer
		name        Enum
	}
)

func (s savedDrawBuffers) restore(c *context) {
	switch f := s.framebuffer; {
	case f != c.images.draw || f.drawBuffers == s.names:
	case s.names == [maxDrawBuffers]Enum{s.names[0]}:
		c.setDrawBuffer(f, s.names[0])
	default:
		c.setDrawBuffers(f, s.names[:c.limits.drawBuffers])
	}
}

func (s savedReadBuffer) restore(c *context) {
	if f := s.framebuffer; f == c.images.read && f.readBuffer != s.name {
		c.setReadBuffer(f, s.name)
	}
}

func (savedDrawBuffers) release() {}
func (savedReadBuffer) release()  {}

// stillNamed returns a buffer, or nil if it has been deleted.
func (c *context) stillNamed(b *buffer) *buffer {
	if b != nil && c.shared.buffers.get(b.name) != b {
		return nil
	}
	return b
}

type savedPixelBuffers struct{ pack, unpack *buffer }

func savePixelBuffers(c *context) savedObjects {
	return savedPixelBuffers{c.buffers.pixelPack, c.buffers.pixelUnpack}
}

func (s savedPixelBuffers) restore(c *context) {
	rebind(&c.buffers.pixelPack, c.stillNamed(s.pack))
	rebind(&c.buffers.pixelUnpack, c.stillNamed(s.unpack))
}

func (savedPixelBuffers) release() {}

// savedVertexArray is the bound vertex array with its contents.
type savedVertexArray struct {
	array              *vertexArray
	slots              []feed.ArraySlot
	given              []givenSlot
	vertices, elements *buffer
}

func saveVertexArray(c *context) savedObjects {
	a := c.vertex.array
	for i := range a.given {
		a.given[i].buffer.retain()
	}
	return &savedVertexArray{a, slices.Clone(a.Slots), slices.Clone(a.given), c.buffers.array, a.elements}
}

func (s *savedVertexArray) restore(c *context) {
	a := s.array
	if a != c.vertex.fallback && c.vertex.arrays.get(a.name) != a {
		return // deleted meanwhile
	}
	c.selectVertexArray(a)
	for i := range a.given {
		rebind(&a.given[i].buffer, s.given[i].buffer)
	}
	copy(a.given, s.given)
	copy(a.Slots, s.slots)
	c.layoutChanged(a)
	rebind(&c.buffers.array, c.stillNamed(s.vertices))
	rebind(&a.elements, c.stillNamed(s.elements))
}

func (s *savedVertexArray) release() {
	for i := range s.given {
		s.given[i].buffer.release()
	}
}
