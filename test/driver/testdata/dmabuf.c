// dma-bufs and native fences, on the mock GPU: there a memfd is a dma-buf, and an eventfd a sync file.
#include "headless.h"
#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>

#define EGL(type, name) ((PFNEGL##type##PROC)eglGetProcAddress("egl" #name))
#define FOURCC(code) (code[0] | code[1] << 8 | code[2] << 16 | code[3] << 24)

enum { OFFSET = 4096, BYTES = OFFSET + 8 * SIDE * SIDE, TEXTURE_EXTERNAL = 0x8D65 };
static uint8_t *texels;

static int new_dma_buf(void) {
  int fd = memfd_create("test", 0);
  EQUAL(ftruncate(fd, BYTES), 0);
  texels = (uint8_t *)mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0) + OFFSET;
  return fd;
}

// The last attribute takes the place of an earlier one of its name.
static EGLImage import(int fd, const char *format, int texel_bytes, EGLAttrib name, EGLAttrib value) {
  return eglCreateImage(display, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL, (EGLAttrib[]){
      EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_LINUX_DRM_FOURCC_EXT, FOURCC(format), EGL_DMA_BUF_PLANE0_FD_EXT, fd,
      EGL_DMA_BUF_PLANE0_OFFSET_EXT, OFFSET, EGL_DMA_BUF_PLANE0_PITCH_EXT, texel_bytes * SIDE, name, value, EGL_NONE});
}

static GLuint adopt(GLenum target, EGLImage image) {
  GLuint texture;
  CHECK(image);
  glGenTextures(1, &texture);
  glBindTexture(target, texture);
  ((void (*)(GLenum, EGLImage))eglGetProcAddress("glEGLImageTargetTexture2DOES"))(target, image);
  return texture;
}

static void draw_to(GLuint texture) {
  glBindFramebuffer(GL_FRAMEBUFFER, 1);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
}

// Draws the first texel of the bound external texture.
static void sample(void) {
  static GLuint program;
  const char *sources[] = {
      "attribute vec2 at; void main() { gl_Position = vec4(at, 0, 1); }",
      "#extension GL_OES_EGL_image_external : require\n"
      "uniform lowp samplerExternalOES image; void main() { gl_FragColor = texture2D(image, vec2(0)); }"};
  if (!program) {
    program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
      GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
      glShaderSource(shader, 1, &sources[i], NULL);
      glCompileShader(shader);
      glAttachShader(program, shader);
    }
    glLinkProgram(program);
  }
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  draw(program, triangle_buffer(), 0);
}

static long sampled_rgba(void) {
  uint8_t rgba[4];
  sample();
  glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  return (uint32_t)rgba[0] << 24 | rgba[1] << 16 | rgba[2] << 8 | rgba[3];
}

// The words are laid out as drm_fourcc.h says.
static void every_format_is_sampled(void) {
  static const struct {
    char code[5];
    int bytes;
    uint64_t word;
    uint32_t rgba;
  } formats[] = {
      {"AB24", 4, 0x44332211, 0x11223344}, {"XB24", 4, 0x44332211, 0x112233ff}, {"AR24", 4, 0x44332211, 0x33221144},
      {"XR24", 4, 0x44332211, 0x332211ff}, {"RG16", 2, 0xffe0, 0xffff00ff},     {"AB30", 4, 0x400003ff, 0xff000055},
      {"XB30", 4, 0x400003ff, 0xff0000ff}, {"AB4H", 8, 0x3c00, 0xff000000},     {"XB4H", 8, 0x3c000000, 0x00ff00ff},
      {"R8  ", 1, 0x11, 0x110000ff},       {"GR88", 2, 0x2211, 0x112200ff},     {"R16 ", 2, 0x1111, 0x110000ff},
      {"GR32", 4, 0x22221111, 0x112200ff},
  };
  enum { COUNT = sizeof formats / sizeof *formats };
  begin();
  CHECK(strstr(eglQueryString(display, EGL_EXTENSIONS), "EGL_EXT_image_dma_buf_import "));
  EGLint count, offered[COUNT];
  CHECK(EGL(QUERYDMABUFFORMATSEXT, QueryDmaBufFormatsEXT)(display, 0, NULL, &count) && count == COUNT);
  CHECK(EGL(QUERYDMABUFFORMATSEXT, QueryDmaBufFormatsEXT)(display, COUNT, offered, &count));
  for (int i = 0; i < COUNT; i++) {
    CHECK(memmem(offered, sizeof offered, formats[i].code, 4));
    int fd = new_dma_buf(), code;
    memcpy(texels, &formats[i].word, formats[i].bytes);
    EGLImage image = import(fd, formats[i].code, formats[i].bytes, EGL_NONE, 0);
    EQUAL(close(fd), 0);
    adopt(TEXTURE_EXTERNAL, image);
    EQUAL(sampled_rgba(), formats[i].rgba);
    CHECK(EGL(EXPORTDMABUFIMAGEQUERYMESA, ExportDMABUFImageQueryMESA)(display, image, &code, NULL, NULL));
    EQUAL(code, FOURCC(formats[i].code));
  }
}

