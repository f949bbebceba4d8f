#include "runtime/parallel/launcher.h"

#include <stdint.h>
#include <stdlib.h>

enum status launcher_refuse_copies(const char *reason, struct error *error) {
    // SLURM_NTASKS would not do: a job's script has it too. PMIx gives a rank, but no size.
    static const struct {
        const char *name;
        int32_t alone;
    } variables[] = {{"OMPI_COMM_WORLD_SIZE", 1},
                     {"PMI_SIZE", 1},
                     {"SLURM_STEP_NUM_TASKS", 1},
                     {"PMIX_RANK", 0}};
    for (size_t n = 0; n < sizeof variables / sizeof *variables; n++) {
        const char *value = getenv(variables[n].name);
        if (value && strtol(value, NULL, 10) > variables[n].alone)
            return fail(error, STATUS_BAD_INPUT,
                        "started as one of several ranks (%s is set), but %s. For separate runs, "
                        "unset that variable",
                        variables[n].name, reason);
    }
    return STATUS_OK;
}
