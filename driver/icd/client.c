#include <stdatomic.h>

#include "stream.h"

#define ALL_ARRAYS UINT32_MAX
enum { MAX_STRIDE = 2048 };

// Buffers are shared between contexts, so this counts the deletions of each name in all of them.
static _Atomic uint32_t deletions[TRACKED_BUFFERS];

static bool has_slot(const struct client_state *c, uint32_t slot) {
  bool fixed = c->traits & GLVK_FIXED_FUNCTION, es = c->traits & GLVK_ES;
  if (slot < GENERIC_ARRAYS) return !(fixed && es);
  if (slot >= SECONDARY_COLOR && slot <= POINT_SIZE) return fixed && es == (slot == POINT_SIZE);
  return fixed;
}

static void update(struct client_state *c) {
  if (c->vertex_array == 0) {
    c->in_use = c->rewired && c->slots.client ? ALL_ARRAYS : c->slots.enabled & c->slots.client;
    return;
  }
  bool unknown = c->vertex_array >= TRACKED_VERTEX_ARRAYS;
  c->in_use = c->named_client || (unknown && c->slots.client) ? ALL_ARRAYS : 0;
}

void track_BindBuffer(struct client_state *c, GLenum target, GLuint buffer) {
  if (target == GL_ARRAY_BUFFER) c->array_buffer = buffer;
  if (target == GL_DRAW_INDIRECT_BUFFER) c->indirect_buffer = buffer;
  if (target == GL_ELEMENT_ARRAY_BUFFER && c->vertex_array < TRACKED_VERTEX_ARRAYS)
    c->vertex_arrays[c->vertex_array].element_buffer = buffer;
}

void track_DeleteBuffers(struct client_state *c, GLsizei n, const GLuint *buffers) {
  for (GLsizei i = 0; buffers && i < n; i++) {
    deletions[buffers[i] % TRACKED_BUFFERS]++;
    for (struct saved_arrays *saved = c->saved; saved < c->saved + c->saved_count; saved++) {
      if (saved->array_buffer == buffers[i]) saved->array_buffer = 0;
      if (saved->element_buffer == buffers[i]) saved->element_buffer = 0;
    }
    if (buffers[i] == c->array_buffer) c->array_buffer = 0;
    if (buffers[i] == c->indirect_buffer) c->indirect_buffer = 0;
    if (has_element_buffer(c) && buffers[i] == c->vertex_arrays[c->vertex_array].element_buffer)
      track_BindBuffer(c, GL_ELEMENT_ARRAY_BUFFER, 0);
  }
}

bool element_buffer_is_real(struct stream *s) {
  struct client_state *c = &s->context->client;
  if (c->traits & GLVK_CLIENT_ARRAYS) return true;
  GLuint name = c->vertex_arrays[c->vertex_array].element_buffer;
  uint64_t *known = &c->real_buffers[name % TRACKED_BUFFERS], mark = (uint64_t)deletions[name % TRACKED_BUFFERS] << 32 | name;
  if (*known != mark && !s->synchronous && refresh(s, false).element_buffer == name) *known = mark;
  return *known == mark;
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
    for (uint32_t depth = 0; depth < c->saved_count; depth++) c->saved[depth].deleted |= c->saved[depth].vertex_array == arrays[i];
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

void track_slot_pointer(struct client_state *c, uint32_t index, uint32_t element_size, GLsizei stride, const void *pointer) {
  if (!has_slot(c, index) || !(c->traits & GLVK_CLIENT_ARRAYS)) return;
  uint32_t bit = 1u << index;
  bool client = !c->array_buffer && pointer;
  bool certain = element_size && stride >= 0 && stride <= MAX_STRIDE && !c->rewired;
  if (c->vertex_array) {
    // ES refuses client pointers in any but the default vertex array.
    if (client && (!(c->traits & GLVK_ES) || c->vertex_array >= TRACKED_VERTEX_ARRAYS)) c->named_client = true;
    if (client && c->vertex_array >= TRACKED_VERTEX_ARRAYS) c->slots.client |= bit;
  } else if (client && certain && (uintptr_t)pointer >= LOWEST_ADDRESS) {
    struct client_array *array = &c->slots.arrays[index];
    *array = (struct client_array){pointer, element_size, stride ? (uint32_t)stride : element_size, array->divisor};
    c->slots.client |= bit;
    c->slots.exact |= bit;
  } else {
    if (client) c->slots.client |= bit;
    else if (certain) c->slots.client &= ~bit;
    c->slots.exact &= ~bit;
  }
  update(c);
}

static void point(struct client_state *c, GLuint index, uint32_t element_size, GLsizei stride, const void *pointer) {
  if (index < GENERIC_ARRAYS) track_slot_pointer(c, index, element_size, stride, pointer);
}

static uint32_t integer_size(GLint size, GLenum type) {
  if (size < 1 || size > 4 || type < GL_BYTE || type > GL_UNSIGNED_INT) return 0;
  return size << (type - GL_BYTE) / 2;
}

uint32_t float_size(GLint size, GLenum type) {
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

void track_enabled(struct client_state *c, uint32_t enabled) {
  c->slots.enabled = enabled;
  update(c);
}

void track_slot_switch(struct client_state *c, uint32_t slot, bool on) {
  if (!c->vertex_array && has_slot(c, slot)) track_enabled(c, (c->slots.enabled & ~(1u << slot)) | (uint32_t)on << slot);
}

void track_EnableVertexAttribArray(struct client_state *c, GLuint index) {
  if (index < GENERIC_ARRAYS) track_slot_switch(c, index, true);
}

void track_DisableVertexAttribArray(struct client_state *c, GLuint index) {
  if (index < GENERIC_ARRAYS) track_slot_switch(c, index, false);
}

void track_VertexAttribDivisor(struct client_state *c, GLuint index, GLuint divisor) {
  if (!c->vertex_array && index < GENERIC_ARRAYS) c->slots.arrays[index].divisor = divisor;
}

void track_rewiring(struct client_state *c, GLuint array) {
  if (array) return;
  c->rewired = true;
  update(c);
}

void track_unknown(struct client_state *c) {
  c->rewired = c->named_client = true;
  c->slots.client = ALL_ARRAYS;
  update(c);
}