static void both_sides_see_changes_after_a_flush(void) {
  begin();
  EGLImage image = import(new_dma_buf(), "XR24", 4, EGL_NONE, 0);
  GLuint texture = adopt(GL_TEXTURE_2D, image);
  adopt(TEXTURE_EXTERNAL, image);
  eglDestroyImage(display, image);
  for (uint32_t i = 1; i < 4; i++) {
    *(uint32_t *)texels = i;
    EQUAL(sampled_rgba(), i << 8 | 0xff);
    if (i == 2) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, (uint8_t[]){2, 0, 0});
    else draw_to(texture), clear(i << 16);
    glFlush();
    EQUAL(*(uint32_t *)texels & 0xffffff, i << 16);
  }
  EQUAL(glGetError(), GL_NO_ERROR);
}

static void flush_reaches_the_dma_buf_before_it_returns(void) {
  begin();
  draw_to(adopt(GL_TEXTURE_2D, import(new_dma_buf(), "AB24", 4, EGL_NONE, 0)));
  for (int i = 1; i < 50; i++) {
    clear(i << 16);
    glFlush();
    EQUAL(*texels, i);
  }
}

static void modifiers_have_one_plane(void) {
  begin();
  EGLuint64KHR modifiers[4];
  EGLBoolean external_only[4] = {1, 1, 1, 1};
  EGLint count;
  CHECK(EGL(QUERYDMABUFMODIFIERSEXT, QueryDmaBufModifiersEXT)(display, FOURCC("AR24"), 4, modifiers, external_only, &count));
  CHECK(count == 2 && modifiers[0] == 0 && modifiers[1] == 0x0100000000000001 && !external_only[1] && external_only[2]);
  FAILS(EGL(QUERYDMABUFMODIFIERSEXT, QueryDmaBufModifiersEXT)(display, FOURCC("NV12"), 0, NULL, NULL, &count), EGL_BAD_PARAMETER);
  FAILS(EGL(QUERYDMABUFFORMATSEXT, QueryDmaBufFormatsEXT)(display, -1, NULL, &count), EGL_BAD_PARAMETER);
  for (int low = 1; low <= 4; low += 3) {
    EGLImage image = EGL(CREATEIMAGEKHR, CreateImageKHR)(display, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL, (EGLint[]){
        EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_LINUX_DRM_FOURCC_EXT, FOURCC("AR24"), EGL_DMA_BUF_PLANE0_FD_EXT, new_dma_buf(),
        EGL_DMA_BUF_PLANE0_OFFSET_EXT, 0, EGL_DMA_BUF_PLANE0_PITCH_EXT, 4 * SIDE,
        EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, low, EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT, 0x01000000, EGL_NONE});
    if (low == 4) FAILS(image, EGL_BAD_MATCH);
    else CHECK(EGL(EXPORTDMABUFIMAGEQUERYMESA, ExportDMABUFImageQueryMESA)(display, image, NULL, NULL, modifiers) && modifiers[0] == modifiers[1]);
  }
}

static int open_files(void) {
  int count = 0;
  DIR *folder = opendir("/proc/self/fd");
  while (readdir(folder)) count++;
  closedir(folder);
  return count;
}

