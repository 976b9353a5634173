# `make help` lists the targets.

# The programs go in BIN, and the driver in ../lib/glvk from there, as in an installed tree.
BIN     ?= bin
LIB     := $(abspath $(BIN)/../lib/glvk)
PREFIX  ?= /usr/local
VERSION ?= $(or $(shell git describe --tags --match 'v*' --dirty 2>/dev/null | sed 's/^v//'),0.1.0)
GO      ?= go

# Other architectures go by Debian's names. The 32-bit driver goes beside the native one, and a whole build for another
# machine in CROSS/ARCH. SYSROOTS holds their libraries, which scripts/sysroot unpacks.
NATIVE   := $(shell $(GO) env GOHOSTARCH)
LIB32    := $(abspath $(LIB)/../i386-linux-gnu/glvk)
CROSS    ?= out
SYSROOTS ?= $(abspath out/sysroots)
CC_i386  ?= i686-linux-gnu-gcc
CC_arm64 ?= aarch64-linux-gnu-gcc --sysroot=$(SYSROOTS)/arm64
FOR_i386  = GOARCH=386 CC='$(CC_i386)'
FOR_arm64 = GOARCH=arm64 CC='$(CC_arm64)'
# What `make dist` packages beside the native build.
PORTS    ?= $(if $(and $(filter amd64,$(NATIVE)),$(shell command -v apt-get)),i386 arm64)
export SYSROOTS

# Go turns cgo off by itself if there is no C compiler yet when it first looks.
export CGO_ENABLED = 1

.PHONY: all help glvk wayland driver i386 arm64 demo test lint generate conformance bench profile install uninstall dist test-install test-ports clean
.NOTPARALLEL:

all: glvk driver ## build bin/glvk and the driver

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 14

glvk: needs-build
	$(GO) build $(BUILDMODE) -ldflags '-X main.version=$(VERSION)' -o $(BIN)/glvk ./cmd/glvk

# GLFW is built for X11 or for Wayland, so `glvk replay --window` has a twin to turn to.
wayland: needs-build
	$(GO) build $(BUILDMODE) -tags wayland -ldflags '-X main.version=$(VERSION)' -o $(LIB)/glvk-wayland ./cmd/glvk

driver: needs-build
	$(MAKE) --no-print-directory -C driver OUT=$(LIB)

i386: needs-build needs-i386 ## build the driver for 32-bit x86 programs
	$(FOR_i386) $(MAKE) --no-print-directory -C driver OUT=$(LIB32)

# A position-independent command shares its compiled packages with the driver's core.
arm64: needs-arm64 sysroot-arm64 ## build everything for arm64, in out/arm64
	$(FOR_arm64) $(MAKE) --no-print-directory all wayland BIN=$(CROSS)/arm64/bin BUILDMODE=-buildmode=pie

demo: needs-demo all ## replay the shipped trace to a PNG
	rm -rf out/demo
	$(BIN)/glvk replay examples/demo.trace --frames 24-24 --snapshots out/demo
	@echo "The picture is" out/demo/*.png

test: needs-test all wayland ## run the tests
	@# go-gl takes minutes to compile, which would count against the time limit of the test that builds it.
	$(GO) build ./test/porting/...
	$(GO) test $(TESTFLAGS) ./...
	$(GO) test -race . ./gl

lint: needs-test needs-i386 ## check format, vet, staticcheck, C and shell
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not gofmt-clean:" $$unformatted; exit 1; }
	$(GO) vet ./...
	$(GO) vet -tags wayland ./window ./cmd/...
	$(GO) vet -tags profile ./driver/core
	$(GO) vet -tags ports ./test/ports
	$(GO) tool staticcheck ./...
	$(MAKE) --no-print-directory -C driver lint
	$(FOR_i386) $(MAKE) --no-print-directory -C driver lint
	$(GO) run ./test/ports/typecheck GOARCH=386 CC='$(CC_i386)'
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

DEVICES ?= radv lavapipe
bench: needs-bench all ## compare speed with a current Mesa, on AMD's driver with no GPU and on lavapipe
	mesa=$$(scripts/current-mesa out/mesa) && for device in $(DEVICES); do $(GO) run ./test/bench -glvk $(BIN)/glvk -mesa "$$mesa" -device $$device $(FLAGS) || exit; done

profile: needs-bench glvk ## write the profile that guides the driver's compiler again
	$(MAKE) --no-print-directory -C driver OUT=$(CURDIR)/out/profile GO_BUILD_FLAGS='-tags profile -pgo=off' CPPFLAGS=-DGLVK_PROFILE
	GLVK_DRIVER_DIR=$(CURDIR)/out/profile $(GO) run ./test/bench -glvk $(BIN)/glvk -mesa "$$(scripts/current-mesa out/mesa)" -device radv -rounds 2 profile

install: all wayland $(if $(wildcard $(LIB32)),i386) ## install under PREFIX, with the 32-bit driver if that was built
	scripts/install $(BIN) $(LIB) '$(DESTDIR)$(PREFIX)'
	$(if $(wildcard $(LIB32)),scripts/install --i386 $(LIB32) '$(DESTDIR)$(PREFIX)')

uninstall: ## remove what install put under PREFIX
	scripts/install --remove '$(DESTDIR)$(PREFIX)'

dist: needs-dist all wayland $(PORTS) $(PORTS:%=sysroot-%) ## build a .deb and a tarball in dist/, also for each of PORTS
	rm -f dist/glvk*.tar.gz dist/glvk*.deb
	scripts/dist native $(BIN) $(LIB) $(VERSION) dist
	$(if $(filter i386,$(PORTS)),scripts/dist i386 - $(LIB32) $(VERSION) dist)
	$(if $(filter arm64,$(PORTS)),GLVK=$(BIN)/glvk scripts/dist arm64 $(CROSS)/arm64/bin $(CROSS)/arm64/lib/glvk $(VERSION) dist)

test-install: needs-test needs-dist ## check the .deb, the tarball and installs from git
	scripts/test-install

test-ports: needs-ports dist ## run programs on the packages for 32-bit x86 and for arm64
	GOARCH=386 CGO_ENABLED=0 $(GO) test ./internal/clipped
	$(GO) test -tags ports -count 1 -timeout 30m $(TESTFLAGS) ./test/ports

clean: ## remove what was built
	rm -rf bin lib dist out

needs-%:
	@scripts/needs $*

sysroot-%:
	@scripts/sysroot $* $(SYSROOTS)/$*
