#include "tests/unit/case_fixture.h"

struct example {
    const char *input, *message;
};

#define WALL "c.boundary.bottom."
#define ROUND "c.domain.geometry = 'axisymmetric' "
#define WATER_WITH "c.material = materials.water:with "

static void expect_refused(const char *change, const char *setting, const char *message) {
    struct case_spec *spec = NULL;
    struct error error = {""};
    cr_expect_eq(load_changed(change, setting, &spec, &error), STATUS_BAD_INPUT, "%s", change);
    cr_expect(strncmp(error.message, "dir/test.lua:", 13) == 0 && strstr(error.message, message),
              "%s\n  gave: %s\n  not:  %s", change, error.message, message);
    case_free(spec);
}

static void expect_all_refused(const struct example *examples, size_t count) {
    for (size_t i = 0; i < count; i++)
        expect_refused(examples[i].input, NULL, examples[i].message);
}

#define BODY "local s = sphere { center = { 0, 0 }, radius = 0.3 * mm } c.bodies = "

Test(case_errors, bodies) {
    const struct example examples[] = {
        {BODY "s", "bodies: must be a table such as"},
        {BODY "{ { shape = s } }", "bodies: each needs a name"},
        {BODY "{ ['a b'] = { shape = s } }", "bodies: each needs a name"},
        {BODY "{ shape = s }", "bodies.shape: a body needs a name"},
        {BODY "{ top = { shape = s } }", "bodies.top: is the name of a side"},
        {BODY "{ a = s }", "bodies.a: must be a table that holds the shape"},
        {BODY "{ a = {} }", "bodies.a.shape: is missing"},
        {BODY "{ a = { shape = 1 } }", "bodies.a.shape: must be a shape"},
        {BODY "{ a = { shape = function() end } }", "bodies.a.shape"},
        {BODY "{ a = { shape = s, temp = 1 } }", "did you mean 'temperature'?"},
        {BODY "{ a = { shape = s, material = 'coper' } }", "did you mean 'copper'?"},
        {BODY "{ a = { shape = s, material = { density = 1 } } }", "bodies.a.material"},
        {BODY "{ a = { shape = s, velocity = { 1, 0 } } }", "bodies.a.velocity: a body stays"},
        {BODY "{ a = { shape = s, substrate = {} } }", "bodies.a.substrate: only a side takes it"},
        {BODY "{ a = { shape = s, temperature = 1, heat_flux = 1 } }", "bodies.a: give temp"},
        {BODY "{ a = { shape = s, material = 'steel', heat_flux = 1 } }", "without a material"},
        {BODY "{ a = { shape = s, heat_transfer_coefficient = 1 } }", "needs the temperature"},
        {BODY "{ a = { shape = s, contact_angle = 190 } }", "bodies.a.contact_angle: must be"},
        {BODY "{ a = { shape = s, temperature = function() return -300 end } }", "absolute zero"},
    };
    expect_all_refused(examples, COUNT(examples));
}

Test(case_errors, typos_get_suggestions) {
    const struct example examples[] = {
        {"c.gravty = 1", "gravty: unknown key; did you mean 'gravity'?"},
        {WALL "temp = 1", "boundary.bottom.temp: unknown key; did you mean 'temperature'?"},
        {"c.boundary.Top = {}", "did you mean 'top'?"},
        {"c.boundary.top = 'oulet'", "did you mean 'outlet'?"},
        {"c.material = 'watr'", "did you mean 'water'?"},
        {"c.material = materials.Water", "did you mean 'water'?"},
        {"c.material = water", ":2: unknown name 'water'; (text needs quotes"},
        {"c.model = 'alen_cahn'", "did you mean 'allen_cahn'?"},
        {WATER_WITH "{ liquid = { rho = 1 } }", "did you mean 'density'?"},
        {"local x = p.cell", ":2: parameters: there is none named \"cell\"; did you mean 'cells'?"},
        {"local x = shpere {}", "did you mean 'sphere'?"},
        {"local x = sphere { centre = 1 }",
         ":2: sphere.centre: unknown key; did you mean 'center'"},
        {"do return end", "must end with return { ... }"},
        {"c.stop = { time = 1,\ntime = 2 }", ":3: time is given twice in one table"},
        {"c.stop.time = 2ms", "multiply by a unit"},
    };
    expect_all_refused(examples, COUNT(examples));
}

