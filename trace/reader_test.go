package trace_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"

	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
)

func dump(file []byte) (string, error) {
	var text strings.Builder
	err := trace.Dump(&text, iotest.HalfReader(bytes.NewReader(file)))
	return text.String(), err
}

func expectDump(t *testing.T, file []byte, want ...string) {
	t.Helper()
	if got, err := dump(file); err != nil || got != strings.Join(want, "\n")+"\n" {
		t.Errorf("got error %v and\n%swant\n%s", err, got, strings.Join(want, "\n"))
	}
}

func through[W io.WriteCloser](open func(io.Writer) W) func([]byte) []byte {
	return func(data []byte) []byte {
		var file bytes.Buffer
		w := open(&file)
		w.Write(data)
		w.Close()
		return file.Bytes()
	}
}

var compressions = map[string]func([]byte) []byte{
	"snappy": tracetest.Snappy,
	"gzip":   through(gzip.NewWriter),
	"brotli": through(func(w io.Writer) *brotli.Writer { return brotli.NewWriterLevel(w, 2) }),
	"zstd":   through(func(w io.Writer) *zstd.Encoder { e, _ := zstd.NewWriter(w); return e }),
}

func TestEveryVersionAndCompression(t *testing.T) {
	blend := tracetest.Enum{Name: "GL_BLEND", Value: 0xBE2}
	for version := range 7 {
		w := tracetest.NewVersion(version)
		w.Call("glEnable", blend)
		w.Thread = 3
		w.Returning(true, "glIsEnabled", blend)
		for name, compress := range compressions {
			t.Run(fmt.Sprint(name, version), func(t *testing.T) {
				file := compress(w.Uncompressed())
				expectDump(t, file, "0 glEnable(a = GL_BLEND)", "1 glIsEnabled(a = GL_BLEND) = true")
				r, _ := trace.NewReader(bytes.NewReader(file))
				r.Next()
				if call, _ := r.Next(); r.Version() != version || call.Thread != 3 || call.Arg(0).Uint() != 0xBE2 {
					t.Errorf("version %d, thread %d, enum %#x", r.Version(), call.Thread, call.Arg(0).Uint())
				}
				if got := r.Properties()["process.name"]; (got == "tracetest") != (version == 6) {
					t.Errorf("process.name is %q", got)
				}
			})
		}
	}
}

// The texts are those of `apitrace dump`, but for escapes, whose octal digits it gets wrong.
func TestValues(t *testing.T) {
	const flags = "\x0a\x00\x02\x01A\x01\x01B\x04"
	for _, c := range []struct {
		value  any
		text   string
		kind   trace.Kind
		number float64
	}{
		{nil, "NULL", trace.Null, 0},
		{-5, "-5", trace.Int, -5},
		{uint64(1 << 63), "9223372036854775808", trace.Uint, 1 << 63},
		{float32(0.1), "0.1", trace.Float, float64(float32(0.1))},
		{float32(1e7), "1e+07", trace.Float, 1e7},
		{float32(math.Inf(-1)), "-inf", trace.Float, math.Inf(-1)},
		{1.0 / 3, "0.3333333333333333", trace.Double, 1.0 / 3},
		{"a\"\\\r\n\x1b[2Jé", `"a\"\\\n\033[2J\303\251"`, trace.String, 0},
		{[]byte{1, 2, 3}, "blob(3)", trace.Blob, 0},
		{[]int{7}, "&7", trace.Array, 0},
		{[][]int{{1, 2}, {}, {3}}, "{{1, 2}, {}, &3}", trace.Array, 0},
		{tracetest.Pointer(0xabc), "0xabc", trace.Pointer, 0xabc},
		{tracetest.Raw(flags + "\x0d"), "A | B | 0x8", trace.Bitmask, 13},
		{tracetest.Raw(flags + "\x00"), "0x0", trace.Bitmask, 0},
		{tracetest.Raw("\x09\x00\x01\x01E\x04\x01\x03\x02"), "-2", trace.Enum, -2},
		{tracetest.Raw("\x0c\x00\x01S\x02\x01x\x01y\x04\x01\x0b\x01\x02"), "{x = 1, y = &true}", trace.Struct, 0},
		{tracetest.Raw("\x0e\x07\x04nine\x04\x09"), `"nine"`, trace.Uint, 9},
		{tracetest.Raw("\x0e\x00\x0e\x01\x04\x09"), "NULL", trace.Uint, 9},
		{tracetest.Raw("\x0f\x02hi"), `L"hi"`, trace.WideString, 0},
	} {
		w := tracetest.New()
		w.Call("f", c.value)
		expectDump(t, w.Bytes(), "0 f(a = "+c.text+")")
		r, _ := trace.NewReader(bytes.NewReader(w.Bytes()))
		call, _ := r.Next()
		if v := call.Arg(0); v.Kind() != c.kind || v.Float() != c.number {
			t.Errorf("%s has kind %d and value %v, want %d and %v", c.text, v.Kind(), v.Float(), c.kind, c.number)
		}
	}
}

