#include "runtime/grid/team.h"

#include "runtime/base/clock.h"
#include "runtime/grid/memory.h"
#include "runtime/grid/processor.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

enum { CACHE_LINE = 64, SPINS = 256 };

// Waking a sleeper takes tens of microseconds, so an idle thread stays awake for this long.
static const double YIELD_SECONDS = 300e-6;

struct counter {
    alignas(CACHE_LINE) atomic_int_least64_t value;
};

struct scratch {
    double *memory;
    size_t doubles;
};

struct team {
    struct counter round;    // the latest to have begun
    struct counter finished; // tasks, over all rounds
    struct counter sleepers;
    alignas(CACHE_LINE) void (*task)(void *context, int32_t index);
    void *context;
    struct scratch *scratch; // by task
    int32_t size;
    bool gathered;
    atomic_bool dismissed;
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    struct counter claimed[]; // the latest round in which each task was begun
};

struct team *team_create(int32_t size) {
    struct team *team =
        aligned_alloc(CACHE_LINE, sizeof *team + (size_t)size * sizeof team->claimed[0]);
    struct scratch *scratch = calloc((size_t)size, sizeof *scratch);
    if (!team || !scratch) {
        free(team);
        free(scratch);
        return NULL;
    }
    *team = (struct team){.size = size, .scratch = scratch};
    for (int32_t index = 0; index < size; index++)
        atomic_init(&team->claimed[index].value, 0);
    pthread_mutex_init(&team->mutex, NULL);
    pthread_cond_init(&team->changed, NULL);
    return team;
}

void team_free(struct team *team) {
    if (!team)
        return;
    pthread_mutex_destroy(&team->mutex);
    pthread_cond_destroy(&team->changed);
    for (int32_t index = 0; index < team->size; index++)
        free(team->scratch[index].memory);
    free(team->scratch);
    free(team);
}

bool team_reserve(struct team *team, int32_t index, size_t doubles) {
    struct scratch *scratch = &team->scratch[index];
    if (doubles <= scratch->doubles)
        return true;
    double *memory = memory_on_huge_pages(doubles);
    if (!memory)
        return false;
    free(scratch->memory);
    *scratch = (struct scratch){memory, doubles};
    return true;
}

double *team_scratch(const struct team *team, int32_t index) {
    return team->scratch[index].memory;
}

int32_t team_size(const struct team *team) {
    return team->size;
}

static void spin_until(const struct counter *counter, int64_t value) {
    for (int32_t spin = 0; spin < SPINS && counter->value < value; spin++)
        processor_pause();
}

static void sleep_until(struct team *team, const struct counter *counter, int64_t value) {
    if (counter->value >= value)
        return;
    pthread_mutex_lock(&team->mutex);
    team->sleepers.value++;
    while (counter->value < value)
        pthread_cond_wait(&team->changed, &team->mutex);
    team->sleepers.value--;
    pthread_mutex_unlock(&team->mutex);
}

// An idle thread offers its core to others: the round can do without it.
static void await_round(struct team *team, int64_t round) {
    spin_until(&team->round, round);
    const double deadline = clock_seconds() + YIELD_SECONDS;
    while (team->round.value < round && clock_seconds() < deadline)
        sched_yield();
    sleep_until(team, &team->round, round);
}

// The leader keeps its core for as long again as its own tasks took. A task that is later than
// that has lost its core, and may need this one.
static void await_tasks(struct team *team, int64_t round, double began) {
    const int64_t all = round * team->size;
    const double deadline = 2 * clock_seconds() - began;
    do
        spin_until(&team->finished, all);
    while (team->finished.value < all && clock_seconds() < deadline);
    sleep_until(team, &team->finished, all);
}

static void wake_sleepers(struct team *team) {
    if (team->sleepers.value == 0)
        return;
    pthread_mutex_lock(&team->mutex);
    pthread_cond_broadcast(&team->changed);
    pthread_mutex_unlock(&team->mutex);
}

// A claim succeeds only while `round` is under way, so `task` and `context` are then its own.
static void take_tasks(struct team *team, int32_t thread, int64_t round) {
    for (int32_t n = 0; n < team->size; n++) {
        const int32_t index = (thread + n) % team->size;
        atomic_int_least64_t *claimed = &team->claimed[index].value;
        int_least64_t before = round - 1;
        if (*claimed != before || !atomic_compare_exchange_strong(claimed, &before, round))
            continue;
        if (team->task)
            team->task(team->context, index);
        if (++team->finished.value == round * team->size)
            wake_sleepers(team);
    }
}

static void serve(struct team *team, int32_t thread, int64_t round) {
    while (!team->dismissed) {
        await_round(team, round + 1);
        round = team->round.value;
        take_tasks(team, thread, round);
    }
}

static void lead_round(struct team *team, void (*task)(void *, int32_t), void *context) {
    team->task = task;
    team->context = context;
    const int64_t round = ++team->round.value;
    wake_sleepers(team);
    const double began = clock_seconds();
    take_tasks(team, 0, round);
    await_tasks(team, round, began);
}

void team_gather(struct team *team, void (*body)(void *context), void *context) {
    if (team->gathered || team->size == 1) {
        body(context);
        return;
    }
    const int64_t round = team->round.value;
    team->gathered = true;
    team->dismissed = false;
#pragma omp parallel num_threads(team->size)
    if (omp_get_thread_num() == 0) {
        body(context);
        team->dismissed = true;
        lead_round(team, NULL, NULL);
    } else {
        serve(team, omp_get_thread_num(), round);
    }
    team->gathered = false;
}

bool team_leads(void) {
    return omp_get_thread_num() == 0;
}

struct lone_round {
    struct team *team;
    void (*task)(void *context, int32_t index);
    void *context;
};

static void run_lone_round(void *context) {
    const struct lone_round *round = context;
    lead_round(round->team, round->task, round->context);
}

void team_round(struct team *team, void (*task)(void *context, int32_t index), void *context) {
    if (team->size == 1)
        task(context, 0);
    else
        team_gather(team, run_lone_round, &(struct lone_round){team, task, context});
}
