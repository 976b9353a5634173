package explain

import "github.com/glvk/glvk/internal/inspect"

// The kinds of cost.
const (
	kindPassEnd   = "pass-end"
	kindStall     = "stall"
	kindCopy      = "copy"
	kindPipeline  = "pipeline"
	kindEmulated  = "emulated"
	kindTolerated = "tolerated"
	kindWarning   = "shader-warning"
)

// The model by which costs are ranked, in milliseconds. Times on the device that replays would differ from run to run,
// and a software device hides most of what a GPU pays for.
const (
	pipelineCost = 10
	stallCost    = 2
	emulatedCost = 0.1
	passCost     = 0.02
	drawCost     = 0.002
	byteCost     = 1e-7 // 10 GB/s
	sampleBytes  = 4
)

// trafficCost is that of loading or storing some attachments of a pass.
func trafficCost(p *Pass, attachments int) float64 {
	return float64(p.Width) * float64(p.Height) * float64(max(p.Layers, 1)*max(p.Samples, 1)*attachments) * sampleBytes * byteCost
}

type advice struct{ problem, fix string }

// passAdvice has no fix for an end that a program cannot help.
var passAdvice = map[inspect.PassEnd]advice{
	inspect.TargetsChanged: {"the framebuffer changed", "leave the framebuffer bound until all its draws are made"},
	inspect.SampledTarget: {"a draw samples an attachment that the pass writes",
		"detach the texture while it is sampled, or make all draws that write it before those that sample it"},
	inspect.BufferTransfer: {"a write or a copy reached buffer bytes that the pass uses",
		"write before the first draw of the pass, or to a range that no draw has used, or orphan the buffer with glBufferData"},
	inspect.ImageTransfer: {"an upload, a copy or a read reached an image that the pass uses",
		"move it before the first draw to the framebuffer or after the last, or use a second texture"},
	inspect.DrawDependency: {"a draw uses what an earlier one stored or captured",
		"make all draws that write first, and then all that read"},
	inspect.Dispatched:      {"a compute shader was dispatched", "dispatch before the first draw to the framebuffer, or after the last"},
	inspect.MemoryBarrier:   {"a memory barrier follows stores by shaders", "group the draws that store, and put one glMemoryBarrier after them all"},
	inspect.FeedbackChanged: {"transform feedback stopped or changed", "capture before the framebuffer's other draws, with one program and one set of buffers"},
	inspect.ProvokingVertexChanged: {"the provoking vertex changed, which this device fixes for a pass",
		"keep one setting of glProvokingVertex for the framebuffer"},
	inspect.Resolved:    {"the samples were resolved", "resolve once, after the last draw"},
	inspect.QueryNeeded: {"a query needs a place outside the pass", "use the query's result after the last draw to the framebuffer, or in the next frame"},
	inspect.Flushed:     {"the commands were flushed", "remove the flush, fence or poll, or move it after the last draw to the framebuffer"},
	inspect.BatchFull:   {problem: "glvk's batch of commands was full"},
	inspect.Awaited:     {"the CPU needed a result", "ask for the result in a later frame"},
	inspect.Presented:   {problem: "the frame ended"},
}

var stallAdvice = map[inspect.WaitCause]advice{
	inspect.WaitAsked: {"the CPU waits for the device to finish the work that it was just given",
		"remove the call, or wait on a fence from one or two frames earlier"},
	inspect.WaitForBuffer: {"the CPU waits for the device to finish with a buffer",
		"take turns among two or three buffers, and touch each a frame after the device has"},
	inspect.WaitForImage: {"the CPU waits for the device to finish an image, to read it",
		"read into a GL_PIXEL_PACK_BUFFER and map that a frame later, or keep the pixels on the device"},
	inspect.WaitForQuery: {"the CPU waits for a query's result",
		"read it a frame later, once GL_QUERY_RESULT_AVAILABLE is true, or use conditional rendering"},
}

var copyAdvice = map[inspect.CopyKind]advice{
	inspect.BufferUpload:   {"buffer data is uploaded frame after frame", "upload only what changed, or write it through a persistent mapping"},
	inspect.BufferCopy:     {"buffer data is copied frame after frame", "use the data where it is, or swap the two buffers' roles"},
	inspect.BufferDownload: {"buffer data is read back frame after frame", "read only the range that is needed, or keep the data on the device"},
	inspect.ImageUpload:    {"pixels are uploaded frame after frame", "upload an image once, and later only the rectangle that changed"},
	inspect.ImageCopy:      {"an image is copied frame after frame", "attach the texture to a framebuffer, and draw straight into it"},
	inspect.ImageDownload:  {"pixels are read back frame after frame", "read only the rectangle that is needed, or keep the pixels on the device"},
}

var (
	pipelineAdvice = advice{"a pipeline is compiled at the call that needs it, which makes the frame late",
		"link the program while loading, and draw with it once there, with the same state and formats"}
	warningFix = "correct the shader, since other drivers may refuse it"
)
