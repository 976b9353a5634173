package shaders

// Stage is a programmable stage of the pipeline, and its descriptor set.
type Stage uint8

// The stages.
const (
	Vertex Stage = iota
	Fragment
	Geometry
)

// StageCount is the number of stages.
const StageCount = 3

// String returns the stage's name in lower case.
func (s Stage) String() string { return [...]string{"vertex", "fragment", "geometry"}[s] }

// Shader is the result of [Compile].
type Shader struct {
	Stage Stage
	// OK says that the shader is valid. Log holds errors and warnings.
	OK  bool
	Log string
}

// Compile checks one shader.
func Compile(stage Stage, source string, options *Options) *Shader {
	return &Shader{Stage: stage, Log: "the compiler is not built yet"}
}
