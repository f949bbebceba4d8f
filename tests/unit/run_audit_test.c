// The run's warnings on exact shapes, each beside a neighbour that must draw none.
#include "runtime/measure/solid.h"
#include "runtime/measure/totals.h"
#include "runtime/run/audit.h"
#include "tests/unit/synthetic.h"

enum geometry { PLANAR, REVOLVED, SOLID_3D, GEOMETRY_COUNT };

struct scene {
    struct synthetic *made;
    struct setup_description description;
    struct audit audit;
};

// Empty of material. Shapes are centred on the edge x = z = 0, where mirrors meet.
static struct scene scene_create(enum geometry geometry) {
    struct synthetic *made = synthetic_create(32, 64, geometry == SOLID_3D ? 32 : 1);
    made->spec.model = "eulbfs";
    made->spec.material.liquid.density = 1000;
    made->spec.material.solid.density = 900;
    made->spec.boundary[SIDE_LEFT].type = made->spec.boundary[SIDE_BACK].type = BOUNDARY_SYMMETRY;
    if (geometry == REVOLVED)
        synthetic_revolve(made);
    return (struct scene){.made = made};
}

static void draw(struct scene *scene, double y, double radius) {
    synthetic_draw(scene->made, (struct figure){.centre = {0, y}, .radius = radius});
}

static void fill_to(struct scene *scene, double level) {
    draw(scene, level - 1e6, 1e6);
}

static void erase(struct scene *scene) {
    synthetic_fill(scene->made, QUANTITY_MATERIAL, 0);
}

// Sets the frozen share within a ball.
static void freeze(struct scene *scene, double y, double radius, double share) {
    struct synthetic *made = scene->made;
    for (size_t cell = 0; cell < made->count; cell++) {
        const double r =
            hypot(synthetic_position(made, cell, 0), synthetic_position(made, cell, 2));
        if (hypot(r, synthetic_position(made, cell, 1) - y) < radius)
            made->values[QUANTITY_SOLID][cell] = share * made->values[QUANTITY_MATERIAL][cell];
    }
}

static bool warns(struct scene *scene, enum run_warning kind, bool is_last) {
    struct error error;
    scene->audit.warnings = (struct run_warnings){0};
    cr_assert_eq(audit_look(&scene->audit, &scene->made->snapshot, &scene->description, INFINITY, 0,
                            is_last, &error),
                 STATUS_OK);
    return scene->audit.warnings.text[kind][0];
}

static bool is_sealed(struct scene *scene) {
    return warns(scene, WARNING_SEALED_LIQUID, false);
}

static bool is_loose(struct scene *scene) {
    return warns(scene, WARNING_LOOSE_SOLID, false);
}

Test(run_audit, a_shell_seals_liquid_in_until_it_has_a_hole) {
    for (enum geometry geometry = PLANAR; geometry < GEOMETRY_COUNT; geometry++) {
        struct scene scene = scene_create(geometry);
        draw(&scene, 32, 24);
        freeze(&scene, 32, 40, 1);
        freeze(&scene, 32, 3, 0);
        cr_expect(!is_sealed(&scene), "the last few cells");
        freeze(&scene, 32, 16, 0);
        cr_expect(is_sealed(&scene));
        struct sealed_liquid sealed;
        struct error error;
        cr_assert_eq(measure_sealed_liquid(&scene.made->snapshot, &sealed, &error), STATUS_OK);
        EXPECT_NEAR(sealed.share, pow(16.0 / 24, geometry == PLANAR ? 2 : 3), 0.01);
        scene.made->spec.material.solid.density = 1000;
        cr_expect(!is_sealed(&scene), "no change of volume");
        scene.made->spec.material.solid.density = 1100;
        freeze(&scene, 56, 10, 0.9);
        cr_expect(!is_sealed(&scene), "liquid seeps through a mush");
        synthetic_free(scene.made);
    }
}

// The cells beside the wall have their centres at 0.5.
Test(run_audit, solid_that_stops_short_of_the_wall_is_not_taken_to_wet_it) {
    for (enum geometry geometry = PLANAR; geometry < GEOMETRY_COUNT; geometry++)
        for (int32_t tenths = -4; tenths <= 8; tenths += 6) {
            struct scene scene = scene_create(geometry);
            draw(&scene, 400 + tenths / 10.0, 400);
            cr_expect(!warns(&scene, WARNING_HOVERING_SOLID, false), "liquid may yet land");
            freeze(&scene, 0, 100, 0.9);
            cr_expect(!warns(&scene, WARNING_HOVERING_SOLID, false), "and so may slush");
            freeze(&scene, 0, 100, 1);
            cr_expect_eq(warns(&scene, WARNING_HOVERING_SOLID, false), tenths == 2);
            scene.made->spec.boundary[SIDE_BOTTOM].type = BOUNDARY_OUTLET;
            cr_expect(!warns(&scene, WARNING_HOVERING_SOLID, false));
            synthetic_free(scene.made);
        }
}

