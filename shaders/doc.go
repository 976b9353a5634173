// Package shaders compiles and links GLSL and ESSL into SPIR-V for Vulkan. It
// is pure Go, and needs no device.
//
// [Compile] checks one shader, [Link] joins shaders into a [Program] that
// answers GL's interface queries, and [Program.SPIRV] emits one stage. [Combine]
// joins the stages of separate programs. All are safe on any goroutine, and their results never change once made.
// Bad source text gives a log that names the line and the cause.
//
// The modules follow these conventions:
//
//   - The entry point is "main", and a stage's descriptors are in the set [StageLayout.Set].
//   - Each stage has its own default block, which holds the loose uniforms that the
//     stage uses, in std430 layout with booleans as 32-bit words. It is either a push
//     constant range or binding 0, which needs the uniformBufferStandardLayout feature.
//   - Element i of [StageLayout.Resources] is binding i+1. Both count from [StageLayout.FirstBinding].
//   - Images keep GL's row order, so nothing flips y: the image is upside down by
//     Vulkan's convention, and a triangle's winding is the opposite of GL's.
//   - 1D, 1D array and rectangle samplers read 2D and 2D array images.
//
// Later versions will add constants and fields of structures, so name the fields in literals.
package shaders
