// The block has neighbours all round. Its halos come from its own opposite sides, so that it does
// all the work of a real rank, but for the network's.
#include "tests/bench/scaling.h"

#include "tests/bench/trial.h"

#include <stdio.h>
#include <string.h>

// Assumed. The rate is that of a 200 Gbit/s link for 100 ranks, a quarter of whose halos use it.
static const double BYTES_A_SECOND = 1e9;
static const double MESSAGE_SECONDS = 2e-6;
static const double REDUCTION_SECONDS = 30e-6;

enum { TAGS = 27 };

struct loopback {
    struct ranks ranks;
    void *receives[TAGS];
    size_t sent[TAGS]; // bytes in the latest message with each tag
};

static void reduce_nothing(const struct ranks *ranks, enum ranks_reduction reduction, void *values,
                           size_t count) {
    (void)ranks, (void)reduction, (void)values, (void)count;
}

static void post_to_self(const struct ranks *ranks, enum ranks_transfer transfer, int32_t peer,
                         int32_t tag, void *bytes, size_t size) {
    struct loopback *loopback = ranks->transport;
    (void)peer;
    if (transfer == RANKS_RECEIVE) {
        loopback->receives[tag] = bytes;
    } else {
        memcpy(loopback->receives[tag], bytes, size);
        loopback->sent[tag] = size;
    }
}

static void await_nothing(const struct ranks *ranks, bool wait) {
    (void)ranks, (void)wait;
}

static enum status estimate(const int32_t cells[3], int32_t count, struct error *error) {
    struct loopback loopback = {.ranks = {.count = count,
                                          .on_machine = 1,
                                          .cores = 1,
                                          .reduce = reduce_nothing,
                                          .post = post_to_self,
                                          .progress = await_nothing,
                                          .transport = &loopback}};
    struct trial trials[] = {
        {.model = "eulbfs",
         .cells = {cells[0], cells[1], cells[2]},
         .threads = 1,
         .ranks = &loopback.ranks,
         .periodic = true},
        {.model = "eulbfs",
         .cells = {cells[2] ? 200 : 400, cells[2] ? 60 : 200, cells[2] ? 40 : 0},
         .threads = 1}};
    double fma_peak;
    TRY(trials_run(trials, 2, &fma_peak, error));

    double bytes = 0;
    double network = REDUCTION_SECONDS;
    for (int32_t tag = 0; tag < TAGS; tag++) {
        bytes += (double)loopback.sent[tag];
        if (loopback.sent[tag] > 0)
            network +=
                trials[0].stages * (MESSAGE_SECONDS + (double)loopback.sent[tag] / BYTES_A_SECOND);
    }
    const int32_t *block = trials[0].block;
    const double block_cells = (double)block[0] * block[1] * block[2];
    const double step = block_cells / trials[0].rate;
    const double ideal = block_cells / trials[1].rate;
    printf("%6d %5d x %4d x %3d %8.2f %9.0f %10.2f %9.0f%% %9.0f%%\n", count, block[0], block[1],
           block[2], step * 1e3, bytes / 1e3, network * 1e3, 100 * ideal / step,
           100 * ideal / (step + network));
    return STATUS_OK;
}

enum status bench_scaling(struct error *error) {
    static const int32_t domains[][3] = {{10240, 5120, 0}, {1280, 640, 640}};
    static const int32_t counts[] = {256, 1024, 4096, 16384};
    for (size_t domain = 0; domain < 2; domain++) {
        const int32_t *cells = domains[domain];
        printf("\nEstimate for %d x %d x %d cells %40s\n", cells[0], cells[1],
               cells[2] ? cells[2] : 1, "efficiency");
        printf(" ranks              block  ms/step  kB/stage network ms  computing    in all\n");
        for (size_t n = domain; n < sizeof counts / sizeof *counts; n++)
            TRY(estimate(cells, counts[n], error));
    }
    return STATUS_OK;
}
