// Package compile turns GLSL files into SPIR-V files.
package compile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/glvk/glvk/shaders"
)

// Options says how to compile.
type Options struct {
	// Output is the folder for the modules.
	Output                 string
	PushConstantBytes      int
	DepthZeroToOne, Points bool
}

var stagesByExtension = map[string]shaders.Stage{
	".vert": shaders.Vertex, ".vs": shaders.Vertex,
	".geom": shaders.Geometry, ".gs": shaders.Geometry,
	".frag": shaders.Fragment, ".fs": shaders.Fragment,
}

// Run links the files, one for each stage, and writes their modules. The program's interface goes to
// output, and the compiler's messages to log.
func Run(paths []string, output, log io.Writer, options Options) error {
	compiled, err := compileAll(paths, log)
	if err != nil {
		return err
	}
	program := shaders.Link(compiled, &shaders.LinkOptions{PushConstantBytes: max(0, options.PushConstantBytes)})
	writeLog(log, "link", program.Log)
	if !program.OK {
		return errors.New("the shaders do not link")
	}
	if err := os.MkdirAll(options.Output, 0o777); err != nil {
		return err
	}
	fmt.Fprintln(output, program.Interface())
	variant := variantOf(program, options)
	for i, shader := range compiled {
		module, _ := binary.Append(nil, binary.LittleEndian, program.SPIRV(shader.Stage, variant))
		path := filepath.Join(options.Output, filepath.Base(paths[i])+".spv")
		if err := os.WriteFile(path, module, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(output, "Wrote %s (%v shader, %d bytes)\n", path, shader.Stage, len(module))
	}
	return nil
}

func compileAll(paths []string, log io.Writer) ([]*shaders.Shader, error) {
	var compiled []*shaders.Shader
	var failed []string
	for i, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		stage := stageOf(paths, i)
		for j, other := range compiled {
			if other.Stage == stage {
				return nil, fmt.Errorf("%s and %s are both %v shaders", paths[j], path, stage)
			}
			if filepath.Base(paths[j]) == filepath.Base(path) {
				return nil, fmt.Errorf("%s and %s would be written to the same file", paths[j], path)
			}
		}
		shader := shaders.Compile(stage, string(source), nil)
		writeLog(log, path, shader.Log)
		if compiled = append(compiled, shader); !shader.OK {
			failed = append(failed, path)
		}
	}
	if len(failed) > 0 {
		return nil, fmt.Errorf("cannot compile %s", strings.Join(failed, " and "))
	}
	return compiled, nil
}

func stageOf(paths []string, i int) shaders.Stage {
	stage, named := stagesByExtension[filepath.Ext(strings.TrimSuffix(paths[i], ".glsl"))]
	switch {
	case named:
		return stage
	case i == 0:
		return shaders.Vertex
	case i == len(paths)-1:
		return shaders.Fragment
	}
	return shaders.Geometry
}

func writeLog(log io.Writer, origin, text string) {
	for line := range strings.Lines(text) {
		fmt.Fprintf(log, "%s: %s\n", origin, strings.TrimSpace(line))
	}
}

// variantOf assumes a pipeline that has an attachment for each of the program's outputs.
func variantOf(program *shaders.Program, options Options) shaders.Variant {
	variant := shaders.Variant{DepthZeroToOne: options.DepthZeroToOne, Points: options.Points, DualSource: program.DualSource, ClipDistances: 0xff}
	variant.Attachments[0] = shaders.Float
	for _, output := range program.Outputs {
		for i := range max(1, output.Size) {
			if location := output.Location + i; location >= 0 && location < len(variant.Attachments) {
				variant.Attachments[location] = output.Kind
			}
		}
	}
	return variant
}
