//go:build ports

// Package ports_test runs programs for 32-bit x86 and for arm64 on the packages in dist/. `make test-ports` builds those
// and sets SYSROOTS. The pictures go to out/ports.
package ports_test

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/testkit/desktop"
)

// compare keeps a picture, and returns its PSNR.
func compare(t *testing.T, name string, want, got *image.NRGBA) float64 {
	var squares float64
	for i := range got.Pix {
		if i%4 == 3 {
			got.Pix[i] = 255
		} else {
			squares += math.Pow(float64(want.Pix[i])-float64(got.Pix[i]), 2)
		}
	}
	var file bytes.Buffer
	must(t, png.Encode(&file, got))
	must(t, os.MkdirAll("../../out/ports", 0o777))
	must(t, os.WriteFile("../../out/ports/"+name+".png", file.Bytes(), 0o666))
	return 10 * math.Log10(255*255*float64(len(got.Pix)/4*3)/squares)
}

const leastPSNR = 40

func (m *machine) demo(t *testing.T) *exec.Cmd {
	return m.command(t, m.compile(t, "demo", "../../examples/demo/demo.c", "testdata/frame.c", "-Wl,--wrap=eglSwapBuffers", "-lGLESv2"))
}

func frameOf(t *testing.T, demo *exec.Cmd, renderer string) *image.NRGBA {
	name, pixels, _ := bytes.Cut(output(t, demo), []byte("\n"))
	if !bytes.HasPrefix(name, []byte(renderer)) || len(pixels) != 640*400*4 {
		t.Fatalf("%d bytes from %q, want a frame from %s", len(pixels), name, renderer)
	}
	return &image.NRGBA{Pix: pixels, Stride: 640 * 4, Rect: image.Rect(0, 0, 640, 400)}
}

func TestDemo(t *testing.T) {
	want := frameOf(t, mesa.demo(t), "llvmpipe")
	eachPort(t, func(t *testing.T, m *machine) {
		psnr := compare(t, "demo-"+m.name, want, frameOf(t, m.demo(t), "glvk"))
		if t.Logf("%.1f dB", psnr); psnr < leastPSNR {
			t.Fail()
		}
	})
}

// gears returns the first frame of glxgears that is whole.
func (m *machine) gears(t *testing.T, renderer string) *image.NRGBA {
	clock, server := m.compile(t, "clock.so", "-shared", "-fPIC", "testdata/clock.c"), desktop.X(t)
	gears := m.command(t, m.loader(), "--preload", clock, filepath.Join(m.root(), "usr/bin/glxgears."+m.triplet), "-geometry", "320x240")
	gears.Env = append(gears.Env, server.Setting)
	var said bytes.Buffer
	gears.Stdout, gears.Stderr = &said, &said
	must(t, gears.Start())
	var last []byte
	picture := server.Await(t, func(screen *image.NRGBA) error {
		settled := bytes.Equal(screen.Pix, last) && bytes.Count(screen.Pix, []byte{0, 0, 0, 255}) < desktop.Width*desktop.Height*9/10
		if last = screen.Pix; !settled {
			return os.ErrDeadlineExceeded
		}
		return nil
	})
	maps, _ := os.ReadFile(filepath.Join("/proc", strconv.Itoa(gears.Process.Pid), "maps"))
	gears.Process.Kill()
	gears.Wait()
	if !bytes.Contains(maps, []byte(renderer)) {
		t.Errorf("glxgears has not loaded %s, and printed:\n%s", renderer, &said)
	}
	return picture
}

func TestGears(t *testing.T) {
	want := mesa.gears(t, "libGLX_mesa")
	eachPort(t, func(t *testing.T, m *machine) {
		psnr := compare(t, "gears-"+m.name, want, m.gears(t, "libglvk-core"))
		if t.Logf("%.1f dB", psnr); psnr < leastPSNR {
			t.Fail()
		}
	})
}

// The emulator is slow, so it runs only the programs about the stream and the machine.
func TestDriverCases(t *testing.T) {
	server := desktop.X(t)
	eachPort(t, func(t *testing.T, m *machine) {
		sources := []string{"testdata/machine.c", "../driver/testdata/stream.c"}
		if !m.emulated() {
			sources = append(sources, "../driver/testdata/egl.c", "../driver/testdata/legacy.c", "../driver/testdata/window.c", "../driver/testdata/host.c")
		}
		for _, source := range sources {
			program := m.compile(t, strings.TrimSuffix(filepath.Base(source), ".c"), source, "-lOpenGL", "-lGLX", "-lX11")
			for name := range strings.FieldsSeq(string(output(t, m.command(t, program)))) {
				faults := name == "bad_pointer_is_an_error" || name == "panic_on_the_worker_is_an_error"
				if faults && m == i386 && m.emulated() && signalsMixThreads() {
					continue
				}
				t.Run(name, func(t *testing.T) {
					command := m.command(t, program, name)
					if filepath.Base(program) == "window" {
						command.Env = append(command.Env, server.Setting)
					}
					if said, err := command.CombinedOutput(); err != nil {
						t.Errorf("%v\n%s", err, said)
					}
				})
			}
		}
	})
}

