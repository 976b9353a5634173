// Typecheck checks that the driver and the library would compile under the variables that it is given, such as
// GOARCH=386. It generates no code, so it takes a fraction of the time of a build.
package main

import (
	"log"
	"os"

	"golang.org/x/tools/go/packages"
)

func main() {
	config := &packages.Config{Mode: packages.LoadAllSyntax, Env: append(os.Environ(), os.Args[1:]...)}
	loaded, err := packages.Load(config, ".", "./driver/core", "./gl/...", "./trace/...")
	if err != nil {
		log.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		os.Exit(1)
	}
}
