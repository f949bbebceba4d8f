// What lies behind a wall that is not ideal: a substrate, a contact resistance, a coefficient of
// heat transfer. Over one step it acts on each face as a temperature behind a resistance.
//
// All is in SI units and degrees Celsius. Every rank keeps the whole plate.
#ifndef EULBFS_SOLVER_PLATE_H
#define EULBFS_SOLVER_PLATE_H

#include "runtime/setup/sampling.h"

enum { PLATE_MOST_LAYERS = 200 };

// Faces are numbered along `axes[0]` first. Layer m of face n is at m face_count + n.
struct plate {
    const struct case_spec *spec;
    int32_t side, axes[2];
    size_t face_count;
    int32_t layers;                       // 0 without a substrate
    double depths[PLATE_MOST_LAYERS + 1]; // of the layers' bounds, from the fluid outward

    double *temperature;
    double *flux;    // into the fluid, in the last step
    double *surface; // the temperature on the fluid's face then
    double supplied; // the heat that has entered the substrate through its far side

    double *behind, *resistance; // from plate_predict
    struct plate_work *work;
};

// `step` is the run's shortest, which the first layer must resolve.
enum status plate_create(const struct case_spec *spec, struct sampled_set *sampling, int32_t side,
                         double step, struct plate **plate, struct error *error);
void plate_free(struct plate *plate);

// Sets `behind` and `resistance` for a step that is centred on `time`.
enum status plate_predict(struct plate *plate, struct sampled_set *sampling, double time,
                          double step, struct error *error);

// Completes that step, in which each face gave the fluid `flux`.
void plate_advance(struct plate *plate, const double *flux);

// The heat that the substrate has gained since the start (per metre of depth if planar).
double plate_stored_heat(const struct plate *plate);

double plate_mean_surface_temperature(const struct plate *plate);

#endif
