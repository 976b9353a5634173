package translate_test

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/translate"
	"github.com/glvk/glvk/vk"
)

func vertexFormatOf(f vertexspec.Format) translate.VertexFormat {
	format := translate.VertexFormat{Type: f.Type, Size: uint8(min(f.Size, 4)), BGRA: f.Size == gl.BGRA}
	switch {
	case f.Call == vertexspec.IPointer:
		format.Mode = translate.Integer
	case f.Call == vertexspec.LPointer:
		format.Mode = translate.Double
	case f.Normalized:
		format.Mode = translate.Normalized
	}
	return format
}

func specFormatOf(f translate.VertexFormat) vertexspec.Format {
	calls := map[translate.VertexMode]vertexspec.Call{translate.Integer: vertexspec.IPointer, translate.Double: vertexspec.LPointer}
	format := vertexspec.Format{Call: calls[f.Mode], Size: int32(f.Size), Type: f.Type, Normalized: f.Mode == translate.Normalized}
	if f.BGRA {
		format.Size = gl.BGRA
	}
	return format
}

// planArray plans one array for the input that it is meant for.
func planArray(format translate.VertexFormat, binding translate.VertexBinding, caps *vk.VertexCapabilities) translate.VertexPlan {
	var state translate.VertexState
	state.Attribs[0] = translate.VertexAttrib{Enabled: true, Format: format}
	state.Bindings[0] = binding
	var plan translate.VertexPlan
	if err := plan.Build(&state, []translate.ShaderInput{{Kind: format.Kind(), Components: format.Size}}, caps); err != nil {
		panic(err)
	}
	return plan
}

func packed(format translate.VertexFormat) translate.VertexBinding {
	return translate.VertexBinding{Source: translate.BufferSource, Stride: uint32(format.Bytes())}
}

func TestConversionsKeepTheSpecifiedValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	plain, faulty := &vk.VertexCapabilities{}, &vk.VertexCapabilities{}
	faulty.UnclampedInstancedSnorm = true
	for _, from := range vertexspec.Formats(true) {
		for _, caps := range []*vk.VertexCapabilities{plain, faulty} {
			const count = 300
			stride := from.Bytes() + random.IntN(4)
			source := make([]byte, (count-1)*stride+from.Bytes())
			for i := range count {
				copy(source[i*stride:], from.Element(i, random))
			}
			binding := translate.VertexBinding{Source: translate.ClientSource, Stride: uint32(stride), Divisor: 1}
			plan := planArray(vertexFormatOf(from), binding, caps)
			fetch := plan.Fetches[0]
			if !vkdesc.MinimumCapabilities().CanFetch(plan.Attributes[0].Format) {
				t.Fatalf("%v is planned as %v, which Vulkan does not guarantee", from, plan.Attributes[0].Format)
			}
			to := specFormatOf(fetch.Conversion.To)
			converted := make([]byte, (count-1)*int(fetch.Stride)+to.Bytes())
			fetch.Conversion.Convert(converted, int(fetch.Stride), source, stride, count)
			for i := range count {
				want := from.Value(source[i*stride:])
				if got := to.Value(converted[i*int(fetch.Stride):]); got != want {
					t.Fatalf("%v to %v: element %d is %v, want %v", from, to, i, got, want)
				}
				if got := vertexFormatOf(from).Decode(source[i*stride:]); got != want {
					t.Fatalf("%v: element %d decodes to %v, want %v", from, i, got, want)
				}
			}
		}
	}
}

func TestEveryHalfFloatDecodes(t *testing.T) {
	format := vertexspec.Format{Size: 1, Type: gl.HALF_FLOAT}
	for bits := range 1 << 16 {
		element := []byte{byte(bits), byte(bits >> 8)}
		got, want := vertexFormatOf(format).Decode(element)[0], format.Value(element)[0]
		if got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%#04x is %v, want %v", bits, got, want)
		}
	}
}

