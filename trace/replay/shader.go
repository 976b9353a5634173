package replay

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

var versionDirective = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*version[ \t]+(\d{3})([ \t]+\w+)?`)

// laterFeatures are parts of GLSL 4 that the compiler has as extensions, by the version that took them in.
var laterFeatures = []struct {
	version   int
	extension string
}{
	{400, "GL_ARB_gpu_shader_fp64"},
	{410, "GL_ARB_vertex_attrib_64bit"},
	{420, "GL_ARB_shading_language_420pack"},
	{440, "GL_ARB_enhanced_layouts"},
}

// createShader fails for a stage that the context lacks, without which the program may still link.
func createShader(p *player, c *frontend.Context, call *trace.Call) {
	playCreateShader(p, c, call)
	if err := c.Err(); err != nil && call.Result().Uint() != 0 {
		p.problems.add(call, serious, err.Error())
	}
}

func shaderSource(p *player, c *frontend.Context, call *trace.Call) {
	parts := texts(call.Arg(2), p.required(call.Arg(2), intArg(call, 1)))
	if p.malformed {
		return
	}
	if lowered, changed := lowerVersion(strings.Join(parts, ""), c); changed {
		parts = []string{lowered}
	}
	c.ShaderSource(p.context.name(programs, call.Arg(0)), parts)
}

// lowerVersion serves a device that falls short of a shader's language, by asking for the latest that it has. Many
// programs simply name the latest that the driver offered. One that needs it still fails to compile.
func lowerVersion(source string, c *frontend.Context) (lowered string, changed bool) {
	at := versionDirective.FindStringSubmatchIndex(source)
	if at == nil {
		return source, false
	}
	version, _ := strconv.Atoi(source[at[2]:at[3]])
	before, profile, after := source[:at[0]], strings.TrimSpace(source[at[3]:max(at[3], at[5])]), source[max(at[3], at[5]):]
	major, minor := c.Version()
	latest := 100*major + 10*minor
	switch {
	case profile == "es" && version > latest && c.API() == frontend.ES3:
		return fmt.Sprintf("%s#version %d es%s", before, latest, after), true
	case version < 400 || version <= latest:
		return source, false
	}
	directives := fmt.Sprintf("#version %d %s\n", latest, profile)
	for _, feature := range laterFeatures {
		if version >= feature.version && latest < feature.version {
			directives += "#extension " + feature.extension + " : enable\n"
		}
	}
	// What is left of the directive's line keeps its number, so that logs point at the recorded text.
	return fmt.Sprintf("%s%s#line %d\n%s", before, directives, strings.Count(before, "\n")+1, after), true
}
