package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

// fakePiglit lets its first argument choose its fate.
const fakePiglit = `#!/bin/sh
say() { echo "PIGLIT: {\"result\": \"$1\" }"; }
case $1 in
pass) say "$OUTCOME" ;;
skip) echo "Test requires GL_ARB_compute_shader"; say skip ;;
fail) echo "glBegin is fixed-function GL"; say fail; exit 1 ;;
silent) exit 1 ;;
teardown) say pass; kill -SEGV $$ ;;
panic) echo "panic: caught"; say pass ;;
esac
`

func TestPiglitResultsDoNotDependOnWording(t *testing.T) {
	want := map[string]status{"pass": pass, "skip": unsupported, "fail": fail, "silent": fail, "teardown": crash, "panic": crash}
	root := t.TempDir()
	writeProgram(t, filepath.Join(root, "bin/fake"), fakePiglit)
	const element = `<Test type="gl" name="any@a&lt;%s"><option name="command" value="['%s', '%[1]s']" />` +
		`<option name="run_concurrent" value="True" /><environment><env name="OUTCOME" value="pass" /></environment></Test>`
	lists := map[string]string{"shader": fmt.Sprintf(element, "unbuilt", "absent")}
	for fate := range want {
		lists["opengl"] += fmt.Sprintf(element, fate, "fake")
	}
	want["unbuilt"] = unsupported
	for _, list := range piglitLists {
		var file strings.Builder
		zipped := gzip.NewWriter(&file)
		io.WriteString(zipped, `<PiglitTestList name="list">`+lists[list]+"</PiglitTestList>")
		zipped.Close()
		writeProgram(t, filepath.Join(root, "tests", list+".xml.gz"), file.String())
	}

	o := options{target: target{driver: "llvmpipe", timeout: time.Minute}, piglit: root, sample: 1, jobs: 2, results: filepath.Join(root, "results.tsv")}
	if err := o.run(t.Context(), "piglit"); err == nil || !strings.Contains(err.Error(), "4 failures") {
		t.Errorf("want 4 unknown failures, got %v", err)
	}
	results, _ := readResults(o.results)
	for fate, status := range want {
		if got := results["any@a<"+fate]; got.status != status {
			t.Errorf("%s: %+v, want %s", fate, got, status)
		}
	}
}

func TestPiglitCommands(t *testing.T) {
	const command = `<option name="command" value="['p', 'x y']" />`
	const concurrent = command + `<option name="run_concurrent" value="True" />`
	for _, test := range []struct {
		kind, options string
		want          piglitCommand
	}{
		{"shader", concurrent, piglitCommand{words: []string{"bin/p", "x y", "-auto", "-fbo"}}},
		{"gl", command, piglitCommand{words: []string{"bin/p", "x y", "-auto"}, window: true}},
		{"gl", concurrent + `<option name="require_platforms" value="['glx']" />`, piglitCommand{words: []string{"bin/p", "x y", "-auto", "-fbo"}, window: true}},
		{"glsl_parser", concurrent, piglitCommand{words: []string{"bin/p", "x y"}}},
		{"gl_builtin", concurrent, piglitCommand{words: []string{"bin/p", "tests/x y"}}},
		{"asm_parser", `<option name="type_" value="'ARBvp1.0'" /><option name="filename" value="'f'" />`, piglitCommand{words: []string{"bin/asmparsertest", "ARBvp1.0", "f"}}},
	} {
		got, err := parsePiglitTest(`<Test type="`+test.kind+`">`+test.options+"</Test>", "")
		if err != nil || !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %+v, %v, want %+v", test.kind, got, err, test.want)
		}
	}
	if _, err := parsePiglitTest(`<Test type="gl"></Test>`, ""); err == nil {
		t.Error("a test with no command was accepted")
	}
}
