// The commands that give a vertex or one of its attributes, and glBegin and glEnd. Programs make these by the
// million, so each form is converted here to four floats, and its header has a tag by which the core runs a row
// of them in one loop. internal/legacy/immediate/words.go reads them.
#pragma once
#include "stream.h"

enum { TAG_SHIFT = 16, TAG_BEGIN = 1, TAG_END = 2, TAG_WITH_TARGET = 64 };

typedef float components __attribute__((vector_size(16), aligned(sizeof(word)), may_alias));

static inline word tagged(enum opcode code, unsigned tag, size_t words) { return code | tag << TAG_SHIFT | (word)words << 32; }

// Takes as many words as the header says.
void give_slowly(word header, components value, word target);

static inline bool has_quick_room(const struct stream *s, size_t words) { return s->next + words <= s->quick_limit; }

static inline void give(enum opcode code, enum slot slot, components value) {
  struct stream *s = current_stream;
  if (UNLIKELY(!has_quick_room(s, 3))) return give_slowly(tagged(code, slot, 3), value, 0);
  word *command = take(s, 3);
  *command = tagged(code, slot, 3);
  *(components *)(command + 1) = value;
}

static inline void give_to_unit(enum opcode code, GLenum target, components value) {
  struct stream *s = current_stream;
  GLenum unit = target - GL_TEXTURE0;
  word header = tagged(code, unit < FIXED_UNITS ? TAG_WITH_TARGET + TEX_COORD + unit : 0, 4);
  if (UNLIKELY(!has_quick_room(s, 4))) return give_slowly(header, value, target);
  word *command = take(s, 4);
  *command = header;
  *(components *)(command + 1) = value;
  command[3] = target;
}

// Maps an integer to [-1, 1] by GL 2.1, table 2.9.
static inline float from_signed(double value, double largest) { return (2 * value + 1) / (2 * largest + 1); }

void begin_primitive(GLenum mode);
void end_primitive(void);
void null_vector(const char *function);
