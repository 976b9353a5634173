package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/asmprogram"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/shaders"
)

// In a context with fixed-function GL, each of a draw's vertex and fragment stages is the current program's, an
// assembly program's or the fixed one. glvk writes shaders for the last two, and links each mix that is drawn with.

// generatedStage is a shader that glvk has written.
type generatedStage struct {
	fixedfunc.Source
	shader *shaders.Shader
	// inputs are what a fragment stage reads.
	inputs fixedfunc.Varyings
	// follow, if set, ties those of an executable's uniforms that Source does not list to their state.
	follow func(e *glExecutable)
}

// mixKey is the stages of a draw. One that the program has is nil. The program may be a pipeline's combination.
type mixKey struct {
	program          *glExecutable
	vertex, fragment *generatedStage
	// captures asks for the built-in outputs of the stage called last, and for no stage after it.
	captures bool
	last     shaders.Stage
	// fragmentOnly leaves out the program's other stages.
	fragmentOnly bool
}

type stageState struct {
	// variedMaterials are the properties that the vertices being drawn have their own of.
	variedMaterials fixedfunc.Materials
	// fixedVertex says that the vertex stage is the fixed one.
	fixedVertex bool

	vertex   stageCache[fixedfunc.VertexKey]
	fragment stageCache[fixedfunc.FragmentKey]
	key      mixKey
	mix      *glExecutable
	mixes    map[mixKey]*glExecutable
}

// maxMixes bounds the executables that a context keeps for its mixes. At the limit it drops some.
const maxMixes = 1024

// stageCache holds the shaders of one fixed stage.
type stageCache[Key comparable] struct {
	key  Key
	last *generatedStage
	all  map[Key]*generatedStage
}

// find returns the stage of a key. One that is new has no shader yet.
func (s *stageCache[Key]) find(key *Key) *generatedStage {
	if s.last != nil && s.key == *key {
		return s.last
	}
	if s.key, s.last = *key, s.all[*key]; s.last == nil {
		if s.all == nil || len(s.all) == maxMixes {
			s.all = map[Key]*generatedStage{}
		}
		s.last = new(generatedStage)
		s.all[*key] = s.last
	}
	return s.last
}

// stageBits is all that can select other stages.
const stageBits = dirtyStages | dirtyProgram | dirtyTextures | dirtyFramebuffer

// mirroredBits is all that follows a change to what a mix copies from its programs.
const mirroredBits = dirtyProgram | dirtyTextures | dirtyUniforms | dirtyUniformBuffers | dirtyStorageBuffers | dirtyImageUnits

// syncStages chooses what the next draw uses, and brings a mix's values up to date.
func (c *context) syncStages() {
	if c.dirty&stageBits != 0 {
		c.selectStages()
	}
	if c.draw.stageBits = 0; c.has(fixedFunction) {
		c.draw.stageBits = stageBits
	}
	if e := c.programs.executable; e != nil && e.mirror != nil {
		c.draw.stageBits |= mirroredBits
		if e.mirror.Update() {
			e.clashKnown = false
		}
	}
}

func (c *context) selectStages() {
	s, key := &c.legacy.stages, mixKey{program: c.programs.installed}
	if c.has(fixedFunction) {
		c.addFixedStages(&key)
	}
	e := key.program.ifDrawable()
	if key.vertex != nil || key.fragment != nil || key.program.isCombination() {
		if key != s.key {
			s.mix = c.mixOf(key)
			s.key = key
		}
		e = s.mix.ifDrawable()
	}
	if e != c.programs.executable {
		c.drawWith(e)
	}
}

func (c *context) addFixedStages(key *mixKey) {
	s, program := &c.legacy.stages, key.program
	if !program.has(shaders.Vertex) {
		key.vertex = c.assemblyStage(asmprogram.Vertex)
	}
	update(c, &s.fixedVertex, key.vertex == nil && !program.has(shaders.Vertex), dirtyVariant)
	if !program.has(shaders.Fragment) {
		if key.fragment = c.assemblyStage(asmprogram.Fragment); key.fragment == nil {
			key.fragment = c.fixedFragmentStage()
		}
	}
	if c.images.rectangles.drawing {
		c.takeRectangleStage(key)
	} else if s.fixedVertex {
		key.vertex = c.fixedVertexStage(key)
	}
}

// has reports whether a program's executable, which may be nil, has a shader of its own for a stage.
func (e *glExecutable) has(stage shaders.Stage) bool { return e != nil && e.parts[stage] != nil }

// graphicsShaders returns those of the stages that a program's executable or a combination draws with.
func (e *glExecutable) graphicsShaders() (all []*compilation) {
	for _, id := range stage.Graphics {
		for i := 0; e.parts[id] != nil && i < len(e.parts[id].input.shaders); i++ {
			if s := e.parts[id].input.shaders[i]; s.stage == shaders.Stage(id) {
				all = append(all, s)
			}
		}
	}
	return all
}

