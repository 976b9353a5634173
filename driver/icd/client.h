// Whether a draw reads the program's own memory, worked out without asking the core.
//
// This mirror of the vertex state may err only one way: where it cannot be sure that a call succeeded, it
// assumes client memory that it cannot copy, and the draw waits for the core.
#pragma once
#include <GL/gl.h>

#include "host.h"

struct stream;

// The slots of internal/attrib. The generic attributes come before these.
enum slot { POSITION = 16, NORMAL, COLOR, SECONDARY_COLOR, FOG_COORD, COLOR_INDEX, EDGE_FLAG, POINT_SIZE, TEX_COORD };

enum { GENERIC_ARRAYS = 16, MAX_ARRAYS = 32, FIXED_UNITS = 8, CLIENT_STACK_DEPTH = 64 };
enum { TRACKED_VERTEX_ARRAYS = 1 << 17, TRACKED_BUFFERS = 4096, TRACKED_SETTINGS = 256, TRACKED_ANSWERS = 512 };

// A lower pointer is an offset whose buffer the program forgot to bind, which the core reports.
enum { LOWEST_ADDRESS = 1 << 16 };

// Why a command may not simply run.
enum { COMPILING = 1, MAYBE_INSIDE = 2 };

struct client_array {
  const char *pointer;
  uint32_t size, stride, divisor;
};

// The slots of the default vertex array.
struct slots {
  uint32_t enabled, client, exact; // enabled, given a client pointer, and truly described in arrays
  struct client_array arrays[MAX_ARRAYS];
};

// What decides which arrays a draw reads, and what the core has said about that.
struct stages {
  uint32_t unit, unit_count;
  uint64_t digest, refreshes;
  uint64_t settings[TRACKED_SETTINGS]; // each a name above its value
  struct answer {
    uint64_t key, epoch;
    uint32_t inputs;
  } answers[TRACKED_ANSWERS];
};

struct client_state {
  uint32_t traits;
  uint32_t in_use; // the slots of the bound vertex array that may read client memory
  uint32_t held;   // COMPILING and MAYBE_INSIDE
  GLuint array_buffer, indirect_buffer, vertex_array, client_unit;

  // The open list also runs its commands; its last glBegin has no glEnd.
  bool executing, list_inside;

  // What would take a mirror of every vertex array to follow. Once set, these stay.
  bool rewired;      // the default vertex array has met separate formats and bindings
  bool named_client; // another vertex array has been given a client pointer
  bool beyond_table; // there is a vertex array whose name is too large to track

  // While stale is set, the next three, the stages and the draw buffer may be anything.
  bool stale;
  bool odd_restart; // the restart index may be any value
  bool capturing;   // transform feedback may make glUseProgram fail
  GLuint program;

  struct slots slots;
  struct stages stages;

  uint32_t saved_count;
  struct saved_arrays {
    bool present, deleted; // the frame has a vertex array; that has been deleted since
    GLuint array_buffer, vertex_array, element_buffer, client_unit;
    struct slots slots;
  } saved[CLIENT_STACK_DEPTH];

  // Buffers that the core has had bound, each a count of deletions above its name.
  uint64_t real_buffers[TRACKED_BUFFERS];

  struct {
    GLuint element_buffer;
    bool exists;
  } vertex_arrays[TRACKED_VERTEX_ARRAYS];
};

static inline bool has_element_buffer(const struct client_state *c) {
  return c->vertex_array < TRACKED_VERTEX_ARRAYS && c->vertex_arrays[c->vertex_array].element_buffer;
}

// Only the compatibility profile lets an indirect draw read client memory, and there any name can be bound.
static inline bool commands_in_use(const struct client_state *c) {
  return c->traits & GLVK_FIXED_FUNCTION && (c->in_use || !c->indirect_buffer);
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
void track_slot_switch(struct client_state *c, uint32_t slot, bool on);
void track_enabled(struct client_state *c, uint32_t enabled);
// element_size is 0 unless the format is sure to be accepted.
void track_slot_pointer(struct client_state *c, uint32_t slot, uint32_t element_size, GLsizei stride, const void *pointer);
uint32_t float_size(GLint size, GLenum type);
// Binding a buffer that does not exist fails in a core context, which then reads indices from client memory.
bool element_buffer_is_real(struct stream *s);

// legacy.c. A kind of TEX_COORD means the client's active unit.
void track_pointer(struct client_state *c, enum slot kind, GLint size, GLenum type, GLsizei stride, const void *pointer);
void track_array_switch(struct client_state *c, GLenum name, bool on);
void track_ClientActiveTexture(struct client_state *c, GLenum texture);
void track_InterleavedArrays(struct client_state *c, GLenum format, GLsizei stride, const void *pointer);
void track_PushClientAttrib(struct client_state *c, GLbitfield mask);
void track_PopClientAttrib(struct client_state *c);

// lists.c
bool held_command_ran(struct stream *s, bool listed);
void before_switch(struct client_state *c, GLenum name);
void track_NewList(struct client_state *c, GLuint list, GLenum mode);
void track_EndList(struct client_state *c);
void track_listed_primitive(struct client_state *c, bool begins);
void track_list_call(struct stream *s);

// stages.c. A setting is state that can change which arrays a fixed stage reads.
void track_program_change(void);
void track_setting(struct client_state *c, GLenum name, uint32_t value);
void track_unit_setting(struct client_state *c, GLenum name, uint32_t value);
void track_switch(struct client_state *c, GLenum name, bool on);
void track_indexed_switch(struct stream *s, GLenum name);
void track_ActiveTexture(struct client_state *c, GLenum texture);
void track_BindTexture(struct client_state *c, GLenum target, GLuint texture);
// Waits for the core, and takes its word for what the mirror may have lost track of.
struct glvk_facts refresh(struct stream *s, bool for_draw);
// Finds the client arrays that a draw reads. It returns false if that cannot be told.
bool arrays_read(struct stream *s, uint32_t *arrays);

// capture.c. Each of these comes before a draw that reads client memory, and copies what that draw needs into the
// stream. It returns false if it cannot, and then the draw must wait.
bool capture_arrays(struct stream *s, GLint first, GLsizei count, GLsizei instances);
bool capture_elements(struct stream *s, GLsizei count, GLenum type, const void **indices, GLsizei instances);
// This one appends the command too.
bool capture_array_element(struct stream *s, GLint element);
