package diskcache

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"golang.org/x/sys/unix"
)

const limit = shards * 2 * blockSize

var key = []byte("key")

func store(folder string, key, value []byte) {
	c := Open(folder, "build", limit)
	c.Store(key, value)
	c.Wait()
}

func files(folder string) []string {
	paths, _ := filepath.Glob(filepath.Join(folder, version, "*", "*"))
	return paths
}

func TestOnlyTheSameIdentityFindsAValue(t *testing.T) {
	folder := t.TempDir()
	store(folder, key, []byte("value"))
	if got := Open(folder, "build", limit).Load(key); string(got) != "value" {
		t.Errorf("got %q", got)
	}
	if got := Open(folder, "other build", limit).Load(key); got != nil {
		t.Errorf("another build got %q", got)
	}
}

func TestDamageIsAMissAndIsRepaired(t *testing.T) {
	folder := t.TempDir()
	store(folder, key, []byte("value"))
	path := files(folder)[0]
	good, _ := os.ReadFile(path)
	c := Open(folder, "build", limit)
	for i := range good {
		flipped := bytes.Clone(good)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{good[:i], flipped} {
			if err := os.WriteFile(path, damaged, 0o600); err != nil {
				t.Fatal(err)
			}
			if got := c.Load(key); got != nil {
				t.Fatalf("damage at byte %d gave %q", i, got)
			}
		}
	}
	if store(folder, key, []byte("value")); string(c.Load(key)) != "value" {
		t.Error("storing again did not repair the entry")
	}
}

func TestSizeIsBounded(t *testing.T) {
	folder := t.TempDir()
	c := Open(folder, "build", limit)
	for n := range 1500 {
		c.Store(fmt.Append(nil, n), []byte("value"))
	}
	c.Store(key, make([]byte, limit))
	c.Wait()
	if count := len(files(folder)); count*blockSize > limit || count*blockSize < limit/2 {
		t.Errorf("%d files, with room for %d", count, limit/blockSize)
	}
	if c.Load(key) != nil {
		t.Error("an oversized value was kept")
	}
}

func TestRacingWritersNeverShowAMixture(t *testing.T) {
	folder := t.TempDir()
	var writers sync.WaitGroup
	for n := range byte(4) {
		writers.Go(func() {
			for range 30 {
				store(folder, key, bytes.Repeat([]byte{n}, 5000))
				if got := Open(folder, "build", limit).Load(key); got != nil && bytes.Count(got, got[:1]) != 5000 {
					t.Error("read a mixed or short value")
				}
			}
		})
	}
	writers.Wait()
	if left := files(folder); len(left) != 1 {
		t.Errorf("left %v", left)
	}
}

func TestAnUnusableFolderIsNoError(t *testing.T) {
	folder := filepath.Join(os.DevNull, "cache")
	if store(folder, key, key); Open(folder, "build", limit).Load(key) != nil {
		t.Error("found a value that had no place")
	}
}

// A limit on file size stands in for a full disk. It binds a whole process, so the test runs in one of its own.
func TestAFullDiskLeavesNoPartialFile(t *testing.T) {
	const child = "DISKCACHE_TEST_CHILD"
	if os.Getenv(child) == "" {
		command := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.v")
		command.Env = append(os.Environ(), child+"=1")
		if output, err := command.CombinedOutput(); err != nil || !bytes.Contains(output, []byte("--- PASS")) {
			t.Errorf("%v\n%s", err, output)
		}
		return
	}
	folder := t.TempDir()
	store(folder, key, []byte("old"))
	c, tooLong := Open(folder, "build", limit), make([]byte, blockSize)
	var room unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_FSIZE, &room); err != nil {
		t.Fatal(err)
	}
	if err := unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: blockSize / 2, Max: room.Max}); err != nil {
		t.Fatal(err)
	}
	defer unix.Setrlimit(unix.RLIMIT_FSIZE, &room)

	store(folder, key, tooLong)
	store(folder, []byte("new key"), tooLong)
	if err := writeAndRename(c.path(key), tooLong); !errors.Is(err, unix.EFBIG) {
		t.Errorf("writing under a temporary name gave %v", err)
	}
	if left := files(folder); len(left) != 1 || string(c.Load(key)) != "old" {
		t.Errorf("left %v, and the old entry reads %q", left, c.Load(key))
	}
}

func TestBuildIdentityNamesThisExecutable(t *testing.T) {
	path, _ := os.Executable()
	if identity := BuildIdentity(); !bytes.Contains([]byte(identity), []byte(filepath.Base(path))) {
		t.Errorf("%q does not name %s", identity, path)
	}
}
