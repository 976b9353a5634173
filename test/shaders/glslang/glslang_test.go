//go:build glslang

package glslang

import (
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/glvk/glvk/shaders"
)

func translateOurselves(vertex, fragment []byte) int {
	program := shaders.Link([]*shaders.Shader{
		shaders.Compile(shaders.Vertex, string(vertex), nil),
		shaders.Compile(shaders.Fragment, string(fragment), nil),
	}, &shaders.LinkOptions{PushConstantBytes: 128})
	var variant shaders.Variant
	variant.Attachments[0] = shaders.Float
	vertexModule, _ := program.SPIRV(shaders.Vertex, variant)
	fragmentModule, _ := program.SPIRV(shaders.Fragment, variant)
	return len(vertexModule) + len(fragmentModule)
}

// processTime counts every thread, so it includes the garbage collector and leaves out other programs.
func processTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkTypicalPair takes turns between the compilers, so that both meet the same machine.
func BenchmarkTypicalPair(b *testing.B) {
	read := func(suffix string) []byte {
		text, err := os.ReadFile("../../../shaders/testdata/lit." + suffix)
		if err != nil {
			b.Fatal(err)
		}
		return text
	}
	vertex, fragment := read("vert"), read("frag")
	ourWords, theirWords := translateOurselves(vertex, fragment), translate(vertex, fragment)
	if ourWords == 0 || theirWords == 0 {
		b.Fatalf("a compiler failed: %d words from glvk and %d from glslang", ourWords, theirWords)
	}
	const batch = 100
	measure := func(compiler func(vertex, fragment []byte) int) time.Duration {
		start := processTime(b)
		for range batch {
			compiler(vertex, fragment)
		}
		return (processTime(b) - start) / batch
	}
	var ours, theirs time.Duration
	for b.Loop() {
		ours += measure(translateOurselves)
		theirs += measure(translate)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(ours.Microseconds())/float64(b.N), "glvk-µs")
	b.ReportMetric(float64(theirs.Microseconds())/float64(b.N), "glslang-µs")
	b.ReportMetric(float64(theirs)/float64(ours), "times-faster")
	b.ReportMetric(float64(ourWords), "glvk-words")
	b.ReportMetric(float64(theirWords), "glslang-words")
}
