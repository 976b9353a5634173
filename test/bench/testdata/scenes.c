// Measures what a draw costs in OpenGL ES 3.0 or fixed-function GL, for one kind of change between draws.
//
// usage: scenes SCENE DRAWS OBJECTS SECONDS [blank], or no arguments to list the scenes.
// Draw n paints cell n of a grid, one pixel each. The last frame is checked, so dropped work fails,
// unless `blank` says that the device draws nothing.
#define _POSIX_C_SOURCE 200809L
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

enum { COLUMNS = 256, PLACE = 0, WEIGHT = 1, BLOCK_STRIDE = 256 };

typedef struct { float x, y; } point;

static int draws, objects, rows;
static point *triangles;
static GLuint *names;
static GLint vertex_gain, fragment_gain;

static void stop(const char *reason) {
  fprintf(stderr, "%s\n", reason);
  exit(1);
}

// Scenes that change something per draw make the cell's green show which object or value was used.
static int green_of(int object) { return 60 + object % 64 * 3; }
static float gain_of(int n) { return green_of(n % objects) / 255.0f; }

static GLuint build_program(float gain, int serial, bool block) {
  char text[2][640];
  snprintf(text[0], sizeof text[0],
           "#version 300 es\n"
           "layout(location = 0) in vec2 place; layout(location = 1) in float weight;\n"
           "%s uniform mat4 transform; out float level;\n"
           "void main() { level = weight * vertex_gain; gl_Position = transform * vec4(place, %d.0 / 1e6, 1); }\n",
           block ? "layout(std140) uniform Gains { float vertex_gain; };" : "uniform float vertex_gain;", serial);
  snprintf(text[1], sizeof text[1],
           "#version 300 es\n"
           "precision highp float; uniform sampler2D shade; uniform float fragment_gain; in float level; out vec4 color;\n"
           "void main() { color = vec4(%d.0 / 1e6, level * fragment_gain * %f * texture(shade, vec2(0)).r, 0, 1); }\n",
           serial, gain);
  GLuint program = glCreateProgram();
  for (int stage = 0; stage < 2; stage++) {
    GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
    glShaderSource(shader, 1, (const char *[]){text[stage]}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
  }
  glLinkProgram(program);
  glUseProgram(program);
  glUniformMatrix4fv(glGetUniformLocation(program, "transform"), 1, GL_FALSE,
                     (float[16]){2.0f / COLUMNS, 0, 0, 0, 0, 2.0f / rows, 0, 0, 0, 0, 1, 0, -1, -1, 0, 1});
  glUniform1f(vertex_gain = glGetUniformLocation(program, "vertex_gain"), 1);
  glUniform1f(fragment_gain = glGetUniformLocation(program, "fragment_gain"), 1);
  return program;
}

static GLuint build_buffer(GLenum target, size_t size, const void *data) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, size, data, data ? GL_STATIC_DRAW : GL_DYNAMIC_DRAW);
  return buffer;
}

static GLuint build_texture(uint8_t value) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8, 1, 1);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &value);
  return texture;
}

static void use_places(GLenum type, size_t offset) {
  glVertexAttribPointer(PLACE, 2, type, GL_FALSE, 0, (void *)offset);
  glEnableVertexAttribArray(PLACE);
}

// One weight for the whole instance: a float for even objects, and a normalized byte for odd ones.
static void use_weight(int object) {
  glVertexAttribPointer(WEIGHT, 1, object % 2 ? GL_UNSIGNED_BYTE : GL_FLOAT, object % 2, 8, (void *)(size_t)(object % 2 * 4));
}

static GLuint build_weight(int object) {
  struct { float real; uint8_t byte[4]; } weight = {gain_of(object), {green_of(object)}};
  GLuint buffer = build_buffer(GL_ARRAY_BUFFER, sizeof weight, &weight);
  use_weight(object);
  glVertexAttribDivisor(WEIGHT, 1);
  glEnableVertexAttribArray(WEIGHT);
  return buffer;
}

static size_t mesh_bytes(void) { return 3 * draws * sizeof(point); }

static void make_indices(void) {
  uint32_t *indices = malloc(3 * draws * sizeof *indices);
  for (int i = 0; i < 3 * draws; i++) indices[i] = i;
  build_buffer(GL_ELEMENT_ARRAY_BUFFER, 3 * draws * sizeof *indices, indices);
  free(indices);
}

static void make_blocks(void) {
  float *gains = calloc(objects, BLOCK_STRIDE);
  for (int i = 0; i < objects; i++) gains[i * BLOCK_STRIDE / sizeof *gains] = gain_of(i);
  names[0] = build_buffer(GL_UNIFORM_BUFFER, (size_t)objects * BLOCK_STRIDE, gains);
  free(gains);
  build_program(1, 0, true);
}

static void make_arrays(void) {
  GLint mesh;
  glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &mesh);
  glGenVertexArrays(objects, names);
  for (int i = 0; i < objects; i++) {
    glBindVertexArray(names[i]);
    glBindBuffer(GL_ARRAY_BUFFER, mesh);
    use_places(GL_FLOAT, 0);
    build_weight(i);
  }
}

