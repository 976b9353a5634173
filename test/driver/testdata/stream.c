// GL's rules of order and memory, which hold although calls run later and on another thread.
#include "picture.h"

// The sizes go from far below to far above what the stream copies, and wrap its ring several times.
static void arrays_are_taken_before_the_call_returns(void) {
  begin();
  GLint color = glGetUniformLocation(use_program(1), "color");
  enum { LARGEST = 600 << 10 };
  static float data[LARGEST / sizeof(float)];
  static uint8_t reds[PIXELS];
  triangle_buffer();
  glBufferData(GL_ARRAY_BUFFER, LARGEST, NULL, GL_STREAM_DRAW);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
  glEnableVertexAttribArray(0);
  for (int i = 0; i < PIXELS; i++) {
    center_of(i, data);
    glBufferSubData(GL_ARRAY_BUFFER, 0, i % 1000 == 999 ? LARGEST : i % 61 ? 8 : 8 + i * 61, data);
    data[0] = (reds[i] = i * 7) / 255.f;
    glUniform4fv(color, 1, data);
    glDrawArrays(GL_POINTS, 0, 1);
  }
  check_picture(reds);
}

// Random vertex state, with calls that fail mixed in. Whatever a draw read is overwritten straight after.
static void wander_through_vertex_state(void) {
  use_program(0);
  enum { VERTICES = 8 };
  static struct {
    float at[2];
    uint8_t color[4];
  } client[VERTICES];
  static uint8_t reds[PIXELS];
  GLuint buffers[2], arrays[2];
  glGenBuffers(2, buffers);
  glGenVertexArrays(2, arrays);
  int in_buffer[2] = {-1, -1};
  for (int i = 0; i < PIXELS; i++) {
    int vertex = below(VERTICES);
    center_of(i, client[vertex].at);
    client[vertex].color[0] = reds[i] = 1 + below(255);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof client, client, GL_STREAM_DRAW);
    for (int a = 0; a < 2; a++) {
      if (in_buffer[a] >= 0 && below(2)) continue;
      in_buffer[a] = below(2);
      if (in_buffer[a]) {
        glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
      } else if (below(50)) {
        glBindBuffer(GL_ARRAY_BUFFER, 0);
      } else {
        GLuint doomed = triangle_buffer();
        glDeleteBuffers(1, &doomed);
      }
      glVertexAttribPointer(a, a ? 4 : 2, a ? GL_UNSIGNED_BYTE : GL_FLOAT, a, sizeof *client,
                            (void *)((in_buffer[a] ? 0 : (uintptr_t)client) + a * 8));
      glEnableVertexAttribArray(a);
    }

    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    switch (below(40)) {
    case 0: glVertexAttribPointer(below(2), 5, GL_FLOAT, GL_FALSE, 0, NULL); break;
    case 1: glVertexAttribPointer(below(2), 2, GL_FLOAT, GL_FALSE, -1, NULL); break;
    case 2: glVertexAttribIPointer(below(2), 2, GL_FLOAT, 0, NULL); break;
    case 3: glBindVertexArray(999); break;
    case 4: glUseProgram(999); break;
    case 5:
      glBindVertexArray(arrays[0]);
      glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
      glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
      glDisableVertexAttribArray(1);
      glBindVertexArray(0);
      break;
    case 6:
      glBindVertexArray(arrays[1]);
      glDeleteVertexArrays(1, &arrays[1]);
      glGenVertexArrays(1, &arrays[1]);
      break;
    case 7: case 8: case 9: {
      GLint program;
      glGetIntegerv(GL_CURRENT_PROGRAM, &program);
      glUseProgram(program);
    }
    }

    static uint16_t index;
    index = vertex;
    switch (below(5)) {
    case 0: glDrawArrays(GL_POINTS, vertex, 1); break;
    case 1: glDrawArraysInstanced(GL_POINTS, vertex, 1, 2); break;
    case 2: glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, &index); break;
    case 3: glDrawRangeElements(GL_POINTS, 0, VERTICES - 1, 1, GL_UNSIGNED_SHORT, &index); break;
    case 4:
      glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
      glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof index, &index, GL_STREAM_DRAW);
      glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, NULL);
      glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    }
    index = (vertex + 1) % VERTICES;
    memset(client, 0, sizeof client);
  }
  check_picture(reds);
}

static void client_memory_in_es(void) {
  begin();
  wander_through_vertex_state();
}

static void client_memory_in_desktop_gl(void) {
  eglBindAPI(EGL_OPENGL_API);
  begin();
  wander_through_vertex_state();
}

static void draws_read_no_more_than_gl_would(void) {
  begin();
  GLuint plain = use_program(0), tinted = use_program(1);
  glUniform4f(glGetUniformLocation(tinted, "color"), 0, 1, 0, 1);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, before_a_hole(whole_screen, sizeof whole_screen));
  glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, 0, before_a_hole("", 0));
  glEnableVertexAttribArray(0);
  glEnableVertexAttribArray(1);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  PIXEL(0, 0, GREEN);

  glUseProgram(plain);
  glVertexAttribPointer(1, 3, GL_UNSIGNED_BYTE, GL_TRUE, 8, before_a_hole("\xff\0\0.....\0\0\xff", 11));
  glVertexAttribDivisor(1, 2);
  glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 4);
  PIXEL(0, 0, BLUE);
  glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
  glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, before_a_hole("\0\1\2\xff", 4));
  PIXEL(0, 0, RED);
  EQUAL(glGetError(), GL_NO_ERROR);
}

