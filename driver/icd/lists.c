// Keeps the mirror true for the commands that do not simply run: those that a display list only records, those
// that it runs later, and those that are refused between glBegin and glEnd.
#include <stdatomic.h>

#include "stream.h"

// What some list of the process may do. Lists call each other and are shared, so they are not told apart.
enum { CHANGES_STATE = 1, SWITCHES_ARRAYS = 2, LEAVES_INSIDE = 4 };
static _Atomic unsigned list_effects;

bool held_command_ran(struct stream *s, bool listed) {
  struct client_state *c = &s->context->client;
  if (listed && c->held & COMPILING) {
    list_effects |= CHANGES_STATE;
    if (!c->executing) return false;
  }
  // glBegin may have failed, so only the core knows.
  return !(c->held & MAYBE_INSIDE) || !refresh(s, false).inside;
}

void before_switch(struct client_state *c, GLenum name) {
  bool array = (name >= GL_VERTEX_ARRAY && name <= GL_EDGE_FLAG_ARRAY) || name == GL_FOG_COORD_ARRAY || name == GL_SECONDARY_COLOR_ARRAY;
  if (array && c->held & COMPILING) list_effects |= SWITCHES_ARRAYS;
}

void track_NewList(struct client_state *c, GLuint list, GLenum mode) {
  if (!(c->traits & GLVK_LISTS) || c->held & COMPILING || !list || (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE)) return;
  c->held |= COMPILING;
  c->executing = mode == GL_COMPILE_AND_EXECUTE;
  c->list_inside = false;
}

void track_EndList(struct client_state *c) {
  if (c->held & COMPILING && c->list_inside) list_effects |= LEAVES_INSIDE;
  c->held &= ~COMPILING;
}

void track_listed_primitive(struct client_state *c, bool begins) {
  c->list_inside = begins;
  if (c->executing) c->held = COMPILING | (begins ? MAYBE_INSIDE : 0);
}

void track_list_call(struct stream *s) {
  struct client_state *c = &s->context->client;
  unsigned effects = list_effects;
  if (!effects || (c->held & COMPILING && !c->executing)) return;
  if (effects & CHANGES_STATE) c->stale = true;
  if (effects & LEAVES_INSIDE) c->held |= MAYBE_INSIDE;
  if (effects & SWITCHES_ARRAYS) refresh(s, false);
}