static void make_weights(void) { for (int i = 0; i < objects; i++) names[i] = build_weight(i); }
static void make_textures(void) { for (int i = 0; i < objects; i++) names[i] = build_texture(green_of(i)); }
static void make_programs(void) { for (int i = 0; i < objects; i++) names[i] = build_program(gain_of(i), i + 1, false); }
static void make_scratch(void) { build_buffer(GL_ARRAY_BUFFER, 3 * sizeof(point), NULL), use_places(GL_FLOAT, 0); }
static void make_client(void) { glBindBuffer(GL_ARRAY_BUFFER, 0); }

static int32_t *fixed_mesh;
static void make_fixed(void) {
  fixed_mesh = malloc(mesh_bytes());
  for (int i = 0; i < 3 * draws; i++) fixed_mesh[2 * i] = triangles[i].x * 65536, fixed_mesh[2 * i + 1] = triangles[i].y * 65536;
  build_buffer(GL_ARRAY_BUFFER, mesh_bytes() + 2, NULL);
  use_places(GL_FIXED, 2);
}

static void adjacent(int n) { glDrawArrays(GL_TRIANGLES, 3 * n, 3); }
static void scattered(int n) { adjacent(draws - 1 - n); }
static void indexed(int n) { glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)(12 * (size_t)(draws - 1 - n))); }
static void vertex_uniform(int n) { glUniform1f(vertex_gain, gain_of(n)), adjacent(n); }
static void fragment_uniform(int n) { glUniform1f(fragment_gain, gain_of(n)), adjacent(n); }
static void uniform_block(int n) { glBindBufferRange(GL_UNIFORM_BUFFER, 0, names[0], n % objects * BLOCK_STRIDE, 16), adjacent(n); }
static void constant(int n) { glVertexAttrib1f(WEIGHT, gain_of(n)), adjacent(n); }
static void vertex_array(int n) { glBindVertexArray(names[n % objects]), adjacent(n); }
static void vertex_pointer(int n) { glBindBuffer(GL_ARRAY_BUFFER, names[n % objects]), use_weight(n % objects), adjacent(n); }
static void texture(int n) { glBindTexture(GL_TEXTURE_2D, names[n % objects]), adjacent(n); }
static void program(int n) { glUseProgram(names[n % objects]), adjacent(n); }
static void blend(int n) { (n % 2 ? glEnable : glDisable)(GL_BLEND), adjacent(n); }
static void get_error(int n) { glUniform1f(vertex_gain, gain_of(n)), glGetError(), adjacent(n), glGetError(); }
static void buffer_update(int n) { glBufferSubData(GL_ARRAY_BUFFER, 0, 3 * sizeof(point), &triangles[3 * n]), adjacent(0); }
static void client_array(int n) { use_places(GL_FLOAT, (size_t)&triangles[3 * n]), adjacent(0); }

static void conversion(int n) {
  if (n == 0) glBufferSubData(GL_ARRAY_BUFFER, 2, mesh_bytes(), fixed_mesh);
  adjacent(n);
}

static void compile(int n) {
  static int serial;
  GLuint once = build_program(gain_of(n), ++serial, false);
  adjacent(n);
  glDeleteProgram(once);
}

// The scenes of fixed-function GL.

static void give_triangle(const point *corners) {
  glBegin(GL_TRIANGLES);
  for (int i = 0; i < 3; i++) glVertex2f(corners[i].x, corners[i].y);
  glEnd();
}

static void make_lists(void) {
  names[0] = glGenLists(objects);
  for (int i = 0; i < objects; i++) {
    glNewList(names[0] + i, GL_COMPILE);
    glColor3f(0, gain_of(i), 0);
    give_triangle(triangles);
    glEndList();
  }
}

// The first light shines along the first normal, so with no ambient light a cell shows its diffuse color.
static void make_light(void) {
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 1});
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
}

static void enter_cell(int n) { glPushMatrix(), glTranslatef(n % COLUMNS, n / COLUMNS, 0); }

static void immediate(int n) { glColor3f(0, gain_of(n), 0), give_triangle(&triangles[3 * n]); }
static void matrix(int n) { enter_cell(n), adjacent(0), glPopMatrix(); }
static void list(int n) { enter_cell(n), glCallList(names[0] + n % objects), glPopMatrix(); }
static void material(int n) { glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){0, gain_of(n), 0, 1}), adjacent(n); }

