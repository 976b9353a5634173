package main

import (
	"cmp"
	"context"
	"debug/elf"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// piglit runs the tests of piglit's own lists, one process each, with no Python.
type piglit struct {
	target *target
	root   string
	tests  map[string]string // the XML of each test
}

func openPiglit(t *target, root string) (*piglit, error) {
	if root == "" {
		found, _ := filepath.Glob("/usr/lib/*/piglit")
		if len(found) == 0 {
			return nil, errors.New("piglit is not installed; `make conformance` installs it")
		}
		root = found[0]
	}
	root, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	p := &piglit{t, root, map[string]string{}}
	for _, list := range piglitLists {
		if err := indexPiglitList(filepath.Join(root, "tests", list+".xml.gz"), p.tests); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *piglit) cases() ([]string, error) { return slices.Sorted(maps.Keys(p.tests)), nil }

func (p *piglit) batchSize() int { return 1 }

func (p *piglit) run(ctx context.Context, names []string, report func(result)) error {
	for _, name := range names {
		r, err := p.runTest(ctx, name)
		if ctx.Err() != nil {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		report(r)
	}
	return nil
}

var (
	piglitOutcome = regexp.MustCompile(`PIGLIT: \{"result": "(\w+)"`)
	piglitStatus  = map[string]status{"pass": pass, "warn": pass, "skip": unsupported, "fail": fail}
)

func (p *piglit) runTest(ctx context.Context, name string) (result, error) {
	r := result{name: name}
	test, err := parsePiglitTest(p.tests[name], p.root)
	if err != nil {
		return r, err
	}
	// The lists name the tests of every platform, built or not.
	if _, err := os.Stat(test.words[0]); err != nil {
		r.conclude(unsupported, "piglit was built without "+filepath.Base(test.words[0]))
		return r, nil
	}
	command := slices.Concat([]string{"env", "PIGLIT_SOURCE_DIR=" + p.root}, test.environment, test.words)
	run := p.target.run
	if test.window || speaksES1(test.words[0]) {
		run = p.target.runInWindow
	}
	r.output = []string{strings.Join(command, " ")}
	var outcome status
	var cause string
	err = run(ctx, p.root, command, func(line string) bool {
		if match := piglitOutcome.FindStringSubmatch(line); match != nil {
			outcome = piglitStatus[match[1]]
		} else if !strings.HasPrefix(line, "PIGLIT") && len(cause) < 200 {
			cause += line + " "
		}
		r.observe(line)
		return false
	})
	var exit *exec.ExitError
	switch {
	case err != nil && !errors.As(err, &exit) && !errors.Is(err, errTimeout):
		return r, err
	case err == nil && outcome == pass:
		r.conclude(pass, "")
	case outcome != pass && (err == nil || exit != nil && exit.ExitCode() == 1):
		r.conclude(cmp.Or(outcome, fail), cause)
	default:
		r.died(err)
	}
	return r, nil
}

// speaksES1 reports whether a program is a test of OpenGL ES 1, for which piglit draws only in a window.
func speaksES1(program string) bool {
	file, err := elf.Open(program)
	if err != nil {
		return false
	}
	defer file.Close()
	libraries, _ := file.ImportedLibraries() // with none, it is no such test
	return slices.Contains(libraries, "libpiglitutil_gles1.so.0")
}
