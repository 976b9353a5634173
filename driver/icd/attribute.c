#include "attribute.h"

static void put(struct stream *s, const word *command) {
  size_t words = *command >> 32;
  if ((size_t)(s->limit - s->next) < words) stream_make_room(s, words);
  memcpy(s->next, command, words * sizeof(word));
  s->next += words;
  if (s->synchronous) stream_drain(s);
}

void give_slowly(word header, components value, word target) {
  word command[] = {header, 0, 0, target};
  memcpy(command + 1, &value, sizeof value);
  put(current_stream, command);
}

// The mirror comes first, since the debug callback may make calls of its own.
[[gnu::noinline]] static void bracket_slowly(struct stream *s, word header, GLenum mode, bool begins) {
  struct client_state *c = &s->context->client;
  if (c->held & COMPILING) track_listed_primitive(c, begins);
  else c->held = begins ? MAYBE_INSIDE : 0;
  put(s, (word[]){header, mode});
}

void begin_primitive(GLenum mode) {
  struct stream *s = current_stream;
  struct client_state *c = &s->context->client;
  word header = tagged(OP_Begin, TAG_BEGIN, 2), *command = s->next;
  if (UNLIKELY(!has_quick_room(s, 2) || c->held & COMPILING)) return bracket_slowly(s, header, mode, true);
  s->next += 2;
  c->held = MAYBE_INSIDE;
  command[0] = header;
  command[1] = mode;
}

void end_primitive(void) {
  struct stream *s = current_stream;
  struct client_state *c = &s->context->client;
  word header = tagged(OP_End, TAG_END, 1);
  if (UNLIKELY(!has_quick_room(s, 1) || c->held & COMPILING)) return bracket_slowly(s, header, 0, false);
  *s->next++ = header;
  c->held = 0;
}

void null_vector(const char *function) { put(current_stream, (word[]){tagged(OP_NULL_VECTOR, 0, 2), (uintptr_t)function}); }
