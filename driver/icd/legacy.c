// The mirror of fixed-function GL's arrays, and of the stack that saves them.
#include "client.h"

#define TYPE(name) (1u << (GL_##name - GL_BYTE))
enum {
  FLOATS = TYPE(FLOAT) | TYPE(DOUBLE) | TYPE(HALF_FLOAT),
  COORDINATES = FLOATS | TYPE(SHORT) | TYPE(INT),
  COLORS = COORDINATES | TYPE(BYTE) | TYPE(UNSIGNED_BYTE) | TYPE(UNSIGNED_SHORT) | TYPE(UNSIGNED_INT),
  ES_FLOATS = TYPE(FLOAT) | TYPE(FIXED),
  ES_COORDINATES = ES_FLOATS | TYPE(BYTE) | TYPE(SHORT),
};

// In the order of the slots: each array's name, and formats that desktop GL and ES 1 are sure to accept.
static const struct {
  GLenum name;
  struct formats {
    uint32_t types;
    GLint least, most;
  } desktop, es;
} kinds[] = {
    {GL_VERTEX_ARRAY, {COORDINATES, 2, 4}, {ES_COORDINATES, 2, 4}},
    {GL_NORMAL_ARRAY, {COORDINATES | TYPE(BYTE), 3, 3}, {ES_COORDINATES, 3, 3}},
    {GL_COLOR_ARRAY, {COLORS, 3, 4}, {ES_FLOATS | TYPE(UNSIGNED_BYTE), 4, 4}},
    {GL_SECONDARY_COLOR_ARRAY, {COLORS, 3, 4}, {}},
    {GL_FOG_COORD_ARRAY, {FLOATS, 1, 1}, {}},
    {GL_INDEX_ARRAY, {(COORDINATES | TYPE(UNSIGNED_BYTE)) & ~TYPE(HALF_FLOAT), 1, 1}, {}},
    {GL_EDGE_FLAG_ARRAY, {TYPE(UNSIGNED_BYTE), 1, 1}, {}},
    {0x8B9C /* GL_POINT_SIZE_ARRAY_OES */, {}, {ES_FLOATS, 1, 1}},
    {GL_TEXTURE_COORD_ARRAY, {COORDINATES, 1, 4}, {ES_COORDINATES, 2, 4}},
};

static uint32_t slot_of(const struct client_state *c, enum slot kind) { return kind + (kind == TEX_COORD ? c->client_unit : 0); }

// Returns 0 unless the format is sure to be accepted.
static uint32_t element_size(const struct client_state *c, enum slot kind, GLint size, GLenum type) {
  bool es = c->traits & GLVK_ES, packed = type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
  const struct formats *legal = es ? &kinds[kind - POSITION].es : &kinds[kind - POSITION].desktop;
  if (size == GL_BGRA) return !es && (kind == COLOR || kind == SECONDARY_COLOR) && (packed || type == GL_UNSIGNED_BYTE) ? 4 : 0;
  if (size < legal->least || size > legal->most) return 0;
  if (packed) return !es && (size == 4 || kind == NORMAL) ? 4 : 0;
  if (type < GL_BYTE || type > GL_FIXED || !(legal->types >> (type - GL_BYTE) & 1)) return 0;
  return type == GL_DOUBLE ? 8u * size : float_size(size, type);
}

void track_pointer(struct client_state *c, enum slot kind, GLint size, GLenum type, GLsizei stride, const void *pointer) {
  track_slot_pointer(c, slot_of(c, kind), element_size(c, kind, size, type), stride, pointer);
}

void track_array_switch(struct client_state *c, GLenum name, bool on) {
  for (size_t i = 0; i < COUNT(kinds); i++)
    if (kinds[i].name == name) track_slot_switch(c, slot_of(c, POSITION + i), on);
}

void track_ClientActiveTexture(struct client_state *c, GLenum texture) {
  if (texture - GL_TEXTURE0 < FIXED_UNITS) c->client_unit = texture - GL_TEXTURE0;
}

void track_InterleavedArrays(struct client_state *c, GLenum format, GLsizei stride, const void *pointer) {
  // The four-byte words of each part, for the formats from GL_V2F on: GL 2.1, table 2.5.
  static const uint8_t words[][4] = {{0, 0, 0, 2}, {0, 0, 0, 3}, {0, 1, 0, 2}, {0, 1, 0, 3}, {0, 3, 0, 3}, {0, 0, 3, 3}, {0, 4, 3, 3},
                                     {2, 0, 0, 3}, {4, 0, 0, 4}, {2, 1, 0, 3}, {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3}, {4, 4, 3, 4}};
  static const enum slot parts[] = {TEX_COORD, COLOR, NORMAL, POSITION};
  if (!(c->traits & GLVK_LISTS) || stride < 0 || format - GL_V2F >= COUNT(words)) return;
  const uint8_t *size = words[format - GL_V2F];
  if (!stride) stride = 4 * (size[0] + size[1] + size[2] + size[3]);
  uintptr_t address = (uintptr_t)pointer;
  for (size_t i = 0; i < COUNT(parts); address += 4 * size[i++]) {
    track_slot_switch(c, slot_of(c, parts[i]), size[i]);
    if (size[i]) track_slot_pointer(c, slot_of(c, parts[i]), 4 * size[i], stride, (const void *)address);
  }
  for (enum slot slot = SECONDARY_COLOR; slot <= EDGE_FLAG; slot++) track_slot_switch(c, slot, false);
}

void track_PushClientAttrib(struct client_state *c, GLbitfield mask) {
  if (!(c->traits & GLVK_LISTS) || c->saved_count == COUNT(c->saved)) return;
  struct saved_arrays *saved = &c->saved[c->saved_count++];
  if (!(saved->present = mask & GL_CLIENT_VERTEX_ARRAY_BIT)) return;
  saved->deleted = false;
  saved->array_buffer = c->array_buffer;
  saved->vertex_array = c->vertex_array;
  saved->element_buffer = has_element_buffer(c) ? c->vertex_arrays[c->vertex_array].element_buffer : 0;
  saved->client_unit = c->client_unit;
  if (!c->vertex_array) saved->slots = c->slots;
}

void track_PopClientAttrib(struct client_state *c) {
  if (!c->saved_count) return;
  const struct saved_arrays *saved = &c->saved[--c->saved_count];
  if (!saved->present) return;
  c->client_unit = saved->client_unit;
  if (saved->deleted) return;
  // The frame cannot know what a rewired array held.
  if (!saved->vertex_array && !c->rewired) c->slots = saved->slots;
  else if (c->rewired) c->slots.client = UINT32_MAX;
  track_BindVertexArray(c, saved->vertex_array);
  track_BindBuffer(c, GL_ARRAY_BUFFER, saved->array_buffer);
  track_BindBuffer(c, GL_ELEMENT_ARRAY_BUFFER, saved->element_buffer);
}