static void outputs_stay_in_their_buffers(void) {
  begin();
  GLuint shader = glCreateShader(GL_VERTEX_SHADER);
  glShaderSource(shader, 2, (const char *[]){"abcdef", "ghi"}, (GLint[]){3, -1});
  char text[] = "########";
  GLsizei length = -1;
  glGetShaderSource(shader, 5, &length, text);
  CHECK(length == 4 && !memcmp(text, "abcg\0###", 8));
  glGetShaderSource(shader, 0, &length, text + 6);
  CHECK(length == 0 && text[6] == '#');
  glObjectLabel(GL_SHADER, shader, -1, "label");
  glGetObjectLabel(GL_SHADER, shader, 0, &length, NULL);
  EQUAL(length, 5);
  GLint box[] = {7, 7, 7, 7, 7};
  glGetIntegerv(GL_VIEWPORT, box);
  CHECK(box[2] == SIDE && box[4] == 7);
  EQUAL(glGetError(), GL_NO_ERROR);
  glGetIntegerv(GL_TRIANGLES, box + 4);
  CHECK(glGetError() == GL_INVALID_ENUM && box[4] == 7);
}

static void impossible_arrays_are_errors(void) {
  begin();
  GLuint buffer = triangle_buffer();
  glDeleteBuffers(-1, &buffer);
  EQUAL(glGetError(), GL_INVALID_VALUE);
  glBufferSubData(GL_ARRAY_BUFFER, 1, sizeof whole_screen, NULL);
  EQUAL(glGetError(), GL_INVALID_VALUE);
  glBufferSubData(GL_ARRAY_BUFFER, 0, INTPTR_MAX, whole_screen);
  EQUAL(glGetError(), GL_INVALID_VALUE);
  glVertexAttrib4fv(0, NULL);
  EQUAL(glGetError(), GL_INVALID_VALUE);
}

static pthread_t caller;
static int messages;

static void on_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const char *text, const void *data) {
  CHECK(pthread_equal(pthread_self(), caller) && data == &messages && length == (GLsizei)strlen(text));
  CHECK(source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR && severity == GL_DEBUG_SEVERITY_HIGH);
  CHECK(id == GL_INVALID_ENUM && strstr(text, "glEnable"));
  EQUAL(glGetError(), GL_INVALID_ENUM);
  messages++;
}

static void debug_callback_runs_inside_the_call(void) {
  begin();
  caller = pthread_self();
  glEnable(GL_DEBUG_OUTPUT);
  glDebugMessageCallback(on_message, &messages);
  for (int i = 1; i < 3000; i++) {
    glEnable(GL_TRIANGLES);
    EQUAL(messages, i);
  }
  void *pointer = NULL;
  glGetPointerv(GL_DEBUG_CALLBACK_USER_PARAM, &pointer);
  CHECK(pointer == &messages);

  glDebugMessageCallback(NULL, NULL);
  glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, 9, GL_DEBUG_SEVERITY_HIGH, 2, "hi!");
  GLuint id = 0;
  GLsizei size = 0;
  char text[8];
  EQUAL(glGetDebugMessageLog(4, sizeof text, NULL, NULL, &id, NULL, &size, text), 1);
  CHECK(id == 9 && size == 3 && !strcmp(text, "hi"));
}

static void missing_functions_resolve_and_fail(void) {
  begin();
  for (int i = 0; i < 2; i++) {
    glBegin(GL_TRIANGLES);
    EQUAL(glGetError(), GL_INVALID_OPERATION);
    glPointSize(2);
    EQUAL(glGetError(), GL_INVALID_OPERATION);
  }
  EQUAL(((PFNGLGENPATHSNVPROC)eglGetProcAddress("glGenPathsNV"))(1), 0);
  EQUAL(glGetError(), GL_INVALID_OPERATION);
}

static void bad_pointer_is_an_error(void) {
  begin();
  glGetIntegerv(GL_VIEWPORT, before_a_hole("", 0));
  EQUAL(glGetError(), GL_OUT_OF_MEMORY);
  use_program(0);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, (void *)8); // an offset, with no buffer
  glEnableVertexAttribArray(0);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (void *)8);
  glGetError();
  check_drawing(GREEN);
}

// After a full batch, the call that waits runs on the worker thread.
static void panic_on_the_worker_is_an_error(void) {
  begin();
  for (int i = 0; i < 10000; i++) glClearStencil(i);
  glGetIntegerv(GL_VIEWPORT, before_a_hole("", 0));
  EQUAL(glGetError(), GL_OUT_OF_MEMORY);
  check_drawing(GREEN);
}

MAIN(CASE(arrays_are_taken_before_the_call_returns), CASE(client_memory_in_es), CASE(client_memory_in_desktop_gl),
     CASE(draws_read_no_more_than_gl_would), CASE(outputs_stay_in_their_buffers), CASE(debug_callback_runs_inside_the_call),
     CASE(impossible_arrays_are_errors), CASE(missing_functions_resolve_and_fail), CASE(bad_pointer_is_an_error),
     CASE(panic_on_the_worker_is_an_error))
