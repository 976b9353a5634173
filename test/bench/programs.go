package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// The suites here run other people's programs, which Debian packages.

var errNoDisplay = errors.New("this suite needs an X server: run it under xvfb-run")

var (
	glmark2Scene = regexp.MustCompile(`(?m)^(\[.*): FPS: (\d+)`)
	glmark2Score = regexp.MustCompile(`glmark2 Score: (\d+)`)
	// A line of drawoverhead: a name, and thousands of draws per second. Its number depends on the driver.
	overheadCase = regexp.MustCompile(`(?m)^ *\d+, (Draw.*?), *(\d+), [\d.]+%`)
)

// parse reads each match of a pattern as a name and a number.
func parse(text string, pattern *regexp.Regexp) figures {
	found := figures{}
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		found[match[1]], _ = strconv.ParseFloat(match[2], 64)
	}
	return found
}

// printRates lists the cases that both drivers ran, and returns our rate over Zink's in each that both have a rate for.
func printRates(unit string, ours, theirs figures) (ratios []float64) {
	fmt.Printf("%8s %8s %6s  %s\n", glvk, zink, "ratio", unit)
	for _, name := range slices.Sorted(maps.Keys(ours)) {
		rate, ran := theirs[name]
		switch {
		case ours[name] > 0 && rate > 0:
			ratios = append(ratios, ours[name]/rate)
			fmt.Printf("%8.0f %8.0f %6.2f  %.100s\n", ours[name], rate, ours[name]/rate, name)
		case ran:
			// drawoverhead prints 0 when the driver's shader compiler took all of a case's time.
			fmt.Printf("%8.0f %8.0f %6s  %.100s\n", ours[name], rate, "-", name)
		}
	}
	return ratios
}

// glmark2 runs the default scenes, each for the given time.
func (s *settings) glmark2() []string {
	return []string{"glmark2-es2", "--benchmark", fmt.Sprint(":duration=", s.seconds)}
}

func runGlmark2(s *settings) error {
	if os.Getenv("DISPLAY") == "" {
		return errNoDisplay
	}
	ours, theirs, err := s.compare(func(d driver) (figures, error) {
		text, err := s.rendered(d, s.glmark2()...)
		rates := parse(text, glmark2Scene)
		if score := glmark2Score.FindStringSubmatch(text); score != nil {
			rates["score"], _ = strconv.ParseFloat(score[1], 64)
		}
		return rates, err
	})
	if err == nil {
		printRates("frames per second", ours, theirs)
	}
	return err
}

// runReplay records glmark2 on llvmpipe, and times `glvk replay` against apitrace's replayer on Zink.
func runReplay(s *settings) error {
	if os.Getenv("DISPLAY") == "" {
		return errNoDisplay
	}
	trace := filepath.Join(s.folder, "glmark2.trace")
	if _, err := s.rendered(llvmpipe, append([]string{"apitrace", "trace", "--api", "egl", "--output", trace}, s.glmark2()...)...); err != nil {
		return err
	}
	commands := map[driver][]string{glvk: {s.glvk, "replay", trace}, zink: {"eglretrace", "--benchmark", trace}}
	ours, theirs, err := s.compare(func(d driver) (figures, error) {
		start := time.Now()
		_, err := s.output(d, commands[d]...)
		return figures{"seconds": time.Since(start).Seconds()}, err
	})
	if err == nil {
		fmt.Printf("glvk replay %.2f s, eglretrace on Zink %.2f s, ratio %.2f\n", ours["seconds"], theirs["seconds"], ours["seconds"]/theirs["seconds"])
	}
	return err
}

func runDrawOverhead(s *settings) error {
	paths, _ := filepath.Glob("/usr/lib/*/piglit/bin/drawoverhead")
	if len(paths) == 0 {
		return errors.New("piglit is not installed (Debian's package is piglit)")
	}
	ours, theirs, err := s.compare(func(d driver) (figures, error) {
		text, err := s.output(d, paths[0], "-nocolor", "-auto", "-fbo")
		return parse(text, overheadCase), err
	})
	if err == nil {
		ratios := printRates("thousands of draws per second", ours, theirs)
		fmt.Printf("rate over Zink's in %d cases: geometric mean %.2f\n", len(ratios), geometricMean(ratios))
	}
	return err
}
