package spirvsource_test

import (
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/glvk/glvk/internal/spirvsource"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

var samples = map[string]spirvsource.Model{
	"lit.vert": spirvsource.Vertex, "split.tesc": spirvsource.TessControl, "split.tese": spirvsource.TessEvaluation,
	"split.geom": spirvsource.Geometry, "lit.frag": spirvsource.Fragment, "flow.comp": spirvsource.Compute,
}

func translate(data []byte, model spirvsource.Model, constants map[uint32]uint32) (string, error) {
	module, err := spirvsource.Parse(data)
	if err != nil {
		return "", err
	}
	return module.Specialize(model, "main", constants)
}

func TestGlslangAcceptsTheText(t *testing.T) {
	for name, model := range samples {
		for _, optimize := range []bool{false, true} {
			source, err := translate(gputest.SPIRV(t, "testdata/"+name, optimize), model, nil)
			if err != nil {
				t.Errorf("%s: %v", name, err)
				continue
			}
			path := filepath.Join(t.TempDir(), name)
			if err := os.WriteFile(path, []byte(source), 0o644); err != nil {
				t.Fatal(err)
			}
			if log, err := exec.Command("glslangValidator", path).CombinedOutput(); err != nil {
				t.Errorf("%s: %v\n%s\n%s", name, err, log, source)
			}
		}
	}
}

func TestTheCallersErrorsAreToldApart(t *testing.T) {
	data := gputest.SPIRV(t, "testdata/flow.comp", false)
	if _, err := translate(data, spirvsource.Vertex, nil); !errors.Is(err, spirvsource.ErrNoEntryPoint) {
		t.Errorf("another stage gives %v", err)
	}
	if _, err := translate(data, spirvsource.Compute, map[uint32]uint32{3: 1, 9: 1}); !errors.Is(err, spirvsource.ErrNoConstant) {
		t.Errorf("an unknown constant gives %v", err)
	}
	for _, bad := range [][]byte{nil, data[:19], data[4:], data[:len(data)-1]} {
		if _, err := spirvsource.Parse(bad); err == nil {
			t.Errorf("%d bytes that are no module parse", len(bad))
		}
	}
}

func TestByteOrderMakesNoDifference(t *testing.T) {
	data := gputest.SPIRV(t, "testdata/lit.frag", false)
	want, _ := translate(data, spirvsource.Fragment, nil)
	for word := range slices.Chunk(data, 4) {
		slices.Reverse(word)
	}
	if got, err := translate(data, spirvsource.Fragment, nil); got != want || err != nil {
		t.Errorf("the swapped module gives %v and\n%s", err, got)
	}
}

func checkOutcome(t *testing.T, data []byte, model spirvsource.Model) (failed bool) {
	source, err := translate(data, model, nil)
	if (err == nil) == (source == "") {
		t.Fatalf("there are %d bytes of text, and the error is %v", len(source), err)
	}
	return err != nil
}

func TestDamagedModulesGiveTextOrAnError(t *testing.T) {
	for name, model := range samples {
		whole, random, failures := gputest.SPIRV(t, "testdata/"+name, true), rand.New(rand.NewPCG(1, uint64(model))), 0
		for range 400 {
			data := slices.Clone(whole)
			for range 1 + random.IntN(3) {
				word := data[4*random.IntN(len(data)/4):]
				binary.LittleEndian.PutUint16(word, uint16(random.IntN(300)))
			}
			if checkOutcome(t, data, model) {
				failures++
			}
		}
		if failures == 0 {
			t.Errorf("no damage to %s was noticed", name)
		}
	}
}

func FuzzModule(f *testing.F) {
	for name, model := range samples {
		f.Add(gputest.SPIRV(f, "testdata/"+name, false), uint32(model))
		f.Add(gputest.SPIRV(f, "testdata/"+name, true), uint32(model))
	}
	f.Fuzz(func(t *testing.T, data []byte, model uint32) { checkOutcome(t, data, spirvsource.Model(model)) })
}
