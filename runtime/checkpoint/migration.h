// What checkpoints of earlier formats lack, and what stands in for it.
#ifndef EULBFS_CHECKPOINT_MIGRATION_H
#define EULBFS_CHECKPOINT_MIGRATION_H

#include "runtime/case/case.h"
#include "runtime/checkpoint/archive.h"

struct solver;

// Whether the file being read lacks this name because it is older. Collective.
// Such a memory stays 0, as at the start of a run.
bool migration_forgives(struct archive *archive, const char *name);

// Whether the file holds what such a side remembers.
bool migration_has_memory(const struct archive *archive, enum boundary_type type);

// Gives such a field of the state the value that leaves the others' meaning as it was, if its first
// does not.
void migration_fill(struct solver *solver, int32_t field);

// The file's units over the solver's; both 1 unless the file is older and the scales have changed.
struct migration_units {
    bool apply;
    double velocity, pressure;
};

// Collective.
struct migration_units migration_read_units(struct archive *archive, const struct solver *solver);

// Whether migration_convert makes up for another unit of this observed field.
bool migration_converts(const struct migration_units *units, const char *name);

// Brings the state and the sides' sums that were read into the solver's units.
void migration_convert(const struct migration_units *units, struct solver *solver);

// Removes from the present set-up's identity the inputs that the file's version did not have.
void migration_trim_identity(const struct archive *archive, char *identity);

#endif
