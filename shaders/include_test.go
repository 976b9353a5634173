package shaders_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

const including = glsl330 + "#extension GL_ARB_shading_language_include : require\n"

func withNamedStrings(named map[string]string, paths ...string) *shaders.Options {
	options := shaders.DefaultOptions()
	options.IncludePaths, options.Include = paths, func(path string) (string, bool) {
		text, found := named[path]
		return text, found
	}
	return options
}

func TestIncludeSearchesInOrder(t *testing.T) {
	options := withNamedStrings(map[string]string{
		"/first/n": "#define N 1", "/second/n": "#define N 2", "/second/only": "#define N 3\n", "/lib/n": "#define N 4",
		"/lib/quoted": `#include "n"`, "/lib/angled": "#include <n>", "/lib/up": `#include "../second/./n"`, "/a b/c*d": "#define N 5",
	}, "/first", "/second")
	for code, want := range map[string]string{
		`#include "n"`: "1", "#include <only>": "3", `#include "/lib/quoted"`: "4", "#include </lib/angled>": "1",
		`#include "/lib/up"`: "2", `#include "/a b/c*d" // text`: "5", "#if 0\n#include <none>\n#endif\n#define N 6": "6",
		"#line 7 \"/name\"\n#include <n>\n#undef N\n#define N __LINE__": "10",
	} {
		if s := shaders.Compile(vertex, including+code+"\nint proof[N == "+want+" ? 1 : -1];", options); !s.OK {
			t.Errorf("%s: %s", code, s.Log)
		}
	}
}

func TestIncludeErrors(t *testing.T) {
	options := withNamedStrings(map[string]string{
		"/self": "#include </self>", "/large": strings.Repeat(" ", 1<<20), "/empty": "",
		"/wide": strings.Repeat("#include </narrow>\n", 2000), "/narrow": strings.Repeat("#include </empty>\n", 2000),
	})
	options.Strict = true
	for code, want := range map[string]string{
		including + "#include <self>":                        "<self> finds no named string",
		including + "#include self":                          "needs a path",
		including + "#include </self":                        "needs a path",
		including + "#include </empty> x":                    "unexpected 'x'",
		including + "#include </self>":                       "nests more than 64 deep",
		including + "#include </wide>":                       "more than",
		including + strings.Repeat("#include </large>\n", 9): "counting what it includes",
		glsl330 + "#include </empty>":                        "needs #extension GL_ARB_shading_language_include",
	} {
		s := shaders.Compile(vertex, code, options)
		expectError(t, s.OK, s.Log, want)
	}
}

func TestCacheFollowsIncludedText(t *testing.T) {
	source := including + "#include </n>\nvoid main() { gl_Position = vec4(N); } //" + strings.Repeat("-", 8<<10)
	cache := &memoryCache{values: map[string][]byte{}}
	build := func(text string) []uint32 {
		options := withNamedStrings(map[string]string{"/n": text})
		options.Cache = cache
		return moduleOf(shaders.Link([]*shaders.Shader{shaders.Compile(vertex, source, options)}, nil), vertex, drawn)
	}
	if one, two := build("#define N 1"), build("#define N 2"); one == nil || two == nil || slices.Equal(one, two) {
		t.Error("two included texts do not give two modules")
	}
	if build("#error") != nil {
		t.Error("an error in the included text goes unseen")
	}
}
