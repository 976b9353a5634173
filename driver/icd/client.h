// Whether a draw reads the program's own memory, worked out without asking the core.
//
// This mirror of the vertex state may err only one way: where it cannot be sure that a call succeeded, it
// assumes client memory that it cannot copy, and the draw waits for the core.
#pragma once
#include <GL/glcorearb.h>

#include "host.h"

struct stream;

enum { MAX_ARRAYS = 16, TRACKED_VERTEX_ARRAYS = 1 << 17, TRACKED_PROGRAMS = 64 };

// A lower pointer is an offset whose buffer the program forgot to bind, which the core reports.
enum { LOWEST_ADDRESS = 1 << 16 };

struct client_array {
  const char *pointer;
  uint32_t size, stride, divisor;
};

struct client_state {
  uint32_t traits;
  uint32_t in_use; // the attributes of the bound vertex array that may read client memory
  GLuint array_buffer, vertex_array, program;

  // Attributes of the default vertex array: enabled, given a client pointer, and truly described in arrays.
  uint32_t enabled, client, exact;
  struct client_array arrays[MAX_ARRAYS];

  // What would take a mirror of every vertex array to follow. Once set, these stay.
  bool rewired;      // the default vertex array has met separate formats and bindings
  bool named_client; // another vertex array has been given a client pointer
  bool beyond_table; // there is a vertex array whose name is too large to track
  bool odd_restart;  // the restart index may be any value

  bool capturing; // transform feedback may make glUseProgram fail
  struct program_inputs {
    GLuint name;
    uint32_t arrays;
    uint64_t epoch;
  } programs[TRACKED_PROGRAMS];

  struct {
    GLuint element_buffer;
    bool exists;
  } vertex_arrays[TRACKED_VERTEX_ARRAYS];
};

static inline bool has_element_buffer(const struct client_state *c) {
  return c->vertex_array < TRACKED_VERTEX_ARRAYS && c->vertex_arrays[c->vertex_array].element_buffer;
}

// The entry points call these after they have appended their command.
void track_BindBuffer(struct client_state *c, GLenum target, GLuint buffer);
void track_DeleteBuffers(struct client_state *c, GLsizei n, const GLuint *buffers);
void track_GenVertexArrays(struct client_state *c, GLsizei n, const GLuint *arrays);
void track_DeleteVertexArrays(struct client_state *c, GLsizei n, const GLuint *arrays);
void track_BindVertexArray(struct client_state *c, GLuint array);
void track_VertexArrayElementBuffer(struct client_state *c, GLuint array, GLuint buffer);
void track_VertexAttribPointer(struct client_state *c, GLuint index, GLint size, GLenum type, GLboolean normalized,
                               GLsizei stride, const void *pointer);
void track_VertexAttribIPointer(struct client_state *c, GLuint index, GLint size, GLenum type, GLsizei stride,
                                const void *pointer);
void track_VertexAttribLPointer(struct client_state *c, GLuint index, GLint size, GLenum type, GLsizei stride,
                                const void *pointer);
void track_EnableVertexAttribArray(struct client_state *c, GLuint index);
void track_DisableVertexAttribArray(struct client_state *c, GLuint index);
void track_VertexAttribDivisor(struct client_state *c, GLuint index, GLuint divisor);
void track_rewiring(struct client_state *c, GLuint array);
void track_unknown(struct client_state *c); // from now on, any draw may read any client memory
void track_program_change(void);

// Each of these comes before a draw that reads client memory, and copies what that draw needs into the
// stream. It returns false if it cannot, and then the draw must wait.
bool capture_arrays(struct stream *s, GLint first, GLsizei count, GLsizei instances);
bool capture_elements(struct stream *s, GLsizei count, GLenum type, const void **indices, GLsizei instances);
