package frontend

import (
	"errors"
	"slices"

	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/shaders"
)

// mixOf returns the executable of a mix of stages, or nil if they do not link.
func (c *context) mixOf(key mixKey) *glExecutable {
	s := &c.legacy.stages
	e, known := s.mixes[key]
	if !known {
		s.makeRoomForMix()
		var err error
		if e, err = c.linkMix(key); err != nil {
			c.warn("draws with the present mix of stages draw nothing: %v", err)
		}
		s.mixes[key] = e
	}
	return e
}

// makeRoomForMix drops the mixes of programs that are gone, and at the limit a quarter of the rest, at random.
func (s *stageState) makeRoomForMix() {
	if s.mixes == nil {
		s.mixes = map[mixKey]*glExecutable{}
	}
	full := len(s.mixes) >= maxMixes
	for key, e := range s.mixes {
		if key != s.key && (key.program.outlived() || full && len(s.mixes) > maxMixes*3/4) {
			e.release()
			delete(s.mixes, key)
		}
	}
}

func (c *context) dropMixes() {
	s := &c.legacy.stages
	for _, e := range s.mixes {
		e.release()
	}
	s.mixes, s.mix, s.key = nil, nil, mixKey{}
	c.drawWith(nil)
}

func (c *context) linkMix(key mixKey) (*glExecutable, error) {
	generated := slices.DeleteFunc([]*generatedStage{key.vertex, key.fragment}, func(s *generatedStage) bool { return s == nil })
	for _, s := range generated {
		if !s.shader.OK {
			return nil, errors.New(s.shader.Log)
		}
	}
	link, combines := c.linkAgain, key.program.isCombination() && !key.captures && !key.fragmentOnly
	if combines {
		link = c.combine
	}
	code := link(key, generated)
	if !code.Linked.OK {
		return nil, errors.New(code.Linked.Log)
	}
	made, err := executable.New(c.device.store, code)
	if err != nil {
		c.failBackend(err)
	}
	e := adoptExecutable(made)
	for _, s := range generated {
		s.attach(e)
	}
	if key.program == nil {
		return e, nil
	}
	e.mirror = executable.NewMirror(made)
	for s, part := range key.program.parts {
		switch {
		case part == nil || slices.Index(key.program.parts[:], part) < s:
		case combines:
			e.mirror.AddPart(part.Executable, e.details.Parts[s])
		case !key.fragmentOnly || part == key.program.parts[shaders.Fragment]:
			e.mirror.AddByName(part.Executable)
		}
	}
	return e, nil
}

// combine joins the stages of a pipeline's programs, each of which keeps its own uniforms.
func (c *context) combine(key mixKey, generated []*generatedStage) executable.Code {
	parts := map[shaders.Stage]*shaders.Program{}
	for s, part := range key.program.parts {
		if part != nil {
			parts[shaders.Stage(s)] = part.Linked
		}
	}
	for _, s := range generated {
		options := c.linkOptions(&linkBindings{separable: true})
		options.Limits, options.FixedStages = c.mixLimits(), true
		linked := shaders.Link([]*shaders.Shader{s.shader}, options)
		if !linked.OK {
			return executable.Code{Linked: linked}
		}
		parts[s.shader.Stage] = linked
	}
	return executable.Combine(parts, c.likelyVariant())
}

// linkAgain links a program's shaders and generated ones as one program.
func (c *context) linkAgain(key mixKey, generated []*generatedStage) executable.Code {
	var bindings linkBindings
	var compiled []*shaders.Shader
	if key.program != nil {
		bindings = key.program.bindingsAsLinked()
		for _, s := range key.program.graphicsShaders() {
			if !key.fragmentOnly || s.stage == shaders.Fragment {
				compiled = append(compiled, s.wait())
			}
		}
	}
	if key.fragmentOnly {
		bindings.feedbackVaryings = nil
	}
	options := c.linkOptions(&bindings)
	options.Limits, options.FixedStages = c.mixLimits(), true
	for _, s := range generated {
		compiled = append(compiled, s.shader)
	}
	if key.captures {
		compiled = captureFixedOutputs(compiled, key.last, options)
	}
	return executable.Link(compiled, options, c.likelyVariant())
}

// bindingsAsLinked keeps generic attributes where the program's own link put them.
func (e *glExecutable) bindingsAsLinked() linkBindings {
	bindings := e.input.linkBindings
	bindings.attributes, bindings.separable = map[string]int{}, false
	if fragment := e.parts[shaders.Fragment]; fragment != nil {
		bindings.outputs = fragment.input.outputs
	}
	if vertex := e.parts[shaders.Vertex]; vertex != nil {
		for _, attribute := range vertex.Linked.Attributes {
			if attribute.Location >= 0 {
				bindings.attributes[attribute.Name] = attribute.Location
			}
		}
	}
	return bindings
}

// attach gives the stage's uniforms in an executable their values.
func (s *generatedStage) attach(e *glExecutable) {
	for _, uniform := range s.Uniforms {
		if location := e.Find(uniform.Name); location != nil {
			e.followState(location, uniform.State)
		}
	}
	for _, sampler := range s.Samplers {
		if location := e.Find(sampler.Name); location != nil {
			if sampler.Unit == fixedfunc.PixelUnit {
				sampler.Unit = pixelUnit
			}
			e.StoreUnits(location, []uint32{uint32(sampler.Unit)})
		}
	}
	if s.follow != nil {
		s.follow(e)
	}
}
