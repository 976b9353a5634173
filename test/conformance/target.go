package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
)

// target is the GL implementation under test.
type target struct {
	driver, device string
	glvk           string
	validate       bool
	timeout        time.Duration

	display     display
	prefix      []string // what goes before a command
	environment []string
}

var manifests = map[string]string{
	"lavapipe":    "/usr/share/vulkan/icd.d/lvp_icd*.json",
	"swiftshader": "/usr/lib/chromium/vk_swiftshader_icd.json",
}

func (t *target) prepare() error {
	t.environment = append(os.Environ(), "EGL_PLATFORM=surfaceless", "PIGLIT_PLATFORM=surfaceless_egl")
	set := func(variables ...string) { t.environment = append(t.environment, variables...) }
	if pattern, software := manifests[t.device]; software {
		found, _ := filepath.Glob(pattern)
		// The caller may have chosen another build of the same device.
		chosen := os.Getenv("VK_ICD_FILENAMES")
		if same, _ := filepath.Match(filepath.Base(pattern), filepath.Base(chosen)); same && !strings.Contains(chosen, ":") {
			found = []string{chosen}
		}
		if len(found) == 0 {
			return fmt.Errorf("%s is not installed: there is no %s", t.device, pattern)
		}
		set("VK_ICD_FILENAMES="+strings.Join(found, ":"), "LIBGL_ALWAYS_SOFTWARE=1")
	}
	switch t.driver {
	case "glvk":
		program, err := filepath.Abs(t.glvk)
		if err == nil {
			_, err = os.Stat(program)
		}
		if err != nil {
			return fmt.Errorf("%w (run make first)", err)
		}
		t.prefix = []string{program, "run", "--"}
		// The suites expect the specifications' errors.
		set("GLVK_DEVICE="+t.device, "GLVK_CACHE=off", "GLVK_STRICT="+cmp.Or(os.Getenv("GLVK_STRICT"), "1"))
		if t.validate {
			set("GLVK_VALIDATE=1")
		}
	case "zink":
		// Xvfb has no DRI3, without which Zink must be told to present.
		set("MESA_LOADER_DRIVER_OVERRIDE=zink", "LIBGL_KOPPER_DRI2=1", "MESA_SHADER_CACHE_DISABLE=true")
	case "llvmpipe":
		set("LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe", "MESA_SHADER_CACHE_DISABLE=true")
	default:
		return fmt.Errorf("no driver is called %q: there are glvk, zink and llvmpipe", t.driver)
	}
	return nil
}

var errTimeout = errors.New("timed out")

// runInWindow is run with an X server, and with piglit told to use it.
func (t *target) runInWindow(ctx context.Context, dir string, command []string, onLine func(string) bool) error {
	t.display.Lock()
	defer t.display.Unlock()
	name, err := t.display.open()
	if err != nil {
		return err
	}
	return t.run(ctx, dir, append([]string{"env", "DISPLAY=" + name, "PIGLIT_PLATFORM=mixed_glx_egl", "EGL_PLATFORM=x11"}, command...), onLine)
}

// run runs a command on the target and hands over each line that it prints. The timeout starts again
// whenever onLine returns true.
func (t *target) run(ctx context.Context, dir string, command []string, onLine func(string) bool) error {
	command = append(t.prefix[:len(t.prefix):len(t.prefix)], command...)
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Dir, process.Env = dir, t.environment
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	process.Cancel = func() error { return syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }
	output, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	process.Stderr = process.Stdout
	if err := process.Start(); err != nil {
		return err
	}
	var expired atomic.Bool
	watchdog := time.AfterFunc(t.timeout, func() {
		expired.Store(true)
		process.Cancel()
	})
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, 1<<24)
	for lines.Scan() {
		if onLine(lines.Text()) {
			watchdog.Reset(t.timeout)
		}
	}
	io.Copy(io.Discard, output)
	watchdog.Stop()
	if err = process.Wait(); expired.Load() {
		return errTimeout
	}
	return err
}
