package vulkan

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

const triangles = uint8(vk.PrimitiveTopologyTriangleList)

// buildAhead starts on what new shaders are likely to need whatever the state: the pipelines that they needed in
// earlier runs, and a library.
func (d *Device) buildAhead(program *shaderSet) {
	needed := d.neededStates(program)
	for index := range needed {
		if program.layout.compute {
			d.prepareWhole(program, pipelineKey{})
		} else {
			d.prepareWhole(program, d.keyOf(&needed[index]))
		}
	}
	key := pipelineKey{topology: triangles, provokingLast: d.caps.ProvokingVertexLast}
	if d.canLink(program, &key) && program.code[TessControl] == nil {
		d.library(program, &key)
	}
}

// Prepare starts building, in the background, the pipeline that a program would need to draw triangles
// with the current state, or to be dispatched. It does nothing where that guess is likely to be wrong, or
// where NewProgram had a better one.
func (d *Device) Prepare(p *Program) {
	switch {
	case !d.tuning.asyncPipelines || p.released || len(p.needed) > 0 || len(p.libraries) > 0:
	case p.layout.compute:
		d.prepareWhole(p.shaderSet, pipelineKey{})
	case d.caps.DynamicVertexInput && d.baking.states == 0 && d.key.formats != 0 && p.code[Geometry] == nil && p.code[TessControl] == nil:
		key := d.key
		key.topology, key.patchSize = triangles, 0
		d.prepareWhole(p.shaderSet, key)
	}
}

func (d *Device) prepareWhole(program *shaderSet, key pipelineKey) {
	if program.pipelines[key] == nil {
		program.pipelines[key] = d.buildPipeline(program, key)
	}
}

// maxNeededStates is the most pipelines that are remembered for a program. The latest stay.
const maxNeededStates = 8

// neededState is a pipelineKey with nothing interned, as the disk cache keeps it.
type neededState struct {
	Attributes     []vk.VertexInputAttributeDescription
	Bindings       []vk.VertexBinding
	Colors         [vkdesc.MaxColorAttachments]vk.Format
	DepthStencil   vk.Format
	ColorCount     int
	Samples, Views int
	Blend          vkdesc.BlendState
	Baked          native.BakedState

	DisabledSamples, SampleShading                         uint32
	PatchSize, Lines, Topology, PolygonMode                uint8
	DepthClamp, ProvokingLast, AlphaToCoverage, AlphaToOne bool
}

func (d *Device) stateOf(k *pipelineKey) neededState {
	f, input := &d.pipelines.formats.values[k.formats], d.vertices.byNumber[k.input]
	return neededState{
		input.attributes, input.bindings, f.colors, f.depthStencil, f.colorCount, f.samples, f.views, d.pipelines.blends.values[k.blend].unpack(),
		d.baking.known.values[k.baked],
		k.disabledSamples, k.sampleShading, k.patchSize, uint8(k.lines), k.topology, k.polygonMode,
		k.depthClamp, k.provokingLast, k.alphaToCoverage, k.alphaToOne,
	}
}

func (d *Device) keyOf(s *neededState) pipelineKey {
	return pipelineKey{
		d.VertexInput(s.Attributes, s.Bindings).number,
		d.pipelines.formats.intern(targetFormats{s.Colors, s.DepthStencil, s.ColorCount, s.Samples, s.Views}),
		d.pipelines.blends.intern(packBlend(&s.Blend, true)),
		d.baking.known.intern(s.Baked),
		s.DisabledSamples, s.SampleShading, s.PatchSize, lineStyle(s.Lines), s.Topology, s.PolygonMode,
		s.DepthClamp, s.ProvokingLast, s.AlphaToCoverage, s.AlphaToOne,
	}
}

// neededKey has the capabilities in it, since a key means something else with others.
func (d *Device) neededKey(program *shaderSet) []byte {
	key := fmt.Appendf(nil, "needed %x", program.digest)
	for _, c := range d.table {
		if c.Enabled {
			key = append(key, c.Name...)
		}
	}
	return key
}

func (d *Device) neededStates(program *shaderSet) []neededState {
	if program.needed == nil && d.tuning.rememberPipelines && d.cache != nil {
		if data := d.cache.Load(d.neededKey(program)); data == nil || json.Unmarshal(data, &program.needed) != nil {
			program.needed = []neededState{}
		}
	}
	return program.needed
}

// rememberNeed notes for later runs that a draw needed a pipeline.
func (d *Device) rememberNeed(program *shaderSet, key *pipelineKey) {
	if program.needed == nil {
		return
	}
	state := d.stateOf(key)
	if slices.ContainsFunc(program.needed, func(other neededState) bool { return reflect.DeepEqual(other, state) }) {
		return
	}
	program.needed = append(program.needed[max(len(program.needed)+1-maxNeededStates, 0):], state)
	if !slices.Contains(d.pipelines.unsaved, program) {
		d.pipelines.unsaved = append(d.pipelines.unsaved, program)
	}
}

// saveNeeds writes the lists that have grown. It runs seldom, so as not to slow the frames that add to them.
func (d *Device) saveNeeds() {
	for _, program := range d.pipelines.unsaved {
		if data, err := json.Marshal(program.needed); err == nil {
			d.cache.Store(d.neededKey(program), data)
		}
	}
	d.pipelines.unsaved = nil
}
