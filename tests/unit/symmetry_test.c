// A stage of a mirrored or transposed problem is the mirrored or transposed stage.
#include "tests/unit/case_fixture.h"
#include "tests/unit/rig.h"

// Axis a of the original becomes axis `to[a]` of the image, reversed where `sign[a]` is -1.
struct turn {
    int32_t to[3], sign[3];
};

static int32_t turned_side(const struct turn *turn, int32_t side) {
    return 2 * turn->to[side / 2] + (side % 2 != (turn->sign[side / 2] < 0));
}

static struct grid turned_grid(const struct turn *turn, const struct grid *grid) {
    struct grid image = *grid;
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        image.cells[turn->to[side / 2]] = grid->cells[side / 2];
        image.sides[turned_side(turn, side)] = grid->sides[side];
    }
    return image;
}

static void turn_cell(const struct turn *turn, const struct grid *grid, const int32_t cell[3],
                      int32_t image[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        image[turn->to[axis]] =
            turn->sign[axis] > 0 ? cell[axis] : grid->cells[axis] - 1 - cell[axis];
}

// Where a named value goes: a name that ends in _x, _y or _z is a vector's component.
struct target {
    int32_t index;
    double sign;
};

static struct target turned_name(const struct turn *turn, const struct kernel_names *names,
                                 int32_t index) {
    char name[64];
    const int32_t length = snprintf(name, sizeof name, "%s", names->names[index]);
    const int32_t axis = name[length - 1] - 'x';
    if (name[length - 2] != '_' || axis < 0 || axis > 2)
        return (struct target){index, 1};
    name[length - 1] = (char)('x' + turn->to[axis]);
    return (struct target){kernel_find_name(names, name), turn->sign[axis]};
}

static void turn_walls(const struct turn *turn, const struct rig *rig, const struct rig *image) {
    const struct kernel_names *names = &rig->set->wall_inputs;
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        const struct boundary *from = engine_boundary(rig->engine, side);
        const struct boundary *to = engine_boundary(image->engine, turned_side(turn, side));
        for (int32_t point = 0; from->inputs && point < from->count; point++) {
            int32_t cell[3] = {0}, turned[3];
            cell[from->axes[0]] = point % rig->grid.cells[from->axes[0]];
            cell[from->axes[1]] = point / rig->grid.cells[from->axes[0]];
            turn_cell(turn, &rig->grid, cell, turned);
            const int32_t there =
                turned[to->axes[0]] + image->grid.cells[to->axes[0]] * turned[to->axes[1]];
            for (int32_t input = 0; input < names->count; input++) {
                const struct target target = turned_name(turn, names, input);
                to->inputs[target.index * to->count + there] =
                    target.sign * from->inputs[input * from->count + point];
            }
        }
    }
}

static int32_t turned_number(const struct turn *turn, const struct rig *rig,
                             const struct rig *image, int32_t number) {
    int32_t cell[3], turned[3];
    rig_cell(rig, number, cell);
    turn_cell(turn, &rig->grid, cell, turned);
    return rig_number(image, turned);
}

static void turn_problem(const struct turn *turn, struct rig *rig, struct rig *image) {
    const struct kernel_set *set = rig->set;
    for (int32_t index = 0; index < set->parameters.count; index++) {
        const struct target target = turned_name(turn, &set->parameters, index);
        rig_set(image, set->parameters.names[target.index], target.sign * rig->parameters[index]);
    }
    for (int32_t field = 0; field < set->state.count; field++) {
        const struct target target = turned_name(turn, &set->state, field);
        for (int32_t n = 0; n < rig->cell_count; n++)
            *rig_at(image, ENGINE_STATE, target.index, turned_number(turn, rig, image, n)) =
                target.sign * *rig_at(rig, ENGINE_STATE, field, n);
    }
    turn_walls(turn, rig, image);
}

