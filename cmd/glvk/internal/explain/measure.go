package explain

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// meter hears what the device does during each call, and judges it once the call is over.
type meter struct {
	gpu    *vulkan.Device
	wanted int
	result Frames
	ledger ledger
	frame  *Frame
	// loaded says that a frame with draws has ended. Until then the program is loading.
	loaded, shownLoaded bool

	// call and function name the call that is being judged, and before is the one before it.
	call, before uint64
	function     string
	heard        events
	stats        vulkan.Stats
	// written is the last call that drew to the open pass or cleared it, and openDraws counts its draws up to there.
	written   uint64
	openDraws int
	wasInPass bool
	previous  endedPass
	warnings  string
	// freshQueries has the trace's names of the queries of this frame whose results are not known to be there.
	freshQueries map[uint64]bool
}

// events is what one call caused.
type events struct {
	passes              []endedPass
	waited              bool
	wait                inspect.WaitCause
	copied              [inspect.ImageDownload + 1]int
	built, compiled     int
	emulated, tolerated []inspect.Notice
	endsFrame           bool
}

type endedPass struct {
	*Pass
	targets vulkan.Targets
	// excused says that the call which ended it is already reported, for a stall.
	excused bool
}

// measure replays a trace with nothing that would change its costs.
func measure(reader *trace.Reader, device *frontend.Device, options Options) (*Frames, error) {
	gpu := door.Backend(device)
	m := &meter{gpu: gpu, wanted: options.Frame, stats: gpu.Stats(), freshQueries: map[uint64]bool{}, frame: &Frame{Number: 1, Passes: []*Pass{}}}
	gpu.SetObserver(m)
	defer gpu.SetObserver(nil)
	_, err := replay.Run(reader, &glvk.Device{Device: device}, replay.Options{
		MaxMemory:  options.MaxMemory,
		BeforeCall: func(_ *trace.Call, c *frontend.Context) error { door.ObserveNotices(c, m.notice); return nil },
		EndFrame:   func(replay.Frame) error { m.heard.endsFrame = true; return nil },
		AfterCall: func(call *trace.Call, c *frontend.Context) error {
			m.before, m.call, m.function = m.call, call.Number, call.Name()
			if c != nil {
				m.standInForRead(call, c)
				m.judgeWarnings(door.ProgramWarnings(c))
			}
			m.judgeCall()
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	// Calls after the last swap are a frame only if they draw.
	if m.frame.PassCount+len(m.heard.passes) > 0 {
		m.before, m.function, m.heard.endsFrame = m.call, "the end of the trace", true
		m.judgeCall()
	}
	if m.wanted > m.result.Count {
		return nil, fmt.Errorf("the trace has no frame %d, only %s", m.wanted, counted(m.result.Count, "frame"))
	}
	m.result.Costs = m.ledger.ranked(m.result.Count)
	return &m.result, nil
}

func (m *meter) notice(notice inspect.Notice) {
	if notice.Kind == inspect.Tolerated {
		m.heard.tolerated = append(m.heard.tolerated, notice)
	} else {
		m.heard.emulated = append(m.heard.emulated, notice)
	}
}

// PassEnded is part of inspect.Observer.
func (m *meter) PassEnded(p inspect.Pass) {
	targets, _ := m.gpu.CurrentTargets()
	m.heard.passes = append(m.heard.passes, endedPass{targets: targets, Pass: &Pass{
		Width: p.Width, Height: p.Height, Layers: p.Layers, Samples: p.Samples, Draws: p.Draws,
		Attachments: p.Attachments, Loads: p.Loads, Stores: p.Stores, cause: p.Cause,
	}})
}

// Waited is part of inspect.Observer.
func (m *meter) Waited(cause inspect.WaitCause, _ time.Duration) {
	if _, avoidable := stallAdvice[cause]; avoidable {
		m.heard.waited, m.heard.wait = true, cause
	}
}

// Copied is part of inspect.Observer.
func (m *meter) Copied(kind inspect.CopyKind, bytes int) { m.heard.copied[kind] += bytes }

// PipelineBuilt is part of inspect.Observer.
func (m *meter) PipelineBuilt(onlyLinked bool) {
	if m.heard.built++; !onlyLinked {
		m.heard.compiled++
	}
}

func (m *meter) judgeCall() {
	heard, stats, frame := &m.heard, m.gpu.Stats(), m.frame
	cause, stalled := m.stall(stats.Submits > m.stats.Submits)
	if stalled {
		frame.Stalls++
		frame.estimate += stallCost
	}
	// An emulated feature is the cause of whatever else its call costs, and a stall is that of its copy and its pass's end.
	emulated := len(heard.emulated) > 0
	for _, notice := range heard.emulated {
		estimate := emulatedCost
		if stalled {
			estimate += stallCost
		}
		frame.estimate += emulatedCost
		m.charge(kindEmulated, advice{printable(notice.Problem), notice.Fix}, estimate, 0)
	}
	if stalled && !emulated && m.loaded {
		m.charge(kindStall, stallAdvice[cause], stallCost, 0)
	}
	for _, notice := range heard.tolerated {
		m.ledger.add(Cost{
			Kind: kindTolerated, Name: notice.Name, Function: printable(m.function), Call: m.call, Problem: printable(notice.Problem), Fix: notice.Fix,
		}, frame.Number)
	}
	m.judgeCopies(stalled || emulated)
	m.judgePipelines(stats.Libraries > m.stats.Libraries)
	m.judgePasses(int(stats.Draws-m.stats.Draws), stalled || emulated)
	if heard.endsFrame {
		m.endFrame()
	}
	m.stats, m.heard = stats, events{}
}

// stall reports whether the call waited for work that it had to submit itself. A replay runs at its own pace, so a wait
// for older work says nothing about the program. A fast device may be done before the wait begins, which is a stall too.
func (m *meter) stall(submitted bool) (inspect.WaitCause, bool) {
	heard := &m.heard
	switch {
	case heard.endsFrame:
	case m.function == "glFinish":
		return inspect.WaitAsked, true
	case !submitted:
	case heard.waited:
		return heard.wait, true
	case heard.copied[inspect.BufferDownload] > 0:
		return inspect.WaitForBuffer, true
	case heard.copied[inspect.ImageDownload] > 0:
		return inspect.WaitForImage, true
	case len(heard.passes) > 0 && heard.passes[len(heard.passes)-1].cause == inspect.Awaited:
		return inspect.WaitAsked, true
	}
	return 0, false
}

func (m *meter) judgeCopies(excused bool) {
	for kind, bytes := range m.heard.copied {
		if bytes == 0 {
			continue
		}
		estimate := float64(bytes) * byteCost
		m.frame.Copied += bytes
		m.frame.estimate += estimate
		// A blit is how a program resolves, scales or shows its picture, and mipmaps are made of blits.
		needed := inspect.CopyKind(kind) == inspect.ImageCopy && !strings.HasPrefix(m.function, "glCopy")
		if m.loaded && !excused && !needed && !m.heard.endsFrame {
			m.charge(kindCopy, copyAdvice[inspect.CopyKind(kind)], estimate, bytes)
		}
	}
}

func (m *meter) judgePipelines(compiledLibrary bool) {
	compiled := m.heard.compiled
	if compiledLibrary && m.heard.built > 0 {
		compiled = max(compiled, 1)
	}
	m.frame.Pipelines += m.heard.built
	m.frame.estimate += float64(compiled) * pipelineCost
	if m.loaded && compiled > 0 {
		m.charge(kindPipeline, pipelineAdvice, float64(compiled)*pipelineCost, 0)
	}
}

func (m *meter) judgePasses(draws int, excused bool) {
	for _, p := range m.heard.passes {
		p.Call, p.Function, p.excused, p.complete = m.call, printable(m.function), excused, m.written
		if p.Draws > m.openDraws || !m.wasInPass {
			p.complete = m.before // it got vertices that were pending
		}
		if m.heard.endsFrame && (p.cause == inspect.Flushed || p.cause == inspect.Awaited) {
			p.cause = inspect.Presented
		}
		p.Cause, p.Reason = p.cause.String(), cmp.Or(passAdvice[p.cause].problem, p.cause.String())
		draws -= p.Draws - m.openDraws
		m.openDraws, m.wasInPass = 0, false
		m.addPass(p)
	}
	_, inPass := m.gpu.CurrentTargets()
	if inPass && (draws > 0 || !m.wasInPass || strings.HasPrefix(m.function, "glClear")) {
		m.written = m.call
	}
	m.openDraws, m.wasInPass = m.openDraws+draws, inPass
}

// addPass also judges the pass before, whose end was needless if this one only goes on with it.
func (m *meter) addPass(p endedPass) {
	frame, previous := m.frame, m.previous
	frame.Draws += p.Draws
	frame.estimate += float64(p.Draws) * drawCost
	if previous.Pass != nil && previous.cause == inspect.BatchFull && previous.targets == p.targets {
		// glvk cuts passes short on a software device. The program's pass is the pieces together.
		p.Draws, p.Loads = p.Draws+previous.Draws, previous.Loads
		*previous.Pass, m.previous.excused = *p.Pass, p.excused
		return
	}
	frame.estimate += passCost + trafficCost(p.Pass, p.Loads+p.Stores)
	if frame.PassCount++; frame.PassCount <= maxEntries {
		frame.Passes = append(frame.Passes, p.Pass)
	}
	m.previous = p
	if previous.Pass == nil || previous.targets != p.targets || p.Loads == 0 || p.Draws == 0 {
		return
	}
	why := passAdvice[previous.cause]
	if previous.Needless = why.fix != ""; previous.Needless && m.loaded && !previous.excused {
		why.problem = "a pass ends and starts again on the same targets, because " + why.problem
		m.ledger.add(Cost{
			Kind: kindPassEnd, Function: previous.Function, Call: previous.Call, Problem: why.problem, Fix: why.fix,
			Estimate: passCost + trafficCost(p.Pass, previous.Stores+p.Loads),
		}, frame.Number)
	}
}

func (m *meter) judgeWarnings(logs string) {
	if logs == m.warnings {
		return
	}
	m.warnings = logs
	for line := range strings.Lines(logs) {
		_, _, tolerated := tolerance.InLine(line)
		if warning, ok := strings.CutPrefix(strings.TrimSpace(line), "WARNING: "); ok && !tolerated {
			m.charge(kindWarning, advice{"a shader of the program compiles with a warning: " + printable(warning), warningFix}, 0, 0)
		}
	}
}

func (m *meter) charge(kind string, what advice, estimate float64, bytes int) {
	m.ledger.add(Cost{
		Kind: kind, Function: printable(m.function), Call: m.call, Bytes: bytes, Estimate: estimate, Problem: what.problem, Fix: what.fix,
	}, m.frame.Number)
}

func (m *meter) endFrame() {
	frame := m.frame
	frame.LastCall, m.result.Count = m.call, frame.Number
	costliest := !m.shownLoaded || frame.estimate > m.result.Shown.estimate
	if frame.Number == m.wanted || m.wanted == 0 && costliest {
		m.result.Shown, m.shownLoaded = frame, m.loaded
	}
	clear(m.freshQueries)
	m.loaded = m.loaded || frame.Draws > 0
	m.frame, m.previous = &Frame{Number: frame.Number + 1, FirstCall: m.call + 1, Passes: []*Pass{}}, endedPass{}
}
