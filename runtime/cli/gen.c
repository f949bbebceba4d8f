// eulbfs gen: writes the kernels of one variant of a model, and can check those of every variant.
#include "runtime/cli/commands.h"
#include "runtime/kernels/cache.h"
#include "runtime/kernels/kernels.h"
#include "runtime/output/file.h"
#include "runtime/output/folder.h"

enum { NAME_SIZE = 160, VARIANT_COUNT = 18 };
enum {
    VARIANT_OPTIONS = OPTION_DIMENSIONS | OPTION_AXISYMMETRIC | OPTION_NO_HEAT | OPTION_NO_GAS |
                      OPTION_NO_FLOW | OPTION_BODIES
};

// With the stepper and the precision that a case of this kind would get.
static struct kernel_variant as_run(struct kernel_variant kind, const struct arguments *arguments) {
    return kernels_variant(&(struct case_spec){
        .dimensions = kind.dimensions,
        .axisymmetric = kind.axisymmetric,
        .has_heat = kind.heat,
        .has_gas = kind.gas,
        .has_flow = kind.flow,
        .has_bodies = kind.bodies,
        .has_conductors = kind.bodies && kind.heat,
        .numerics = {.stepper = arguments->stepper, .precision = arguments->precision}});
}

// Each geometry, with and without gas, and with heat, flow or both.
static struct kernel_variant variant_at(int32_t index, const struct arguments *arguments) {
    const int32_t geometry = index / 6, physics = index % 3;
    return as_run((struct kernel_variant){.dimensions = geometry == 2 ? 3 : 2,
                                          .axisymmetric = geometry == 1,
                                          .heat = physics != 2,
                                          .gas = index % 6 < 3,
                                          .flow = physics != 1},
                  arguments);
}

struct options {
    char text[NAME_SIZE];
};

static struct options options_of(struct kernel_variant variant) {
    struct options options;
    snprintf(options.text, sizeof options.text, "--dimensions %d%s%s%s%s", (int)variant.dimensions,
             variant.axisymmetric ? " --axisymmetric" : "", variant.heat ? "" : " --no-heat",
             variant.gas ? "" : " --no-gas", variant.flow ? "" : " --no-flow");
    return options;
}

static enum status write_source(struct generator *generator, const char *path,
                                struct error *error) {
    const char *source = NULL;
    TRY(generator_source(generator, &source, error));
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s.c", generator_name(generator));
    struct draft draft;
    TRY(folder_create(path, error));
    TRY(draft_begin(path, name, &draft, error));
    fputs(source, draft.stream);
    TRY(draft_commit(&draft, STATUS_OK, error));
    printf("\nWrote %s\n", draft.path.text);
    return STATUS_OK;
}

static enum status verify(struct generator *generator, struct error *error) {
    struct compiled_kernels kernels;
    TRY(cache_load(generator, &kernels, error));
    const char *result = NULL;
    const enum status status = generator_verify(generator, kernels.set, &result, error);
    cache_unload(&kernels);
    if (status == STATUS_OK)
        printf("Verified: %s (%s)\n", result, generator_name(generator));
    fflush(stdout);
    return status;
}

static enum status blame(struct kernel_variant variant, enum status status, struct error *error) {
    if (status == STATUS_OK)
        return status;
    const struct error cause = *error;
    return fail(error, status, "%s (with %s)", cause.message, options_of(variant).text);
}

// Proves the identities of each variant, and finds those that differ from the default model's.
static enum status survey(struct generator *generator, const struct arguments *arguments,
                          bool changed[VARIANT_COUNT], struct error *error) {
    for (int32_t index = 1; index < VARIANT_COUNT; index++) {
        const struct kernel_variant variant = variant_at(index, arguments);
        const char *refusal = NULL;
        TRY(blame(variant, generator_compare(generator, variant, &changed[index], &refusal, error),
                  error));
        if (refusal[0])
            printf("The model has no variant with %s: %s\n", options_of(variant).text, refusal);
    }
    return STATUS_OK;
}

