#include "runtime/kernels/kernels.h"

#include "runtime/kernels/built_in.h"
#include "tests/reference/reference.h"

#include <stdlib.h>
#include <string.h>

// Every built-in set that is asked for the whole step gives it.
static bool same_variant(const struct kernel_variant *a, const struct kernel_variant *b) {
    return a->dimensions == b->dimensions && a->axisymmetric == b->axisymmetric &&
           a->heat == b->heat && a->gas == b->gas && a->flow == b->flow && a->split == b->split &&
           a->bodies == b->bodies && a->delay == b->delay && a->varying == b->varying &&
           a->mixed == (b->mixed || (b->mixed_if_split && b->split));
}

struct kernel_variant kernels_variant(const struct case_spec *spec) {
    return (struct kernel_variant){.dimensions = spec->dimensions,
                                   .axisymmetric = spec->axisymmetric,
                                   .heat = spec->has_heat,
                                   .gas = spec->has_gas,
                                   .flow = spec->has_flow,
                                   .bodies = spec->has_bodies,
                                   .conductors = spec->has_conductors,
                                   .delay = spec->has_delay,
                                   .varying = spec->varying,
                                   .split = spec->has_flow && spec->numerics.stepper != STEPPER_RK3,
                                   .mixed = spec->numerics.precision == PRECISION_MIXED,
                                   .mixed_if_split = spec->numerics.precision == PRECISION_ANY};
}

static const struct kernel_set *find_built_in(const char *model,
                                              const struct kernel_variant *variant) {
    for (const struct kernel_set *const *set = built_in_kernel_sets; *set != NULL; set++)
        if (strcmp((*set)->model, model) == 0 && same_variant(&(*set)->variant, variant))
            return *set;
    return NULL;
}

enum status kernels_open(const struct case_spec *spec, bool reference, struct kernels *kernels,
                         struct error *error) {
    const struct kernel_variant variant = kernels_variant(spec);
    *kernels = (struct kernels){0};
    if (reference && !reference_covers(spec->model, &variant))
        return fail(error, STATUS_BAD_INPUT,
                    "%s: --kernels reference covers the models eulbfs, allen_cahn and paper in 2D, "
                    "not %s in %dD; `eulbfs gen MODEL --verify` checks the kernels of any model",
                    spec->path, spec->model, spec->dimensions);
    if (reference && variant.bodies)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: --kernels reference has no bodies; `eulbfs gen MODEL --bodies --verify` "
                    "checks their kernels",
                    spec->path);
    if (reference && (variant.delay || variant.varying))
        return fail(error, STATUS_BAD_INPUT,
                    "%s: --kernels reference has no nucleation_delay, no properties that vary, and "
                    "no heat lost from a free surface",
                    spec->path);
    if (reference && variant.mixed)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: --kernels reference computes in double precision; remove "
                    "numerics.precision = \"mixed\"",
                    spec->path);
    if (reference) {
        struct kernel_variant shipped = variant; // whose limits on the step hold for both
        shipped.mixed_if_split = true;
        const struct kernel_set *twin = find_built_in(spec->model, &shipped);
        kernels->set = kernels->owned =
            reference_create(spec->model, &variant, twin ? twin->inputs : NULL);
        return kernels->set ? STATUS_OK : fail_out_of_memory(error);
    }
    kernels->set = find_built_in(spec->model, &variant);
    if (kernels->set)
        return STATUS_OK;
    struct generator *generator = NULL;
    TRY(generator_open(spec->model, variant, &generator, error));
    const struct digest now = generator_model_digest(generator), loaded = spec->model_digest;
    const bool has_changed =
        (loaded.words[0] || loaded.words[1]) && memcmp(&now, &loaded, sizeof now) != 0;
    const enum status status =
        has_changed
            ? fail(error, STATUS_FAILED, "%s has changed since %s was loaded; load it again",
                   spec->model, spec->path)
            : cache_load(generator, &kernels->compiled, error);
    kernels->set = kernels->compiled.set;
    generator_free(generator);
    return status;
}

void kernels_close(struct kernels *kernels) {
    cache_unload(&kernels->compiled);
    free(kernels->owned);
    *kernels = (struct kernels){0};
}

int32_t kernel_find_role(const struct kernel_set *set, enum kernel_role role) {
    for (int32_t field = 0; field < set->state.count; field++)
        if (set->state_fields[field].role == role)
            return field;
    return -1;
}

double kernel_trait(const struct kernel_set *set, const char *name, double otherwise) {
    for (int32_t index = 0; index < set->trait_count; index++)
        if (strcmp(set->traits[index].name, name) == 0)
            return set->traits[index].value;
    return otherwise;
}

int32_t kernel_find_name(const struct kernel_names *names, const char *name) {
    for (int32_t index = 0; index < names->count; index++)
        if (strcmp(names->names[index], name) == 0)
            return index;
    return -1;
}
