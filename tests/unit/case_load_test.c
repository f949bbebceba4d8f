#include "runtime/base/embedded.h"
#include "tests/unit/case_fixture.h"

#include <stdlib.h>
#include <unistd.h>

Test(case_load, completes_a_case_with_defaults) {
    struct case_spec *spec = must_load("", NULL);
    cr_expect_str_eq(spec->name, "test");
    cr_expect_str_eq(spec->model, "eulbfs");
    cr_expect(spec->dimensions == 2 && !spec->axisymmetric);
    cr_expect(spec->cells[0] == 10 && spec->cells[1] == 20 && spec->cells[2] == 1);
    EXPECT_NEAR(spec->spacing, 1e-4, 1e-18);
    cr_expect(spec->has_heat && spec->has_gas && spec->has_flow && spec->material.freezes);
    cr_expect(spec->material.solid.density == 917 && spec->material.solid.viscosity == 0.0017);
    cr_expect(spec->material.latent_heat == 334000 && spec->gas.density == 1.204);
    cr_expect(spec->boundary[SIDE_TOP].type == BOUNDARY_WALL);
    cr_expect(!spec->boundary[SIDE_TOP].temperature.given);
    cr_expect(spec->boundary[SIDE_BOTTOM].temperature.constant[0] == -20);
    cr_expect(spec->boundary[SIDE_LEFT].wetting.equilibrium.constant[0] == 90);
    cr_expect(spec->numerics.compression == 1 && spec->numerics.interface_width == 4);
    cr_expect(spec->numerics.mobility == 1 && spec->numerics.mach == 0);
    cr_expect(spec->numerics.safety == 0.9 && spec->checkpoint_every == 600);
    cr_expect(!spec->settle && !spec->supercooled && !spec->stop_frozen);
    cr_expect(spec->stop_time == 1 && spec->snapshot_every == 0 && spec->warning_count == 0);
    case_free(spec);
}

Test(case_load, reads_a_3d_case) {
    struct case_spec *spec =
        must_load(IN_3D "c.gravity = { 1, -2, 3 } c.stop = { frozen = true } "
                        "c.boundary.back, c.boundary.front = 'periodic', { type = 'periodic' } "
                        "c.boundary.top, c.boundary.left = 'outlet', 'symmetry' "
                        "c.numerics = { quasi_static = true, compression = 0.5 } "
                        "c.output = { every = 0.5, series_every = 0.25, checkpoint = 7 } "
                        "c.probes = { w = { field = 'velocity_z', at = { 0, mm, 2 * um } }, "
                        "a = { height_at = { mm, um } } }",
                  NULL);
    cr_expect(spec->dimensions == 3 && spec->cells[2] == 10 && spec->gravity[2] == 3);
    cr_expect(spec->boundary[SIDE_FRONT].type == BOUNDARY_PERIODIC);
    cr_expect(spec->boundary[SIDE_TOP].type == BOUNDARY_OUTLET);
    cr_expect(spec->boundary[SIDE_LEFT].type == BOUNDARY_SYMMETRY);
    cr_expect(spec->settle && spec->numerics.compression == 0.5);
    cr_expect(isinf(spec->stop_time) && spec->stop_frozen);
    cr_expect(spec->snapshot_every == 0.5 && spec->series_every == 0.25);
    cr_assert_eq(spec->probe_count, 2);
    const struct case_probe *probes = spec->probes;
    cr_expect_str_eq(probes[0].name, "a");
    cr_expect(probes[0].kind == PROBE_HEIGHT && probes[0].at[0] == 1e-3 && probes[0].at[2] == 1e-6);
    cr_expect(probes[1].kind == PROBE_VELOCITY_Z && probes[1].at[2] == 2e-6);
    case_free(spec);
}

Test(case_load, makes_the_left_side_the_axis) {
    const char *changes[] = {"c.domain.geometry = 'axisymmetric'",
                             "c.domain.geometry = 'axisymmetric' c.boundary.left = 'symmetry'"};
    for (size_t i = 0; i < COUNT(changes); i++) {
        struct case_spec *spec = must_load(changes[i], NULL);
        cr_expect(spec->axisymmetric && spec->boundary[SIDE_LEFT].type == BOUNDARY_AXIS);
        case_free(spec);
    }
}

