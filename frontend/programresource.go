package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
)

var enhancedLayouts = newFeature(since{desktop: 44, extensions: "ARB_enhanced_layouts"})

// programInterfaces has the lists that are not a stage's own.
var programInterfaces = [...]struct {
	name   Enum
	needs  feature
	plural string
}{
	reflection.Uniforms:         {gl.UNIFORM, anyContext, "uniforms"},
	reflection.UniformBlocks:    {gl.UNIFORM_BLOCK, anyContext, "uniform blocks"},
	reflection.CounterBuffers:   {gl.ATOMIC_COUNTER_BUFFER, atomicCounters, "atomic counter buffers"},
	reflection.Inputs:           {gl.PROGRAM_INPUT, anyContext, "inputs"},
	reflection.Outputs:          {gl.PROGRAM_OUTPUT, anyContext, "outputs"},
	reflection.FeedbackVaryings: {gl.TRANSFORM_FEEDBACK_VARYING, anyContext, "captured outputs"},
	reflection.FeedbackBuffers:  {gl.TRANSFORM_FEEDBACK_BUFFER, enhancedLayouts, "transform feedback buffers"},
	reflection.BufferVariables:  {gl.BUFFER_VARIABLE, storageBuffers, "buffer variables"},
	reflection.StorageBlocks:    {gl.SHADER_STORAGE_BLOCK, storageBuffers, "storage blocks"},
}

// interfaceSet has a bit for each reflection.Interface.
type interfaceSet uint32

func (set interfaceSet) has(list reflection.Interface) bool { return set>>list&1 != 0 }

const (
	ofSubroutineUniforms interfaceSet = (1<<stage.Count - 1) << (reflection.InterfaceCount - stage.Count)

	ofUniforms  interfaceSet = 1 << reflection.Uniforms
	ofMembers   interfaceSet = ofUniforms | 1<<reflection.BufferVariables
	ofVaryings  interfaceSet = 1<<reflection.Inputs | 1<<reflection.Outputs
	ofCaptures  interfaceSet = 1 << reflection.FeedbackVaryings
	ofVariables interfaceSet = ofMembers | ofVaryings | ofCaptures
	ofBlocks    interfaceSet = 1<<reflection.UniformBlocks | 1<<reflection.StorageBlocks | 1<<reflection.CounterBuffers
	ofBuffers   interfaceSet = ofBlocks | 1<<reflection.FeedbackBuffers
	ofLocated   interfaceSet = ofUniforms | ofVaryings | ofSubroutineUniforms
	ofNamed     interfaceSet = (1<<reflection.InterfaceCount - 1) &^ (1<<reflection.CounterBuffers | 1<<reflection.FeedbackBuffers)
)

// interfaceNamed returns the list of an interface that is in a set, or fails.
func (c *context) interfaceNamed(name Enum, allowed interfaceSet) (list reflection.Interface, ok bool) {
	for i, row := range programInterfaces {
		if name == row.name && c.has(row.needs) {
			list, ok = reflection.Interface(i), true
		}
	}
	for s := range stage.ID(stage.Count) {
		switch row := &shaderStages[s]; {
		case !c.has(subroutineUniforms) || !c.has(row.feature):
		case name == row.subroutines:
			list, ok = reflection.Subroutines(s), true
		case name == row.subroutineUniforms:
			list, ok = reflection.SubroutineUniforms(s), true
		}
	}
	if ok = ok && allowed.has(list); !ok {
		c.fail(gl.INVALID_ENUM, "%v is not a program interface that this call takes in %v", name, c.level)
	}
	return list, ok
}

const anyInterface = ^interfaceSet(0)

// resources returns what the last link found, which is nothing if it failed.
func (p *program) resources(list reflection.Interface) []reflection.Resource {
	if p.executable == nil {
		return nil
	}
	return p.executable.details.Lists[list]
}

// withoutNames returns a description as SPIR-V gives it. The names that it has are those of the translation.
func withoutNames(details *reflection.Program) *reflection.Program {
	nameless := *details
	for i := range nameless.Lists {
		nameless.Lists[i] = slices.Clone(nameless.Lists[i])
		for j := range nameless.Lists[i] {
			nameless.Lists[i][j].Name = ""
		}
	}
	return &nameless
}

