package gputest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// SPIRV has glslang compile a shader file for OpenGL. With optimize, spirv-opt then puts it in SSA form.
func SPIRV(t testing.TB, path string, optimize bool) []byte {
	t.Helper()
	module := filepath.Join(t.TempDir(), "module.spv")
	commands := [][]string{{"glslangValidator", "-G", "-o", module, path}}
	if optimize {
		commands = append(commands, []string{"spirv-opt", "-O", "-o", module, module})
	}
	for _, command := range commands {
		if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", command[0], err, output)
		}
	}
	data, err := os.ReadFile(module)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
