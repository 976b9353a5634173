// For tests in which each draw paints a pixel of its own, by a seeded choice of ways.
#pragma once
#include "headless.h"

enum { PIXELS = SIDE * SIDE };

static inline void center_of(int index, float *at) {
  at[0] = (index % SIDE + .5f) * 2 / SIDE - 1;
  at[1] = (index / SIDE + .5f) * 2 / SIDE - 1;
}

static inline void check_picture(const uint8_t *reds) {
  static uint8_t pixels[PIXELS][4];
  glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  for (int i = 0; i < PIXELS; i++) EQUAL(i << 8 | pixels[i][0], i << 8 | reds[i]);
}

static inline int below(int n) {
  static unsigned seed = 1;
  return rand_r(&seed) % n;
}
