package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// deqp is the must-pass list of one module of Khronos' VK-GL-CTS.
type deqp struct {
	target        *target
	build, module string
	logs          string
}

func openDEQP(t *target, build, module, logs string) (*deqp, error) {
	if build == "" {
		return nil, errors.New("set DEQP to the folder of a dEQP build for the surfaceless target")
	}
	build, err := filepath.Abs(build)
	if err == nil && logs != "" {
		if logs, err = filepath.Abs(logs); err == nil {
			err = os.MkdirAll(logs, 0o777)
		}
	}
	if err != nil {
		return nil, err
	}
	d := &deqp{t, build, module, logs}
	_, err = os.Stat(d.program())
	return d, err
}

func (d *deqp) program() string { return filepath.Join(d.build, "modules", d.module, "deqp-"+d.module) }

func (d *deqp) batchSize() int { return 500 }

var sourceFolder = regexp.MustCompile(`(?m)^CMAKE_HOME_DIRECTORY:INTERNAL=(.*)$`)

// cases finds the list in the source tree that the build was made from. It leaves out the graphicsfuzz group.
func (d *deqp) cases() ([]string, error) {
	cache, err := os.ReadFile(filepath.Join(d.build, "CMakeCache.txt"))
	source := sourceFolder.FindSubmatch(cache)
	if source == nil {
		return nil, fmt.Errorf("%s does not say where dEQP's source is: %v", d.build, err)
	}
	data := filepath.Join(string(source[1]), "external/openglcts/data")
	for _, folder := range []string{"mustpass", "gl_cts/data/mustpass"} {
		for _, name := range []string{"-main.txt", "-master.txt"} {
			if list, err := os.ReadFile(filepath.Join(data, folder, "gles/aosp_mustpass/main", d.module+name)); err == nil {
				return slices.DeleteFunc(strings.Fields(string(list)), func(name string) bool { return strings.Contains(name, ".graphicsfuzz.") }), nil
			}
		}
	}
	return nil, fmt.Errorf("there is no must-pass list for %s under %s", d.module, data)
}

func (d *deqp) run(ctx context.Context, names []string, report func(result)) error {
	for len(names) > 0 && ctx.Err() == nil {
		finished := map[string]bool{}
		err := d.runOnce(ctx, names, func(r result) {
			finished[r.name] = true
			report(r)
		})
		if err != nil {
			return err
		}
		names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return finished[name] })
	}
	return nil
}

var (
	caseStart = regexp.MustCompile(`^Test case '(.+)'\.\.$`)
	caseEnd   = regexp.MustCompile(`^  (Pass|Fail|QualityWarning|CompatibilityWarning|NotSupported|ResourceError|InternalError|Crash|Timeout|Waiver) \((.*?)\)?$`)

	deqpStatus = map[string]status{
		"Pass": pass, "QualityWarning": pass, "CompatibilityWarning": pass, "NotSupported": unsupported,
		"Fail": fail, "ResourceError": fail, "InternalError": fail, "Waiver": fail, "Crash": crash, "Timeout": timeout,
	}
)

// runOnce starts one process, and reports the cases that it finishes and the one that it dies in.
func (d *deqp) runOnce(ctx context.Context, names []string, report func(result)) error {
	folder, err := os.MkdirTemp("", "conformance")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	list := filepath.Join(folder, "cases.txt")
	if err := os.WriteFile(list, []byte(strings.Join(names, "\n")+"\n"), 0o666); err != nil {
		return err
	}
	command := []string{
		d.program(), "--deqp-caselist-file=" + list, "--deqp-surface-type=pbuffer", "--deqp-surface-width=256", "--deqp-surface-height=256",
		"--deqp-gl-config-name=rgba8888d24s8ms0", "--deqp-visibility=hidden", "--deqp-shadercache=disable",
	}
	if d.logs != "" {
		command = append(command, "--deqp-log-filename="+filepath.Join(d.logs, names[0]+".qpa"))
	} else {
		command = append(command, "--deqp-log-filename="+os.DevNull, "--deqp-log-images=disable", "--deqp-log-shader-sources=disable", "--deqp-log-flush=disable")
	}

	// A case is reported when the next starts, so that a crash while it is torn down counts against it.
	var running, verdict result
	started := false
	finish := func() {
		if running.name != "" {
			running.conclude(cmp.Or(verdict.status, fail), verdict.detail)
			report(running)
		}
		running, verdict = result{}, result{}
	}
	err = d.target.run(ctx, filepath.Dir(d.program()), command, func(line string) bool {
		if start := caseStart.FindStringSubmatch(line); start != nil {
			finish()
			running.name, started = start[1], true
			return true
		}
		if end := caseEnd.FindStringSubmatch(line); end != nil {
			verdict = result{status: deqpStatus[end[1]], detail: end[2]}
		} else if line == "DONE!" || line == "Test run totals:" {
			finish()
		}
		running.observe(line)
		return false
	})
	switch {
	case ctx.Err() != nil:
	case !started:
		return fmt.Errorf("dEQP did not start %s (%v):\n%s", names[0], err, strings.Join(running.output, "\n"))
	case running.name != "":
		running.died(err)
		report(running)
	}
	return nil
}
