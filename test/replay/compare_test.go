package replay_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/color"
	"os"
	"os/exec"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/desktop"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
)

const (
	cover = "#version 300 es\nvoid main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }"
	// Sixteen bits cannot hold 1 + 1/4096, so the second output is black with them and white without.
	rounds = `#version 300 es
precision mediump float; uniform float nearOne;
layout(location = 0) out vec4 first; layout(location = 1) out vec4 second;
void main() { first = vec4(1); second = vec4(fract(nearOne) * 4096.0); }`
	shows = `#version 300 es
precision highp float; uniform sampler2D picture; out vec4 pixel;
void main() { pixel = texelFetch(picture, ivec2(0), 0); }`
)

// lateDifference records three frames. The second has a draw to textures that depends on precision, and only the
// third shows it.
func lateDifference(swaps bool) (file []byte, cause, firstSeen uint64) {
	w := tracetest.New()
	w.StartEGL(16, 8)
	w.Program(10, cover, rounds)
	w.Returning(0, "glGetUniformLocation", 10, "nearOne")
	w.Call("glBindFramebuffer", gl.FRAMEBUFFER, 1)
	for i := range 2 {
		w.Call("glBindTexture", gl.TEXTURE_2D, 1+i)
		w.Call("glTexStorage2D", gl.TEXTURE_2D, 1, gl.RGBA8, 16, 8)
		w.Call("glFramebufferTexture2D", gl.FRAMEBUFFER, int(gl.COLOR_ATTACHMENT0)+i, gl.TEXTURE_2D, 1+i, 0)
	}
	w.Call("glDrawBuffers", 2, []int{gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1})
	for _, nearOne := range []float32{1, 1 + 1.0/4096} {
		w.Call("glUniform1f", 0, nearOne)
		cause = w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
		if swaps {
			w.Swap()
		}
	}
	w.Program(20, cover, shows)
	w.Call("glBindFramebuffer", gl.FRAMEBUFFER, 0)
	firstSeen = w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	if swaps {
		w.Swap()
	}
	return w.Bytes(), cause, firstSeen
}

func TestCompareNamesTheDrawAtWhichRunsPart(t *testing.T) {
	t.Chdir(t.TempDir())
	data, cause, firstSeen := lateDifference(true)
	file, parts := save(t, "late.trace", data), fmt.Sprintf("The runs part at call %d, glDrawArrays, in frame 2, in draw buffer 1", cause)
	glvk(t, "replay", file, "--compare", "disable=multi-draw,float16", "--validate").expect(t, 4, parts, "Compared 3 pictures", "1 failed")
	difference := fmt.Sprintf("glvk-diffs/%010d.diff.png", cause)
	expectPixel(t, difference, 0, 0, color.RGBA{0, 0, 0, 255})
	expectPixel(t, difference, 16, 0, color.RGBA{255, 255, 255, 255})

	glvk(t, "replay", file, "--compare", "disable=float16", "--frames", "3-").expect(t, 4, fmt.Sprintf("part at call %d, glDrawArrays, in frame 3:", firstSeen))
	glvk(t, "replay", file, "--compare", "disable=float16", "--frames", "2").expect(t, 0, "Compared 2 pictures", "all are exact")
	glvk(t, "replay", file, "--compare", "disable=all", "--mediump", "32", "--psnr", "inf").expect(t, 0, "Compared 3 pictures", "all are exact")

	// SwiftShader has no 16-bit floats.
	t.Setenv("VK_ADD_DRIVER_FILES", gputest.SwiftShaderManifest)
	var result struct {
		Comparison struct {
			OtherDevice string `json:"other_device"`
			Parting     struct{ Call, Frame uint64 }
		}
	}
	output := glvk(t, "replay", file, "--compare", "device=swiftshader", "--json").expect(t, 4, "SwiftShader").stdout
	if err := json.Unmarshal([]byte(output), &result); err != nil || result.Comparison.Parting.Call != cause || result.Comparison.OtherDevice == "" {
		t.Errorf("want call %d, got %v and %s", cause, err, output)
	}
}

func TestCompareRunsOfATraceThatNeverSwaps(t *testing.T) {
	t.Chdir(t.TempDir())
	data, cause, _ := lateDifference(false)
	glvk(t, "replay", save(t, "late.trace", data), "--compare", "disable=float16").expect(t, 4, fmt.Sprintf("part at call %d,", cause))
}

func TestCompareRunsRefusesWhatItCannotDo(t *testing.T) {
	t.Chdir(t.TempDir())
	w, _ := redFrames(100)
	file := save(t, "red.trace", w.Bytes())
	for _, other := range []string{"device=", "disable=", "device=0,all", "device=0,device=1", "disable=all,speed=1"} {
		glvk(t, "replay", file, "--compare", other).expect(t, 2, "--compare takes a folder")
	}
	glvk(t, "replay", file, "--compare", "disable=all", "--loop", "2").expect(t, 2, "cannot go with")
	glvk(t, "replay", file, "--compare", "disable=nothing").expect(t, 1, "--compare disable=nothing:")
	glvk(t, "replay", file, "--compare", "device=none-such").expect(t, 1, "--compare device=none-such:")
	glvk(t, "replay", file, "--compare", "disable=all", "--frames", "5-").expect(t, 1, "only 1 frame")
	fromPipe := exec.Command(glvkPath, "replay", "-", "--compare", "disable=all")
	fromPipe.Stdin = bytes.NewReader(w.Bytes())
	finish(t, fromPipe).expect(t, 1, "needs a file")

	glvk(t, "replay", file, "--snapshots", "device=old").expect(t, 0)
	glvk(t, "replay", file, "--compare", "device=old").expect(t, 0, "Compared 1 picture: 0 failed")
}

func TestHUDIsOverTheWindowAndNotInSnapshots(t *testing.T) {
	t.Chdir(t.TempDir())
	w := tracetest.New()
	w.StartEGL(desktop.Width, desktop.Height)
	w.Program(10, cover, "#version 300 es\nout lowp vec4 pixel; void main() { pixel = vec4(0, 1, 0, 1); }")
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	swap, server := w.Swap(), desktop.X(t)
	viewer := exec.Command(glvkPath, "replay", save(t, "green.trace", w.Bytes()), "--window", "--loop", "0", "--snapshots", ".")
	viewer.Env = append(os.Environ(), "GLVK_HUD=1", server.Setting)
	if err := viewer.Start(); err != nil {
		t.Fatal(err)
	}
	defer viewer.Wait()
	defer viewer.Process.Kill()
	server.Await(t, desktop.ShowsHUD("draws      1", "passes     1", color.NRGBA{G: 255, A: 255}))
	expectPixel(t, pictureName(swap), 1, 1, color.RGBA{G: 255, A: 255})
}