func TestPlanRoutes(t *testing.T) {
	vec3 := translate.VertexFormat{Type: gl.FLOAT, Size: 3}
	buffer := func(offset int, stride, divisor uint32) translate.VertexBinding {
		return translate.VertexBinding{Source: translate.BufferSource, Offset: offset, Stride: stride, Divisor: divisor}
	}
	for _, test := range []struct {
		format  translate.VertexFormat
		binding translate.VertexBinding
		route   translate.Route
		reason  translate.Reason
		vulkan  vk.Format
		stride  uint32
	}{
		{vec3, buffer(4096, 20, 1), translate.Native, translate.NoReason, vk.FormatR32G32B32Sfloat, 20},
		{vec3, buffer(0, 0, 0), translate.Native, translate.NoReason, vk.FormatR32G32B32Sfloat, 0},
		{vec3, buffer(0, 69, 0), translate.Converted, translate.Misaligned, vk.FormatR32G32B32Sfloat, 12},
		{vec3, buffer(2, 12, 0), translate.Converted, translate.Misaligned, vk.FormatR32G32B32Sfloat, 12},
		{vec3, buffer(0, 2052, 0), translate.Converted, translate.StrideTooLarge, vk.FormatR32G32B32Sfloat, 12},
		{vec3, buffer(0, 12, 2), translate.Streamed, translate.DivisorUnsupported, vk.FormatR32G32B32Sfloat, 12},
		{vec3, translate.VertexBinding{Stride: 12}, translate.Constant, translate.NoBuffer, vk.FormatR32G32B32A32Sfloat, 0},
		{translate.VertexFormat{Type: gl.FIXED, Size: 2}, buffer(0, 8, 0), translate.Converted, translate.NoVulkanFormat, vk.FormatR32G32Sfloat, 8},
		{translate.VertexFormat{Type: gl.UNSIGNED_BYTE, Size: 3, Mode: translate.Normalized}, buffer(0, 3, 0), translate.Converted, translate.FormatUnsupported, vk.FormatR8G8B8A8Unorm, 4},
		{translate.VertexFormat{Type: gl.UNSIGNED_BYTE, Size: 4, BGRA: true, Mode: translate.Normalized}, buffer(1, 5, 0), translate.Native, translate.NoReason, vk.FormatB8G8R8A8Unorm, 5},
	} {
		plan := planArray(test.format, test.binding, nil)
		fetch := plan.Fetches[0]
		if fetch.Route != test.route || fetch.Reason != test.reason || plan.Attributes[0].Format != test.vulkan || plan.Bindings[0].Stride != test.stride {
			t.Errorf("%v %+v: got %v (%v) as %v with stride %d", test.format, test.binding, fetch.Route, fetch.Reason, plan.Attributes[0].Format, plan.Bindings[0].Stride)
		}
	}
}

var updateDocs = flag.Bool("update-docs", false, "rewrite the format table in docs/vertex-input.md")

// formatTable describes each type and mode as a row of Markdown, with a column for each size.
func formatTable() string {
	var order []string
	rows := map[string]*[4]string{}
	name := func(format vk.Format) string { return "`" + strings.TrimPrefix(format.String(), "VK_FORMAT_") + "`" }
	for _, format := range translate.VertexFormats() {
		size, label, _ := strings.Cut(format.String(), " x ")
		if format.BGRA {
			label += ", size " + size
		}
		if rows[label] == nil {
			order, rows[label] = append(order, label), &[4]string{}
		}
		plan := planArray(format, packed(format), nil)
		var fetched []string
		for _, attribute := range plan.Attributes {
			fetched = append(fetched, name(attribute.Format))
		}
		cell := strings.Join(fetched, " + ")
		switch plan.Fetches[0].Reason {
		case translate.NoVulkanFormat:
			cell = "→ " + cell
		case translate.FormatUnsupported:
			cell = name(format.Vulkan()) + " or → " + cell
		}
		rows[label][format.Size-1] = cell
	}
	table := "| GL type and mode | 1 | 2 | 3 | 4 |\n|---|---|---|---|---|\n"
	for _, label := range order {
		table += fmt.Sprintf("| %s | %s |\n", label, strings.Join(rows[label][:], " | "))
	}
	return table
}