static void bad_imports_are_refused_and_no_file_stays_open(void) {
  begin();
  int fd = new_dma_buf(), no_dma_buf = open("/proc/self/exe", O_RDONLY), before = open_files();
  FAILS(import(fd, "NV12", 1, EGL_NONE, 0), EGL_BAD_MATCH);
  FAILS(import(fd, "AB24", 2, EGL_NONE, 0), EGL_BAD_ACCESS);
  FAILS(import(fd, "AB24", 5, EGL_NONE, 0), EGL_BAD_ACCESS);
  FAILS(import(fd, "AB24", 4, EGL_HEIGHT, 4 * SIDE), EGL_BAD_ACCESS);
  FAILS(import(fd, "AB24", 4, EGL_DMA_BUF_PLANE0_OFFSET_EXT, -1), EGL_BAD_ACCESS);
  FAILS(import(-1, "AB24", 4, EGL_NONE, 0), EGL_BAD_ACCESS);
  FAILS(import(no_dma_buf, "AB24", 4, EGL_NONE, 0), EGL_BAD_ACCESS);
  FAILS(import(fd, "AB24", 4, EGL_WIDTH, 0), EGL_BAD_PARAMETER);
  FAILS(import(fd, "AB24", 4, EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, 0), EGL_BAD_PARAMETER);
  FAILS(import(fd, "AB24", 4, EGL_DMA_BUF_PLANE1_FD_EXT, fd), EGL_BAD_ATTRIBUTE);
  FAILS(import(fd, "AB24", 4, EGL_SAMPLE_RANGE_HINT_EXT, 0), EGL_BAD_ATTRIBUTE);
  FAILS(eglCreateImage(display, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL, NULL), EGL_BAD_PARAMETER);

  // This one goes while a pass that samples it is open.
  *texels = 0xff;
  EGLImage image = import(fd, "AB24", 4, EGL_SAMPLE_RANGE_HINT_EXT, EGL_YUV_FULL_RANGE_EXT);
  GLuint texture = adopt(TEXTURE_EXTERNAL, image);
  sample();
  glDeleteTextures(1, &texture);
  CHECK(eglDestroyImage(display, image));
  PIXEL(1, 1, RED);
  EQUAL(open_files(), before);
}

static void exported_texture_stays_shared(void) {
  EGLContext context = begin();
  GLuint textures[2];
  glGenTextures(2, textures);
  glBindTexture(GL_TEXTURE_2D, textures[0]);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 5, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, (uint8_t[3][5][4]){[2][4] = {1, 2, 3, 4}});
  EGLImage image = eglCreateImage(display, context, EGL_GL_TEXTURE_2D, (EGLClientBuffer)(uintptr_t)textures[0], NULL);
  int code, planes, fd;
  EGLint pitch, offset;
  EGLuint64KHR modifier = 1;
  CHECK(EGL(EXPORTDMABUFIMAGEQUERYMESA, ExportDMABUFImageQueryMESA)(display, image, &code, &planes, &modifier));
  CHECK(code == FOURCC("AB24") && planes == 1 && modifier == 0);
  CHECK(EGL(EXPORTDMABUFIMAGEMESA, ExportDMABUFImageMESA)(display, image, &fd, &pitch, &offset));
  uint8_t *last = (uint8_t *)mmap(NULL, lseek(fd, 0, SEEK_END), PROT_READ, MAP_SHARED, fd, 0) + offset + 2 * pitch + 4 * 4;
  EQUAL(memcmp(last, "\1\2\3\4", 4), 0);
  draw_to(textures[0]);
  clear(GREEN);
  glFinish();
  EQUAL(memcmp(last, "\0\xff\0\xff", 4), 0);

  glBindTexture(GL_TEXTURE_2D, textures[1]);
  glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 4, 4);
  image = eglCreateImage(display, context, EGL_GL_TEXTURE_2D, (EGLClientBuffer)(uintptr_t)textures[1], NULL);
  FAILS(EGL(EXPORTDMABUFIMAGEMESA, ExportDMABUFImageMESA)(display, image, &fd, NULL, NULL), EGL_BAD_MATCH);
  FAILS(EGL(EXPORTDMABUFIMAGEMESA, ExportDMABUFImageMESA)(display, NULL, &fd, NULL, NULL), EGL_BAD_PARAMETER);
}

