package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// This file tells apart the piglit tests that lie outside what glvk claims to implement.

var (
	fixedFunctionVariable = regexp.MustCompile(`\b(ftransform|gl_(Vertex|Normal|Color|SecondaryColor|MultiTexCoord\d|FogCoord|` +
		`(Front|Back)(Secondary)?Color|TexCoord|FogFragCoord|ClipVertex|ClipPlane|Fog|LightSource|(ModelView|Projection|ModelViewProjection|Normal|Texture)Matrix\w*))\b`)

	skipsForFixedFunction = regexp.MustCompile(`fixed-function|OpenGL ES 1\.|` +
		`requires GL_ARB_(compatibility|texture_env_combine|window_pos|point_sprite|(vertex|fragment)_program)\b`)

	// The extensions are those that GL 4.0 and later took in, and that the tests in scope ask for.
	skipsForLaterVersion = regexp.MustCompile(`waffle_context for OpenGL (4\.|ES 3\.[12])|"glProgramUniform\w+" not supported|` +
		`requires (unsupported extension )?GL_ARB_(arrays_of_arrays|compute_shader|enhanced_layouts|get_texture_sub_image|gpu_shader5|` +
		`sample_shading|separate_shader_objects|shader_image_load_store|shader_storage_buffer_object|stencil_texturing|` +
		`tessellation_shader|texture_cube_map_array|texture_view|transform_feedback3)\b`)
)

// sortSkip returns the status of a test that skipped, going by what it printed.
func sortSkip(output string) status {
	switch {
	case skipsForFixedFunction.MatchString(output):
		return fixedFunction
	case skipsForLaterVersion.MatchString(output):
		return laterVersion
	}
	return unsupported
}

// usesFixedFunction reports whether glvk turned down a fixed-function call of the test, or its shaders
// name a variable of the fixed-function pipeline.
func (p *piglit) usesFixedFunction(command, output []string) bool {
	if slices.ContainsFunc(output, func(line string) bool { return strings.Contains(line, "fixed-function") }) {
		return true
	}
	source, _ := os.ReadFile(filepath.Join(p.root, command[min(1, len(command)-1)]))
	expectsRejection := slices.Contains(command, "fail")
	return !expectsRejection && fixedFunctionVariable.Match(source)
}
