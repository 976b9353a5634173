// Linked with the demo's program, this writes GL_RENDERER and the pixels of its 24th frame, and ends it there.
#include <EGL/egl.h>
#include <GLES2/gl2.h>
#include <stdio.h>
#include <stdlib.h>

EGLBoolean __real_eglSwapBuffers(EGLDisplay display, EGLSurface surface);

EGLBoolean __wrap_eglSwapBuffers(EGLDisplay display, EGLSurface surface) {
  static int frames;
  if (++frames < 24) return __real_eglSwapBuffers(display, surface);
  static GLubyte pixels[400][640][4];
  glReadPixels(0, 0, 640, 400, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  puts((const char *)glGetString(GL_RENDERER));
  for (int y = 400; y--;) fwrite(pixels[y], sizeof pixels[y], 1, stdout);
  exit(0);
}