Test(case_errors, impossible_values_name_their_key) {
    const struct example examples[] = {
        {"c.domain = nil", "domain: is missing"},
        {"c.domain.cells = { 10, 10 }", "use cells = { 10, 20 } or cells = { 5, 10 } or size = "},
        {"c.domain.cells = { 10.5, 21 }", "domain.cells[1]: must be a whole number"},
        {"c.domain.cells = { 1e7, 2e7 }", "more memory"},
        {"c.domain.size = { 0, 1 }", "domain.size[1]: must be a positive number, not 0"},
        {"c.gravity = { 0, 0 / 0 }", "gravity[2]: must be a finite number"},
        {"c.gravity = -9.81", "gravity: must be { x, y }"},
        {"c.initial.temperature = -300", "initial.temperature: must be a temperature"},
        {WALL "contact_angle = 180", "contact_angle: must be an angle"},
        {WALL "contact_angle = function() return 180 end", "contact_angle: at t = 0, x = "},
        {WALL "contact_angle = { advancing = function() end, receding = 9 }",
         "advancing: at t = 0"},
        {WALL "contact_angle = { advancing = 80, receding = function() return 100 end }",
         "y = 0, 100 is above the advancing angle, 80"},
        {WALL "contact_angle = { advancing = 90, receding = 80, equilibrium = function() return 70 "
              "end }",
         "70 is not between"},
        {WALL "contact_resistance = function() return -1 end",
         "returns -1, but must give 0 or more"},
        {WALL "contact_angle = { 100, 80 }", "without a key"},
        {WALL "contact_angle = { advancing = 100 }", "contact_angle.receding: is missing"},
        {WATER_WITH "{ nucleation_undercooling = -1 }",
         "material.nucleation_undercooling: must be"},
        {WATER_WITH "{ crystal_speed = -0.1 }", "material.crystal_speed: must be"},
        {WATER_WITH "{ crystal_speed = { 0, -0.1 } }", "material.crystal_speed[2]: must be"},
        {WATER_WITH "{ crystal_speed = { 0, 1, 2, 3 } }", "up to three coefficients"},
        {WALL "nucleation_undercooling = -1", "boundary.bottom.nucleation_undercooling: must be"},
        {"c.boundary.top = { type = 'outlet', nucleation_undercooling = 1 }",
         "boundary.top.nucleation_undercooling: "},
        {"c.initial.gas_temperature = -300", "initial.gas_temperature: must be a temperature"},
        {"c.initial.solid = 0.5", "initial.solid: must be"},
        {"c.flow = 0", "flow: must be true or false"},
        {"c.stop.time = '1'", "without quotes"},
        {"c.material = { liquid = { density = 1 } }", "material.liquid.viscosity: is missing"},
        {WATER_WITH "{ latent_heat = false }", "material.latent_heat: is missing"},
        {WATER_WITH "{ surface_tension = false }", "material.surface_tension: is missing"},
        {"c.gas = materials.air:with { conductivity = false }", "gas.conductivity: is missing"},
        {"c.probes = { a = { field = 'speed', at = { 1, 0 } } }", "x = 1 is outside the domain"},
        {"c.probes = { ['=1'] = { height_at = 0 } }", "must start with a letter"},
        {IN_3D "c.initial.liquid = sphere { center = { 0, 0 }, radius = 1 }", "{ x, y, z }"},
    };
    expect_all_refused(examples, COUNT(examples));
}

Test(case_errors, contradictions_give_their_cause) {
    const struct example examples[] = {
        {WATER_WITH "{ solidus = 1, liquidus = -1 }", "solidus: 1 is above the liquidus"},
        {WATER_WITH "{ solidus = 1, liquidus = 2, melting_temperature = 0 }", "not between"},
        {WALL "contact_angle = { advancing = 80, receding = 100 }", "above the advancing"},
        {WALL "contact_angle = { advancing = 90, receding = 80, equilibrium = 70 }", "not between"},
        {WALL "contact_angle = { equilibrium = 70, slip_length = 1 }", "less than half a cell"},
        {"c.boundary.right = 'periodic'", "right: is periodic, so boundary.left must be too"},
        {"c.boundary.left = 'axis'", "only the left side of an axisymmetric domain"},
        {ROUND "c.boundary.left = 'wall'", "is the axis"},
        {ROUND "c.gravity = { 1, 0 }", "along the axis"},
        {IN_3D ROUND, "has two sizes"},
        {WALL "velocity = { 0, 1 }", "its y component must be 0"},
        {WALL "heat_flux = 1", "not both"},
        {WALL "type = 'symmetry'", "only a wall, an inlet or an outlet takes it"},
        {"c.gas = nil", "initial.liquid: needs a gas"},
        {"c.initial.liquid = nil", "initial.liquid: is missing"},
        {"c.flow, c.initial.temperature = false, nil", "nothing is left to solve"},
        {"c.stop = nil", "would never end"},
        {"c.stop, c.initial.temperature = { frozen = true }, nil", "can never come"},
        {"c.stop = { frozen = true } " WALL "temperature = 0", "no wall is colder than 0"},
        {"c.stop, c.gas, c.initial.liquid = { frozen = true } c.boundary.top = { temperature = 1 }",
         "boundary.top.temperature keeps the material beside it liquid"},
    };
    expect_all_refused(examples, COUNT(examples));
}

