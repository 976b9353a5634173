package frontend

import gl "github.com/glvk/glvk/glenum"

// These are the calls of ARB_shader_objects that have no core alias, because they take the name of
// either a shader or a program.

// DeleteObjectARB deletes a shader or a program.
func (c *context) DeleteObjectARB(obj uint32) {
	if c.IsShader(obj) {
		c.DeleteShader(obj)
	} else {
		c.DeleteProgram(obj)
	}
}

// GetHandleARB returns the name of the current program.
func (c *context) GetHandleARB(pname Enum) uint32 {
	if pname != gl.PROGRAM_OBJECT_ARB {
		c.fail(gl.INVALID_ENUM, "%v is not GL_PROGRAM_OBJECT_ARB", pname)
		return 0
	}
	return c.currentProgramName()
}

// GetInfoLogARB returns the log of a shader or a program.
func (c *context) GetInfoLogARB(obj uint32) (string, bool) {
	if c.IsShader(obj) {
		return c.GetShaderInfoLog(obj)
	}
	return c.GetProgramInfoLog(obj)
}

// GetAttachedObjectsARB is GetAttachedShaders.
func (c *context) GetAttachedObjectsARB(containerObj uint32, obj []uint32) (count int, ok bool) {
	return c.GetAttachedShaders(containerObj, obj)
}

// GetObjectParameterivARB returns a parameter of a shader or a program.
func (c *context) GetObjectParameterivARB(obj uint32, pname Enum, out []int32) int {
	switch {
	case pname == gl.OBJECT_TYPE_ARB && c.IsShader(obj):
		return answer(out, gl.SHADER_OBJECT_ARB)
	case pname == gl.OBJECT_TYPE_ARB && c.IsProgram(obj):
		return answer(out, gl.PROGRAM_OBJECT_ARB)
	case c.IsShader(obj):
		return c.GetShaderiv(obj, pname, out)
	}
	return c.GetProgramiv(obj, pname, out)
}

// GetObjectParameterfvARB is GetObjectParameterivARB with a float result.
func (c *context) GetObjectParameterfvARB(obj uint32, pname Enum, out []float32) int {
	var value [1]int32
	if c.GetObjectParameterivARB(obj, pname, value[:]) == 0 {
		return 0
	}
	return answer(out, float32(value[0]))
}
