#include "runtime/levels/lift.h"

#include <stdlib.h>

bool lift_create(struct lift *lift, const struct ferry_route *route, int32_t field_count) {
    *lift = (struct lift){.space = route->space, .ferry = ferry_create(route, field_count)};
    bool allocated = lift->ferry != NULL;
    for (int32_t n = 0; n < route->windows.count; n++)
        allocated &=
            patch_allocate(&lift->means.each[n], ferry_part(route, &route->from, n), field_count);
    return allocated;
}

void lift_free(struct lift *lift) {
    ferry_free(lift->ferry);
    for (int32_t n = 0; n < 6; n++)
        free(lift->means.each[n].values);
}

void lift_carry(const struct lift *lift, const struct patches *fine, const struct patches *coarse,
                struct range fields) {
    for (int32_t n = 0; n < 6; n++)
        patch_average(&lift->space, &fine->each[n], &lift->means.each[n], fields);
    ferry_carry(lift->ferry, &lift->means, coarse, fields);
}
