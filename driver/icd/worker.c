#include "worker.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <time.h>

enum { QUEUE_LENGTH = 64 };

// Sleeping and being woken costs both threads more than a batch of cheap commands takes. So each watches the
// other for this long first, if there is a processor for each.
enum { WATCH_NANOSECONDS = 40000 };

struct worker {
  LIST_ENTRY(worker) link;
  pthread_t thread;
  pthread_mutex_t mutex;
  pthread_cond_t added, progressed;
  struct batch queue[QUEUE_LENGTH];
  _Atomic uint64_t head, tail; // batches finished and added
  uint64_t awaited;            // nobody needs waking until head gets here
  struct glvk_outcome outcome;
  bool stopping, watches;
};

static pthread_mutex_t workers_mutex = PTHREAD_MUTEX_INITIALIZER;
static LIST_HEAD(, worker) workers;

static int64_t nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static void relax(void) {
#if defined(__x86_64__) || defined(__i386__)
  for (int i = 0; i < 8; i++) __builtin_ia32_pause();
#elif defined(__aarch64__)
  // Most cores take no time over a yield.
  for (int i = 0; i < 8; i++) __asm__ volatile("isb");
#endif
}

// Gives a counter a moment to reach a value. The mutex is held, but not meanwhile.
static void watch(struct worker *w, _Atomic uint64_t *counter, uint64_t value) {
  if (!w->watches || *counter >= value) return;
  pthread_mutex_unlock(&w->mutex);
  for (int64_t end = nanoseconds() + WATCH_NANOSECONDS; *counter < value && nanoseconds() < end;) relax();
  pthread_mutex_lock(&w->mutex);
}

static bool has_several_processors(void) {
  cpu_set_t allowed;
  return !sched_getaffinity(0, sizeof allowed, &allowed) && CPU_COUNT(&allowed) > 1;
}

static void *run(void *argument) {
  struct worker *w = argument;
  core_owns_thread();
  pthread_mutex_lock(&w->mutex);
  while (!w->stopping || w->head != w->tail) {
    if (w->head == w->tail) {
      pthread_cond_wait(&w->added, &w->mutex);
      continue;
    }
    struct batch batch = w->queue[w->head % QUEUE_LENGTH];
    pthread_mutex_unlock(&w->mutex);
    struct glvk_outcome outcome = core_execute(batch.context, batch.begin, batch.end);
    pthread_mutex_lock(&w->mutex);
    w->outcome = outcome;
    if (++w->head >= w->awaited) pthread_cond_broadcast(&w->progressed);
    watch(w, &w->tail, w->head + 1);
  }
  pthread_mutex_unlock(&w->mutex);
  return NULL;
}

struct worker *worker_start(void) {
  const char *setting = getenv("GLVK_THREAD");
  if (!core_running() || (setting && !strcmp(setting, "off"))) return NULL;
  struct worker *w = calloc(1, sizeof *w);
  if (!w) return NULL;
  w->watches = has_several_processors();
  w->mutex = (pthread_mutex_t)PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP;
  pthread_cond_init(&w->added, NULL);
  pthread_cond_init(&w->progressed, NULL);

  // The host's signals belong on the host's threads. Go preempts with SIGURG.
  sigset_t blocked, mask;
  sigfillset(&blocked);
  sigdelset(&blocked, SIGURG);
  pthread_sigmask(SIG_SETMASK, &blocked, &mask);
  int failure = pthread_create(&w->thread, NULL, run, w);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  if (failure) {
    free(w);
    return NULL;
  }
  pthread_setname_np(w->thread, "glvk-stream");
  pthread_mutex_lock(&workers_mutex);
  LIST_INSERT_HEAD(&workers, w, link);
  pthread_mutex_unlock(&workers_mutex);
  return w;
}

void worker_stop(struct worker *w) {
  pthread_mutex_lock(&workers_mutex);
  LIST_REMOVE(w, link);
  pthread_mutex_unlock(&workers_mutex);
  pthread_mutex_lock(&w->mutex);
  w->stopping = true;
  pthread_cond_signal(&w->added);
  pthread_mutex_unlock(&w->mutex);
  pthread_join(w->thread, NULL);
  free(w);
}

// The mutex is held. A thread that was cancelled in the wait would leave it so.
static void await(struct worker *w, uint64_t batches) {
  int cancel_state;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  watch(w, &w->head, batches);
  while (w->head < batches) {
    if (w->awaited <= w->head || batches < w->awaited) w->awaited = batches;
    pthread_cond_wait(&w->progressed, &w->mutex);
  }
  pthread_setcancelstate(cancel_state, NULL);
}

void worker_add(struct worker *w, struct batch batch) {
  pthread_mutex_lock(&w->mutex);
  if (w->tail - w->head == QUEUE_LENGTH) await(w, w->head + QUEUE_LENGTH / 2);
  w->queue[w->tail++ % QUEUE_LENGTH] = batch;
  pthread_mutex_unlock(&w->mutex);
  pthread_cond_signal(&w->added);
}

void worker_vacate(struct worker *w, const word *begin, const word *end) {
  pthread_mutex_lock(&w->mutex);
  uint64_t needed = 0;
  for (uint64_t i = w->head; i < w->tail; i++) {
    const struct batch *batch = &w->queue[i % QUEUE_LENGTH];
    if (batch->begin < end && begin < batch->end) needed = i + 1;
  }
  // Sleeping through half of the backlog saves a wake-up for each batch.
  uint64_t half = w->head + (w->tail - w->head) / 2;
  if (needed) await(w, needed > half ? needed : half);
  pthread_mutex_unlock(&w->mutex);
}

struct glvk_outcome worker_finish(struct worker *w) {
  pthread_mutex_lock(&w->mutex);
  await(w, w->tail);
  struct glvk_outcome outcome = w->outcome;
  pthread_mutex_unlock(&w->mutex);
  return outcome;
}

void workers_finish(void) {
  pthread_mutex_lock(&workers_mutex);
  struct worker *w;
  LIST_FOREACH(w, &workers, link) worker_finish(w);
  pthread_mutex_unlock(&workers_mutex);
}
