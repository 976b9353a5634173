package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"encoding/xml"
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
	target   *target
	root     string
	commands map[string]piglitCommand
}

// versionGroups are piglit's groups for the versions that glvk implements, from GL 3.0 on.
var versionGroups = []string{
	"!opengl 3.0", "!opengl 3.1", "!opengl 3.2", "!opengl 3.3", "!opengl es 2.0", "!opengl es 3.0",
	"glsl-1.40", "glsl-1.50", "glsl-3.30", "glsl-es-1.00", "glsl-es-3.00",
}

type piglitCommand struct {
	words  []string
	window bool // it needs an X server
}

type piglitTest struct {
	Type    string `xml:"type,attr"`
	Name    string `xml:"name,attr"`
	Options []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value,attr"`
	} `xml:"option"`
}

func openPiglit(t *target, root string, everything bool) (*piglit, error) {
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
	if err := os.Setenv("PIGLIT_SOURCE_DIR", root); err != nil {
		return nil, err
	}
	groups := versionGroups
	if !everything {
		extensions, err := extensionGroups()
		if err != nil {
			return nil, err
		}
		groups = slices.Concat(groups, extensions)
	}
	p := &piglit{t, root, map[string]piglitCommand{}}
	for _, list := range []string{"opengl", "shader", "glslparser"} {
		tests, err := readPiglitList(filepath.Join(root, "tests", list+".xml.gz"))
		if err != nil {
			return nil, err
		}
		for _, test := range tests {
			path := strings.Split(test.Name, "@")
			covered := everything || len(path) > 1 && path[0] == "spec" && slices.Contains(groups, path[1])
			if command := test.command(root); covered && command.words != nil {
				p.commands[test.Name] = command
			}
		}
	}
	return p, nil
}

func readPiglitList(path string) ([]piglitTest, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var list struct {
		Tests []piglitTest `xml:"Test"`
	}
	err = xml.NewDecoder(text).Decode(&list)
	return list.Tests, err
}

var pythonString = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)

// command has no words for a test of assembly programs, which are fixed-function GL's.
func (t piglitTest) command(root string) piglitCommand {
	options := map[string]string{}
	for _, option := range t.Options {
		options[option.Name] = option.Value
	}
	var command []string
	for _, word := range pythonString.FindAllStringSubmatch(options["command"], -1) {
		command = append(command, word[1]+word[2])
	}
	if command == nil || t.Type == "asm_parser" {
		return piglitCommand{}
	}
	window := options["require_platforms"] != "" && !strings.Contains(options["require_platforms"], "surfaceless_egl")
	command[0] = filepath.Join(root, "bin", command[0])
	switch {
	case t.Type == "gl_builtin":
		command[1] = filepath.Join("tests", command[1])
		return piglitCommand{command, window}
	case t.Type == "glsl_parser":
		return piglitCommand{command, window}
	case options["run_concurrent"] == "True":
		return piglitCommand{append(command, "-auto", "-fbo"), window}
	}
	return piglitCommand{append(command, "-auto"), true}
}

func (p *piglit) cases() ([]string, error) { return slices.Sorted(maps.Keys(p.commands)), nil }

func (p *piglit) batchSize() int { return 1 }

var (
	piglitVerdict = regexp.MustCompile(`PIGLIT: \{"result": "(\w+)"`)
	piglitStatus  = map[string]status{"pass": pass, "warn": pass, "skip": unsupported, "fail": fail}
)

func (p *piglit) run(ctx context.Context, names []string, report func(result)) error {
	for _, name := range names {
		r, command, run := result{name: name}, p.commands[name].words, p.target.run
		if p.commands[name].window {
			run = p.target.runInWindow
		}
		var verdict status
		var cause string
		err := run(ctx, p.root, command, func(line string) bool {
			if match := piglitVerdict.FindStringSubmatch(line); match != nil {
				verdict = piglitStatus[match[1]]
			} else if !strings.HasPrefix(line, "PIGLIT") && len(cause) < 200 {
				cause += line + " "
			}
			r.observe(line)
			return false
		})
		var exit *exec.ExitError
		switch {
		case ctx.Err() != nil:
			return nil
		case err != nil && !errors.As(err, &exit) && !errors.Is(err, errTimeout):
			return err
		case err == nil, errors.As(err, &exit) && exit.ExitCode() == 1:
			if verdict == pass && err == nil {
				r.conclude(pass, "")
			} else if verdict != pass {
				r.conclude(cmp.Or(verdict, fail), cause)
			}
		}
		r.died(err)
		if r.status == fail && p.usesFixedFunction(command, r.output) {
			r.status = fixedFunction
		} else if r.status == unsupported {
			r.status = sortSkip(strings.Join(r.output, "\n"))
		}
		r.output = append([]string{strings.Join(command, " ")}, r.output...)
		report(r)
	}
	return nil
}
