#include "stream.h"

#include <stdlib.h>

#include "exit.h"
#include "worker.h"

// A batch is large enough to pay for waking the worker, and small enough to give it an early start.
enum { BATCH_WORDS = (32 << 10) / sizeof(word), RING_WORDS = 4 * MAX_COPY / sizeof(word) };

__thread struct stream *current_stream;

static pthread_mutex_t streams_mutex = PTHREAD_MUTEX_INITIALIZER;
static LIST_HEAD(, stream) streams;
static atomic_int stream_count;

// A forked child may have inherited a mutex that is held, and has no other thread to guard against.
static void lock(pthread_mutex_t *mutex) {
  if (!core_forked()) pthread_mutex_lock(mutex);
}

static void unlock(pthread_mutex_t *mutex) {
  if (!core_forked()) pthread_mutex_unlock(mutex);
}

static void start_batch(struct stream *s, word *start, size_t words) {
  s->batch = s->next = start;
  atomic_store_explicit(&s->finished, start, memory_order_relaxed);
  s->limit = start + words;
  stream_set_synchronous(s, s->synchronous);
}

void stream_set_synchronous(struct stream *s, bool synchronous) {
  s->synchronous = synchronous;
  s->quick_limit = synchronous ? NULL : s->limit;
}

struct stream *stream_new(void) {
  struct stream *s = calloc(1, sizeof *s);
  if (!s || !(s->ring = malloc(RING_WORDS * sizeof(word)))) {
    free(s);
    return NULL;
  }
  start_batch(s, s->ring, BATCH_WORDS);
  stream_set_context(s, 0, NULL);
  // The handler of a fault may call GL, or exit, while the stream is being run.
  s->mutex = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  lock(&streams_mutex);
  LIST_INSERT_HEAD(&streams, s, link);
  stream_count++;
  unlock(&streams_mutex);
  return s;
}

// libglvnd may hold a context to be current that the core does not, as in a late exit handler. A stand-in
// saves every entry point from checking.
void stream_set_context(struct stream *s, uintptr_t handle, struct context *context) {
  static struct context stand_in;
  // glXCopyContext may have changed it meanwhile.
  if (context && handle != s->handle && context->client.traits & GLVK_LISTS) context->client.stale = true;
  s->handle = handle;
  s->context = context ? context : &stand_in;
  stream_set_synchronous(s, s->context->callback);
}

void stream_free(struct stream *s) {
  lock(&streams_mutex);
  LIST_REMOVE(s, link);
  stream_count--;
  unlock(&streams_mutex);
  if (s->worker && core_running()) worker_stop(s->worker);
  free(s->ring);
  free(s);
}

// A loader thread may change a shared object and then sleep without a flush, and other drivers have made the change
// by then. So whoever is about to run commands first runs those that other threads have left waiting. A thread that
// holds a mutex is seeing to the matter itself.
static void run_for_others(const struct stream *own) {
  if (stream_count < 2 || !core_running() || core_entered() || process_exiting || pthread_mutex_trylock(&streams_mutex)) return;
  struct stream *s;
  LIST_FOREACH(s, &streams, link) {
    if (s == own || pthread_mutex_trylock(&s->mutex)) continue;
    word *finished = atomic_load_explicit(&s->finished, memory_order_acquire);
    if (finished > s->batch) {
      if (s->delegating) worker_add(s->worker, (struct batch){s->handle, s->batch, finished});
      else core_execute(s->handle, s->batch, finished);
      s->batch = finished;
    }
    pthread_mutex_unlock(&s->mutex);
  }
  pthread_mutex_unlock(&streams_mutex);
}

// Gives the open batch to the worker, or runs it here if there can be none.
static void hand_over(struct stream *s) {
  if (s->batch == s->next) return;
  if (!s->worker) s->worker = worker_start();
  if (s->worker && core_running()) {
    worker_add(s->worker, (struct batch){s->handle, s->batch, s->next});
    s->delegating = true;
  } else {
    core_execute(s->handle, s->batch, s->next);
  }
}

void stream_make_room(struct stream *s, size_t words) {
  if (UNLIKELY(process_exiting)) yield_to_exit();
  run_for_others(s);
  lock(&s->mutex);
  hand_over(s);
  if (words < BATCH_WORDS) words = BATCH_WORDS;
  bool wraps = !s->delegating || (size_t)(s->ring + RING_WORDS - s->next) < words;
  start_batch(s, wraps ? s->ring : s->next, words);
  if (s->delegating && core_running()) worker_vacate(s->worker, s->next, s->limit);
  unlock(&s->mutex);
}

// The callback runs from C with no lock held, so it may throw, jump or call GL.
static void deliver_messages(struct stream *s) {
  struct glvk_message m;
  while (core_next_message(s->handle, &m))
    if (s->context->callback)
      s->context->callback(m.source, m.type, m.id, m.severity, m.length, m.text, s->context->callback_data);
}

// A program that asks a question every few calls is served on its own thread, with no wake-up. One that
// has just filled a batch has the worker finish the job, where the caches are warm.
word stream_drain(struct stream *s) {
  if (UNLIKELY(process_exiting)) yield_to_exit();
  run_for_others(s);
  lock(&s->mutex);
  struct glvk_outcome outcome = {0};
  if (s->delegating && core_running()) {
    hand_over(s);
    outcome = worker_finish(s->worker);
    s->delegating = false;
  } else if (s->batch != s->next) {
    outcome = core_execute(s->handle, s->batch, s->next);
  }
  start_batch(s, s->ring, BATCH_WORDS);
  unlock(&s->mutex);
  if (UNLIKELY(outcome.messages)) deliver_messages(s);
  return outcome.result;
}
