// Package arity knows the lengths that gl.xml leaves to a parameter's name.
package arity

import gl "github.com/glvk/glvk/glenum"

// Of returns how many values a vector call such as glTexParameterfv or glClearBufferfv reads.
func Of(pname gl.Enum) int {
	switch pname {
	case gl.TEXTURE_BORDER_COLOR, gl.TEXTURE_SWIZZLE_RGBA, gl.COLOR:
		return 4
	}
	return 1
}