Test(case_load, resolves_contact_angles) {
    struct case_spec *spec = must_load(
        "c.boundary.bottom.contact_angle = 30 "
        "c.boundary.left = { contact_angle = { advancing = 90, receding = 60 } } "
        "c.boundary.top = { contact_angle = { advancing = 90, receding = 60, equilibrium = 61, "
        "dynamic = false } }",
        NULL);
    const struct case_wetting bottom = spec->boundary[SIDE_BOTTOM].wetting;
    const struct case_wetting left = spec->boundary[SIDE_LEFT].wetting;
    const struct case_wetting top = spec->boundary[SIDE_TOP].wetting;
    cr_expect(bottom.advancing.constant[0] == 30 && bottom.receding.constant[0] == 30 &&
              bottom.slip_length == 0);
    cr_expect(left.advancing.constant[0] == 90 && left.receding.constant[0] == 60 &&
              left.slip_length == 1e-9);
    EXPECT_NEAR(cos(left.equilibrium.constant[0] * M_PI / 180), 0.25, 1e-14);
    cr_expect(top.equilibrium.constant[0] == 61 && top.slip_length == 0);
    case_free(spec);
}

Test(case_load, applies_settings_of_each_type) {
    struct case_spec *spec = must_load("", "cold=-1.5e1");
    cr_expect(spec->boundary[SIDE_BOTTOM].temperature.constant[0] == -15);
    cr_expect(strstr(spec->inputs_json, "\"parameters\": {\"cells\": 10, \"cold\": -15, "
                                        "\"fast\": false, \"name\": \"eulbfs\"}"));
    case_free(spec);
    spec = must_load("c.numerics = { quasi_static = p.fast }", "fast=true");
    cr_expect(spec->numerics.quasi_static);
    case_free(spec);
    spec = must_load("c.model = p.name", "name=paper");
    cr_expect_str_eq(spec->model, "paper");
    case_free(spec);
    case_free(must_load("c.boundary.top = { heat_flux = function(t) "
                        "return t > 0.5 and p.fast and 1 or 0 end }",
                        "fast=true"));
}

Test(case_load, finds_a_model_beside_the_case_unless_it_was_set) {
    struct case_spec *spec = NULL;
    struct error error;
    cr_assert_eq(load_changed("c.model = 'mine.lua'", NULL, &spec, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, "dir/mine.lua: cannot read") == error.message);
    cr_assert_eq(load_changed("c.model = p.name", "name=mine.lua", &spec, &error),
                 STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, "./mine.lua: cannot read") == error.message);
}

Test(case_load, varies_a_material_without_touching_the_original) {
    struct case_spec *spec =
        must_load("local other = materials.water:with { liquid = { density = 1 } } "
                  "c.material = materials.water:with { solid = { density = 1000 }, "
                  "liquid = { expansion = { 2 } }, solidus = -3, liquidus = -1 }",
                  NULL);
    const struct case_material *material = &spec->material;
    cr_expect(material->liquid.density == 1000 && material->solid.density == 1000);
    cr_expect(material->solid.conductivity == 2.2 && material->melting_temperature == -2);
    cr_expect(material->liquid.expansion[0] == 2 && material->liquid.expansion[1] == 0);
    case_free(spec);
}

Test(case_load, freezes_only_with_heat_and_a_solid) {
    const char *changes[] = {"c.material = materials.water:with { solid = false }",
                             "c.initial.temperature, c.boundary = nil, nil"};
    for (size_t i = 0; i < COUNT(changes); i++) {
        struct case_spec *spec = must_load(changes[i], NULL);
        cr_expect(!spec->material.freezes && spec->material.solid.density == 1000);
        cr_expect_eq(spec->warning_count, 0);
        case_free(spec);
    }
}

// Tanaka et al., Metrologia 38 (2001) 301, relative to the maximum.
static double water_density(double t) {
    return 1 - pow(t - 3.983035, 2) * (t + 301.797) / (522528.9 * (t + 69.34881));
}

Test(case_load, water_expands_as_published) {
    struct case_spec *spec = must_load("", NULL);
    const double *c = spec->material.liquid.expansion;
    for (int32_t step = 0; step <= 400; step++) {
        const double t = 0.1 * step;
        const double published = log(water_density(t - 1e-3) / water_density(t + 1e-3)) / 2e-3;
        EXPECT_NEAR(c[0] + c[1] * t + c[2] * t * t, published, 0.04 * fabs(published));
    }
    case_free(spec);
}