Test(case_errors, faulty_functions_are_caught_on_loading) {
    const struct example examples[] = {
        {"c.initial.liquid = function() end",
         "initial.liquid: at x = 5e-05, y = 5e-05, the function returns nil"},
        {"c.initial.liquid = outside(union(c.initial.liquid, function() return 0 / 0 end))", "NaN"},
        {"c.initial.liquid = function(x, y) return y < mm end", "returns a boolean"},
        {"c.initial.temperature = function() return -274 end", "below absolute zero"},
        {"c.initial.temperature = function(x, y, z) return z + 1 end", ":2: attempt to perform"},
        {"c.initial.velocity = function() return 1 end", "returns 1 value, not 2"},
        {WALL "velocity = function() return 0, 1 end", "can only slide"},
        {WALL "temperature = function(t) return 1 / t end", "infinite"},
    };
    expect_all_refused(examples, COUNT(examples));
}

Test(case_errors, decimal_commas_and_typeset_text_are_named) {
    const struct example examples[] = {
        {"local d = 2,84 * mm", ":2: 2,84 looks like a decimal comma; write 2.84"},
        {"c.stop = { time = 0,5 }", "decimal comma"},
        {"c.stop.time = math.sqrt(1,5)", "decimal comma"},
        {"c.stop.time = 2 * (1,5 + 1)", "decimal comma"},
        {"c.initial.temperature = kelvin(293,15)", "decimals with a point"},
        {"c.gravity = { 0, -9,81 }", "decimals with a point"},
        {"c.domain.size = { 1,5 * mm, 3 * mm }", "decimals with a point"},
        {"c.initial.liquid = function(x, y) return 0,5 - y end", "decimals with a point"},
        {WALL "temperature = \xe2\x88\x92 5", "typeset minus sign"},
        {"c.material = \xe2\x80\x9cwater\xe2\x80\x9d", "curly quote"},
        {"c.stop.time =\xc2\xa0 1", "non-breaking space"},
        {"local caf\xe9 = 1", "legacy code page"},
        {"c.probes = { ['caf\xe9'] = { height_at = 0 } }", "not UTF-8"},
    };
    expect_all_refused(examples, COUNT(examples));
    case_free(must_load("local a, b = 1,2 for i = 1,3 do a = math.max(1,2) end --[[ x = 1,5 ]] "
                        "c.gravity = {0,0} local s = 'x = 1,5' local f = function() return 1,2 end",
                        NULL));
}

Test(case_errors, bad_settings_are_refused) {
    const struct example examples[] = {
        {"cels=3", "--set cels: the case has no such parameter; did you mean 'cells'?"},
        {"cells", "must be NAME=VALUE"},
        {"cells=", "must be a number"},
        {"cold=nan", "must be a number"},
        {"cold=1e999", "must be a number"},
        {"cold=-1,5", "decimals with a point"},
        {"cold=2mm", "without the unit"},
        {"fast=1", "choose from: true, false"},
        {"fast=true", "would change nothing"},
    };
    for (size_t i = 0; i < COUNT(examples); i++)
        expect_refused("", examples[i].input, examples[i].message);
}

Test(case_errors, the_system_is_out_of_reach) {
    const char *changes[] = {"local x = io", "local x = os", "local x = require", "local x = load"};
    for (size_t i = 0; i < COUNT(changes); i++)
        expect_refused(changes[i], NULL, "is not available");
    expect_refused("local s = ('x'):rep(2 ^ 30)", NULL, "memory limit of 256 MiB");
    struct case_spec *spec = NULL;
    struct error error;
    cr_expect_eq(case_load_text("a", "\x1bLJ\x02", 4, NULL, 0, &spec, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, "compiled Lua"));
}

