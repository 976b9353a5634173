// Contexts and pbuffers on EGL's surfaceless platform.
#pragma once
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "check.h"

enum { SIDE = 64 };

static EGLDisplay display;
static EGLConfig config;

static inline void initialize(void) {
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  CHECK(eglInitialize(display, NULL, NULL));
  EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_ALPHA_SIZE, 8, EGL_NONE};
  EGLint count = 0;
  CHECK(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
}

static inline EGLContext new_context(EGLContext share) {
  return eglCreateContext(display, config, share, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
}

static inline EGLSurface new_pbuffer(void) {
  return eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE});
}

// Makes a new context current with a new pbuffer.
static inline EGLContext enter(EGLContext share) {
  EGLContext context = new_context(share);
  EGLSurface surface = new_pbuffer();
  CHECK(context && surface && eglMakeCurrent(display, surface, surface, context));
  return context;
}

static inline EGLContext begin(void) {
  initialize();
  return enter(EGL_NO_CONTEXT);
}

static inline void leave(void) { CHECK(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT)); }

#define FAILS(call, error) (CHECK(!(call)), EQUAL(eglGetError(), error))
