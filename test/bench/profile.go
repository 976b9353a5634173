package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
	profiles, _ := filepath.Glob(filepath.Join(s.folder, "*.pprof"))
	if len(profiles) == 0 {
		return errors.New("the driver wrote no profile: `make profile` builds one that does")
	}
	join := exec.Command("go", append([]string{"tool", "pprof", "-proto", "-symbolize=none", "-output", s.profile}, profiles...)...)
	join.Stderr = os.Stderr
	if err := join.Run(); err != nil {
		return fmt.Errorf("joining the profiles: %w", err)
	}
	return nil
}