static enum status verify_variant(const char *model, struct kernel_variant variant,
                                  struct error *error) {
    struct generator *generator = NULL;
    TRY(generator_open(model, variant, &generator, error));
    const enum status status = verify(generator, error);
    generator_free(generator);
    return status;
}

static enum status generate(struct generator *generator, const struct arguments *arguments,
                            struct error *error) {
    const char *text = NULL;
    TRY(generator_report(generator, &text, error));
    fputs(text, stdout);
    TRY(generator_unused(generator, &text, error));
    printf("%s%s", text[0] ? "\n" : "", text);
    TRY(write_source(generator, arguments->out ? arguments->out : "out/kernels", error));
    return arguments->given & OPTION_VERIFY ? verify(generator, error) : STATUS_OK;
}

// `changed` is NULL, or is filled first, so that nothing is called verified in a model that is
// wrong.
static enum status generate_variant(struct kernel_variant variant,
                                    const struct arguments *arguments, bool *changed,
                                    bool *conducts_apart, struct error *error) {
    struct generator *generator = NULL;
    TRY(generator_open(arguments->subject, variant, &generator, error));
    enum status status = changed ? survey(generator, arguments, changed, error) : STATUS_OK;
    if (status == STATUS_OK)
        status = generate(generator, arguments, error);
    if (status == STATUS_OK)
        status = generator_conducts_apart(generator, conducts_apart, error);
    generator_free(generator);
    return status;
}

static enum status generate_all(struct kernel_variant variant, const struct arguments *arguments,
                                struct error *error) {
    const bool covers_all = (arguments->given & (OPTION_VERIFY | VARIANT_OPTIONS)) == OPTION_VERIFY;
    bool conducts_apart = false, changed[VARIANT_COUNT] = {false};
    TRY(generate_variant(as_run(variant, arguments), arguments, covers_all ? changed : NULL,
                         &conducts_apart, error));
    // `variant_at` starts with the default variant, and then the same without flow.
    const int32_t verified = conducts_apart ? 2 : 1;
    if (conducts_apart) {
        puts("\nThe variant without flow conducts its heat:\n");
        variant.flow = false;
        TRY(generate_variant(as_run(variant, arguments), arguments, NULL, &conducts_apart, error));
    }
    for (int32_t index = verified; index < VARIANT_COUNT; index++)
        if (changed[index])
            TRY(blame(variant_at(index, arguments),
                      verify_variant(arguments->subject, variant_at(index, arguments), error),
                      error));
    if (covers_all)
        puts("The model changes no other variant of the default model.");
    return STATUS_OK;
}

enum status command_gen(int32_t count, char **words, struct error *error) {
    struct arguments arguments;
    TRY(arguments_parse(count, words,
                        OPTION_OUT | OPTION_VERIFY | OPTION_STEPPER | OPTION_PRECISION |
                            VARIANT_OPTIONS,
                        &arguments, error));
    const struct kernel_variant variant = {.dimensions = arguments.three_dimensions ? 3 : 2,
                                           .axisymmetric = arguments.given & OPTION_AXISYMMETRIC,
                                           .heat = !(arguments.given & OPTION_NO_HEAT),
                                           .gas = !(arguments.given & OPTION_NO_GAS),
                                           .flow = !(arguments.given & OPTION_NO_FLOW),
                                           .bodies = arguments.given & OPTION_BODIES};
    if (!arguments.subject)
        return fail(error, STATUS_BAD_INPUT,
                    "`gen` needs a model: a Lua file, or a shipped name such as eulbfs");
    if (variant.axisymmetric && variant.dimensions == 3)
        return fail(error, STATUS_BAD_INPUT, "--axisymmetric needs two dimensions");
    if (!variant.heat && !variant.flow)
        return fail(error, STATUS_BAD_INPUT, "--no-heat and --no-flow leave nothing to solve");
    return generate_all(variant, &arguments, error);
}
