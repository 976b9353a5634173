package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
)

// resourceProperty is something that glGetProgramResourceiv can ask of the entries of some lists.
type resourceProperty struct {
	needs feature
	of    interfaceSet
	// value is nil for the resource's members, which are a list.
	value func(r *reflection.Resource) int32
}

var resourceProperties = func() map[Enum]resourceProperty {
	type resource = *reflection.Resource
	const ofStorage, ofFeedbackBuffers = 1 << reflection.BufferVariables, 1 << reflection.FeedbackBuffers
	memberCount := func(r resource) int32 { return int32(len(r.Members)) }
	size := func(r resource) int32 { return r.Size }
	all := map[Enum]resourceProperty{
		gl.NAME_LENGTH:                      {anyContext, ofNamed, func(r resource) int32 { return int32(len(r.Name) + 1) }},
		gl.TYPE:                             {anyContext, ofVariables, func(r resource) int32 { return int32(r.Type) }},
		gl.ARRAY_SIZE:                       {anyContext, ofVariables | ofSubroutineUniforms, func(r resource) int32 { return r.ArraySize }},
		gl.OFFSET:                           {anyContext, ofMembers | ofCaptures, func(r resource) int32 { return r.Offset }},
		gl.BLOCK_INDEX:                      {anyContext, ofMembers, func(r resource) int32 { return r.BlockIndex }},
		gl.ARRAY_STRIDE:                     {anyContext, ofMembers, func(r resource) int32 { return r.ArrayStride }},
		gl.MATRIX_STRIDE:                    {anyContext, ofMembers, func(r resource) int32 { return r.MatrixStride }},
		gl.IS_ROW_MAJOR:                     {anyContext, ofMembers, func(r resource) int32 { return glBoolean(r.RowMajor) }},
		gl.ATOMIC_COUNTER_BUFFER_INDEX:      {atomicCounters, ofUniforms, func(r resource) int32 { return r.CounterBuffer }},
		gl.BUFFER_BINDING:                   {anyContext, ofBuffers, func(r resource) int32 { return r.Binding }},
		gl.BUFFER_DATA_SIZE:                 {anyContext, ofBlocks, size},
		gl.NUM_ACTIVE_VARIABLES:             {anyContext, ofBuffers, memberCount},
		gl.ACTIVE_VARIABLES:                 {anyContext, ofBuffers, nil},
		gl.NUM_COMPATIBLE_SUBROUTINES:       {subroutineUniforms, ofSubroutineUniforms, memberCount},
		gl.COMPATIBLE_SUBROUTINES:           {subroutineUniforms, ofSubroutineUniforms, nil},
		gl.TOP_LEVEL_ARRAY_SIZE:             {anyContext, ofStorage, func(r resource) int32 { return r.TopLevelSize }},
		gl.TOP_LEVEL_ARRAY_STRIDE:           {anyContext, ofStorage, func(r resource) int32 { return r.TopLevelStride }},
		gl.LOCATION:                         {anyContext, ofLocated, func(r resource) int32 { return r.Location }},
		gl.LOCATION_INDEX:                   {dualSourceBlending, 1 << reflection.Outputs, func(r resource) int32 { return r.LocationIndex }},
		gl.LOCATION_COMPONENT:               {enhancedLayouts, ofVaryings, func(r resource) int32 { return r.LocationComponent }},
		gl.IS_PER_PATCH:                     {tessellationShaders, ofVaryings, func(r resource) int32 { return glBoolean(r.Patch) }},
		gl.TRANSFORM_FEEDBACK_BUFFER_INDEX:  {enhancedLayouts, ofCaptures, func(r resource) int32 { return r.FeedbackBuffer }},
		gl.TRANSFORM_FEEDBACK_BUFFER_STRIDE: {enhancedLayouts, ofFeedbackBuffers, size},
	}
	for s, row := range shaderStages {
		referenced := func(r resource) int32 { return glBoolean(r.Referenced.Has(stage.ID(s))) }
		all[row.references] = resourceProperty{row.feature, ofMembers | ofVaryings | ofBlocks, referenced}
	}
	return all
}()

// property writes what fits of a resource's property, and returns how many values that was.
func (e *glExecutable) property(list reflection.Interface, index uint32, name Enum, out []int32) int {
	switch r, value := &e.details.Lists[list][index], resourceProperties[name].value; {
	case value == nil:
		return answer(out, r.Members...)
	case name == gl.BUFFER_BINDING && list == reflection.UniformBlocks:
		return answer(out, int32(e.BlockBindings[index]))
	case name == gl.BUFFER_BINDING && list == reflection.StorageBlocks:
		return answer(out, int32(e.StorageBindings[index]))
	default:
		return answer(out, value(r))
	}
}

