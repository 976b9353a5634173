// Go expects IEEE arithmetic without traps, and some hosts flush denormals, round otherwise or trap on overflow.
// float_mode_enter sets the usual mode and returns the host's, which float_mode_leave gives back.
#pragma once
#include "host.h"

#if defined(__x86_64__) || defined(__i386__)
#include <xmmintrin.h>

enum { SSE_CONTROL = 0xFFC0, SSE_USUAL = 0x1F80, X87_USUAL = 0x037F };

struct float_mode {
  unsigned sse;
  uint16_t x87;
};

// On 32-bit x86, Go and the C libraries use the x87 as well, whose precision many old games lower.
static inline struct float_mode float_mode_enter(void) {
  struct float_mode host = {.sse = _mm_getcsr()};
  if (UNLIKELY((host.sse & SSE_CONTROL) != SSE_USUAL)) _mm_setcsr(SSE_USUAL);
#ifdef __i386__
  __asm__ volatile("fnstcw %0" : "=m"(host.x87));
  if (UNLIKELY(host.x87 != X87_USUAL)) __asm__ volatile("fnclex; fldcw %0" : : "m"((uint16_t){X87_USUAL}));
#endif
  return host;
}

// A flag that was raised meanwhile would trap as soon as the host's mask was back.
static inline void float_mode_leave(struct float_mode host) {
  if (UNLIKELY((host.sse & SSE_CONTROL) != SSE_USUAL)) _mm_setcsr(host.sse);
#ifdef __i386__
  if (UNLIKELY(host.x87 != X87_USUAL)) __asm__ volatile("fnclex; fldcw %0" : : "m"(host.x87));
#endif
}

#elif defined(__aarch64__)

struct float_mode {
  uint64_t control; // usually 0
};

static inline struct float_mode float_mode_enter(void) {
  struct float_mode host;
  __asm__ volatile("mrs %0, fpcr" : "=r"(host.control));
  if (UNLIKELY(host.control)) __asm__ volatile("msr fpcr, xzr");
  return host;
}

static inline void float_mode_leave(struct float_mode host) {
  if (UNLIKELY(host.control)) __asm__ volatile("msr fpcr, %0" : : "r"(host.control));
}

#else

struct float_mode {};
static inline struct float_mode float_mode_enter(void) { return (struct float_mode){}; }
static inline void float_mode_leave([[maybe_unused]] struct float_mode host) {}

#endif
