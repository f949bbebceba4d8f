// eulbfs gen: writes the kernels of one variant of a model, and can check them.
#include "runtime/cli/commands.h"
#include "runtime/kernels/cache.h"
#include "runtime/output/file.h"
#include "runtime/output/folder.h"

enum { NAME_SIZE = 160 };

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
    struct kernels kernels;
    TRY(cache_load(generator, &kernels, error));
    const char *result = NULL;
    const enum status status = generator_verify(generator, kernels.set, &result, error);
    kernels_close(&kernels);
    if (status == STATUS_OK)
        printf("Verified: %s\n", result);
    return status;
}

static enum status generate(struct generator *generator, const struct arguments *arguments,
                            struct error *error) {
    const char *report = NULL;
    TRY(generator_report(generator, &report, error));
    fputs(report, stdout);
    TRY(write_source(generator, arguments->out ? arguments->out : "out/kernels", error));
    return arguments->given & OPTION_VERIFY ? verify(generator, error) : STATUS_OK;
}

static enum status generate_variant(struct kernel_variant variant,
                                    const struct arguments *arguments, bool *conducts_apart,
                                    struct error *error) {
    struct generator *generator = NULL;
    TRY(generator_open(arguments->subject, variant, &generator, error));
    enum status status = generate(generator, arguments, error);
    if (status == STATUS_OK)
        status = generator_conducts_apart(generator, conducts_apart, error);
    generator_free(generator);
    return status;
}

enum status command_gen(int32_t count, char **words, struct error *error) {
    struct arguments arguments;
    TRY(arguments_parse(count, words,
                        OPTION_OUT | OPTION_VERIFY | OPTION_DIMENSIONS | OPTION_AXISYMMETRIC |
                            OPTION_NO_HEAT | OPTION_NO_GAS | OPTION_NO_FLOW,
                        &arguments, error));
    struct kernel_variant variant = {.dimensions = arguments.three_dimensions ? 3 : 2,
                                     .axisymmetric = arguments.given & OPTION_AXISYMMETRIC,
                                     .heat = !(arguments.given & OPTION_NO_HEAT),
                                     .gas = !(arguments.given & OPTION_NO_GAS),
                                     .flow = !(arguments.given & OPTION_NO_FLOW)};
    if (!arguments.subject)
        return fail(error, STATUS_BAD_INPUT,
                    "`gen` needs a model: a Lua file, or a shipped name such as eulbfs");
    if (variant.axisymmetric && variant.dimensions == 3)
        return fail(error, STATUS_BAD_INPUT, "--axisymmetric needs two dimensions");
    if (!variant.heat && !variant.flow)
        return fail(error, STATUS_BAD_INPUT, "--no-heat and --no-flow leave nothing to solve");
    bool conducts_apart = false;
    TRY(generate_variant(variant, &arguments, &conducts_apart, error));
    if (!conducts_apart)
        return STATUS_OK;
    puts("\nThe variant without flow conducts its heat:\n");
    variant.flow = false;
    return generate_variant(variant, &arguments, &conducts_apart, error);
}