// varyingsRead waits until it is needed, since asking compiles a shader that the disk cache has spared that.
func (e *glExecutable) varyingsRead() fixedfunc.Varyings {
	if !e.fixedInputsKnown {
		for _, s := range e.graphicsShaders() {
			e.fixedInputs |= fixedfunc.Varyings(s.wait().FixedInputs())
		}
		e.fixedInputsKnown = true
	}
	return e.fixedInputs
}

func (c *context) fixedFragmentStage() *generatedStage {
	l := &c.legacy
	var textures [fixedfunc.Units]fixedfunc.Texture
	for unit := range textures {
		if l.Units[unit].Enabled != [fixedfunc.TargetCount]bool{} {
			textures[unit] = c.appliedTexture(unit)
		}
	}
	key := l.FragmentKey(&textures, l.stages.fixedVertex, c.clamps(l.clampFragment))
	key.Pixels = c.images.rectangles.image
	stage := l.stages.fragment.find(&key)
	if stage.shader == nil {
		*stage = c.generateStage(shaders.Fragment, l.stages.fragment.key.Source())
		stage.inputs = key.Inputs()
	}
	return stage
}

// appliedTexture describes the texture of a unit's highest enabled target. If that is incomplete, the unit is off.
func (c *context) appliedTexture(unit int) fixedfunc.Texture {
	target := fixedfunc.TargetCount - 1
	for target > fixedfunc.NoTarget && !c.legacy.Units[unit].Enabled[target] {
		target--
	}
	t := c.textureOf(unit, fixedTargets[target])
	state := c.samplerOf(unit, t)
	if why := c.whyIncomplete(t, &state.Sampler); why != "" {
		if t.name != 0 && t.HasImages() {
			c.warn("a draw applies texture %d, which has no effect because %s", t.name, why)
		}
		return fixedfunc.Texture{}
	}
	base, _ := t.LevelRange()
	switch format := t.Image(0, base).Storage.Format; {
	case format.DepthBits > 0:
		return fixedfunc.Texture{Target: target, Base: t.depthMode, Compares: state.CompareMode != gl.NONE}
	case t.Swizzle != pixel.IdentitySwizzle():
		return fixedfunc.Texture{Target: target, Base: gl.RGBA, Signed: format.Kind == pixel.KindSnorm}
	default:
		return fixedfunc.Texture{Target: target, Base: format.Base, Signed: format.Kind == pixel.KindSnorm}
	}
}

func (c *context) fixedVertexStage(mix *mixKey) *generatedStage {
	l := &c.legacy
	use := fixedfunc.VertexUse{
		Materials: l.stages.variedMaterials, Clips: c.fixed.clipDistances != [maxClipDistances]bool{},
		SizeArray: c.has(pointSizeArrays) && c.vertex.array.Slots[attrib.PointSize].Attrib.Enabled,
	}
	if mix.program != nil {
		use.Outputs = mix.program.varyingsRead()
	}
	if mix.fragment != nil {
		use.Outputs |= mix.fragment.inputs
	}
	key := l.VertexKey(use)
	if key.SizesPoints() != l.stages.vertex.key.SizesPoints() {
		c.dirty |= dirtyVariant
	}
	stage := l.stages.vertex.find(&key)
	if stage.shader == nil {
		*stage = c.generateStage(shaders.Vertex, l.stages.vertex.key.Source())
	}
	return stage
}

// generateStage compiles a shader that glvk has written. If that fails, so does its link.
func (c *context) generateStage(stage shaders.Stage, source fixedfunc.Source) generatedStage {
	options := shaders.DefaultOptions()
	options.Compatibility, options.Limits, options.Cache = true, c.mixLimits(), c.programs.compilerOptions.Cache
	return generatedStage{Source: source, shader: shaders.Compile(stage, source.Text, options)}
}

func (c *context) mixLimits() shaders.Limits {
	limits := c.limits.shaders
	limits.MaxVertexAttribs = attrib.Count
	for _, stage := range assemblyStages {
		components := &limits.MaxUniformComponents[stage]
		*components = max(*components, c.assemblyLimits().UniformComponents)
	}
	return limits
}

// legacyVariant adds what fixed-function state asks of any program.
func (c *context) legacyVariant(variant *shaders.Variant) {
	l := &c.legacy
	variant.FlatColors, variant.TwoSided = l.flatShading, l.vertexProgramTwoSide
	variant.ClampVertexColors, variant.ClampFragmentColors = c.clamps(l.clampVertex), c.clamps(l.clampFragment)
	if l.stages.fixedVertex {
		variant.TwoSided = l.Lighting.Enabled && l.Lighting.TwoSide
		variant.FixedPointSize = !l.stages.vertex.key.SizesPoints()
	}
}

func init() {
	addState([]stateRow{{gl.VERTEX_PROGRAM_TWO_SIDE, legacyGL, toggle(&model.legacy.vertexProgramTwoSide), dirtyVariant, gl.ENABLE_BIT}})
}
