package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/legacy/asmprogram"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// environmentBank returns the environment parameters of a target, or fails and returns nil.
func (c *context) environmentBank(target Enum) *asmprogram.Bank {
	if kind, ok := c.assemblyKind(target); ok {
		return &c.assembly.targets[kind].environment
	}
	return nil
}

// localBank returns the local parameters of a program. Both are nil after an error.
func (p *assemblyProgram) localBank() *asmprogram.Bank {
	if p == nil {
		return nil
	}
	return &p.local
}

// parameterRange returns some parameters of a bank that may be nil, or fails and returns none.
func (c *context) parameterRange(bank *asmprogram.Bank, index uint32, count int) []fixedfunc.Vec {
	if bank == nil {
		return nil
	}
	if end := clipped.Sum(clipped.Int(index), count); end > asmprogram.BankSize {
		c.fail(gl.INVALID_VALUE, "parameter %d is past the last one, %d", max(clipped.Int(index), end-1), asmprogram.BankSize-1)
		return nil
	}
	return bank.Range(int(index), count)
}

func setProgramParameters[T float32 | float64](c *context, bank *asmprogram.Bank, index uint32, count int, values []T) {
	if bank != nil && !c.checkLength(len(values), 4*count) {
		return
	}
	parameters := c.parameterRange(bank, index, count)
	for i := range parameters {
		v := values[4*i:][:4]
		parameters[i] = fixedfunc.Vec{float32(v[0]), float32(v[1]), float32(v[2]), float32(v[3])}
	}
	c.dirty |= dirtyUniforms
}

func getProgramParameter[T float32 | float64](c *context, bank *asmprogram.Bank, index uint32, out []T) int {
	parameters := c.parameterRange(bank, index, 1)
	count := min(len(out), 4*len(parameters))
	for i := range count {
		out[i] = T(parameters[0][i])
	}
	return count
}

// ProgramEnvParameter4fARB sets a parameter that all assembly programs of a target share.
func (c *context) ProgramEnvParameter4fARB(target Enum, index uint32, x, y, z, w float32) {
	c.ProgramEnvParameter4fvARB(target, index, []float32{x, y, z, w})
}

// ProgramEnvParameter4dARB is ProgramEnvParameter4fARB for doubles.
func (c *context) ProgramEnvParameter4dARB(target Enum, index uint32, x, y, z, w float64) {
	c.ProgramEnvParameter4dvARB(target, index, []float64{x, y, z, w})
}

// ProgramEnvParameter4fvARB is ProgramEnvParameter4fARB for a slice.
func (c *context) ProgramEnvParameter4fvARB(target Enum, index uint32, params []float32) {
	setProgramParameters(c, c.environmentBank(target), index, 1, params)
}

// ProgramEnvParameter4dvARB is ProgramEnvParameter4fARB for a slice of doubles.
func (c *context) ProgramEnvParameter4dvARB(target Enum, index uint32, params []float64) {
	setProgramParameters(c, c.environmentBank(target), index, 1, params)
}

// ProgramEnvParameters4fvEXT sets consecutive environment parameters, each from four values.
func (c *context) ProgramEnvParameters4fvEXT(target Enum, index uint32, params []float32) {
	setProgramParameters(c, c.environmentBank(target), index, (len(params)+3)/4, params)
}

// ProgramLocalParameter4fARB sets a parameter of the bound assembly program.
func (c *context) ProgramLocalParameter4fARB(target Enum, index uint32, x, y, z, w float32) {
	c.ProgramLocalParameter4fvARB(target, index, []float32{x, y, z, w})
}

// ProgramLocalParameter4dARB is ProgramLocalParameter4fARB for doubles.
func (c *context) ProgramLocalParameter4dARB(target Enum, index uint32, x, y, z, w float64) {
	c.ProgramLocalParameter4dvARB(target, index, []float64{x, y, z, w})
}

// ProgramLocalParameter4fvARB is ProgramLocalParameter4fARB for a slice.
func (c *context) ProgramLocalParameter4fvARB(target Enum, index uint32, params []float32) {
	setProgramParameters(c, c.boundAssembly(target).localBank(), index, 1, params)
}

// ProgramLocalParameter4dvARB is ProgramLocalParameter4fARB for a slice of doubles.
func (c *context) ProgramLocalParameter4dvARB(target Enum, index uint32, params []float64) {
	setProgramParameters(c, c.boundAssembly(target).localBank(), index, 1, params)
}

// ProgramLocalParameters4fvEXT sets consecutive local parameters, each from four values.
func (c *context) ProgramLocalParameters4fvEXT(target Enum, index uint32, params []float32) {
	setProgramParameters(c, c.boundAssembly(target).localBank(), index, (len(params)+3)/4, params)
}

// GetProgramEnvParameterfvARB reads an environment parameter, and returns how many values it wrote.
func (c *context) GetProgramEnvParameterfvARB(target Enum, index uint32, params []float32) int {
	return getProgramParameter(c, c.environmentBank(target), index, params)
}

// GetProgramEnvParameterdvARB is GetProgramEnvParameterfvARB with double results.
func (c *context) GetProgramEnvParameterdvARB(target Enum, index uint32, params []float64) int {
	return getProgramParameter(c, c.environmentBank(target), index, params)
}

// GetProgramLocalParameterfvARB reads a parameter of the bound assembly program, and returns how many values it wrote.
func (c *context) GetProgramLocalParameterfvARB(target Enum, index uint32, params []float32) int {
	return getProgramParameter(c, c.boundAssembly(target).localBank(), index, params)
}

// GetProgramLocalParameterdvARB is GetProgramLocalParameterfvARB with double results.
func (c *context) GetProgramLocalParameterdvARB(target Enum, index uint32, params []float64) int {
	return getProgramParameter(c, c.boundAssembly(target).localBank(), index, params)
}
