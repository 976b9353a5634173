package shaders_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

// series repeats a format with each number from 1 to n, and the number before it.
func series(format string, n int) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format, i, i-1)
	}
	return text.String()
}

func TestCompilerLimits(t *testing.T) {
	inMain := func(code string) string { return "void main() { float x; " + code + " }" }
	for _, c := range []struct{ name, code, want string }{
		{"size", strings.Repeat(" ", 8<<20), "the limit is 8388608"},
		{"doubling macros", series("#define M%[1]d M%[2]d M%[2]d\n", 40) + "#define M0\nM40", "more than 2097152 tokens"},
		{"doubling pastes", "#define P(a) a##a\n#define Q(a) P(a)\n" + strings.Repeat("Q(", 60) + "x" + strings.Repeat(")", 60), "tokens"},
		{"macro depth", series("#define M%d M%d\n", 300) + "M300", "macros nest more than 256"},
		{"#if depth", strings.Repeat("#if 1\n", 600), "nest more than 500"},
		{"#if expression", "#if " + strings.Repeat("(", 600), "nests more than 500"},
		{"parentheses", inMain("x = " + strings.Repeat("(", 600)), "nests more than 500"},
		{"prefix operators", inMain(strings.Repeat("- ", 600)), "nests more than 500"},
		{"blocks", inMain(strings.Repeat("{", 600)), "nests more than 500"},
		{"operator chain", inMain("x" + strings.Repeat("+x", 10001)), "chains more than 10000"},
		{"chains in parentheses", inMain("((x" + strings.Repeat(strings.Repeat("+x", 6000)+")", 2)), "chains more than 10000"},
		{"long name", "float " + strings.Repeat("x", 32769) + ";", "more than 32768 characters"},
		{"members of a block with a long name", "out " + strings.Repeat("x", 32768) + "{" + series("int a%d_%d;", 2000) + "} b;", "more than 60000 names"},
		{"copies of a long name", series("#define M%[1]d M%[2]d M%[2]d\n", 16) + "#define M0 " + strings.Repeat("x", 1<<16) + "\nM16", "tokens"},
		{"zero bytes", "#if 0\n" + strings.Repeat("\x00", 1<<20) + "x", "has no #endif"},
		{"array length", "float a[2147483647];", "the limit is 32768"},
		{"implicit array length", "float a[];" + inMain("a[2000000000];"), "the limit is 32768"},
		{"doubling structures", "struct S0 { mat4 a; };" + series("struct S%[1]d { S%[2]d a, b; };", 20) + "S20 s;", "the limit is 262144"},
		{"structure depth", "struct S0 { int a; };" + series("struct S%d { S%d a; };", 40), "nest more than 32"},
		{"whole arrays", "vec4 a[32768];" + inMain(strings.Repeat("a == a;", 100)), "uses whole"},
		{"arrays in blocks", series("out B%d { vec4 a%d[32768]; };", 9), "declares or uses whole"},
		{"arrays as parameters", series("void f%d(vec4 a%d[32768]);", 9), "declares or uses whole"},
		{"arrays sized by their use", series("vec4 a%[1]d[]; void f%[2]d() { a%[1]d[32767]; }", 9), "declares or uses whole"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := shaders.Compile(vertex, glsl330+c.code, nil)
			expectError(t, s.OK, s.Log, c.want)
		})
	}
}

func TestLinkerLimits(t *testing.T) {
	const row = "struct Row { float a, b, c, d; };"
	for _, c := range []struct{ name, code, want string }{
		{"doubling calls", "void f0() {}" + series("void f%[1]d() { f%[2]d(); f%[2]d(); }", 100) + "void main() { f100(); }", "once its calls are expanded"},
		{"call depth", "void f0() {}" + series("void f%d() { f%d(); }", 500) + "void main() { f500(); }", "501 levels of calls"},
		{"members of unused blocks", row + series("uniform B%d { Row rows%d[1024]; };", 32) + empty, "131104 uniforms and blocks"},
		{"their names", row + series("uniform B%d { Row "+strings.Repeat("x", 1000)+"%d[1024]; };", 5) + empty, "full names"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := sources{vertex: glsl330 + c.code}.link(t, nil)
			expectError(t, p.OK, p.Log, c.want)
		})
	}
}

func TestLargeShadersWithinTheLimits(t *testing.T) {
	// Only operators that lie above one another count as a chain.
	long := "(x" + strings.Repeat("+x", 6000) + ")"
	compile(t, vertex, glsl330+"float "+strings.Repeat("n", 17000)+"; void f(float x) { x = max("+long+", "+long+") + "+long+"; x = "+long+"; }")
	sources{vertex: glsl330 + "in float x; void main() { float big[32768]; big[int(x)] = x" + strings.Repeat("+x", 5000) + ";" +
		series("if (x == %d.0) big[%d] = x; else ", 200) + "; gl_Position.x = big[1]; }"}.build(t, nil)
}

func TestSizeLimitsApplyToVariablesAndNotToTypes(t *testing.T) {
	// Counted in 64 bits, the scalars of Vast would come to 0.
	head := glsl330 + "struct V { uint a, b, c, d; }; struct Long { V v[65535]; }; struct Wide { mat4 m[32768]; };" +
		"struct S0 { vec4 a[1073741824]; }; struct S1 { S0 a[65536]; }; struct Vast { S1 a[65536]; };"
	sources{vertex: head + position}.build(t, nil)
	for _, name := range []string{"Long", "Wide", "Vast"} {
		for _, use := range []string{
			"T x;", "T x[];", "uniform T x;", "out T x;", "uniform B { T x; };", "out B { T x; } b[];",
			"void f(T x);", "T f();", "void f() { T x; }", "struct Outer { T x; } outer;",
		} {
			s := shaders.Compile(vertex, head+strings.ReplaceAll(use, "T", name), nil)
			expectError(t, s.OK, s.Log, "the limit is")
		}
	}
	s := shaders.Compile(vertex, glsl330+"uniform B { int x; } b[40000];", nil)
	expectError(t, s.OK, s.Log, "the limit is 32768")
}
