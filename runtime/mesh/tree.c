#include "runtime/mesh/tree.h"

#include <stdlib.h>

enum { LEAF = 4, DEEPEST = 64 };

static const double GRAZING = 1e-9;

// A node's facets lie in its box, and also in a disc across their mean normal. Seen from afar the
// disc fits a smooth patch far more closely, and spares most of the search.
struct tree_node {
    struct bounds box;
    struct triple center, normal;
    double radius, half_thickness;
    int32_t first, count; // of its facets
    int32_t children;     // the first of two, or 0
};

static double larger(double a, double b) {
    return a > b ? a : b;
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

static void fit(struct tree_node *node, const struct facet *facets) {
    const struct facet *first = facets + node->first, *end = first + node->count;
    node->box = facets_bounds(first, (size_t)node->count);
    struct triple sum = {{0}};
    for (const struct facet *facet = first; facet < end; facet++) {
        const struct triple normal = facet_normal(facet);
        sum = triple_step(sum, triple_dot(sum, normal) < 0 ? -1 : 1, normal);
    }
    node->normal = triple_unit(sum);
    const struct triple middle =
        triple_step(node->box.low, 0.5, triple_minus(node->box.high, node->box.low));
    double low = INFINITY, high = -INFINITY, widest = 0;
    for (const struct facet *facet = first; facet < end; facet++)
        for (int32_t corner = 0; corner < 3; corner++) {
            const struct triple offset = triple_minus(facet->corner[corner], middle);
            const double height = triple_dot(offset, node->normal);
            low = smaller(low, height);
            high = larger(high, height);
            widest = larger(widest, triple_dot(offset, offset) - height * height);
        }
    node->center = triple_step(middle, (low + high) / 2, node->normal);
    node->half_thickness = (high - low) / 2;
    node->radius = sqrt(widest);
}

static double position(const struct facet *facet, int32_t axis) {
    return facet->corner[0].at[axis] + facet->corner[1].at[axis] + facet->corner[2].at[axis];
}

static int32_t widest_axis(const struct facet *facets, int32_t count) {
    int32_t best = 0;
    double widest = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int32_t index = 0; index < count; index++) {
            low = smaller(low, position(&facets[index], axis));
            high = larger(high, position(&facets[index], axis));
        }
        best = high - low > widest ? axis : best;
        widest = larger(widest, high - low);
    }
    return best;
}

// Hoare's selection: the lower half comes first.
static void halve(struct facet *facets, int32_t count) {
    const int32_t axis = widest_axis(facets, count), middle = count / 2;
    for (int32_t low = 0, high = count - 1; low < high;) {
        const double pivot = position(&facets[middle], axis);
        int32_t left = low, right = high;
        while (left <= right) {
            while (position(&facets[left], axis) < pivot)
                left++;
            while (position(&facets[right], axis) > pivot)
                right--;
            if (left <= right) {
                const struct facet kept = facets[left];
                facets[left++] = facets[right];
                facets[right--] = kept;
            }
        }
        low = right < middle ? left : low;
        high = middle < left ? right : high;
    }
}

enum status tree_build(struct tree *tree, struct error *error) {
    tree->nodes = calloc(tree->facets.count + 1, sizeof *tree->nodes); // leaves have two or more
    if (!tree->nodes)
        return fail_out_of_memory(error);
    tree->nodes->count = (int32_t)tree->facets.count;
    for (int32_t index = 0, used = 1; index < used; index++) {
        struct tree_node *node = &tree->nodes[index];
        fit(node, tree->facets.items);
        if (node->count <= LEAF)
            continue;
        halve(tree->facets.items + node->first, node->count);
        const int32_t half = node->count / 2;
        node->children = used;
        tree->nodes[used++] = (struct tree_node){.first = node->first, .count = half};
        tree->nodes[used++] =
            (struct tree_node){.first = node->first + half, .count = node->count - half};
    }
    return STATUS_OK;
}

void tree_release(struct tree *tree) {
    free(tree->facets.items);
    free(tree->nodes);
    *tree = (struct tree){0};
}

// No facet of the node has a smaller squared distance.
static inline double least_square(const struct tree_node *node, const struct triple *point) {
    double to_box = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double x = point->at[axis];
        const double gap = x - smaller(larger(x, node->box.low.at[axis]), node->box.high.at[axis]);
        to_box += gap * gap;
    }
    const struct triple offset = triple_minus(*point, node->center);
    const double height = triple_dot(offset, node->normal);
    const struct triple across = triple_step(offset, -height, node->normal);
    const double above = larger(fabs(height), node->half_thickness) - node->half_thickness;
    const double beside = larger(sqrt(triple_dot(across, across)), node->radius) - node->radius;
    return larger(to_box, above * above + beside * beside);
}

