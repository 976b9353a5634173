package playback

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/cmd/glvk/internal/snapshot"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// pair replays a trace on two devices, to find the first draw after which they differ.
//
// A picture after each draw is slow, and ends every pass, which hides some faults. So the first round compares only
// frames, as a user would see them. If one differs, a second round looks at each draw up to there.
type pair struct {
	Options
	ctx      context.Context
	input    io.ReaderAt
	devices  [2]*device
	result   *Result
	progress progress
}

func compareRuns(ctx context.Context, input io.ReadSeeker, options Options) (*Result, error) {
	file, isFile := input.(io.ReaderAt)
	if _, err := input.Seek(0, io.SeekCurrent); err != nil || !isFile {
		return nil, errors.New("--compare with a second run needs a file, since a pipe can be read only once")
	}
	if _, err := trace.NewReader(input); err != nil {
		return nil, err
	}
	other, err := options.otherRun()
	if err != nil {
		return nil, err
	}
	p := &pair{Options: options, ctx: ctx, input: file, progress: newProgress(options.Progress, nil)}
	if p.devices[0], err = openDevice(vulkan.Options{Validate: options.Validate}); err != nil {
		return nil, err
	}
	if p.devices[1], err = openDevice(other); err != nil {
		p.devices[0].Close()
		return nil, fmt.Errorf("--compare %s: %w", options.Compare, err)
	}
	p.result = newResult(p.devices[0].Name())
	p.result.Comparison = &Comparison{Mismatches: []Mismatch{}, OtherDevice: p.devices[1].Name()}
	start := time.Now()
	err = p.compare()
	p.progress.clear()
	p.result.Seconds = time.Since(start).Seconds()
	return p.result.end(ctx, cmp.Or(err, p.devices[0].close(), p.devices[1].close()))
}

func (p *pair) compare() error {
	reports, err := p.round(p.compareFrame)
	p.result.add(reports[0], true)
	p.result.addOther(reports[1])
	frames, differs := reports[0].Frames, len(p.result.Comparison.Mismatches) > 0
	switch {
	case err != nil || p.ctx.Err() != nil:
		return err
	case frames < p.Frames.First && p.Frames.First > 1:
		return fmt.Errorf("the trace has only %s", counted(frames, "frame"))
	case frames > 0 && !differs:
		return nil
	}
	// A trace that never swaps has only its draws to go by.
	p.Frames.Last = frames
	var draws [2]uint64
	for i, d := range p.devices {
		draws[i] = d.gpu().Stats().Draws
	}
	_, err = p.round(func(ours, other *step) (bool, error) {
		before := draws
		if draws = [2]uint64{ours.draws(), other.draws()}; draws == before && !fills.MatchString(ours.call.Name()) || ours.frame < p.Frames.First {
			return false, nil
		}
		return p.compareDraw(ours, other, !differs)
	})
	return err
}

// round plays both runs to the end of the frames, or until look has found something.
func (p *pair) round(look func(ours, other *step) (found bool, err error)) ([2]*replay.Report, error) {
	first, second := newStepper(p.input, p.devices[0], p.replayOptions()), newStepper(p.input, p.devices[1], p.replayOptions())
	var err error
	for done := false; !done && err == nil && p.ctx.Err() == nil; {
		ours, goesOn := first.next()
		other, otherGoesOn := second.next()
		if !goesOn || !otherGoesOn {
			break
		}
		if done, err = look(ours, other); ours.surface != nil {
			p.progress.update(ours.frame)
			done = done || ours.frame == p.Frames.Last
		}
	}
	first.stop()
	second.stop()
	if second.err != nil && first.err == nil {
		err = fmt.Errorf("in the other run: %w", second.err)
	}
	return [2]*replay.Report{first.report, second.report}, cmp.Or(first.err, err)
}

func (p *pair) compareFrame(ours, other *step) (differs bool, err error) {
	call, c := ours.call.Number, p.result.Comparison
	if ours.frame < p.Frames.First || ours.surface == nil && other.surface == nil {
		return false, nil
	}
	c.Compared++
	if ours.surface == nil || other.surface == nil {
		c.fail(call, "only one of the runs ends a frame there")
		return true, nil
	}
	picture, err := ours.surface.Image()
	otherPicture, otherErr := other.surface.Image()
	if err = cmp.Or(err, otherErr); err != nil {
		return false, fmt.Errorf("there is no picture at call %d: %w", call, err)
	}
	if picture.Rect != otherPicture.Rect {
		c.fail(call, "it is %v in one run and %v in the other", picture.Rect.Size(), otherPicture.Rect.Size())
		return true, nil
	}
	err = c.score(call, picture, otherPicture, &p.Options)
	return len(c.Mismatches) > 0, err
}

// compareDraw notes where the runs part. If no frame was compared, the draw is counted in its place.
func (p *pair) compareDraw(ours, other *step, counts bool) (parts bool, err error) {
	pictures, otherPictures := ours.targets(), other.targets()
	c, parting := p.result.Comparison, Parting{Call: ours.call.Number, Function: ours.call.Name(), Frame: ours.frame}
	if counts {
		c.Compared++
	}
	if !slices.EqualFunc(pictures, otherPictures, sameShape) {
		parting.Reason = "their framebuffers do not have the same buffers and sizes"
	}
	for i := 0; i < len(pictures) && parting.Reason == ""; i++ {
		psnr := math.Inf(1)
		if pictures[i] != nil {
			psnr = snapshot.PSNR(pictures[i], otherPictures[i])
		}
		if psnr < p.PSNR {
			parting.Picture, err = p.writeDifference(parting.Call, pictures[i], otherPictures[i])
			parting.DrawBuffer, parting.Reason = i, fmt.Sprintf("%.1f dB, see %s", psnr, parting.Picture)
		}
	}
	if parting.Reason == "" {
		return false, nil
	}
	if c.Parting = &parting; counts {
		c.fail(parting.Call, "%s", parting.Reason)
	}
	return true, err
}

func sameShape(a, b *image.NRGBA) bool { return a == b || a != nil && b != nil && a.Rect == b.Rect }
