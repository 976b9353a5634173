# Builds the driver's folder: the vendor library in C, and the core in Go that it loads.
OUT ?= ../lib/glvk
OBJ ?= $(OUT)/.objects
GO ?= go
PROCESSOR := $(patsubst i%86,i386,$(firstword $(subst -, ,$(shell $(CC) -dumpmachine))))
ifeq ($(GOARCH),386)
PROCESSOR := i386
endif
# Packed relocations save a megabyte in every process. They need glibc 2.36; set PACK= for an older one.
# The linker for arm64 is years behind in this.
PACK ?= $(if $(filter x86_64 i386,$(PROCESSOR)),-Wl$(COMMA)-z$(COMMA)pack-relative-relocs)
COMMA = ,
CORE_LDFLAGS = $(PACK) -Wl,--version-script=$(CURDIR)/core/exports.map
ifdef CORE_RACE
# Go's race detector can watch only low addresses, and a library is loaded high unless it asks.
GO_BUILD_FLAGS += -race
CORE_LDFLAGS += -Wl,-Ttext-segment=0x10000000
endif
CFLAGS ?= -O2
WARNINGS = -Wall -Wextra -Werror
# Every x86 processor of this century can prefetch for writing, or ignores the hint.
FLAGS_x86_64 = -mprfchw
# Go needs SSE2 as well. Old programs align their stacks to 4 bytes. icd/thread.h explains the sibling calls.
FLAGS_i386 = -mprfchw -msse2 -mfpmath=sse -mincoming-stack-boundary=2 -fno-optimize-sibling-calls -Wno-psabi -D_FILE_OFFSET_BITS=64
COMPILE = $(CC) -std=gnu2x -D_GNU_SOURCE -fPIC -fvisibility=hidden $(FLAGS_$(PROCESSOR)) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)

SOURCES = $(wildcard icd/*.c)
OBJECTS = $(SOURCES:icd/%.c=$(OBJ)/%.o)

.PHONY: all vendor core lint
all: vendor core
vendor: $(OUT)/libEGL_glvk.so.0 $(OUT)/libGLX_glvk.so.0 $(OUT)/egl_vendor.json
ifeq ($(PROCESSOR),x86_64)
vendor: $(OUT)/platforms/i686/libGLX_glvk.so.0
endif

# Go knows best whether the core is up to date.
core: | $(OBJ)
	$(GO) build -buildmode=c-shared $(GO_BUILD_FLAGS) -ldflags='-w -extldflags "$(CORE_LDFLAGS)"' \
		-o $(OBJ)/libglvk-core.so ./core
	ln -f $(OBJ)/libglvk-core.so $(OUT)/ 2>/dev/null || cmp -s $(OBJ)/libglvk-core.so $(OUT)/libglvk-core.so || \
		install -m 644 $(OBJ)/libglvk-core.so $(OUT)/

# Its threads and exit handlers outlive dlclose, so the library is never unloaded. Its soname is the name that
# libglvnd makes up for GLX and the manifest gives for EGL, so a preloaded copy serves both with no search.
$(OUT)/libEGL_glvk.so.0: $(OBJECTS) Makefile
	$(CC) -shared -pthread -Wl,-z,nodelete,-z,defs,-soname,libGLX_glvk.so.0 $(PACK) $(LDFLAGS) -o $@ $(OBJECTS) -ldl

# One library serves both interfaces, so that a program which uses both has one driver.
$(OUT)/libGLX_glvk.so.0: | $(OBJ)
	ln -sf libEGL_glvk.so.0 $@

# `glvk run` preloads platforms/$PLATFORM/libGLX_glvk.so.0. These are all the values that glibc gives on x86.
$(OUT)/platforms/i686/libGLX_glvk.so.0: bridge/bridge.c Makefile
	mkdir -p $(@D) $(addprefix $(OUT)/platforms/,x86_64 haswell xeon_phi)
	for name in x86_64 haswell xeon_phi; do ln -sf ../../$(@F) $(OUT)/platforms/$$name/; done
	ln -sfn i686 $(OUT)/platforms/i586
	$(CC) -m32 -O2 -shared -fPIC -nostdlib -fno-stack-protector $(WARNINGS) -Wl,-soname,$(@F) -o $@ $<

$(OUT)/egl_vendor.json: egl_vendor.json | $(OBJ)
	cp $< $@

$(OBJ)/%.o: icd/%.c Makefile | $(OBJ)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(OBJ):
	mkdir -p $@ $(OUT)

lint:
	$(COMPILE) -fsyntax-only $(SOURCES)

-include $(OBJECTS:.o=.d)
