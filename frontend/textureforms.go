package frontend

// TexParameterf sets a parameter of the bound texture from a float.
func (c *context) TexParameterf(target, pname Enum, param float32) {
	c.texParameter(c.parameterTarget(target), pname, floatParameter(param))
}

// TexParameteri sets a parameter of the bound texture from an integer.
func (c *context) TexParameteri(target, pname Enum, param int32) {
	c.texParameter(c.parameterTarget(target), pname, intParameter(param))
}

// TexParameterfv sets a parameter of the bound texture from floats.
func (c *context) TexParameterfv(target, pname Enum, params []float32) {
	c.texParameter(c.parameterTarget(target), pname, floatParameter(params...))
}

// TexParameteriv sets a parameter of the bound texture from integers, normalizing a border color.
func (c *context) TexParameteriv(target, pname Enum, params []int32) {
	c.texParameter(c.parameterTarget(target), pname, intParameter(params...))
}

// TexParameterIiv sets a parameter of the bound texture from integers, keeping a border color as it is.
func (c *context) TexParameterIiv(target, pname Enum, params []int32) {
	c.texParameter(c.parameterTarget(target), pname, pureParameter(params...))
}

// TexParameterIuiv sets a parameter of the bound texture from unsigned integers, keeping a border color as it is.
func (c *context) TexParameterIuiv(target, pname Enum, params []uint32) {
	c.texParameter(c.parameterTarget(target), pname, pureParameter(params...))
}

// GetTexParameterfv reads a parameter of the bound texture as floats.
func (c *context) GetTexParameterfv(target, pname Enum, params []float32) int {
	return c.queryTexture(c.parameterTarget(target), pname, false).toFloat32s(params)
}

// GetTexParameteriv reads a parameter of the bound texture as integers, normalizing a border color.
func (c *context) GetTexParameteriv(target, pname Enum, params []int32) int {
	return c.queryTexture(c.parameterTarget(target), pname, false).toInt32s(params)
}

// GetTexParameterIiv reads a parameter of the bound texture as integers, with a border color as it is.
func (c *context) GetTexParameterIiv(target, pname Enum, params []int32) int {
	return c.queryTexture(c.parameterTarget(target), pname, true).toInt32s(params)
}

// GetTexParameterIuiv reads a parameter of the bound texture as unsigned integers, with a border color as it is.
func (c *context) GetTexParameterIuiv(target, pname Enum, params []uint32) int {
	return c.queryTexture(c.parameterTarget(target), pname, true).toUint32s(params)
}

// TextureParameterf sets a parameter of a named texture from a float.
func (c *context) TextureParameterf(texture uint32, pname Enum, param float32) {
	c.texParameter(c.parameterTexture(texture), pname, floatParameter(param))
}

// TextureParameteri sets a parameter of a named texture from an integer.
func (c *context) TextureParameteri(texture uint32, pname Enum, param int32) {
	c.texParameter(c.parameterTexture(texture), pname, intParameter(param))
}

// TextureParameterfv sets a parameter of a named texture from floats.
func (c *context) TextureParameterfv(texture uint32, pname Enum, params []float32) {
	c.texParameter(c.parameterTexture(texture), pname, floatParameter(params...))
}

// TextureParameteriv sets a parameter of a named texture from integers, normalizing a border color.
func (c *context) TextureParameteriv(texture uint32, pname Enum, params []int32) {
	c.texParameter(c.parameterTexture(texture), pname, intParameter(params...))
}

// TextureParameterIiv sets a parameter of a named texture from integers, keeping a border color as it is.
func (c *context) TextureParameterIiv(texture uint32, pname Enum, params []int32) {
	c.texParameter(c.parameterTexture(texture), pname, pureParameter(params...))
}

// TextureParameterIuiv sets a parameter of a named texture from unsigned integers, keeping a border color as it is.
func (c *context) TextureParameterIuiv(texture uint32, pname Enum, params []uint32) {
	c.texParameter(c.parameterTexture(texture), pname, pureParameter(params...))
}

// GetTextureParameterfv reads a parameter of a named texture as floats.
func (c *context) GetTextureParameterfv(texture uint32, pname Enum, params []float32) int {
	return c.queryTexture(c.parameterTexture(texture), pname, false).toFloat32s(params)
}

// GetTextureParameteriv reads a parameter of a named texture as integers, normalizing a border color.
func (c *context) GetTextureParameteriv(texture uint32, pname Enum, params []int32) int {
	return c.queryTexture(c.parameterTexture(texture), pname, false).toInt32s(params)
}

// GetTextureParameterIiv reads a parameter of a named texture as integers, with a border color as it is.
func (c *context) GetTextureParameterIiv(texture uint32, pname Enum, params []int32) int {
	return c.queryTexture(c.parameterTexture(texture), pname, true).toInt32s(params)
}

// GetTextureParameterIuiv reads a parameter of a named texture as unsigned integers, with a border color as it is.
func (c *context) GetTextureParameterIuiv(texture uint32, pname Enum, params []uint32) int {
	return c.queryTexture(c.parameterTexture(texture), pname, true).toUint32s(params)
}
