// The command stream: GL calls wait here as words until the core runs them in bulk.
//
// A command is a header word (its code, a tag, then its length in words), one word for each argument, and
// copies of the arrays that those point to. A pointer always means the same to the core, whether it leads
// to such a copy or, because the caller waits, to the caller's own memory.
#pragma once
#include <GL/gl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/queue.h>

#include "client.h"
#include "host.h"
#include "opcodes_gen.h"

// Copying more than this costs more than waiting for the core.
enum { MAX_COPY = 256 << 10 };

// The vendor library's part of a context. It starts as zeros.
struct context {
  GLDEBUGPROC callback;
  const void *callback_data;
  bool draws_to_front;
  struct client_state client;
};

// A stream belongs to a thread, and is empty whenever that thread changes its context.
struct stream {
  word *next, *limit;
  word *quick_limit; // limit, or NULL if synchronous
  bool synchronous; // a debug callback must hear of each call before it returns
  word *_Atomic finished; // the commands before it are whole, and need nothing of their caller
  struct context *context; // never NULL
  uintptr_t handle; // the core's name for the context, or 0
  word *batch;      // the first command that has not been handed over
  word *ring;       // the memory of all batches, which is reused from its start when they reach its end
  struct worker *worker;
  int window_width, window_height; // see glvk_call
  bool delegating; // the worker has had a batch since the last drain
  // Another thread may run the finished commands. The mutex guards batch and worker, and changes to delegating.
  pthread_mutex_t mutex;
  LIST_ENTRY(stream) link;
};

extern __thread struct stream *current_stream __attribute__((tls_model("initial-exec")));

// Returns NULL if there is no memory.
struct stream *stream_new(void);
void stream_free(struct stream *s);

// Says where the commands that follow belong. With no context, they do nothing.
void stream_set_context(struct stream *s, uintptr_t handle, struct context *context);

void stream_set_synchronous(struct stream *s, bool synchronous);

// Starts a new batch with room for the given number of words.
void stream_make_room(struct stream *s, size_t words);

// Runs every command, and returns the result of the last.
word stream_drain(struct stream *s);

// Takes words that are known to fit. The worker's processor last read the ring, and claiming each line of it ahead
// of time hides the wait for that.
static inline word *take(struct stream *s, size_t words) {
  enum { LEAD_BYTES = 1024 };
  word *start = s->next;
  s->next += words;
  __builtin_prefetch((char *)start + LEAD_BYTES, 1);
  return start;
}

static inline size_t words_for(size_t bytes) { return (bytes + sizeof(word) - 1) / sizeof(word); }

// Copying a large array costs more than running a few commands here and now, if the worker has none.
static inline bool worth_copying(const struct stream *s, size_t words) {
  enum { SMALL_BYTES = 16 << 10, COPIES_PER_RUN = 32 }; // how many words are copied in the time that one is run
  if (words <= words_for(SMALL_BYTES)) return true;
  return words <= words_for(MAX_COPY) && (s->delegating || (size_t)(s->next - s->ring) * COPIES_PER_RUN > words);
}

// A command that is being written.
struct command {
  word *arguments;
  word *copies; // NULL if the arrays are not copied
};

[[gnu::always_inline]] static inline struct command append(struct stream *s, enum opcode code, size_t arguments, size_t copied_words) {
  bool fits = worth_copying(s, copied_words);
  size_t words = 1 + arguments + (fits ? copied_words : 0);
  if (UNLIKELY((size_t)(s->limit - s->next) < words)) stream_make_room(s, words);
  word *header = take(s, words);
  *header = code | (word)words << 32;
  return (struct command){header + 1, fits ? header + 1 + arguments : NULL};
}

// The size of an array argument. The core rejects a negative count and a missing array.
static inline size_t array_size(const void *array, int64_t count, size_t element_size) {
  if (!array || count <= 0) return 0;
  return count > MAX_COPY ? MAX_COPY + 1 : count * element_size;
}

// Returns the argument word for an array, copying it if the command has room.
static inline word keep(struct command *c, const void *array, size_t size) {
  if (UNLIKELY(!c->copies || !size)) return (uintptr_t)array;
  word *copy = memcpy(c->copies, array, size);
  c->copies += words_for(size);
  return (uintptr_t)copy;
}

static inline word float_word(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static inline word double_word(double value) {
  word bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

// Ends a call that returns nothing. borrows says that the command still needs the caller's memory.
static inline void finish(struct stream *s, struct command c, bool borrows) {
  if (UNLIKELY(borrows || !c.copies || s->synchronous)) stream_drain(s);
  else atomic_store_explicit(&s->finished, s->next, memory_order_release);
}
