#include "runtime/levels/lift.h"

#include <stdlib.h>

bool lift_create(struct lift *lift, const struct ferry_route *route, int32_t field_count) {
    *lift = (struct lift){.space = route->space,
                          .cells = {.count = route->windows.count},
                          .ferry = ferry_create(route, field_count)};
    bool allocated = lift->ferry != NULL;
    if (allocated && ferry_is_idle(lift->ferry)) {
        ferry_free(lift->ferry);
        lift->ferry = NULL;
    }
    for (int32_t n = 0; n < lift->cells.count; n++) {
        struct region *cells = &lift->cells.each[n];
        *cells = ferry_part(route, &route->from, n);
        if (lift->ferry)
            allocated &= patch_allocate(&lift->means.each[n], *cells, field_count);
        else
            *cells = region_common(*cells, ferry_part(route, &route->to, n));
    }
    return allocated;
}

void lift_free(struct lift *lift) {
    ferry_free(lift->ferry);
    for (int32_t n = 0; n < 6; n++)
        free(lift->means.each[n].values);
}

void lift_carry(const struct lift *lift, const struct patches *fine, const struct patches *coarse,
                struct range fields) {
    const struct patches *means = lift->ferry ? &lift->means : coarse;
    for (int32_t n = 0; n < lift->cells.count; n++)
        patch_average(&lift->space, &fine->each[n], &means->each[n], lift->cells.each[n], fields);
    if (lift->ferry)
        ferry_carry(lift->ferry, means, coarse, fields);
}
