#include "runtime/mesh/mesh.h"

#include "runtime/mesh/seams.h"
#include "runtime/mesh/stl.h"

#include <stdlib.h>

// Along no axis or diagonal, so that rays rarely graze the edges of a regular mesh.
static const struct triple RAYS[] = {{{0.9631, 0.2113, 0.1667}},
                                     {{-0.3119, 0.8573, 0.4096}},
                                     {{0.2741, -0.5323, -0.8010}},
                                     {{-0.7187, -0.6029, 0.3464}}};

struct shell {
    int32_t turns; // of the current ray through it
    bool is_listed, is_placed;
    bool is_crossed; // by another shell
    bool is_cavity;
};

static void count_turn(void *data, struct crossing crossing) {
    struct mesh *mesh = data;
    struct shell *shell = &mesh->shells[crossing.facet->shell];
    if (!shell->is_listed)
        mesh->listed[mesh->listed_count++] = crossing.facet->shell;
    shell->is_listed = true;
    shell->turns += crossing.turn;
    mesh->grazed |= crossing.grazes;
}

// The number of shells round the point, with `cavity` for each cavity, and without the facet's own.
static int32_t depth_at(struct mesh *mesh, struct triple point, int32_t cavity,
                        const struct facet *except) {
    int32_t depth = 0;
    mesh->grazed = true;
    for (size_t ray = 0; ray < sizeof RAYS / sizeof *RAYS && mesh->grazed; ray++) {
        mesh->grazed = false;
        tree_cross(&mesh->tree, point, triple_step((struct triple){{0}}, 2 * mesh->size, RAYS[ray]),
                   count_turn, mesh);
        for (depth = 0; mesh->listed_count > 0;) {
            const int32_t index = mesh->listed[--mesh->listed_count];
            struct shell *shell = &mesh->shells[index];
            const bool is_own = except && (index == except->shell || index == except->other_shell);
            if (!is_own && (mesh->found.oriented ? shell->turns : shell->turns % 2) != 0)
                depth += shell->is_cavity ? cavity : 1;
            shell->turns = 0;
            shell->is_listed = false;
        }
    }
    return depth;
}

bool mesh_contains(struct mesh *mesh, struct triple point) {
    for (int32_t axis = 0; axis < 3; axis++)
        if (point.at[axis] < mesh->box.low.at[axis] || point.at[axis] > mesh->box.high.at[axis])
            return false;
    return depth_at(mesh, point, -1, NULL) > 0;
}

static bool buries_seam(struct mesh *mesh, const struct facet *seam, struct triple point) {
    bool has_third = false;
    for (size_t probe = 0; probe < 2 * sizeof RAYS / sizeof *RAYS; probe++) {
        const struct triple near =
            triple_step(point, (probe % 2 ? 8 : -8) * mesh->found.rounding, RAYS[probe / 2]);
        if (!mesh_contains(mesh, near))
            return false;
        has_third = has_third || depth_at(mesh, near, -1, seam) > 0;
    }
    return has_third;
}

// Off the middle, where symmetric parts tend to meet.
static struct triple inner_point(const struct facet *facet) {
    const struct triple *corner = facet->corner;
    return triple_step(triple_step(corner[0], 0.31, triple_minus(corner[1], corner[0])), 0.36,
                       triple_minus(corner[2], corner[0]));
}

bool mesh_buries(struct mesh *mesh, const struct facet *facet, struct triple point) {
    if (facet->other_shell != facet->shell)
        return buries_seam(mesh, facet, point);
    const struct triple edge = triple_minus(facet->corner[1], facet->corner[0]);
    const bool is_segment = triple_gap_squared(facet->corner[1], facet->corner[2]) == 0;
    const struct triple normal = triple_unit(
        is_segment ? (struct triple){{edge.at[1], -edge.at[0], 0}} : facet_normal(facet));
    // Away from the facet's edges, where a neighbour's face may begin.
    const struct triple inwards = triple_minus(inner_point(facet), point);
    const double reach = 2 * mesh->found.rounding;
    point = triple_step(point, fmin(64 * reach / sqrt(triple_dot(inwards, inwards)), 1), inwards);
    return mesh_contains(mesh, triple_step(point, -reach, normal)) &&
           mesh_contains(mesh, triple_step(point, reach, normal));
}

static void find_cavities(struct mesh *mesh) {
    const struct facet *first = mesh->tree.facets.items, *end = first + mesh->tree.facets.count;
    for (const struct facet *facet = first; facet < end; facet++) {
        struct shell *shell = &mesh->shells[facet->shell];
        if (!shell->is_placed && !shell->is_crossed)
            shell->is_cavity = depth_at(mesh, facet->corner[0], 1, facet) % 2 == 1;
        shell->is_placed = true;
    }
}

static enum status relate_shells(struct mesh *mesh, struct error *error) {
    const struct facets *facets = &mesh->tree.facets;
    bool *is_crossed = mesh->is_buried; // each entry changes its meaning in the last loop
    TRY(seams_find(&mesh->tree, mesh->found.rounding, is_crossed, &mesh->seams, error));
    for (size_t index = 0; index < facets->count; index++)
        if (is_crossed[index])
            mesh->has_joints = mesh->shells[facets->items[index].shell].is_crossed = true;
    find_cavities(mesh);
    for (size_t index = 0; index < facets->count; index++) {
        const struct facet *facet = &facets->items[index];
        mesh->is_buried[index] = !is_crossed[index] && mesh->shells[facet->shell].is_crossed &&
                                 mesh_buries(mesh, facet, inner_point(facet));
    }
    return STATUS_OK;
}

static enum status fill(struct mesh *mesh, const char *bytes, size_t size, struct error *error) {
    struct facets *facets = &mesh->tree.facets;
    TRY(stl_parse(bytes, size, facets, error));
    TRY(shells_find(facets, &mesh->found, error));
    TRY(tree_build(&mesh->tree, error));
    mesh->box = facets_bounds(facets->items, facets->count);
    mesh->size = sqrt(triple_gap_squared(mesh->box.low, mesh->box.high));
    mesh->shells = calloc((size_t)mesh->found.count, sizeof *mesh->shells);
    mesh->listed = calloc((size_t)mesh->found.count, sizeof *mesh->listed);
    mesh->is_buried = calloc(facets->count, sizeof *mesh->is_buried);
    if (!mesh->shells || !mesh->listed || !mesh->is_buried)
        return fail_out_of_memory(error);
    mesh->has_joints = mesh->found.share_edges;
    return mesh->found.count > 1 ? relate_shells(mesh, error) : STATUS_OK;
}

enum status mesh_create(const char *bytes, size_t size, struct mesh **mesh, struct error *error) {
    *mesh = calloc(1, sizeof **mesh);
    if (!*mesh)
        return fail_out_of_memory(error);
    const enum status status = fill(*mesh, bytes, size, error);
    if (status != STATUS_OK) {
        mesh_free(*mesh);
        *mesh = NULL;
    }
    return status;
}

void mesh_free(struct mesh *mesh) {
    if (!mesh)
        return;
    tree_release(&mesh->tree);
    free(mesh->seams.items);
    free(mesh->is_buried);
    free(mesh->shells);
    free(mesh->listed);
    free(mesh);
}
