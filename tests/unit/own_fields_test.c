// The library reads a model's own fields.
#include "runtime/api/eulbfs.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

TestSuite(own_fields, .timeout = PATIENCE);

// Well behind the front the ice holds no salt, and all of it is in the liquid.
Test(own_fields, reach_the_library_in_their_units) {
    enum { CELLS = 100 };
    static const char *const settings[] = {"cells=100", "length=0.002"};
    struct eulbfs *simulation = NULL;
    double solute[CELLS], fraction[CELLS], sum = 0;
    cr_assert_eq(eulbfs_load("tests/validation/cases/alloy.lua", settings, 2, 1, &simulation),
                 EULBFS_OK, "%s", eulbfs_message(simulation));
    cr_assert_eq(eulbfs_field(simulation, "liquid_solute", fraction, CELLS), EULBFS_OK);
    cr_expect(fabs(fraction[0] - 0.035) < 1e-15);
    cr_assert_eq(eulbfs_field(simulation, "solute", solute, CELLS), EULBFS_OK);
    const double at_first = solute[0];
    cr_expect(fabs(at_first / 35 - 1) < 1e-3);

    cr_assert_eq(eulbfs_advance(simulation, 10), EULBFS_OK);
    cr_assert_eq(eulbfs_field(simulation, "solute", solute, CELLS), EULBFS_OK);
    for (size_t cell = 0; cell < CELLS; cell++)
        sum += solute[cell];
    cr_expect(fabs(solute[0]) < 1e-6 * at_first);
    cr_expect(fabs(sum / CELLS / at_first - 1) < 1e-12);

    cr_expect_eq(eulbfs_field(simulation, "salt", solute, CELLS), EULBFS_BAD_INPUT);
    cr_expect(strstr(eulbfs_message(simulation), "liquid_solute, solute"));
    eulbfs_free(simulation);
}
