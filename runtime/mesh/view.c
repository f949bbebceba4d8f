#include "runtime/mesh/view.h"

#include <stdlib.h>

// A face in the plane of a section belongs to the solid above it, unless there is none.
static double height_of(const struct mesh_view *view) {
    const double rounding = view->mesh->found.rounding;
    const bool is_top = view->level + rounding >= view->mesh->box.high.at[2];
    return view->level + (is_top ? -rounding : rounding);
}

// Replaces the facet with its segment in the section, or the seam with its point, if it has one.
static bool cut(const struct mesh_view *view, struct facet *facet) {
    const double height = height_of(view);
    struct triple ends[3];
    int32_t count = 0;
    for (int32_t corner = 0; corner < 3; corner++) {
        const struct triple a = facet->corner[corner], b = facet->corner[(corner + 1) % 3];
        if ((a.at[2] > height) == (b.at[2] > height))
            continue;
        const double share = fmin(fmax((view->level - a.at[2]) / (b.at[2] - a.at[2]), 0), 1);
        ends[count] = triple_step(a, share, triple_minus(b, a));
        ends[count++].at[2] = height;
    }
    if (count < 2)
        return false;
    *facet = (struct facet){{ends[0], ends[1], ends[1]}, facet->shell, facet->other_shell};
    return facet->other_shell != facet->shell || triple_gap_squared(ends[0], ends[1]) > 0;
}

static bool lies_on_side(const struct mesh_view *view, const struct facet *facet) {
    const struct bounds box = facets_bounds(facet, 1);
    for (int32_t side = 0; side < 6; side++) {
        const double plane = (side % 2 ? view->sides.high : view->sides.low).at[side / 2];
        if (fabs(box.low.at[side / 2] - plane) <= view->mesh->found.rounding &&
            fabs(box.high.at[side / 2] - plane) <= view->mesh->found.rounding)
            return true;
    }
    return false;
}

// Counts the view's facets, and copies them if there is a `list`.
static size_t select_facets(const struct mesh_view *view, struct facet *list, bool *is_met) {
    const struct facets *all = &view->mesh->tree.facets;
    size_t count = 0;
    for (size_t index = 0; index < all->count + view->mesh->seams.count; index++) {
        const bool is_seam = index >= all->count;
        struct facet facet =
            is_seam ? view->mesh->seams.items[index - all->count] : all->items[index];
        if (view->is_section && !cut(view, &facet))
            continue;
        *is_met = true;
        if (lies_on_side(view, &facet) || (!is_seam && view->mesh->is_buried[index]))
            continue;
        if (list)
            list[count] = facet;
        count++;
    }
    return count;
}

enum status mesh_open_view(struct mesh_view *view, struct error *error) {
    const struct mesh *mesh = view->mesh;
    bool is_met = false;
    const size_t count = select_facets(view, NULL, &is_met);
    if (!is_met)
        return fail(error, STATUS_BAD_INPUT,
                    "a 2D case takes the section at z = %g, which misses the mesh; its z runs from "
                    "%g to %g in the file's units, so shift it with moved(shape, { 0, 0, dz })",
                    view->level, mesh->box.low.at[2], mesh->box.high.at[2]);
    if (!view->is_section && !mesh->has_joints && count == mesh->tree.facets.count)
        return STATUS_OK;
    view->own.facets = (struct facets){calloc(count + 1, sizeof(struct facet)), count};
    if (!view->own.facets.items)
        return fail_out_of_memory(error);
    select_facets(view, view->own.facets.items, &is_met);
    return tree_build(&view->own, error);
}

static bool is_buried(void *mesh, const struct nearest *nearest) {
    return mesh_buries(mesh, nearest->facet, nearest->point);
}

// A point on a side is inside if the solid reaches that side.
static struct triple off_sides(const struct mesh_view *view, struct triple point) {
    const double margin = 2 * view->mesh->found.rounding;
    for (int32_t axis = 0; axis < 3; axis++) {
        if (fabs(point.at[axis] - view->sides.low.at[axis]) < margin)
            point.at[axis] = view->sides.low.at[axis] + margin;
        if (fabs(point.at[axis] - view->sides.high.at[axis]) < margin)
            point.at[axis] = view->sides.high.at[axis] - margin;
    }
    return point;
}

// A point on the face between two solids may seem to lie in neither.
static bool is_inside(const struct mesh_view *view, struct triple point) {
    static const struct triple ASIDE = {{0.61, 0.53, 0.47}};
    struct mesh *mesh = view->mesh;
    point = off_sides(view, point);
    return mesh_contains(mesh, point) ||
           (mesh->has_joints &&
            mesh_contains(mesh, triple_step(point, mesh->found.rounding, ASIDE)) &&
            mesh_contains(mesh, triple_step(point, -mesh->found.rounding, ASIDE)));
}

double mesh_distance(const struct mesh_view *view, struct triple point) {
    struct mesh *mesh = view->mesh;
    const struct tree *tree = view->own.nodes ? &view->own : &mesh->tree;
    if (view->is_section)
        point.at[2] = height_of(view);
    const bool inside = is_inside(view, point);
    struct nearest nearest = tree_nearest(tree, point, NULL, NULL);
    if (inside && mesh->has_joints && nearest.facet && is_buried(mesh, &nearest))
        nearest = tree_nearest(tree, point, is_buried, mesh);
    const double distance = nearest.facet ? nearest.distance : mesh->size;
    return inside ? distance : -distance;
}
