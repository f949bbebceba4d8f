// Copies the loader's result into a `struct case_spec`. Every function reads the table on top of
// the stack, where nil stands for an empty one, and leaves the stack as it found it.
#include "runtime/case/script.h"

#include <lauxlib.h>
#include <math.h>
#include <string.h>

const char *const side_names[SIDE_COUNT] = {"left", "right", "bottom", "top", "back", "front"};

static void enter(lua_State *lua, const char *name) {
    if (lua_istable(lua, -1))
        lua_getfield(lua, -1, name);
    else
        lua_pushnil(lua);
}

static void leave(lua_State *lua) {
    lua_pop(lua, 1);
}

double case_number(lua_State *lua, const char *name) {
    enter(lua, name);
    const double number = lua_tonumber(lua, -1);
    leave(lua);
    return number;
}

bool case_flag(lua_State *lua, const char *name) {
    enter(lua, name);
    const bool set = lua_toboolean(lua, -1);
    leave(lua);
    return set;
}

static const char *text(lua_State *lua, const char *name) {
    enter(lua, name);
    const char *found = lua_tostring(lua, -1);
    leave(lua);
    return found;
}

// `names` ends with NULL; the first is the default.
static int32_t choice(lua_State *lua, const char *name, const char *const *names) {
    enter(lua, name);
    const int32_t index = luaL_checkoption(lua, lua_gettop(lua), names[0], names);
    leave(lua);
    return index;
}

// Reads a number or a list of up to three, and returns how many there were.
static int32_t numbers(lua_State *lua, const char *name, double values[3]) {
    enter(lua, name);
    values[0] = lua_tonumber(lua, -1);
    const int32_t count = lua_istable(lua, -1) ? (int32_t)lua_objlen(lua, -1) : 0;
    for (int32_t i = 0; i < count && i < 3; i++) {
        lua_rawgeti(lua, -1, i + 1);
        values[i] = lua_tonumber(lua, -1);
        leave(lua);
    }
    leave(lua);
    return count;
}

static void read_domain(lua_State *lua, struct case_spec *spec) {
    double cells[3] = {1, 1, 1};
    enter(lua, "domain");
    spec->dimensions = numbers(lua, "size", spec->size);
    numbers(lua, "cells", cells);
    spec->axisymmetric = strcmp(text(lua, "geometry"), "axisymmetric") == 0;
    leave(lua);
    for (int32_t axis = 0; axis < 3; axis++)
        spec->cells[axis] = (int32_t)cells[axis];
    spec->spacing = spec->size[0] / cells[0];
}

static struct case_phase read_phase(lua_State *lua, const char *name) {
    enter(lua, name);
    struct case_phase phase = {.density = case_number(lua, "density"),
                               .viscosity = case_number(lua, "viscosity"),
                               .conductivity = case_number(lua, "conductivity"),
                               .heat_capacity = case_number(lua, "heat_capacity")};
    numbers(lua, "expansion", phase.expansion);
    leave(lua);
    return phase;
}

static void read_material(lua_State *lua, struct case_material *material) {
    enter(lua, "material");
    material->liquid = read_phase(lua, "liquid");
    material->solid = material->freezes ? read_phase(lua, "solid") : material->liquid;
    material->surface_tension = case_number(lua, "surface_tension");
    material->latent_heat = case_number(lua, "latent_heat");
    material->melting_temperature = case_number(lua, "melting_temperature");
    material->solidus = case_number(lua, "solidus");
    material->liquidus = case_number(lua, "liquidus");
    material->nucleation_given = case_flag(lua, "nucleation_undercooling");
    if (material->nucleation_given)
        material->nucleation_undercooling = case_number(lua, "nucleation_undercooling");
    numbers(lua, "crystal_speed", material->crystal_speed);
    leave(lua);
}

