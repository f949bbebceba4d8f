#include "runtime/mesh/seams.h"

#include <stdlib.h>

enum { MOST_PIERCINGS = 4000000 };

// Where an edge of one facet meets a facet of another shell. Two such points bound a seam.
struct piercing {
    const struct facet *facets[2]; // in the tree's order
    struct triple point;
    size_t number;
    bool passes; // the edge does not end there
};

struct search {
    struct piercing *items;
    size_t count;
    bool is_full;
    const struct facet *facet;
    struct triple start, way; // its edge, made longer at each end
    double overhang;          // as a share of the way
};

static void note_piercing(void *data, struct crossing crossing) {
    struct search *search = data;
    const struct facet *a = search->facet, *b = crossing.facet;
    const size_t count = search->count;
    if (a->shell == b->shell || search->is_full)
        return;
    if ((count & (count - 1)) == 0) {
        struct piercing *items =
            count < MOST_PIERCINGS ? realloc(search->items, (2 * count + 1) * sizeof *items) : NULL;
        search->is_full = !items;
        if (!items)
            return;
        search->items = items;
    }
    search->items[search->count++] =
        (struct piercing){{a < b ? a : b, a < b ? b : a},
                          triple_step(search->start, crossing.share, search->way),
                          count,
                          fabs(crossing.share - 0.5) < 0.5 - 3 * search->overhang};
}

static void follow_edges(const struct tree *tree, double rounding, struct search *search) {
    for (size_t index = 0; index < 3 * tree->facets.count && !search->is_full; index++) {
        search->facet = &tree->facets.items[index / 3];
        const struct triple start = search->facet->corner[index % 3];
        const struct triple edge = triple_minus(search->facet->corner[(index + 1) % 3], start);
        search->start = triple_step(start, -rounding, triple_unit(edge));
        search->way = triple_step(edge, 2 * rounding, triple_unit(edge));
        search->overhang = rounding / sqrt(triple_dot(search->way, search->way));
        tree_cross(tree, search->start, search->way, note_piercing, search);
    }
}

static int compare_piercings(const void *first, const void *second) {
    const struct piercing *a = first, *b = second;
    for (int32_t k = 0; k < 2; k++)
        if (a->facets[k] != b->facets[k])
            return a->facets[k] < b->facets[k] ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

// Moves `first` past the piercings of one pair of facets, and gives their seam if they have one.
static bool take_seam(const struct piercing **first, const struct piercing *last,
                      struct facet *seam) {
    const struct piercing *begin = *first, *end = begin;
    bool passes = false;
    for (; end < last && end->facets[0] == begin->facets[0] && end->facets[1] == begin->facets[1];
         end++)
        passes |= end->passes;
    *first = end;
    *seam = (struct facet){{begin->point, begin->point, begin->point},
                           begin->facets[0]->shell,
                           begin->facets[1]->shell};
    for (const struct piercing *a = begin; a < end; a++)
        for (const struct piercing *b = a + 1; b < end; b++)
            if (triple_gap_squared(a->point, b->point) >
                triple_gap_squared(seam->corner[0], seam->corner[1])) {
                seam->corner[0] = a->point;
                seam->corner[1] = seam->corner[2] = b->point;
            }
    return passes;
}

enum status seams_find(const struct tree *tree, double rounding, bool *is_crossed,
                       struct facets *seams, struct error *error) {
    struct search search = {0};
    follow_edges(tree, rounding, &search);
    *seams =
        (struct facets){search.is_full ? NULL : calloc(search.count + 1, sizeof *seams->items), 0};
    if (seams->items && search.items) {
        qsort(search.items, search.count, sizeof *search.items, compare_piercings);
        const struct piercing *last = search.items + search.count;
        for (const struct piercing *at = search.items; at < last;) {
            for (int32_t k = 0; k < 2; k++)
                is_crossed[at->facets[k] - tree->facets.items] = true;
            seams->count += take_seam(&at, last, &seams->items[seams->count]);
        }
    }
    free(search.items);
    if (search.count >= MOST_PIERCINGS && search.is_full)
        return fail(error, STATUS_BAD_INPUT,
                    "its solids cross in too many places; unite them first");
    return seams->items ? STATUS_OK : fail_out_of_memory(error);
}
