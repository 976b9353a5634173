package playback

import (
	"fmt"
	"io"
	"os"
	"time"
)

// progress keeps one line up to date on a terminal, once a replay has run for a while.
type progress struct {
	terminal io.Writer
	file     io.Seeker
	size     int64
	due      time.Time
	shown    bool
}

func newProgress(terminal io.Writer, input io.ReadSeeker) progress {
	p := progress{terminal: terminal, file: input, due: time.Now().Add(time.Second)}
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			p.size = info.Size()
		}
	}
	return p
}

const clearLine = "\r\x1b[K"

func (p *progress) update(frame int) {
	if p.terminal == nil || time.Now().Before(p.due) {
		return
	}
	p.due, p.shown = time.Now().Add(time.Second/5), true
	line := fmt.Sprintf("%sFrame %d", clearLine, frame)
	if p.size > 0 {
		if position, err := p.file.Seek(0, io.SeekCurrent); err == nil {
			line += fmt.Sprintf(", %d%% of the file", 100*position/p.size)
		}
	}
	fmt.Fprint(p.terminal, line)
}

func (p *progress) clear() {
	if p.shown {
		fmt.Fprint(p.terminal, clearLine)
	}
}
