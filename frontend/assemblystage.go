package frontend

import (
	"fmt"

	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/legacy/asmprogram"
	"github.com/glvk/glvk/shaders"
)

var assemblyStages = [asmprogram.KindCount]shaders.Stage{shaders.Vertex, shaders.Fragment}

// assemblyInUse returns the assembly program that a draw runs for a stage, or nil. A GLSL shader comes first.
func (c *context) assemblyInUse(kind asmprogram.Kind) *assemblyProgram {
	if !c.assembly.targets[kind].enabled || c.programs.installed.has(assemblyStages[kind]) {
		return nil
	}
	return c.currentAssembly(kind)
}

// assemblyVerdict says why the assembly programs forbid drawing, or is empty.
func (c *context) assemblyVerdict() string {
	for kind := range asmprogram.KindCount {
		if p := c.assemblyInUse(kind); p != nil && p.code == nil {
			return fmt.Sprintf("%v programs are enabled, and no text has been loaded into program %d", kind, p.name)
		}
	}
	return ""
}

// assemblyStage returns the stage of the assembly program that is in use, or nil if there is none or it is empty.
func (c *context) assemblyStage(kind asmprogram.Kind) *generatedStage {
	p := c.assemblyInUse(kind)
	if p == nil || p.code == nil {
		return nil
	}
	key := p.code.Reduce(asmprogram.Key{Clips: c.fixed.clipDistances != [maxClipDistances]bool{}, Clamp: c.clamps(c.legacy.clampFragment)})
	stage := p.stages.find(&key)
	if stage.shader == nil {
		*stage = c.generateStage(assemblyStages[kind], p.code.Source(key))
		stage.inputs, stage.follow = p.code.Inputs, followParameters(p.code, &p.local)
	}
	return stage
}

// followParameters returns a function that has an executable read the parameters of a program.
func followParameters(code *asmprogram.Program, local *asmprogram.Bank) func(*glExecutable) {
	source := stateSource{dirtyUniforms, func(c *context, words []uint32) []uint32 {
		c.programs.floats = code.AppendParameters(&c.assembly.targets[code.Kind].environment, local, c.programs.floats[:0])
		return append(words, executable.Words(c.programs.floats)...)
	}}
	return func(e *glExecutable) {
		if location := e.Find(code.Kind.ParametersName()); location != nil {
			e.follow(location, source)
		}
	}
}
