#include "runtime/mesh/shells.h"

#include <stdlib.h>
#include <string.h>

// As shares of the largest coordinate. The least that closes the mesh is used, to keep fine detail.
static const double ROUNDINGS[] = {1e-12, 3e-7, 1e-5, 1e-4};
static const double COARSEST = 1e-3; // as a share of the mesh's size, however far off it lies

enum { NONE = -1, BIN_WIDTH = 8 }; // in roundings

struct edge {
    int32_t ends[2]; // corners, the lower first
    int32_t facet;
    int32_t turn; // 1 or -1
};

// Corner c is corner c % 3 of facet c / 3.
struct work {
    struct facets *facets;
    int32_t *same;        // for each corner, the first one at its place
    int32_t *bins, *next; // a hash table of those first corners
    size_t bin_count;
    bool *dropped;
    int32_t *parent; // a forest of facets, with a tree for each shell
    struct edge *edges;
    size_t edge_count;
};

static struct triple *corner_of(const struct work *work, int32_t corner) {
    return &work->facets->items[corner / 3].corner[corner % 3];
}

// `reach` has a bit for each axis along which the bin is looked up a rounding higher, not lower.
static size_t bin_of(const struct work *work, struct triple point, double rounding, double shift,
                     uint32_t reach) {
    uint64_t hash = 0;
    for (uint32_t axis = 0; axis < 3; axis++) {
        const double x = point.at[axis] + (reach >> axis & 1U ? shift : -shift);
        hash = (hash ^ (uint64_t)(int64_t)floor(x / (BIN_WIDTH * rounding))) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
    }
    return hash % work->bin_count;
}

static int32_t find_twin(const struct work *work, struct triple point, double rounding) {
    for (uint32_t reach = 0; reach < 8; reach++)
        for (int32_t other = work->bins[bin_of(work, point, rounding, rounding, reach)];
             other != NONE; other = work->next[other])
            if (triple_gap_squared(point, *corner_of(work, other)) <= rounding * rounding)
                return other;
    return NONE;
}

static void weld(struct work *work, double rounding) {
    memset(work->bins, 0xFF, work->bin_count * sizeof *work->bins);
    for (int32_t corner = 0; corner < 3 * (int32_t)work->facets->count; corner++) {
        const struct triple point = *corner_of(work, corner);
        work->same[corner] = find_twin(work, point, rounding);
        if (work->same[corner] == NONE) {
            int32_t *bin = &work->bins[bin_of(work, point, rounding, 0, 0)];
            work->next[corner] = *bin;
            work->same[corner] = *bin = corner;
        }
    }
    for (size_t facet = 0; facet < work->facets->count; facet++) {
        const int32_t *at = work->same + 3 * facet;
        work->dropped[facet] = at[0] == at[1] || at[1] == at[2] || at[2] == at[0];
    }
}

static int compare_edges(const void *first, const void *second) {
    const struct edge *a = first, *b = second;
    if (a->ends[0] != b->ends[0])
        return a->ends[0] - b->ends[0];
    return a->ends[1] != b->ends[1] ? a->ends[1] - b->ends[1] : a->facet - b->facet;
}

static void list_edges(struct work *work) {
    work->edge_count = 0;
    for (int32_t corner = 0; corner < 3 * (int32_t)work->facets->count; corner++) {
        const int32_t a = work->same[corner],
                      b = work->same[corner - corner % 3 + (corner + 1) % 3];
        if (!work->dropped[corner / 3])
            work->edges[work->edge_count++] = a < b ? (struct edge){{a, b}, corner / 3, 1}
                                                    : (struct edge){{b, a}, corner / 3, -1};
    }
    qsort(work->edges, work->edge_count, sizeof *work->edges, compare_edges);
}

// The index after the last edge with the same ends.
static size_t group_end(const struct work *work, size_t first) {
    size_t end = first + 1;
    while (end < work->edge_count &&
           memcmp(work->edges[end].ends, work->edges[first].ends, sizeof work->edges->ends) == 0)
        end++;
    return end;
}

struct census {
    size_t open;
    struct triple ends[2]; // of the first open edge
    bool oriented, share_edges;
};

static struct census take_census(const struct work *work) {
    struct census census = {.oriented = true};
    for (size_t first = 0, end; first < work->edge_count; first = end) {
        end = group_end(work, first);
        int32_t turns = 0;
        for (size_t index = first; index < end; index++)
            turns += work->edges[index].turn;
        census.oriented &= turns == 0;
        census.share_edges |= end - first > 2;
        if ((end - first) % 2 == 1 && census.open++ == 0)
            for (int32_t k = 0; k < 2; k++)
                census.ends[k] = *corner_of(work, work->edges[first].ends[k]);
    }
    return census;
}

static int32_t third_corner(const struct work *work, const struct edge *edge) {
    const int32_t *at = work->same + 3 * (size_t)edge->facet;
    return at[0] + at[1] + at[2] - edge->ends[0] - edge->ends[1];
}

// Keeps one of each facet that is given several times.
static void drop_repeats(struct work *work) {
    int32_t *seen_at = work->next; // by third corner: the group that last had it
    memset(seen_at, 0xFF, 3 * work->facets->count * sizeof *seen_at);
    for (size_t first = 0, end; first < work->edge_count; first = end) {
        end = group_end(work, first);
        for (const struct edge *edge = work->edges + first; edge < work->edges + end; edge++) {
            work->dropped[edge->facet] |= seen_at[third_corner(work, edge)] == (int32_t)first;
            seen_at[third_corner(work, edge)] = (int32_t)first;
        }
    }
    list_edges(work);
}

