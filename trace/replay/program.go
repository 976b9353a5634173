package replay

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// program maps the uniform locations and resource indices of a recorded program to ours, by way of the
// names that it asked about.
type program struct {
	name, recordedName uint32

	uniforms  map[int32]string // by recorded location
	locations table[location]
	stale     bool // locations dates from before the latest link
	resources map[resource]string
}

type location struct {
	ours int32
	// distance is 1 for a location that the recorded program asked for, and n+1 for the nth array
	// element after one. Programs compute those, as if locations were sure to be consecutive.
	distance int32
}

// createdProgram notes a new shader or program. These outlive their deletion while in use, so a
// recorded name is forgotten only when ours is given out again.
func (g *shareGroup) createdProgram(result trace.Value, name uint32) {
	recorded, names := uint32(result.Uint()), &g.names[programs]
	if name == 0 || recorded == 0 {
		return
	}
	if old := g.programs.get(name); old != nil && names.get(old.recordedName) == name {
		names.set(old.recordedName, 0)
	}
	names.set(recorded, name)
	g.programs.set(name, &program{name: name, recordedName: recorded})
}

// programOf returns the program of a recorded name, or nil.
func (c *context) programOf(value trace.Value) *program {
	return c.group.programs.get(c.name(programs, value))
}

func (pr *program) location(c *frontend.Context, recorded int32) int32 {
	if pr == nil || recorded < 0 || len(pr.uniforms) == 0 {
		return recorded // a program that never asks has put its locations in the shader
	}
	if pr.stale {
		pr.locations, pr.stale = table[location]{}, false
		for _, known := range slices.Sorted(maps.Keys(pr.uniforms)) {
			pr.resolve(c, known, pr.uniforms[known])
		}
	}
	if found := pr.locations.get(uint32(recorded)); found.distance != 0 {
		return found.ours
	}
	return -1
}

// resolve maps a uniform, and the elements after it if it is in an array.
func (pr *program) resolve(c *frontend.Context, recorded int32, name string) {
	ours := c.GetUniformLocation(pr.name, name)
	pr.locations.set(uint32(recorded), location{ours, 1})
	array, index := name, 0
	if open := strings.LastIndexByte(name, '['); open >= 0 && strings.HasSuffix(name, "]") {
		array = name[:open]
		index, _ = strconv.Atoi(name[open+1 : len(name)-1])
	}
	for step := int32(1); ours >= 0; step++ {
		key := uint32(recorded + step)
		if known := pr.locations.get(key); known.distance != 0 && known.distance <= step {
			return // from here on, the locations follow a nearer uniform
		}
		if ours = c.GetUniformLocation(pr.name, fmt.Sprintf("%s[%d]", array, index+int(step))); ours >= 0 {
			pr.locations.set(key, location{ours, step + 1})
		}
	}
}

func (pr *program) noteUniform(c *frontend.Context, result, name trace.Value) {
	recorded := int32(result.Int())
	if pr == nil || recorded < 0 || pr.uniforms[recorded] == string(name.Bytes()) {
		return
	}
	if pr.uniforms == nil {
		pr.uniforms = map[int32]string{}
	}
	_, replaced := pr.uniforms[recorded]
	pr.uniforms[recorded] = string(name.Bytes())
	if pr.stale = pr.stale || replaced; !pr.stale {
		pr.resolve(c, recorded, pr.uniforms[recorded])
	}
}

func noteUniformLocation(p *player, c *frontend.Context, call *trace.Call) {
	p.context.programOf(call.Arg(0)).noteUniform(c, call.Result(), call.Arg(1))
}

func linkProgram(p *player, c *frontend.Context, call *trace.Call) {
	playLinkProgram(p, c, call)
	if pr := p.context.programOf(call.Arg(0)); pr != nil {
		pr.stale = len(pr.uniforms) > 0
	}
}

func useProgram(p *player, c *frontend.Context, call *trace.Call) {
	playUseProgram(p, c, call)
	if err := door.TakeError(c); err != nil {
		p.noteError(call, err, true) // every draw after it has the wrong program
		return
	}
	if p.context.program = p.context.programOf(call.Arg(0)); p.context.program == nil {
		p.followProgram()
	}
}

// followsProgram wraps the calls of pipelines, after which glUniform may set another program's.
func followsProgram(play playFunc) playFunc {
	return func(p *player, c *frontend.Context, call *trace.Call) {
		play(p, c, call)
		p.followProgram()
	}
}

// followProgram finds the program whose uniforms glUniform sets.
func (p *player) followProgram() {
	if p.context.gl.API() != frontend.ES1 {
		p.context.program = p.programOfStage(gl.ACTIVE_PROGRAM)
	}
}

// programOfStage returns the current program, or else the one that the bound pipeline has under a name.
func (p *player) programOfStage(stage frontend.Enum) *program {
	c, name := p.context.gl, [1]int32{p.integer(gl.CURRENT_PROGRAM)}
	if name[0] == 0 && !door.InPrimitive(c) && (c.HasExtension("GL_ARB_separate_shader_objects") || c.HasExtension("GL_EXT_separate_shader_objects")) {
		if pipeline := uint32(p.integer(gl.PROGRAM_PIPELINE_BINDING)); pipeline != 0 {
			c.GetProgramPipelineiv(pipeline, stage, name[:])
		}
	}
	return p.context.group.programs.get(uint32(name[0]))
}
