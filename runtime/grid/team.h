// Threads that run the tasks of one round after another.
//
// Thread n takes task n, and then any task that nobody has begun. A round ends when its tasks are
// done, not when every thread has turned up, so a thread that has lost its core holds up no one.
#ifndef EULBFS_GRID_TEAM_H
#define EULBFS_GRID_TEAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct team;

struct team *team_create(int32_t size); // NULL if memory ran out
void team_free(struct team *team);
int32_t team_size(const struct team *team);

// Each task has scratch memory, which lasts only while it runs. All engines of a team use the same,
// so it stays in cache, and a new engine needs no fresh pages. Not within a round; false if memory
// ran out.
bool team_reserve(struct team *team, int32_t index, size_t doubles);
double *team_scratch(const struct team *team, int32_t index);

// Calls `body` on this thread while the others stand by, which makes its rounds cheap.
void team_gather(struct team *team, void (*body)(void *context), void *context);

// Whether a task is on the thread that began its round.
bool team_leads(void);

// Runs tasks 0 to size - 1 and waits for them.
void team_round(struct team *team, void (*task)(void *context, int32_t index), void *context);

#endif
