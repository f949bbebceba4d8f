// MPI's own errors end the whole job, as they do by default, so no call's result is checked.
#include "runtime/parallel/launch.h"

#include "runtime/base/allowance.h"
#include "runtime/base/clock.h"
#include "runtime/parallel/cores.h"
#include "runtime/parallel/launcher.h"

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

// How long a rank that has failed waits for the others to leave with it.
static const double PATIENCE_SECONDS = 30;

struct transport {
    struct ranks ranks;
    MPI_Comm farewell; // apart from the run's traffic, so that leaving matches nothing else
    int pending;
    MPI_Request requests[RANKS_MOST_TRANSFERS];
};

static void reduce(const struct ranks *ranks, enum ranks_reduction reduction, void *values,
                   size_t count) {
    const MPI_Datatype types[] = {MPI_DOUBLE, MPI_INT64_T, MPI_BYTE};
    const MPI_Op operations[] = {MPI_MAX, MPI_SUM, MPI_BOR};
    (void)ranks;
    MPI_Allreduce(MPI_IN_PLACE, values, (int)count, types[reduction], operations[reduction],
                  MPI_COMM_WORLD);
}

static void post(const struct ranks *ranks, enum ranks_transfer transfer, int32_t peer, int32_t tag,
                 void *bytes, size_t size) {
    struct transport *transport = ranks->transport;
    MPI_Request *request = &transport->requests[transport->pending++];
    // Counts are ints, so long messages, which are all of doubles, are counted in those.
    const bool in_doubles = size % sizeof(double) == 0;
    const int count = (int)(in_doubles ? size / sizeof(double) : size);
    MPI_Datatype type = in_doubles ? MPI_DOUBLE : MPI_BYTE;
    if (transfer == RANKS_RECEIVE)
        MPI_Irecv(bytes, count, type, peer, tag, MPI_COMM_WORLD, request);
    else if (transfer == RANKS_SEND)
        MPI_Isend(bytes, count, type, peer, tag, MPI_COMM_WORLD, request);
    else
        MPI_Issend(bytes, count, type, peer, tag, MPI_COMM_WORLD, request);
}

static void progress(const struct ranks *ranks, bool wait) {
    struct transport *transport = ranks->transport;
    MPI_Status statuses[RANKS_MOST_TRANSFERS];
    int complete = 1;
    if (transport->pending > 0 && wait)
        MPI_Waitall(transport->pending, transport->requests, statuses);
    else if (transport->pending > 0)
        MPI_Testall(transport->pending, transport->requests, &complete, statuses);
    if (complete)
        transport->pending = 0;
}

// Without a launcher MPI is left alone: starting it takes time, and fails on some login nodes.
static bool was_launched(void) {
    return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK");
}

static void survey_machine(struct ranks *ranks) {
    MPI_Comm machine;
    struct cores cores = cores_allowed();
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &ranks->on_machine);
    MPI_Allreduce(MPI_IN_PLACE, &cores, sizeof cores, MPI_BYTE, MPI_BOR, machine);
    MPI_Comm_free(&machine);
    const double quota = allowance_of_groups("").cores, count = cores_count(&cores);
    const int32_t share = (int32_t)(quota < count ? quota : count) / ranks->on_machine;
    ranks->cores = share > 1 ? share : 1;
}

enum status launch_join(struct ranks **ranks, struct error *error) {
    *ranks = NULL;
    static const char unseen[] = "MPI cannot see the others; use this MPI's own mpirun, or give "
                                 "srun --mpi=pmix or --mpi=pmi2";
    if (!was_launched())
        return launcher_refuse_copies(unseen, error);
    struct transport *transport = calloc(1, sizeof *transport);
    if (!transport)
        return fail_out_of_memory(error);
    int threading = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading);
    transport->ranks = (struct ranks){
        .reduce = reduce, .post = post, .progress = progress, .transport = transport};
    MPI_Comm_rank(MPI_COMM_WORLD, &transport->ranks.index);
    MPI_Comm_size(MPI_COMM_WORLD, &transport->ranks.count);
    if (transport->ranks.count == 1) {
        free(transport);
        MPI_Finalize();
        return launcher_refuse_copies(unseen, error);
    }
    MPI_Comm_dup(MPI_COMM_WORLD, &transport->farewell);
    survey_machine(&transport->ranks);
    *ranks = &transport->ranks;
    return STATUS_OK;
}

// A last resort against a hang, should the others be waiting for this rank somewhere else.
static void await_others(const struct transport *transport, enum status status,
                         const struct error *error) {
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    MPI_Request request;
    MPI_Ibarrier(transport->farewell, &request);
    for (int arrived = 0; !arrived; MPI_Test(&request, &arrived, MPI_STATUS_IGNORE)) {
        if (status != STATUS_OK && clock_seconds() > deadline) {
            fprintf(stderr, "eulbfs: rank %d: %s\n", transport->ranks.index, error->message);
            MPI_Abort(MPI_COMM_WORLD, (int)status);
        }
    }
}

enum status launch_leave(struct ranks *ranks, enum status status, struct error *error) {
    if (!ranks)
        return status;
    struct transport *transport = ranks->transport;
    // A launcher kills all ranks as soon as one exits with a status.
    fflush(NULL);
    await_others(transport, status, error);
    status = ranks_agree(ranks, status, error);
    const bool reports = ranks_first(ranks);
    MPI_Comm_free(&transport->farewell);
    free(transport);
    MPI_Finalize();
    return reports ? status : STATUS_OK;
}