Test(case_load, inputs_tell_functions_apart_and_escape_text) {
    struct case_spec *low = must_load("c.probes = { ['a\"b'] = { height_at = 0 } }", NULL);
    struct case_spec *same = must_load("c.probes = { ['a\"b'] = { height_at = 0 } } "
                                       "c.initial.liquid = function(x, y) return mm - y end",
                                       NULL);
    struct case_spec *high = must_load("c.probes = { ['a\"b'] = { height_at = 0 } } "
                                       "c.initial.liquid = layer { height = 1.01 * mm }",
                                       NULL);
    cr_expect(strstr(low->inputs_json, "\"a\\u0022b\""));
    cr_expect_str_eq(low->inputs_json, same->inputs_json);
    cr_expect_str_neq(low->inputs_json, high->inputs_json);
    case_free(low);
    case_free(same);
    case_free(high);
}

Test(case_load, loads_every_shipped_case_by_name_without_a_warning) {
    size_t loaded = 0;
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        char name[64];
        if (sscanf(file->path, "cases/%63[^.]", name) != 1)
            continue;
        struct case_spec *spec = NULL;
        struct error error;
        cr_assert_eq(case_load(name, NULL, 0, &spec, &error), STATUS_OK, "%s", error.message);
        cr_expect_str_eq(spec->name, name);
        cr_expect_eq(spec->warning_count, 0, "%s: %s", name,
                     spec->warning_count ? spec->warnings[0] : "");
        case_free(spec);
        loaded++;
    }
    cr_expect(loaded > 0);
}

Test(case_load, explains_a_file_that_cannot_be_read) {
    struct case_spec *spec = NULL;
    struct error error;
    cr_expect_eq(case_load("flim", NULL, 0, &spec, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, "did you mean 'film'"), "%s", error.message);
    cr_expect_eq(case_load(".", NULL, 0, &spec, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, "cannot read"), "%s", error.message);
}

static const char plain[] = "-- caf\xe9\nreturn { domain = { size = { mm, mm },\n"
                            "cells = { 1, 1 } }, material = 'water', stop = { time = 0.5 } }\n";

// `plain` as Latin-1 or with each character padded to `width` bytes.
static void write_encoded(FILE *file, const char *mark, size_t width, bool big_endian,
                          const char *newline) {
    fputs(mark, file);
    for (const char *at = plain; *at; at++) {
        const char one[] = {*at, '\0'};
        for (const char *character = *at == '\n' ? newline : one; *character; character++)
            for (size_t k = 0; k < width; k++)
                fputc(k == (big_endian ? width - 1 : 0) ? *character : 0, file);
    }
}

Test(case_load, reads_any_encoding_from_a_path_with_accents) {
    const struct {
        const char *mark, *newline;
        size_t width;
        bool big_endian;
    } forms[] = {{"", "\n", 1, false},          {"\xef\xbb\xbf", "\r\n", 1, false},
                 {"", "\r", 1, false},          {"\xff\xfe", "\r\n", 2, false},
                 {"\xfe\xff", "\r\n", 2, true}, {"", "\n", 2, false},
                 {"", "\n", 2, true},           {"", "\n", 4, false}};
    struct case_spec *clean = NULL;
    struct error error;
    cr_assert_eq(case_load_text("plain", plain, strlen(plain), NULL, 0, &clean, &error), STATUS_OK);
    for (size_t i = 0; i < COUNT(forms); i++) {
        char path[] = "/tmp/gel\xc3\xa9 \xe9-XXXXXX";
        FILE *file = fdopen(mkstemp(path), "wb");
        cr_assert(file);
        write_encoded(file, forms[i].mark, forms[i].width, forms[i].big_endian, forms[i].newline);
        fclose(file);
        struct case_spec *spec = NULL;
        const enum status status = case_load(path, NULL, 0, &spec, &error);
        unlink(path);
        cr_assert_eq(status, STATUS_OK, "form %zu: %s", i, error.message);
        cr_expect_str_eq(spec->inputs_json, clean->inputs_json);
        case_free(spec);
    }
    case_free(clean);
}
