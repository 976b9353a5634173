package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/shaders"
)

// BenchmarkTypicalPair is for profiling. test/shaders/glslang compares the same work with a peer.
func BenchmarkTypicalPair(b *testing.B) {
	s := readProgram(b, "testdata/lit")
	b.ReportAllocs()
	for b.Loop() {
		p := shaders.Link([]*shaders.Shader{shaders.Compile(vertex, s[vertex], nil), shaders.Compile(fragment, s[fragment], nil)}, nil)
		if moduleOf(p, vertex, drawn) == nil || moduleOf(p, fragment, drawn) == nil {
			b.Fatal(p.Log)
		}
	}
}