// Kernels for arm64 have pages of 4, 16 or 64 KiB.
func TestLargePages(t *testing.T) {
	for _, file := range []string{"bin/glvk", "lib/glvk/libEGL_glvk.so.0", "lib/glvk/libglvk-core.so"} {
		headers := output(t, exec.Command("aarch64-linux-gnu-readelf", "--wide", "--segments", filepath.Join(arm64.prefix(t), file)))
		if segments := regexp.MustCompile(`(?m)^ *LOAD .* (0x\w+)$`).FindAllSubmatch(headers, -1); len(segments) == 0 {
			t.Errorf("%s has no segments", file)
		} else {
			for _, segment := range segments {
				if string(segment[1]) != "0x10000" {
					t.Errorf("%s has a segment that is aligned to %s", file, segment[1])
				}
			}
		}
	}
}

func TestBothWordSizesInOneTree(t *testing.T) {
	clear32, clear64 := i386.compile(t, "clear", "../../examples/c/clear.c", "-lGLESv2"), mesa.compile(t, "clear", "../../examples/c/clear.c", "-lGLESv2")
	for _, launcher := range []string{"", "LD_PRELOAD=", "LD_LIBRARY_PATH=" + i386.libraries()} {
		tree := i386.run(t, append([]string{"sh", "-c", `env -u VK_ICD_FILENAMES $0 "$1" && shift && env $0 "$@"`, launcher, clear64}, i386.start(clear32)...)...)
		if said := output(t, tree); bytes.Count(said, []byte("glvk")) != 2 {
			t.Errorf("with %q, not both programs got glvk:\n%s", launcher, said)
		}
	}
}

func TestWithoutThe32BitDriver(t *testing.T) {
	alone := t.TempDir()
	unpack(t, "glvk_*_amd64.deb", alone)
	run := func(arguments ...string) *exec.Cmd {
		command := i386.run(t, arguments...)
		command.Env = append(command.Env, "GLVK_DRIVER_DIR="+filepath.Join(alone, "usr/lib/glvk"))
		return command
	}
	// With no argument this only lists its cases.
	asChild := func(program string) *exec.Cmd { return run(append([]string{"env"}, i386.start(program)...)...) }
	output(t, asChild(i386.compile(t, "machine", "testdata/machine.c", "-lOpenGL")))
	program := i386.compile(t, "clear", "../../examples/c/clear.c", "-lGLESv2")
	for _, command := range []*exec.Cmd{run(program), asChild(program)} {
		if said, err := command.CombinedOutput(); err == nil || !bytes.Contains(said, []byte("glvk-driver:i386")) || bytes.Contains(said, []byte("ld.so")) {
			t.Errorf("%v: %v\n%s", command.Args, err, said)
		}
	}
}

func TestSystemServesBothWordSizes(t *testing.T) {
	root, prefix := t.TempDir(), i386.prefix(t)
	folder, folder32 := filepath.Join(root, "usr/lib/x86_64-linux-gnu"), filepath.Join(root, "usr/lib/i386-linux-gnu")
	for _, step := range [][]string{
		{"mkdir", "-p", folder, folder32, filepath.Join(root, filepath.Dir(prefix))}, {"ln", "-s", prefix, filepath.Join(root, prefix)},
		{"ln", "-s", "missing", folder + "/libGLX.so.0"}, {"ln", "-s", "missing", folder32 + "/libGLX.so.0"},
		{prefix + "/bin/glvk", "system", "enable", "--root", root},
	} {
		output(t, exec.Command(step[0], step[1:]...))
	}
	server := desktop.X(t)
	for _, arguments := range [][]string{
		i386.start(i386.compile(t, "clear", "../../examples/c/clear.c", "-lGLESv2")),
		i386.start(i386.loader(), filepath.Join(i386.root(), "usr/bin/glxinfo.i386-linux-gnu"), "-B"),
		{mesa.compile(t, "clear", "../../examples/c/clear.c", "-lGLESv2")},
	} {
		program := exec.Command(arguments[0], arguments[1:]...)
		program.Env = append(os.Environ(), "LD_LIBRARY_PATH="+folder+":"+folder32+":"+i386.libraries(), server.Setting, "GLVK_CACHE=off", "XDG_RUNTIME_DIR="+root,
			"VK_ADD_DRIVER_FILES="+i386.vulkanManifest(t), "__GLX_VENDOR_LIBRARY_NAME=glvk", "__EGL_VENDOR_LIBRARY_DIRS="+root+"/etc/glvnd/egl_vendor.d")
		if said := output(t, program); !bytes.Contains(said, []byte("glvk")) {
			t.Errorf("%v did not get glvk:\n%s", arguments, said)
		}
	}
	if said := output(t, exec.Command(prefix+"/bin/glvk", "system", "disable", "--root", root)); bytes.Count(said, []byte("i386")) != 3 {
		t.Errorf("disable did not remove two links and a manifest for i386:\n%s", said)
	}
}