Test(run_audit, ice_under_water_needs_a_wall_or_no_force) {
    for (enum geometry geometry = PLANAR; geometry < GEOMETRY_COUNT; geometry++) {
        struct scene scene = scene_create(geometry);
        struct case_spec *spec = &scene.made->spec;
        fill_to(&scene, 50);
        freeze(&scene, 20, 8, 1);
        cr_expect(!is_loose(&scene), "no force");
        spec->gravity[1] = -10;
        cr_expect(is_loose(&scene));
        spec->material.solid.density = 1000;
        cr_expect(!is_loose(&scene), "neutrally buoyant");
        scene.description.solid_setting.speed = 1;
        cr_expect(is_loose(&scene), "in a stream");
        freeze(&scene, 5, 8, 1);
        cr_expect(!is_loose(&scene), "joined to the floor");
        synthetic_free(scene.made);
    }
}

// Half as dense as the liquid, a ball floats with its centre on the waterline.
Test(run_audit, ice_that_floats_at_its_draught_may_rest) {
    for (enum geometry geometry = PLANAR; geometry < GEOMETRY_COUNT; geometry++) {
        for (int32_t lift = -4; lift <= 4; lift += 4) {
            struct scene scene = scene_create(geometry);
            scene.made->spec.gravity[1] = -10;
            scene.made->spec.material.solid.density = 500;
            fill_to(&scene, 30);
            draw(&scene, 30 + lift, 10);
            freeze(&scene, 30 + lift, 10.5, 1);
            cr_expect_eq(is_loose(&scene), lift != 0, "geometry %d, lift %d", geometry, lift);
            synthetic_free(scene.made);
        }
    }
}

Test(run_audit, a_skin_stops_a_flying_drop_but_slush_does_not) {
    struct scene scene = scene_create(REVOLVED);
    draw(&scene, 32, 16);
    scene.description.solid_setting.speed = 1;
    cr_expect(!is_loose(&scene), "liquid");
    freeze(&scene, 32, 30, 0.2);
    freeze(&scene, 32, 15, 0);
    cr_expect(is_loose(&scene));
    scene.description.solid_setting.slush = 0.2;
    cr_expect(!is_loose(&scene), "slush");
    scene.description.solid_setting.slush = 0;
    synthetic_fill(scene.made, QUANTITY_VELOCITY_Y, -1);
    cr_expect(!is_loose(&scene), "still in flight");
    synthetic_free(scene.made);
}

// Adds to C in the bulk of the material, as if `volume` had been squeezed into it.
static void compress(struct scene *scene, double volume) {
    double *material = scene->made->values[QUANTITY_MATERIAL];
    const double before = measure_totals(&scene->made->snapshot).liquid_volume;
    for (size_t cell = 0; cell < scene->made->count; cell++)
        material[cell] += material[cell] > 0.999;
    const double bulk = measure_totals(&scene->made->snapshot).liquid_volume - before;
    for (size_t cell = 0; cell < scene->made->count; cell++)
        material[cell] += material[cell] > 1.5 ? volume / bulk - 1 : 0;
}

Test(run_audit, volume_that_the_surface_loses_and_the_mass_keeps_is_a_drift) {
    for (enum geometry geometry = PLANAR; geometry < GEOMETRY_COUNT; geometry++) {
        for (int32_t permille = 8; permille <= 12; permille += 4) {
            struct scene scene = scene_create(geometry);
            draw(&scene, 32, 22);
            const double total = measure_totals(&scene.made->snapshot).liquid_volume;
            cr_expect(!warns(&scene, WARNING_VOLUME_DRIFT, false));
            erase(&scene);
            draw(&scene, 32, 22 * pow(1 - permille / 1e3, geometry == PLANAR ? 0.5 : 1.0 / 3));
            compress(&scene, total - measure_totals(&scene.made->snapshot).liquid_volume);
            cr_expect(!warns(&scene, WARNING_VOLUME_DRIFT, false), "it may be passing sound");
            cr_expect_eq(warns(&scene, WARNING_VOLUME_DRIFT, false), permille > 10);
            cr_expect_eq(warns(&scene, WARNING_VOLUME_DRIFT, true), permille > 10);
            synthetic_free(scene.made);
        }
    }
}

// The sum of C exceeds this ball by (pi w / 4 R)^2 = 5%, and a layer by nothing.
Test(run_audit, a_change_of_curvature_or_of_mass_is_no_drift) {
    for (enum geometry geometry = REVOLVED; geometry < GEOMETRY_COUNT; geometry++) {
        struct scene scene = scene_create(geometry);
        draw(&scene, 32, 14);
        cr_expect(!warns(&scene, WARNING_VOLUME_DRIFT, false));
        erase(&scene);
        fill_to(&scene, 12);
        cr_expect(!warns(&scene, WARNING_VOLUME_DRIFT, true));
        synthetic_free(scene.made);
    }
}

Test(run_audit, a_bubble_is_judged_by_its_own_volume) {
    for (int32_t percent = 2; percent <= 4; percent += 2) {
        struct scene scene = scene_create(REVOLVED);
        scene.description.gas_is_bubbles = true;
        draw(&scene, 32, 18);
        double *material = scene.made->values[QUANTITY_MATERIAL];
        for (size_t cell = 0; cell < scene.made->count; cell++)
            material[cell] = 1 - material[cell];
        cr_expect(!warns(&scene, WARNING_VOLUME_DRIFT, false));
        compress(&scene, percent / 100.0 * 4 * M_PI * pow(18, 3) / 3);
        cr_expect_eq(warns(&scene, WARNING_VOLUME_DRIFT, true), percent > 3);
        synthetic_free(scene.made);
    }
}
