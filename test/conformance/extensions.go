package main

import (
	"strings"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

// extensionGroups returns piglit's name for the group of each extension that glvk advertises.
func extensionGroups() ([]string, error) {
	device, err := glvk.Open(glvk.Options{})
	if err != nil {
		return nil, err
	}
	defer device.Close()
	var groups []string
	for _, api := range []glvk.API{glvk.ES3, glvk.Compatibility} {
		if !device.Supports(api) {
			continue
		}
		context, err := device.NewContext(glvk.Config{API: api})
		if err != nil {
			return nil, err
		}
		names, _ := context.GetString(gl.EXTENSIONS)
		for name := range strings.FieldsSeq(names) {
			groups = append(groups, strings.ToLower(strings.TrimPrefix(name, "GL_")))
		}
	}
	return groups, nil
}
