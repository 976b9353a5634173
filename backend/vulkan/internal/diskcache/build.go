package diskcache

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"sync"
)

// BuildIdentity returns text that changes whenever the executable or shared library that holds this code
// is rebuilt, or nothing if that file cannot be found.
var BuildIdentity = sync.OnceValue(func() string {
	mappings, _ := os.ReadFile("/proc/self/maps")
	here := reflect.ValueOf(Open).Pointer()
	for line := range strings.Lines(string(mappings)) {
		var start, end uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &start, &end); err != nil || here < start || here >= end {
			continue
		}
		_, path, _ := strings.Cut(strings.TrimSpace(line), "/")
		if info, err := os.Stat("/" + path); err == nil && info.Mode().IsRegular() {
			return fmt.Sprint(path, " ", info.Size(), " ", info.ModTime().UnixNano())
		}
	}
	return ""
})
