package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
)

// sampler is a GL sampler object.
type sampler struct {
	state store.Sampler
	object
}

// GenSamplers makes sampler objects.
func (c *context) GenSamplers(samplers []uint32) {
	table := &c.shared.images.samplers
	for i := range samplers {
		samplers[i] = table.reserveOne()
		table.put(samplers[i], &sampler{c.device.store.NewSampler(), object{name: samplers[i]}})
	}
}

// CreateSamplers is the same as GenSamplers.
func (c *context) CreateSamplers(samplers []uint32) { c.GenSamplers(samplers) }

// DeleteSamplers frees sampler names, and takes the samplers off this context's units.
func (c *context) DeleteSamplers(samplers []uint32) {
	for _, name := range samplers {
		if s := c.shared.images.samplers.remove(name); s != nil {
			for unit := range c.images.units {
				if slot := &c.images.units[unit].sampler; *slot == s {
					update(c, slot, nil, dirtyTextures)
				}
			}
		}
	}
}

// IsSampler reports whether a name is that of a sampler.
func (c *context) IsSampler(sampler uint32) bool { return c.shared.images.samplers.get(sampler) != nil }

// namedSampler returns a sampler, or fails and returns nil.
func (c *context) namedSampler(name uint32) *sampler {
	s := c.shared.images.samplers.get(name)
	if s == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not a sampler", name)
	}
	return s
}

// BindSampler makes a unit use a sampler's state in place of its textures' own.
func (c *context) BindSampler(unit, sampler uint32) {
	if !c.checkUnits(unit, 1, gl.INVALID_VALUE) {
		return
	}
	if slot := &c.images.units[unit].sampler; sampler == 0 {
		update(c, slot, nil, dirtyTextures)
	} else if s := c.namedSampler(sampler); s != nil {
		update(c, slot, s, dirtyTextures)
	}
}

// BindSamplers is BindSampler for a run of units. A nil slice stands for zeros.
func (c *context) BindSamplers(first uint32, count int32, samplers []uint32) {
	c.bindUnits(first, count, samplers, c.BindSampler)
}
