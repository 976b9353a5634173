package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Interface is the inputs or the outputs of one stage, by location and component. It refers to no
// other stage: two stages fit together if their interfaces have the same carriers in the same places.
type Interface []Slot

// Slot is one scalar or vector of an interface.
type Slot struct {
	// Variable is nil for an input that the stage declares only to match the outputs before it.
	Variable *Global
	// Path leads from the variable, or from one vertex of it, to the value, whose type is Type.
	Path []uint32
	Type *types.Type
	// Carrier is the type that travels, with the same bits. A scalar of 64 bits goes as two words.
	Carrier             *types.Type
	Location, Component int
	// Interpolation is Flat unless the rasterizer interpolates the value.
	Interpolation    ir.Interpolation
	Centroid, Sample bool
	// Patch marks a value of a whole patch. The others between tessellation stages are arrays of vertices.
	Patch  bool
	Stream int
	// Shaded marks a color whose interpolation glShadeModel decides.
	Shaded bool
	// Buffer and Offset place the value for transform feedback. Buffer is -1 otherwise.
	Buffer, Offset int
	// reader is the input of the next stage that gets an output, at readerPath, or nil.
	reader     *Global
	readerPath []uint32
}

// eachLeaf visits the scalars, vectors and opaque values of a type in order. The path is reused between visits.
func eachLeaf(t *types.Type, path []uint32, visit func(t *types.Type, path []uint32)) {
	if !t.IsAggregate() && !t.IsMatrix() {
		visit(t, path)
		return
	}
	for i := range t.Parts() {
		eachLeaf(t.Part(i), append(path, uint32(i)), visit)
	}
}

// add appends the part of a variable that has type t and lies at path.
func (slots *Interface) add(g *Global, t *types.Type, path []uint32) {
	eachLeaf(t, slices.Clone(path), func(t *types.Type, path []uint32) {
		slot := Slot{Variable: g, Path: slices.Clone(path), Type: t, Carrier: t, Interpolation: ir.Flat, Patch: g.Patch, Stream: g.Stream, Buffer: -1}
		slot.readerPath = slot.Path
		if t.Is64Bit() {
			slots.addScalars(slot, types.Vector(types.Uint, 2))
		} else {
			*slots = append(*slots, slot)
		}
	})
}

// addScalars appends each component of a slot as a slot of its own.
func (slots *Interface) addScalars(whole Slot, carrier *types.Type) {
	for i := range whole.Type.Rows {
		part := whole
		part.Type, part.Carrier, part.Offset = whole.Type.Scalar(), carrier, whole.Offset+4*carrier.Rows*i
		if whole.Type.IsVector() {
			part.Path = append(slices.Clip(whole.Path), uint32(i))
			part.readerPath = append(slices.Clip(whole.readerPath), uint32(i))
		}
		*slots = append(*slots, part)
	}
}

// components counts what GL's limits count.
func (slots Interface) components() (count int) {
	for i := range slots {
		if !slots[i].Variable.IsBuiltin() {
			count += slots[i].Carrier.Rows
		}
	}
	return count
}

// layOut gives each slot a place, and returns the locations used. It packs only as tightly as it takes
// to get down to the locations wanted. The result depends on the slots' types and interpolation alone.
func (slots Interface) layOut(wanted int) (placed Interface, locations int) {
	for i := range slots {
		slots[i].Location = i
	}
	placed, locations = slots, len(slots)
	for _, tighten := range []func(Interface) Interface{slices.Clone[Interface], Interface.split, Interface.flatAsWords} {
		if locations <= wanted {
			break
		}
		slots = tighten(slots)
		if used := slots.share(); used < locations {
			placed, locations = slots, used
		}
	}
	return placed, locations
}

// split breaks vectors up, so that they can fill any gap.
func (slots Interface) split() (scalars Interface) {
	for _, slot := range slots {
		if slot.Type.IsScalar() {
			scalars = append(scalars, slot)
		} else {
			scalars.addScalars(slot, slot.Carrier.Scalar())
		}
	}
	return scalars
}

// flatAsWords gives all that is not interpolated one type, so that it can share locations.
func (slots Interface) flatAsWords() Interface {
	slots = slices.Clone(slots)
	for i := range slots {
		if slot := &slots[i]; slot.Interpolation == ir.Flat {
			slot.Carrier = slot.Carrier.WithBase(types.Uint)
		}
	}
	return slots
}

// share places slots by first fit, widest first, and returns the locations used.
// Vulkan lets them share a location only if their type and interpolation agree.
func (slots Interface) share() int {
	type class struct {
		base                     types.Base
		interpolation            ir.Interpolation
		centroid, sample, shaded bool
		stream                   int
	}
	type location struct {
		class
		used int
	}
	var locations []location
	slices.SortStableFunc(slots, func(a, b Slot) int { return b.Carrier.Rows - a.Carrier.Rows })
	for i := range slots {
		slot := &slots[i]
		wanted, width := class{slot.Carrier.Base, slot.Interpolation, slot.Centroid, slot.Sample, slot.Shaded, slot.Stream}, slot.Carrier.Rows
		slot.Location = slices.IndexFunc(locations, func(l location) bool { return l.class == wanted && l.used+width <= 4 })
		if slot.Location < 0 {
			slot.Location = len(locations)
			locations = append(locations, location{class: wanted})
		}
		slot.Component = locations[slot.Location].used
		locations[slot.Location].used += width
	}
	return len(locations)
}

// readBy gives the slots the input that reads them, in a stage that may interpolate it.
func (slots Interface) readBy(consumer *Stage, in *Global) {
	for i := range slots {
		slot := &slots[i]
		if slot.reader = in; consumer.Kind == language.Fragment && in.Interpolation != ir.Flat {
			slot.Interpolation, slot.Centroid, slot.Sample = in.Interpolation, in.Centroid, in.Sample
		}
	}
}

// inputs returns those that fit these outputs.
func (slots Interface) inputs() Interface {
	inputs := slices.Clone(slots)
	for i := range inputs {
		in := &inputs[i]
		in.Variable, in.Path, in.Buffer, in.Offset, in.Stream = in.reader, in.readerPath, -1, 0, 0
	}
	return inputs
}

// byRate separates the values of each vertex from those of a whole patch.
func (slots Interface) byRate() (vertex, patch Interface) {
	for _, slot := range slots {
		if slot.Patch {
			patch = append(patch, slot)
		}
	}
	return slices.DeleteFunc(slots, func(slot Slot) bool { return slot.Patch }), patch
}

// holds reports whether some slot carries all or a part of a value.
func (slots Interface) holds(g *Global, path []uint32) bool {
	return slices.ContainsFunc(slots, func(s Slot) bool { return s.Variable == g && overlap(s.Path, path) })
}

// overlap reports whether one of two paths into a variable leads to a part of the other.
func overlap(a, b []uint32) bool {
	n := min(len(a), len(b))
	return slices.Equal(a[:n], b[:n])
}