static struct triple nearest_on_facet(const struct facet *facet, struct triple point) {
    const struct triple normal = facet_normal(facet);
    const double square = triple_dot(normal, normal);
    struct triple best = facet->corner[0];
    double least = INFINITY;
    for (int32_t corner = 0; corner < 3; corner++) {
        const struct triple start = facet->corner[corner], offset = triple_minus(point, start);
        const struct triple edge = triple_minus(facet->corner[(corner + 1) % 3], start);
        const double length = triple_dot(edge, edge);
        const bool has_area = square > 1e-20 * length * length;
        if (length == 0 || (has_area && triple_dot(triple_cross(edge, offset), normal) > 0))
            continue;
        const double share = smaller(larger(triple_dot(offset, edge) / length, 0), 1);
        const struct triple foot = triple_step(start, share, edge);
        if (triple_gap_squared(foot, point) < least) {
            least = triple_gap_squared(foot, point);
            best = foot;
        }
    }
    if (least < INFINITY || square == 0)
        return best;
    return triple_step(point, -triple_dot(triple_minus(point, facet->corner[0]), normal) / square,
                       normal);
}

struct nearest tree_nearest(const struct tree *tree, struct triple point,
                            bool (*ignores)(void *data, const struct nearest *), void *data) {
    struct nearest best = {.distance = INFINITY}; // squared, until the end
    struct visit {
        const struct tree_node *node;
        double square;
    } stack[DEEPEST];
    stack[0] = (struct visit){tree->nodes, 0};
    for (int32_t depth = 1; depth > 0;) {
        const struct visit visit = stack[--depth];
        if (visit.square >= best.distance)
            continue;
        if (visit.node->children) {
            const struct tree_node *pair = tree->nodes + visit.node->children;
            const double squares[2] = {least_square(pair, &point), least_square(pair + 1, &point)};
            const int32_t nearer = squares[1] < squares[0];
            stack[depth++] = (struct visit){pair + 1 - nearer, squares[1 - nearer]};
            stack[depth++] = (struct visit){pair + nearer, squares[nearer]};
            continue;
        }
        for (int32_t index = 0; index < visit.node->count; index++) {
            struct nearest found = {.facet = &tree->facets.items[visit.node->first + index]};
            found.point = nearest_on_facet(found.facet, point);
            found.distance = triple_gap_squared(found.point, point);
            if (found.distance < best.distance && !(ignores && ignores(data, &found)))
                best = found;
        }
    }
    best.distance = sqrt(best.distance);
    return best;
}

static bool meets_box(const struct bounds *box, struct triple start, struct triple inverse) {
    double enters = 0, leaves = 1;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double low = box->low.at[axis] - start.at[axis];
        const double high = box->high.at[axis] - start.at[axis];
        if (isinf(inverse.at[axis])) {
            if (low > 0 || high < 0)
                return false;
            continue;
        }
        enters = larger(enters, smaller(low * inverse.at[axis], high * inverse.at[axis]));
        leaves = smaller(leaves, larger(low * inverse.at[axis], high * inverse.at[axis]));
    }
    return enters <= leaves + GRAZING;
}

// Möller and Trumbore's test. The turn is 0 for a miss.
static struct crossing cross_facet(const struct facet *facet, struct triple start,
                                   struct triple way) {
    const struct triple a = triple_minus(facet->corner[1], facet->corner[0]);
    const struct triple b = triple_minus(facet->corner[2], facet->corner[0]);
    const struct triple offset = triple_minus(start, facet->corner[0]);
    const struct triple p = triple_cross(way, b), q = triple_cross(offset, a);
    const double volume = triple_dot(a, p);
    if (volume * volume <= 1e-26 * triple_dot(a, a) * triple_dot(b, b) * triple_dot(way, way))
        return (struct crossing){0};
    const double u = triple_dot(offset, p) / volume, v = triple_dot(way, q) / volume;
    const double share = triple_dot(b, q) / volume, margin = smaller(smaller(u, v), 1 - u - v);
    if (margin < -GRAZING || share < 0 || share > 1)
        return (struct crossing){0};
    return (struct crossing){facet, share, volume > 0 ? 1 : -1, margin < GRAZING};
}

void tree_cross(const struct tree *tree, struct triple start, struct triple way,
                void (*report)(void *data, struct crossing), void *data) {
    struct triple inverse;
    for (int32_t axis = 0; axis < 3; axis++)
        inverse.at[axis] = way.at[axis] == 0 ? INFINITY : 1 / way.at[axis];
    int32_t stack[DEEPEST];
    stack[0] = 0;
    for (int32_t depth = 1; depth > 0;) {
        const struct tree_node *node = &tree->nodes[stack[--depth]];
        if (!meets_box(&node->box, start, inverse))
            continue;
        if (node->children) {
            stack[depth++] = node->children;
            stack[depth++] = node->children + 1;
            continue;
        }
        for (int32_t index = node->first; index < node->first + node->count; index++) {
            const struct crossing crossing = cross_facet(&tree->facets.items[index], start, way);
            if (crossing.turn != 0)
                report(data, crossing);
        }
    }
}
