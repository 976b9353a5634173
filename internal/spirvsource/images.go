package spirvsource

import (
	"fmt"
	"strings"
)

const dimension1D, dimensionCube, dimensionRect = 0, 3, 4

var dimensions = [...]struct {
	name        string
	coordinates int
}{{"1D", 1}, {"2D", 2}, {"3D", 3}, {"Cube", 3}, {"2DRect", 2}, {"Buffer", 1}}

var imageFormats = strings.Fields(`unknown rgba32f rgba16f r32f rgba8 rgba8_snorm rg32f rg16f r11f_g11f_b10f r16f rgba16 rgb10_a2 rg16 rg8
	r16 r8 rgba16_snorm rg16_snorm rg8_snorm r16_snorm r8_snorm rgba32i rgba16i rgba8i r32i rg32i rg16i rg8i r16i r8i
	rgba32ui rgba16ui rgba8ui r32ui rgb10_a2ui rg32ui rg16ui rg8ui r16ui r8ui`)

func imageName(y *typ) string {
	kind, image := "sampler", y.image
	if image.stored {
		kind = "image"
	}
	name := prefixes[y.scalar] + kind + dimensions[image.dimension].name
	if image.multisample {
		name += "MS"
	}
	if image.arrayed {
		name += "Array"
	}
	if image.shadow && !image.stored {
		name += "Shadow"
	}
	return name
}

// imageOperands holds the optional operands as GLSL, or "".
type imageOperands struct{ bias, lod, gradients, offset, offsets, sample string }

func (f *function) readImageOperands(in instruction, at int, integerLod bool) (o imageOperands) {
	if at >= len(in.words) {
		return o
	}
	mask := in.at(at)
	next := func(bit uint32, scalar string) string {
		if mask&bit == 0 {
			return ""
		}
		at++
		return f.value(in.at(at)).as(scalar)
	}
	o.bias = next(1, "float")
	o.lod = next(2, map[bool]string{true: "int", false: "float"}[integerLod])
	o.gradients = list(next(4, "float"), next(4, "float"))
	o.offset = next(8, "int") + next(0x10, "int")
	o.offsets, o.sample = next(0x20, "int"), next(0x40, "int")
	return o
}

// list joins the arguments that are present.
func list(arguments ...string) string {
	var present []string
	for _, argument := range arguments {
		if argument != "" {
			present = append(present, argument)
		}
	}
	return strings.Join(present, ", ")
}

func ifPresent(argument, name string) string {
	if argument == "" {
		return ""
	}
	return name
}

// coordinateCount includes the layer, which is part of the third coordinate of a stored cube.
func (image imageType) coordinateCount() int {
	count := dimensions[image.dimension].coordinates
	if image.arrayed && !(image.stored && image.dimension == dimensionCube) {
		count++
	}
	return count
}

// leading drops the components that SPIR-V allows past those that are needed.
func leading(v *value, scalar string, count int) string {
	return vectorName(scalar, count) + "(" + v.text + ")"
}

func (f *function) writeImage(in instruction) {
	if in.op == opImageWrite {
		image := f.value(in.at(0))
		place := leading(f.value(in.at(1)), "int", image.typ.image.coordinateCount())
		texel := f.value(in.at(2))
		padded := vectorName(image.typ.scalar, 4) + "(" + texel.text + strings.Repeat(", 0", max(0, 4-texel.typ.count)) + ")"
		f.line("imageStore(%s);", list(image.text, place, f.readImageOperands(in, 3, true).sample, padded))
		return
	}
	image := f.value(in.at(2))
	if in.op == opImageTexelPointer {
		kind := image.typ.pointee().image
		text := list(image.text, leading(f.value(in.at(3)), "int", kind.coordinateCount()))
		if kind.multisample {
			text = list(text, f.value(in.at(4)).as("int"))
		}
		f.alias(in.at(1), &value{typ: f.typ(in.at(0)), text: text})
		return
	}
	name, arguments := f.imageCall(in, image.typ.image)
	f.assign(in, name+"("+list(image.text, arguments)+")")
}

func (f *function) imageCall(in instruction, image imageType) (name, arguments string) {
	family := map[bool]string{true: "image", false: "texture"}[image.stored]
	switch in.op {
	case opImageQuerySizeLod:
		return "textureSize", f.value(in.at(3)).as("int")
	case opImageQuerySize:
		return family + "Size", ""
	case opImageQuerySamples:
		return family + "Samples", ""
	case opImageQueryLevels:
		return "textureQueryLevels", ""
	case opImageQueryLod:
		return "textureQueryLod", leading(f.value(in.at(3)), "float", dimensions[image.dimension].coordinates)
	case opImageRead:
		return "imageLoad", list(leading(f.value(in.at(3)), "int", image.coordinateCount()), f.readImageOperands(in, 4, true).sample)
	case opImageFetch:
		o := f.readImageOperands(in, 4, true)
		if image.multisample || image.dimension >= dimensionRect {
			o.lod = o.sample
		} else if o.lod == "" {
			o.lod = "0"
		}
		return "texelFetch" + ifPresent(o.offset, "Offset"), list(leading(f.value(in.at(3)), "int", image.coordinateCount()), o.lod, o.offset)
	case opImageGather, opImageDrefGather:
		o, place := f.readImageOperands(in, 5, false), leading(f.value(in.at(3)), "float", image.coordinateCount())
		name = "textureGather" + ifPresent(o.offset, "Offset") + ifPresent(o.offsets, "Offsets")
		if in.op == opImageDrefGather {
			return name, list(place, f.value(in.at(4)).text, o.offset, o.offsets)
		}
		return name, list(place, o.offset, o.offsets, f.value(in.at(4)).as("int"))
	}
	if in.op > opSampleLast {
		fail("opcode %d is not for OpenGL", in.op)
	}
	return f.sampleCall(in, image)
}

func (f *function) sampleCall(in instruction, image imageType) (name, arguments string) {
	form, count, given := in.op-opSampleImplicitLod, image.coordinateCount(), f.value(in.at(3))
	place, divisor, operands := leading(given, "float", count), "", 4
	if form&4 != 0 {
		divisor = " / " + given.component(count).text
	}
	place += divisor
	if form&2 != 0 {
		reference := f.value(in.at(4)).text + divisor
		switch operands++; {
		case count == 4:
			place = list(place, reference)
		case image.dimension == dimension1D && !image.arrayed:
			place = fmt.Sprintf("vec3(%s, 0.0, %s)", place, reference)
		default:
			place = fmt.Sprintf("vec%d(%s, %s)", count+1, place, reference)
		}
	}
	o := f.readImageOperands(in, operands, false)
	// Outside fragment shaders a plain lookup reads the base level, and has forms for all samplers.
	if image.dimension == dimensionRect || f.model != Fragment && o.lod == literal("float", []uint32{0}) {
		o.lod = ""
	}
	name = "texture" + ifPresent(o.lod, "Lod") + ifPresent(o.gradients, "Grad") + ifPresent(o.offset, "Offset")
	return name, list(place, o.lod, o.gradients, o.offset, o.bias)
}
