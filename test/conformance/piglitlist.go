package main

import (
	"compress/gzip"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// piglitLists make up piglit's profile "all".
var piglitLists = []string{"opengl", "shader", "glslparser"}

// indexPiglitList adds the XML of each test in a list to tests, by name. Decoding all of it would take
// longer than a small run does, so that waits until a test runs.
func indexPiglitList(path string, tests map[string]string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	var text strings.Builder
	unzipped, err := gzip.NewReader(file)
	if err == nil {
		_, err = io.Copy(&text, unzipped)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for element := range strings.SplitAfterSeq(text.String(), "</Test>") {
		start := strings.Index(element, "<Test ")
		if start < 0 {
			continue
		}
		_, name, _ := strings.Cut(element[start:], ` name="`)
		name, _, _ = strings.Cut(name, `"`)
		tests[html.UnescapeString(name)] = element[start:]
	}
	return nil
}

type piglitCommand struct {
	environment []string
	words       []string
	window      bool // it needs an X server
}

var pythonString = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)

// pythonStrings returns the strings in a Python literal, which is how the lists write their values.
func pythonStrings(literal string) (words []string) {
	for _, word := range pythonString.FindAllStringSubmatch(literal, -1) {
		words = append(words, word[1]+word[2])
	}
	return words
}

// parsePiglitTest returns the command of one test's XML, to be run in root.
func parsePiglitTest(element, root string) (c piglitCommand, err error) {
	type setting struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value,attr"`
	}
	var test struct {
		Type        string    `xml:"type,attr"`
		Options     []setting `xml:"option"`
		Environment []setting `xml:"environment>env"`
	}
	if err := xml.Unmarshal([]byte(element), &test); err != nil {
		return c, err
	}
	options := map[string]string{}
	for _, option := range test.Options {
		options[option.Name] = option.Value
	}
	for _, variable := range test.Environment {
		c.environment = append(c.environment, variable.Name+"="+variable.Value)
	}
	c.words = pythonStrings(options["command"])
	c.window = options["require_platforms"] != "" && !strings.Contains(options["require_platforms"], "surfaceless_egl")
	switch {
	case test.Type == "asm_parser":
		c.words = append([]string{"asmparsertest"}, pythonStrings(options["type_"]+options["filename"])...)
	case len(c.words) == 0:
		return c, fmt.Errorf("a test of type %q has no command", test.Type)
	case test.Type == "glsl_parser":
	case test.Type == "gl_builtin" && len(c.words) > 1:
		c.words[1] = filepath.Join("tests", c.words[1])
	case options["run_concurrent"] == "True":
		c.words = append(c.words, "-auto", "-fbo")
	default:
		c.words, c.window = append(c.words, "-auto"), true
	}
	c.words[0] = filepath.Join(root, "bin", c.words[0])
	return c, nil
}