Test(case_errors, likely_slips_and_idle_keys_get_one_warning) {
    const struct example examples[] = {
        {WALL "temperature = 253.15", "write kelvin(253.15)"},
        {"c.initial.temperature = function() return 293 end", "write kelvin(293)"},
        {"c.domain.size = { 1, 2 }", "write 2 * mm"},
        {WATER_WITH "{ latent_heat = 334 }", "kJ/kg"},
        {WATER_WITH "{ surface_tension = 72 }", "mN/m"},
        {WALL "contact_angle = math.pi / 2", "radians"},
        {WALL "contact_angle = function() return 2 end", "radians"},
        {"c.gravity = { 0, 9.81 }", "points up"},
        {"c.initial.settle, c.initial.velocity = true, { 0, -1 }", "brings the liquid to rest"},
        {"c.initial.temperature, c.initial.velocity = -5, { 0, -1 }", "starts solid"},
        {"c.initial.gas_temperature = 293", "write kelvin(293)"},
        {"c.initial.temperature = 0 " WALL "temperature = 10", "set initial.solid = true"},
        {"c.initial.temperature, c.initial.solid = -5, layer { height = 0.5 * mm }",
         "initial.solid: has no effect"},
        {"c.gas, c.initial.liquid, c.initial.gas_temperature = nil, nil, 5",
         "initial.gas_temperature: has no effect"},
        {"c.material = materials.water:with { solid = { viscosity = 1e9 } }",
         "material.solid.viscosity: has no effect"},
        {"c.initial.supercooled = true", "initial.supercooled: has no effect"},
        {"c.initial.temperature = false", "boundary.bottom.temperature: has no effect"},
        {"c.gas, c.initial.liquid = nil " WALL "contact_angle = 9", "contact_angle: has no effect"},
        {"c.flow, c.gravity = false, { 0, -1 }", "gravity: has no effect, as flow = false"},
        {"c.numerics = { compression = 2 }", "numerics.compression: has no effect"},
        {"c.boundary.back = 'symmetry'", "boundary.back: has no effect"},
        {"c.stop.frozen, c.boundary = true, nil", "may never come"},
        {"c.output = { every = 2 }", "longer than the run"},
        {"print('cells', p.cells)", "print: \"cells\" 10"},
    };
    for (size_t i = 0; i < COUNT(examples); i++) {
        struct case_spec *spec = must_load(examples[i].input, NULL);
        cr_expect(spec->warning_count == 1 && strstr(spec->warnings[0], examples[i].message),
                  "%s gave %zu: %s", examples[i].input, spec->warning_count,
                  spec->warning_count ? spec->warnings[0] : "");
        case_free(spec);
    }
}

Test(case_errors, idle_keys_do_not_reach_the_solver) {
    struct case_spec *spec = must_load("c.flow, c.gravity = false, { 0, -1 } "
                                       "c.initial.velocity, c.initial.settle = { 1, 0 }, true",
                                       NULL);
    cr_expect(spec->gravity[1] == 0 && !spec->initial_velocity.given && !spec->settle);
    case_free(spec);
}

Test(case_errors, plates_and_openings_say_what_they_lack) {
    const struct example examples[] = {
        {WALL "substrate = 'copper'", "bottom.substrate: must be a table such as"},
        {WALL "substrate = { material = 'coper', thickness = mm }", "did you mean 'copper'?"},
        {WALL "substrate = { material = 'steel' }", "substrate.thickness: is missing"},
        {WALL "substrate = { thickness = mm, density = 1 }", "substrate.material: is missing"},
        {WALL "substrate = { material = 'steel', thickness = mm } " WALL "velocity = { 1, 0 }",
         "a wall with a substrate cannot move"},
        {"c.boundary.left = { substrate = { material = 'steel', thickness = mm } }",
         "needs a temperature to start from"},
        {"c.boundary.left = { heat_transfer_coefficient = 5 }", "temperature of the surroundings"},
        {WALL "contact_resistance = -1", "contact_resistance: must be a number, 0 or more"},
        {WALL "pressure = 1", "only an outlet takes it"},
        {"c.boundary.top = 'inlet'", "top.velocity: is missing"},
        {"c.boundary.top = { type = 'inlet', velocity = { 0, -1 } }", "must be an \"outlet\""},
        {"c.boundary.top = { type = 'inlet', velocity = { 0, 1 } }", "must be negative"},
        {"c.boundary.left = 'outlet' "
         "c.boundary.top = { type = 'inlet', velocity = function() return 0, 1 end }",
         "points out of the domain"},
        {"c.gravity = function() return -9.81 end", "gravity: at t = 0, the function returns 1"},
        {ROUND "c.gravity = function() return 1, -9.81 end", "must lie along the axis"}};
    expect_all_refused(examples, COUNT(examples));
}
