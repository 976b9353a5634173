package frontend

import gl "github.com/glvk/glvk/glenum"

// AreTexturesResident reports whether some textures are in the device's working set, as all are. GL then leaves
// residences alone.
func (c *context) AreTexturesResident(textures []uint32, residences []bool) bool {
	for _, name := range textures {
		if !c.IsTexture(name) {
			c.fail(gl.INVALID_VALUE, "%d is not a texture", name)
			return false
		}
	}
	return true
}

// PrioritizeTextures sets the priorities of some textures, which have no effect. It passes over other names.
func (c *context) PrioritizeTextures(textures []uint32, priorities []float32) {
	if !c.checkLength(len(priorities), len(textures)) {
		return
	}
	for i, name := range textures {
		if t := c.shared.images.textures.get(name); t != nil {
			t.priority = clampUnit(priorities[i])
		}
	}
}
