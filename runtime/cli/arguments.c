#include "runtime/cli/arguments.h"

#include "runtime/api/simulation.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct option_form {
    enum option option;
    const char *name;
    const char *value; // as the help shows it; NULL for a switch
};

static const struct option_form FORMS[] = {
    {OPTION_SET, "--set", "NAME=VALUE"},      {OPTION_OUT, "--out", "DIR"},
    {OPTION_THREADS, "--threads", "N"},       {OPTION_KERNELS, "--kernels", "reference"},
    {OPTION_QUIET, "--quiet", NULL},          {OPTION_VERIFY, "--verify", NULL},
    {OPTION_DIMENSIONS, "--dimensions", "3"}, {OPTION_AXISYMMETRIC, "--axisymmetric", NULL},
    {OPTION_NO_HEAT, "--no-heat", NULL},      {OPTION_NO_GAS, "--no-gas", NULL},
    {OPTION_NO_FLOW, "--no-flow", NULL},      {OPTION_RESUME, "--resume", NULL},
    {OPTION_STEPPER, "--stepper", "rk3"},     {OPTION_PRECISION, "--precision", "double"},
    {OPTION_DRAW, "--draw", "FILE.png"},      {OPTION_BODIES, "--bodies", NULL}};
enum { FORM_COUNT = sizeof FORMS / sizeof *FORMS };

static const struct option_form *find_form(const char *word, uint32_t allowed) {
    const size_t length = strcspn(word, "=");
    for (const struct option_form *form = FORMS; form < FORMS + FORM_COUNT; form++)
        if ((allowed & form->option) && strlen(form->name) == length &&
            strncmp(word, form->name, length) == 0)
            return form;
    return NULL;
}

static enum status fail_unknown(const char *command, const char *word, uint32_t allowed,
                                struct error *error) {
    char names[160] = "no options";
    size_t used = 0;
    for (const struct option_form *form = FORMS; form < FORMS + FORM_COUNT; form++)
        if (allowed & form->option)
            used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "",
                                     form->name);
    return fail(error, STATUS_BAD_INPUT, "unknown option %s; `%s` takes %s", word, command, names);
}

static enum status take_value(enum option option, const char *value, struct arguments *arguments,
                              struct error *error) {
    if (option == OPTION_SET) {
        if (value[0] == '=' || !strchr(value, '='))
            return fail(error, STATUS_BAD_INPUT, "--set %s: write it as NAME=VALUE", value);
        if (arguments->setting_count == MAX_SETTINGS)
            return fail(error, STATUS_BAD_INPUT, "--set: at most %d are allowed", MAX_SETTINGS);
        arguments->settings[arguments->setting_count++] = value;
    } else if (option == OPTION_OUT) {
        arguments->out = value;
    } else if (option == OPTION_DRAW) {
        const char *ending = strrchr(value, '.');
        if (!ending || strcasecmp(ending, ".png") != 0)
            return fail(error, STATUS_BAD_INPUT, "--draw %s: the name must end in .png", value);
        arguments->draw = value;
    } else if (option == OPTION_DIMENSIONS) {
        arguments->three_dimensions = strcmp(value, "3") == 0;
        if (!arguments->three_dimensions && strcmp(value, "2") != 0)
            return fail(error, STATUS_BAD_INPUT, "--dimensions %s: choose 2 or 3", value);
    } else if (option == OPTION_STEPPER) {
        arguments->stepper = strcmp(value, "rk3") == 0 ? STEPPER_RK3 : STEPPER_SPLIT;
        if (arguments->stepper == STEPPER_SPLIT && strcmp(value, "split") != 0)
            return fail(error, STATUS_BAD_INPUT, "--stepper %s: choose split or rk3", value);
    } else if (option == OPTION_PRECISION) {
        arguments->precision = strcmp(value, "double") == 0 ? PRECISION_DOUBLE : PRECISION_MIXED;
        if (arguments->precision == PRECISION_MIXED && strcmp(value, "mixed") != 0)
            return fail(error, STATUS_BAD_INPUT, "--precision %s: choose mixed or double", value);
    } else if (option == OPTION_THREADS) {
        char *rest = NULL;
        const int64_t threads = strtoll(value, &rest, 10);
        if (*rest || threads < 1 || threads > MOST_THREADS)
            return fail(error, STATUS_BAD_INPUT, "--threads %s: give a whole number from 1 to %d",
                        value, MOST_THREADS);
        arguments->threads = (int32_t)threads;
    } else {
        arguments->reference = strcmp(value, "reference") == 0;
        if (!arguments->reference && strcmp(value, "generated") != 0)
            return fail(error, STATUS_BAD_INPUT, "--kernels %s: choose generated or reference",
                        value);
    }
    return STATUS_OK;
}

// `next` is the word after the option, or NULL; `took_next` says whether that was its value.
static enum status take_option(const struct option_form *form, const char *word, const char *next,
                               bool *took_next, struct arguments *arguments, struct error *error) {
    const char *equals = strchr(word, '=');
    if (!form->value)
        return equals ? fail(error, STATUS_BAD_INPUT, "%s takes no value", form->name) : STATUS_OK;
    *took_next = !equals && next && strncmp(next, "--", 2) != 0;
    const char *value = equals ? equals + 1 : (*took_next ? next : "");
    if (!value[0])
        return fail(error, STATUS_BAD_INPUT, "%s needs a value: %s %s", form->name, form->name,
                    form->value);
    return take_value(form->option, value, arguments, error);
}

enum status arguments_parse(int32_t count, char **words, uint32_t allowed,
                            struct arguments *arguments, struct error *error) {
    *arguments = (struct arguments){0};
    for (int32_t index = 1; index < count; index++) {
        const char *word = words[index];
        if (word[0] != '-') {
            if (arguments->subject)
                return fail(error, STATUS_BAD_INPUT, "`%s` takes one %s, but got %s and %s%s",
                            words[0], allowed & OPTION_VERIFY ? "model" : "case",
                            arguments->subject, word,
                            strchr(word, '=') ? "; put --set before each NAME=VALUE" : "");
            arguments->subject = word;
            continue;
        }
        const struct option_form *form = find_form(word, allowed);
        if (!form)
            return fail_unknown(words[0], word, allowed, error);
        if (form->option != OPTION_SET && (arguments->given & form->option))
            return fail(error, STATUS_BAD_INPUT, "%s is given twice", form->name);
        arguments->given |= form->option;
        bool took_next = false;
        TRY(take_option(form, word, index + 1 < count ? words[index + 1] : NULL, &took_next,
                        arguments, error));
        index += took_next;
    }
    return STATUS_OK;
}
