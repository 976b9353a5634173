// The stream's rules of order and memory, under fixed-function GL.
#include "picture.h"

static void begin_desktop(void) {
  eglBindAPI(EGL_OPENGL_API);
  begin();
}

enum { VERTICES = 8 };
static struct vertex {
  uint8_t color[4];
  float at[2];
} client[VERTICES];

// Leaves the arrays, the program and the stages as they were, by ways that could mislead the mirror.
static void disturb(GLuint buffer, GLuint program, GLuint lists) {
  static const float elsewhere[4 * VERTICES];
  switch (below(24)) {
  case 0: glVertexPointer(1, GL_FLOAT, 0, NULL); break;
  case 1: glColorPointer(4, GL_FIXED, 0, elsewhere); break;
  case 2: glInterleavedArrays(GL_V3F, -1, NULL); break;
  case 3:
    glBegin(GL_LINES);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glDisableClientState(GL_COLOR_ARRAY);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    glUseProgram(program);
    glNewList(lists + 3, GL_COMPILE);
    glEnd();
    break;
  case 4:
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    glInterleavedArrays(GL_T2F_V3F, 0, NULL);
    glPopClientAttrib();
    break;
  case 5:
    glNewList(lists + 3, GL_COMPILE);
    glDisable(GL_COLOR_ARRAY);
    glUseProgram(program);
    glEndList();
    break;
  case 6:
    glUseProgram(program);
    glDisableClientState(GL_COLOR_ARRAY);
    glCallList(lists);
    break;
  case 7:
    glCallList(lists + 1);
    glDisableClientState(GL_VERTEX_ARRAY);
    glEnd();
    break;
  case 8:
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_LIGHTING);
    glPopAttrib();
    break;
  case 9:
    glBegin(GL_TEXTURE_2D); // fails, so the next call runs
    glDisableClientState(GL_COLOR_ARRAY);
    glEnable(GL_COLOR_ARRAY);
    break;
  case 10:
    glClientActiveTexture(GL_TEXTURE0 + below(10));
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glTexCoordPointer(2, GL_FLOAT, 0, before_a_hole("", 0));
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    break;
  case 11: case 12:
    glBegin(GL_POINTS);
    glVertex2f(5, 5);
    glEnd();
  }
}

static void disable_coordinates(void) {
  for (int unit = 0; unit < 8; unit++) {
    glClientActiveTexture(GL_TEXTURE0 + unit);
    glDisableClientState(GL_TEXTURE_COORD_ARRAY);
  }
}

// Whatever a draw read is overwritten straight after.
static void client_memory_in_fixed_function_gl(void) {
  begin_desktop();
  GLuint program = use_program(1), lists = glGenLists(4), buffer = triangle_buffer();
  glUseProgram(0);
  glNewList(lists, GL_COMPILE);
  glUseProgram(0);
  glEnable(GL_COLOR_ARRAY);
  glEndList();
  glNewList(lists + 1, GL_COMPILE);
  glBegin(GL_LINES);
  glEndList();

  static uint8_t reds[PIXELS];
  for (int i = 0; i < PIXELS; i++) {
    int vertex = below(VERTICES);
    center_of(i, client[vertex].at);
    client[vertex].color[0] = reds[i] = 1 + below(255);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof client, client, GL_STREAM_DRAW);
    uintptr_t base = below(3) ? (uintptr_t)client : 0;
    glBindBuffer(GL_ARRAY_BUFFER, base ? 0 : buffer);
    switch (i ? below(8) : 0) {
    case 0:
      glDisableVertexAttribArray(0);
      glInterleavedArrays(GL_C4UB_V2F, 0, (void *)base);
      break;
    case 1: glColorPointer(3 + below(2), GL_UNSIGNED_BYTE, sizeof *client, (void *)base); break;
    case 2:
      glDisableVertexAttribArray(0);
      glVertexPointer(2, GL_FLOAT, sizeof *client, (void *)(base + 4));
      break;
    case 3:
      glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof *client, (void *)(base + 4));
      glEnableVertexAttribArray(0);
      glBindBuffer(GL_ARRAY_BUFFER, 0);
      glVertexPointer(2, GL_FLOAT, 0, before_a_hole("", 0));
    }
    disturb(buffer, program, lists);

    static uint16_t index;
    index = vertex;
    switch (below(8)) {
    case 0: case 1: case 2: glDrawArrays(GL_POINTS, vertex, 1); break;
    case 3: case 4: case 5: glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, &index); break;
    case 6:
      disable_coordinates();
      glBegin(GL_POINTS);
      glArrayElement(vertex);
      glEnd();
      break;
    case 7:
      disable_coordinates();
      glNewList(lists + 2, below(2) ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
      if (below(2)) {
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, &index);
      } else {
        glBegin(GL_POINTS);
        glArrayElement(vertex);
        glEnd();
      }
      glEndList();
      glCallList(lists + 2);
    }
    index = (vertex + 1) % VERTICES;
    memset(client, 0, sizeof client);
  }
  check_picture(reds);
}