// A corner's ghost is the ghost along one axis of the ghost along another. Where a wall slides into
// a side the velocity has no single value, and the order of the axes would pick one.
static void hold_wall_ends(const struct rig *rig) {
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        const struct boundary *wall = engine_boundary(rig->engine, side);
        for (int32_t n = 0; wall->inputs && n < 2; n++) {
            const int32_t axis = wall->axes[n], width = rig->grid.cells[wall->axes[0]];
            char name[] = "velocity_x";
            name[9] = (char)('x' + axis);
            const int32_t input = kernel_find_name(&rig->set->wall_inputs, name);
            for (int32_t point = 0; input >= 0 && point < wall->count; point++) {
                const int32_t index = n == 0 ? point % width : point / width;
                if (index == 0 || index == rig->grid.cells[axis] - 1)
                    wall->inputs[input * wall->count + point] = 0;
            }
        }
    }
}

static void expect_symmetry(const struct kernel_set *set, struct grid grid, struct turn turn,
                            int32_t sub_steps) {
    struct rig rig = rig_borrow_sub_steps(set, grid, sub_steps);
    struct rig image = rig_borrow_sub_steps(set, turned_grid(&turn, &rig.grid), sub_steps);
    rig_scatter(&rig, 7);
    rig_scatter_walls(&rig, 8);
    hold_wall_ends(&rig);
    turn_problem(&turn, &rig, &image);
    engine_stage(rig.engine, ENGINE_STATE, ENGINE_SPARE, 1);
    engine_stage(image.engine, ENGINE_STATE, ENGINE_SPARE, 1);
    for (int32_t field = 0; field < rig.set->state.count; field++) {
        const struct target target = turned_name(&turn, &rig.set->state, field);
        double largest = 0, size = 0;
        for (int32_t n = 0; n < rig.cell_count; n++) {
            const double value = *rig_at(&rig, ENGINE_SPARE, field, n);
            const int32_t there = turned_number(&turn, &rig, &image, n);
            const double turned = target.sign * *rig_at(&image, ENGINE_SPARE, target.index, there);
            largest = rig_worse(largest, fabs(value - turned));
            size = fmax(size, fabs(value));
        }
        cr_expect(largest <= 1e-13 * size, "%s, axes to %d %d %d: %s differs by %.2g of %.2g",
                  rig_label(&rig).text, turn.sign[0] * (turn.to[0] + 1),
                  turn.sign[1] * (turn.to[1] + 1), turn.sign[2] * (turn.to[2] + 1),
                  rig.set->state.names[field], largest, size);
    }
    rig_close(&rig);
    rig_close(&image);
}

static const enum grid_side SIDES[][GRID_SIDE_COUNT] = {
    {GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC, GRID_PERIODIC},
    {GRID_WALL, GRID_OUTLET, GRID_PERIODIC, GRID_PERIODIC, GRID_SYMMETRY, GRID_OUTLET},
    {GRID_SYMMETRY, GRID_OUTLET, GRID_WALL, GRID_SYMMETRY, GRID_PERIODIC, GRID_PERIODIC},
    {GRID_WALL, GRID_WALL, GRID_WALL, GRID_WALL, GRID_WALL, GRID_WALL},
    {GRID_OUTLET, GRID_OUTLET, GRID_OUTLET, GRID_OUTLET, GRID_OUTLET, GRID_OUTLET}};

static struct grid grid_with(int32_t dimensions, size_t sides) {
    struct grid grid = {.dimensions = dimensions, .cells = {11, 9, dimensions == 3 ? 7 : 1}};
    memcpy(grid.sides, SIDES[sides], sizeof grid.sides);
    return grid;
}

static void expect_symmetries(struct rig_kind kind, const struct turn *turns, size_t count) {
    const int32_t dimensions = kind.variant.dimensions;
    struct rig owner = rig_open(kind, grid_with(dimensions, 0), false);
    for (size_t sides = 0; sides < COUNT(SIDES); sides++)
        for (size_t turn = 0; turn < count; turn++)
            expect_symmetry(owner.set, grid_with(dimensions, sides), turns[turn],
                            3 + (int32_t)((sides + turn) % 4));
    rig_close(&owner);
}

