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
		if s.mixes == nil || len(s.mixes) == maxMixes {
			c.dropMixes()
			s.mixes = map[mixKey]*glExecutable{}
		}
		var err error
		if e, err = c.linkMix(key); err != nil {
			c.warn("draws with the present mix of stages draw nothing: %v", err)
		}
		s.mixes[key] = e
	}
	return e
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
	var input linkInput
	if key.program != nil {
		input = key.program.input
		// Generic attributes stay where the program's own link put them.
		input.attributes = map[string]int{}
		for _, attribute := range key.program.Linked.Attributes {
			if attribute.Location >= 0 {
				input.attributes[attribute.Name] = attribute.Location
			}
		}
	}
	if key.fragmentOnly {
		input.feedbackVaryings = nil
	}
	options := c.linkOptions(&input.linkBindings)
	options.Limits, options.FixedStages = c.mixLimits(), true
	var compiled []*shaders.Shader
	for _, s := range input.shaders {
		if shader := s.wait(); !key.fragmentOnly || shader.Stage == shaders.Fragment {
			compiled = append(compiled, shader)
		}
	}
	stages := slices.DeleteFunc([]*generatedStage{key.vertex, key.fragment}, func(s *generatedStage) bool { return s == nil })
	for _, stage := range stages {
		if !stage.shader.OK {
			return nil, errors.New(stage.shader.Log)
		}
		compiled = append(compiled, stage.shader)
	}
	if key.captures {
		compiled = captureFixedOutputs(compiled, key.last, options)
	}
	code := executable.Link(compiled, options, c.likelyVariant())
	if !code.Linked.OK {
		return nil, errors.New(code.Linked.Log)
	}
	made, err := executable.New(c.device.store, code)
	if err != nil {
		c.failBackend(err)
	}
	e := adoptExecutable(made)
	for _, stage := range stages {
		stage.attach(e)
	}
	if key.program != nil {
		e.mirror = executable.NewMirror(made, key.program.Executable)
	}
	return e, nil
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
