// A child that was forked after the core was loaded has only the forking thread, but inherits the exit
// handlers of the Vulkan driver and its layers, which join their threads.
#pragma once

// Comes before each fork, in the parent.
void count_threads(void);

// Comes before those handlers, in the child, and makes their joins succeed.
void replace_lost_threads(void);

// Ends the child here if a handler that is still to run would never return.
void leave_before_hanging(int status);
