// Package compile turns GLSL files into SPIR-V files.
package compile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glvk/glvk/cmd/glvk/internal/wholefile"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders"
)

// Options says how to compile.
type Options struct {
	// Output is the folder for the modules.
	Output                 string
	PushConstantBytes      int
	DepthZeroToOne, Points bool
	// ES offers ESSL alone.
	ES bool
}

var stagesByExtension = map[string]shaders.Stage{
	".vert": shaders.Vertex, ".vs": shaders.Vertex,
	".geom": shaders.Geometry, ".gs": shaders.Geometry,
	".frag": shaders.Fragment, ".fs": shaders.Fragment,
	".tesc": shaders.TessControl, ".tcs": shaders.TessControl,
	".tese": shaders.TessEvaluation, ".tes": shaders.TessEvaluation,
	".comp": shaders.Compute, ".cs": shaders.Compute,
}

// Run links the files, one for each stage, and writes their modules. The program's interface goes to
// output, and the compiler's messages to log.
func Run(paths []string, output, log io.Writer, options Options) error {
	compiled, err := compileAll(paths, log, options.ES)
	if err != nil {
		return err
	}
	program := shaders.Link(compiled, &shaders.LinkOptions{PushConstantBytes: options.PushConstantBytes})
	writeLog(log, "link", program.Log)
	if !program.OK {
		return errors.New("the shaders do not link")
	}
	for _, stage := range []shaders.Stage{shaders.Vertex, shaders.TessControl} {
		if program.Stage(stage).Present && !slices.ContainsFunc(compiled, func(s *shaders.Shader) bool { return s.Stage == stage }) {
			fmt.Fprintf(log, "link: WARNING: a Vulkan pipeline needs a %v shader too\n", stage)
		}
	}
	variant := variantOf(program, options)
	modules := make([][]uint32, len(compiled))
	for i, shader := range compiled {
		if modules[i], err = program.SPIRV(shader.Stage, variant); err != nil {
			return fmt.Errorf("%s: %w", paths[i], err)
		}
	}
	if err := os.MkdirAll(options.Output, 0o777); err != nil {
		return err
	}
	fmt.Fprintln(output, program.Describe())
	for i, module := range modules {
		path := filepath.Join(options.Output, filepath.Base(paths[i])+".spv")
		// A build would take a short file for up to date.
		if err := wholefile.Write(path, func(file io.Writer) error { return binary.Write(file, binary.LittleEndian, module) }); err != nil {
			return err
		}
		fmt.Fprintf(output, "Wrote %s (%v shader, %d bytes)\n", path, compiled[i].Stage, binary.Size(module))
	}
	return nil
}

// maxFileBytes is above the compiler's own limit. It only keeps a wrong file from filling memory.
const maxFileBytes = 16 << 20

func readSource(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	source, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if len(source) > maxFileBytes {
		return "", fmt.Errorf("%s is too large to be a shader", path)
	}
	return string(source), err
}

func compileAll(paths []string, log io.Writer, es bool) ([]*shaders.Shader, error) {
	options := shaders.DefaultOptions()
	options.Strict = tolerance.Strict()
	if es {
		options.MaxGLSL, options.Compatibility = 0, false
	}
	var compiled []*shaders.Shader
	var failed []string
	for i, path := range paths {
		source, err := readSource(path)
		if err != nil {
			return nil, err
		}
		stage, err := stageOf(paths, i)
		if err != nil {
			return nil, err
		}
		for j, other := range compiled {
			if other.Stage == stage {
				return nil, fmt.Errorf("%s and %s are both %v shaders", paths[j], path, stage)
			}
			if filepath.Base(paths[j]) == filepath.Base(path) {
				return nil, fmt.Errorf("%s and %s would be written to the same file", paths[j], path)
			}
		}
		shader := shaders.Compile(stage, source, options)
		writeLog(log, path, shader.Log)
		compiled = append(compiled, shader)
		if !shader.OK {
			failed = append(failed, path)
		}
	}
	if len(failed) > 0 {
		return nil, fmt.Errorf("cannot compile %s", strings.Join(failed, " and "))
	}
	return compiled, nil
}

// stageOf goes by the file's extension, or else by its position.
func stageOf(paths []string, i int) (shaders.Stage, error) {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(paths[i]), ".glsl"))
	stage, named := stagesByExtension[extension]
	switch {
	case named:
		return stage, nil
	case i == 0:
		return shaders.Vertex, nil
	case i == len(paths)-1:
		return shaders.Fragment, nil
	case len(paths) > 3:
		return 0, fmt.Errorf("the name of %s does not tell its stage; end it in .tesc, .tese or .geom", paths[i])
	}
	return shaders.Geometry, nil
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
	for i := range variant.Attachments {
		// The elements of gl_FragData are in the mask, but not among the outputs.
		if !program.Broadcast && program.OutputMask&(1<<i) != 0 {
			variant.Attachments[i] = shaders.Float
		}
	}
	for _, output := range program.Outputs {
		for i := range output.Size {
			variant.Attachments[output.Location+i] = output.Kind
		}
	}
	return variant
}
