// The thread that runs full batches while the program's own thread goes on.
#pragma once
#include "host.h"

struct batch {
  uintptr_t context;
  const word *begin, *end;
};

// Returns NULL if threads are turned off or none can be had.
struct worker *worker_start(void);
void worker_stop(struct worker *w);

void worker_add(struct worker *w, struct batch batch);

// Waits until no unfinished batch lies between begin and end.
void worker_vacate(struct worker *w, const word *begin, const word *end);

// Waits for every batch, and returns the outcome of the last.
struct glvk_outcome worker_finish(struct worker *w);

// Waits for the batches that any worker has now.
void workers_finish(void);