// activeResource returns an entry of a program's list, or fails and returns nil.
func (c *context) activeResource(program uint32, list reflection.Interface, index uint32) (*glExecutable, *reflection.Resource) {
	p := c.settledProgram(program)
	if p == nil {
		return nil, nil
	}
	return p.executable, c.resourceAt(program, list, p.resources(list), index)
}

func (c *context) resourceAt(program uint32, list reflection.Interface, all []reflection.Resource, index uint32) *reflection.Resource {
	if uint(index) < uint(len(all)) {
		return &all[index]
	}
	plural := "subroutines in that stage"
	if int(list) < len(programInterfaces) {
		plural = programInterfaces[list].plural
	} else if ofSubroutineUniforms.has(list) {
		plural = "subroutine uniforms in that stage"
	}
	c.fail(gl.INVALID_VALUE, "program %d has %d active %s, so none has the index %d", program, len(all), plural, index)
	return nil
}

// longestName returns the size of a buffer that holds any resource's name.
func longestName(all []reflection.Resource) (length int32) {
	for i := range all {
		length = max(length, int32(len(all[i].Name)+1))
	}
	return length
}

// GetProgramInterfaceiv returns the size of one of a program's lists of resources, or of its largest entry.
func (c *context) GetProgramInterfaceiv(program uint32, programInterface, pname Enum, out []int32) int {
	p := c.settledProgram(program)
	if p == nil {
		return 0
	}
	list, ok := c.interfaceNamed(programInterface, anyInterface)
	if !ok {
		return 0
	}
	all, members := p.resources(list), 0
	for i := range all {
		members = max(members, len(all[i].Members))
	}
	value, allowed := int32(members), anyInterface
	switch {
	case pname == gl.ACTIVE_RESOURCES:
		value = int32(len(all))
	case pname == gl.MAX_NAME_LENGTH:
		value, allowed = longestName(all), ofNamed
	case pname == gl.MAX_NUM_ACTIVE_VARIABLES:
		allowed = ofBuffers
	case pname == gl.MAX_NUM_COMPATIBLE_SUBROUTINES && c.has(subroutineUniforms):
		allowed = ofSubroutineUniforms
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a program interface", pname)
		return 0
	}
	if !allowed.has(list) {
		c.fail(gl.INVALID_OPERATION, "%v has no %v", programInterface, pname)
		return 0
	}
	return answer(out, value)
}

// GetProgramResourceIndex returns the index of a named resource, or GL_INVALID_INDEX.
func (c *context) GetProgramResourceIndex(program uint32, programInterface Enum, name string) uint32 {
	p := c.settledProgram(program)
	if p == nil {
		return gl.INVALID_INDEX
	}
	list, ok := c.interfaceNamed(programInterface, ofNamed)
	if !ok || list == reflection.FeedbackVaryings && isFeedbackMarker(name) {
		return gl.INVALID_INDEX
	}
	return uint32(reflection.Index(p.resources(list), name))
}

// GetProgramResourceName returns the name of a resource.
func (c *context) GetProgramResourceName(program uint32, programInterface Enum, index uint32) (string, bool) {
	if c.programNamed(program) == nil {
		return "", false
	}
	if list, ok := c.interfaceNamed(programInterface, ofNamed); ok {
		return c.resourceName(program, list, index)
	}
	return "", false
}

func (c *context) resourceName(program uint32, list reflection.Interface, index uint32) (string, bool) {
	if _, r := c.activeResource(program, list, index); r != nil {
		return r.Name, true
	}
	return "", false
}

// GetProgramResourceLocation returns the location of a variable or of an element of one, or -1.
func (c *context) GetProgramResourceLocation(program uint32, programInterface Enum, name string) int32 {
	if e := c.executableNamed(program); e != nil {
		if list, ok := c.interfaceNamed(programInterface, ofLocated); ok {
			return e.locationNamed(list, name)
		}
	}
	return -1
}

func (e *glExecutable) locationNamed(list reflection.Interface, name string) int32 {
	_, location := reflection.Element(e.details.Lists[list], name)
	return location
}

// GetProgramResourceLocationIndex returns a fragment output's index for dual-source blending, or -1.
func (c *context) GetProgramResourceLocationIndex(program uint32, programInterface Enum, name string) int32 {
	if c.executableNamed(program) == nil {
		return -1
	}
	if _, ok := c.interfaceNamed(programInterface, 1<<reflection.Outputs); !ok {
		return -1
	}
	return c.GetFragDataIndex(program, name)
}