func TestCallsComeInTheOrderOfTheirReturns(t *testing.T) {
	w := tracetest.New()
	first := w.Enter("outer", []byte("first"))
	w.Enter("stuck")
	w.Fake("inner", []byte("second"))
	w.Leave(99, 2, 4, 1) // of a call that was trimmed away
	// An output argument, then a backtrace that uses its one frame twice.
	w.Leave(first, 1, 0, 4, 8, 4, 2, 5, 2, 1, 'f', 4, 10, 0, 5)
	expectDump(t, w.Bytes(), "2 inner(a = blob(6)) // fake", "0 outer(a = 8)", "1 stuck() // incomplete")
}

func longTrace(calls int) *tracetest.Writer {
	random, w := rand.NewChaCha8([32]byte{1}), tracetest.New()
	for i := range calls {
		data := make([]byte, i%300)
		random.Read(data[:len(data)/2])
		w.Call("glBufferSubData", 0x8892, i, len(data), data)
	}
	return w
}

func TestTruncatedTraceKeepsItsWholeCalls(t *testing.T) {
	const calls = 3000
	data := longTrace(calls).Uncompressed()
	whole, _ := dump(tracetest.Snappy(data))
	for name, compress := range compressions {
		file := compress(data)
		for cut := len(file) / 2; cut < len(file)-16; cut += len(file)/40 + 1 {
			text, err := dump(file[:cut])
			text = text[:strings.LastIndex(strings.TrimSuffix(text, " // incomplete\n"), "\n")+1]
			// Snappy loses only the cut element. Zstandard loses a block of 128 KiB.
			least := map[string]int{"snappy": calls*cut/len(file) - 100}[name]
			if got := strings.Count(text, "\n"); !errors.Is(err, trace.ErrTruncated) || !strings.HasPrefix(whole, text) || got <= least {
				t.Fatalf("%s cut at %d of %d: %d calls and error %v", name, cut, len(file), got, err)
			}
		}
	}
}

func TestTruncationAtEveryByte(t *testing.T) {
	w := tracetest.New()
	w.Call("first", "text")
	start := len(w.Uncompressed())
	w.Call("second", []float32{1, 2})
	for cut := start + 1; cut < len(w.Uncompressed()); cut++ {
		text, err := dump(tracetest.Snappy(w.Uncompressed()[:cut]))
		if incomplete := strings.HasSuffix(text, "incomplete\n"); !strings.HasPrefix(text, "0 first") || !incomplete && !errors.Is(err, trace.ErrTruncated) {
			t.Errorf("cut at %d: %q, %v", cut, text, err)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	text := []byte("attention: this is text\n")
	for _, file := range [][]byte{nil, text, text[2:], []byte("\x89PNG\r\n\x1a\n"), make([]byte, 100), compressions["gzip"](text), {0x1f, 0x8b}} {
		if _, err := dump(file); err != trace.ErrNotTrace {
			t.Errorf("%q: %v", file, err)
		}
	}
	if _, err := dump(tracetest.NewVersion(7).Bytes()); err == nil || !strings.Contains(err.Error(), "version 7") {
		t.Errorf("version 7: %v", err)
	}
}

func TestFailureOfTheInputIsNotBlamedOnTheFile(t *testing.T) {
	failure := errors.New("the line is down")
	for name, compress := range compressions {
		file := compress(longTrace(3000).Uncompressed())
		for _, good := range []int{0, 5, len(file) / 2} {
			input := io.MultiReader(bytes.NewReader(file[:good]), iotest.ErrReader(failure))
			if err := trace.Dump(io.Discard, input); !errors.Is(err, failure) {
				t.Errorf("%s, after %d bytes: %v", name, good, err)
			}
		}
	}
}

func TestAppendTextDoesNotCountEarlierText(t *testing.T) {
	const earlier = 65 << 20 // more than a line may have
	w := tracetest.New()
	w.Call("f", []int{1, 2})
	r, _ := trace.NewReader(bytes.NewReader(w.Bytes()))
	call, _ := r.Next()
	if text, _ := call.AppendText(make([]byte, earlier, earlier+100)); string(text[earlier:]) != "0 f(a = {1, 2})" {
		t.Errorf("%s", text[earlier:])
	}
}

func TestLengthsAreNotTakenOnTrust(t *testing.T) {
	announce := func(prefix string, length uint64) tracetest.Raw { return binary.AppendUvarint([]byte(prefix), length) }
	for name, c := range map[string]struct {
		value tracetest.Raw
		want  string
	}{
		"blob":            {announce("\x08", 1<<29), "cut short"},
		"huge blob":       {announce("\x08", 1<<30+1), "limit of 1024 MiB"},
		"array":           {announce("\x0b", 1<<24), "cut short"},
		"huge array":      {announce("\x0b", math.MaxUint64), "limit of 1024 MiB"},
		"wide string":     {announce("\x0f", 1<<27), "cut short"},
		"name":            {announce("\x0c\x00", 1<<25), "cut short"},
		"huge name":       {announce("\x0c\x00", 1<<40), "limit of 64 MiB"},
		"members":         {announce("\x0c\x00\x00", 1<<60), "cut short"},
		"signature":       {announce("\x09", 1<<40), "limit of 65536"},
		"nesting":         {bytes.Repeat([]byte("\x0b\x01"), 1000), "limit of 32"},
		"integer":         {append([]byte{4}, bytes.Repeat([]byte{0xff}, 20)...), "more than 64 bits"},
		"type of a value": {[]byte{99}, "call 0 of the trace: a value has the unknown type 99"},
	} {
		w := tracetest.New()
		w.Enter("f", c.value)
		file := tracetest.Snappy(w.Uncompressed()[:len(w.Uncompressed())-1])
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := dump(file)
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), c.want) || allocated > 1<<20 {
			t.Errorf("%s: allocated %d bytes and gave %v, want %q", name, allocated, err, c.want)
		}
	}
}

