// The processes that share a run. Everywhere, NULL stands for a process that is alone.
//
// A function that is called collective must be called by all ranks, in the same order. So a failure
// that only some ranks may meet goes through ranks_agree before anyone acts on it.
#ifndef EULBFS_PARALLEL_RANKS_H
#define EULBFS_PARALLEL_RANKS_H

#include "runtime/base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum ranks_reduction { RANKS_MAX_DOUBLE, RANKS_ADD_INT64, RANKS_OR_BYTE };

// A paced send waits for its receive, so that messages do not pile up at one rank.
enum ranks_transfer { RANKS_SEND, RANKS_SEND_PACED, RANKS_RECEIVE };

enum { RANKS_MOST_TRANSFERS = 52 }; // under way at once: to and from 26 neighbours

// All that a transport provides. Only the thread that joined the ranks may use it.
struct ranks {
    int32_t index, count;
    int32_t on_machine; // how many ranks share this one's memory
    int32_t cores;      // this rank's share of the cores that those may use
    // Collective. Leaves the result on every rank.
    void (*reduce)(const struct ranks *ranks, enum ranks_reduction reduction, void *values,
                   size_t count);
    // Begins a transfer, which uses `bytes` until it is complete.
    void (*post)(const struct ranks *ranks, enum ranks_transfer transfer, int32_t peer, int32_t tag,
                 void *bytes, size_t size);
    // Moves all posted transfers on and, if asked to wait, completes them.
    void (*progress)(const struct ranks *ranks, bool wait);
    void *transport;
};

// The first rank does all the writing.
static inline bool ranks_first(const struct ranks *ranks) {
    return !ranks || ranks->index == 0;
}

static inline int32_t ranks_index(const struct ranks *ranks) {
    return ranks ? ranks->index : 0;
}

static inline int32_t ranks_count(const struct ranks *ranks) {
    return ranks ? ranks->count : 1;
}

// The rest is collective.

// If any rank failed, gives all the status and message of the lowest that did.
enum status ranks_agree(const struct ranks *ranks, enum status status, struct error *error);

// Runs `call` on the first rank alone, and gives all its outcome.
#define RANKS_ON_FIRST(ranks, call, error)                                                         \
    ranks_agree(ranks, ranks_first(ranks) ? (call) : STATUS_OK, error)

// Fails on all ranks if one has not got its memory.
static inline enum status ranks_allocated(const struct ranks *ranks, bool allocated,
                                          struct error *error) {
    const enum status status =
        ranks_agree(ranks, allocated ? STATUS_OK : fail_out_of_memory(error), error);
    return allocated ? status : STATUS_FAILED;
}

// No value may be NaN.
void ranks_max_each(const struct ranks *ranks, double *values, size_t count);
double ranks_max(const struct ranks *ranks, double value);
double ranks_min(const struct ranks *ranks, double value);
bool ranks_any(const struct ranks *ranks, bool condition);

// Widens up to three intervals to hold every rank's.
void ranks_span(const struct ranks *ranks, double *low, double *high, size_t count);

// Combines arrays in which each byte is set by one rank at most, and zero on the others.
void ranks_merge(const struct ranks *ranks, void *bytes, size_t size);

// Gives all ranks the bytes of the one that is the source.
void ranks_share(const struct ranks *ranks, bool is_source, void *bytes, size_t size);

// Appends the other ranks' arrays to the first rank's, which it reallocates, and empties them.
enum status ranks_collect(const struct ranks *ranks, void **items, size_t *count, size_t item_size,
                          struct error *error);

#endif
