package shaders_test

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

var update = flag.Bool("update", false, "write the golden files again")

var suffixes = [shaders.StageCount]string{vertex: ".vert", fragment: ".frag", geometry: ".geom"}

// programNames lists the programs in testdata, as paths without a suffix.
func programNames(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/*.vert")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs in testdata: %v", err)
	}
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(path, ".vert")
	}
	return paths
}

func readProgram(t testing.TB, name string) (s sources) {
	for stage, suffix := range suffixes {
		text, err := os.ReadFile(name + suffix)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			t.Fatal(err)
		}
		s[stage] = string(text)
	}
	return s
}

// The golden files make every change to the emitted code visible in review.
func TestGoldenFiles(t *testing.T) {
	for _, name := range programNames(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			p := readProgram(t, name).build(t, &shaders.LinkOptions{PushConstantBytes: 128})
			got := p.Describe()
			for _, stage := range []shaders.Stage{vertex, geometry, fragment} {
				if module := moduleOf(p, stage, drawn); module != nil {
					got += "\n; " + stage.String() + "\n" + disassemble(t, module)
				}
			}
			if *update {
				if err := os.WriteFile(name+".golden", []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if want, err := os.ReadFile(name + ".golden"); err != nil || got != string(want) {
				t.Errorf("the output differs from %s.golden (%v); run the test with -update and read the diff", name, err)
			}
		})
	}
}
