// Package vertex tests vertex input through the whole stack, by reading back what shaders saw.
package vertex
