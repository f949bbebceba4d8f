#include "tests/reference/reference.h"

#include "tests/reference/equilibria.h"
#include "tests/reference/passes.h"

#include <stdlib.h>
#include <string.h>

struct reference {
    struct kernel_set set; // first, so that freeing it frees the rest
    const char *names[LIST_COUNT][MOST_NAMES];
    double limits[MOST_NAMES];
    struct kernel_trait traits[6];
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
#define FOR_ALL_OPTIONS(DO) EIGHT(DO, 00) EIGHT(DO, 01) EIGHT(DO, 02) EIGHT(DO, 03)

FOR_ALL_OPTIONS(PREPARE)
static void (*const preparers[OPTION_END])(const double *, double *) = {FOR_ALL_OPTIONS(LISTED)};

bool reference_covers(const char *model, const struct kernel_variant *variant) {
    return variant->dimensions == 2 &&
           (strcmp(model, "eulbfs") == 0 || strcmp(model, "allen_cahn") == 0);
}

struct kernel_set *reference_create(const char *model, const struct kernel_variant *variant) {
    const bool allen_cahn = strcmp(model, "allen_cahn") == 0;
    const int32_t options = (variant->heat ? HEAT : 0) | (variant->gas ? GAS : 0) |
                            (variant->flow ? FLOW : 0) | (allen_cahn ? ALLEN_CAHN : 0) |
                            (variant->axisymmetric ? AXISYMMETRIC : 0);
    struct reference *made = malloc(sizeof *made);
    if (!made)
        return NULL;
    ref_state_limits(options, made->limits);
    struct kernel_trait *trait = made->traits;
    if (variant->heat)
        *trait++ = (struct kernel_trait){"heat_clock", 1};
    if (variant->flow)
        *trait++ = (struct kernel_trait){"sound_speed_squared", CS2};
    if (variant->flow && variant->gas) {
        *trait++ = (struct kernel_trait){"mobility", allen_cahn ? 0.02 : 0.11};
        *trait++ = (struct kernel_trait){"refinable", 1};
        *trait++ = (struct kernel_trait){"largest_tension", 0.01};
        *trait++ = (struct kernel_trait){"mobility_per_speed", allen_cahn ? 0.5 : 0};
    }
    made->set =
        (struct kernel_set){.model = allen_cahn ? "allen_cahn" : "eulbfs",
                            .variant = *variant,
                            .state = ref_names(STATE, options, made->names[STATE]),
                            .state_limits = made->limits,
                            .parameters = ref_names(PARAMETERS, options, made->names[PARAMETERS]),
                            .initial_inputs = ref_names(INITIAL, options, made->names[INITIAL]),
                            .wall_inputs = ref_names(WALL, options, made->names[WALL]),
                            .wall_memory = ref_names(MEMORY, options, made->names[MEMORY]),
                            .observed = ref_names(OBSERVED, options, made->names[OBSERVED]),
                            .trait_count = (int32_t)(trait - made->traits),
                            .traits = made->traits,
                            .constant_count = sizeof(struct given) / sizeof(double),
                            .prepare = preparers[options],
                            .initialise = ref_run_initialise,
                            .observe = ref_run_observe,
                            .pass_count = PASS_COUNT,
                            .passes = ref_passes};
    return &made->set;
}
