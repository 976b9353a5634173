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

// deqp runs a list of the CTS, all of whose programs are built on dEQP's framework.
type deqp struct {
	target         *target
	list           ctsList
	build, program string
	logs           string
}

func openDEQP(t *target, build string, list ctsList, logs string) (*deqp, error) {
	if build == "" {
		return nil, errors.New("set DEQP to the folder of a build of VK-GL-CTS for the surfaceless target")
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
	programs := []string{"external/openglcts/modules/glcts"}
	if list.module != "" {
		programs = slices.Insert(programs, 0, filepath.Join("modules", list.module, "deqp-"+list.module))
	}
	for _, program := range programs {
		program = filepath.Join(build, program)
		if _, err := os.Stat(program); err == nil {
			return &deqp{t, list, build, program, logs}, nil
		}
	}
	return nil, fmt.Errorf("%s needs %s in %s", list.name, strings.Join(programs, " or "), build)
}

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
			if list, err := os.ReadFile(filepath.Join(data, folder, d.list.path+name)); err == nil {
				return slices.DeleteFunc(strings.Fields(string(list)), func(name string) bool { return strings.Contains(name, ".graphicsfuzz.") }), nil
			}
		}
	}
	return nil, fmt.Errorf("there is no must-pass list for %s under %s", d.list.name, data)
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
		d.program, "--deqp-caselist-file=" + list, "--deqp-surface-type=pbuffer", "--deqp-surface-width=256", "--deqp-surface-height=256",
		"--deqp-gl-config-name=rgba8888d24s8ms0", "--deqp-visibility=hidden", "--deqp-shadercache=disable",
	}
	if d.logs != "" {
		command = append(command, "--deqp-log-filename="+filepath.Join(d.logs, names[0]+".qpa"))
	} else {
		command = append(command, "--deqp-log-filename="+os.DevNull, "--deqp-log-images=disable", "--deqp-log-shader-sources=disable", "--deqp-log-flush=disable")
	}

	// A case is reported when the next starts, so that a crash while it is torn down counts against it.
	var running, outcome result
	var started, ended bool
	finish := func() {
		if running.name != "" {
			running.conclude(cmp.Or(outcome.status, fail), outcome.detail)
			report(running)
		}
		running, outcome = result{}, result{}
	}
	err = d.target.run(ctx, filepath.Dir(d.program), command, func(line string) bool {
		if start := caseStart.FindStringSubmatch(line); start != nil {
			finish()
			running.name, started = start[1], true
			return true
		}
		if end := caseEnd.FindStringSubmatch(line); end != nil {
			outcome = result{status: deqpStatus[end[1]], detail: end[2]}
		} else if line == "DONE!" || line == "Test run totals:" {
			ended = true
		} else if line == "Test run was ABORTED!" && !outcome.status.failed() {
			// This is all that shows of a GL error in the state reset after a case.
			outcome = result{status: fail, detail: "the CTS aborted its run after this case"}
		}
		running.observe(line)
		return false
	})
	switch {
	case ctx.Err() != nil:
	case !started:
		return fmt.Errorf("%s did not start %s, and may have been built without it (%v):\n%s",
			d.program, names[0], err, strings.Join(running.output, "\n"))
	case ended:
		finish()
	default:
		running.died(err)
		report(running)
	}
	return nil
}
