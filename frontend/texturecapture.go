package frontend

// The commands that give a texture pixels, as a list holds them. See pixelcapture.go.

func (c *context) captureTexImage1D(target Enum, level int32, internalformat Enum, width, border int32, format, typ Enum, pixels Pointer) listStep {
	command := func(c *context, kept Pointer) {
		c.TexImage1D(target, level, internalformat, width, border, format, typ, kept)
	}
	if c.ranForProxy(target, "glTexImage1D", command) {
		return nil
	}
	return c.captureTexels(1, newBox(0, 0, 0, width, 1, 1), pixelForm{format, typ}, pixels, command)
}

func (c *context) captureTexImage2D(target Enum, level int32, internalformat Enum, width, height, border int32, format, typ Enum, pixels Pointer) listStep {
	command := func(c *context, kept Pointer) {
		c.TexImage2D(target, level, internalformat, width, height, border, format, typ, kept)
	}
	if c.ranForProxy(target, "glTexImage2D", command) {
		return nil
	}
	return c.captureTexels(2, newBox(0, 0, 0, width, height, 1), pixelForm{format, typ}, pixels, command)
}

func (c *context) captureTexImage3D(target Enum, level int32, internalformat Enum, width, height, depth, border int32, format, typ Enum, pixels Pointer) listStep {
	command := func(c *context, kept Pointer) {
		c.TexImage3D(target, level, internalformat, width, height, depth, border, format, typ, kept)
	}
	if c.ranForProxy(target, "glTexImage3D", command) {
		return nil
	}
	return c.captureTexels(3, newBox(0, 0, 0, width, height, depth), pixelForm{format, typ}, pixels, command)
}

func (c *context) captureTexSubImage1D(target Enum, level, xoffset, width int32, format, typ Enum, pixels Pointer) listStep {
	return c.captureTexels(1, newBox(0, 0, 0, width, 1, 1), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.TexSubImage1D(target, level, xoffset, width, format, typ, kept)
	})
}

func (c *context) captureTexSubImage2D(target Enum, level, xoffset, yoffset, width, height int32, format, typ Enum, pixels Pointer) listStep {
	return c.captureTexels(2, newBox(0, 0, 0, width, height, 1), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.TexSubImage2D(target, level, xoffset, yoffset, width, height, format, typ, kept)
	})
}

func (c *context) captureTexSubImage3D(target Enum, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, pixels Pointer) listStep {
	return c.captureTexels(3, newBox(0, 0, 0, width, height, depth), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.TexSubImage3D(target, level, xoffset, yoffset, zoffset, width, height, depth, format, typ, kept)
	})
}

func (c *context) captureTextureSubImage1D(texture uint32, level, xoffset, width int32, format, typ Enum, pixels Pointer) listStep {
	return c.captureTexels(1, newBox(0, 0, 0, width, 1, 1), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.TextureSubImage1D(texture, level, xoffset, width, format, typ, kept)
	})
}

func (c *context) captureTextureSubImage2D(texture uint32, level, xoffset, yoffset, width, height int32, format, typ Enum, pixels Pointer) listStep {
	return c.captureTexels(2, newBox(0, 0, 0, width, height, 1), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.TextureSubImage2D(texture, level, xoffset, yoffset, width, height, format, typ, kept)
	})
}

func (c *context) captureTextureSubImage3D(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, pixels Pointer) listStep {
	return c.captureTexels(3, newBox(0, 0, 0, width, height, depth), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.TextureSubImage3D(texture, level, xoffset, yoffset, zoffset, width, height, depth, format, typ, kept)
	})
}

func (c *context) captureCompressedTexImage1D(target Enum, level int32, internalformat Enum, width, border, imageSize int32, data Pointer) listStep {
	command := func(c *context, kept Pointer) {
		c.CompressedTexImage1D(target, level, internalformat, width, border, imageSize, kept)
	}
	if c.ranForProxy(target, "glCompressedTexImage1D", command) {
		return nil
	}
	return c.captureBlocks(1, newBox(0, 0, 0, width, 1, 1), compressedData{internalformat, imageSize, data}, command)
}

