// Which arrays a draw reads. An enabled array that no stage uses may dangle, and only the core knows the stages.
// It is asked once for each program or, where a stage is fixed, for each combination of the settings that shape them.
#include <stdatomic.h>

#include "stream.h"

// Programs are shared between contexts, so a change in any of them outdates what all have learned.
static _Atomic uint64_t program_epoch = 1;

void track_program_change(void) { program_epoch++; }

static uint64_t scramble(uint64_t value) {
  value *= 0x9e3779b97f4a7c15;
  return (value ^ value >> 29) * 0xbf58476d1ce4e5b9;
}

// The digest is of every setting made since the last refresh. The others have not changed since then.
static void set(struct client_state *c, uint32_t name, uint32_t value) {
  if (!(c->traits & GLVK_FIXED_FUNCTION)) return;
  struct stages *stages = &c->stages;
  uint64_t setting = (uint64_t)name << 32 | value;
  for (uint32_t probe = 0, first = scramble(name) >> 32; probe < 8; probe++) {
    uint64_t *place = &stages->settings[(first + probe) % TRACKED_SETTINGS];
    if (*place && *place >> 32 != name) continue;
    stages->digest ^= scramble(*place) ^ scramble(setting);
    *place = setting;
    return;
  }
  c->stale = true;
}

void track_setting(struct client_state *c, GLenum name, uint32_t value) {
  if (name && name <= UINT16_MAX) set(c, name, value);
}

void track_unit_setting(struct client_state *c, GLenum name, uint32_t value) {
  if (name && name <= UINT16_MAX && c->stages.unit < FIXED_UNITS) set(c, name | (c->stages.unit + 1) << 16, value);
}

void track_ActiveTexture(struct client_state *c, GLenum texture) {
  if (texture - GL_TEXTURE0 < c->stages.unit_count) c->stages.unit = texture - GL_TEXTURE0;
  else c->stale = true;
}

// The switch of a target has the target's own name.
void track_BindTexture(struct client_state *c, GLenum target, GLuint texture) {
  if (c->traits & GLVK_FIXED_FUNCTION) track_unit_setting(c, target ^ 0x4000, texture != 0);
}

void track_switch(struct client_state *c, GLenum name, bool on) {
  switch (name) {
  case GL_PRIMITIVE_RESTART:
    c->odd_restart = on;
    break;
  case GL_LIGHTING: case GL_COLOR_MATERIAL: case GL_FOG: case GL_COLOR_SUM: case GL_LIGHT0 ... GL_LIGHT7:
  case GL_VERTEX_PROGRAM_ARB: case GL_FRAGMENT_PROGRAM_ARB:
    track_setting(c, name, on);
    break;
  case GL_TEXTURE_1D: case GL_TEXTURE_2D: case GL_TEXTURE_3D: case GL_TEXTURE_RECTANGLE: case GL_TEXTURE_CUBE_MAP:
  case GL_TEXTURE_GEN_S ... GL_TEXTURE_GEN_Q: case 0x8D60 /* GL_TEXTURE_GEN_STR_OES */:
    track_unit_setting(c, name, on);
    break;
  default:
    if (name >= GL_VERTEX_ARRAY) track_array_switch(c, name, on);
  }
}

void track_indexed_switch(struct stream *s, GLenum name) {
  if (name == GL_TEXTURE_COORD_ARRAY) refresh(s, false);
  else if (name != GL_BLEND) s->context->client.stale = true;
}

struct glvk_facts refresh(struct stream *s, bool for_draw) {
  struct glvk_facts facts = {0};
  struct command command = append(s, OP_FACTS, 2, 0);
  command.arguments[0] = (uintptr_t)&facts;
  command.arguments[1] = for_draw;
  stream_drain(s);

  struct client_state *c = &s->context->client;
  if (c->stale) {
    memset(c->stages.settings, 0, sizeof c->stages.settings);
    c->stages.digest = 0;
    c->stages.refreshes++;
    c->stale = false;
  }
  c->program = facts.program;
  c->stages.unit = facts.unit;
  c->stages.unit_count = facts.unit_count;
  c->capturing = facts.capturing;
  c->odd_restart = facts.restart;
  s->context->draws_to_front = facts.draws_to_front;
  c->held = (c->held & ~MAYBE_INSIDE) | (facts.inside ? MAYBE_INSIDE : 0);
  if (facts.vertex_array == c->vertex_array) track_BindBuffer(c, GL_ELEMENT_ARRAY_BUFFER, facts.element_buffer);
  track_enabled(c, facts.enabled);
  return facts;
}

// Where both exist, attribute 0 and the position stand for each other, and the first wins.
static uint32_t resolve(const struct client_state *c, uint32_t inputs) {
  const uint32_t either = 1 | 1 << POSITION;
  return inputs & either ? (inputs & ~either) | (c->slots.enabled & 1 ? 1 : 1 << POSITION) : inputs;
}

// A program that has all its stages is known by its name alone.
static uint64_t key_of(const struct client_state *c, bool by_name) { return by_name ? c->program : scramble(~(uint64_t)c->program) ^ c->stages.digest; }

static struct answer *answer_for(struct client_state *c, uint64_t key) { return &c->stages.answers[(key ^ key >> 32) % TRACKED_ANSWERS]; }

static const struct answer *recall(struct client_state *c, bool by_name, uint64_t epoch) {
  uint64_t key = key_of(c, by_name);
  const struct answer *answer = answer_for(c, key);
  return answer->key == key && answer->epoch == epoch + c->stages.refreshes ? answer : NULL;
}

bool arrays_read(struct stream *s, uint32_t *arrays) {
  struct client_state *c = &s->context->client;
  uint64_t epoch = program_epoch;
  if (!c->stale) {
    const struct answer *answer = c->program ? recall(c, true, epoch) : NULL;
    if (answer) {
      *arrays = c->in_use & resolve(c, answer->inputs);
      return true;
    }
    // The settings are not all that a fixed stage depends on, so a past answer never excuses a copy.
    answer = recall(c, false, epoch);
    *arrays = c->in_use;
    if (answer && !(*arrays & ~resolve(c, answer->inputs)) && c->slots.enabled & (1 | 1 << POSITION)) return true;
  }
  struct glvk_facts facts = refresh(s, true);
  if (!facts.inputs_known) return false;
  if (facts.lasting) {
    uint64_t key = key_of(c, facts.by_name);
    *answer_for(c, key) = (struct answer){key, epoch + c->stages.refreshes, facts.inputs};
  }
  *arrays = c->in_use & resolve(c, facts.inputs);
  return true;
}
