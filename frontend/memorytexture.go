package frontend

// TexStorageMem1DEXT is TexStorage1D in a memory object.
func (c *context) TexStorageMem1DEXT(target Enum, levels int32, internalFormat Enum, width int32, memory uint32, offset uint64) {
	c.texStorage(c.inMemory(c.selectTarget(target, 1, wholeCube), memory, offset), levels, newImageRequest(0, internalFormat, width, 1, 1, 0))
}

// TexStorageMem2DEXT is TexStorage2D in a memory object.
func (c *context) TexStorageMem2DEXT(target Enum, levels int32, internalFormat Enum, width, height int32, memory uint32, offset uint64) {
	c.texStorage(c.inMemory(c.selectTarget(target, 2, wholeCube), memory, offset), levels, newImageRequest(0, internalFormat, width, height, 1, 0))
}

// TexStorageMem3DEXT is TexStorage3D in a memory object.
func (c *context) TexStorageMem3DEXT(target Enum, levels int32, internalFormat Enum, width, height, depth int32, memory uint32, offset uint64) {
	c.texStorage(c.inMemory(c.selectTarget(target, 3, wholeCube), memory, offset), levels, newImageRequest(0, internalFormat, width, height, depth, 0))
}

// TexStorageMem2DMultisampleEXT is TexStorage2DMultisample in a memory object.
func (c *context) TexStorageMem2DMultisampleEXT(target Enum, samples int32, internalFormat Enum, width, height int32, fixedSampleLocations bool, memory uint32, offset uint64) {
	c.texMultisample(c.inMemory(c.selectTarget(target, 2, onlyMultisample), memory, offset),
		multisampleRequest{newImageRequest(0, internalFormat, width, height, 1, 0), samples, fixedSampleLocations, true})
}

// TexStorageMem3DMultisampleEXT is TexStorage3DMultisample in a memory object.
func (c *context) TexStorageMem3DMultisampleEXT(target Enum, samples int32, internalFormat Enum, width, height, depth int32, fixedSampleLocations bool, memory uint32, offset uint64) {
	c.texMultisample(c.inMemory(c.selectTarget(target, 3, onlyMultisample), memory, offset),
		multisampleRequest{newImageRequest(0, internalFormat, width, height, depth, 0), samples, fixedSampleLocations, true})
}

// TextureStorageMem1DEXT is TextureStorage1D in a memory object.
func (c *context) TextureStorageMem1DEXT(texture uint32, levels int32, internalFormat Enum, width int32, memory uint32, offset uint64) {
	c.texStorage(c.inMemory(c.selectNamed(texture, 1, wholeCube), memory, offset), levels, newImageRequest(0, internalFormat, width, 1, 1, 0))
}

// TextureStorageMem2DEXT is TextureStorage2D in a memory object.
func (c *context) TextureStorageMem2DEXT(texture uint32, levels int32, internalFormat Enum, width, height int32, memory uint32, offset uint64) {
	c.texStorage(c.inMemory(c.selectNamed(texture, 2, wholeCube), memory, offset), levels, newImageRequest(0, internalFormat, width, height, 1, 0))
}

// TextureStorageMem3DEXT is TextureStorage3D in a memory object.
func (c *context) TextureStorageMem3DEXT(texture uint32, levels int32, internalFormat Enum, width, height, depth int32, memory uint32, offset uint64) {
	c.texStorage(c.inMemory(c.selectNamed(texture, 3, wholeCube), memory, offset), levels, newImageRequest(0, internalFormat, width, height, depth, 0))
}

// TextureStorageMem2DMultisampleEXT is TextureStorage2DMultisample in a memory object.
func (c *context) TextureStorageMem2DMultisampleEXT(texture uint32, samples int32, internalFormat Enum, width, height int32, fixedSampleLocations bool, memory uint32, offset uint64) {
	c.texMultisample(c.inMemory(c.selectNamed(texture, 2, onlyMultisample), memory, offset),
		multisampleRequest{newImageRequest(0, internalFormat, width, height, 1, 0), samples, fixedSampleLocations, true})
}

// TextureStorageMem3DMultisampleEXT is TextureStorage3DMultisample in a memory object.
func (c *context) TextureStorageMem3DMultisampleEXT(texture uint32, samples int32, internalFormat Enum, width, height, depth int32, fixedSampleLocations bool, memory uint32, offset uint64) {
	c.texMultisample(c.inMemory(c.selectNamed(texture, 3, onlyMultisample), memory, offset),
		multisampleRequest{newImageRequest(0, internalFormat, width, height, depth, 0), samples, fixedSampleLocations, true})
}
