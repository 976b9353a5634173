package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/vk"
)

// With pipeline libraries, a program's shaders are compiled once, before the targets and blending are known. A draw
// links them with two interfaces that all programs share, which takes microseconds. Linked code is slower on the
// GPU, so a pipeline that stays in use is compiled whole in the background, and then swapped.

// improveAfter is the number of batches in which a linked pipeline is used before it is compiled whole. The first
// frames after loading are left all the CPU.
const improveAfter = 3

type interfaceKey struct {
	part native.Part
	pipelineKey
}

// libraryKey is the state that shaders are compiled with.
type libraryKey struct {
	views                               int
	patchSize, polygonMode              uint8
	lineMode                            native.LineMode
	stippled, depthClamp, provokingLast bool
}

func (d *Device) shadersKey(program *shaderSet, key *pipelineKey) libraryKey {
	formats := &d.pipelines.formats.values[key.formats]
	part := libraryKey{
		views: formats.views, patchSize: key.patchSize, polygonMode: key.polygonMode,
		depthClamp: key.depthClamp, provokingLast: key.provokingLast,
	}
	noLines := key.topology == triangles || vk.PrimitiveTopology(key.topology) == vk.PrimitiveTopologyPointList
	if !noLines || program.code[Geometry] != nil || vk.PolygonMode(key.polygonMode) != vk.PolygonModeFill {
		part.lineMode, part.stippled = d.lineRasterization(key, formats.samples)
	}
	return part
}

// library returns a program's shaders for a key, and starts to compile them if they are new.
func (d *Device) library(program *shaderSet, key *pipelineKey) *pipeline {
	part := d.shadersKey(program, key)
	if known := program.libraries[part]; known != nil {
		return known
	}
	state := &native.PipelineState{
		Part: native.ShadersPart, DynamicStipple: d.caps.LineStipple, Samples: 1,
		Topology: vk.PrimitiveTopology(key.topology), PatchSize: int(part.patchSize), Views: part.views,
		PolygonMode: vk.PolygonMode(part.polygonMode), DepthClamp: part.depthClamp, ProvokingLast: part.provokingLast,
		LineMode: part.lineMode, LineStipple: part.stippled,
	}
	if program.libraries == nil {
		program.libraries = map[libraryKey]*pipeline{}
	}
	d.stats.Libraries++
	program.libraries[part] = d.startBuild(*key, "", false, func() (native.Handle, error) { return d.compile(program, state) })
	return program.libraries[part]
}

func (d *Device) interfaceLibrary(part native.Part, key pipelineKey) *pipeline {
	known := d.pipelines.interfaces[interfaceKey{part, key}]
	if known == nil {
		state := d.describePipeline(key)
		state.Part, state.LineMode, state.LineStipple = part, native.DefaultLines, false
		known = d.startBuild(key, "", true, func() (native.Handle, error) {
			handle, _, err := d.vk.NewPipeline(stage.Each[[]uint32]{}, 0, state, false, nil)
			if err != nil {
				return 0, failure("building a pipeline", err)
			}
			return handle, nil
		})
		d.pipelines.interfaces[interfaceKey{part, key}] = known
	}
	return known
}

func (d *Device) canLink(program *shaderSet, key *pipelineKey) bool {
	return d.tuning.libraries && !program.layout.compute && key.sampleShading == 0 && program.code[Fragment] != nil
}

// linkPipeline returns nil if the pipeline is better compiled whole. So is a program's first, unless its shaders
// were compiled ahead: many programs never need a second.
func (d *Device) linkPipeline(program *shaderSet, key pipelineKey) *pipeline {
	if !d.canLink(program, &key) || len(program.pipelines) == 0 && program.libraries[d.shadersKey(program, &key)] == nil {
		return nil
	}
	parts := []*pipeline{
		d.library(program, &key),
		d.interfaceLibrary(native.InputPart, pipelineKey{input: key.input, topology: key.topology}),
		d.interfaceLibrary(native.OutputPart, pipelineKey{
			formats: key.formats, blend: key.blend, disabledSamples: key.disabledSamples,
			alphaToCoverage: key.alphaToCoverage, alphaToOne: key.alphaToOne,
		}),
	}
	for _, part := range parts {
		if part.failed() {
			return nil
		}
	}
	d.stats.Pipelines++
	d.stats.FastLinks++
	p := d.startBuild(key, program.label, parts[0].ready.Load(), func() (native.Handle, error) {
		var handles [3]native.Handle
		for n, part := range parts {
			if <-part.built; part.err != nil {
				return 0, part.err
			}
			handles[n] = part.handle
		}
		handle, err := d.vk.LinkPipeline(handles, program.layout.handle)
		if err != nil {
			return 0, failure("linking a pipeline", err)
		}
		return handle, nil
	})
	p.parts = parts
	for _, part := range parts {
		part.users++
	}
	return p
}

// improve runs at a linked pipeline's first use in each batch, and returns the pipeline to use. One is compiled
// at a time, so that draws which wait for theirs have a free core.
func (d *Device) improve(program *shaderSet, p *pipeline) *pipeline {
	p.seen, p.batches = d.serial, p.batches+1
	switch busy := d.pipelines.improving; {
	case p.better == nil:
		if p.batches >= improveAfter && (busy == nil || busy.ready.Load()) {
			p.better = d.buildPipeline(program, p.key)
			p.better.needed, d.pipelines.improving = true, p.better
		}
	case p.better.ready.Load() && p.better.err == nil:
		program.pipelines[p.key], program.recent = p.better, p.better
		d.retirePipeline(p, d.serial)
		return p.better
	}
	return p
}

func (d *Device) retireInterfaces() {
	for _, library := range d.pipelines.interfaces {
		d.retirePipeline(library, d.serial)
	}
}
