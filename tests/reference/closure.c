// Equations (5) to (7), for enthalpy per volume.
#include "tests/reference/pieces.h"

static const double TINY = 1e-30;

// A cell's heat capacity and enthalpy at one end of the melting range.
struct limit {
    double capacity, energy;
};

static struct limit just_molten(const struct given *given, double mass) {
    const double capacity = mass * given->liquid_capacity + (1 - mass) * given->gas_capacity;
    return (struct limit){capacity, capacity * given->liquidus};
}

static struct limit just_frozen(const struct given *given, double mass) {
    const double solid = mass / given->density_ratio;
    const double capacity = solid * given->solid_capacity + (1 - solid) * given->gas_capacity;
    return (struct limit){capacity, capacity * given->solidus - given->latent_heat * solid};
}

// Slush needs no seed. The latent heat of what is ripe but has not frozen shows as undercooling.
struct phases ref_phases(const struct given *given, double mass, double energy, double seeded,
                         double skin) {
    const struct limit molten = just_molten(given, max(mass, 0));
    const struct limit frozen = just_frozen(given, max(mass, 0));
    const double melting = clamp(energy, frozen.energy, molten.energy);
    const double latent = molten.energy - frozen.energy;

    struct phases cell;
    cell.ripe = (molten.energy - melting) / max(latent, TINY);
    cell.frozen = max(clamp(seeded, 0, 1) * cell.ripe, min(cell.ripe, given->slush));
    cell.frozen = max(cell.frozen, clamp(skin, 0, 1));
    cell.solid = cell.frozen * max(mass, 0) / given->density_ratio;
    cell.material = mass + (1 - given->density_ratio) * cell.solid;

    const double capacity = cell.frozen * frozen.capacity + (1 - cell.frozen) * molten.capacity;
    const double withheld = (cell.ripe - cell.frozen) * latent;
    cell.temperature = given->liquidus - cell.frozen * (given->liquidus - given->solidus) +
                       (energy - melting - withheld) / capacity;
    return cell;
}

double ref_frozen_at(const struct given *given, double temperature) {
    const double range = max(given->liquidus - given->solidus, TINY);
    return clamp((given->liquidus - temperature) / range, 0, 1);
}

double ref_energy(const struct given *given, double mass, double temperature) {
    const struct limit molten = just_molten(given, mass), frozen = just_frozen(given, mass);
    if (temperature >= given->liquidus)
        return molten.energy + molten.capacity * (temperature - given->liquidus);
    if (temperature <= given->solidus)
        return frozen.energy + frozen.capacity * (temperature - given->solidus);
    return molten.energy - ref_frozen_at(given, temperature) * (molten.energy - frozen.energy);
}

double ref_liquid_energy(const struct given *given, double mass, double temperature) {
    return just_molten(given, mass).capacity * temperature;
}

double ref_solid_energy(const struct given *given, double mass, double temperature) {
    const struct limit frozen = just_frozen(given, mass);
    return frozen.energy + frozen.capacity * (temperature - given->solidus);
}

double ref_chill(const struct given *given, double temperature) {
    const double range = given->liquidus - given->solidus;
    return min(temperature - given->solidus, 0) -
           range / 2 * square(ref_frozen_at(given, temperature));
}