// Around an axis only the first holds.
Test(symmetry, has_that_of_the_square_in_two_dimensions) {
    const struct turn turns[] = {
        {{0, 1, 2}, {1, -1, 1}}, {{0, 1, 2}, {-1, 1, 1}}, {{1, 0, 2}, {1, 1, 1}}};
    for (int32_t kind = 0; kind < RIG_KIND_COUNT; kind++)
        expect_symmetries(rig_kind(kind), turns,
                          rig_kind(kind).variant.axisymmetric ? 1 : COUNT(turns));
}

static struct rig_kind full_model(int32_t dimensions, bool split) {
    return (struct rig_kind){"eulbfs",
                             {dimensions, .heat = true, .gas = true, .flow = true, .split = split}};
}

// A mirror, a swap and a cycle of the axes generate all 48 symmetries of the cube.
Test(symmetry, has_that_of_the_cube_in_three_dimensions) {
    const struct turn turns[] = {
        {{0, 1, 2}, {1, 1, -1}}, {{1, 0, 2}, {1, 1, 1}}, {{1, 2, 0}, {1, 1, 1}}};
    expect_symmetries(full_model(3, false), turns, COUNT(turns));
    expect_symmetries(full_model(3, true), turns, COUNT(turns));
}

// Every layer along z gets the same cells. They hold enough liquid that no flux meets its bound,
// which depends on the number of faces. Tension and weight are off: in 3D they take a surface to be
// a sphere's.
static void step_layers(struct rig *rig) {
    const int32_t layer = rig->grid.cells[0] * rig->grid.cells[1];
    const char *const forces[] = {"surface_tension", "gravity_x", "gravity_y", "gravity_z",
                                  "ambient_z"};
    for (size_t index = 0; index < COUNT(forces); index++)
        rig_set(rig, forces[index], 0);
    for (int32_t side = 0; side < 4; side++) {
        rig_set_wall(rig, side, "isothermal", 1);
        rig_set_wall(rig, side, "temperature", 2);
    }
    for (int32_t n = 0; n < rig->cell_count; n++) {
        uint64_t seed = (uint64_t)(n % layer) * UINT32_MAX;
        struct rig_content content = {.material = rig_uniform(&seed, 0.4, 0.6)};
        content.frozen = fmax(rig_uniform(&seed, -0.3, 0.3), 0);
        content.temperature = rig_uniform(&seed, 1, 20);
        content.pressure = rig_uniform(&seed, -1e-4, 1e-4);
        for (int32_t axis = 0; axis < 2; axis++)
            content.velocity[axis] = rig_uniform(&seed, -0.05, 0.05);
        rig_fill(rig, n, content);
    }
    engine_stage(rig->engine, ENGINE_STATE, ENGINE_SPARE, 1);
}

static void expect_same_layers(struct rig *flat, struct rig *deep) {
    for (int32_t field = 0; field < deep->set->state.count; field++) {
        const char *name = deep->set->state.names[field];
        const int32_t own = kernel_find_name(&flat->set->state, name);
        const int32_t measure = own < 0 ? kernel_find_name(&flat->set->state, "momentum_x") : own;
        double largest = 0, size = 0;
        for (int32_t n = 0; n < deep->cell_count; n++) {
            const double value = *rig_at(flat, ENGINE_SPARE, measure, n % flat->cell_count);
            largest = rig_worse(
                largest, fabs(*rig_at(deep, ENGINE_SPARE, field, n) - (own < 0 ? 0 : value)));
            size = fmax(size, fabs(value));
        }
        cr_expect(largest <= 1e-13 * size, "%s: %s differs from 2D by %.2g of %.2g",
                  rig_label(deep).text, name, largest, size);
    }
}

Test(symmetry, a_flow_that_is_uniform_along_z_is_that_of_two_dimensions) {
    for (int32_t split = 0; split < 2; split++) {
        struct rig flat = rig_open(full_model(2, split), grid_with(2, 2), false);
        struct rig deep = rig_open(full_model(3, split), grid_with(3, 2), false);
        step_layers(&flat);
        step_layers(&deep);
        expect_same_layers(&flat, &deep);
        rig_close(&flat);
        rig_close(&deep);
    }
}