static void read_plate(lua_State *lua, struct case_boundary *wall) {
    const double coefficient = case_number(lua, "heat_transfer_coefficient");
    wall->outer_resistance = coefficient > 0 ? 1 / coefficient : 0;
    wall->emissivity = case_number(lua, "emissivity");
    wall->is_real_plate = coefficient > 0 || wall->emissivity > 0 || case_flag(lua, "flux_law") ||
                          case_flag(lua, "contact_resistance") || case_flag(lua, "substrate");
    enter(lua, "substrate");
    wall->substrate.thickness = case_number(lua, "thickness");
    wall->substrate.material = read_phase(lua, "material");
    leave(lua);
}

// All but what may be a function, which read_side_values adds.
static void read_side(lua_State *lua, struct case_boundary *side) {
    static const char *const types[] = {[BOUNDARY_WALL] = "wall",
                                        [BOUNDARY_SYMMETRY] = "symmetry",
                                        [BOUNDARY_OUTLET] = "outlet",
                                        [BOUNDARY_PERIODIC] = "periodic",
                                        [BOUNDARY_AXIS] = "axis",
                                        [BOUNDARY_INLET] = "inlet",
                                        NULL};
    side->type = (enum boundary_type)choice(lua, "type", types);
    side->nucleation_undercooling = case_number(lua, "nucleation_undercooling");
    read_plate(lua, side);
    enter(lua, "contact_angle");
    side->wetting.slip_length = case_number(lua, "slip_length");
    leave(lua);
}

static void read_sides(lua_State *lua, struct case_boundary *sides) {
    enter(lua, "boundary");
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        enter(lua, side_names[side]);
        read_side(lua, &sides[side]);
        leave(lua);
    }
    leave(lua);
}

static struct case_value read_entry_value(lua_State *lua) {
    struct case_value value = {.given = lua_istable(lua, -1),
                               .function = (int32_t)case_number(lua, "index")};
    value.is_vector =
        numbers(lua, "value", value.constant) > 0 || case_number(lua, "components") > 1;
    enter(lua, "value");
    value.is_function = lua_isfunction(lua, -1);
    leave(lua);
    return value;
}

// The entry whose key is `prefix` and `name`.
static struct case_value read_value(lua_State *lua, const char *prefix, const char *name) {
    lua_pushfstring(lua, "%s%s", prefix, name);
    lua_rawget(lua, -2);
    struct case_value value = read_entry_value(lua);
    value.is_vector |= strcmp(name, "velocity") == 0;
    leave(lua);
    return value;
}

static struct case_value read_angle(lua_State *lua, const char *prefix, const char *name) {
    const struct case_value angle = read_value(lua, prefix, name);
    return angle.given ? angle : (struct case_value){.constant = {90}};
}

static void read_side_values(lua_State *lua, const char *prefix, struct case_boundary *boundary) {
    boundary->prefix = prefix;
    boundary->wetting.advancing = read_angle(lua, prefix, "contact_angle.advancing");
    boundary->wetting.receding = read_angle(lua, prefix, "contact_angle.receding");
    boundary->wetting.equilibrium = read_angle(lua, prefix, "contact_angle.equilibrium");
    boundary->contact_resistance = read_value(lua, prefix, "contact_resistance");
    boundary->nucleation_delay = read_value(lua, prefix, "nucleation_delay");
    boundary->velocity = read_value(lua, prefix, "velocity");
    boundary->temperature = read_value(lua, prefix, "temperature");
    boundary->heat_flux = read_value(lua, prefix, "heat_flux");
    boundary->flux_law = read_value(lua, prefix, "flux_law");
    boundary->pressure = read_value(lua, prefix, "pressure");
    boundary->liquid = read_value(lua, prefix, "liquid");
    const struct case_value start = read_value(lua, prefix, "substrate.temperature");
    boundary->substrate.temperature = start.given ? start : boundary->temperature;
}

