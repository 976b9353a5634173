// Command bench compares glvk with Zink on the same Vulkan device. The two take turns, and each figure is
// the median of the rounds. `make bench` runs it.
package main

import (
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
	glvk, profile          string
	device                 device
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
	"profile":      runProfile,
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
	deviceName := flag.String("device", "lavapipe", "the Vulkan driver that all use: lavapipe, or radv over Mesa's stub of the kernel")
	mesa := flag.String("mesa", "/", "the `folder` that Mesa's packages are unpacked in")
	manifest := flag.String("icd", "", "manifest of another Vulkan driver, in place of -device")
	flag.StringVar(&s.profile, "profile", "driver/core/default.pgo", "the `file` that the suite profile writes")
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
	if *mesa, err = filepath.Abs(*mesa); err != nil {
		return err
	}
	if s.device, err = findDevice(*deviceName, *mesa, *manifest); err != nil {
		return err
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
	radeonsi driver = "radeonsi"
)

// output runs a GL program on a driver, with every disk cache off, and returns what it printed.
func (s *settings) output(d driver, program ...string) (string, error) {
	environment := append([]string{"XDG_RUNTIME_DIR=" + s.folder}, os.Environ()...)
	environment = append(append(environment, s.device.settings...), "MESA_SHADER_CACHE_DISABLE=true", "GLVK_CACHE=off", "vblank_mode=0", "PIGLIT_PLATFORM=surfaceless_egl")
	if d == glvk && program[0] != s.glvk {
		program = append([]string{s.glvk, "run", "--"}, program...)
	}
	if d == zink {
		environment = append(environment, "MESA_LOADER_DRIVER_OVERRIDE=zink")
	}
	// Without this Zink refuses a software device, and with it a hardware one.
	if d == llvmpipe || d == zink && s.device.software {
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
	if err == nil && !regexp.MustCompile(string(d)+`( Vulkan| \(|,)`).MatchString(text) {
		err = fmt.Errorf("%s did not run on %s:\n%s", program[0], d, text)
	}
	return text, err
}
