// A program that links no GL library, and opens and closes one at run time.
#include <EGL/egl.h>
#include <dlfcn.h>

#include "check.h"

#define CALL(name) ((__typeof__(&name))get_proc_address(#name))

static void dlclose_and_reopen(void) {
  for (int round = 1; round <= 3; round++) {
    void *library = dlopen("libEGL.so.1", RTLD_NOW);
    CHECK(library);
    PFNEGLGETPROCADDRESSPROC get_proc_address = dlsym(library, "eglGetProcAddress");
    EGLDisplay display = CALL(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    CHECK(CALL(eglInitialize)(display, NULL, NULL));
    EGLContext context = CALL(eglCreateContext)(display, NULL, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    CHECK(CALL(eglMakeCurrent)(display, NULL, NULL, context));
    GLint value = 0;
    CALL(glClearStencil)(round);
    CALL(glGetIntegerv)(GL_STENCIL_CLEAR_VALUE, &value);
    EQUAL(value, round);
    if (round != 2) CHECK(CALL(eglReleaseThread)() && CALL(eglTerminate)(display));
    EQUAL(dlclose(library), 0);
  }
}

MAIN(CASE(dlclose_and_reopen))
