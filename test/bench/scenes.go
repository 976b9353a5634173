package main

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed testdata/scenes.c
var scenesSource string

// buildScenes returns the path of the program, and its scenes that the filter lets through.
func (s *settings) buildScenes() (program string, scenes []string, err error) {
	program = filepath.Join(s.folder, "scenes")
	compiler := exec.Command(cmp.Or(os.Getenv("CC"), "cc"), "-O2", "-Wall", "-Wextra", "-Werror", "-o", program, "-xc", "-", "-lEGL", "-lGLESv2", "-lGL")
	compiler.Stdin = strings.NewReader(scenesSource)
	if text, err := compiler.CombinedOutput(); err != nil {
		return "", nil, fmt.Errorf("%w\n%s", err, text)
	}
	list, err := exec.Command(program).Output()
	scenes = slices.DeleteFunc(strings.Fields(string(list)), func(name string) bool { return !s.filter.MatchString(name) })
	if err == nil && len(scenes) == 0 {
		err = errors.New("no scene matches the filter")
	}
	return program, scenes, err
}

func (s *settings) measureScene(d driver, program, scene string, draws, objects int) (figures, error) {
	command := []string{program, scene, fmt.Sprint(draws), fmt.Sprint(objects), fmt.Sprint(s.seconds)}
	if s.device.stubbed {
		command = append(command, "blank")
	}
	text, err := s.rendered(d, command...)
	if err != nil {
		return nil, err
	}
	var wall, caller, peak float64
	last := strings.TrimSpace(text)
	_, err = fmt.Sscan(last[strings.LastIndex(last, "\n")+1:], &wall, &caller, &peak)
	return figures{"wall": wall, "caller": caller, "peak": peak}, err
}

func runScenes(s *settings) error {
	program, scenes, err := s.buildScenes()
	if err != nil {
		return err
	}
	drivers := []driver{glvk, zink}
	if s.device.stubbed {
		drivers = append(drivers, radeonsi)
	}
	fmt.Printf("For each driver: wall ns per draw, the caller's CPU ns, and peak MiB. Then glvk's wall time over each peer's.\n%-17s", "scene")
	for _, d := range drivers {
		fmt.Printf(" %26s", d)
	}
	ratios := map[driver][]float64{}
	for _, scene := range scenes {
		results, err := s.inTurn(drivers, func(d driver) (figures, error) { return s.measureScene(d, program, scene, s.draws, s.objects) })
		if err != nil {
			return err
		}
		fmt.Printf("\n%-17s", scene)
		for _, d := range drivers {
			fmt.Printf(" %12.0f %9.0f %3.0f", results[d]["wall"], results[d]["caller"], results[d]["peak"])
		}
		for _, peer := range drivers[1:] {
			ratio := results[glvk]["wall"] / results[peer]["wall"]
			ratios[peer] = append(ratios[peer], ratio)
			fmt.Printf(" %5.2f", ratio)
		}
	}
	fmt.Println()
	for _, peer := range drivers[1:] {
		r := ratios[peer]
		fmt.Printf("against %s: median %.2f, geometric mean %.2f, worst %.2f (%s)\n", peer, median(r), geometricMean(r), slices.Max(r), scenes[slices.Index(r, slices.Max(r))])
	}
	return nil
}

// runScaling shows whether glvk's cost per draw depends on the size of a frame or the number of objects.
func runScaling(s *settings) error {
	program, scenes, err := s.buildScenes()
	if err != nil {
		return err
	}
	sizes := []struct{ draws, objects int }{{1000, 10}, {10000, 10}, {100000, 10}, {100000, 10000}}
	fmt.Printf("%-17s", "draws x objects")
	for _, size := range sizes {
		fmt.Printf(" %13s", fmt.Sprint(size.draws, "x", size.objects))
	}
	fmt.Println("   (wall ns per draw)")
	for _, scene := range scenes {
		if !slices.Contains([]string{"scattered", "vertex-uniform", "uniform-block", "vertex-array", "texture", "buffer-update"}, scene) {
			continue
		}
		fmt.Printf("%-17s", scene)
		for _, size := range sizes {
			runs := make([]figures, s.rounds)
			for i := range runs {
				if runs[i], err = s.measureScene(glvk, program, scene, size.draws, size.objects); err != nil {
					return err
				}
			}
			fmt.Printf(" %13.0f", medians(runs)["wall"])
		}
		fmt.Println()
	}
	return nil
}
