#include "runtime/measure/front.h"
#include "runtime/measure/totals.h"
#include "tests/unit/synthetic.h"

static struct synthetic *hemisphere(double radius) {
    struct synthetic *made = synthetic_create(50, 50, 1);
    synthetic_revolve(made);
    synthetic_draw(made, (struct figure){{0, 0}, .radius = radius});
    return made;
}

static struct front front_of(const struct synthetic *made) {
    const struct mirrors mirrors = mirrors_find(&made->snapshot);
    struct front front;
    struct error error;
    cr_assert_eq(measure_front(&made->snapshot, &mirrors, &front, &error), STATUS_OK);
    return front;
}

Test(measure_fields, a_level_front_is_found_within_its_cell) {
    struct synthetic *made = hemisphere(30);
    for (int32_t step = 0; step < 12; step++) {
        const double height = 2.2 + 2.13 * step;
        synthetic_freeze(made, height, 0);
        const struct front front = front_of(made);
        EXPECT_NEAR(front.axis_height, height, 0.005);
        EXPECT_NEAR(front.height, height, 0.03);
        EXPECT_NEAR(front.radius, sqrt(900 - height * height), 0.05);
        synthetic_freeze(made, height, 0.06);
        EXPECT_NEAR(front_of(made).axis_height, height, 0.005);
    }
    synthetic_free(made);
}

Test(measure_fields, the_front_runs_from_the_contact_line_to_the_top) {
    struct synthetic *made = hemisphere(30);
    struct front front = front_of(made);
    EXPECT_NEAR(front.radius, 30, 0.02);
    EXPECT_NEAR(front.height + front.axis_height, 0, 0);
    synthetic_freeze(made, 0.2, 0);
    EXPECT_NEAR(front_of(made).axis_height, 0.2, 1e-3);

    synthetic_freeze(made, 29.9, 0);
    cr_expect(measure_unfrozen_cells(&made->snapshot, 0.5) > 0);
    synthetic_freeze(made, 30, 0); // the tail above C = 1/2 is still liquid
    EXPECT_NEAR(measure_unfrozen_cells(&made->snapshot, 0.5), 0, 0);
    front = front_of(made);
    EXPECT_NEAR(front.radius, 0, 0);
    EXPECT_NEAR(front.height, 30, 0.005);
    EXPECT_NEAR(front.axis_height, 30, 0.005);
    synthetic_free(made);
}

Test(measure_fields, totals_cover_the_full_revolution) {
    struct synthetic *made = hemisphere(30);
    synthetic_freeze(made, 0, 0.25);
    synthetic_fill(made, QUANTITY_DENSITY, 2);
    synthetic_fill(made, QUANTITY_ENERGY, -7);
    synthetic_fill(made, QUANTITY_VELOCITY_X, 3);
    synthetic_fill(made, QUANTITY_VELOCITY_Y, -4);
    const struct totals totals = measure_totals(&made->snapshot);
    const double cylinder = M_PI * 50 * 50 * 50;
    // A tanh profile of width 4 adds (pi / radius)^2 to a ball's volume.
    const double material = 2 * M_PI * 9000 * (1 + M_PI * M_PI / 900);
    EXPECT_NEAR(totals.solid_volume / material, 0.25, 1e-4);
    EXPECT_NEAR(totals.liquid_volume / material, 0.75, 3e-4);
    EXPECT_NEAR(totals.energy / cylinder, -7, 1e-12);
    EXPECT_NEAR(totals.kinetic_energy / cylinder, 25, 1e-12);
    EXPECT_NEAR(totals.max_speed, 5, 1e-15);
    synthetic_free(made);
}

Test(measure_fields, a_bubble_is_found_despite_an_offset_in_the_bulk) {
    struct synthetic *made = synthetic_create(40, 90, 1);
    synthetic_draw(made, (struct figure){{20, 25.3}, .radius = 10});
    for (size_t cell = 0; cell < made->count; cell++) {
        made->values[QUANTITY_MATERIAL][cell] = 0.98 - 0.96 * made->values[QUANTITY_MATERIAL][cell];
        made->values[QUANTITY_VELOCITY_Y][cell] = 2 * synthetic_position(made, cell, 1);
    }
    const struct totals totals = measure_totals(&made->snapshot);
    EXPECT_NEAR(totals.gas_y / totals.gas_volume, 25.3, 0.01);
    EXPECT_NEAR(totals.gas_velocity_y / totals.gas_volume, 50.6, 0.02);
    synthetic_free(made);
}

static double probe(const struct synthetic *made, enum probe_kind kind, double x, double y,
                    double z) {
    return measure_probe(&made->snapshot, &(struct case_probe){"", kind, {x, y, z}});
}

Test(measure_fields, probes_are_exact_on_linear_fields_up_to_the_walls) {
    struct synthetic *made = synthetic_create(5, 6, 7);
    for (size_t cell = 0; cell < made->count; cell++)
        made->values[QUANTITY_TEMPERATURE][cell] = 2 * synthetic_position(made, cell, 0) -
                                                   3 * synthetic_position(made, cell, 1) +
                                                   5 * synthetic_position(made, cell, 2);
    EXPECT_NEAR(probe(made, PROBE_TEMPERATURE, 1.3, 2.9, 4.1), 2.6 - 8.7 + 20.5, 1e-12);
    EXPECT_NEAR(probe(made, PROBE_TEMPERATURE, 0, 6, 6.8), -18 + 34, 1e-12);
    synthetic_free(made);
}

Test(measure_fields, probes_respect_symmetric_and_periodic_sides) {
    struct synthetic *made = synthetic_create(6, 4, 1);
    made->spec.boundary[SIDE_LEFT].type = BOUNDARY_SYMMETRY;
    made->spec.boundary[SIDE_BOTTOM].type = made->spec.boundary[SIDE_TOP].type = BOUNDARY_PERIODIC;
    for (size_t cell = 0; cell < made->count; cell++) {
        const double x = synthetic_position(made, cell, 0);
        made->values[QUANTITY_PRESSURE][cell] = 9 - x * x;
        made->values[QUANTITY_VELOCITY_X][cell] = x;
        made->values[QUANTITY_VELOCITY_Y][cell] = synthetic_position(made, cell, 1);
    }
    EXPECT_NEAR(probe(made, PROBE_PRESSURE, 0, 2, 0), 9, 1e-12);
    EXPECT_NEAR(probe(made, PROBE_VELOCITY_X, 0.2, 2, 0), 0.2, 1e-12);
    EXPECT_NEAR(probe(made, PROBE_VELOCITY_Y, 3, 0, 0), (0.5 + 3.5) / 2, 1e-12);
    EXPECT_NEAR(probe(made, PROBE_SPEED, 4, 3, 0), 5, 1e-12);
    synthetic_free(made);
}
