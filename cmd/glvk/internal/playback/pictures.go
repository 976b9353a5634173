package playback

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/glvk/glvk/cmd/glvk/internal/snapshot"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace/replay"
)

// pictures saves and compares what the replay draws.
type pictures struct {
	*Options
	written    int
	comparison *Comparison
	// unseen holds the calls of the references that no frame has reached, or those of At.
	unseen map[uint64]bool
}

func newPictures(options *Options) (*pictures, error) {
	if !options.wantsPictures() {
		return nil, nil
	}
	p := &pictures{Options: options, unseen: map[uint64]bool{}}
	if p.Compare != "" {
		p.comparison = &Comparison{Mismatches: []Mismatch{}}
		if err := p.listReferences(); err != nil {
			return nil, err
		}
	}
	if len(p.At) > 0 {
		clear(p.unseen)
		for _, call := range p.At {
			p.unseen[call] = true
		}
	}
	if p.Snapshots == "" {
		return p, nil
	}
	if sameFolder(p.Snapshots, p.Compare) {
		return nil, errors.New("--snapshots would overwrite the references of --compare")
	}
	return p, os.MkdirAll(p.Snapshots, 0o777)
}

func sameFolder(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

func (p *pictures) listReferences() error {
	entries, err := os.ReadDir(p.Compare)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if call, ok := snapshot.CallOf(entry.Name()); ok {
			p.unseen[call] = true
		}
	}
	if len(p.unseen) == 0 {
		return fmt.Errorf("%s has no reference pictures, which are named like %s", p.Compare, snapshot.Name(1234))
	}
	return nil
}

func (p *pictures) endFrame(frame replay.Frame) error {
	if frame.Number < p.Frames.First {
		return nil
	}
	delete(p.unseen, frame.Call)
	return p.take(frame.Call, frame.Surface.Image)
}

func (p *pictures) afterCall(call uint64, c *frontend.Context) error {
	if !p.unseen[call] {
		return nil
	}
	if c == nil {
		return fmt.Errorf("there is no picture at call %d, because no context is current", call)
	}
	delete(p.unseen, call)
	if err := p.take(call, c.DrawImage); err != nil || len(p.unseen) > 0 {
		return err
	}
	return replay.ErrStop
}

func (p *pictures) take(call uint64, read func() (*image.NRGBA, error)) error {
	picture, err := read()
	if err == nil && picture.Rect.Empty() {
		err = errors.New("nothing has been drawn yet")
	}
	if err != nil {
		return fmt.Errorf("there is no picture at call %d: %w", call, err)
	}
	if p.Snapshots != "" {
		if err := snapshot.Write(filepath.Join(p.Snapshots, snapshot.Name(call)), picture); err != nil {
			return err
		}
		p.written++
	}
	if p.comparison != nil {
		return p.compare(call, picture)
	}
	return nil
}

func (p *pictures) compare(call uint64, picture *image.NRGBA) error {
	c := p.comparison
	c.Compared++
	reference, err := snapshot.Read(filepath.Join(p.Compare, snapshot.Name(call)), picture.Rect.Size())
	var otherSize *snapshot.SizeError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		c.fail(call, "it has no reference picture")
		return nil
	case errors.As(err, &otherSize):
		c.fail(call, "it is %dx%d and the reference is %dx%d", picture.Rect.Dx(), picture.Rect.Dy(), otherSize.Width, otherSize.Height)
		return nil
	case err != nil:
		return err
	}
	return c.score(call, reference, picture, p.Options)
}

// score notes how close a picture is to its reference, and fails it if that is not enough.
func (c *Comparison) score(call uint64, reference, picture *image.NRGBA, options *Options) error {
	psnr := snapshot.PSNR(reference, picture)
	if !math.IsInf(psnr, 1) && (c.Worst == nil || psnr < c.Worst.PSNR) {
		c.Worst = &Score{call, psnr}
	}
	if psnr >= options.PSNR {
		return nil
	}
	path, err := options.writeDifference(call, reference, picture)
	c.fail(call, "%.1f dB, see %s", psnr, path)
	return err
}

func (o *Options) writeDifference(call uint64, reference, picture *image.NRGBA) (path string, err error) {
	path = filepath.Join(o.Diffs, fmt.Sprintf("%010d.diff.png", call))
	if err := os.MkdirAll(o.Diffs, 0o777); err != nil {
		return path, err
	}
	return path, snapshot.Write(path, snapshot.Difference(reference, picture))
}

// finish makes sure that nothing which was asked for has passed unseen.
func (p *pictures) finish(report *replay.Report) error {
	unseen := slices.Sorted(maps.Keys(p.unseen))
	switch {
	case len(p.At) > 0 && len(unseen) > 0:
		return fmt.Errorf("the replay ended before call %d", unseen[0])
	case len(p.At) > 0:
	case report.Frames == 0 && report.Faithful():
		return errors.New("the trace never swaps, so it has no frames; --at takes a picture at any call")
	case report.Frames < max(p.Frames.First, 1) && report.Faithful():
		return fmt.Errorf("the trace has only %s", counted(report.Frames, "frame"))
	case p.Frames == Frames{}:
		for _, call := range unseen {
			p.comparison.fail(call, "it has a reference picture, but no frame ends there")
		}
	}
	return nil
}