// GetProgramResourceiv writes what fits of some properties of a resource, and returns how many values that was.
func (c *context) GetProgramResourceiv(program uint32, programInterface Enum, index uint32, props []Enum, out []int32) int {
	if c.programNamed(program) == nil {
		return 0
	}
	if len(props) == 0 {
		c.fail(gl.INVALID_VALUE, "no property is asked for")
		return 0
	}
	list, ok := c.interfaceNamed(programInterface, anyInterface)
	if !ok {
		return 0
	}
	e, r := c.activeResource(program, list, index)
	if r == nil {
		return 0
	}
	for _, name := range props {
		if property, known := resourceProperties[name]; !known || !c.has(property.needs) {
			c.fail(gl.INVALID_ENUM, "%v is not a property of a resource in %v", name, c.level)
			return 0
		} else if !property.of.has(list) {
			c.fail(gl.INVALID_OPERATION, "a resource of %v has no %v", programInterface, name)
			return 0
		}
	}
	written := 0
	for _, name := range props {
		written += e.property(list, index, name, out[written:])
	}
	return written
}

// olderName says which property a name of one of the older queries asks for, in a list.
type olderName struct {
	list reflection.Interface
	name Enum
}

var olderNames = func() map[olderName]Enum {
	const uniform, block, counters = reflection.Uniforms, reflection.UniformBlocks, reflection.CounterBuffers
	all := map[olderName]Enum{
		{uniform, gl.UNIFORM_TYPE}: gl.TYPE, {uniform, gl.UNIFORM_SIZE}: gl.ARRAY_SIZE, {uniform, gl.UNIFORM_NAME_LENGTH}: gl.NAME_LENGTH,
		{uniform, gl.UNIFORM_BLOCK_INDEX}: gl.BLOCK_INDEX, {uniform, gl.UNIFORM_OFFSET}: gl.OFFSET,
		{uniform, gl.UNIFORM_ARRAY_STRIDE}: gl.ARRAY_STRIDE, {uniform, gl.UNIFORM_MATRIX_STRIDE}: gl.MATRIX_STRIDE,
		{uniform, gl.UNIFORM_IS_ROW_MAJOR}: gl.IS_ROW_MAJOR, {uniform, gl.UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX}: gl.ATOMIC_COUNTER_BUFFER_INDEX,

		{block, gl.UNIFORM_BLOCK_BINDING}: gl.BUFFER_BINDING, {block, gl.UNIFORM_BLOCK_DATA_SIZE}: gl.BUFFER_DATA_SIZE,
		{block, gl.UNIFORM_BLOCK_NAME_LENGTH}: gl.NAME_LENGTH, {block, gl.UNIFORM_BLOCK_ACTIVE_UNIFORMS}: gl.NUM_ACTIVE_VARIABLES,
		{block, gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES}: gl.ACTIVE_VARIABLES,

		{counters, gl.ATOMIC_COUNTER_BUFFER_BINDING}: gl.BUFFER_BINDING, {counters, gl.ATOMIC_COUNTER_BUFFER_DATA_SIZE}: gl.BUFFER_DATA_SIZE,
		{counters, gl.ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS}:        gl.NUM_ACTIVE_VARIABLES,
		{counters, gl.ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES}: gl.ACTIVE_VARIABLES,
	}
	for s, row := range shaderStages {
		all[olderName{block, row.referencesBlock}], all[olderName{counters, row.referencesCounters}] = row.references, row.references
		list := reflection.SubroutineUniforms(stage.ID(s))
		all[olderName{list, gl.UNIFORM_SIZE}], all[olderName{list, gl.UNIFORM_NAME_LENGTH}] = gl.ARRAY_SIZE, gl.NAME_LENGTH
		for _, same := range [...]Enum{gl.NUM_COMPATIBLE_SUBROUTINES, gl.COMPATIBLE_SUBROUTINES} {
			all[olderName{list, same}] = same
		}
	}
	return all
}()

// propertyOfOlderName returns the property that an older query asks for, or fails.
func (c *context) propertyOfOlderName(list reflection.Interface, pname Enum) (property Enum, ok bool) {
	property, ok = olderNames[olderName{list, pname}]
	if ok = ok && c.has(resourceProperties[property].needs); !ok {
		c.fail(gl.INVALID_ENUM, "%v is not a parameter that this call takes in %v", pname, c.level)
	}
	return property, ok
}

// olderQuery answers one that takes the index of a resource and the name of a parameter.
func (c *context) olderQuery(program uint32, list reflection.Interface, index uint32, pname Enum, out []int32) int {
	if e, r := c.activeResource(program, list, index); r != nil {
		if property, ok := c.propertyOfOlderName(list, pname); ok {
			return e.property(list, index, property, out)
		}
	}
	return 0
}

// GetActiveAtomicCounterBufferiv returns a parameter of one of the buffers that hold a program's atomic counters.
func (c *context) GetActiveAtomicCounterBufferiv(program, bufferIndex uint32, pname Enum, out []int32) int {
	return c.olderQuery(program, reflection.CounterBuffers, bufferIndex, pname, out)
}
