// Package wholefile writes files that appear whole or not at all, whether the disk fills or the process ends.
package wholefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
)

// Write fills a file beside path, and then renames it. A process that is killed may leave that ".part" file.
func Write(path string, write func(io.Writer) error) error {
	// os.CreateTemp would make a file that only its owner can read.
	partial := fmt.Sprintf("%s.%08x.part", path, rand.Uint32())
	file, err := os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		os.Remove(partial)
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	return nil
}
