#include "tests/reference/reference.h"

#include "tests/reference/equilibria.h"
#include "tests/reference/passes.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TRAITS = 8 };

struct reference {
    struct kernel_set set; // first, so that freeing it frees the rest
    const char *names[LIST_COUNT][MOST_NAMES];
    double limits[MOST_NAMES];
    struct kernel_field state_fields[MOST_NAMES], observed_fields[MOST_NAMES];
    struct kernel_trait traits[MOST_TRAITS];
    struct pass_list passes;
};

// The kernels learn their options from their constants, which hold a struct given. Only the
// function that prepares those can carry the options, so there is one for each octal number.
#define PREPARE(options)                                                                           \
    static void prepare_##options(const double *parameters, double *constants) {                   \
        const struct given given = ref_given(options, parameters);                                 \
        memcpy(constants, &given, sizeof given);                                                   \
    }
#define LISTED(options) prepare_##options,
#define EIGHT(DO, n) DO(n##0) DO(n##1) DO(n##2) DO(n##3) DO(n##4) DO(n##5) DO(n##6) DO(n##7)
#define FOR_STANDARD(DO) EIGHT(DO, 00) EIGHT(DO, 01) EIGHT(DO, 02) EIGHT(DO, 03)
#define FOR_PRINTED(DO) EIGHT(DO, 04) EIGHT(DO, 05) EIGHT(DO, 06) EIGHT(DO, 07)
#define FOR_SPLIT(DO) EIGHT(DO, 010) EIGHT(DO, 011) EIGHT(DO, 012) EIGHT(DO, 013)
#define FOR_ALL_OPTIONS(DO) FOR_STANDARD(DO) FOR_PRINTED(DO) FOR_SPLIT(DO)

FOR_ALL_OPTIONS(PREPARE)
static void (*const preparers[OPTION_END])(const double *, double *) = {FOR_ALL_OPTIONS(LISTED)};

static const struct model {
    const char *name;
    int32_t options;
} models[] = {{"eulbfs", 0}, {"allen_cahn", ALLEN_CAHN}, {"paper", PRINTED}};

static const struct model *find_model(const char *name) {
    for (size_t index = 0; index < sizeof models / sizeof *models; index++)
        if (strcmp(models[index].name, name) == 0)
            return &models[index];
    return NULL;
}

bool reference_covers(const char *model, const struct kernel_variant *variant) {
    return variant->dimensions == 2 && find_model(model);
}

// Returns their number.
static int32_t list_traits(int32_t options, struct kernel_trait traits[MOST_TRAITS]) {
    const bool allen_cahn = options & ALLEN_CAHN, printed = options & PRINTED;
    struct kernel_trait *trait = traits;
    if ((options & HEAT) && !printed)
        *trait++ = (struct kernel_trait){"heat_clock", 1};
    if (options & FLOW)
        *trait++ = (struct kernel_trait){"sound_speed_squared", CS2};
    if (printed) {
        *trait++ = (struct kernel_trait){"step_share", 1.0 / 3};
        *trait++ = (struct kernel_trait){"unbalanced", 1};
    }
    if ((options & FLOW) && (options & GAS)) {
        *trait++ = (struct kernel_trait){"mobility", allen_cahn ? 0.02 : 0.11};
        if (!printed)
            *trait++ = (struct kernel_trait){"refinable", 1};
        *trait++ = (struct kernel_trait){"largest_tension", printed ? 0.004 : 0.01};
        *trait++ = (struct kernel_trait){"mobility_per_speed", allen_cahn ? 0.5 : 0};
    }
    if (options & SPLIT)
        *trait++ = (struct kernel_trait){"sub_steps", 3};
    else if ((options & FLOW) && !printed)
        *trait++ = (struct kernel_trait){"streaming_time", 0.5};
    if (printed)
        *trait++ = (struct kernel_trait){"freezes_gas", 1};
    return (int32_t)(trait - traits);
}

static struct kernel_field field_named(const char *name) {
    static const struct {
        const char *name;
        struct kernel_field field;
    } special[] = {{"energy", {.role = KERNEL_ENERGY}},
                   {"seeded", {.role = KERNEL_CRYSTALS}},
                   {"heating", {.kind = KERNEL_SCRATCH, .role = KERNEL_HEATING}},
                   {"pressure", {.interpolation = KERNEL_SMOOTH, .role = KERNEL_PRESSURE}},
                   {"momentum_x", {.interpolation = KERNEL_SMOOTH, .role = KERNEL_MOMENTUM_X}},
                   {"momentum_y", {.interpolation = KERNEL_SMOOTH, .role = KERNEL_MOMENTUM_Y}},
                   {"velocity_x", {.interpolation = KERNEL_SMOOTH}},
                   {"velocity_y", {.interpolation = KERNEL_SMOOTH}}};
    for (size_t index = 0; index < sizeof special / sizeof *special; index++)
        if (strcmp(special[index].name, name) == 0)
            return special[index].field;
    return (struct kernel_field){0};
}

struct kernel_set *reference_create(const char *model, const struct kernel_variant *variant,
                                    const struct kernel_inputs *inputs) {
    const struct model *found = find_model(model);
    const bool splits = variant->split && variant->flow && !(found->options & PRINTED);
    const int32_t options = found->options | (variant->heat ? HEAT : 0) | (variant->gas ? GAS : 0) |
                            (variant->flow ? FLOW : 0) |
                            (variant->axisymmetric ? AXISYMMETRIC : 0) | (splits ? SPLIT : 0);
    struct reference *made = malloc(sizeof *made);
    if (!made)
        return NULL;
    ref_state_limits(options, made->limits);
    ref_list_passes(options, &made->passes);
    made->set =
        (struct kernel_set){.model = found->name,
                            .variant = *variant,
                            .state = ref_names(STATE, options, made->names[STATE]),
                            .state_limits = made->limits,
                            .state_fields = made->state_fields,
                            .observed_fields = made->observed_fields,
                            .parameters = ref_names(PARAMETERS, options, made->names[PARAMETERS]),
                            .initial_inputs = ref_names(INITIAL, options, made->names[INITIAL]),
                            .wall_inputs = ref_names(WALL, options, made->names[WALL]),
                            .wall_memory = ref_names(MEMORY, options, made->names[MEMORY]),
                            .observed = ref_names(OBSERVED, options, made->names[OBSERVED]),
                            .inputs = inputs,
                            .trait_count = list_traits(options, made->traits),
                            .traits = made->traits,
                            .constant_count = sizeof(struct given) / sizeof(double),
                            .prepare = preparers[options],
                            .initialise = ref_run_initialise,
                            .observe = ref_run_observe,
                            .pass_count = made->passes.count,
                            .passes = made->passes.passes};
    made->set.variant.mixed_if_split = false;
    for (int32_t field = 0; field < made->set.state.count; field++)
        made->state_fields[field] = field_named(made->set.state.names[field]);
    for (int32_t field = 0; field < made->set.observed.count; field++)
        made->observed_fields[field].interpolation =
            field_named(made->set.observed.names[field]).interpolation;
    return &made->set;
}
