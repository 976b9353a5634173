package explain_test

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	gl "github.com/glvk/glvk/glenum"
)

// browser is a tab of headless Chromium, driven by the DevTools protocol over two pipes.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	serial   int
}

// patience only keeps a browser that hangs from hanging the test.
const patience = 3 * time.Minute

func startBrowser(t *testing.T) *browser {
	t.Helper()
	profile, err := os.MkdirTemp("", "glvk-chromium-")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(profile) })
	command := exec.Command("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--disable-dev-shm-usage",
		"--user-data-dir="+profile, "--window-size=1200,800", "--remote-debugging-pipe")
	if os.Geteuid() == 0 {
		command.Args = append(command.Args, "--no-sandbox") // it does not start as root otherwise
	}
	commandsIn, commands := pipe(t)
	replies, repliesOut := pipe(t)
	command.ExtraFiles, command.SysProcAttr = []*os.File{commandsIn, repliesOut}, &syscall.SysProcAttr{Setpgid: true}
	command.Env = append(os.Environ(), "HOME="+profile, "TMPDIR="+profile)
	if err := command.Start(); err != nil {
		t.Fatalf("starting Chromium (`make test` installs it): %v", err)
	}
	t.Cleanup(func() {
		syscall.Kill(-command.Process.Pid, syscall.SIGKILL)
		command.Wait()
	})
	repliesOut.Close()
	replies.SetReadDeadline(time.Now().Add(patience))
	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", map[string]any{"url": "about:blank"}, &tab)
	b.call("Target.attachToTarget", map[string]any{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	b.call("Page.enable", map[string]any{}, new(any))
	return b
}

func pipe(t *testing.T) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close(); w.Close() })
	return r, w
}

func (b *browser) call(method string, params, result any) {
	b.t.Helper()
	b.serial++
	request := map[string]any{"id": b.serial, "method": method, "params": params}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	encoded, _ := json.Marshal(request)
	_, err := b.commands.Write(append(encoded, 0))
	for err == nil {
		var reply struct {
			ID            int
			Method        string
			Result, Error json.RawMessage
		}
		if encoded, err = b.replies.ReadBytes(0); err == nil {
			err = json.Unmarshal(encoded[:len(encoded)-1], &reply)
		}
		switch {
		case reply.Error != nil || reply.Method == "Page.javascriptDialogOpening":
			b.t.Fatalf("%s: %s", method, encoded)
		case reply.ID == b.serial:
			if err = json.Unmarshal(reply.Result, result); err == nil {
				return
			}
		}
	}
	b.t.Fatalf("%s: %v", method, err)
}

// open shows a page with its content security policy off, so that nothing but escaping keeps a script from running.
func (b *browser) open(page string) {
	file := filepath.Join(b.t.TempDir(), "frame.html")
	if err := os.WriteFile(file, []byte(page), 0o644); err != nil {
		b.t.Fatal(err)
	}
	b.call("Page.setBypassCSP", map[string]any{"enabled": true}, new(any))
	b.call("Page.navigate", map[string]any{"url": "file://" + file}, new(any))
	b.expect(`new Promise(done => document.readyState == 'complete' ? done() : addEventListener('load', () => done())).then(() => location.protocol)`, "file:")
}

// expect evaluates JavaScript in the page. Numbers are float64.
func (b *browser) expect(expression string, want any) {
	b.t.Helper()
	var reply struct {
		Result struct {
			Value       any
			Description string
		}
	}
	b.call("Runtime.evaluate", map[string]any{"expression": expression, "returnByValue": true, "awaitPromise": true}, &reply)
	if reply.Result.Value != want {
		b.t.Errorf("%s is %v %s, want %v", expression, reply.Result.Value, reply.Result.Description, want)
	}
}

func TestPageInChromium(t *testing.T) {
	const markup = `</pre></table></h3><script>alert(1)</script><img src=x onerror="alert(2)"><!--`
	w := startTriangle(green + "// " + markup)
	w.Call("glObjectLabel", gl.PROGRAM, 1, -1, markup)
	w.Call("glPushDebugGroup", gl.DEBUG_SOURCE_APPLICATION, 0, -1, markup)
	draw(w)
	w.Call("glPopDebugGroup")
	for i := 1; i < 10000; i++ {
		w.Call("glDrawArrays", []gl.Enum{gl.TRIANGLES, gl.LINE_STRIP}[i%2], 0, 3)
	}
	swap(w)
	_, page := explainPage(t, w.Bytes())
	b := startBrowser(t)
	b.open(page)
	b.expect(`window.all = s => [...document.querySelectorAll(s)], window.shown = s => all(s).filter(e => e.checkVisibility()), document.title`, "Frame 1 · glvk explain")

	quoted, _ := json.Marshal(markup)
	for _, place := range []string{"#s1 h3", "#s1 pre", "td"} {
		b.expect(`all('`+place+`').filter(e => e.textContent.includes(`+string(quoted)+`)).length`, 1.0)
	}
	b.expect(`all('script, [onerror]').length + performance.getEntriesByType('resource').length`, 0.0)
	b.expect(`all('img').map(e => e.naturalWidth > 0 && e.src.startsWith('data:')).join()`, "true")

	// Only the draws that the reader opens are laid out, and each link leads to its description.
	b.expect(`all('td:first-child').length`, 10000.0)
	b.expect(`shown('td').length`, 0.0)
	b.expect(`document.documentElement.scrollHeight < 5 * innerHeight`, true)
	b.expect(`all('.pass summary').at(-1).click(), shown('td:first-child').length`, 500.0)
	b.expect(`all('a').every(a => document.getElementById(a.hash.slice(1)))`, true)
	b.expect(`shown('td a').at(-3).click(), document.querySelector(':target').textContent.includes('VK_PRIMITIVE_TOPOLOGY_LINE_STRIP')`, true)
	b.expect(`all('details').forEach(d => d.open = !d.closest('.pass') || d == all('details')[0]), document.documentElement.scrollWidth <= innerWidth`, true)
}
