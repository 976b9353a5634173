# `make help` lists the targets.

# The programs go in BIN, and the driver in ../lib/glvk from there, as in an installed tree.
BIN     ?= bin
LIB     := $(abspath $(BIN)/../lib/glvk)
PREFIX  ?= /usr/local
VERSION ?= $(or $(shell git describe --tags --match 'v*' --dirty 2>/dev/null | sed 's/^v//'),0.1.0)
GO      ?= go

# Go turns cgo off by itself if there is no C compiler yet when it first looks.
export CGO_ENABLED = 1

.PHONY: all help glvk wayland driver demo test lint generate conformance bench install uninstall dist test-install clean
.NOTPARALLEL:

all: glvk driver ## build bin/glvk and the driver

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 14

glvk: needs-build
	$(GO) build -ldflags '-X main.version=$(VERSION)' -o $(BIN)/glvk ./cmd/glvk

# GLFW is built for X11 or for Wayland, so `glvk replay --window` has a twin to turn to.
wayland: needs-build
	$(GO) build -tags wayland -ldflags '-X main.version=$(VERSION)' -o $(LIB)/glvk-wayland ./cmd/glvk

driver: needs-build
	$(MAKE) --no-print-directory -C driver OUT=$(LIB)

demo: needs-demo all ## replay the shipped trace to a PNG
	rm -rf out/demo
	$(BIN)/glvk replay examples/demo.trace --frames 24-24 --snapshots out/demo
	@echo "The picture is" out/demo/*.png

test: needs-test all wayland ## run the tests
	@# go-gl takes minutes to compile, which would count against the time limit of the test that builds it.
	$(GO) build ./test/porting/...
	$(GO) test $(TESTFLAGS) ./...
	$(GO) test -race . ./gl

lint: needs-test ## check format, vet, staticcheck, C and shell
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not gofmt-clean:" $$unformatted; exit 1; }
	$(GO) vet ./...
	$(GO) vet -tags wayland ./window ./cmd/...
	$(GO) tool staticcheck ./...
	$(MAKE) --no-print-directory -C driver lint
	$(CC) -Wall -Wextra -Werror -fsyntax-only examples/*/*.c
	shellcheck scripts/* .ci/run

generate: needs-test ## write the generated files again
	$(GO) generate ./...

# SUITES chooses among piglit, gles2, gles3, KHR-GL33 and the others that `bin/conformance -h` lists.
# FLAGS goes to the runner: FLAGS='-sample 10'.
SUITES ?= $(if $(DEQP),gles2 gles3) piglit
conformance: needs-demo $(if $(filter piglit,$(SUITES)),needs-conformance) all ## run piglit, and dEQP's lists if DEQP names a build of the CTS
	$(GO) build -o $(BIN)/conformance ./test/conformance
	@status=0; for suite in $(SUITES); do $(BIN)/conformance -glvk $(BIN)/glvk $(FLAGS) $$suite || status=1; done; exit $$status

bench: needs-bench all ## compare speed with Zink
	$(GO) run ./test/bench -glvk $(BIN)/glvk $(FLAGS)

install: all wayland ## install under PREFIX
	scripts/install $(BIN) $(LIB) '$(DESTDIR)$(PREFIX)'

uninstall: ## remove what install put under PREFIX
	scripts/install --remove '$(DESTDIR)$(PREFIX)'

dist: needs-dist all wayland ## build a .deb and a tarball in dist/
	scripts/dist $(BIN) $(LIB) $(VERSION) dist

test-install: needs-test needs-dist ## check the .deb, the tarball and installs from git
	scripts/test-install

clean: ## remove what was built
	rm -rf bin lib dist out

needs-%:
	@scripts/needs $*
