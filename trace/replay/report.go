package replay

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/trace"
)

// Report says what a replay did, and in what it may differ from the recording. Its strings are safe to
// print: whatever came from the trace has been escaped.
type Report struct {
	Calls, Draws, Frames int
	// Unsupported lists the functions that glvk lacks, whose calls were left out.
	Unsupported []Problem
	// Problems lists GL errors and other differences, the first of each kind for each function.
	Problems []*Problem
	// Truncated says where the trace stops short, or is nil.
	Truncated error
}

// Problem is something that went wrong with one or more calls of a function.
type Problem struct {
	Function string `json:"function"`
	// Call is the number of the first such call, and Message describes that one.
	Call    uint64 `json:"call"`
	Message string `json:"message,omitempty"`
	Count   int    `json:"count"`
	// Serious means that the pictures cannot be trusted.
	Serious bool `json:"serious"`

	functionID int
}

// Faithful reports whether every call was replayed, with no serious problem.
func (r *Report) Faithful() bool {
	return len(r.Unsupported) == 0 && !slices.ContainsFunc(r.Problems, func(p *Problem) bool { return p.Serious })
}

func (r *Report) lack(f *function, call *trace.Call) {
	if f.lack == 0 {
		r.Unsupported = append(r.Unsupported, Problem{Function: printable(call.Name()), Call: call.Number, Serious: true})
		f.lack = len(r.Unsupported)
	}
	r.Unsupported[f.lack-1].Count++
}

func (r *Report) add(call *trace.Call, message string, serious bool) *Problem {
	for _, known := range r.Problems {
		if known.functionID == call.FunctionID() && known.Serious == serious {
			known.Count++
			return known
		}
	}
	name := printable(call.Name())
	message = printable(strings.TrimPrefix(message, name+": "))
	problem := &Problem{Function: name, Call: call.Number, Message: message, Count: 1, Serious: serious, functionID: call.FunctionID()}
	r.Problems = append(r.Problems, problem)
	return problem
}

func (r *Report) withdraw(problem *Problem) {
	if problem.Count--; problem.Count == 0 {
		r.Problems = slices.DeleteFunc(r.Problems, func(p *Problem) bool { return p == problem })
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
