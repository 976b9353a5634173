#include "client.h"

enum { ALL_ARRAYS = (1 << MAX_ARRAYS) - 1, MAX_STRIDE = 2048 };

static void update(struct client_state *c) {
  if (c->vertex_array == 0) {
    c->in_use = c->rewired && c->client ? ALL_ARRAYS : c->enabled & c->client;
    return;
  }
  bool unknown = c->vertex_array >= TRACKED_VERTEX_ARRAYS;
  c->in_use = c->named_client || (unknown && c->client) ? ALL_ARRAYS : 0;
}

void track_BindBuffer(struct client_state *c, GLenum target, GLuint buffer) {
  if (target == GL_ARRAY_BUFFER) c->array_buffer = buffer;
  if (target == GL_ELEMENT_ARRAY_BUFFER && c->vertex_array < TRACKED_VERTEX_ARRAYS)
    c->vertex_arrays[c->vertex_array].element_buffer = buffer;
}

void track_DeleteBuffers(struct client_state *c, GLsizei n, const GLuint *buffers) {
  for (GLsizei i = 0; buffers && i < n; i++) {
    if (buffers[i] == c->array_buffer) c->array_buffer = 0;
    if (has_element_buffer(c) && buffers[i] == c->vertex_arrays[c->vertex_array].element_buffer)
      track_BindBuffer(c, GL_ELEMENT_ARRAY_BUFFER, 0);
  }
}

void track_GenVertexArrays(struct client_state *c, GLsizei n, const GLuint *arrays) {
  for (GLsizei i = 0; arrays && i < n; i++) {
    if (arrays[i] < TRACKED_VERTEX_ARRAYS) c->vertex_arrays[arrays[i]].exists = true;
    else c->beyond_table = true;
  }
}

void track_DeleteVertexArrays(struct client_state *c, GLsizei n, const GLuint *arrays) {
  for (GLsizei i = 0; arrays && i < n; i++) {
    if (arrays[i] == 0) continue;
    if (arrays[i] == c->vertex_array) track_BindVertexArray(c, 0);
    if (arrays[i] < TRACKED_VERTEX_ARRAYS) {
      c->vertex_arrays[arrays[i]].exists = false;
      c->vertex_arrays[arrays[i]].element_buffer = 0;
    }
  }
}

void track_BindVertexArray(struct client_state *c, GLuint array) {
  if (array >= TRACKED_VERTEX_ARRAYS) {
    if (!c->beyond_table) return;
    // If the name is stale, the calls that follow change whichever array was bound before.
    c->rewired = true;
    track_BindBuffer(c, GL_ELEMENT_ARRAY_BUFFER, 0);
  } else if (array && !c->vertex_arrays[array].exists) {
    return;
  }
  c->vertex_array = array;
  update(c);
}

// The call fails for a buffer that does not exist, so it cannot turn "none" into "some" for certain.
void track_VertexArrayElementBuffer(struct client_state *c, GLuint array, GLuint buffer) {
  if (array >= TRACKED_VERTEX_ARRAYS) return;
  bool client_indices = c->traits & GLVK_CLIENT_ARRAYS && !c->vertex_arrays[array].element_buffer;
  if (array == 0 || c->vertex_arrays[array].exists) c->vertex_arrays[array].element_buffer = client_indices ? 0 : buffer;
}

// element_size is 0 unless the format is one that every context accepts.
static void point(struct client_state *c, GLuint index, uint32_t element_size, GLsizei stride, const void *pointer) {
  if (index >= MAX_ARRAYS || !(c->traits & GLVK_CLIENT_ARRAYS)) return;
  uint32_t bit = 1u << index;
  bool client = !c->array_buffer && pointer;
  bool certain = element_size && stride >= 0 && stride <= MAX_STRIDE && !c->rewired;
  if (c->vertex_array) {
    // ES refuses client pointers in any but the default vertex array.
    if (client && (!(c->traits & GLVK_ES) || c->vertex_array >= TRACKED_VERTEX_ARRAYS)) c->named_client = true;
    if (client && c->vertex_array >= TRACKED_VERTEX_ARRAYS) c->client |= bit;
  } else if (client && certain && (uintptr_t)pointer >= LOWEST_ADDRESS) {
    struct client_array *array = &c->arrays[index];
    *array = (struct client_array){pointer, element_size, stride ? (uint32_t)stride : element_size, array->divisor};
    c->client |= bit;
    c->exact |= bit;
  } else {
    if (client) c->client |= bit;
    else if (certain) c->client &= ~bit;
    c->exact &= ~bit;
  }
  update(c);
}

static uint32_t integer_size(GLint size, GLenum type) {
  if (size < 1 || size > 4 || type < GL_BYTE || type > GL_UNSIGNED_INT) return 0;
  return size << (type - GL_BYTE) / 2;
}

static uint32_t float_size(GLint size, GLenum type) {
  switch (type) {
  case GL_FLOAT:
  case GL_FIXED:
    return integer_size(size, GL_INT);
  case GL_HALF_FLOAT:
    return integer_size(size, GL_SHORT);
  case GL_INT_2_10_10_10_REV:
  case GL_UNSIGNED_INT_2_10_10_10_REV:
    return size == 4 ? 4 : 0;
  }
  return integer_size(size, type);
}

void track_VertexAttribPointer(struct client_state *c, GLuint index, GLint size, GLenum type,
                               [[maybe_unused]] GLboolean normalized, GLsizei stride, const void *pointer) {
  point(c, index, float_size(size, type), stride, pointer);
}

void track_VertexAttribIPointer(struct client_state *c, GLuint index, GLint size, GLenum type, GLsizei stride,
                                const void *pointer) {
  point(c, index, integer_size(size, type), stride, pointer);
}

void track_VertexAttribLPointer(struct client_state *c, GLuint index, [[maybe_unused]] GLint size,
                                [[maybe_unused]] GLenum type, GLsizei stride, const void *pointer) {
  point(c, index, 0, stride, pointer);
}

void track_EnableVertexAttribArray(struct client_state *c, GLuint index) {
  if (c->vertex_array || index >= MAX_ARRAYS) return;
  c->enabled |= 1u << index;
  update(c);
}

void track_DisableVertexAttribArray(struct client_state *c, GLuint index) {
  if (c->vertex_array || index >= MAX_ARRAYS) return;
  c->enabled &= ~(1u << index);
  update(c);
}

void track_VertexAttribDivisor(struct client_state *c, GLuint index, GLuint divisor) {
  if (!c->vertex_array && index < MAX_ARRAYS) c->arrays[index].divisor = divisor;
}

void track_rewiring(struct client_state *c, GLuint array) {
  if (array) return;
  c->rewired = true;
  update(c);
}

void track_unknown(struct client_state *c) {
  c->rewired = c->named_client = c->odd_restart = true;
  c->client = ALL_ARRAYS;
  update(c);
}