static void read_values(lua_State *lua, struct case_spec *spec) {
    enter(lua, "entries");
    spec->initial_liquid = read_value(lua, "initial.", "liquid");
    spec->initial_temperature = read_value(lua, "initial.", "temperature");
    spec->initial_velocity = read_value(lua, "initial.", "velocity");
    spec->initial_gas_temperature = read_value(lua, "initial.", "gas_temperature");
    spec->initial_solid = read_value(lua, "initial.", "solid");
    static const char *const prefixes[SIDE_COUNT] = {"boundary.left.",   "boundary.right.",
                                                     "boundary.bottom.", "boundary.top.",
                                                     "boundary.back.",   "boundary.front."};
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        read_side_values(lua, prefixes[side], &spec->boundary[side]);
    spec->gravity_value = read_value(lua, "", "gravity");
    enter(lua, "gravity");
    numbers(lua, "at_start", spec->gravity);
    lua_pop(lua, 2);
}

// Room for one C item for each item of the list, freed with the list.
static void *attach_array(lua_State *lua, size_t item_size, size_t *count) {
    *count = lua_objlen(lua, -1);
    void *array = lua_newuserdata(lua, *count * item_size);
    memset(array, 0, *count * item_size);
    lua_setfield(lua, -2, "array");
    return array;
}

static void read_entries(lua_State *lua, struct case_spec *spec) {
    enter(lua, "values");
    struct case_entry *entries = attach_array(lua, sizeof *entries, &spec->entry_count);
    for (size_t i = 0; i < spec->entry_count; i++) {
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        entries[i] = (struct case_entry){.key = text(lua, "key"),
                                         .value = read_entry_value(lua),
                                         .side = (int32_t)case_number(lua, "side") - 1,
                                         .is_timed = case_flag(lua, "timed"),
                                         .is_own = case_flag(lua, "own")};
        leave(lua);
    }
    spec->entries = entries;
    leave(lua);
}

static void read_bodies(lua_State *lua, struct case_spec *spec) {
    enter(lua, "bodies");
    struct case_body *bodies = attach_array(lua, sizeof *bodies, &spec->body_count);
    for (size_t i = 0; i < spec->body_count; i++) {
        struct case_body *body = &bodies[i];
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        const char *prefix = text(lua, "prefix");
        body->name = text(lua, "name");
        enter(lua, "body");
        body->conducts = case_flag(lua, "material");
        body->material = read_phase(lua, "material");
        body->curve = (int32_t)case_number(lua, "curve");
        read_side(lua, &body->wall);
        body->wall.is_real_plate = false;
        lua_pop(lua, 2);
        lua_getfield(lua, -2, "entries");
        body->shape = read_value(lua, prefix, "shape");
        read_side_values(lua, prefix, &body->wall);
        leave(lua);
    }
    spec->bodies = bodies;
    leave(lua);
}

static void read_drops(lua_State *lua, struct case_spec *spec) {
    enter(lua, "drops");
    struct case_drops *trains = attach_array(lua, sizeof *trains, &spec->train_count);
    for (size_t i = 0; i < spec->train_count; i++) {
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        trains[i] = (struct case_drops){.time = case_number(lua, "time"),
                                        .every = case_number(lua, "every"),
                                        .count = (int32_t)case_number(lua, "count"),
                                        .diameter = case_number(lua, "diameter"),
                                        .temperature = case_number(lua, "temperature")};
        numbers(lua, "center", trains[i].center);
        numbers(lua, "velocity", trains[i].velocity);
        leave(lua);
    }
    spec->drops = trains;
    leave(lua);
}

static void read_usual(lua_State *lua, struct case_material *usual) {
    const struct {
        const char *name;
        double *value;
    } properties[] = {{"liquid_viscosity", &usual->liquid.viscosity},
                      {"liquid_conductivity", &usual->liquid.conductivity},
                      {"liquid_heat_capacity", &usual->liquid.heat_capacity},
                      {"solid_conductivity", &usual->solid.conductivity},
                      {"solid_heat_capacity", &usual->solid.heat_capacity},
                      {"surface_tension", &usual->surface_tension}};
    for (size_t i = 0; i < sizeof properties / sizeof *properties; i++)
        if (case_flag(lua, properties[i].name))
            *properties[i].value = case_number(lua, properties[i].name);
}