func TestDocumentedFormatTableIsCurrent(t *testing.T) {
	const path, start, end = "../docs/vertex-input.md", "<!-- format table -->\n", "<!-- end of format table -->"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(page), start)
	_, after, _ := strings.Cut(rest, end)
	want := []byte(before + start + formatTable() + end + after)
	if *updateDocs {
		if err := os.WriteFile(path, want, 0o644); err != nil {
			t.Fatal(err)
		}
	} else if !bytes.Equal(page, want) {
		t.Error("the table is out of date; run: go test ./translate -run FormatTable -update-docs")
	}
}

// BenchmarkConvert reports each loop's time as a multiple of a plain copy of the bytes that it writes.
func BenchmarkConvert(b *testing.B) {
	for _, from := range []vertexspec.Format{
		{Size: 3, Type: gl.FLOAT},
		{Size: 3, Type: gl.UNSIGNED_BYTE, Normalized: true},
		{Size: 3, Type: gl.SHORT, Normalized: true},
		{Size: 4, Type: gl.SHORT},
		{Size: 3, Type: gl.FIXED},
		{Size: 3, Type: gl.INT, Normalized: true},
		{Size: 3, Type: gl.DOUBLE},
		{Size: 4, Type: gl.INT_2_10_10_10_REV, Normalized: true},
	} {
		b.Run(from.String(), func(b *testing.B) {
			const count = 1 << 18
			stride := from.Bytes() + 1
			binding := translate.VertexBinding{Source: translate.BufferSource, Stride: uint32(stride)}
			fetch := planArray(vertexFormatOf(from), binding, nil).Fetches[0]
			source := bytes.Repeat(append(from.Element(vertexspec.Extremes, rand.New(rand.NewPCG(1, 2))), 0), count)
			converted := make([]byte, count*int(fetch.Stride))
			copied := bytes.Clone(converted)
			b.SetBytes(int64(len(converted)))
			b.ResetTimer()
			for range b.N {
				copy(copied, converted)
			}
			plain := b.Elapsed()
			b.ResetTimer()
			for range b.N {
				fetch.Conversion.Convert(converted, int(fetch.Stride), source, stride, count)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(plain), "x-copy")
		})
	}
}

func ExampleVertexPlan_Build() {
	// glVertexAttribPointer(0, 3, GL_FLOAT, false, 16, 0)
	// glVertexAttribPointer(1, 3, GL_UNSIGNED_BYTE, true, 16, 12)
	var state translate.VertexState
	state.Bindings[0] = translate.VertexBinding{Source: translate.BufferSource, Stride: 16}
	state.Attribs[0] = translate.VertexAttrib{Enabled: true, Format: translate.VertexFormat{Type: gl.FLOAT, Size: 3}}
	state.Attribs[1] = translate.VertexAttrib{
		Enabled: true, RelativeOffset: 12,
		Format: translate.VertexFormat{Type: gl.UNSIGNED_BYTE, Size: 3, Mode: translate.Normalized},
	}
	inputs := []translate.ShaderInput{{Location: 0, Components: 3}, {Location: 1, VulkanLocation: 1, Components: 4}}

	var plan translate.VertexPlan
	if err := plan.Build(&state, inputs, nil); err != nil {
		log.Fatal(err)
	}
	for i, fetch := range plan.Fetches {
		fmt.Printf("%v, stride %d, %v: %v\n", plan.Attributes[i].Format, plan.Bindings[i].Stride, fetch.Route, fetch.Reason)
	}
	// Output:
	// VK_FORMAT_R32G32B32_SFLOAT, stride 16, native: the device fetches it as it is
	// VK_FORMAT_R8G8B8A8_UNORM, stride 4, converted: the device cannot fetch this format
}
