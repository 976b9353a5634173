package vulkan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/inspect"
)

type transcript []string

func (t *transcript) add(words ...any) { *t = append(*t, strings.TrimSpace(fmt.Sprintln(words...))) }

func (t *transcript) PassEnded(p inspect.Pass)                    { t.add(p.Cause, p.Width, p.Draws, p.Loads, p.Stores) }
func (t *transcript) Waited(c inspect.WaitCause, _ time.Duration) { t.add("waited for", c) }
func (t *transcript) Copied(kind inspect.CopyKind, bytes int)     { t.add(kind, bytes) }
func (t *transcript) PipelineBuilt(bool)                          { t.add("pipeline") }

func TestAnObserverHearsEachCostAndItsCause(t *testing.T) {
	r := stagedRig(t)
	buffer := r.bufferOf(1, 2)
	r.SetProgram(r.attributeProgram())
	r.SetVertexInput(r.wordInput())
	r.SetVertexBuffer(0, buffer, 0)
	var got transcript
	r.SetObserver(&got)
	r.Draw(0, 1, 1)
	r.Draw(0, 2, 1)
	r.WriteBuffer(buffer, 4, bytesOf(3))
	r.Draw(0, 2, 1)
	r.SetTargets(&vulkan.Targets{})
	r.Flush()
	r.SetObserver(nil)
	want := transcript{"pipeline", "buffer-transfer 64 2 0 1", "buffer-upload 4", "targets-changed 64 1 1 1"}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
