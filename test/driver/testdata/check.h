// What the test programs share. Each is a table of cases: it lists their names when run with no argument,
// and otherwise runs the one named.
#pragma once
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define CHECK(condition) check_equal(!!(condition), 1, #condition, __LINE__)
#define EQUAL(got, want) check_equal((long)(got), (long)(want), #got, __LINE__)
#define PIXEL(x, y, color) check_equal(pixel(x, y), color, "pixel(" #x ", " #y ")", __LINE__)

static inline void check_equal(long got, long want, const char *what, int line) {
  if (got == want) return;
  fprintf(stderr, "line %d: %s is %#lx, want %#lx\n", line, what, got, want);
  _exit(1);
}

struct test_case {
  const char *name;
  void (*run)(void);
};

#define CASE(name) {#name, name}
#define MAIN(...)                                             \
  int main(int argc, char **argv) {                           \
    static const struct test_case cases[] = {__VA_ARGS__};    \
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) \
      if (argc < 2) puts(cases[i].name);                      \
      else if (!strcmp(argv[1], cases[i].name)) return cases[i].run(), 0; \
    return argc < 2 ? 0 : 2;                                  \
  }

enum { BLACK = 0x000000, RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

static inline long pixel(int x, int y) {
  uint8_t rgba[4] = {1, 2, 3, 4};
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  return rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

static inline void clear(int color) {
  glClearColor((color >> 16) / 255.f, (color >> 8 & 255) / 255.f, (color & 255) / 255.f, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

// The program draws attribute 0 in a color that is attribute 1, or the uniform at location 0 if tinted.
static inline GLuint use_program(int tinted) {
  int es = !strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES", 9);
  const char *version = es ? "#version 300 es\nprecision highp float;\n" : "#version 330\n";
  const char *color = tinted ? "uniform vec4 color;\n" : "layout(location = 1) in vec4 color;\n";
  const char *sources[2][3] = {
      {version, color,
       "layout(location = 0) in vec2 at; out vec4 shade;\n"
       "void main() { shade = color; gl_Position = vec4(at, 0, 1); gl_PointSize = 1.0; }"},
      {version, "", "in vec4 shade; out vec4 result; void main() { result = shade; }"},
  };
  GLuint program = glCreateProgram();
  for (int i = 0; i < 2; i++) {
    GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
    glShaderSource(shader, 3, sources[i], NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
  }
  glLinkProgram(program);
  glUseProgram(program);
  EQUAL(glGetError(), GL_NO_ERROR);
  return program;
}

static const float whole_screen[] = {-1, -1, 3, -1, -1, 3};

static inline GLuint triangle_buffer(void) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, sizeof whole_screen, whole_screen, GL_STATIC_DRAW);
  return buffer;
}

// Fills the viewport through a program of use_program(0) and a buffer of triangle_buffer.
static inline void draw(GLuint program, GLuint buffer, int color) {
  GLuint array;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  glUseProgram(program);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
  glEnableVertexAttribArray(0);
  glVertexAttrib3f(1, (color >> 16) / 255.f, (color >> 8 & 255) / 255.f, (color & 255) / 255.f);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glDeleteVertexArrays(1, &array);
}

static inline void check_drawing(int color) {
  draw(use_program(0), triangle_buffer(), color);
  PIXEL(1, 1, color);
}

// Returns a copy of the data that ends where the readable memory does.
static inline void *before_a_hole(const void *data, size_t size) {
  size_t page = sysconf(_SC_PAGESIZE);
  char *memory = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  EQUAL(mprotect(memory + page, page, PROT_NONE), 0);
  return memcpy(memory + page - size, data, size);
}

static inline pthread_t start(void *(*function)(void *), void *argument) {
  pthread_t thread;
  EQUAL(pthread_create(&thread, NULL, function, argument), 0);
  return thread;
}
