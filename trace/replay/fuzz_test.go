package replay_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// recordedCall is a call in a form that can be edited and written again.
type recordedCall struct {
	name      string
	thread    uint64
	arguments []any
	result    any
}

func editable(value trace.Value) any {
	switch value.Kind() {
	case trace.Missing, trace.Null:
		return nil
	case trace.Float, trace.Double:
		return value.Float()
	case trace.String:
		return string(value.Bytes())
	case trace.Blob:
		return slices.Clone(value.Bytes())
	case trace.Array:
		elements := make([]any, value.Len())
		for i := range elements {
			elements[i] = editable(value.Index(i))
		}
		return elements
	}
	return value.Int()
}

func callsOf(file []byte) (calls []recordedCall) {
	reader, _ := trace.NewReader(bytes.NewReader(file))
	for call, err := reader.Next(); err == nil; call, err = reader.Next() {
		edited := recordedCall{name: call.Name(), thread: call.Thread, result: editable(call.Result())}
		for i := range call.NumArgs() {
			edited.arguments = append(edited.arguments, editable(call.Arg(i)))
		}
		calls = append(calls, edited)
	}
	return calls
}

// mostArguments is what glCopyImageSubData takes.
const mostArguments = 15

var oddValues = []any{
	nil, 0, 1, 2, 3, 16, 255, -1, math.MinInt32, math.MinInt64, int64(math.MaxInt32), int64(math.MaxInt64), handle(0x7f0000001000),
	math.NaN(), "", "x[-1]", []byte{}, cover, []any{}, []any{1, -1, nil, cover},
}

// mutate makes one edit, steered by five bytes. Editing calls reaches far more than editing the file's
// bytes, which mostly exercises the reader.
func mutate(calls []recordedCall, functions []string, edit []byte) []recordedCall {
	at, other := int(edit[1])%len(calls), calls[int(edit[2])%len(calls)]
	call := &calls[at]
	call.arguments = slices.Clone(call.arguments)
	values := slices.Concat(other.arguments, oddValues)
	switch edit[0] % 8 {
	case 0:
		return slices.Insert(calls, at, other)
	case 1:
		other.name = functions[(int(edit[3])<<8|int(edit[4]))%len(functions)]
		other.arguments = slices.Concat(other.arguments, call.arguments, oddValues)[:mostArguments]
		return slices.Insert(calls, at, other)
	case 2:
		call.name = "glGetString"
	case 3:
		call.result, call.thread = values[int(edit[3])%len(values)], uint64(edit[4]%8/7)
	default:
		if len(call.arguments) > 0 {
			call.arguments[int(edit[4])%len(call.arguments)] = values[int(edit[3])%len(values)]
		}
	}
	return calls
}

func write(calls []recordedCall) []byte {
	w := tracetest.New()
	for _, call := range calls {
		arguments := slices.Clone(call.arguments)
		// Vast draws, windows and buffers are legal, but slow on a software device.
		for i, argument := range arguments {
			if number, ok := argument.(int64); ok && costly.MatchString(call.name) && number > 0 {
				arguments[i] = number % (1 << 16)
			}
		}
		w.Thread = call.thread
		w.Returning(call.result, call.name, arguments...)
	}
	return w.Bytes()
}

var costly = regexp.MustCompile(`Draw|Viewport|Blit|Buffer(Data|Storage)`)

// FuzzReplay edits valid traces. Whatever comes of it, nothing may panic or break Vulkan's rules.
func FuzzReplay(f *testing.F) {
	var scenes [][]recordedCall
	random := rand.NewChaCha8([32]byte{})
	for i, habit := range habits {
		w := tracetest.New()
		habit.record(w)
		scenes = append(scenes, callsOf(w.Bytes()))
		for range 6 {
			edits := make([]byte, 40)
			random.Read(edits)
			f.Add(uint8(i), edits)
		}
	}
	functions := replay.Functions()
	f.Fuzz(func(t *testing.T, scene uint8, edits []byte) {
		calls := slices.Clone(scenes[int(scene)%len(scenes)])
		for edit := range slices.Chunk(edits[:min(len(edits)/5, 64)*5], 5) {
			calls = mutate(calls, functions, edit)
		}
		report, err := run(gputest.Open(t, gputest.Lavapipe), write(calls), replay.Options{})
		if err == nil && report.Calls != len(calls) {
			t.Errorf("replayed %d calls of %d", report.Calls, len(calls))
		}
	})
}

// TestEveryFunctionSurvivesNonsense calls each function with all its arguments set to one odd value.
func TestEveryFunctionSurvivesNonsense(t *testing.T) {
	for _, value := range oddValues {
		w := tracetest.New()
		laterDesktop(w)
		calls := callsOf(w.Bytes())
		for _, name := range replay.Functions() {
			if strings.HasPrefix(name, "gl") && !strings.HasPrefix(name, "glX") {
				calls = append(calls, recordedCall{name: name, arguments: slices.Repeat([]any{value}, mostArguments), result: value})
			}
		}
		if report, err := run(gputest.Open(t, gputest.Lavapipe), write(calls), replay.Options{}); err != nil || report.Calls != len(calls) {
			t.Errorf("with %v: %v", value, err)
		}
	}
}
