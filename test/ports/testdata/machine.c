// What differs with the size of a word, and with the processor.
#include <fenv.h>
#include <limits.h>

#include "../../driver/testdata/headless.h"

static void begin_desktop(void) {
  initialize();
  CHECK(eglBindAPI(EGL_OPENGL_API));
  EGLSurface surface = new_pbuffer();
  CHECK(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, EGL_NO_CONTEXT, NULL)));
}

#define REFUSED(call, error) (call, EQUAL(glGetError(), error))

static void pointers_are_stored_whole_and_alone(void) {
  begin_desktop();
  void *out[2] = {NULL, out};
  triangle_buffer();
  void *mapping = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
  glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, out);
  CHECK(out[0] == mapping && out[1] == out);
  glDebugMessageCallback(NULL, &mapping);
  glGetPointerv(GL_DEBUG_CALLBACK_USER_PARAM, out);
  CHECK(out[0] == &mapping && out[1] == out);
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, out);
  glGetVertexAttribPointerv(0, GL_VERTEX_ATTRIB_ARRAY_POINTER, out);
  CHECK(out[0] == out && out[1] == out);
}

// The stack lies above 2 GiB in a 32-bit program, where an address is negative as an int.
static void arrays_of_pointers_and_sizes(void) {
  begin_desktop();
  use_program(0);
  float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
  GLubyte lower[] = {0, 1, 2}, upper[] = {1, 3, 2};
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
  glEnableVertexAttribArray(0);
  glVertexAttrib3f(1, 0, 1, 0);
  glMultiDrawElements(GL_TRIANGLES, (GLsizei[]){3, 3}, GL_UNSIGNED_BYTE, (const void *[]){lower, upper}, 2);
  PIXEL(1, 1, GREEN);
  PIXEL(SIDE - 2, SIDE - 2, GREEN);

  GLuint buffer = triangle_buffer();
  glBufferData(GL_ARRAY_BUFFER, 1024, NULL, GL_STATIC_DRAW);
  glBindBuffersRange(GL_UNIFORM_BUFFER, 0, 2, (GLuint[]){buffer, buffer}, (GLintptr[]){256, 512}, (GLsizeiptr[]){16, 32});
  GLint64 start, size;
  glGetInteger64i_v(GL_UNIFORM_BUFFER_START, 1, &start);
  glGetInteger64i_v(GL_UNIFORM_BUFFER_SIZE, 1, &size);
  CHECK(start == 512 && size == 32);
}

// Each would be GL_OUT_OF_MEMORY if the driver had tripped over a negative int.
static void large_numbers_are_refused_in_their_own_way(void) {
  begin_desktop();
  GLuint buffer = triangle_buffer(), texture;
  GLint value[4];
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  REFUSED(glBindBufferBase(GL_UNIFORM_BUFFER, UINT_MAX, buffer), GL_INVALID_VALUE);
  REFUSED(glGetIntegerv(UINT_MAX, value), GL_INVALID_ENUM);
  REFUSED(glGetIntegeri_v(GL_UNIFORM_BUFFER_BINDING, UINT_MAX, value), GL_INVALID_VALUE);
  REFUSED(glEnablei(GL_BLEND, UINT_MAX), GL_INVALID_VALUE);
  REFUSED(glBindTextures(UINT_MAX, 1, &texture), GL_INVALID_OPERATION);
  REFUSED(glBindImageTextures(INT_MAX, 1, &texture), GL_INVALID_OPERATION);
  REFUSED(((PFNGLPROGRAMENVPARAMETER4FARBPROC)eglGetProcAddress("glProgramEnvParameter4fARB"))(GL_VERTEX_PROGRAM_ARB, UINT_MAX, 0, 0, 0, 0), GL_INVALID_VALUE);
  REFUSED(glBufferSubData(GL_ARRAY_BUFFER, INT_MAX, 4, value), GL_INVALID_VALUE);
  REFUSED(glTexSubImage2D(GL_TEXTURE_2D, 0, INT_MAX, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, value), GL_INVALID_VALUE);
  // This is 4 GiB, or 0 in 32 bits.
  REFUSED(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 16384, 16384, 0, GL_RGBA, GL_FLOAT, NULL), GL_OUT_OF_MEMORY);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
  glPixelStorei(GL_PACK_ROW_LENGTH, 1 << 30);
  REFUSED(glReadPixels(0, 0, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, NULL), GL_INVALID_OPERATION);
  glPixelStorei(GL_PACK_ROW_LENGTH, 0);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  glEnable(GL_SCISSOR_TEST);
  glScissor(1, 1, INT_MAX, INT_MAX);
  check_drawing(GREEN);
  PIXEL(0, 0, BLACK);
}

static void timeouts_have_64_bits(void) {
  begin();
  GLuint program = use_program(0), buffer = triangle_buffer();
  draw(program, buffer, RED);
  EQUAL(eglClientWaitSync(display, eglCreateSync(display, EGL_SYNC_FENCE, NULL), 0, 1ull << 40), EGL_CONDITION_SATISFIED);
  draw(program, buffer, GREEN);
  CHECK(glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), GL_SYNC_FLUSH_COMMANDS_BIT, 1ull << 40) != GL_TIMEOUT_EXPIRED);
}

static void float_mode_is_the_hosts(void) {
  fesetround(FE_DOWNWARD);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); // most arm64 processors cannot
  int traps = fegetexcept();
  begin();
  check_drawing(GREEN);
  EQUAL(fegetround(), FE_DOWNWARD);
  EQUAL(fegetexcept(), traps);
}

// Buffers take memory until one is refused, which the program survives.
static void address_space_runs_out(void) {
  if (sizeof(void *) > 4) return;
  enum { MOST = 64, SIZE = 128 << 20 };
  begin_desktop();
  GLuint buffers[MOST];
  glGenBuffers(MOST, buffers);
  int made = 0;
  for (; made < MOST; made++) {
    glBindBuffer(GL_ARRAY_BUFFER, buffers[made]);
    glBufferData(GL_ARRAY_BUFFER, SIZE, NULL, GL_DYNAMIC_DRAW);
    if (glGetError() == GL_OUT_OF_MEMORY) break;
  }
  CHECK(made >= 8 && made < MOST);
  glDeleteBuffers(MOST, buffers);
  check_drawing(GREEN);
}

MAIN(CASE(pointers_are_stored_whole_and_alone), CASE(arrays_of_pointers_and_sizes), CASE(large_numbers_are_refused_in_their_own_way),
     CASE(timeouts_have_64_bits), CASE(float_mode_is_the_hosts), CASE(address_space_runs_out))