static EGLAttrib attribute(EGLSync sync, EGLint name) {
  EGLAttrib value;
  CHECK(eglGetSyncAttrib(display, sync, name, &value));
  return value;
}

static EGLSync import_fence(int fd) {
  return eglCreateSync(display, EGL_SYNC_NATIVE_FENCE_ANDROID, (EGLAttrib[]){EGL_SYNC_NATIVE_FENCE_FD_ANDROID, fd, EGL_NONE});
}

static void own_fence_follows_the_drawing(void) {
  begin();
  draw_to(adopt(GL_TEXTURE_2D, import(new_dma_buf(), "AB24", 4, EGL_NONE, 0)));
  clear(RED);
  EGLSync sync = eglCreateSync(display, EGL_SYNC_NATIVE_FENCE_ANDROID, NULL);
  EQUAL(attribute(sync, EGL_SYNC_TYPE), EGL_SYNC_NATIVE_FENCE_ANDROID);
  EQUAL(attribute(sync, EGL_SYNC_CONDITION), EGL_SYNC_PRIOR_COMMANDS_COMPLETE);
  int fd = EGL(DUPNATIVEFENCEFDANDROID, DupNativeFenceFDANDROID)(display, sync);
  CHECK(eglDestroySync(display, sync));
  struct pollfd done = {fd, POLLIN, 0};
  CHECK(poll(&done, 1, -1) == 1 && done.revents == POLLIN);
  EQUAL(*texels, 0xff);

  EQUAL(EGL(DUPNATIVEFENCEFDANDROID, DupNativeFenceFDANDROID)(display, eglCreateSync(display, EGL_SYNC_FENCE, NULL)), EGL_NO_NATIVE_FENCE_FD_ANDROID);
  EQUAL(eglGetError(), EGL_BAD_PARAMETER);
  EQUAL(EGL(DUPNATIVEFENCEFDANDROID, DupNativeFenceFDANDROID)(EGL_NO_DISPLAY, sync), EGL_NO_NATIVE_FENCE_FD_ANDROID);
}

static void *produce(void *fd) {
  usleep(200000); // only so that a missing wait would show
  *texels = 0xff;
  EQUAL(eventfd_write(*(int *)fd, 1), 0);
  return NULL;
}

static void drawing_follows_an_imported_fence(void) {
  begin();
  adopt(TEXTURE_EXTERNAL, import(new_dma_buf(), "XB24", 4, EGL_NONE, 0));
  EQUAL(sampled_rgba(), 0xff);
  int fd = eventfd(0, 0);
  EGLSync sync = import_fence(fd);
  EQUAL(attribute(sync, EGL_SYNC_CONDITION), EGL_SYNC_NATIVE_FENCE_SIGNALED_ANDROID);
  EQUAL(attribute(sync, EGL_SYNC_STATUS), EGL_UNSIGNALED);
  EQUAL(eglClientWaitSync(display, sync, 0, 1000), EGL_TIMEOUT_EXPIRED);
  pthread_t producer = start(produce, &fd);
  CHECK(eglWaitSync(display, sync, 0));
  EQUAL(sampled_rgba(), 0xff0000ff);
  pthread_join(producer, NULL);
  EQUAL(eglClientWaitSync(display, sync, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
  CHECK(eglDestroySync(display, sync));
  EQUAL(fcntl(fd, F_GETFD), -1);

  FAILS(import_fence(fd), EGL_BAD_ATTRIBUTE);
  FAILS(eglWaitSync(display, import_fence(open("/dev/null", O_RDONLY)), 0), EGL_BAD_PARAMETER);
}

MAIN(CASE(every_format_is_sampled), CASE(both_sides_see_changes_after_a_flush), CASE(flush_reaches_the_dma_buf_before_it_returns),
     CASE(modifiers_have_one_plane), CASE(bad_imports_are_refused_and_no_file_stays_open), CASE(exported_texture_stays_shared),
     CASE(own_fence_follows_the_drawing), CASE(drawing_follows_an_imported_fence))
