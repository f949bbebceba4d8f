#include "runtime/setup/numbers.h"

#include "runtime/setup/placement.h"
#include "runtime/setup/pool.h"
#include "runtime/setup/step.h"

#include <math.h>
#include <stdarg.h>

static const double LARGEST_POOL_DRAG = 0.1;

__attribute__((format(printf, 2, 3))) static void warn(struct setup_description *description,
                                                       const char *format, ...) {
    if (description->warning_count == SETUP_MAX_WARNINGS)
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(description->warnings[description->warning_count++],
                    sizeof *description->warnings, format, arguments);
    va_end(arguments);
}

static int32_t common_divisor(int32_t a, int32_t b) {
    while (b != 0) {
        const int32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static const double NOTICEABLE_CONVECTION = 100, LEAST_RK3_MACH = 0.08;

// For the length that a finer grid is to resolve, which is itself measured on this one.
static const double REFINEMENT_MARGIN = 1.05;

struct grid_label {
    char text[128];
};

// The smallest refinement by `least` or more that leaves a whole number of cubes along every side.
// Each side can be halved for coarser levels: three times, unless that asks for a quarter more.
static struct grid_label finer_grid(const struct case_spec *spec, double least) {
    const int32_t blocks = common_divisor(common_divisor(spec->cells[0], spec->cells[1]),
                                          spec->dimensions == 3 ? spec->cells[2] : 0);
    const double needed = REFINEMENT_MARGIN * least * blocks;
    double multiple = 8;
    while (multiple > 2 && multiple * ceil(needed / multiple) > 1.25 * needed)
        multiple /= 2;
    const double factor = multiple * ceil(needed / multiple) / blocks;
    char third[32] = "";
    if (spec->dimensions == 3)
        (void)snprintf(third, sizeof third, ", %.0f", factor * spec->cells[2]);
    struct grid_label label;
    (void)snprintf(label.text, sizeof label.text, "domain.cells = { %.0f, %.0f%s }",
                   factor * spec->cells[0], factor * spec->cells[1], third);
    return label;
}

static void require_cells(const struct case_spec *spec, const char *what, double length,
                          double needed, struct setup_description *description) {
    const double cells = length / spec->spacing;
    if (cells < needed)
        warn(description, "%s is about %.1f cells thick and needs %g; %s would resolve it", what,
             floor(10 * cells) / 10, needed, finer_grid(spec, needed / cells).text);
}

static const char *drop_name(const struct drop *drop) {
    if (drop->is_gas)
        return drop->is_bounded ? "bubble" : "layer of gas";
    return drop->is_bounded ? "drop" : "layer";
}

// `largest` is the thickness of the main drop, which has had its own check.
static void check_smallest_drop(const struct case_spec *spec, const struct drops *drops,
                                double largest, double needed,
                                struct setup_description *description) {
    const struct drop *smallest = NULL;
    for (size_t index = 0; index < drops->count; index++)
        if (!smallest || drops->each[index].thickness < smallest->thickness)
            smallest = &drops->each[index];
    if (!smallest)
        return;
    // One that is just thick enough must pass, although its heart is found only roughly.
    const double thickness = smallest->thickness + spec->spacing / 16;
    if (largest < needed * spec->spacing && REFINEMENT_MARGIN * thickness >= largest)
        return;
    char what[128];
    (void)snprintf(what, sizeof what, "the %s at %s", drop_name(smallest),
                   label_place(spec, smallest->heart).text);
    require_cells(spec, what, thickness, needed, description);
}

// At the start, on the point of the side that is nearest to the drop's heart.
static double angle_under(const struct case_spec *spec, const struct drop *drop, int32_t side,
                          const struct case_value *angle) {
    double point[3] = {drop->heart[0], drop->heart[1], drop->heart[2]}, degrees;
    struct error left_to_the_run;
    point[side / 2] = side % 2 * spec->size[side / 2];
    const enum status status =
        case_evaluate(spec, angle, 0, 1, (const double(*)[3])point, &degrees, &left_to_the_run);
    return status == STATUS_OK ? degrees : 90;
}

// Two contact lines that are nearer than two interface widths merge, and the drop lifts off.
static void check_wetted_width(const struct case_spec *spec, const struct drops *drops,
                               struct setup_description *description) {
    const double needed = 2 * spec->numerics.interface_width;
    const struct drop *worst = NULL;
    int32_t wall = 0;
    double cells = needed;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const struct case_boundary *boundary = &spec->boundary[side];
        for (size_t index = 0; index < drops->count && boundary->type == BOUNDARY_WALL; index++) {
            const struct drop *drop = &drops->each[index];
            const double given = angle_under(spec, drop, side, &boundary->wetting.equilibrium);
            const double angle = drop->is_gas ? 180 - given : given;
            const double width = angle > 90 ? drop_wetted_width(spec, drop, side, angle) : INFINITY;
            if (width / spec->spacing < cells) {
                cells = width / spec->spacing;
                worst = drop;
                wall = side;
            }
        }
    }
    if (!worst)
        return;
    const bool refinable = cells > needed / 100;
    warn(description,
         "at boundary.%s.contact_angle = %g the %s width of the %s at %s is about %.1f cells and "
         "needs %g, so it may leave the wall; %s%s an angle nearer 90 would resolve it",
         side_names[wall],
         angle_under(spec, worst, wall, &spec->boundary[wall].wetting.equilibrium),
         worst->is_gas ? "dry" : "wetted", drop_name(worst), label_place(spec, worst->heart).text,
         floor(10 * cells) / 10, needed, refinable ? finer_grid(spec, needed / cells).text : "only",
         refinable ? " or" : "");
}

// The mean thickness at the largest spreading, from the energy balance of Pasandideh-Fard, Qiao,
// Chandra and Mostaghimi, Phys. Fluids 8 (1996) 650.
static double splat_thickness(const struct case_spec *spec, const struct drop *drop, int32_t side) {
    const struct case_phase *liquid = &spec->material.liquid;
    const double speed = drop_impact_speed(spec, drop, side), diameter = drop->thickness;
    const double weber =
        liquid->density * speed * speed * diameter / spec->material.surface_tension;
    // One that only sinks onto the wall keeps its shape.
    if (speed == 0 || (weber < 1 && vector_length(drop->velocity) == 0))
        return INFINITY;
    const double reynolds = liquid->density * speed * diameter / liquid->viscosity;
    const double angle =
        angle_under(spec, drop, side, &spec->boundary[side].wetting.advancing) * M_PI / 180;
    const double spread_squared =
        (weber + 12) / (3 * (1 - cos(angle)) + 4 * weber / sqrt(reynolds));
    return 2 * diameter / (3 * spread_squared);
}

static void check_splats(const struct case_spec *spec, const struct drops *drops,
                         struct setup_description *description) {
    double thinnest = INFINITY;
    for (size_t index = 0; index < drops->count; index++)
        for (int32_t side = 0; side < 2 * spec->dimensions; side++)
            thinnest = fmin(thinnest, splat_thickness(spec, &drops->each[index], side));
    require_cells(spec, "the drop at its flattest", thinnest, 2 * spec->numerics.interface_width,
                  description);
}

static void check_resolution(const struct setup *setup, const struct numbers *numbers,
                             const struct drops *drops, struct setup_description *description) {
    const struct case_spec *spec = setup->spec;
    const double width = spec->numerics.interface_width;
    // One that is just thick enough must pass, whatever the rounding.
    const double length = (1 + 1e-6) * numbers->length;
    if (spec->has_gas)
        require_cells(spec, "the drop, bubble or layer", length, 4 * width, description);
    check_smallest_drop(spec, drops, length, 4 * width, description);
    if (spec->has_flow && spec->material.surface_tension > 0) {
        check_wetted_width(spec, drops, description);
        check_splats(spec, drops, description);
    }
    if (numbers->reynolds > 0)
        require_cells(spec, "the viscous boundary layer", numbers->length / sqrt(numbers->reynolds),
                      1, description);
    if (numbers->rayleigh > 0 && !spec->numerics.quasi_static)
        require_cells(spec, "the thermal boundary layer",
                      numbers->depth / pow(numbers->rayleigh, 0.25), 1, description);
}

static void check_gas(const struct setup *setup, struct setup_description *description) {
    const struct case_spec *spec = setup->spec;
    if (setup->survey.fills_domain)
        warn(description, "initial.liquid fills the whole domain, and leaves no room for the gas. "
                          "Its lengths are in metres, and a cap's volume is in cubic metres");
    for (int32_t side = 0; spec->has_gas && spec->has_heat && side < SIDE_COUNT; side++) {
        const double swing =
            setup->survey.dry_heat_flux[side] * spec->size[side / 2] / spec->gas.conductivity;
        if (swing > 200)
            warn(description,
                 "boundary.%s.heat_flux acts on the gas too, and could change its temperature by "
                 "%.0f K. A function of position can leave out the dry part of the wall",
                 side_names[side], swing);
    }
}

static void check_pool(const struct setup *setup, const struct numbers *numbers,
                       struct setup_description *description) {
    const bool matters =
        numbers->rayleigh > NOTICEABLE_CONVECTION && pool_convects(setup->spec, &setup->survey);
    const double drag = matters ? step_pool_drag(setup) : 0;
    if (drag > LARGEST_POOL_DRAG) // it goes as the cell's size to a power of 2.5 or more
        warn(description,
             "the pool's diffuse surface drags on its convection with %.2g times the liquid's own "
             "friction, so the flow will be too weak; %s would free it",
             drag, finer_grid(setup->spec, pow(drag / LARGEST_POOL_DRAG, 0.4)).text);
}

void add_warnings(const struct setup *setup, const struct numbers *numbers,
                  const struct drops *drops, struct setup_description *description) {
    const struct case_spec *spec = setup->spec;
    check_resolution(setup, numbers, drops, description);
    check_gas(setup, description);
    check_pool(setup, numbers, description);

    const bool is_driven = numbers->reynolds > 0 || spec->gravity_value.is_function ||
                           (!spec->has_gas && pressure_speed(spec, &setup->survey) > 0);
    if (spec->numerics.quasi_static && is_driven)
        warn(description,
             "numerics.quasi_static is for liquid at rest, but this case moves it: "
             "spreading and flow will be wrong. Remove the key for an impact or a through-flow");
    if (spec->numerics.quasi_static && numbers->rayleigh > ONSET_OF_CONVECTION)
        warn(description,
             "numerics.quasi_static leaves out buoyancy, which at a Rayleigh number of %.2g would "
             "stir the liquid",
             numbers->rayleigh);

    // RK3's damping grows with its speed of sound.
    const double buoyant = sqrt(setup->survey.gravity * buoyant_contrast(spec, &setup->survey) *
                                interval_width(setup->survey.material_level));
    const double mach = fmax(buoyant, imposed_speed(&setup->survey)) / setup->scales.sound_speed;
    if (setup->scales.sub_steps == 0 && !spec->numerics.quasi_static &&
        numbers->rayleigh > NOTICEABLE_CONVECTION && mach < LEAST_RK3_MACH)
        warn(description,
             "RK3 damps a flow as slow as this case's convection, at Mach %.2g, so it will be too "
             "weak. Use numerics.stepper = \"split\"",
             mach);

    if (spec->has_flow && !case_has_room(spec) && spec->material.freezes &&
        spec->material.solid.density != spec->material.liquid.density)
        warn(description,
             "the solid's density differs from the liquid's, but a closed domain without gas has "
             "no room for that: the pressure will take it up. Add an outlet or a gas, or make the "
             "densities equal");
}

static void warn_of_flaws(const struct case_spec *spec, const char *name,
                          const struct body_flaws *flaws, struct setup_description *description) {
    const struct flaw *thin = &flaws->thin, *narrow = &flaws->narrow, *sloped = &flaws->sloped;
    if (thin->is_found)
        warn(description,
             "bodies.%s is only %.2f cells thick at %s, so there it may vanish or leak; %s would "
             "hold it",
             name, thin->size / spec->spacing, label_place(spec, thin->place).text,
             finer_grid(spec, spec->spacing / thin->size).text);
    if (narrow->is_found)
        warn(description,
             "the gap beside bodies.%s at %s is only %.2f cells wide, so it may close; %s would "
             "keep it open",
             name, label_place(spec, narrow->place).text, narrow->size / spec->spacing,
             finer_grid(spec, spec->spacing / narrow->size).text);
    if (sloped->is_found)
        warn(description,
             "bodies.%s.shape has a slope of %.3g at %s, but a distance has a slope of 1, so drag, "
             "heat flow and angles will be off. Divide the formula by its gradient's length",
             name, sloped->size, label_place(spec, sloped->place).text);
}

// That of the domain's size has had its own check, which a small body may pass.
static void check_flow_around(const struct setup *setup, size_t body,
                              struct setup_description *description) {
    const struct case_spec *spec = setup->spec;
    const struct case_phase *liquid = &spec->material.liquid;
    const double speed = imposed_speed(&setup->survey);
    if (!spec->has_flow || spec->has_gas || speed == 0 ||
        setup->sampling->surfaces[body].count == 0)
        return;
    double low[3], high[3];
    surface_bounds(&setup->sampling->surfaces[body], low, high);
    const double size = fmax(fmax(high[0] - low[0], high[1] - low[1]), high[2] - low[2]);
    char what[128];
    (void)snprintf(what, sizeof what, "the viscous boundary layer on bodies.%s",
                   spec->bodies[body].name);
    require_cells(spec, what,
                  sqrt(fmax(size, spec->spacing) * liquid->viscosity / (liquid->density * speed)),
                  1, description);
}

// The contact angle acts on all of the surface's profile that reaches a body. Under a thin film it
// would stir the liquid for ever.
static enum status check_film_over(const struct setup *setup, size_t body,
                                   struct setup_description *description, struct error *error) {
    const struct case_spec *spec = setup->spec;
    const struct body_surface *surface = &setup->sampling->surfaces[body];
    double film = INFINITY;
    for (size_t n = 0;
         n < surface->count && spec->has_flow && spec->has_gas && spec->initial_liquid.is_function;
         n++) {
        double depth;
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, 1,
                          (const double(*)[3])surface->points + n, &depth, error));
        film = fmin(film, depth);
    }
    char what[128];
    (void)snprintf(what, sizeof what, "the liquid over bodies.%s", spec->bodies[body].name);
    if (film > 0)
        require_cells(spec, what, film, spec->numerics.interface_width, description);
    return STATUS_OK;
}

enum status add_body_warnings(const struct setup *setup, const struct drops *drops,
                              struct setup_description *description, struct error *error) {
    const struct case_spec *spec = setup->spec;
    if (drops->has_buried)
        warn(description,
             "the part of initial.liquid at %s lies wholly inside a body, so it is left out",
             label_place(spec, drops->buried).text);
    for (size_t n = 0; n < spec->body_count; n++) {
        struct body_flaws flaws;
        TRY(placement_find_flaws(spec, &setup->sampling->surfaces[n], &flaws, error));
        warn_of_flaws(spec, spec->bodies[n].name, &flaws, description);
        check_flow_around(setup, n, description);
        TRY(check_film_over(setup, n, description, error));
    }
    return STATUS_OK;
}
