package main

import (
	"context"
	"fmt"
	"strings"
)

// suite is a set of cases and the way to run them.
type suite interface {
	cases() ([]string, error)
	// batchSize is how many cases to give to one call of run.
	batchSize() int
	// run reports a result for each case, whatever happens to the processes that it starts.
	run(ctx context.Context, names []string, report func(result)) error
}

// ctsList is one must-pass list of Khronos' VK-GL-CTS.
type ctsList struct {
	name string
	// path is under the must-pass folder, and lacks the ending, which differs between releases.
	path string
	// module is set if the list has a program of its own besides glcts. It is a second name for the list.
	module string
}

var ctsLists = []ctsList{
	{"dEQP-GLES2", "gles/aosp_mustpass/main/gles2", "gles2"},
	{"dEQP-GLES3", "gles/aosp_mustpass/main/gles3", "gles3"},
	{"dEQP-GLES31", "gles/aosp_mustpass/main/gles31", "gles31"},
	{"KHR-GLES2", "gles/khronos_mustpass/main/gles2-khr", ""},
	{"KHR-GLES3", "gles/khronos_mustpass/main/gles3-khr", ""},
	{"KHR-GLES31", "gles/khronos_mustpass/main/gles31-khr", ""},
	{"KHR-GLES32", "gles/khronos_mustpass/main/gles32-khr", ""},
	{"KHR-GL33", "gl/khronos_mustpass/main/gl33", ""},
	{"KHR-GL42-COMPAT", "gl/khronos_mustpass/main/gl42-compat", ""},
	{"KHR-GL46", "gl/khronos_mustpass/main/gl46", ""},
}

func suiteNames() string {
	names := []string{"piglit"}
	for _, list := range ctsLists {
		if names = append(names, list.name); list.module != "" {
			names[len(names)-1] += " (" + list.module + ")"
		}
	}
	return strings.Join(names, ", ")
}

func (o *options) openSuite(name string) (suite, error) {
	if name == "piglit" {
		return openPiglit(&o.target, o.piglit)
	}
	for _, list := range ctsLists {
		if name == list.name || name == list.module && name != "" {
			return openDEQP(&o.target, o.deqp, list, o.logs)
		}
	}
	return nil, fmt.Errorf("no suite is called %q: there are %s", name, suiteNames())
}
