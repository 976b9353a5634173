#include "thread.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "entry.h"
#include "exit.h"
#include "stream.h"

_Static_assert(sizeof(struct context) <= GLVK_CONTEXT_MEMORY, "the core gives a context too little memory");

void notify(const char *event, uintptr_t argument) { window_call(event, 0, argument, 0, 0, 0, 0, 0); }

static int display_closes(void *display) {
  if (core_running() && !core_entered()) notify("displayCloses", (uintptr_t)display);
  return 0;
}

static void window_resizes(void *window) {
  if (core_running() && !core_entered() && !process_exiting) notify("windowResizes", (uintptr_t)window);
}

struct thread {
  struct glvk_call call;
  struct stream *stream;
  bool ending;
};

static pthread_key_t thread_key;

static void *sign_off(void *value) {
  struct thread *thread = value;
  stream_drain(thread->stream);
  thread->call.name = "threadExits";
  core_call(&thread->call);
  return NULL;
}

// A thread that ends gives up its context, so that another may take it.
static void thread_exits(void *value) {
  struct thread *thread = value;
  // The host's own destructors may still use GL. Setting the key again brings this one back after them.
  if (!thread->ending) {
    thread->ending = true;
    pthread_setspecific(thread_key, thread);
    return;
  }
  if (core_running() && !core_entered()) {
    // The core has let go of the thread, and coming back would unblock signals. A host in Go has freed what its
    // handlers need here, so another thread goes instead.
    pthread_t proxy;
    if (host_may_be_go() && !pthread_create(&proxy, NULL, sign_off, thread)) pthread_join(proxy, NULL);
    else sign_off(thread);
  }
  current_stream = NULL;
  stream_free(thread->stream);
  free(thread);
}

static void create_thread_key(void) { pthread_key_create(&thread_key, thread_exits); }

static struct thread *this_thread(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, create_thread_key);
  struct thread *thread = pthread_getspecific(thread_key);
  if (thread) return thread;
  if (!(thread = calloc(1, sizeof *thread)) || !(thread->stream = stream_new())) {
    fputs("glvk: out of memory\n", stderr);
    free(thread);
    return NULL;
  }
  thread->call.display_closes = (void (*)(void))display_closes;
  thread->call.window_resizes = (void (*)(void))window_resizes;
  pthread_setspecific(thread_key, thread);
  current_stream = thread->stream;
  return thread;
}

const struct glvk_call *window_call(const char *name, uint32_t egl_api, WORDS) {
  if (process_exiting) yield_to_exit();
  struct thread *thread = core_load() || core_stopped() ? this_thread() : NULL;
  if (!thread) return NULL;
  if (core_stopped()) return after_exit(name);
  struct stream *s = thread->stream;
  struct glvk_call *call = &thread->call;
  stream_drain(s);
  call->name = name;
  call->egl_api = egl_api;
  call->exiting = process_exiting;
  call->x_error = (struct glvk_x_error){0};
  memcpy(call->arguments, (uintptr_t[]){PASS_WORDS}, sizeof call->arguments);
  core_call(call);
  prepare_for_exit();

  stream_set_context(s, call->context, call->context_memory);
  if (call->context) s->context->client.traits = call->context_traits;
  s->window_width = call->window_width;
  s->window_height = call->window_height;
  return call;
}

#define IMAGE_FUNCTIONS(X)                                                                                 \
  X(glEGLImageTargetRenderbufferStorageOES) X(glEGLImageTargetTexStorageEXT) X(glEGLImageTargetTexture2DOES) \
  X(glEGLImageTargetTextureStorageEXT)

#define DEFINE(name) \
  static void forward_##name(WORDS) { window_call(#name, 0, PASS_WORDS); }
IMAGE_FUNCTIONS(DEFINE)

void *find_gl_function(const char *name) {
#define MATCH(function) \
  if (!strcmp(name, #function)) return forward_##function;
  IMAGE_FUNCTIONS(MATCH)
  return find_gl_entry(name);
}
