// A plain EGL program that needs no display. It clears a pbuffer, checks a pixel and prints its renderer.
//
//   cc -o clear clear.c -lEGL -lGLESv2 && glvk run -- ./clear
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES2/gl2.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
  EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_NONE};
  EGLConfig config;
  EGLint count = 0;
  if (!eglInitialize(display, NULL, NULL) || !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0) {
    fprintf(stderr, "no EGL config: error %#x\n", eglGetError());
    return 1;
  }
  EGLSurface surface = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_NONE});
  EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
  if (!surface || !context || !eglMakeCurrent(display, surface, surface, context)) {
    fprintf(stderr, "no context: error %#x\n", eglGetError());
    return 1;
  }

  GLubyte pixel[4] = {0};
  glClearColor(0, 1, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  if (memcmp(pixel, (GLubyte[]){0, 255, 0, 255}, sizeof pixel) != 0) {
    fprintf(stderr, "the pixel is not green\n");
    return 1;
  }
  puts((const char *)glGetString(GL_RENDERER));
  return 0;
}
