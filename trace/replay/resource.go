package replay

import (
	"strings"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/trace"
)

// resource is a recorded index in one of a program's interfaces, or the location of a subroutine uniform.
type resource struct {
	in     frontend.Enum
	number uint32
}

// subroutineInterfaces has each stage's interfaces: its subroutines, and its subroutine uniforms.
var subroutineInterfaces = map[frontend.Enum][2]frontend.Enum{
	gl.VERTEX_SHADER:          {gl.VERTEX_SUBROUTINE, gl.VERTEX_SUBROUTINE_UNIFORM},
	gl.TESS_CONTROL_SHADER:    {gl.TESS_CONTROL_SUBROUTINE, gl.TESS_CONTROL_SUBROUTINE_UNIFORM},
	gl.TESS_EVALUATION_SHADER: {gl.TESS_EVALUATION_SUBROUTINE, gl.TESS_EVALUATION_SUBROUTINE_UNIFORM},
	gl.GEOMETRY_SHADER:        {gl.GEOMETRY_SUBROUTINE, gl.GEOMETRY_SUBROUTINE_UNIFORM},
	gl.FRAGMENT_SHADER:        {gl.FRAGMENT_SUBROUTINE, gl.FRAGMENT_SUBROUTINE_UNIFORM},
	gl.COMPUTE_SHADER:         {gl.COMPUTE_SUBROUTINE, gl.COMPUTE_SUBROUTINE_UNIFORM},
}

func isSubroutineUniform(in frontend.Enum) bool {
	return in >= gl.VERTEX_SUBROUTINE_UNIFORM && in <= gl.COMPUTE_SUBROUTINE_UNIFORM
}

func (pr *program) note(in frontend.Enum, number, name trace.Value) {
	if pr == nil || uint32(number.Uint()) == gl.INVALID_INDEX || len(name.Bytes()) == 0 {
		return
	}
	if pr.resources == nil {
		pr.resources = map[resource]string{}
	}
	pr.resources[resource{in, uint32(number.Uint())}] = string(name.Bytes())
}

// number maps a recorded number by the name that the program asked about. One that it computed is taken to lie as far
// past the nearest one that it asked for, which is how the elements of an array are numbered.
func (pr *program) number(c *frontend.Context, in frontend.Enum, recorded uint32) uint32 {
	if pr == nil || recorded == gl.INVALID_INDEX {
		return recorded
	}
	const longestArray = 256
	for step := range min(recorded, longestArray) + 1 {
		name, known := pr.resources[resource{in, recorded - step}]
		if !known {
			continue
		}
		ours := pr.find(c, in, name)
		if step == 0 {
			return ours
		}
		if ours != gl.INVALID_INDEX && (strings.HasSuffix(name, "]") || isSubroutineUniform(in)) {
			return ours + step
		}
		break
	}
	return recorded
}

func (pr *program) find(c *frontend.Context, in frontend.Enum, name string) uint32 {
	switch {
	case in == gl.UNIFORM_BLOCK:
		return c.GetUniformBlockIndex(pr.name, name)
	case isSubroutineUniform(in):
		return uint32(c.GetProgramResourceLocation(pr.name, in, name))
	}
	return c.GetProgramResourceIndex(pr.name, in, name)
}

func (pr *program) uniformBlock(c *frontend.Context, recorded uint32) uint32 {
	return pr.number(c, gl.UNIFORM_BLOCK, recorded)
}

func noteBlockIndex(p *player, _ *frontend.Context, call *trace.Call) {
	p.context.programOf(call.Arg(0)).note(gl.UNIFORM_BLOCK, call.Result(), call.Arg(1))
}

func noteBlockName(p *player, _ *frontend.Context, call *trace.Call) {
	p.context.programOf(call.Arg(0)).note(gl.UNIFORM_BLOCK, call.Arg(1), call.Arg(4))
}

func noteResourceIndex(p *player, _ *frontend.Context, call *trace.Call) {
	if in := enum(call.Arg(1)); !isSubroutineUniform(in) {
		p.context.programOf(call.Arg(0)).note(in, call.Result(), call.Arg(2))
	}
}

func noteResourceName(p *player, _ *frontend.Context, call *trace.Call) {
	if in := enum(call.Arg(1)); !isSubroutineUniform(in) {
		p.context.programOf(call.Arg(0)).note(in, call.Arg(2), call.Arg(5))
	}
}

func noteResourceLocation(p *player, c *frontend.Context, call *trace.Call) {
	if in, pr := enum(call.Arg(1)), p.context.programOf(call.Arg(0)); in == gl.UNIFORM {
		pr.noteUniform(c, call.Result(), call.Arg(2))
	} else if isSubroutineUniform(in) {
		pr.note(in, call.Result(), call.Arg(2))
	}
}

func noteSubroutineIndex(p *player, _ *frontend.Context, call *trace.Call) {
	p.context.programOf(call.Arg(0)).note(subroutineInterfaces[enum(call.Arg(1))][0], call.Result(), call.Arg(2))
}

func noteSubroutineName(p *player, _ *frontend.Context, call *trace.Call) {
	p.context.programOf(call.Arg(0)).note(subroutineInterfaces[enum(call.Arg(1))][0], call.Arg(2), call.Arg(5))
}

func noteSubroutineLocation(p *player, _ *frontend.Context, call *trace.Call) {
	p.context.programOf(call.Arg(0)).note(subroutineInterfaces[enum(call.Arg(1))][1], call.Result(), call.Arg(2))
}

func shaderStorageBlockBinding(p *player, c *frontend.Context, call *trace.Call) {
	index := p.context.programOf(call.Arg(0)).number(c, gl.SHADER_STORAGE_BLOCK, uint32(call.Arg(1).Uint()))
	c.ShaderStorageBlockBinding(p.context.name(programs, call.Arg(0)), index, uint32(call.Arg(2).Uint()))
}

func uniformSubroutines(p *player, c *frontend.Context, call *trace.Call) {
	stage, recorded := enum(call.Arg(0)), call.Arg(2)
	in, known := subroutineInterfaces[stage]
	indices := scratch[uint32](p, p.required(recorded, intArg(call, 1)))
	if p.malformed {
		return
	}
	if clear(indices); known {
		pr := p.programOfStage(stage)
		for i := range indices {
			if location := pr.number(c, in[1], uint32(i)); uint64(location) < uint64(len(indices)) {
				indices[location] = pr.number(c, in[0], uint32(recorded.Index(i).Uint()))
			}
		}
	}
	c.UniformSubroutinesuiv(stage, indices)
}
