// Images that contexts share through EGL, and pbuffers as textures.
#include "headless.h"

enum { TEXTURE_EXTERNAL = 0x8D65 };

static void adopt(const char *function, GLenum target, EGLImage image) {
  ((void (*)(GLenum, EGLImage, const GLint *))eglGetProcAddress(function))(target, image, NULL);
}

static GLuint new_texture(GLenum target) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(target, texture);
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  return texture;
}

static void fill(GLenum target, int level, int side, int color) {
  uint8_t texels[16][4];
  for (int i = 0; i < 16; i++) memcpy(texels[i], (uint8_t[]){color >> 16, color >> 8, color, 255}, 4);
  glTexImage2D(target, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static EGLImage new_image(EGLenum kind, uintptr_t name, int level) {
  return eglCreateImage(display, eglGetCurrentContext(), kind, (EGLClientBuffer)name, (EGLAttrib[]){EGL_GL_TEXTURE_LEVEL, level, EGL_NONE});
}

// Draws the texture of unit 0 through a sampler type, and returns the color of its first texel.
static long sampled(const char *header, const char *type) {
  const char *sources[2][4] = {
      {"", "", "", "attribute vec2 at; void main() { gl_Position = vec4(at, 0, 1); }"},
      {header, "\nuniform lowp ", type, " image; void main() { gl_FragColor = texture2D(image, vec2(0.01)); }"},
  };
  GLuint program = glCreateProgram();
  for (int i = 0; i < 2; i++) {
    GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
    glShaderSource(shader, 4, sources[i], NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  draw(program, triangle_buffer(), 0);
  EQUAL(glGetError(), GL_NO_ERROR);
  return pixel(1, 1);
}
#define SAMPLES(color) EQUAL(sampled("", "sampler2D"), color)

static void draw_to_renderbuffer(GLuint renderbuffer) {
  glBindFramebuffer(GL_FRAMEBUFFER, 1);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
}

// The siblings outlive the source's context and the image's name, and part only when one is defined anew.
static void siblings_share_texels(void) {
  EGLContext first = begin();
  GLuint source = new_texture(GL_TEXTURE_2D);
  fill(GL_TEXTURE_2D, 0, 4, RED);
  EGLImage image = new_image(EGL_GL_TEXTURE_2D, source, 0);
  CHECK(image);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (uint8_t[]){0, 255, 0, 255});

  enter(EGL_NO_CONTEXT);
  CHECK(eglDestroyContext(display, first));
  new_texture(GL_TEXTURE_2D);
  adopt("glEGLImageTargetTexture2DOES", GL_TEXTURE_2D, image);
  SAMPLES(GREEN);
  glBindRenderbuffer(GL_RENDERBUFFER, 1);
  adopt("glEGLImageTargetRenderbufferStorageOES", GL_RENDERBUFFER, image);
  CHECK(eglDestroyImage(display, image));
  draw_to_renderbuffer(1);
  clear(BLUE);
  SAMPLES(BLUE);
  fill(GL_TEXTURE_2D, 0, 4, RED);
  SAMPLES(RED);
  draw_to_renderbuffer(1);
  PIXEL(0, 0, BLUE);
}

static void images_of_faces_levels_and_renderbuffers(void) {
  begin();
  GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
  for (int i = 0; i < 18; i++) fill(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, 4 >> i / 6, 100 + i);
  new_texture(GL_TEXTURE_2D);
  for (int i = 0; i < 18; i += 5) {
    adopt("glEGLImageTargetTexture2DOES", GL_TEXTURE_2D, new_image(EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, cube, i / 6));
    SAMPLES(100 + i);
  }

  glBindRenderbuffer(GL_RENDERBUFFER, 1);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB565, 4, 4);
  adopt("glEGLImageTargetTexStorageEXT", GL_TEXTURE_2D, new_image(EGL_GL_RENDERBUFFER, 1, 0));
  draw_to_renderbuffer(1);
  clear(GREEN);
  SAMPLES(GREEN);
  fill(GL_TEXTURE_2D, 0, 4, RED);
  EQUAL(glGetError(), GL_INVALID_OPERATION);
}

static void external_texture(void) {
  begin();
  GLuint source = new_texture(GL_TEXTURE_2D);
  fill(GL_TEXTURE_2D, 0, 4, BLUE);
  EGLImage image = new_image(EGL_GL_TEXTURE_2D, source, 0);
  glBindTexture(GL_TEXTURE_2D, 0);
  new_texture(TEXTURE_EXTERNAL);
  const char *header = "#extension GL_OES_EGL_image_external : require";
  EQUAL(sampled(header, "samplerExternalOES"), BLACK);
  adopt("glEGLImageTargetTexture2DOES", TEXTURE_EXTERNAL, image);
  EQUAL(sampled(header, "samplerExternalOES"), BLUE);
  SAMPLES(BLACK);
}

static void image_misuse(void) {
  begin();
  GLuint texture = new_texture(GL_TEXTURE_2D);
  FAILS(new_image(EGL_GL_TEXTURE_2D, texture, 0), EGL_BAD_PARAMETER);
  fill(GL_TEXTURE_2D, 0, 4, RED);
  FAILS(new_image(EGL_GL_TEXTURE_2D, 0, 0), EGL_BAD_PARAMETER);
  FAILS(new_image(EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X, texture, 0), EGL_BAD_PARAMETER);
  FAILS(new_image(EGL_GL_TEXTURE_2D, texture, 1), EGL_BAD_MATCH);
  FAILS(new_image(EGL_GL_TEXTURE_2D, texture, -1), EGL_BAD_MATCH);
  FAILS(eglCreateImage(display, EGL_NO_CONTEXT, EGL_GL_TEXTURE_2D, (EGLClientBuffer)1, NULL), EGL_BAD_CONTEXT);
  glBindRenderbuffer(GL_RENDERBUFFER, 1);
  glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 4, 4);
  FAILS(new_image(EGL_GL_RENDERBUFFER, 1, 0), EGL_BAD_PARAMETER);

  EGLImage image = new_image(EGL_GL_TEXTURE_2D, texture, 0);
  adopt("glEGLImageTargetTexture2DOES", GL_TEXTURE_3D, image);
  EQUAL(glGetError(), GL_INVALID_ENUM);
  adopt("glEGLImageTargetTexture2DOES", GL_TEXTURE_2D, image);
  SAMPLES(RED);
  CHECK(eglDestroyImage(display, image));
  FAILS(eglDestroyImage(display, image), EGL_BAD_PARAMETER);
  adopt("glEGLImageTargetTexture2DOES", GL_TEXTURE_2D, image);
  EQUAL(glGetError(), GL_INVALID_VALUE);
  SAMPLES(RED);
}

static void pbuffer_as_texture(void) {
  EGLContext context = begin();
  EGLSurface screen = eglGetCurrentSurface(EGL_DRAW);
  FAILS(eglBindTexImage(display, screen, EGL_BACK_BUFFER), EGL_BAD_MATCH);
  FAILS(eglCreatePbufferSurface(display, config, (EGLint[]){EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGBA, EGL_NONE}), EGL_BAD_MATCH);
  EGLint wanted[] = {EGL_WIDTH, 8, EGL_HEIGHT, 8, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGBA, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D, EGL_NONE};
  EGLSurface pbuffer = eglCreatePbufferSurface(display, config, wanted);
  new_texture(GL_TEXTURE_2D);
  for (int color = 1; color <= 2; color++) {
    CHECK(eglMakeCurrent(display, pbuffer, pbuffer, context));
    clear(color);
    CHECK(eglMakeCurrent(display, screen, screen, context) && eglBindTexImage(display, pbuffer, EGL_BACK_BUFFER));
    FAILS(eglBindTexImage(display, pbuffer, EGL_BACK_BUFFER), EGL_BAD_ACCESS);
    SAMPLES(color);
    CHECK(eglReleaseTexImage(display, pbuffer, EGL_BACK_BUFFER));
    SAMPLES(BLACK);
  }
  // A texture that is defined anew lets go of the pbuffer, and leaves its picture alone.
  CHECK(eglBindTexImage(display, pbuffer, EGL_BACK_BUFFER));
  fill(GL_TEXTURE_2D, 0, 4, RED);
  CHECK(eglBindTexImage(display, pbuffer, EGL_BACK_BUFFER) && eglDestroySurface(display, pbuffer));
  SAMPLES(2);
}

MAIN(CASE(siblings_share_texels), CASE(images_of_faces_levels_and_renderbuffers), CASE(external_texture), CASE(image_misuse),
     CASE(pbuffer_as_texture))
