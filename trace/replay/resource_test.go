package replay_test

import (
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace/replay"
)

// The recording's driver numbers everything the other way round from the order of declaration.
func TestResourcesOfAPipelineAreMappedByName(t *testing.T) {
	const vertex, fragment, pipeline = 50, 60, 70
	w := tracetest.New()
	startGLX(w)
	w.Returning(vertex, "glCreateShaderProgramv", gl.VERTEX_SHADER, 1, []string{`#version 430
		in vec2 position; out gl_PerVertex { vec4 gl_Position; }; void main() { gl_Position = vec4(position, 0, 1); }`})
	w.Returning(fragment, "glCreateShaderProgramv", gl.FRAGMENT_SHADER, 1, []string{`#version 430
		buffer First { float first; }; buffer Second { float second; };
		subroutine float Level(); subroutine uniform Level redLevel, greenLevel;
		subroutine(Level) float none() { return 0; }
		subroutine(Level) float stored() { return first - second; }
		uniform float alpha; out vec4 pixel;
		void main() { pixel = vec4(redLevel(), greenLevel(), 0, alpha); }`})
	w.Call("glGenProgramPipelines", 1, []int{pipeline})
	w.Call("glUseProgramStages", pipeline, gl.VERTEX_SHADER_BIT, vertex)
	w.Call("glUseProgramStages", pipeline, gl.FRAGMENT_SHADER_BIT, fragment)
	w.Call("glBindProgramPipeline", pipeline)
	w.Call("glActiveShaderProgram", pipeline, fragment)
	w.Returning(33, "glGetUniformLocation", fragment, "alpha")
	w.Call("glUniform1f", 33, float32(1))
	for i, name := range []string{"Second", "First"} {
		w.Returning(i, "glGetProgramResourceIndex", fragment, gl.SHADER_STORAGE_BLOCK, name)
		w.Call("glShaderStorageBlockBinding", fragment, i, 2+i)
		w.Call("glBindBufferBase", gl.SHADER_STORAGE_BUFFER, 2+i, 1+i)
		w.Call("glBufferData", gl.SHADER_STORAGE_BUFFER, 4, floats(float32(i)), gl.STATIC_DRAW)
	}
	for i, names := range [][2]string{{"stored", "greenLevel"}, {"none", "redLevel"}} {
		w.Returning(i, "glGetSubroutineIndex", fragment, gl.FRAGMENT_SHADER, names[0])
		w.Returning(i, "glGetSubroutineUniformLocation", fragment, gl.FRAGMENT_SHADER, names[1])
	}
	for _, chosen := range [][]int{{0, 1}, {1, 0}} {
		w.Call("glUniformSubroutinesuiv", gl.FRAGMENT_SHADER, 2, chosen)
		drawCover(w)
		swapGLX(w)
	}
	frames, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
	expectClean(t, report)
	expectColors(t, frames, green, red)
}
