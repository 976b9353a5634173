package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/asmprogram"
)

// assemblyResources has the names of each resource's use and limit. The native ones are the same numbers,
// since whatever loads runs on the device.
var assemblyResources = []struct {
	used, limit  [2]Enum
	most         int
	count        func(*asmprogram.Usage) int
	onlyFragment bool
}{
	{
		[2]Enum{gl.PROGRAM_INSTRUCTIONS_ARB, gl.PROGRAM_NATIVE_INSTRUCTIONS_ARB},
		[2]Enum{gl.MAX_PROGRAM_INSTRUCTIONS_ARB, gl.MAX_PROGRAM_NATIVE_INSTRUCTIONS_ARB},
		asmprogram.MaxInstructions, func(u *asmprogram.Usage) int { return u.Instructions }, false,
	}, {
		[2]Enum{gl.PROGRAM_TEMPORARIES_ARB, gl.PROGRAM_NATIVE_TEMPORARIES_ARB},
		[2]Enum{gl.MAX_PROGRAM_TEMPORARIES_ARB, gl.MAX_PROGRAM_NATIVE_TEMPORARIES_ARB},
		asmprogram.MaxTemporaries, func(u *asmprogram.Usage) int { return u.Temporaries }, false,
	}, {
		[2]Enum{gl.PROGRAM_PARAMETERS_ARB, gl.PROGRAM_NATIVE_PARAMETERS_ARB},
		[2]Enum{gl.MAX_PROGRAM_PARAMETERS_ARB, gl.MAX_PROGRAM_NATIVE_PARAMETERS_ARB},
		asmprogram.MaxParameters, func(u *asmprogram.Usage) int { return u.Parameters }, false,
	}, {
		[2]Enum{gl.PROGRAM_ATTRIBS_ARB, gl.PROGRAM_NATIVE_ATTRIBS_ARB},
		[2]Enum{gl.MAX_PROGRAM_ATTRIBS_ARB, gl.MAX_PROGRAM_NATIVE_ATTRIBS_ARB},
		asmprogram.MaxAttribs, func(u *asmprogram.Usage) int { return u.Attribs }, false,
	}, {
		[2]Enum{gl.PROGRAM_ADDRESS_REGISTERS_ARB, gl.PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB},
		[2]Enum{gl.MAX_PROGRAM_ADDRESS_REGISTERS_ARB, gl.MAX_PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB},
		asmprogram.MaxAddresses, func(u *asmprogram.Usage) int { return u.Addresses }, false,
	}, {
		[2]Enum{gl.PROGRAM_ALU_INSTRUCTIONS_ARB, gl.PROGRAM_NATIVE_ALU_INSTRUCTIONS_ARB},
		[2]Enum{gl.MAX_PROGRAM_ALU_INSTRUCTIONS_ARB, gl.MAX_PROGRAM_NATIVE_ALU_INSTRUCTIONS_ARB},
		asmprogram.MaxInstructions, func(u *asmprogram.Usage) int { return u.Arithmetic }, true,
	}, {
		[2]Enum{gl.PROGRAM_TEX_INSTRUCTIONS_ARB, gl.PROGRAM_NATIVE_TEX_INSTRUCTIONS_ARB},
		[2]Enum{gl.MAX_PROGRAM_TEX_INSTRUCTIONS_ARB, gl.MAX_PROGRAM_NATIVE_TEX_INSTRUCTIONS_ARB},
		asmprogram.MaxInstructions, func(u *asmprogram.Usage) int { return u.Texture }, true,
	}, {
		[2]Enum{gl.PROGRAM_TEX_INDIRECTIONS_ARB, gl.PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB},
		[2]Enum{gl.MAX_PROGRAM_TEX_INDIRECTIONS_ARB, gl.MAX_PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB},
		asmprogram.MaxInstructions, func(u *asmprogram.Usage) int { return u.Indirections }, true,
	},
}

// GetProgramivARB reads a property of the bound assembly program or a limit of its target, and returns how
// many values it wrote.
func (c *context) GetProgramivARB(target, pname Enum, params []int32) int {
	value, ok := c.assemblyProperty(c.boundAssembly(target), pname)
	return putOne(params, int64(value), ok)
}

func (c *context) assemblyProperty(p *assemblyProgram, pname Enum) (value int, ok bool) {
	if p == nil {
		return 0, false
	}
	switch pname {
	case gl.PROGRAM_BINDING_ARB:
		return int(c.currentAssembly(p.kind).name), true
	case gl.PROGRAM_LENGTH_ARB:
		return len(p.text), true
	case gl.PROGRAM_FORMAT_ARB:
		return gl.PROGRAM_FORMAT_ASCII_ARB, true
	case gl.PROGRAM_UNDER_NATIVE_LIMITS_ARB:
		return int(truth(p.code != nil)), true
	case gl.MAX_PROGRAM_ENV_PARAMETERS_ARB, gl.MAX_PROGRAM_LOCAL_PARAMETERS_ARB:
		return asmprogram.BankSize, true
	case gl.MAX_PROGRAM_PARAMETERS_ARB, gl.MAX_PROGRAM_NATIVE_PARAMETERS_ARB:
		return c.assemblyLimits().Parameters(), true
	case gl.MAX_PROGRAM_ADDRESS_REGISTERS_ARB, gl.MAX_PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB:
		if p.kind == asmprogram.Fragment {
			return 0, true
		}
	}
	for i := range assemblyResources {
		switch r := &assemblyResources[i]; {
		case r.onlyFragment && p.kind != asmprogram.Fragment:
		case slices.Contains(r.limit[:], pname):
			return r.most, true
		case !slices.Contains(r.used[:], pname):
		case p.code == nil:
			return 0, true
		default:
			return r.count(&p.code.Usage), true
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a property of a %v program", pname, p.kind)
	return 0, false
}

// GetProgramStringARB copies the text of the bound assembly program to client memory, with no NUL after it.
func (c *context) GetProgramStringARB(target, pname Enum, text Pointer) {
	c.copyAssemblyText(c.boundAssembly(target), pname, text)
}

func (c *context) copyAssemblyText(p *assemblyProgram, pname Enum, text Pointer) {
	switch {
	case p == nil:
	case pname != gl.PROGRAM_STRING_ARB:
		c.fail(gl.INVALID_ENUM, "%v is not GL_PROGRAM_STRING_ARB", pname)
	case c.checkLength(len(text.client(len(p.text))), len(p.text)):
		copy(text.client(len(p.text)), p.text)
	}
}