static void read_laws(lua_State *lua, struct case_spec *spec) {
    static const char *const holders[] = {"liquid", "solid", "gas", "body", NULL};
    enter(lua, "laws");
    spec->varying = (int32_t)case_number(lua, "varying");
    enter(lua, "usual");
    spec->usual = spec->material;
    read_usual(lua, &spec->usual);
    leave(lua);
    enter(lua, "ranges");
    struct case_range *ranges = attach_array(lua, sizeof *ranges, &spec->range_count);
    for (size_t i = 0; i < spec->range_count; i++) {
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        ranges[i] = (struct case_range){
            text(lua, "key"), (enum case_holder)choice(lua, "phase", holders),
            (int32_t)case_number(lua, "curve"), case_number(lua, "low"), case_number(lua, "high")};
        leave(lua);
    }
    spec->ranges = ranges;
    lua_pop(lua, 2);
}

static void read_own_fields(lua_State *lua, struct case_spec *spec) {
    enter(lua, "fields");
    struct case_field *fields = attach_array(lua, sizeof *fields, &spec->own_field_count);
    for (size_t i = 0; i < spec->own_field_count; i++) {
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        fields[i] = (struct case_field){text(lua, "name"), text(lua, "unit")};
        leave(lua);
    }
    spec->own_fields = fields;
    leave(lua);
}

static enum probe_kind read_field(lua_State *lua, const struct case_spec *spec, const char *key) {
    static const char *const kinds[] = {[PROBE_TEMPERATURE] = "temperature",
                                        [PROBE_PRESSURE] = "pressure",
                                        [PROBE_VELOCITY_X] = "velocity_x",
                                        [PROBE_VELOCITY_Y] = "velocity_y",
                                        [PROBE_VELOCITY_Z] = "velocity_z",
                                        [PROBE_SPEED] = "speed",
                                        [PROBE_MATERIAL_FRACTION] = "material_fraction",
                                        [PROBE_LIQUID_FRACTION] = "liquid_fraction",
                                        [PROBE_SOLID_FRACTION] = "solid_fraction",
                                        [PROBE_DENSITY] = "density",
                                        [PROBE_BODY_FRACTION] = "body_fraction",
                                        [PROBE_HEIGHT] = "height",
                                        NULL};
    for (size_t own = 0; own < spec->own_field_count; own++)
        if (strcmp(spec->own_fields[own].name, text(lua, key)) == 0)
            return (enum probe_kind)(PROBE_OWN + own);
    return (enum probe_kind)choice(lua, key, kinds);
}

static void read_probes(lua_State *lua, struct case_spec *spec) {
    enter(lua, "probes");
    struct case_probe *probes = attach_array(lua, sizeof *probes, &spec->probe_count);
    for (size_t i = 0; i < spec->probe_count; i++) {
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        probes[i].name = text(lua, "name");
        probes[i].kind = read_field(lua, spec, "field");
        numbers(lua, "at", probes[i].at);
        leave(lua);
    }
    spec->probes = probes;
    leave(lua);
}

static void read_warnings(lua_State *lua, struct case_spec *spec) {
    enter(lua, "warnings");
    const char **warnings = attach_array(lua, sizeof *warnings, &spec->warning_count);
    for (size_t i = 0; i < spec->warning_count; i++) {
        lua_rawgeti(lua, -1, (int32_t)i + 1);
        warnings[i] = lua_tostring(lua, -1);
        leave(lua);
    }
    spec->warnings = warnings;
    leave(lua);
}

