package replay

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/trace"
)

// Report says what a replay did, and in what it may differ from the recording. Its strings are safe to
// print: whatever came from the trace has been escaped.
type Report struct {
	// Calls counts the calls that returned, Draws those that draw or run lists, and Frames the frames.
	Calls, Draws, Frames int
	// Unsupported lists the functions that glvk lacks, whose calls were left out. They have no message.
	Unsupported []Problem
	// Problems lists GL errors and other differences, in the order of their first calls. A function has at
	// most one that is serious and one that is not.
	Problems []Problem
	// Truncated says where the trace stops short, or is nil.
	Truncated error
}

// Problem is something that went wrong with one or more calls of a function.
type Problem struct {
	Function string `json:"function"`
	// FirstCall is the number of the first such call, and Message describes that one.
	FirstCall uint64 `json:"first_call"`
	Message   string `json:"message,omitempty"`
	// Count is the number of such calls.
	Count int `json:"count"`
	// Serious means that the pictures cannot be trusted.
	Serious bool `json:"serious"`
}

// Faithful reports whether every call was replayed, with no serious problem.
func (r *Report) Faithful() bool {
	return len(r.Unsupported) == 0 && !slices.ContainsFunc(r.Problems, func(p Problem) bool { return p.Serious })
}

// severity is how much a problem weighs.
type severity uint8

const (
	warning severity = iota
	serious
	lacking // the function itself is missing
)

// problems gathers what goes wrong during a replay. An entry whose count is zero has been withdrawn.
type problems map[problemKey]*Problem

type problemKey struct {
	function int
	severity severity
}

func (all problems) lack(call *trace.Call) { all.add(call, lacking, "") }

func (all problems) add(call *trace.Call, weight severity, message string) *Problem {
	key := problemKey{call.FunctionID(), weight}
	problem := all[key]
	if problem == nil || problem.Count == 0 {
		name := printable(call.Name())
		message = printable(strings.TrimPrefix(message, name+": "))
		problem = &Problem{Function: name, FirstCall: call.Number, Message: message, Serious: weight != warning}
		all[key] = problem
	}
	problem.Count++
	return problem
}

func (all problems) listIn(report *Report) {
	keys := slices.SortedFunc(maps.Keys(all), func(a, b problemKey) int {
		return cmp.Or(cmp.Compare(all[a].FirstCall, all[b].FirstCall), cmp.Compare(a.severity, b.severity))
	})
	for _, key := range keys {
		switch problem := *all[key]; {
		case key.severity == lacking:
			report.Unsupported = append(report.Unsupported, problem)
		case problem.Count > 0:
			report.Problems = append(report.Problems, problem)
		}
	}
}

// printable makes text from a trace one line of bounded length that cannot steer a terminal.
func printable(text string) string {
	const maxLength = 500
	if text = strings.TrimSpace(text); len(text) > maxLength {
		text = text[:maxLength] + "..."
	}
	quoted := strconv.QuoteToASCII(text)
	return strings.ReplaceAll(quoted[1:len(quoted)-1], `\"`, `"`)
}