// Each array is first read, so that the driver has seen a need for it, and then dangles while its stage is off.
static void idle_arrays_may_dangle(void) {
  begin_desktop();
  static const float ones[] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
  GLuint texture, list = glGenLists(1);
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, ones);
  glNewList(list, GL_COMPILE);
  glDisable(GL_TEXTURE_2D);
  glEndList();
  glVertexPointer(2, GL_FLOAT, 0, whole_screen);
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  for (int way = 0; way < 8; way++) {
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexCoordPointer(2, GL_FLOAT, 0, ones);
    glColor3f(1, 0, 0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    if (way % 4 == 0) glDisable(GL_TEXTURE_2D);
    if (way % 4 == 1) glBindTexture(GL_TEXTURE_2D, 0);
    if (way % 4 == 2) glCallList(list);
    if (way % 4 == 3) glPopAttrib();
    glTexCoordPointer(2, GL_FLOAT, 0, before_a_hole("", 0));
    glColor3f(0, 1, 0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    PIXEL(1, 1, GREEN);
    glDisable(GL_TEXTURE_2D);
  }
  EQUAL(glGetError(), GL_NO_ERROR);
}

static void failed_bind_leaves_client_indices(void) {
  eglBindAPI(EGL_OPENGL_API);
  initialize();
  EGLSurface surface = new_pbuffer();
  EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
  CHECK(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, EGL_NO_CONTEXT, core)));
  use_program(0);
  GLuint array;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  triangle_buffer();
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
  glEnableVertexAttribArray(0);
  glVertexAttrib3f(1, 0, 1, 0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 999);
  static uint8_t indices[] = {0, 1, 2};
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, indices);
  memset(indices, 0, sizeof indices);
  PIXEL(1, 1, GREEN);
}

static void check_current(GLenum name, int count, const float *want) {
  float got[4];
  glGetFloatv(name, got);
  for (int i = 0; i < count; i++) EQUAL(got[i] * 1024, want[i] * 1024);
}

static void attributes_keep_their_meaning(void) {
  begin_desktop();
  static uint8_t reds[PIXELS];
  for (int i = 0; i < PIXELS;) {
    glBegin(GL_POINTS);
    for (int end = i + below(40); i < end && i < PIXELS; i++) {
      float at[2];
      center_of(i, at);
      reds[i] = i && below(2) ? reds[i - 1] : below(256);
      if (!i || reds[i] != reds[i - 1]) below(2) ? glColor3ub(reds[i], 0, 0) : glColor4usv((GLushort[]){reds[i] * 257, 0, 0, 0});
      if (!below(4)) glMultiTexCoord2f(GL_TEXTURE0 + below(8), 1, 2);
      below(2) ? glVertex2fv(at) : glVertex4d(2 * at[0], 2 * at[1], 0, 2);
    }
    glEnd();
  }
  glMultiTexCoord3s(GL_TEXTURE0, 3, -4, 5);
  glNormal3b(127, -128, 0);
  check_picture(reds);
  check_current(GL_CURRENT_TEXTURE_COORDS, 4, (float[]){3, -4, 5, 1});
  check_current(GL_CURRENT_NORMAL, 3, (float[]){1, -1, 1 / 255.f});
  EQUAL(glGetError(), GL_NO_ERROR);
  glMultiTexCoord1f(GL_TEXTURE0 + 99, 0);
  EQUAL(glGetError(), GL_INVALID_ENUM);
  glColor3fv(NULL);
  EQUAL(glGetError(), GL_INVALID_VALUE);
}

static void pointers_come_back(void) {
  begin_desktop();
  void *pointer;
  glClientActiveTexture(GL_TEXTURE2);
  glInterleavedArrays(GL_T2F_V3F, 0, whole_screen);
  glGetPointerv(GL_TEXTURE_COORD_ARRAY_POINTER, &pointer);
  CHECK(pointer == whole_screen);
  glGetPointerv(GL_VERTEX_ARRAY_POINTER, &pointer);
  CHECK(pointer == whole_screen + 2);
  glGetPointerv(GL_VERTEX_ARRAY, &pointer);
  EQUAL(glGetError(), GL_INVALID_ENUM);
}

MAIN(CASE(client_memory_in_fixed_function_gl), CASE(idle_arrays_may_dangle), CASE(failed_bind_leaves_client_indices),
     CASE(attributes_keep_their_meaning), CASE(pointers_come_back))
