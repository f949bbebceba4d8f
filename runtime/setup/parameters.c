// A model's parameters in lattice units.
#include "runtime/setup/source.h"

#include "runtime/kernels/built_in.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum status setup_derive(const struct setup *setup, const struct kernel_inputs *inputs,
                         const struct kernel_names *names, const struct setup_moment *moment,
                         double *values, struct error *error) {
    const struct kernel_input_list *declared = &inputs->parameters;
    double *derived =
        calloc((size_t)(declared->count + inputs->sources.count) + 1, sizeof *derived);
    if (!derived)
        return fail_out_of_memory(error);
    double *numbers = derived + declared->count;
    enum status status = STATUS_OK;
    for (int32_t n = 0; status == STATUS_OK && n < inputs->sources.count; n++) {
        const struct kernel_input *input = &inputs->sources.each[n];
        struct source source;
        status = source_find(setup, moment, NULL, input, &source, error);
        if (status == STATUS_OK && source.value.is_function && source.value.given)
            status = fail(error, STATUS_BAD_INPUT, "%s: %s: the model %s needs a constant here",
                          setup->spec->path, input->key, setup->spec->model);
        if (status == STATUS_OK)
            status =
                source_fill(setup, &source, 0, 1, (const double[1][3]){{0}}, numbers + n, error);
    }
    inputs->derive(numbers, derived);
    // Both lists are mostly in order, so each search starts where the last has ended.
    for (int32_t wanted = 0, index = 0; wanted < names->count; wanted++)
        for (int32_t tried = 0; tried < declared->count; tried++) {
            index = index + 1 < declared->count ? index + 1 : 0;
            if (names->names[wanted][0] == declared->each[index].name[0] &&
                strcmp(names->names[wanted], declared->each[index].name) == 0) {
                values[wanted] = derived[index];
                break;
            }
        }
    free(derived);
    return status;
}

enum status setup_parameters(const struct setup *setup, const struct kernel_names *names,
                             const struct setup_moment *moment, double *values,
                             struct error *error) {
    for (int32_t wanted = 0; wanted < names->count; wanted++)
        values[wanted] = NAN;
    TRY(setup_derive(setup, &built_in_inputs, names, moment, values, error));
    if (setup->set->inputs)
        TRY(setup_derive(setup, setup->set->inputs, names, moment, values, error));
    for (int32_t wanted = 0; wanted < names->count; wanted++)
        if (isnan(values[wanted]) &&
            !source_declaration(setup->set, INPUT_PARAMETER, names->names[wanted]))
            return source_refuse(setup, INPUT_PARAMETER, names->names[wanted], error);
    return STATUS_OK;
}
