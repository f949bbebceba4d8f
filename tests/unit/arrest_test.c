// The speed of the crystals that arrest a contact line, against Neumann's solution.
#include "runtime/setup/crystals.h"
#include "tests/unit/case_fixture.h"
#include "tests/unit/patience.h"

// For liquid at its melting point, sqrt(pi) k exp(k^2) (erf k + yield) is the Stefan number. The
// yield is the ice's effusivity over the plate's, and 0 on an ideal wall.
Test(arrest, crystals_grow_at_the_undercooling_that_the_ice_leaves, .timeout = PATIENCE) {
    const char *const walls[] = {"", "c.boundary.bottom.substrate = "
                                     "{ material = 'steel', thickness = mm }"};
    const double yields[] = {0, sqrt(2.2 * 917 * 2030 / (14.9 * 7900 * 477))};
    const double k = 0.2, latent = 334000.0 / 2030;
    const struct survey at_melting_point = {0};
    for (size_t index = 0; index < COUNT(walls); index++) {
        struct case_spec *spec = must_load(walls[index], NULL);
        const struct case_boundary *wall = &spec->boundary[SIDE_BOTTOM];
        const double cold = latent * sqrt(M_PI) * k * exp(k * k) * (erf(k) + yields[index]);
        EXPECT_NEAR(crystal_speed_on_wall(spec, &at_melting_point, wall, -cold),
                    0.0204 * 2 * k * k * latent, 1e-9);
        EXPECT_NEAR(crystal_speed_on_wall(spec, &at_melting_point, wall, 1), 0, 0);
        case_free(spec);
    }
}
