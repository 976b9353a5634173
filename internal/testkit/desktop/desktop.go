// Package desktop starts window systems that last as long as a test.
package desktop

import (
	"bufio"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// The size of the screen.
const Width, Height = 320, 240

// Server is an X server or a compositor.
type Server struct {
	// Setting is the variable that leads to it, as NAME=value.
	Setting string
	PID     int
	// screen is the file in which an X server keeps its pixels.
	screen string
}

func start(t *testing.T, server *exec.Cmd) int {
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		server.Process.Signal(syscall.SIGTERM)
		server.Wait()
	})
	return server.Process.Pid
}

// X starts Xvfb.
func X(t *testing.T) Server {
	dir := t.TempDir()
	server := exec.Command("Xvfb", "-displayfd", "1", "-fbdir", dir, "-noreset", "-nolisten", "tcp", "-screen", "0", fmt.Sprintf("%dx%dx24", Width, Height))
	output, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	pid := start(t, server)
	number, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	return Server{"DISPLAY=:" + strings.TrimSpace(number), pid, filepath.Join(dir, "Xvfb_screen0")}
}

// Wayland starts Weston. It fills the screen of an X server, and a window fills its own.
func Wayland(t *testing.T, screen Server) Server {
	dir, err := os.MkdirTemp("", "glvk") // a socket's path must be short
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	log, socket := filepath.Join(dir, "log"), filepath.Join(dir, "wayland")
	server := exec.Command("weston", "--no-config", "--backend=x11-backend.so", "--use-pixman", "--shell=kiosk-shell.so", "--idle-time=0",
		"--socket=wayland", "--log="+log, fmt.Sprintf("--width=%d", Width), fmt.Sprintf("--height=%d", Height))
	server.Env = append(os.Environ(), screen.Setting, "XDG_RUNTIME_DIR="+dir)
	pid := start(t, server)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if connection, err := net.Dial("unix", socket); err == nil {
			connection.Close()
			return Server{Setting: "WAYLAND_DISPLAY=" + socket, PID: pid}
		}
	}
	said, _ := os.ReadFile(log)
	t.Fatalf("Weston did not start:\n%s", said)
	return Server{}
}
