//go:build profile

package main

import (
	"fmt"
	"os"
	"runtime/pprof"
	"time"
)

// With this tag, the core writes a CPU profile of one second to the folder that GLVK_PROFILES names.
// `make profile` joins such profiles into default.pgo, which guides the compiler.
func init() {
	const warmUp, length = 400 * time.Millisecond, time.Second
	time.AfterFunc(warmUp, func() {
		if err := writeProfile(os.Getenv("GLVK_PROFILES"), length); err != nil {
			fmt.Fprintln(os.Stderr, "glvk: cannot write a profile:", err)
		}
	})
}

func writeProfile(folder string, length time.Duration) error {
	file, err := os.CreateTemp(folder, "*.pprof")
	if err != nil {
		return err
	}
	defer file.Close()
	if err := pprof.StartCPUProfile(file); err != nil {
		return err
	}
	time.Sleep(length)
	pprof.StopCPUProfile()
	return nil
}
