package playback

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/glvk/glvk/backend/vulkan"
)

// ComparesRuns reports whether Compare describes a second run. A folder of such a name is still a folder.
func (o *Options) ComparesRuns() bool {
	if !strings.HasPrefix(o.Compare, "device=") && !strings.HasPrefix(o.Compare, "disable=") {
		return false
	}
	info, err := os.Stat(o.Compare)
	return err != nil || !info.IsDir()
}

// otherRun reads device=NAME, disable=A,B or both, with a comma between.
func (o *Options) otherRun() (other vulkan.Options, err error) {
	other.Validate = o.Validate
	listing := false
	for field := range strings.SplitSeq(o.Compare, ",") {
		switch name, value, isSetting := strings.Cut(field, "="); {
		case name == "device" && value != "" && other.Device == "":
			other.Device, listing = value, false
		case name == "disable" && value != "":
			other.Disable, listing = append(other.Disable, value), true
		case !isSetting && name != "" && listing:
			other.Disable = append(other.Disable, name)
		default:
			return other, fmt.Errorf("--compare takes a folder, device=NAME, disable=CAPABILITY,... or those two with a comma between, and cannot use %q", field)
		}
	}
	return other, nil
}

func (o *Options) checkOtherRun() error {
	if o.Window || o.Snapshots != "" || len(o.At) > 0 || o.Loop != 1 {
		return errors.New("--compare with a second run cannot go with --window, --snapshots, --at or --loop")
	}
	_, err := o.otherRun()
	return err
}
