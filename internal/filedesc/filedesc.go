// Package filedesc handles the file descriptors through which memory and fences are shared.
package filedesc

import (
	"errors"
	"fmt"
	"math"
	"time"

	"golang.org/x/sys/unix"
)

// Duplicate returns another descriptor of a file, which child processes do not get.
func Duplicate(fd int) (int, error) {
	own, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return -1, fmt.Errorf("file descriptor %d: %w", fd, err)
	}
	return own, nil
}

// Poll reports whether a file has an event, or has failed, within the timeout. A negative one never ends.
func Poll(fd int, event int16, timeout time.Duration) bool {
	for start := time.Now(); ; {
		var limit *unix.Timespec
		if timeout >= 0 {
			left := unix.NsecToTimespec(int64(min(max(0, timeout-time.Since(start)), math.MaxInt32*time.Second)))
			limit = &left
		}
		if ready, err := unix.Ppoll([]unix.PollFd{{Fd: int32(fd), Events: event}}, limit, nil); !errors.Is(err, unix.EINTR) {
			return ready != 0
		}
	}
}
