#include "runtime/output/outline.h"

#include "runtime/measure/plane.h"
#include "runtime/output/file.h"
#include "runtime/output/stencil.h"

static enum status write_curves(const char *folder, const struct contour *contour,
                                struct error *error) {
    struct draft draft;
    TRY(draft_begin(folder, "outline.csv", &draft, error));
    fputs("x,y,curve\n", draft.stream);
    size_t curve = 0;
    for (size_t index = 0; index < contour->count; index++) {
        const struct segment *segment = &contour->segments[index];
        if (index == 0 || !segments_meet(segment - 1, segment))
            fprintf(draft.stream, "%.12g,%.12g,%zu\n", segment->from[0], segment->from[1], ++curve);
        fprintf(draft.stream, "%.12g,%.12g,%zu\n", segment->to[0], segment->to[1], curve);
    }
    return draft_commit(&draft, STATUS_OK, error);
}

static enum status keep_free_surface(const struct case_spec *spec, double z,
                                     struct contour *contour, struct error *error) {
    size_t kept = 0;
    for (size_t index = 0; index < contour->count; index++) {
        struct segment segment = contour->segments[index];
        const double ends[2][3] = {{segment.from[0], segment.from[1], z},
                                   {segment.to[0], segment.to[1], z}};
        double depths[2];
        TRY(stencil_depths(spec, 2, ends, depths, NULL, error));
        if (segment_clip(&segment, -depths[0], -depths[1]))
            contour->segments[kept++] = segment;
    }
    contour->count = kept;
    return STATUS_OK;
}

enum status outline_write(const char *folder, const struct snapshot *snapshot,
                          const struct mirrors *mirrors, struct error *error) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    const double z = mirrors_section(mirrors, snapshot->spec);
    struct contour contour;
    enum status status = ranks_agree(ranks, surface_contour(snapshot, z, &contour, error), error);
    if (status == STATUS_OK)
        status = contour_collect(ranks, &contour, error);
    if (status == STATUS_OK && snapshot->spec->body_count > 0)
        status =
            RANKS_ON_FIRST(ranks, keep_free_surface(snapshot->spec, z, &contour, error), error);
    if (status == STATUS_OK)
        status = RANKS_ON_FIRST(ranks, contour_chain(&contour, error), error);
    if (status == STATUS_OK)
        status = RANKS_ON_FIRST(ranks, write_curves(folder, &contour, error), error);
    contour_free(&contour);
    return status;
}