static struct census close_up(struct work *work, double rounding) {
    weld(work, rounding);
    list_edges(work);
    const struct census whole = take_census(work);
    if (whole.oriented || !whole.share_edges)
        return whole;
    drop_repeats(work);
    const struct census single = take_census(work);
    if (single.open == 0 || whole.open > 0)
        return single;
    weld(work, rounding); // the repeats are faces that two solids share
    list_edges(work);
    return whole;
}

static int32_t root_of(const struct work *work, int32_t facet) {
    while (work->parent[facet] != facet)
        facet = work->parent[facet] = work->parent[work->parent[facet]];
    return facet;
}

// Joins the patches that would each be open at this edge alone.
static void join_at(const struct work *work, size_t first, size_t end) {
    int32_t *is_odd = work->next, joined = NONE;
    for (size_t index = first; index < end; index++)
        is_odd[root_of(work, work->edges[index].facet)] ^= 1;
    for (size_t index = first; index < end; index++) {
        const int32_t root = root_of(work, work->edges[index].facet);
        if (is_odd[root])
            work->parent[root] = joined = joined == NONE ? root : joined;
        is_odd[root] = 0;
    }
}

static int32_t number_shells(const struct work *work) {
    const int32_t count = (int32_t)work->facets->count;
    for (int32_t facet = 0; facet < count; facet++) {
        work->parent[facet] = facet;
        work->next[facet] = 0;
    }
    for (int32_t crowded = 0; crowded < 2; crowded++)
        for (size_t first = 0, end; first < work->edge_count; first = end) {
            end = group_end(work, first);
            if ((end - first > 2) == crowded)
                join_at(work, first, end);
        }
    int32_t shells = 0;
    struct facet *items = work->facets->items;
    for (int32_t facet = 0; facet < count; facet++)
        if (!work->dropped[facet] && root_of(work, facet) == facet)
            items[facet].shell = shells++;
    for (int32_t facet = 0; facet < count; facet++)
        items[facet].other_shell = items[facet].shell = items[root_of(work, facet)].shell;
    return shells;
}

static void keep_welded(const struct work *work) {
    struct facets *facets = work->facets;
    for (int32_t corner = 0; corner < 3 * (int32_t)facets->count; corner++)
        *corner_of(work, corner) = *corner_of(work, work->same[corner]);
    size_t kept = 0;
    for (size_t facet = 0; facet < facets->count; facet++)
        if (!work->dropped[facet])
            facets->items[kept++] = facets->items[facet];
    facets->count = kept;
}

static enum status find(struct work *work, struct shells *shells, struct error *error) {
    const struct bounds box = facets_bounds(work->facets->items, work->facets->count);
    const double size = sqrt(triple_gap_squared(box.low, box.high));
    double largest = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        largest = fmax(largest, fmax(-box.low.at[axis], box.high.at[axis]));
    if (!(size > 1e-9 * largest && size > 1e-30))
        return fail(error, STATUS_BAD_INPUT, "encloses nothing: all its vertices coincide");
    struct census best = {.open = SIZE_MAX};
    for (size_t index = 0; index < sizeof ROUNDINGS / sizeof *ROUNDINGS; index++) {
        const double rounding = fmin(ROUNDINGS[index] * largest, COARSEST * size);
        const struct census census = close_up(work, rounding);
        if (census.open == 0 && work->edge_count > 0) {
            *shells = (struct shells){number_shells(work), census.oriented, census.share_edges,
                                      fmax(rounding, 3e-7 * size)};
            keep_welded(work);
            return STATUS_OK;
        }
        if (census.open > 0 && census.open < best.open)
            best = census;
    }
    if (best.open == SIZE_MAX)
        return fail(error, STATUS_BAD_INPUT, "encloses nothing: its triangles have no area");
    const double *a = best.ends[0].at, *b = best.ends[1].at;
    return fail(error, STATUS_BAD_INPUT,
                "has a hole: %zu open edges, one from (%g, %g, %g) to (%g, %g, %g) in the file's "
                "units; close the mesh, so that it has an inside",
                best.open, a[0], a[1], a[2], b[0], b[1], b[2]);
}

enum status shells_find(struct facets *facets, struct shells *shells, struct error *error) {
    const size_t corners = 3 * facets->count;
    struct work work = {.facets = facets,
                        .same = calloc(corners, sizeof *work.same),
                        .bins = calloc(corners, sizeof *work.bins),
                        .next = calloc(corners, sizeof *work.next),
                        .bin_count = corners,
                        .dropped = calloc(facets->count, sizeof *work.dropped),
                        .parent = calloc(facets->count, sizeof *work.parent),
                        .edges = calloc(corners, sizeof *work.edges)};
    const enum status status =
        work.same && work.bins && work.next && work.dropped && work.parent && work.edges
            ? find(&work, shells, error)
            : fail_out_of_memory(error);
    free(work.same);
    free(work.bins);
    free(work.next);
    free(work.dropped);
    free(work.parent);
    free(work.edges);
    return status;
}
