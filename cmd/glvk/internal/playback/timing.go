package playback

import (
	"slices"
	"time"
)

// frameTimer measures from one swap to the next. The replayer runs at most two frames ahead of the
// device, so the times include the device's work.
type frameTimer struct {
	start time.Time
	times []time.Duration
}

func (t *frameTimer) restart() { t.start = time.Now() }

func (t *frameTimer) endFrame() {
	now := time.Now()
	t.times, t.start = append(t.times, now.Sub(t.start)), now
}

func (t *frameTimer) percentiles() *FrameTimes {
	if len(t.times) == 0 {
		return nil
	}
	slices.Sort(t.times)
	var total time.Duration
	for _, duration := range t.times {
		total += duration
	}
	milliseconds := func(duration time.Duration) float64 { return float64(duration.Microseconds()) / 1000 }
	nearestRank := func(percent int) float64 { return milliseconds(t.times[max(0, (percent*len(t.times)+99)/100-1)]) }
	return &FrameTimes{
		Frames: len(t.times), Mean: milliseconds(total / time.Duration(len(t.times))),
		Min: nearestRank(0), P50: nearestRank(50), P90: nearestRank(90), P99: nearestRank(99), Max: nearestRank(100),
	}
}
