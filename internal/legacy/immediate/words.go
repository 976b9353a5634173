package immediate

import (
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
)

// The tags in the headers of the driver's commands, as driver/icd/attribute.h writes them. A command that gives
// four floats has their slot for a tag.
const (
	// TagMask is 0 in the header of any command that Run does not know.
	TagMask = 0xff << tagShift

	tagShift      = 16
	tagBegin      = 1
	tagEnd        = 2
	tagWithTarget = 64 // added to a slot: one more word follows the floats
)

// Run takes commands from the start of the driver's words for as long as they need only the quick forms, and
// returns how many words that was. It begins the modes that have a bit in modes, and ends no primitive that leaves
// more than mostVecs. The builder must have begun one before.
func (b *Builder) Run(words []uint64, modes uint32, mostVecs int) int {
	for at := 0; ; {
		if at = b.runAttributes(words, at); at == len(words) {
			return at
		}
		switch tag := uint8(words[at] >> tagShift); {
		case tag == tagBegin && !b.open && modes>>uint32(words[at+1])&1 != 0:
			b.Begin(gl.Enum(words[at+1]))
			at += 2
		case tag == tagEnd && b.open && len(b.Vertices) <= mostVecs:
			b.End()
			at++
		default:
			return at
		}
	}
}

// Open reports whether a primitive has been begun and not ended.
func (b *Builder) Open() bool { return b.open }

// runAttributes calls nothing and checks no bounds of its own, so that it stays in registers.
func (b *Builder) runAttributes(words []uint64, at int) int {
	vertices, next := unsafe.Pointer(unsafe.SliceData(b.Vertices)), unsafe.Pointer(&b.next)
	used, room, width := len(b.Vertices)*VecBytes, cap(b.Vertices)*VecBytes, int(b.Format.Width)*VecBytes
	if !b.quick {
		room = 0
	}
	for uint(at) < uint(len(words)) {
		command := unsafe.Pointer(&words[at])
		tag := uint8(words[at] >> tagShift)
		if tag == attrib.Position {
			if used+width > room {
				break
			}
			vertex := unsafe.Add(vertices, used)
			*(*attrib.Vec)(vertex) = *(*attrib.Vec)(unsafe.Add(command, 8))
			for i := VecBytes; i < width; i += VecBytes {
				*(*attrib.Vec)(unsafe.Add(vertex, i)) = *(*attrib.Vec)(unsafe.Add(next, i))
			}
			used, at = used+width, at+3
			b.count++
			continue
		}
		slot := tag &^ tagWithTarget
		if slot-attrib.Position >= attrib.ArrayCount-attrib.Position || b.floatAt[slot] == 0 {
			break
		}
		*(*attrib.Vec)(unsafe.Add(next, int(b.floatAt[slot])*VecBytes)) = *(*attrib.Vec)(unsafe.Add(command, 8))
		if at += 3; tag != slot {
			at++
		}
	}
	b.Vertices = b.Vertices[:uint(used)/VecBytes]
	return at
}