func TestTooManyOpenCalls(t *testing.T) {
	w := tracetest.New()
	for range 4096 + 1 {
		w.Enter("f")
	}
	if _, err := dump(w.Bytes()); err == nil || !strings.Contains(err.Error(), "limit of 4096") {
		t.Error(err)
	}
}

func TestSteadyReadingAllocatesNothing(t *testing.T) {
	r, _ := trace.NewReader(bytes.NewReader(longTrace(4000).Bytes()))
	for range 1000 {
		r.Next()
	}
	if allocations := testing.AllocsPerRun(2000, func() { r.Next() }); allocations != 0 {
		t.Errorf("%v allocations for each call", allocations)
	}
}

// FuzzReader gives the parser uncompressed streams, and the decompressors the same bytes as files.
func FuzzReader(f *testing.F) {
	for _, version := range []int{0, 3, 6} {
		w := tracetest.NewVersion(version)
		w.Returning(1.5, "f", "text", []byte{1}, [][]int{{1}, {-2}}, tracetest.Enum{Name: "E", Value: 1})
		w.Call("g", tracetest.Raw("\x0e\x0a\x00\x01\x01A\x01\x01\x0c\x00\x01S\x01\x01x\x0f\x01w"))
		w.Leave(w.Enter("h"), 4, 1, 0, 1, 1, 'm', 0)
		f.Add(w.Uncompressed())
		for _, compress := range compressions {
			f.Add(compress(w.Uncompressed()))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, file := range [][]byte{data, tracetest.Snappy(data)} {
			r, err := trace.NewReader(bytes.NewReader(file))
			for calls := 0; err == nil && calls < 1000; calls++ {
				var call *trace.Call
				if call, err = r.Next(); err != nil {
					break
				}
				if strings.ContainsFunc(call.String(), func(c rune) bool { return c != '\t' && (c < ' ' || c > '~') }) {
					t.Fatalf("%q is not printable", call)
				}
				for i := range call.NumArgs() {
					visit(call.Arg(i))
				}
			}
		}
	})
}

func visit(v trace.Value) {
	_, _, _ = v.Uint(), v.Float(), v.Bytes()
	for i := range v.Len() {
		visit(v.Index(i))
	}
}

func BenchmarkReader(b *testing.B) {
	const calls = 100000
	w := tracetest.New()
	for i := range calls / 2 {
		w.Call("glUniformMatrix4fv", 3, 1, false, make([]float32, 16))
		w.Call("glDrawArrays", tracetest.Enum{Name: "GL_TRIANGLES", Value: 4}, i, 36)
	}
	file := w.Bytes()
	b.SetBytes(int64(len(w.Uncompressed())))
	for b.Loop() {
		for r, err := trace.NewReader(bytes.NewReader(file)); err == nil; {
			_, err = r.Next()
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/calls, "ns/call")
}