static void read_controls(lua_State *lua, struct case_spec *spec) {
    enter(lua, "initial");
    spec->supercooled = case_flag(lua, "supercooled");
    spec->settle = case_flag(lua, "settle");
    leave(lua);

    enter(lua, "numerics");
    spec->numerics = (struct case_numerics){.quasi_static = case_flag(lua, "quasi_static"),
                                            .compression = case_number(lua, "compression"),
                                            .interface_width = case_number(lua, "interface_width"),
                                            .mobility = case_number(lua, "mobility"),
                                            .mach = case_number(lua, "mach"),
                                            .safety = case_number(lua, "safety"),
                                            .levels = (int32_t)case_number(lua, "levels")};
    lua_getfield(lua, -1, "shortcuts");
    spec->numerics.lacks_shortcuts = !lua_isnil(lua, -1);
    lua_pop(lua, 1);
    spec->numerics.stepper = (enum case_stepper)choice(
        lua, "stepper", (const char *const[]){"any", "split", "rk3", NULL});
    spec->numerics.precision = (enum case_precision)choice(
        lua, "precision", (const char *const[]){"any", "mixed", "double", NULL});
    leave(lua);

    enter(lua, "stop");
    spec->stop_time = case_flag(lua, "time") ? case_number(lua, "time") : INFINITY;
    spec->stop_frozen = case_flag(lua, "frozen");
    spec->stop_melted = case_flag(lua, "melted");
    spec->stop_rebound = case_flag(lua, "rebound");
    leave(lua);

    enter(lua, "output");
    spec->snapshot_every = case_number(lua, "every");
    spec->series_every = case_number(lua, "series_every");
    spec->rows_between = (int32_t)case_number(lua, "rows_between");
    spec->checkpoint_every = case_number(lua, "checkpoint");
    spec->show_levels = case_flag(lua, "show_levels");
    spec->shown = spec->has_heat ? PROBE_TEMPERATURE : PROBE_SPEED;
    if (case_flag(lua, "show"))
        spec->shown = read_field(lua, spec, "show");
    leave(lua);
}

void case_read_outline(lua_State *lua, struct case_spec *spec) {
    spec->path = text(lua, "path");
    spec->name = text(lua, "name");
    spec->model = text(lua, "model");
    enter(lua, "physics");
    spec->has_heat = case_flag(lua, "heat");
    spec->has_gas = case_flag(lua, "gas");
    spec->has_flow = case_flag(lua, "flow");
    spec->has_bodies = case_flag(lua, "bodies");
    spec->has_conductors = case_flag(lua, "conductors");
    spec->has_delay = case_flag(lua, "delay");
    leave(lua);
    enter(lua, "case");
    read_domain(lua, spec);
    leave(lua);
}

void case_read_spec(lua_State *lua, struct case_spec *spec) {
    spec->inputs_json = text(lua, "json");
    spec->material.nucleation_undercooling = case_number(lua, "usual_undercooling");
    enter(lua, "physics");
    spec->material.freezes = case_flag(lua, "freezing");
    leave(lua);
    read_own_fields(lua, spec);

    enter(lua, "case");
    read_domain(lua, spec); // again, as converge.cells changes it
    read_material(lua, &spec->material);
    spec->gas = read_phase(lua, "gas");
    read_sides(lua, spec->boundary);
    enter(lua, "surface");
    spec->surface = (struct case_surface){lua_istable(lua, -1), case_number(lua, "temperature"),
                                          case_number(lua, "heat_transfer_coefficient"),
                                          case_number(lua, "emissivity")};
    leave(lua);
    read_controls(lua, spec);
    leave(lua);
    spec->material.nucleation_given |= case_flag(lua, "supercooled_drops");

    read_values(lua, spec);
    read_bodies(lua, spec);
    read_drops(lua, spec);
    read_laws(lua, spec);
    read_entries(lua, spec);
    read_probes(lua, spec);
    read_warnings(lua, spec);
}
