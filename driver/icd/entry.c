#include "entry.h"

#include <stdlib.h>

#include "thread.h"

static int compare_entry(const void *name, const void *entry) { return strcmp(name, ((const struct entry *)entry)->name); }

function *find_gl_entry(const char *name) {
  const struct entry *entry = bsearch(name, gl_entries, gl_entry_count, sizeof *gl_entries, compare_entry);
  return entry ? entry->address : NULL;
}

word unsupported(const char *name) {
  struct stream *s = current_stream;
  struct command c = append(s, OP_UNSUPPORTED, 1, 0);
  c.arguments[0] = (uintptr_t)name;
  finish(s, c, false);
  return 0;
}

void set_debug_callback(GLDEBUGPROC callback, const void *data) {
  struct stream *s = current_stream;
  stream_drain(s);
  s->context->callback = callback;
  s->context->callback_data = data;
  stream_set_synchronous(s, callback);
  struct command c = append(s, OP_DEBUG_CALLBACK, 2, 0);
  c.arguments[0] = (uintptr_t)callback;
  c.arguments[1] = (uintptr_t)data;
  stream_drain(s);
}

void get_pointer(GLenum name, void **out) {
  struct stream *s = current_stream;
  struct command c = append(s, OP_GET_POINTER, 2, 0);
  c.arguments[0] = name;
  c.arguments[1] = (uintptr_t)out;
  stream_drain(s);
}

// These talk to the X server, so they run on the program's thread and never on the worker.
void before_viewport(struct stream *s, GLsizei width, GLsizei height) {
  if (s->window_width && (width != s->window_width || height != s->window_height)) notify("viewportChanges", 0);
}

void track_DrawBuffer(struct stream *s, GLenum buffer) {
  if (buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK) s->context->draws_to_front = buffer != GL_BACK && buffer != GL_BACK_LEFT;
}

void after_flush(struct stream *s) {
  if (s->context->client.stale) refresh(s, false);
  if (s->context->client.traits & GLVK_SINGLE_BUFFERED || s->context->draws_to_front) notify("flushed", 0);
}
