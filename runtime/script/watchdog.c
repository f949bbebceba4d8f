#include "runtime/script/watchdog.h"

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

enum { POLL_NANOSECONDS = 50000000, NANOSECONDS = 1000000000 };

struct watchdog {
    double seconds;
    void (*alarm)(void *);
    void *data;

    pthread_t thread;
    pthread_mutex_t mutex; // guards all that follows
    pthread_cond_t closed;
    bool closing, watching;
    bool timed; // `start` is set; the watchdog reads it, so that short jobs make no system call
    double start;
    clockid_t clock;
};

static bool read_clock(const struct watchdog *watchdog, double *now) {
    struct timespec used;
    if (clock_gettime(watchdog->clock, &used) != 0)
        return false;
    *now = (double)used.tv_sec + (double)used.tv_nsec / NANOSECONDS;
    return true;
}

static void inspect(struct watchdog *watchdog) {
    double now;
    if (!watchdog->watching || !read_clock(watchdog, &now))
        return;
    if (!watchdog->timed)
        watchdog->start = now;
    watchdog->timed = true;
    if (now - watchdog->start >= watchdog->seconds)
        watchdog->alarm(watchdog->data);
}

static void *watch(void *argument) {
    struct watchdog *watchdog = argument;
    pthread_mutex_lock(&watchdog->mutex);
    while (!watchdog->closing) {
        inspect(watchdog);
        struct timespec next;
        clock_gettime(CLOCK_MONOTONIC, &next);
        next.tv_nsec += POLL_NANOSECONDS;
        next.tv_sec += next.tv_nsec / NANOSECONDS;
        next.tv_nsec %= NANOSECONDS;
        pthread_cond_timedwait(&watchdog->closed, &watchdog->mutex, &next);
    }
    pthread_mutex_unlock(&watchdog->mutex);
    return NULL;
}

// The thread blocks every signal, so that the program's handlers run on its own threads.
static bool start_thread(struct watchdog *watchdog) {
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    const bool started = pthread_create(&watchdog->thread, NULL, watch, watchdog) == 0;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return started;
}

static void release(struct watchdog *watchdog) {
    pthread_cond_destroy(&watchdog->closed);
    pthread_mutex_destroy(&watchdog->mutex);
    free(watchdog);
}

struct watchdog *watchdog_create(double seconds, void (*alarm)(void *), void *data) {
    struct watchdog *watchdog = malloc(sizeof *watchdog);
    if (!watchdog)
        return NULL;
    *watchdog = (struct watchdog){.seconds = seconds, .alarm = alarm, .data = data};
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&watchdog->closed, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&watchdog->mutex, NULL);
    if (start_thread(watchdog))
        return watchdog;
    release(watchdog);
    return NULL;
}

void watchdog_free(struct watchdog *watchdog) {
    if (!watchdog)
        return;
    pthread_mutex_lock(&watchdog->mutex);
    watchdog->closing = true;
    pthread_cond_signal(&watchdog->closed);
    pthread_mutex_unlock(&watchdog->mutex);
    pthread_join(watchdog->thread, NULL);
    release(watchdog);
}

void watchdog_begin(struct watchdog *watchdog) {
    pthread_mutex_lock(&watchdog->mutex);
    if (pthread_getcpuclockid(pthread_self(), &watchdog->clock) != 0)
        watchdog->clock = CLOCK_MONOTONIC;
    watchdog->watching = true;
    watchdog->timed = false;
    pthread_mutex_unlock(&watchdog->mutex);
}

void watchdog_pause(struct watchdog *watchdog, bool paused) {
    double now;
    pthread_mutex_lock(&watchdog->mutex);
    watchdog->watching = !paused;
    if (watchdog->timed && read_clock(watchdog, &now))
        watchdog->start += paused ? -now : now;
    pthread_mutex_unlock(&watchdog->mutex);
}

void watchdog_end(struct watchdog *watchdog) {
    pthread_mutex_lock(&watchdog->mutex);
    watchdog->watching = false;
    pthread_mutex_unlock(&watchdog->mutex);
}
