package driver_test

import (
	"bytes"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/glvk/glvk/internal/testkit/desktop"
)

func TestHUD(t *testing.T) {
	if err := runAll(compiler("hud.c", "hud")); err != nil {
		t.Fatal(err)
	}
	for _, arguments := range [][]string{nil, {"translucent"}} {
		server := desktop.X(t)
		program := exec.CommandContext(t.Context(), filepath.Join(bin, "glvk"), append([]string{"run", filepath.Join(bin, "hud")}, arguments...)...)
		program.Env = append(os.Environ(), "GLVK_HUD=1", server.Setting, "GLVK_DRIVER_DIR="+driverDir, "GLVK_DEVICE=lavapipe",
			"GLVK_VALIDATE=1", "GLVK_CACHE=off", "XDG_RUNTIME_DIR="+bin)
		var output bytes.Buffer
		program.Stderr = &output
		input, err := program.StdinPipe()
		if err != nil || program.Start() != nil {
			t.Fatal("the program does not start")
		}
		server.Await(t, desktop.ShowsHUD("draws      3", "passes     1", color.NRGBA{G: 255, A: 255}))
		input.Close()
		if err := program.Wait(); err != nil || output.Len() > 0 {
			t.Errorf("%v: %v\n%s", arguments, err, &output)
		}
	}
}
