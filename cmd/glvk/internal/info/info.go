// Package info describes the Vulkan devices, and checks that what glvk needs is installed.
package info

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/translate"
	"github.com/glvk/glvk/vk"
)

// Write prints all that it can find out. The error says why no device opens, if none does.
func Write(output io.Writer) error {
	w := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	defer w.Flush()
	devices, _ := vulkan.Devices(key.Key{}) // Open gives the same error
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{CacheDir: "off"})
	if err != nil {
		writeDevices(w, devices, -1)
		writeSetUp(w, nil, err)
		return err
	}
	device, chosen := door.NewDevice(gpu, nil), gpu.Info()
	defer device.Close()
	writeDevices(w, devices, chosen.Index)
	writeAPIs(w, device)
	writeCapabilities(w, gpu.CapabilityTable())
	writeVertexFormats(w, gpu.Capabilities())
	writeSetUp(w, &chosen, nil)
	return nil
}

var deviceKinds = map[vk.PhysicalDeviceType]string{
	vk.PhysicalDeviceTypeDiscreteGPU: "discrete GPU", vk.PhysicalDeviceTypeIntegratedGPU: "integrated GPU",
	vk.PhysicalDeviceTypeVirtualGPU: "virtual GPU", vk.PhysicalDeviceTypeCPU: "software", vk.PhysicalDeviceTypeOther: "other",
}

func writeDevices(w io.Writer, devices []vulkan.Info, chosen int) {
	if len(devices) == 0 {
		return
	}
	fmt.Fprintln(w, "Vulkan devices (GLVK_DEVICE picks one, by index or name)")
	for _, d := range devices {
		note := ""
		if d.Index == chosen {
			note = "\tin use"
		} else if d.Unusable != "" {
			note = "\tunusable: " + d.Unusable
		}
		fmt.Fprintf(w, "  %d\t%s\t%s\tVulkan %s\t%s, %s%s\n", d.Index, d.Name, deviceKinds[d.Type], d.APIVersion, d.Driver, d.DriverVersion, note)
	}
	fmt.Fprintln(w)
}

func writeAPIs(w io.Writer, device *frontend.Device) {
	fmt.Fprintln(w, "Contexts")
	for _, api := range []frontend.API{frontend.ES1, frontend.ES2, frontend.ES3, frontend.Core, frontend.Compatibility} {
		if _, err := device.NewContext(frontend.Config{API: api}); err != nil {
			fmt.Fprintf(w, "  %v\tno: it%s\n", api, strings.TrimPrefix(err.Error(), api.String()))
			continue
		}
		major, minor := device.Version(api)
		fmt.Fprintf(w, "  %v\tyes, up to %d.%d", api, major, minor)
		if needs := device.NextVersionNeeds(api); needs != "" {
			fmt.Fprint(w, "; ", needs)
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w)
}

func writeCapabilities(w io.Writer, table []vulkan.Capability) {
	fmt.Fprintln(w, "Capabilities (GLVK_DISABLE turns them off)")
	var on []string
	for _, c := range table {
		switch {
		case c.Enabled && c.Workaround:
			fmt.Fprintf(w, "  workaround\t%s\n", c.Name)
		case c.Enabled:
			on = append(on, c.Name)
		case c.Supported:
			fmt.Fprintf(w, "  disabled\t%s: %s\n", c.Name, c.Fallback)
		case !c.Workaround:
			fmt.Fprintf(w, "  absent\t%s: %s\n", c.Name, c.Fallback)
		}
	}
	for line := range slices.Chunk(on, 5) {
		fmt.Fprintf(w, "  on\t%s\n", strings.Join(line, " "))
	}
	fmt.Fprintln(w)
}

func writeVertexFormats(w io.Writer, caps *vkdesc.Capabilities) {
	var types []string
	cells := map[string]*[translate.Double + 1][]string{}
	for _, format := range translate.VertexFormats() {
		name := strings.TrimPrefix(format.Type.String(), "GL_")
		if cells[name] == nil {
			types, cells[name] = append(types, name), new([translate.Double + 1][]string)
		}
		size := fmt.Sprint(format.Size)
		if format.BGRA {
			size = "BGRA"
		}
		if native := format.Vulkan(); native == vk.FormatUndefined || !caps.CanFetch(native) {
			size = "-"
		}
		cells[name][format.Mode] = append(cells[name][format.Mode], size)
	}
	fmt.Fprintln(w, "Vertex formats: the sizes that are fetched natively (- is converted)")
	fmt.Fprintf(w, "  type\t%v\t%v\t%v\t%v\n", translate.Scaled, translate.Normalized, translate.Integer, translate.Double)
	for _, name := range types {
		fmt.Fprintf(w, "  %s", name)
		for _, sizes := range cells[name] {
			fmt.Fprintf(w, "\t%s", strings.Join(sizes, " "))
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w)
}
