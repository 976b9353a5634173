// Command bench compares glvk with Zink on the same Vulkan device. The two take turns, and each figure is
// the median of the rounds. `make bench` runs it.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// settings is the command line.
type settings struct {
	glvk, icd              string
	rounds, draws, objects int
	seconds                float64
	filter                 *regexp.Regexp
	// folder holds what a run builds and records.
	folder string
}

var suites = map[string]func(*settings) error{
	"scenes":       runScenes,
	"scaling":      runScaling,
	"glmark2":      runGlmark2,
	"replay":       runReplay,
	"drawoverhead": runDrawOverhead,
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	names := strings.Join(slices.Sorted(maps.Keys(suites)), ", ")
	s := &settings{}
	flag.StringVar(&s.glvk, "glvk", "bin/glvk", "the glvk command")
	flag.StringVar(&s.icd, "icd", "", "manifest of the Vulkan driver that both use (default: lavapipe's)")
	flag.IntVar(&s.rounds, "rounds", 5, "runs of each case")
	flag.IntVar(&s.draws, "draws", 4096, "draws in a frame of the scenes")
	flag.IntVar(&s.objects, "objects", 8, "objects that a scene cycles through")
	flag.Float64Var(&s.seconds, "seconds", 0.4, "length of one run of a scene, ours or glmark2's")
	filter := flag.String("filter", "", "run only the cases that match this regular expression")
	flag.Usage = func() {
		fmt.Fprintf(os.Stderr, "usage: bench [flags] [SUITE...]\nThe suites are %s. The default is scenes.\n", names)
		flag.PrintDefaults()
	}
	flag.Parse()
	if s.filter, err = regexp.Compile(*filter); err != nil {
		return err
	}
	if s.rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	lavapipe, _ := filepath.Glob("/usr/share/vulkan/icd.d/lvp_icd*.json")
	if s.icd = cmp.Or(append([]string{s.icd}, lavapipe...)...); s.icd == "" {
		return errors.New("lavapipe is not installed (Debian's package is mesa-vulkan-drivers); -icd names another driver")
	}
	if s.folder, err = os.MkdirTemp("", "glvk-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(s.folder)

	wanted := flag.Args()
	if len(wanted) == 0 {
		wanted = []string{"scenes"}
	}
	for _, name := range wanted {
		if suites[name] == nil {
			return fmt.Errorf("there is no suite %q, only %s", name, names)
		}
		if err := suites[name](s); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// driver is a GL implementation, by the word in its GL_RENDERER.
type driver string

const (
	glvk     driver = "glvk"
	zink     driver = "zink"
	llvmpipe driver = "llvmpipe"
)

// output runs a GL program on a driver, with every disk cache off, and returns what it printed.
func (s *settings) output(d driver, program ...string) (string, error) {
	environment := append([]string{"XDG_RUNTIME_DIR=" + s.folder}, os.Environ()...)
	environment = append(environment, "VK_ICD_FILENAMES="+s.icd, "MESA_SHADER_CACHE_DISABLE=true", "GLVK_CACHE=off", "vblank_mode=0", "PIGLIT_PLATFORM=surfaceless_egl")
	if d == glvk && program[0] != s.glvk {
		program = append([]string{s.glvk, "run", "--"}, program...)
	}
	if d == zink {
		environment = append(environment, "MESA_LOADER_DRIVER_OVERRIDE=zink")
	}
	// Without this Zink refuses a software device, and with it a hardware one.
	if d == llvmpipe || d == zink && strings.Contains(s.icd, "lvp") {
		environment = append(environment, "LIBGL_ALWAYS_SOFTWARE=1")
	}
	command := exec.Command(program[0], program[1:]...)
	command.Env = environment
	text, err := command.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s on %s: %w\n%s", strings.Join(program, " "), d, err, text[max(0, len(text)-500):])
	}
	return string(text), nil
}

// rendered is output for a program that prints its renderer, which must be the driver's.
func (s *settings) rendered(d driver, program ...string) (string, error) {
	text, err := s.output(d, program...)
	if err == nil && !strings.Contains(text, string(d)+" (") {
		err = fmt.Errorf("%s did not run on %s:\n%s", program[0], d, text)
	}
	return text, err
}
