package frontend

import (
	"fmt"
	"slices"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders"
)

// samplerClash describes two samplers of different types that share a texture unit. Its zero value is none.
type samplerClash struct {
	why string
	// onlyUnit0 says that no other unit has such a pair.
	onlyUnit0 bool
}

// whyClashes says why a clash forbids running a program, or is empty.
func (c *context) whyClashes(clash samplerClash) string {
	if clash.onlyUnit0 && c.tolerates(tolerance.UnsetSampler) {
		return ""
	}
	return clash.why
}

func (e *glExecutable) samplerClash() samplerClash {
	if !e.clashKnown {
		var users samplerUsers
		users.add(e)
		e.clash, e.clashKnown = users.clash, true
	}
	return e.clash
}

func (p *pipeline) samplerClash() samplerClash {
	var users samplerUsers
	for s := range stage.ID(stage.Count) {
		if e := p.part(s); e != nil {
			users.add(e)
		}
	}
	return users.clash
}

// samplerUsers has a sampler that reads each texture unit.
type samplerUsers struct {
	units [pixelUnit + 1]*shaders.Uniform
	clash samplerClash
}

// add leaves out the samplers that cannot affect anything, since programs do not set them.
func (users *samplerUsers) add(e *glExecutable) {
	previous, element := -1, int32(0)
	for index, unit := range e.Samplers() {
		if element++; index != previous {
			previous, element = index, 0
		}
		uniform, entry := &e.Linked.Uniforms[index], &e.details.Lists[reflection.Uniforms][index]
		if _, idle := slices.BinarySearch(entry.IdleElements, element); idle || entry.Referenced == 0 {
			continue
		}
		other := users.units[unit]
		if other != nil && other.Type != uniform.Type && (users.clash.why == "" || users.clash.onlyUnit0 && unit != 0) {
			why := fmt.Sprintf("%s %s and %s %s both use texture unit %d", other.TypeName, other.Name, uniform.TypeName, uniform.Name, unit)
			users.clash = samplerClash{why, unit == 0}
		}
		users.units[unit] = uniform
	}
}
