// The volume inside C = 1/2. Each box between neighbouring nodes is cut into simplices, in which
// the level is linear and the part inside has a closed form.
#include "runtime/measure/shape.h"

#include "runtime/measure/nodes.h"
#include "runtime/parallel/sum.h"

#include <math.h>

// Bit a of a corner's number says that it is at the box's high end along axis a.
struct box {
    double low[3], size[3];
    double level[8];
};

// The area of a triangle's part inside or, if `revolved`, the volume that the part sweeps.
static double triangle_content(const struct box *box, const int32_t corners[3], bool revolved) {
    double x[4];
    double y[4];
    int32_t count = 0;
    for (int32_t edge = 0; edge < 3; edge++) {
        const int32_t a = corners[edge];
        const int32_t b = corners[(edge + 1) % 3];
        if (box->level[a] >= 0) {
            x[count] = a & 1;
            y[count++] = a >> 1;
        }
        if ((box->level[a] >= 0) != (box->level[b] >= 0)) {
            x[count] = zero_between(a & 1, b & 1, box->level[a], box->level[b]);
            y[count++] = zero_between(a >> 1, b >> 1, box->level[a], box->level[b]);
        }
    }
    double area = 0;
    double moment = 0;
    for (int32_t a = 0; a < count; a++) {
        const int32_t b = (a + 1) % count;
        const double cross = x[a] * y[b] - x[b] * y[a];
        area += cross / 2;
        moment += cross * (x[a] + x[b]) / 6;
    }
    const double content =
        revolved ? 2 * M_PI * (box->low[0] * area + box->size[0] * moment) : area;
    return content * box->size[0] * box->size[1];
}

static double tetrahedron_share(const struct box *box, const int32_t corners[4]) {
    double in[4];
    double out[4]; // both as distances from the surface
    int32_t ins = 0;
    int32_t outs = 0;
    for (int32_t corner = 0; corner < 4; corner++) {
        const double level = box->level[corners[corner]];
        if (level >= 0)
            in[ins++] = level;
        else
            out[outs++] = -level;
    }
    if (ins == 0 || outs == 0)
        return ins / 4.0;
    if (ins == 1)
        return pow(in[0], 3) / ((in[0] + out[0]) * (in[0] + out[1]) * (in[0] + out[2]));
    if (outs == 1)
        return 1 - pow(out[0], 3) / ((out[0] + in[0]) * (out[0] + in[1]) * (out[0] + in[2]));
    const double product = in[0] * in[1];
    const double sum = in[0] + in[1];
    return (product * product + product * sum * (out[0] + out[1]) +
            (sum * sum - product) * out[0] * out[1]) /
           ((in[0] + out[0]) * (in[0] + out[1]) * (in[1] + out[0]) * (in[1] + out[1]));
}

static double box_content(const struct case_spec *spec, const struct box *box) {
    // Both ways to cut a square, so that neither diagonal is favoured.
    static const int32_t triangles[4][3] = {{0, 1, 3}, {0, 3, 2}, {0, 1, 2}, {1, 3, 2}};
    static const int32_t tetrahedra[6][4] = {{0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7},
                                             {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}};
    double content = 0;
    if (spec->dimensions == 2) {
        for (int32_t index = 0; index < 4; index++)
            content += triangle_content(box, triangles[index], spec->axisymmetric) / 2;
        return content;
    }
    for (int32_t index = 0; index < 6; index++)
        content += tetrahedron_share(box, tetrahedra[index]) / 6;
    return content * box->size[0] * box->size[1] * box->size[2];
}

static struct box box_at(const struct snapshot *snapshot, const int32_t node[3]) {
    const struct case_spec *spec = snapshot->spec;
    struct box box = {0};
    for (int32_t axis = 0; axis < 3; axis++) {
        box.low[axis] = node_position(spec, axis, node[axis]);
        box.size[axis] = node_position(spec, axis, node[axis] + 1) - box.low[axis];
    }
    for (int32_t corner = 0; corner < 1 << spec->dimensions; corner++) {
        const int32_t at[3] = {node[0] + (corner & 1), node[1] + (corner >> 1 & 1),
                               node[2] + (corner >> 2)};
        box.level[corner] = node_value(snapshot, FIELD_LEVEL, at);
    }
    return box;
}

// Most boxes lie between cells that are all on one side of the surface, and need no levels.
static double content_at(const struct snapshot *snapshot, const int32_t node[3]) {
    const struct case_spec *spec = snapshot->spec;
    const int32_t corners = 1 << spec->dimensions;
    bool between_cells = snapshot->values[QUANTITY_MATERIAL] != NULL;
    for (int32_t axis = 0; axis < 3 && axis < spec->dimensions; axis++)
        between_cells &= node[axis] >= 0 && node[axis] + 1 < spec->cells[axis];
    if (between_cells) {
        const ptrdiff_t *stride = snapshot->stride;
        const double *material =
            snapshot_shape(snapshot) + snapshot_index(snapshot, node[0], node[1], node[2]);
        int32_t inside = 0;
        for (int32_t corner = 0; corner < corners; corner++)
            inside += material[(corner & 1) + (corner >> 1 & 1) * stride[1] +
                               (corner >> 2) * stride[2]] >= 0.5;
        if (inside == 0)
            return 0;
        const double planar_depth =
            spec->axisymmetric ? 2 * M_PI * (node[0] + 1) * spec->spacing : 1;
        if (inside == corners)
            return spec->spacing * spec->spacing *
                   (spec->dimensions == 3 ? spec->spacing : planar_depth);
    }
    const struct box box = box_at(snapshot, node);
    return box_content(spec, &box);
}

static void add_contents(const struct snapshot *snapshot, const struct range along[3],
                         struct sum *volume) {
    for (int32_t k = along[2].first; k < along[2].end; k++) {
        for (int32_t j = along[1].first; j < along[1].end; j++) {
            for (int32_t first = along[0].first; first < along[0].end; first += SUM_BATCH) {
                double contents[SUM_BATCH];
                const int32_t count = sum_batch(first, along[0].end);
                for (int32_t n = 0; n < count; n++)
                    contents[n] = content_at(snapshot, (int32_t[]){first + n, j, k});
                sum_add(volume, contents, (size_t)count);
            }
        }
    }
}

double measure_enclosed_volume(const struct snapshot *snapshot) {
    struct region own;
    for (int32_t axis = 0; axis < 3; axis++)
        own.along[axis] = range_common(nodes_owned(snapshot, axis),
                                       (struct range){-1, snapshot->spec->cells[axis]});
    const struct area nodes = nodes_with_material(snapshot);
    struct sum volume = {0};
    for (struct area_walk walk = area_walk(&nodes, own); area_next(&walk);)
        add_contents(snapshot, walk.part.along, &volume);
    sum_over_ranks(snapshot->blocks.ranks, &volume, 1);
    return sum_value(&volume);
}
