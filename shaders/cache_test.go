package shaders_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

type memoryCache struct {
	values map[string][]byte
	stores int
}

func (c *memoryCache) Load(key []byte) []byte { return c.values[string(key)] }

func (c *memoryCache) Store(key, value []byte) {
	c.values[string(key)] = value
	c.stores++
}

// results builds a program whose vertex shader is large, and returns all that can be seen of it.
func results(t *testing.T, s sources, options shaders.Options, link shaders.LinkOptions, variant shaders.Variant) string {
	t.Helper()
	s[vertex] += "//" + strings.Repeat("-", 8<<10)
	options.MaxGLSL, options.MaxESSL, options.Extensions = 330, 300, []string{"GL_ARB_gpu_shader_fp64", "GL_EXT_frag_depth"}
	var list []*shaders.Shader
	for stage, source := range s {
		if source != "" {
			list = append(list, shaders.Compile(shaders.Stage(stage), source, &options))
		}
	}
	p := shaders.Link(list, &link)
	text, err := json.Marshal([]any{list, p, p.Canonical(everything), moduleOf(p, vertex, variant), moduleOf(p, fragment, variant), moduleOf(p, geometry, variant)})
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestCacheNeverChangesResults(t *testing.T) {
	cache := &memoryCache{values: map[string][]byte{}}
	programs := []sources{{"float lenient = 1;" + position}}
	for _, name := range programNames(t) {
		programs = append(programs, readProgram(t, name))
	}
	// Each case differs from the first in one input, and all share the cache.
	cases := []struct {
		options shaders.Options
		link    shaders.LinkOptions
		variant shaders.Variant
	}{
		{},
		{options: shaders.Options{Strict: true}},
		{link: shaders.LinkOptions{AttributeLocations: map[string]int{"position": 5}}},
		{variant: everything},
	}
	compare := func(when string) (stores int) {
		cache.stores = 0
		for i, s := range programs {
			for j, c := range cases {
				want := results(t, s, c.options, c.link, c.variant)
				c.options.Cache = cache
				if results(t, s, c.options, c.link, c.variant) != want {
					t.Errorf("%s: program %d, case %d: the cache changes the results", when, i, j)
				}
			}
		}
		return cache.stores
	}
	filled := compare("cold")
	expectEqual(t, "stores when cold and when warm", []int{filled, compare("warm")}, []int{len(cache.values), 0})
	for key, value := range cache.values {
		if key[0]%2 == 0 {
			cache.values[key] = value[:len(value)-1]
		}
	}
	if refilled := compare("damaged"); refilled == 0 || refilled == filled {
		t.Errorf("%d of %d entries were stored again after half were damaged", refilled, filled)
	}
}
