package commands_test

import (
	"slices"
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
			"glDispatchCompute":     nil,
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