static const struct scene {
  const char *name;
  void (*prepare)(void);
  void (*draw)(int);
  bool shaded; // cells show green_of their object, not full green
  int draws;   // 0 leaves it to the command line
  bool fixed;  // fixed-function GL, in a compatibility context
} scenes[] = {
    {"adjacent", NULL, adjacent, false, 0, false},
    {"scattered", NULL, scattered, false, 0, false},
    {"indexed", make_indices, indexed, false, 0, false},
    {"vertex-uniform", NULL, vertex_uniform, true, 0, false},
    {"fragment-uniform", NULL, fragment_uniform, true, 0, false},
    {"uniform-block", make_blocks, uniform_block, true, 0, false},
    {"constant", NULL, constant, true, 0, false},
    {"vertex-array", make_arrays, vertex_array, true, 0, false},
    {"vertex-pointer", make_weights, vertex_pointer, true, 0, false},
    {"texture", make_textures, texture, true, 0, false},
    {"program", make_programs, program, true, 0, false},
    {"blend", NULL, blend, false, 0, false},
    {"get-error", NULL, get_error, true, 0, false},
    {"buffer-update", make_scratch, buffer_update, false, 0, false},
    {"client-array", make_client, client_array, false, 0, false},
    {"conversion", make_fixed, conversion, false, 0, false},
    {"immediate", NULL, immediate, true, 0, true},
    {"matrix", NULL, matrix, false, 0, true},
    {"list", make_lists, list, true, 0, true},
    {"material", make_light, material, true, 0, true},
    {"compile", NULL, compile, true, 5, false},
    {"start", NULL, adjacent, false, 1, false},
};

static void open_context(bool fixed) {
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
  if (!eglInitialize(display, NULL, NULL)) stop("EGL does not start");
  eglBindAPI(fixed ? EGL_OPENGL_API : EGL_OPENGL_ES_API);
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, fixed ? 2 : 3, EGL_NONE});
  if (!context || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) stop("no context");
}

static void prepare_grid(bool fixed) {
  GLuint framebuffer, color;
  rows = (draws + COLUMNS - 1) / COLUMNS;
  glGenRenderbuffers(1, &color);
  glBindRenderbuffer(GL_RENDERBUFFER, color);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, COLUMNS, rows);
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
  glViewport(0, 0, COLUMNS, rows);
  glBlendFunc(GL_ONE, GL_ONE);

  triangles = malloc(mesh_bytes());
  names = calloc(objects, sizeof *names);
  for (int n = 0; n < draws; n++) {
    float x = n % COLUMNS, y = n / COLUMNS;
    memcpy(&triangles[3 * n], (point[]){{x, y}, {x + 1, y}, {x + 0.5f, y + 1}}, 3 * sizeof(point));
  }
  build_buffer(GL_ARRAY_BUFFER, mesh_bytes(), triangles);
  if (fixed) {
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, COLUMNS, 0, rows, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    return;
  }
  use_places(GL_FLOAT, 0);
  glVertexAttrib1f(WEIGHT, 1);
  build_texture(255);
  build_program(1, 0, false);
}

static void draw_frame(const struct scene *scene) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int n = 0; n < draws; n++) scene->draw(n);
  glFinish();
}

static void check_frame(const struct scene *scene, bool blank) {
  uint8_t(*cells)[4] = calloc(COLUMNS * rows, 4);
  glReadPixels(0, 0, COLUMNS, rows, GL_RGBA, GL_UNSIGNED_BYTE, cells);
  if (glGetError()) stop("the scene raised a GL error");
  for (int n = 0; n < draws && !blank; n++)
    if (abs(cells[n][1] - (scene->shaded ? green_of(n % objects) : 255)) > 1) stop("the picture is wrong");
  free(cells);
}

static double now(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

// Prints wall time and the calling thread's CPU time in nanoseconds per draw, peak MiB, and the renderer.
int main(int argc, char **argv) {
  const struct scene *scene = NULL;
  for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
    if (argc == 1) puts(scenes[i].name);
    else if (strcmp(argv[1], scenes[i].name) == 0) scene = &scenes[i];
  }
  if (argc == 1) return 0;
  if (argc < 5 || !scene) stop("no such scene");
  draws = scene->draws ? scene->draws : atoi(argv[2]), objects = atoi(argv[3]);
  if (draws < 1 || objects < 1) stop("the counts must be above 0");

  double wall = now(CLOCK_MONOTONIC), caller = now(CLOCK_THREAD_CPUTIME_ID), frames = 1;
  open_context(scene->fixed);
  prepare_grid(scene->fixed);
  if (scene->prepare) scene->prepare();
  draw_frame(scene);
  if (strcmp(scene->name, "start") != 0) {
    draw_frame(scene);
    wall = now(CLOCK_MONOTONIC), caller = now(CLOCK_THREAD_CPUTIME_ID), frames = 0;
    for (double end = wall + atof(argv[4]) * 1e9; frames == 0 || now(CLOCK_MONOTONIC) < end; frames++) draw_frame(scene);
  }
  wall = now(CLOCK_MONOTONIC) - wall, caller = now(CLOCK_THREAD_CPUTIME_ID) - caller;
  check_frame(scene, argc > 5);
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  printf("%.1f %.1f %ld %s\n", wall / frames / draws, caller / frames / draws, usage.ru_maxrss >> 10, glGetString(GL_RENDERER));
  return 0;
}
