#include "runtime/parallel/launch.h"

#include "runtime/parallel/launcher.h"

enum status launch_join(struct ranks **ranks, struct error *error) {
    *ranks = NULL;
    return launcher_refuse_copies("built without MPI; build with `make MPI=1`", error);
}

enum status launch_leave(struct ranks *ranks, enum status status, struct error *error) {
    (void)ranks;
    (void)error;
    return status;
}
