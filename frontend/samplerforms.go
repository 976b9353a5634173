package frontend

// SamplerParameterf sets a parameter of a sampler from a float.
func (c *context) SamplerParameterf(sampler uint32, pname Enum, param float32) {
	c.samplerParameter(sampler, pname, floatParameter(param))
}

// SamplerParameteri sets a parameter of a sampler from an integer.
func (c *context) SamplerParameteri(sampler uint32, pname Enum, param int32) {
	c.samplerParameter(sampler, pname, intParameter(param))
}

// SamplerParameterfv sets a parameter of a sampler from floats.
func (c *context) SamplerParameterfv(sampler uint32, pname Enum, params []float32) {
	c.samplerParameter(sampler, pname, floatParameter(params...))
}

// SamplerParameteriv sets a parameter of a sampler from integers, normalizing a border color.
func (c *context) SamplerParameteriv(sampler uint32, pname Enum, params []int32) {
	c.samplerParameter(sampler, pname, intParameter(params...))
}

// SamplerParameterIiv sets a parameter of a sampler from integers, keeping a border color as it is.
func (c *context) SamplerParameterIiv(sampler uint32, pname Enum, params []int32) {
	c.samplerParameter(sampler, pname, pureParameter(params...))
}

// SamplerParameterIuiv sets a parameter of a sampler from unsigned integers, keeping a border color as it is.
func (c *context) SamplerParameterIuiv(sampler uint32, pname Enum, params []uint32) {
	c.samplerParameter(sampler, pname, pureParameter(params...))
}

// GetSamplerParameterfv reads a parameter of a sampler as floats.
func (c *context) GetSamplerParameterfv(sampler uint32, pname Enum, params []float32) int {
	return c.querySampler(sampler, pname, false).toFloat32s(params)
}

// GetSamplerParameteriv reads a parameter of a sampler as integers, normalizing a border color.
func (c *context) GetSamplerParameteriv(sampler uint32, pname Enum, params []int32) int {
	return c.querySampler(sampler, pname, false).toInt32s(params)
}

// GetSamplerParameterIiv reads a parameter of a sampler as integers, with a border color as it is.
func (c *context) GetSamplerParameterIiv(sampler uint32, pname Enum, params []int32) int {
	return c.querySampler(sampler, pname, true).toInt32s(params)
}

// GetSamplerParameterIuiv reads a parameter of a sampler as unsigned integers, with a border color as it is.
func (c *context) GetSamplerParameterIuiv(sampler uint32, pname Enum, params []uint32) int {
	return c.querySampler(sampler, pname, true).toUint32s(params)
}
