// A thread that raises an alarm when a job has used too much processor time. It counts processor
// time so that a busy machine or a suspended program does not look like an endless loop.
#ifndef EULBFS_SCRIPT_WATCHDOG_H
#define EULBFS_SCRIPT_WATCHDOG_H

#include <stdbool.h>

struct watchdog;

// `alarm` is called on the watchdog's thread, repeatedly until the job ends. NULL on failure.
struct watchdog *watchdog_create(double seconds, void (*alarm)(void *), void *data);
void watchdog_free(struct watchdog *watchdog);

// These bracket a job on the calling thread. No alarm is raised after `watchdog_end` returns.
void watchdog_begin(struct watchdog *watchdog);
void watchdog_end(struct watchdog *watchdog);

// The time from a pause until it is lifted does not count.
void watchdog_pause(struct watchdog *watchdog, bool paused);

#endif
