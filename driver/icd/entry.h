// The GL entry points. Most are generated.
#pragma once
#include "attribute.h"

typedef void function(void);

struct entry {
  const char *name;
  function *address;
};

// Every GL name, sorted.
extern const struct entry gl_entries[];
extern const size_t gl_entry_count;

// Returns NULL for a name that is not GL's.
function *find_gl_entry(const char *name);

// Reports a call to a GL function that glvk does not have, and returns its result: 0.
word unsupported(const char *name);

// Whether the command that has just been appended is one that runs, and so changes what the mirror follows.
static inline bool command_ran(struct stream *s, bool listed) { return !UNLIKELY(s->context->client.held) || held_command_ran(s, listed); }

// Whether an indexed draw may read client memory. The pointer is its indices, or one that leads to them.
static inline bool elements_in_use(struct stream *s, const void *indices) {
  const struct client_state *c = &s->context->client;
  return UNLIKELY(c->in_use || !has_element_buffer(c) || ((uintptr_t)indices >= LOWEST_ADDRESS && !element_buffer_is_real(s)));
}

// Each of these copies the client memory that a draw reads, if any, and returns true if it could not.
static inline bool arrays_uncopied(struct stream *s, GLint first, GLsizei count, GLsizei instances) {
  return UNLIKELY(s->context->client.in_use) && !capture_arrays(s, first, count, instances);
}

static inline bool elements_uncopied(struct stream *s, GLsizei count, GLenum type, const void **indices, GLsizei instances) {
  return elements_in_use(s, *indices) && !capture_elements(s, count, type, indices, instances);
}

void set_debug_callback(GLDEBUGPROC callback, const void *data);
void get_pointer(GLenum name, void **out);

// Comes before glViewport, which is how a program reacts to a new window size.
void before_viewport(struct stream *s, GLsizei width, GLsizei height);

// glFlush and glFinish show what was drawn to a front buffer.
void track_DrawBuffer(struct stream *s, GLenum buffer);
void after_flush(struct stream *s);
