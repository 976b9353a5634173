package commands_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/commands"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestOfferedBy(t *testing.T) {
	const es2, es3, core, compatibility = frontend.ES2, frontend.ES3, frontend.Core, frontend.Compatibility
	for _, api := range []frontend.API{es2, es3, core, compatibility} {
		offered := commands.OfferedBy(gputest.New(t, api, 0, 0).Context)
		for name, apis := range map[string][]frontend.API{
			"glDrawArrays":          {es2, es3, core, compatibility},
			"glDrawArraysInstanced": {es3, core, compatibility},
			"glBindVertexArrayOES":  {es2, es3},
			"glCreateBuffers":       {core, compatibility},
			"glBegin":               {compatibility},
			"glDispatchCompute":     {core, compatibility},
			"glGenPathsNV":          nil,
		} {
			id, found := commands.Lookup(name)
			if !found || id.String() != name {
				t.Fatalf("%s was not found", name)
			}
			if offered[id] != slices.Contains(apis, api) {
				t.Errorf("%v has %s: %v", api, name, offered[id])
			}
		}
	}
	if _, found := commands.Lookup("glNothing"); found {
		t.Error("glNothing was found")
	}
}

func TestWhyLackingGivesTheCause(t *testing.T) {
	for api, causes := range map[frontend.API]map[string]string{
		frontend.Compatibility: {
			"glDrawMeshTasksNV":   "it needs GL_NV_mesh_shader",
			"glGenPathsNV":        "it needs GL_NV_path_rendering",
			"glBlendBarrier":      "it needs OpenGL ES",
			"glEvalMesh2":         "but glvk has not implemented it",
			"glPolygonOffsetxOES": "it needs GL_OES_fixed_point",
		},
		frontend.Core: {"glBegin": "it needs desktop OpenGL's compatibility profile"},
		frontend.ES3:  {"glDispatchCompute": "it needs OpenGL ES 3.1", "glLogicOp": "it needs desktop OpenGL"},
	} {
		c := gputest.New(t, api, 0, 0).Context
		for name, cause := range causes {
			id, _ := commands.Lookup(name)
			if got := id.WhyLacking(c); !strings.HasPrefix(got, name+" ") || !strings.HasSuffix(got, cause) {
				t.Errorf("%s in %v: %q does not end in %q", name, api, got, cause)
			}
		}
	}
}
