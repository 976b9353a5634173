// Copies the client memory of a small draw into the stream, so that the draw need not wait.
#include "stream.h"

enum {
  MAX_CAPTURE = 64 << 10,
  MAX_FIRST = 1 << 20, // keeps the address of a copy's element 0 near the stream
  DRAW_WORDS = 16,     // no draw command is longer
};

static bool arrays_to_copy(struct stream *s, uint32_t *arrays) {
  struct client_state *c = &s->context->client;
  *arrays = 0;
  if (s->synchronous || c->held) return false;
  if (!c->in_use) return true;
  // Edge flags are no input of any stage.
  if (c->vertex_array || c->rewired || (c->capturing && !c->stale) || c->in_use & 1 << EDGE_FLAG) return false;
  return arrays_read(s, arrays) && !(*arrays & ~c->slots.exact);
}

// A count times a stride may not fit in a size_t.
struct span {
  uint64_t offset, size;
};

static struct span span_of(const struct client_array *array, uint64_t first, uint64_t count, size_t instances) {
  if (array->divisor) first = 0, count = (instances - 1) / array->divisor + 1;
  return (struct span){first * array->stride, (count - 1) * array->stride + array->size};
}

// The copies and the draw must share a batch, since a batch's memory is reused once it has run.
static bool copy_arrays(struct stream *s, enum opcode code, uint32_t arrays, uint64_t first, uint64_t count, size_t instances,
                        const void **indices, size_t index_bytes) {
  const struct client_array *all = s->context->client.slots.arrays;
  size_t arguments = 1, copied = words_for(index_bytes);
  for (uint32_t rest = arrays; rest; rest &= rest - 1, arguments++) {
    uint64_t size = span_of(&all[__builtin_ctz(rest)], first, count, instances).size;
    if (size > MAX_CAPTURE) return false;
    copied += words_for(size);
  }
  if (copied > words_for(MAX_CAPTURE) || first > MAX_FIRST) return false;
  size_t words = 1 + arguments + copied + DRAW_WORDS;
  if ((size_t)(s->limit - s->next) < words) stream_make_room(s, words);

  struct command command = append(s, code, arguments, copied);
  word *argument = command.arguments;
  *argument++ = arrays | (word)first << 32;
  for (uint32_t rest = arrays; rest; rest &= rest - 1) {
    const struct client_array *array = &all[__builtin_ctz(rest)];
    struct span span = span_of(array, first, count, instances);
    *argument++ = keep(&command, array->pointer + span.offset, span.size) - span.offset;
  }
  if (indices) *indices = (const void *)(uintptr_t)keep(&command, *indices, index_bytes);
  return true;
}

bool capture_arrays(struct stream *s, GLint first, GLsizei count, GLsizei instances) {
  uint32_t arrays;
  if (first < 0 || count <= 0 || instances <= 0 || !arrays_to_copy(s, &arrays)) return false;
  return copy_arrays(s, OP_SUBSTITUTE_ARRAYS, arrays, first, count, instances, NULL, 0);
}

// glArrayElement reads every enabled array, whatever the stages are.
bool capture_array_element(struct stream *s, GLint element) {
  struct client_state *c = &s->context->client;
  if (!(c->traits & GLVK_LISTS) || s->synchronous || c->vertex_array || c->rewired || element < 0) return false;
  if (c->stale) refresh(s, false);
  uint32_t arrays = c->slots.enabled & 1 ? c->in_use & ~(1u << POSITION) : c->in_use;
  return !c->odd_restart && !(arrays & ~c->slots.exact) && copy_arrays(s, OP_COPIED_ELEMENT, arrays, element, 1, 1, NULL, 0);
}

static uint32_t index_at(const void *indices, size_t size, size_t i) {
  const char *at = (const char *)indices + i * size;
  uint16_t half;
  uint32_t full;
  switch (size) {
  case 1:
    return *(const uint8_t *)at;
  case 2:
    memcpy(&half, at, sizeof half);
    return half;
  }
  memcpy(&full, at, sizeof full);
  return full;
}

bool capture_elements(struct stream *s, GLsizei count, GLenum type, const void **indices, GLsizei instances) {
  struct client_state *c = &s->context->client;
  size_t size = type == GL_UNSIGNED_BYTE ? 1 : type == GL_UNSIGNED_SHORT ? 2 : type == GL_UNSIGNED_INT ? 4 : 0;
  if (!(c->traits & GLVK_CLIENT_ARRAYS) || c->vertex_array || c->rewired || has_element_buffer(c)) return false;
  if (!size || count <= 0 || instances <= 0 || (uint64_t)count * size > MAX_CAPTURE) return false;
  if ((uintptr_t)*indices < LOWEST_ADDRESS) return false;

  uint32_t arrays, lowest = UINT32_MAX, highest = 0;
  if (!arrays_to_copy(s, &arrays)) return false;
  if (!arrays) return copy_arrays(s, OP_SUBSTITUTE_ARRAYS, 0, 0, 0, instances, indices, count * size);
  for (GLsizei i = 0; i < count; i++) {
    uint32_t index = index_at(*indices, size, i);
    if (index < lowest) lowest = index;
    if (index > highest) highest = index;
  }
  // A restart index names no vertex, and may lie past the end of the arrays.
  if (c->odd_restart || highest == UINT32_MAX >> (32 - 8 * size)) return false;
  return copy_arrays(s, OP_SUBSTITUTE_ARRAYS, arrays, lowest, (uint64_t)highest - lowest + 1, instances, indices, count * size);
}
