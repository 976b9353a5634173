package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/google/pprof/profile"
)

// runProfile runs the scenes on a driver that was built with the tag `profile`, and joins the profiles that it writes.
func runProfile(s *settings) error {
	program, scenes, err := s.buildScenes()
	if err != nil {
		return err
	}
	s.seconds = max(s.seconds, 1.7)
	// The stream's own thread blocks the profiler's signal.
	s.device.settings = append(s.device.settings, "GLVK_PROFILES="+s.folder, "GLVK_THREAD=off")
	for range s.rounds {
		for _, scene := range scenes {
			if _, err := s.measureScene(glvk, program, scene, s.draws, s.objects); err != nil {
				return err
			}
		}
	}
	paths, _ := filepath.Glob(filepath.Join(s.folder, "*.pprof"))
	if len(paths) == 0 {
		return errors.New("the driver wrote no profile: `make profile` builds one that does")
	}
	return joinProfiles(paths, s.profile)
}

// joinProfiles leaves out the names of files, which belong to one machine and mean nothing to the compiler.
func joinProfiles(paths []string, output string) error {
	parts := make([]*profile.Profile, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			parts[i], err = profile.ParseData(data)
		}
		if err != nil {
			return fmt.Errorf("reading %s: %w", path, err)
		}
	}
	joined, err := profile.Merge(parts)
	if err != nil {
		return err
	}
	for _, mapping := range joined.Mapping {
		mapping.File = ""
	}
	for _, function := range joined.Function {
		function.Filename = ""
	}
	var data bytes.Buffer
	if err := joined.Write(&data); err != nil {
		return err
	}
	return os.WriteFile(output, data.Bytes(), 0o666)
}
