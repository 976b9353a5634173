package computed

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/glvk/glvk/vk"
)

// format is a vertex format as Fetch decodes it. bits is the size of the first component, so 10 and 11 mark the
// packed formats. swapped is 1 if blue lies where red usually does.
type format struct{ components, bits, number, swapped uint32 }

// numbers lists the ways to read a component, in the order of the kernel's constants.
var numbers = []string{"UNORM", "SNORM", "USCALED", "SSCALED", "UINT", "SINT", "SFLOAT", "UFLOAT"}

// formats reads the layouts from Vulkan's names. All vertex formats come before the depth formats.
var formats = sync.OnceValue(func() (all [vk.FormatD16Unorm]format) {
	component := regexp.MustCompile(`([RGBA])(\d+)`)
	for f := range all {
		words := strings.Split(strings.TrimPrefix(vk.Format(f).String(), "VK_FORMAT_"), "_")
		parts := component.FindAllStringSubmatch(words[0], -1)
		if len(parts) == 0 || len(words) < 2 {
			continue
		}
		if len(words) > 2 {
			slices.Reverse(parts) // a packed format is named from its highest bits
		}
		bits, _ := strconv.Atoi(parts[0][2])
		all[f] = format{components: uint32(len(parts)), bits: uint32(bits), number: uint32(slices.Index(numbers, words[1]))}
		if parts[0][1] == "B" {
			all[f].swapped = 1
		}
	}
	return all
})
