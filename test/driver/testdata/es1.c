// OpenGL ES 1.1, through EGL and libGLESv1_CM.
#include "headless.h"

#define ONE 0x10000
#define OES(name, ...) ((void (*)(__VA_ARGS__))eglGetProcAddress(#name "OES"))

void glColor4x(GLint red, GLint green, GLint blue, GLint alpha);
void glOrthox(GLint left, GLint right, GLint bottom, GLint top, GLint near, GLint far);
void glTexEnvx(GLenum target, GLenum name, GLint value);
void glTexParameterx(GLenum target, GLenum name, GLint value);
void glGetTexEnvxv(GLenum target, GLenum name, GLint *values);
void glGetFixedv(GLenum name, GLint *values);
void glClipPlanef(GLenum plane, const GLfloat *equation);

static void begin_es1(void) {
  initialize();
  EGLSurface surface = new_pbuffer();
  CHECK(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, EGL_NO_CONTEXT, NULL)));
  CHECK(!strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES-CM 1.1", 16));
  clear(BLUE);
}

static void fixed_point_draws(void) {
  begin_es1();
  GLint corners[] = {0, 0, 32 * ONE, 0, 0, 32 * ONE, 32 * ONE, 32 * ONE}, values[16];
  glOrthox(0, SIDE * ONE, 0, SIDE * ONE, -ONE, ONE);
  glClipPlanef(GL_CLIP_PLANE0, (float[]){1, 0, 0, -8});
  glEnable(GL_CLIP_PLANE0);
  glColor4x(0, ONE, 0, ONE);
  glVertexPointer(2, GL_FIXED, 0, corners);
  glEnableClientState(GL_VERTEX_ARRAY);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  memset(corners, 0, sizeof corners);
  PIXEL(7, 7, BLUE);
  PIXEL(31, 31, GREEN);
  PIXEL(32, 31, BLUE);
  glGetFixedv(GL_MODELVIEW_MATRIX, values);
  EQUAL(values[0], 2 * ONE / SIDE);
  glTexEnvx(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
  glTexEnvx(GL_TEXTURE_ENV, GL_RGB_SCALE, 2 * ONE);
  glGetTexEnvxv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, values);
  glGetTexEnvxv(GL_TEXTURE_ENV, GL_RGB_SCALE, values + 1);
  CHECK(values[0] == GL_ADD && values[1] == 2 * ONE);
  EQUAL(glGetError(), GL_NO_ERROR);
}

static void points_have_sizes_of_their_own(void) {
  begin_es1();
  static const float places[] = {-.5, 0, .5, 0}, sizes[] = {2, 8};
  glVertexPointer(2, GL_FLOAT, 0, places);
  OES(glPointSizePointer, GLenum, GLsizei, const void *)(GL_FLOAT, 0, sizes);
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(0x8B9C /* GL_POINT_SIZE_ARRAY_OES */);
  glColor4f(1, 0, 0, 1);
  glDrawArrays(GL_POINTS, 0, 2);
  PIXEL(16, 32, RED);
  PIXEL(17, 32, BLUE);
  PIXEL(51, 35, RED);
  PIXEL(52, 35, BLUE);
}

static void paletted_texture_is_drawn_cropped(void) {
  begin_es1();
  // The palette, then 4×1, 2×1 and 1×1 indices.
  uint8_t data[16 * 3 + 4] = {0, 0, 0, 255, 0, 0, 0, 255, 0, [48] = 0x01, 0x20};
  glCompressedTexImage2D(GL_TEXTURE_2D, -2, GL_PALETTE4_RGB8_OES, 4, 1, 0, sizeof data, data);
  glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexParameteriv(GL_TEXTURE_2D, 0x8B9D /* GL_TEXTURE_CROP_RECT_OES */, (GLint[]){1, 0, 2, 1});
  glEnable(GL_TEXTURE_2D);
  glEnable(GL_LIGHTING);
  glTranslatef(9, 9, 9);
  glViewport(1, 2, 3, 4);
  OES(glDrawTexi, GLint, GLint, GLint, GLint, GLint)(8, 8, 0, 16, 8);
  PIXEL(7, 8, BLUE);
  PIXEL(8, 8, RED);
  PIXEL(23, 15, GREEN);
  PIXEL(23, 16, BLUE);
  GLint box[4], values[16];
  glGetIntegerv(GL_VIEWPORT, box);
  glGetFixedv(GL_MODELVIEW_MATRIX, values);
  CHECK(box[3] == 4 && values[12] == 9 * ONE && glIsEnabled(GL_LIGHTING));
  EQUAL(glGetError(), GL_NO_ERROR);
  glCompressedTexImage2D(GL_TEXTURE_2D, -1, GL_PALETTE4_RGB8_OES, 4, 1, 0, sizeof data, data);
  EQUAL(glGetError(), GL_INVALID_VALUE);
}

static void es1_lacks_other_apis(void) {
  begin_es1();
  static const GLenum has[] = {GL_POINT_SIZE, GL_LOGIC_OP_MODE, GL_LINE_SMOOTH, GL_MULTISAMPLE, GL_FOG_HINT, GL_BLEND_SRC, GL_MAX_CLIP_PLANES,
                               GL_SMOOTH_POINT_SIZE_RANGE, GL_STENCIL_REF, GL_IMPLEMENTATION_COLOR_READ_TYPE, GL_RED_BITS, GL_SHADE_MODEL};
  static const GLenum lacks[] = {GL_CURRENT_PROGRAM, GL_MAX_VERTEX_ATTRIBS, GL_MAX_TEXTURE_IMAGE_UNITS, GL_STENCIL_BACK_REF, GL_BLEND_COLOR, GL_LIST_BASE};
  GLint values[4];
  for (size_t i = 0; i < sizeof has / sizeof *has; i++) glGetIntegerv(has[i], values), EQUAL(i << 16 | glGetError(), i << 16);
  for (size_t i = 0; i < sizeof lacks / sizeof *lacks; i++) glGetIntegerv(lacks[i], values), EQUAL(i << 16 | glGetError(), i << 16 | GL_INVALID_ENUM);
  CHECK(!glCreateProgram() && glGetError() == GL_INVALID_OPERATION);
  glBegin(GL_POINTS);
  EQUAL(glGetError(), GL_INVALID_OPERATION);
}

MAIN(CASE(fixed_point_draws), CASE(points_have_sizes_of_their_own), CASE(paletted_texture_is_drawn_cropped), CASE(es1_lacks_other_apis))
