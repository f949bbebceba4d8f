// The generator that is embedded in the program, holding one variant of one model.
#ifndef EULBFS_KERNELS_GENERATOR_H
#define EULBFS_KERNELS_GENERATOR_H

#include "runtime/base/error.h"
#include "runtime/kernels/digest.h"
#include "runtime/kernels/kernel_set.h"

// What generated source calls its struct kernel_set.
#define GENERATOR_SYMBOL "eulbfs_kernel_set"

struct generator;

// Runs the model, which is a shipped one's name or a path; optimising waits until it is needed.
enum status generator_open(const char *model, struct kernel_variant variant,
                           struct generator **generator, struct error *error);
void generator_free(struct generator *generator);

// Such as "eulbfs_3d_heat_gas_flow": letters, digits and underscores only.
const char *generator_name(const struct generator *generator);

// Of all that the source depends on: the variant, the model's files and the generator itself.
struct digest generator_digest(const struct generator *generator);

// Of the model's own files and its physics, whatever the stepper and the precision.
struct digest generator_model_digest(const struct generator *generator);

// These give text that lasts until the generator's next call.
enum status generator_source(struct generator *generator, const char **text, struct error *error);
enum status generator_report(struct generator *generator, const char **text, struct error *error);
// A line for each term and argument of an equilibrium that no kernel depends on.
enum status generator_unused(struct generator *generator, const char **text, struct error *error);
// The keys and the fields that the model adds to a case, as declarations.lua writes them.
enum status generator_declarations(struct generator *generator, const char **text,
                                   struct error *error);

// Whether `variant` of the model computes something else than the default model's does. `refusal`
// is empty, or says why the model has no such variant. Fails on a false identity or a fault.
enum status generator_compare(struct generator *generator, struct kernel_variant variant,
                              bool *changed, const char **refusal, struct error *error);

// Whether a run of this variant also needs the one without flow, to conduct its heat.
enum status generator_conducts_apart(struct generator *generator, bool *apart, struct error *error);

// Fails unless `set` computes what the model's expressions give without the optimiser.
enum status generator_verify(struct generator *generator, const struct kernel_set *set,
                             const char **text, struct error *error);

#endif