func (c *context) captureCompressedTexImage2D(target Enum, level int32, internalformat Enum, width, height, border, imageSize int32, data Pointer) listStep {
	command := func(c *context, kept Pointer) {
		c.CompressedTexImage2D(target, level, internalformat, width, height, border, imageSize, kept)
	}
	if c.ranForProxy(target, "glCompressedTexImage2D", command) {
		return nil
	}
	return c.captureBlocks(2, newBox(0, 0, 0, width, height, 1), compressedData{internalformat, imageSize, data}, command)
}

func (c *context) captureCompressedTexImage3D(target Enum, level int32, internalformat Enum, width, height, depth, border, imageSize int32, data Pointer) listStep {
	command := func(c *context, kept Pointer) {
		c.CompressedTexImage3D(target, level, internalformat, width, height, depth, border, imageSize, kept)
	}
	if c.ranForProxy(target, "glCompressedTexImage3D", command) {
		return nil
	}
	return c.captureBlocks(3, newBox(0, 0, 0, width, height, depth), compressedData{internalformat, imageSize, data}, command)
}

func (c *context) captureCompressedTexSubImage1D(target Enum, level, xoffset, width int32, format Enum, imageSize int32, data Pointer) listStep {
	return c.captureBlocks(1, newBox(0, 0, 0, width, 1, 1), compressedData{format, imageSize, data}, func(c *context, kept Pointer) {
		c.CompressedTexSubImage1D(target, level, xoffset, width, format, imageSize, kept)
	})
}

func (c *context) captureCompressedTexSubImage2D(target Enum, level, xoffset, yoffset, width, height int32, format Enum, imageSize int32, data Pointer) listStep {
	return c.captureBlocks(2, newBox(0, 0, 0, width, height, 1), compressedData{format, imageSize, data}, func(c *context, kept Pointer) {
		c.CompressedTexSubImage2D(target, level, xoffset, yoffset, width, height, format, imageSize, kept)
	})
}

func (c *context) captureCompressedTexSubImage3D(target Enum, level, xoffset, yoffset, zoffset, width, height, depth int32, format Enum, imageSize int32, data Pointer) listStep {
	return c.captureBlocks(3, newBox(0, 0, 0, width, height, depth), compressedData{format, imageSize, data}, func(c *context, kept Pointer) {
		c.CompressedTexSubImage3D(target, level, xoffset, yoffset, zoffset, width, height, depth, format, imageSize, kept)
	})
}

func (c *context) captureCompressedTextureSubImage1D(texture uint32, level, xoffset, width int32, format Enum, imageSize int32, data Pointer) listStep {
	return c.captureBlocks(1, newBox(0, 0, 0, width, 1, 1), compressedData{format, imageSize, data}, func(c *context, kept Pointer) {
		c.CompressedTextureSubImage1D(texture, level, xoffset, width, format, imageSize, kept)
	})
}

func (c *context) captureCompressedTextureSubImage2D(texture uint32, level, xoffset, yoffset, width, height int32, format Enum, imageSize int32, data Pointer) listStep {
	return c.captureBlocks(2, newBox(0, 0, 0, width, height, 1), compressedData{format, imageSize, data}, func(c *context, kept Pointer) {
		c.CompressedTextureSubImage2D(texture, level, xoffset, yoffset, width, height, format, imageSize, kept)
	})
}

func (c *context) captureCompressedTextureSubImage3D(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format Enum, imageSize int32, data Pointer) listStep {
	return c.captureBlocks(3, newBox(0, 0, 0, width, height, depth), compressedData{format, imageSize, data}, func(c *context, kept Pointer) {
		c.CompressedTextureSubImage3D(texture, level, xoffset, yoffset, zoffset, width, height, depth, format, imageSize, kept)
	})
}
